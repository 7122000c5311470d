//! Backward analysis, after Cousot and Cousot: which states can a run be in, if it is going to fail at a
//! check?
//!
//! The forward invariants hold them all. Going back from the failure keeps only the states that may lead to
//! it, going forward again keeps only those that such a start may reach, and so on. Each pass keeps every
//! state of every failing run. So the result is a necessary condition for failure, and an empty one is a
//! proof.
//!
//! It asks nothing new of a domain, but for one spare variable.

mod equations;
mod failure;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::command::Interpreter;
use super::findings::{Findings, NoLoops};
use super::invariants::Invariants;
use super::loops::{delay, narrowings};
use super::program::{Wrapped, with_cases};
use super::thresholds::thresholds;
use crate::language::syntax::{Action, Condition, Expr, Graph, Node, NodeId, Options, Program, Var, Vertex};
use crate::language::{Int, limits};
use crate::theory::chaotic::{Chaotic, System, Unknown};
use crate::theory::galois::{Lattice, Poset};
use crate::theory::semantics::Fault;
use crate::theory::state::{AnyStates, Budget, Cases, State};
use equations::{FromStart, ToFailure};

/// The most backward passes for one way to fail. They may go on finding a little more for ever.
const ROUNDS: usize = 4;

/// `x != y` is two ways to fail, whose join would often be everything. So many are followed apart.
const MOST_WAYS: usize = 4;

/// A set of states. It has one case, or none.
type Set = Cases<State>;

/// What is known of the runs that fail at one check.
pub(crate) struct Failing {
    /// For each node of the graph, a state that holds all of theirs there until they fail.
    pub at: Vec<State>,
    /// The same for those that fail before they come to a loop's head again. It is a guide for a search.
    pub soon: Vec<State>,
    /// The first node that such a run may fail on leaving.
    pub node: Vertex,
    /// Whether it is proved that there is no such run. Then `at` is the last step of that proof.
    pub is_impossible: bool,
}

pub(crate) struct Backward<'a> {
    base: AnyStates,
    domain: Wrapped<AnyStates>,
    options: &'a Options,
    graph: &'a Graph,
    /// The edges from each node.
    successors: Vec<Vec<(Vertex, &'a Action)>>,
    /// For each widening point.
    thresholds: FxHashMap<Vertex, Vec<Int>>,
    /// The program's expressions, and then `zero` and the `leaves`.
    expr: Expr,
    zero: NodeId,
    /// For each variable and the spare one, a node that is just that variable.
    leaves: Vec<NodeId>,
    spare: Var,
    forward: Vec<Set>,
}

impl<'a> Backward<'a> {
    /// The domain of the `invariants` has one more variable than the program.
    pub fn new(program: &'a Program, invariants: &'a Invariants) -> Backward<'a> {
        let (options, graph) = (&program.example.options, &invariants.graph);
        let budget = Rc::new(Budget::of(limits::BACKWARD_STEPS));
        let base = AnyStates(invariants.bottom.shared());
        let domain = with_cases(&base, 1, budget);
        let mut successors = vec![Vec::new(); graph.nodes.len()];
        for (id, node) in graph.nodes.iter().enumerate() {
            node.edges.iter().for_each(|edge| successors[edge.from].push((id, &edge.action)));
        }
        let loops = program.loops().into_iter();
        let thresholds = loops
            .map(|looped| (graph.of_loop(looped).widening_point, thresholds(program, options, looped)))
            .collect();
        let spare = program.example.variables.len();
        let mut expr = program.expr_with_claims().clone();
        let zero = expr.push(Node::Num(Int::ZERO));
        let leaves = (0..=spare).map(|x| expr.push(Node::Var(x))).collect();
        let forward = (0..graph.nodes.len())
            .map(|node| domain.single_case(invariants.at_node(node).shared()))
            .collect();
        Backward { base, domain, options, graph, successors, thresholds, expr, zero, leaves, spare, forward }
    }

    /// What it has taken from a budget that all checks share.
    pub fn steps(&self) -> usize {
        self.domain.budget.spent()
    }

    /// Whether that budget has run out, so that a result may be weaker than it could be.
    pub fn is_over_budget(&self) -> bool {
        self.domain.budget.is_over()
    }

    /// It is `None` once the steps have run out.
    pub fn failing(&self, fault: Fault) -> Option<Failing> {
        if self.is_over_budget() {
            return None;
        }
        self.domain.budget.spend(self.expr.nodes().len() / 4);
        let failures = failure::failures(fault, self.graph, &self.expr, self.zero);
        let mut ways = Vec::new();
        for (node, condition) in &failures {
            ways.extend(
                self.ways_to_fail(*node, condition).iter().map(|states| self.refine((*node, states))),
            );
        }
        let is_impossible = ways.iter().all(|way| way.is_impossible);
        ways.retain(|way| way.is_impossible == is_impossible);
        let joined = |part: fn(&Way) -> &[Set]| {
            let at = |node: Vertex| {
                self.domain.join_all(ways.iter().filter_map(|way| part(way).get(node).cloned()))
            };
            (0..self.forward.len()).map(|node| self.domain.merged(&at(node))).collect()
        };
        let node = failures.iter().map(|(node, _)| *node).min()?;
        Some(Failing { at: joined(|way| &way.at), soon: joined(|way| &way.soon), node, is_impossible })
    }

    fn interpreter(&self) -> Interpreter<'_, Wrapped<AnyStates>> {
        Interpreter {
            domain: &self.domain,
            expr: &self.expr,
            graph: self.graph,
            solver: &NoLoops,
            observer: &(),
        }
    }

    fn ways_to_fail(&self, node: Vertex, condition: &Condition) -> Vec<Set> {
        let domain = &with_cases(&self.base, MOST_WAYS, self.domain.budget.clone());
        let split = Interpreter { domain, ..self.interpreter() }.test(
            condition,
            &self.forward[node],
            &mut Findings::new(),
        );
        split.holds.iter().map(|case| Cases::of(case.state.clone())).collect()
    }

    /// Goes backward and forward in turn, until that finds nothing more.
    fn refine(&self, failure: (Vertex, &Set)) -> Way {
        let mut known = self.forward.clone();
        for round in 1..=ROUNDS {
            let back = ToFailure { analysis: self, known: &known, failure };
            let Some(solution) = self.solve(&back, &back.unknowns()) else { break };
            let at = self.within(&known, |node| &solution[back.unknown_of(node)]);
            if self.domain.is_bottom(&at[Graph::START]) {
                return Way { at, soon: Vec::new(), is_impossible: true };
            }
            let is_stable = known.iter().zip(&at).all(|(old, new)| self.domain.leq(old, new));
            known = at;
            if is_stable || round == ROUNDS {
                break;
            }

            let forth = FromStart { analysis: self, known: &known };
            let Some(solution) = self.solve(&forth, &forth.unknowns()) else { break };
            let at = self.within(&known, |node| &solution[node]);
            if self.domain.is_bottom(&self.domain.meet(&at[failure.0], failure.1)) {
                return Way { at: known, soon: Vec::new(), is_impossible: true };
            }
            known = at;
        }
        Way { soon: self.without_loops(&known, failure).unwrap_or_default(), at: known, is_impossible: false }
    }

    /// One backward pass that stops at each loop's head.
    fn without_loops(&self, known: &[Set], failure: (Vertex, &Set)) -> Option<Vec<Set>> {
        let mut known = known.to_vec();
        self.thresholds.keys().for_each(|&head| known[head] = self.domain.bottom());
        let back = ToFailure { analysis: self, known: &known, failure };
        let solution = self.solve(&back, &back.unknowns())?;
        Some(self.within(&known, |node| &solution[back.unknown_of(node)]))
    }

    fn solve(&self, system: &dyn System<Set>, unknowns: &[Unknown]) -> Option<Vec<Set>> {
        let (lattice, observer) = (&self.domain, &*self.domain.budget);
        observer.spend(unknowns.len());
        let (delay, narrowings) = (delay(self.options), narrowings(lattice, self.options));
        Chaotic { lattice, observer, system, unknowns, delay, narrowings }.solve(Chaotic::worklist)
    }

    /// Only widening can have gone beyond what is known.
    fn within<'s>(&self, known: &[Set], solution: impl Fn(Vertex) -> &'s Set) -> Vec<Set> {
        let state = |node: Vertex| match self.graph.nodes[node].is_widening_point {
            true => self.domain.meet(solution(node), &known[node]),
            false => solution(node).clone(),
        };
        (0..known.len()).map(state).collect()
    }
}

/// The same as [`Failing`], for one way to fail.
struct Way {
    at: Vec<Set>,
    /// It is empty if it was not worked out.
    soon: Vec<Set>,
    is_impossible: bool,
}
