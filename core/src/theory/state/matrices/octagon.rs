//! Miné's octagons over the integers: conjunctions of `±x ± y ≤ c`.
//!
//! The matrix has a row and a column for `+x` and for `−x`. So `(a, −b)` bounds `a + b`, and `(a, −a)` bounds
//! `2a`.

use super::Matrix;
use super::differences::{Differences, Entry, entry, halved, sum};
use super::signed::Signed;
use crate::language::Int;
use crate::language::syntax::Var;

#[derive(Clone)]
pub(crate) struct Octagon(Differences);

impl Matrix for Octagon {
    fn top(variables: usize) -> Octagon {
        Octagon(Differences::top(2 * variables))
    }

    fn of(differences: Differences) -> Octagon {
        Octagon(differences)
    }

    fn differences(&self) -> &Differences {
        &self.0
    }

    fn variables(&self) -> usize {
        self.0.size() / 2
    }

    fn bound_on(&self, a: Signed) -> Entry {
        halved(self.bound_on_sum(a, a))
    }

    fn bound_on_sum(&self, a: Signed, b: Signed) -> Entry {
        self.0.bound(a.0, b.opposite().0)
    }

    fn constrain(&mut self, a: Signed, b: Signed, bound: Entry) {
        self.0.constrain(a.0, b.opposite().0, bound);
        self.0.constrain(b.0, a.opposite().0, bound);
    }

    fn forget(&mut self, x: Var) {
        self.0.forget(Signed::plus(x).0);
        self.0.forget(Signed::minus(x).0);
    }

    /// It needs no closing.
    fn with_copy(&self, x: Var, y: Signed, offset: Entry) -> Option<Octagon> {
        // The old value that `a` is now, and what has been added to it.
        let origin = |a: Signed| match a {
            _ if a == Signed::plus(x) => (y, offset),
            _ if a == Signed::minus(x) => (y.opposite(), -offset),
            _ => (a, 0),
        };
        let mut new = self.0.clone();
        for a in [Signed::plus(x), Signed::minus(x)] {
            for b in Signed::all(self.variables()) {
                let ((old_a, added_to_a), (old_b, added_to_b)) = (origin(a), origin(b));
                let bound = sum(self.bound_on_sum(old_a, old_b), added_to_a + added_to_b);
                new.set(a.0, b.opposite().0, bound);
                new.set(b.0, a.opposite().0, bound);
            }
        }
        Some(Octagon(new))
    }

    /// A threshold is for a variable, and the entry for `a + a` is twice its bound.
    fn stop(i: usize, j: usize, threshold: &Int) -> Entry {
        if Signed(i) == Signed(j).opposite() { entry(&(threshold + threshold)) } else { entry(threshold) }
    }

    /// The tight closure, after Bagnara, Hill and Zaffanella.
    fn closed(mut self) -> Option<Octagon> {
        self.0.find_shortest_paths();
        // a + b is at most the sum of the bounds on a and on b. With b = a, that rounds 2a down to be even.
        let bounds: Box<[Entry]> = Signed::all(self.variables()).map(|a| self.bound_on(a)).collect();
        for a in 0..bounds.len() {
            for b in 0..bounds.len() {
                self.0.constrain(a, Signed(b).opposite().0, sum(bounds[a], bounds[b]));
            }
        }
        self.0.is_consistent().then_some(self)
    }
}
