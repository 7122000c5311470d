//! Finds a loop's invariant by iteration, as the text's options say.

use std::cell::RefCell;

use super::equations::Equations;
use super::findings::{Findings, GoRound, LoopSolver};
use super::thresholds::thresholds;
use crate::language::syntax::{Command, Graph, Loop, Options, PointId, Program, Var, each_command};
use crate::language::{IntSet, sort::Sort};
use crate::theory::fixpoint::{Observer, Solver, Step, StepKind, Widening};
use crate::theory::galois::{Lattice, Poset};
use crate::theory::state::{Cases, Partitioned, StateDomain};

/// Narrowing needs one pass for each link of a chain of variables that are copied from one another. Longer
/// chains than this are rare, and stopping early is sound.
const NARROWINGS: usize = 8;

/// Under `option precise`, a variable that settles within two passes, such as a flag, is not widened.
const PRECISE_DELAY: usize = 2;

/// Under `option precise`, one pass keeps the runs that skip a loop apart from those that enter it.
const PRECISE_UNROLLING: usize = 1;

pub(super) struct Iteration<'a, D: StateDomain> {
    pub domain: &'a Partitioned<D>,
    pub program: &'a Program,
    pub graph: &'a Graph,
    pub options: &'a Options,
    pub observer: &'a dyn Observer<Partitioned<D>>,
    /// The heads of the loops that ran out of passes.
    pub diverged: RefCell<Vec<PointId>>,
}

impl<D: StateDomain> LoopSolver<Partitioned<D>> for Iteration<'_, D> {
    fn solve(
        &self,
        looped: &Loop,
        mut entry: Cases<D::Elem>,
        round: &GoRound<Partitioned<D>>,
        found: &mut Findings<Partitioned<D>>,
    ) -> Cases<D::Elem> {
        let domain = self.domain;
        let place = self.graph.of_loop(looped).widening_point;
        let mut leaves = domain.bottom();
        for pass in 1..=self.unrolled_passes() {
            if self.observer.wants_to_stop() || domain.is_bottom(&entry) {
                break;
            }
            self.observer.observe(domain, &Step::to(place, StepKind::Unroll, &entry));
            let unrolled = round(entry);
            found.append(unrolled.found);
            leaves = domain.join(&leaves, &domain.took_branch(unrolled.leaves, pass as u64));
            entry = unrolled.comes_back;
        }

        let will_iterate = !self.observer.wants_to_stop();
        let thresholds =
            if will_iterate { thresholds(self.program, self.options, looped) } else { Vec::new() };
        let solver = Solver {
            lattice: domain,
            observer: self.observer,
            place,
            delay: delay(self.options),
            thresholds: &thresholds,
            narrowings: narrowings(domain, self.options),
        };
        let mut equations = Equations::new(domain, &entry, round);
        let last = match solver.solve(&mut |x| equations.apply(x)) {
            Some(last) => last,
            None => {
                let (invariant, kind) = self.forgetful_invariant(looped, &entry);
                self.observer.observe(domain, &Step::to(place, kind, &invariant));
                equations.round_from(&invariant)
            }
        };
        found.append(last.found);
        domain.join(&leaves, &last.leaves)
    }
}

impl<D: StateDomain> Iteration<'_, D> {
    fn unrolled_passes(&self) -> usize {
        if self.options.precise { self.options.unroll.max(PRECISE_UNROLLING) } else { self.options.unroll }
    }

    /// The entry, with every variable that the loop assigns forgotten, is an invariant. It stands in for
    /// Coq's ⊤ when iteration finds none.
    pub fn forgetful_invariant(&self, looped: &Loop, entry: &Cases<D::Elem>) -> (Cases<D::Elem>, StepKind) {
        if !self.observer.wants_to_stop() {
            self.diverged.borrow_mut().push(looped.head);
        }
        let assigned = assigned_in(looped);
        let mut invariant = Cases::of(self.domain.merged(entry));
        // Once the steps have run out, each of many nested loops comes here with ⊤.
        if !self.domain.leq(&self.domain.top(), &invariant) {
            invariant = assigned.iter().fold(invariant, |s, &x| self.domain.choose(&s, x, &IntSet::all()));
        }
        (invariant, StepKind::GiveUp { forgotten: assigned.len() })
    }
}

pub(super) fn narrowings(domain: &impl Widening, options: &Options) -> usize {
    if options.narrowing { domain.most_narrowings().unwrap_or(NARROWINGS) } else { 0 }
}

pub(super) fn delay(options: &Options) -> Option<usize> {
    options.widening.then_some(if options.precise { options.delay.max(PRECISE_DELAY) } else { options.delay })
}

pub(crate) fn assigned_in(looped: &Loop) -> Vec<Var> {
    let mut assigned = Vec::new();
    for block in [&looped.body, &looped.step] {
        each_command(block, &mut |command| {
            if let Command::Assign(x, ..) = command {
                assigned.push(*x);
            }
        });
    }
    assigned.into_set()
}
