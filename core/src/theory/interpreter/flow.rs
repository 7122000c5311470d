//! A program as one system of equations, with an unknown for each node of its control-flow graph.
//!
//! `Xₙ = ⊔ { ⟦action⟧♯(Xₘ) | m —action→ n }`. The orders other than the recursive one solve this.

use rustc_hash::FxHashMap;

use super::command::Interpreter;
use super::findings::{Findings, Signal};
use super::loops::{Iteration, delay, narrowings};
use super::thresholds::thresholds;
use crate::language::syntax::{Edge, Graph, Loop, Order, Vertex};
use crate::theory::chaotic::{Chaotic, System, Unknown};
use crate::theory::fixpoint::StepKind;
use crate::theory::galois::Lattice;
use crate::theory::state::{Cases, Partitioned, StateDomain};

struct Flow<'a, D: StateDomain> {
    iteration: &'a Iteration<'a, D>,
    /// It has no observer, since the steps are the solver's to tell.
    interpreter: Interpreter<'a, Partitioned<D>>,
    start: &'a Cases<D::Elem>,
    /// Each loop, by its widening point.
    loops: FxHashMap<Vertex, &'a Loop>,
}

/// What the program's runs signal. It is `None` in the recursive order, or if the steps ran out.
pub(super) fn solve<D: StateDomain>(
    iteration: &Iteration<D>,
    start: &Cases<D::Elem>,
) -> Option<Findings<Partitioned<D>>> {
    let Iteration { domain, program, graph, options, observer, .. } = *iteration;
    let strategy = match options.order {
        Order::Recursive => return None,
        Order::RoundRobin => Chaotic::round_robin,
        Order::Worklist => Chaotic::worklist,
        Order::Simultaneous => Chaotic::simultaneous,
    };
    let expr = program.expr_with_claims();
    let interpreter = Interpreter { domain, expr, graph, solver: iteration, observer: &() };
    let loops = program.loops().into_iter().map(|looped| (graph.of_loop(looped).widening_point, looped));
    let flow = Flow { iteration, interpreter, start, loops: loops.collect() };
    let solver = Chaotic {
        lattice: domain,
        observer,
        system: &flow,
        unknowns: &flow.unknowns(),
        delay: delay(options),
        narrowings: narrowings(domain, options),
    };
    Some(flow.findings(&solver.solve(strategy)?))
}

impl<D: StateDomain> System<Cases<D::Elem>> for Flow<'_, D> {
    fn evaluate(&self, node: Vertex, x: &[Cases<D::Elem>]) -> Cases<D::Elem> {
        if node == Graph::START {
            return self.start.clone();
        }
        let edges = &self.iteration.graph.nodes[node].edges;
        self.iteration.domain.join_all(edges.iter().map(|edge| self.along(edge, x, &mut Findings::new())))
    }

    fn give_up(&self, node: Vertex, value: &Cases<D::Elem>) -> (Cases<D::Elem>, StepKind) {
        self.iteration.forgetful_invariant(self.loops[&node], value)
    }
}

impl<D: StateDomain> Flow<'_, D> {
    /// `⟦action⟧♯(Xₘ)`.
    fn along(
        &self,
        edge: &Edge,
        x: &[Cases<D::Elem>],
        found: &mut Findings<Partitioned<D>>,
    ) -> Cases<D::Elem> {
        self.interpreter.action(&edge.action, x[edge.from].clone(), found)
    }

    fn unknowns(&self) -> Vec<Unknown> {
        let Iteration { program, graph, options, .. } = *self.iteration;
        let mut unknowns = vec![Unknown::default(); graph.nodes.len()];
        for (id, node) in graph.nodes.iter().enumerate() {
            unknowns[id].widening = self.loops.get(&id).map(|looped| thresholds(program, options, looped));
            for edge in &node.edges {
                unknowns[edge.from].readers.push(id);
            }
        }
        unknowns
    }

    /// Takes each edge once more from the solution, to see which checks may fail.
    fn findings(&self, x: &[Cases<D::Elem>]) -> Findings<Partitioned<D>> {
        let graph = self.iteration.graph;
        let mut found = Findings::new();
        for (id, node) in graph.nodes.iter().enumerate() {
            found.add(node.as_point().map_or(Signal::Passes(id), Signal::Reaches), &x[id]);
            for edge in &node.edges {
                self.along(edge, x, &mut found);
            }
        }
        for &(node, point) in &graph.entrances {
            found.add(Signal::Enters(point), &x[node]);
        }
        found
    }
}
