//! Analyses a whole program: puts the domain, the claims, the solver and the observers together.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::claims::{self, Proof};
use super::command::Interpreter;
use super::findings::Findings;
use super::flow;
use super::invariants::Invariants;
use super::loops::Iteration;
use super::timeline::Timeline;
use crate::language::IntSet;
use crate::language::sort::Sort;
use crate::language::syntax::{Given, Graph, Jump, Options, Order, Program};
use crate::theory::galois::Lattice;
use crate::theory::state::{Budget, Budgeted, Cases, Element, Invariant, Partitioned, Refined, StateFacts};

/// The most cases that `option precise` keeps apart. Every command is interpreted once for each.
const PRECISE_CASES: usize = 12;

/// A `given` of tuples is joined tuple by tuple, which keeps its relations, if that takes fewer steps than
/// this. It is about a hundredth of the budget.
const TUPLE_STEPS: usize = 5000;

/// Analyses a program in a state domain.
pub(crate) fn analyze<D: StateFacts>(program: &Program, domain: D) -> Invariants {
    let mut invariants = assuming(program, &[], &domain);
    let proofs = claims::prove(program, &domain, &invariants);
    let proved: Vec<bool> = proofs.iter().map(Proof::is_proved).collect();
    if proved.contains(&true) {
        let without_claims = std::mem::replace(&mut invariants, assuming(program, &proved, &domain));
        invariants.intersect(&domain, without_claims);
    }
    invariants.proofs = proofs;
    let domain = Rc::new(domain);
    invariants.map(|state| Box::new(Element { domain: domain.clone(), state }) as Box<dyn Invariant>)
}

/// `proved` has, for each claim, whether it may be assumed.
fn assuming<D: StateFacts>(program: &Program, proved: &[bool], domain: &D) -> Invariants<D::Elem> {
    let options = &program.example.options;
    let mut invariants = interpret(program, proved, options, domain);
    // Widening is not monotone and the budget is finite, so stronger settings can give a weaker result.
    if options.precise {
        let default = interpret(program, proved, &Options { precise: false, ..options.clone() }, domain);
        invariants.intersect(domain, default);
    }
    invariants
}

/// A domain as the interpreter uses it.
pub(super) type Wrapped<D> = Partitioned<Budgeted<Refined<D>>>;

/// The domain that the options make of `base`.
pub(super) fn wrapped<D: StateFacts>(base: &D, options: &Options, budget: Rc<Budget>) -> Wrapped<D> {
    let refined = Refined { inner: base.clone(), is_on: options.precise, budget: budget.clone() };
    let budgeted = Budgeted { inner: refined, budget: budget.clone() };
    // The other orders have one unknown for each node, and so no room for cases.
    let most_cases = if options.precise && options.order == Order::Recursive { PRECISE_CASES } else { 1 };
    Partitioned { inner: budgeted, most_cases, drops_repeats: false, budget }
}

/// The same with the exact conditions of `option precise`, and with so many cases.
pub(super) fn with_cases<D: StateFacts>(base: &D, most_cases: usize, budget: Rc<Budget>) -> Wrapped<D> {
    let precise = wrapped(base, &Options { precise: true, ..Options::default() }, budget);
    Partitioned { most_cases, drops_repeats: most_cases > 1, ..precise }
}

fn interpret<D: StateFacts>(
    program: &Program,
    proved: &[bool],
    options: &Options,
    base: &D,
) -> Invariants<D::Elem> {
    let domain = &wrapped(base, options, Rc::default());
    let budget = &*domain.budget;
    let graph = Graph::of(program, proved);
    let timeline = Timeline::new();
    let observer = &(budget, &timeline);
    let solver =
        Iteration { domain, program, graph: &graph, options, observer, diverged: Default::default() };

    let start = start_of(base, &program.example.givens);
    let s = domain.single_case(start.clone());
    // The recursive order also takes over from one that ran out of steps: it then needs just one pass.
    let found = flow::solve(&solver, &s).unwrap_or_else(|| {
        let expr = program.expr_with_claims();
        let interpreter = Interpreter { domain, expr, graph: &graph, solver: &solver, observer };
        let mut found = Findings::new();
        interpreter.pass(Some(Graph::START), &s, &mut found);
        let ended = interpreter.block(&program.body, s.clone(), &mut found);
        let ended = domain.join(&ended, &found.catch(domain, Jump::Return));
        interpreter.reach(program.points.len() - 1, ended, &mut found);
        found
    });

    let mut invariants = Invariants {
        start,
        at: vec![base.bottom(); program.points.len()],
        is_live: vec![false; program.points.len()],
        alarms: FxHashMap::default(),
        bottom: base.bottom(),
        diverged: solver.diverged.into_inner().into_set(),
        graph,
        between: FxHashMap::default(),
        proofs: Vec::new(),
        iteration_steps: timeline.steps(),
        timeline: Vec::new(),
        steps: budget.spent(),
        is_over_budget: budget.is_over(),
        is_weakened: false,
        is_intersected: false,
    };
    keep(&mut invariants, base, found, timeline);
    invariants
}

/// Joins each state's cases, for a report to read. In some domains both cost much, so they have a budget of
/// their own. Past it, a point has ⊤ and the timeline ends.
fn keep<D: StateFacts>(
    invariants: &mut Invariants<D::Elem>,
    base: &D,
    found: Findings<Wrapped<D>>,
    timeline: Timeline<Cases<D::Elem>>,
) {
    let budget = Budget::default();
    let merged = |cases: Cases<D::Elem>| {
        let state = cases.iter().fold(base.bottom(), |all, case| base.join(&all, &case.state));
        budget.spend(base.take_extra_steps() + base.cost_of_facts(&state));
        state
    };
    for (signal, cases) in found.signals.into_iter().filter(|(_, cases)| cases.iter().next().is_some()) {
        invariants.add(base, signal, || if budget.is_over() { base.top() } else { merged(cases) });
    }
    invariants.is_over_budget |= budget.is_over();
    invariants.is_weakened = base.has_weakened();
    for frame in timeline.into_frames() {
        if budget.is_over() && invariants.timeline.last().is_some_and(|last| last.step < frame.step) {
            break;
        }
        invariants.timeline.push(frame.map(merged));
    }
}

/// The abstraction of the `given` lines.
pub(crate) fn start_of<D: StateFacts>(domain: &D, givens: &[Given]) -> D::Elem {
    givens.iter().fold(domain.top(), |s, given| start_from(domain, s, given))
}

/// Narrows the state at the start by one `given` line.
fn start_from<D: StateFacts>(domain: &D, s: D::Elem, given: &Given) -> D::Elem {
    match given {
        Given::Free(_) => s,
        Given::Tuples(variables, tuples)
            if tuples.len() * variables.len() * domain.cost(&s) < TUPLE_STEPS =>
        {
            domain.join_all(tuples.iter().map(|tuple| {
                let values = variables.iter().zip(tuple);
                values.fold(s.clone(), |s, (x, v)| domain.choose(&s, *x, &IntSet::of([v.clone()])))
            }))
        }
        _ => given.projections().iter().fold(s, |s, (x, values)| domain.choose(&s, *x, values)),
    }
}
