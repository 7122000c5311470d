//! Chaotic iteration: solves a system `Xᵢ = Fᵢ(X)` by evaluating its equations in any fair order.
//!
//! All unknowns first rise from ⊥, with `∇` at the widening points, until no equation changes anything.
//! Then they fall, with `Δ` at those points. Like `fixpoint`, it knows nothing of programs.

use std::collections::BTreeSet;

use super::fixpoint::{Observer, Step, StepKind, Widening, narrowed};
use crate::language::{Int, limits};

/// How much of the worklist an observer is told of.
pub(crate) const LISTED_WAITING: usize = 9;

/// The right sides. Each gives ⊥ while all that it reads is ⊥, except the first.
pub(crate) trait System<S> {
    /// `Fᵢ(X)`.
    fn evaluate(&self, i: usize, x: &[S]) -> S;

    /// A value above `value`, for a widening point that will not stop rising.
    fn give_up(&self, i: usize, value: &S) -> (S, StepKind);
}

/// What the solver knows of one unknown.
#[derive(Clone, Default)]
pub(crate) struct Unknown {
    /// The equations that read it.
    pub readers: Vec<usize>,
    /// Its thresholds, if it is a widening point.
    pub widening: Option<Vec<Int>>,
}

pub(crate) struct Chaotic<'a, L: Widening> {
    pub lattice: &'a L,
    pub observer: &'a dyn Observer<L>,
    pub system: &'a dyn System<L::Elem>,
    pub unknowns: &'a [Unknown],
    /// How often a widening point rises by `⊔` before `∇` takes over. `None` is for ever.
    pub delay: Option<usize>,
    /// The most steps with `Δ` at one widening point.
    pub narrowings: usize,
}

/// One phase of the iteration, under way.
pub(crate) struct Phase<S> {
    is_rising: bool,
    x: Vec<S>,
    /// How often each unknown has changed in it.
    changes: Vec<usize>,
    /// The equations that may not be satisfied.
    waiting: BTreeSet<usize>,
}

/// What one equation makes of its unknown.
struct Update<S> {
    unknown: usize,
    kind: StepKind,
    /// `Fᵢ(X)`, if it was evaluated and is not simply the value.
    image: Option<S>,
    value: S,
    is_change: bool,
}

/// Evaluates equations until all are satisfied, or the observer stops it. It is one of the three below.
pub(crate) type Strategy<'a, L, S> = fn(&Chaotic<'a, L>, &mut Phase<S>);

impl<'a, L: Widening> Chaotic<'a, L> {
    /// Values above the least solution, or `None` if the observer stopped the iteration.
    pub fn solve(&self, iterate: Strategy<'a, L, L::Elem>) -> Option<Vec<L::Elem>> {
        let count = self.unknowns.len();
        let x = vec![self.lattice.bottom(); count];
        let mut rising = Phase { is_rising: true, x, changes: vec![0; count], waiting: BTreeSet::from([0]) };
        iterate(self, &mut rising);

        let mut falling = Phase { is_rising: false, changes: vec![0; count], ..rising };
        let can_fall = |&i: &usize| self.unknowns[i].widening.is_some() && self.update(i, &falling).is_change;
        falling.waiting = (0..count).filter(can_fall).collect();
        if !falling.waiting.is_empty() {
            iterate(self, &mut falling);
        }
        (!self.observer.wants_to_stop()).then_some(falling.x)
    }

    /// Each equation in turn, until a whole round changes nothing.
    pub fn round_robin(&self, phase: &mut Phase<L::Elem>) {
        let mut has_changed = true;
        while has_changed && !self.observer.wants_to_stop() {
            has_changed = false;
            for i in 0..self.unknowns.len() {
                let update =
                    if phase.waiting.remove(&i) { self.update(i, phase) } else { self.unchanged(i, phase) };
                has_changed |= update.is_change;
                self.apply(&update, phase);
                self.observer.observe(self.lattice, &update.as_step());
            }
        }
    }

    /// The first equation that waits. A change makes those wait that read it.
    pub fn worklist(&self, phase: &mut Phase<L::Elem>) {
        while !self.observer.wants_to_stop()
            && let Some(i) = phase.waiting.pop_first()
        {
            let update = self.update(i, phase);
            self.apply(&update, phase);
            let waiting: Vec<usize> = phase.waiting.iter().copied().take(LISTED_WAITING).collect();
            self.observer.observe(self.lattice, &Step { waiting: &waiting, ..update.as_step() });
        }
    }

    /// All equations at once, from the values of the step before. Those that don't wait would change
    /// nothing, and are left out.
    pub fn simultaneous(&self, phase: &mut Phase<L::Elem>) {
        while !self.observer.wants_to_stop() && !phase.waiting.is_empty() {
            let waiting = std::mem::take(&mut phase.waiting);
            let updates: Vec<Update<L::Elem>> = waiting.into_iter().map(|i| self.update(i, phase)).collect();
            for (done, update) in (1..).zip(&updates) {
                self.apply(update, phase);
                self.observer
                    .observe(self.lattice, &Step { is_partial: done < updates.len(), ..update.as_step() });
            }
        }
    }

    fn update(&self, i: usize, phase: &Phase<L::Elem>) -> Update<L::Elem> {
        let lattice = self.lattice;
        let (old, changes) = (&phase.x[i], phase.changes[i]);
        let image = self.system.evaluate(i, &phase.x);
        let (value, kind) = match &self.unknowns[i].widening {
            None => (image.clone(), StepKind::Flow),
            Some(thresholds) if phase.is_rising => self.rise(i, old, &image, changes, thresholds),
            Some(thresholds) => self.fall(old, &image, changes, thresholds),
        };
        let is_change = kind != StepKind::Stable && !lattice.same(old, &value);
        Update { unknown: i, kind, image: (kind != StepKind::Flow).then_some(image), value, is_change }
    }

    /// What an equation gives if nothing that it reads has changed since it was evaluated.
    fn unchanged(&self, i: usize, phase: &Phase<L::Elem>) -> Update<L::Elem> {
        let kind = if self.unknowns[i].widening.is_some() { StepKind::Stable } else { StepKind::Flow };
        Update { unknown: i, kind, image: None, value: phase.x[i].clone(), is_change: false }
    }

    fn rise(
        &self,
        i: usize,
        old: &L::Elem,
        image: &L::Elem,
        rises: usize,
        thresholds: &[Int],
    ) -> (L::Elem, StepKind) {
        let lattice = self.lattice;
        if lattice.leq(image, old) {
            (old.clone(), StepKind::Stable)
        } else if rises == 0 {
            (image.clone(), StepKind::Start)
        } else if rises > limits::PASSES {
            self.system.give_up(i, &lattice.join(old, image))
        } else if self.delay.is_some_and(|delay| rises > delay) {
            (lattice.widen(old, image, thresholds), StepKind::Widen)
        } else {
            (lattice.join(old, image), StepKind::Join)
        }
    }

    /// Each `Fᵢ` is sound, so from values that hold the least solution it gives another that does.
    fn fall(&self, old: &L::Elem, image: &L::Elem, falls: usize, thresholds: &[Int]) -> (L::Elem, StepKind) {
        if falls < self.narrowings && self.lattice.leq(image, old) {
            let value = narrowed(self.lattice, old, image, thresholds);
            if !self.lattice.leq(old, &value) {
                return (value, StepKind::Narrow);
            }
        }
        (old.clone(), StepKind::Stable)
    }

    fn apply(&self, update: &Update<L::Elem>, phase: &mut Phase<L::Elem>) {
        let i = update.unknown;
        if update.is_change {
            phase.x[i] = update.value.clone();
            phase.changes[i] += 1;
            phase.waiting.extend(&self.unknowns[i].readers);
        }
    }
}

impl<S> Update<S> {
    fn as_step(&self) -> Step<'_, S> {
        Step { image: self.image.as_slice(), ..Step::to(self.unknown, self.kind, &self.value) }
    }
}
