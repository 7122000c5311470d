//! Analyses a whole program: puts the domain, the solver and the observers together, and sorts the findings.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::command::Interpreter;
use super::findings::{Findings, Signal};
use super::loops::Iteration;
use super::timeline::{Frame, Timeline};
use crate::language::IntSet;
use crate::language::sort::Sort;
use crate::language::syntax::{Given, Jump, Options, PointId, Program};
use crate::theory::galois::Lattice;
use crate::theory::semantics::Fault;
use crate::theory::state::{Budget, Budgeted, Cases, Element, Invariant, Partitioned, Refined, StateFacts};

/// The most cases that `option precise` keeps apart. Every command is interpreted once for each.
const PRECISE_CASES: usize = 12;

/// A `given` of tuples is joined tuple by tuple, which keeps its relations, if that takes fewer steps than
/// this. It is about a hundredth of the budget.
const TUPLE_STEPS: usize = 5000;

/// What the analysis of a program proves, with abstract states of type `S`.
pub(crate) struct Invariants<S = Box<dyn Invariant>> {
    /// The abstraction of the `given` lines.
    pub start: S,
    /// For each point, every state that can occur there.
    pub at: Vec<S>,
    /// For each point, whether it or its command may be reached.
    pub is_live: Vec<bool>,
    /// The checks that are not proved, each with the states before its command.
    pub alarms: FxHashMap<Fault, S>,
    /// The empty set of states.
    pub bottom: S,
    pub timeline: Vec<Frame<S>>,
    /// The heads of the loops that ran out of passes, in order.
    pub diverged: Vec<PointId>,
    /// The steps that it took.
    pub steps: usize,
    pub is_over_budget: bool,
    /// Whether the analysis without `option precise` added to the one with it.
    pub is_intersected: bool,
}

/// Analyses a program in a state domain.
pub(crate) fn analyze<D: StateFacts>(program: &Program, domain: D) -> Invariants {
    let options = &program.example.options;
    let mut invariants = interpret(program, options, &domain);
    // Widening is not monotone and the budget is finite, so stronger settings can give a weaker result.
    if options.precise {
        let default = interpret(program, &Options { precise: false, ..options.clone() }, &domain);
        invariants.intersect(&domain, default);
    }
    let domain = Rc::new(domain);
    invariants.map(|state| Box::new(Element { domain: domain.clone(), state }) as Box<dyn Invariant>)
}

fn interpret<D: StateFacts>(program: &Program, options: &Options, base: &D) -> Invariants<D::Elem> {
    let budget = Rc::new(Budget::default());
    let refined = Refined { inner: base.clone(), is_on: options.precise, budget: budget.clone() };
    let budgeted = Budgeted { inner: refined, budget: budget.clone() };
    let most_cases = if options.precise { PRECISE_CASES } else { 1 };
    let domain = &Partitioned { inner: budgeted, most_cases, budget: budget.clone() };

    let timeline = Timeline::new();
    let observer = &(&*budget, &timeline);
    let solver = Iteration { domain, program, options, observer, diverged: Default::default() };
    let interpreter = Interpreter { domain, expr: &program.example.expr, solver: &solver, observer };

    let mut found = Findings::new();
    let start = program.example.givens.iter().fold(base.top(), |s, given| start_from(base, s, given));
    let ended = interpreter.block(&program.body, domain.single_case(start.clone()), &mut found);
    let ended = domain.join(&ended, &found.catch(domain, Jump::Return));
    interpreter.reach(program.points.len() - 1, ended, &mut found);

    let merged = |cases: Cases<D::Elem>| domain.merged(&cases);
    let mut invariants = Invariants {
        start,
        at: vec![base.bottom(); program.points.len()],
        is_live: vec![false; program.points.len()],
        alarms: FxHashMap::default(),
        bottom: base.bottom(),
        diverged: solver.diverged.into_inner().into_set(),
        timeline: timeline.into_frames().into_iter().map(|frame| frame.map(merged)).collect(),
        steps: budget.spent(),
        is_over_budget: budget.is_over(),
        is_intersected: false,
    };
    for (signal, cases) in found.signals {
        if !domain.is_bottom(&cases) {
            invariants.add(base, signal, || merged(cases));
        }
    }
    invariants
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

impl<S> Invariants<S> {
    /// Takes in a signal from a state that is not ⊥.
    fn add(&mut self, domain: &impl Lattice<Elem = S>, signal: Signal, state: impl FnOnce() -> S) {
        match signal {
            Signal::Reaches(point) => {
                self.at[point] = domain.join(&self.at[point], &state());
                self.is_live[point] = true;
            }
            Signal::Enters(point) => self.is_live[point] = true,
            Signal::MayFail(fault) => {
                let before = self.alarms.entry(fault).or_insert_with(|| domain.bottom());
                *before = domain.join(before, &state());
            }
            // The other jumps were caught, so this is a `halt`.
            Signal::Jumps(_) => {}
        }
    }

    /// Adds what another sound analysis proves.
    fn intersect(&mut self, domain: &impl Lattice<Elem = S>, other: Invariants<S>) {
        self.steps += other.steps;
        for (point, theirs) in other.at.iter().enumerate() {
            self.is_live[point] &= other.is_live[point];
            if !domain.leq(&self.at[point], theirs) {
                self.at[point] = domain.meet(&self.at[point], theirs);
                self.is_intersected = true;
            }
        }
        self.alarms.retain(|fault, before| {
            *before = domain.meet(before, other.alarms.get(fault).unwrap_or(&other.bottom));
            !domain.is_bottom(before)
        });
    }

    fn map<T>(self, convert: impl Fn(S) -> T) -> Invariants<T> {
        Invariants {
            start: convert(self.start),
            at: self.at.into_iter().map(&convert).collect(),
            is_live: self.is_live,
            alarms: self.alarms.into_iter().map(|(fault, before)| (fault, convert(before))).collect(),
            bottom: convert(self.bottom),
            timeline: self.timeline.into_iter().map(|frame| frame.map(&convert)).collect(),
            diverged: self.diverged,
            steps: self.steps,
            is_over_budget: self.is_over_budget,
            is_intersected: self.is_intersected,
        }
    }
}
