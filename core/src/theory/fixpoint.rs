//! Solves `X = F(X)` from above: rise with `⊔` and `∇` until `F(X) ⊑ X`, then fall with `Δ`.
//!
//! The solver knows a lattice and a function, and nothing of programs.

use super::galois::{Lattice, Poset};
use crate::language::{Int, limits};

/// A lattice with operators that make iteration end.
pub(crate) trait Widening: Lattice {
    /// `a ∇ b`, which is above both. Every chain `x ∇ y₁ ∇ y₂ ∇ …` stops rising.
    /// A bound that moves may stop at one of the sorted `thresholds`.
    fn widen(&self, a: &Self::Elem, b: &Self::Elem, thresholds: &[Int]) -> Self::Elem;

    /// `a Δ b` for `b ⊑ a`, which lies between them.
    fn narrow(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The most steps with `Δ` that are worth taking, if the lattice has a limit of its own.
    fn most_narrowings(&self) -> Option<usize> {
        None
    }
}

/// Watches an iteration, and may end it. The timeline and the step budget are observers.
pub(crate) trait Observer<L: Poset> {
    fn observe(&self, lattice: &L, step: &Step<L::Elem>);

    fn wants_to_stop(&self) -> bool {
        false
    }
}

/// One step of an iteration.
pub(crate) struct Step<'a, S> {
    /// Where it happens. The analyzer of programs gives a node of the control-flow graph.
    pub place: usize,
    pub kind: StepKind,
    /// The unknowns after the step.
    pub values: &'a [S],
    /// The `F(X)` that led to them, if the step used one.
    pub image: &'a [S],
    /// Whether the next one belongs to the same step.
    pub is_partial: bool,
    /// The first places that wait in the worklist afterwards, if there is one.
    pub waiting: &'a [usize],
}

impl<'a, S> Step<'a, S> {
    /// A step of the solver's caller, to one value.
    pub fn to(place: usize, kind: StepKind, value: &'a S) -> Step<'a, S> {
        Step { place, kind, values: std::slice::from_ref(value), image: &[], is_partial: false, waiting: &[] }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StepKind {
    /// `X := F(⊥)`.
    Start,
    /// `X := X ⊔ F(X)`.
    Join,
    /// `X := X ∇ F(X)`.
    Widen,
    /// `F(X) ⊑ X`.
    Stable,
    /// `X := X Δ F(X)`.
    Narrow,
    /// The solver's caller found a value without iterating.
    Flow,
    /// The caller applies `F` once before it iterates, and keeps the result apart.
    Unroll,
    /// The solver found nothing, so the caller takes an `X` that says nothing of so many variables.
    GiveUp { forgotten: usize },
}

/// `F(X)`, and whatever else its evaluation found.
///
/// `X` is a list of unknowns. `F` may give more values than it was given, and the new unknowns start at ⊥.
pub(crate) struct Image<S, T> {
    pub values: Vec<S>,
    pub findings: T,
}

/// `F`.
pub(crate) type Function<'f, S, T> = dyn FnMut(&[S]) -> Image<S, T> + 'f;

/// An `X` with `F(X) ⊑ X`, and that `F(X)`. By Tarski's theorem, `X` is above the least fixpoint.
struct PostFixpoint<S, T> {
    x: Vec<S>,
    image: Image<S, T>,
}

pub(crate) struct Solver<'a, L: Widening> {
    pub lattice: &'a L,
    pub observer: &'a dyn Observer<L>,
    /// Passed on as [`Step::place`].
    pub place: usize,
    /// How often an unknown rises by `⊔` before `∇` takes over. `None` is for ever.
    pub delay: Option<usize>,
    pub thresholds: &'a [Int],
    /// The most steps with `Δ`.
    pub narrowings: usize,
}

impl<L: Widening> Solver<'_, L> {
    /// What `f` finds at a post-fixpoint, or `None` if the passes ran out or the observer stopped them.
    pub fn solve<T>(&self, f: &mut Function<L::Elem, T>) -> Option<T> {
        let stable = self.rise(f)?;
        Some(self.fall(stable, f).image.findings)
    }

    fn rise<T>(&self, f: &mut Function<L::Elem, T>) -> Option<PostFixpoint<L::Elem, T>> {
        let mut x = Vec::new();
        let mut rises = Vec::new();
        let mut passes = 0;
        loop {
            let image = f(&x);
            x.resize(image.values.len(), self.lattice.bottom());
            rises.resize(image.values.len(), 0);
            if self.is_below(&image.values, &x) {
                self.tell(StepKind::Stable, &x, &image.values);
                return Some(PostFixpoint { x, image });
            }
            if passes > limits::PASSES || self.observer.wants_to_stop() {
                return None;
            }
            let mut kind = if passes == 0 { StepKind::Start } else { StepKind::Join };
            for (i, new) in image.values.iter().enumerate() {
                if self.lattice.leq(new, &x[i]) {
                    continue;
                }
                // The first rise, from ⊥, is no part of the delay.
                if self.delay.is_some_and(|delay| rises[i] > delay) {
                    x[i] = self.lattice.widen(&x[i], new, self.thresholds);
                    kind = StepKind::Widen;
                } else {
                    x[i] = self.lattice.join(&x[i], new);
                }
                rises[i] += 1;
            }
            self.tell(kind, &x, &image.values);
            passes += 1;
        }
    }

    fn fall<T>(
        &self,
        mut stable: PostFixpoint<L::Elem, T>,
        f: &mut Function<L::Elem, T>,
    ) -> PostFixpoint<L::Elem, T> {
        for _ in 0..self.narrowings {
            let pairs = stable.x.iter().zip(&stable.image.values);
            let mut x: Vec<L::Elem> =
                pairs.map(|(old, new)| narrowed(self.lattice, old, new, self.thresholds)).collect();
            if self.observer.wants_to_stop() || self.is_below(&stable.x, &x) {
                break;
            }
            self.tell(StepKind::Narrow, &x, &stable.image.values);
            let image = f(&x);
            x.resize(image.values.len(), self.lattice.bottom());
            // `F` may itself widen, and then it is not monotone: a smaller start can give a larger result.
            if !self.is_below(&image.values, &x) {
                self.tell(StepKind::Stable, &stable.x, &[]);
                break;
            }
            stable = PostFixpoint { x, image };
        }
        stable
    }

    fn is_below(&self, a: &[L::Elem], b: &[L::Elem]) -> bool {
        a.iter().zip(b).all(|(a, b)| self.lattice.leq(a, b))
    }

    fn tell(&self, kind: StepKind, values: &[L::Elem], image: &[L::Elem]) {
        let step = Step { place: self.place, kind, values, image, is_partial: false, waiting: &[] };
        self.observer.observe(self.lattice, &step);
    }
}

/// `Δ` improves only infinite bounds, and thresholds leave finite ones. So with those, `F(X)` is taken.
pub(super) fn narrowed<L: Widening>(
    lattice: &L,
    old: &L::Elem,
    new: &L::Elem,
    thresholds: &[Int],
) -> L::Elem {
    if thresholds.is_empty() { lattice.narrow(old, new) } else { new.clone() }
}

/// No observer.
impl<L: Poset> Observer<L> for () {
    fn observe(&self, _: &L, _: &Step<L::Elem>) {}
}

/// Two observers at once.
impl<L: Poset, A: Observer<L>, B: Observer<L>> Observer<L> for (&A, &B) {
    fn observe(&self, lattice: &L, step: &Step<L::Elem>) {
        let (first, second) = self;
        first.observe(lattice, step);
        second.observe(lattice, step);
    }

    fn wants_to_stop(&self) -> bool {
        let (first, second) = self;
        first.wants_to_stop() || second.wants_to_stop()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    /// The numbers up to 100, in their usual order. Widening goes to the top.
    struct Percent;

    impl Poset for Percent {
        type Elem = u32;

        fn leq(&self, a: &u32, b: &u32) -> bool {
            a <= b
        }
    }

    impl Lattice for Percent {
        fn bottom(&self) -> u32 {
            0
        }

        fn top(&self) -> u32 {
            100
        }

        fn join(&self, a: &u32, b: &u32) -> u32 {
            *a.max(b)
        }

        fn meet(&self, a: &u32, b: &u32) -> u32 {
            *a.min(b)
        }
    }

    impl Widening for Percent {
        fn widen(&self, _: &u32, _: &u32, _: &[Int]) -> u32 {
            100
        }

        fn narrow(&self, _: &u32, b: &u32) -> u32 {
            *b
        }
    }

    /// Notes the first unknown at each step, and stops at the tenth.
    impl Observer<Percent> for RefCell<Vec<u32>> {
        fn observe(&self, _: &Percent, step: &Step<u32>) {
            self.borrow_mut().push(step.values[0]);
        }

        fn wants_to_stop(&self) -> bool {
            self.borrow().len() >= 10
        }
    }

    /// Solves `x = min(x + 1, limit)`, and gives the solution with the steps.
    fn count_to(limit: u32, delay: Option<usize>) -> (Option<u32>, Vec<u32>) {
        let steps = RefCell::default();
        let solver =
            Solver { lattice: &Percent, observer: &steps, place: 0, delay, thresholds: &[], narrowings: 5 };
        let solution = solver.solve(&mut |x| {
            let x = x.first().copied().unwrap_or(0);
            Image { values: vec![limit.min(x + 1)], findings: x }
        });
        (solution, steps.into_inner())
    }

    #[test]
    fn it_joins_then_widens_then_narrows() {
        assert_eq!(count_to(40, Some(1)), (Some(40), vec![1, 2, 100, 100, 40]));
    }

    #[test]
    fn without_widening_it_finds_the_least_fixpoint_or_is_stopped() {
        assert_eq!(count_to(3, None), (Some(3), vec![1, 2, 3, 3]));
        assert_eq!(count_to(40, None), (None, (1..=10).collect()));
    }
}
