//! A solver for loops that keeps the states at a head apart by the outcomes of the program's own comparisons.
//!
//! Each comparison `a op b` cuts the states in three: `a < b`, `a = b` and `a > b`. A cell is one choice for
//! each comparison, and has an unknown of its own. So the invariant is a union, as a loop with phases or
//! flags needs, and widening never takes a cell's states across the comparisons that bound it.

use std::rc::Rc;

use super::command::Interpreter;
use super::findings::{Findings, GoRound, LoopSolver};
use super::loops::{Iteration, delay, narrowings};
use super::program::{Wrapped, with_cases};
use super::start_of;
use crate::language::syntax::{
    Comparison, Expr, Graph, Loop, Node, NodeId, Options, PointId, Program, each_command,
};
use crate::theory::fixpoint::{Image, Solver};
use crate::theory::galois::Lattice;
use crate::theory::semantics::Fault;
use crate::theory::state::{AnyStates, Budget, Budgeted, Cases, Path, Refined, State, StateDomain};

/// A loop uses the first so many, from its head on.
const MOST_COMPARISONS: usize = 8;

/// The states that would need any more cells share one.
const MOST_CELLS: usize = 32;

/// The most cases outside loops, and in one pass over a body.
const MOST_CASES: usize = 32;

/// A comparison with more subexpressions is too costly to repeat at each step.
const LARGEST_COMPARISON: usize = 24;

const OUTCOMES: [Comparison; 3] = [Comparison::Lt, Comparison::Eq, Comparison::Gt];

type Set = Cases<State>;

/// The checks that may fail by this analysis, which takes about so many steps at most.
pub(crate) fn alarms_by_cells(
    program: &Program,
    graph: &Graph,
    base: &AnyStates,
    steps: usize,
) -> Vec<Fault> {
    let options = &Options { precise: true, ..Options::default() };
    let domain = &with_cases(base, MOST_CASES, Rc::new(Budget::of(steps)));
    let (expr, observer) = (program.expr_with_claims(), &*domain.budget);
    let plain = Iteration { domain, program, graph, options, observer, diverged: Default::default() };
    let solver = &ByCells { plain, comparisons: comparisons(program) };
    let start = domain.single_case(start_of(base, &program.example.givens));
    let mut found = Findings::new();
    Interpreter { domain, expr, graph, solver, observer }.block(&program.body, start, &mut found);
    found.faults()
}

/// The two sides of each comparison that has a single outcome in every state, with its command's point.
fn comparisons(program: &Program) -> Vec<(PointId, [NodeId; 2])> {
    let expr = &program.example.expr;
    let mut comparisons = Vec::new();
    each_command(&program.body, &mut |command| {
        for sides in command.conditions().iter().flat_map(|b| b.expressions().as_chunks().0.to_vec()) {
            let [a, b] = sides;
            if expr.size(a) + expr.size(b) <= LARGEST_COMPARISON
                && has_one_value(expr, a)
                && has_one_value(expr, b)
            {
                comparisons.push((command.first_point(), sides));
            }
        }
    });
    comparisons
}

fn has_one_value(expr: &Expr, e: NodeId) -> bool {
    expr.nodes()[expr.subtree(e)].iter().all(|node| match node {
        Node::Binary(op, _, divisor) if op.divides() => {
            matches!(&expr.nodes()[*divisor], Node::Num(n) if !n.is_zero())
        }
        _ => !node.is_choice(),
    })
}

struct ByCells<'a> {
    plain: Iteration<'a, Budgeted<Refined<AnyStates>>>,
    /// In the order of the text.
    comparisons: Vec<(PointId, [NodeId; 2])>,
}

#[derive(Clone, PartialEq)]
struct Cell {
    /// The way by which its runs came to the loop.
    origin: Path,
    /// One for each of the loop's comparisons. The shared cell has none.
    outcomes: Vec<Comparison>,
}

struct Equations<'a> {
    domain: &'a Wrapped<AnyStates>,
    expr: &'a Expr,
    comparisons: Vec<[NodeId; 2]>,
    cells: Vec<Cell>,
}

impl LoopSolver<Wrapped<AnyStates>> for ByCells<'_> {
    fn solve(
        &self,
        looped: &Loop,
        entry: Set,
        round: &GoRound<Wrapped<AnyStates>>,
        found: &mut Findings<Wrapped<AnyStates>>,
    ) -> Set {
        let Iteration { domain, program, options, observer, .. } = self.plain;
        let first = self.comparisons.partition_point(|(point, _)| *point < looped.head);
        let comparisons =
            self.comparisons[first..].iter().take(MOST_COMPARISONS).map(|(_, sides)| *sides).collect();
        let mut equations = Equations { domain, expr: &program.example.expr, comparisons, cells: Vec::new() };
        let mut arrived = Vec::new();
        for case in entry.iter() {
            equations.arrive(&mut arrived, case.path, &Cases::of(case.state.clone()));
        }

        let (delay, narrowings) = (delay(options), narrowings(domain, options));
        let solver = Solver { lattice: domain, observer, place: 0, delay, thresholds: &[], narrowings };
        let solution = solver.solve(&mut |x| {
            let mut image = arrived.clone();
            image.resize(equations.cells.len(), domain.bottom());
            let (mut leaves, mut found) = (domain.bottom(), Findings::new());
            for (i, head) in x.iter().enumerate().take_while(|_| !observer.wants_to_stop()) {
                let round = round(equations.inside(i, head));
                for case in round.comes_back.iter() {
                    equations.arrive(&mut image, equations.cells[i].origin, &Cases::of(case.state.clone()));
                }
                leaves = domain.join(&leaves, &domain.took_branch(round.leaves, i as u64));
                found.append(round.found);
            }
            Image { values: image, findings: (leaves, found) }
        });
        // A pass that was stopped halfway has not seen everything.
        match solution.filter(|_| !observer.wants_to_stop()) {
            Some((leaves, in_loop)) => {
                found.append(in_loop);
                leaves
            }
            None => self.plain.solve(looped, entry, round, found),
        }
    }
}

impl Equations<'_> {
    /// The part of `s` that is in a cell.
    fn inside(&self, cell: usize, s: &Set) -> Set {
        let tests = self.cells[cell].outcomes.iter().zip(&self.comparisons);
        tests.fold(s.clone(), |s, (&op, &[a, b])| self.domain.filter(&s, op, self.expr, a, b))
    }

    /// Cuts `s` into cells, and joins each part into the image of its unknown.
    fn arrive(&mut self, image: &mut Vec<Set>, origin: Path, s: &Set) {
        let domain = self.domain;
        let mut parts = vec![(Vec::new(), s.clone())];
        for &[a, b] in self.comparisons.iter().take_while(|_| !domain.budget.is_over()) {
            let cut = |(outcomes, s): &(Vec<Comparison>, Set)| {
                OUTCOMES.map(|op| ([&outcomes[..], &[op]].concat(), domain.filter(s, op, self.expr, a, b)))
            };
            parts = parts.iter().flat_map(cut).filter(|(_, part)| !domain.is_bottom(part)).collect();
        }
        for (outcomes, part) in parts {
            let mut cell = Cell { origin, outcomes };
            if self.cells.len() >= MOST_CELLS && !self.cells.contains(&cell) {
                cell = Cell { origin: Path::EMPTY, outcomes: Vec::new() };
            }
            let i = self.cells.iter().position(|known| *known == cell).unwrap_or_else(|| {
                self.cells.push(cell);
                self.cells.len() - 1
            });
            image.resize(self.cells.len(), domain.bottom());
            image[i] = domain.join(&image[i], &part);
        }
    }
}
