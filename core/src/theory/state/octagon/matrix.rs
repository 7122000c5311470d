//! Miné's difference-bound matrices for octagons over the integers.

use crate::language::Int;
use crate::language::syntax::Var;

/// `+x` or `−x`. As an index into a matrix, `+x` is `2x` and `−x` is `2x + 1`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Signed(usize);

impl Signed {
    pub fn plus(x: Var) -> Signed {
        Signed(2 * x)
    }

    pub fn minus(x: Var) -> Signed {
        Signed(2 * x + 1)
    }

    pub fn variable(self) -> Var {
        self.0 / 2
    }

    /// 1 or −1.
    pub fn sign(self) -> Int {
        if self == Signed::plus(self.variable()) { Int::ONE } else { Int::from(-1) }
    }

    fn opposite(self) -> Signed {
        Signed(self.0 ^ 1)
    }
}

/// An upper bound, or [`INFINITE`]. Machine integers keep the cubic closure quick.
pub(super) type Entry = i64;

pub(super) const INFINITE: Entry = i64::MAX;

/// Entries are kept within this, so that sums can't overflow. A bound beyond it is weakened, which is sound.
const LARGEST: Entry = 1 << 61;

fn weakened(bound: i64) -> Entry {
    if bound > LARGEST { INFINITE } else { bound.max(-LARGEST) }
}

/// An upper bound as an entry.
pub(super) fn entry(bound: &Int) -> Entry {
    match bound.to_i64() {
        Some(bound) => weakened(bound),
        None if bound.sign().is_lt() => -LARGEST,
        None => INFINITE,
    }
}

fn sum(a: Entry, b: Entry) -> Entry {
    if a == INFINITE || b == INFINITE { INFINITE } else { weakened(a + b) }
}

/// Row `a` and column `b` hold a bound on `a − b`. So `(a, −b)` bounds `a + b`, and `(a, −a)` bounds `2a`.
#[derive(Clone, PartialEq)]
pub(crate) struct Matrix {
    size: usize,
    entries: Box<[Entry]>,
}

impl Matrix {
    /// No constraint but `a − a ≤ 0`.
    pub(super) fn top(variables: usize) -> Matrix {
        let size = 2 * variables;
        let mut entries = vec![INFINITE; size * size];
        for a in 0..size {
            entries[a * size + a] = 0;
        }
        Matrix { size, entries: entries.into() }
    }

    pub(super) fn variables(&self) -> usize {
        self.size / 2
    }

    /// Each variable, with each sign.
    pub(super) fn signed_variables(&self) -> impl Iterator<Item = Signed> + use<> {
        (0..self.size).map(Signed)
    }

    fn index_of_sum(&self, a: Signed, b: Signed) -> usize {
        a.0 * self.size + b.opposite().0
    }

    /// The bound on `a + b`.
    pub(super) fn bound_on_sum(&self, a: Signed, b: Signed) -> Entry {
        self.entries[self.index_of_sum(a, b)]
    }

    /// The bound on `a` alone: half of that on `a + a`, rounded down.
    pub(super) fn bound_on(&self, a: Signed) -> Entry {
        match self.bound_on_sum(a, a) {
            INFINITE => INFINITE,
            doubled => doubled.div_euclid(2),
        }
    }

    /// Adds `a + b ≤ bound`.
    pub(super) fn constrain(&mut self, a: Signed, b: Signed, bound: Entry) {
        let (i, mirrored) = (self.index_of_sum(a, b), self.index_of_sum(b, a));
        self.entries[i] = self.entries[i].min(bound);
        self.entries[mirrored] = self.entries[mirrored].min(bound);
    }

    /// Drops every constraint on `x`.
    pub(super) fn forget(&mut self, x: Var) {
        for Signed(a) in [Signed::plus(x), Signed::minus(x)] {
            for b in 0..self.size {
                let bound = if a == b { 0 } else { INFINITE };
                self.entries[a * self.size + b] = bound;
                self.entries[b * self.size + a] = bound;
            }
        }
    }

    /// The exact result of `x := y + offset`, where `y` may be `x` or have a minus sign. It is closed if this
    /// matrix is. It is `None` if a bound is so large that it might be weakened.
    pub(super) fn with_copy(&self, x: Var, y: Signed, offset: Entry) -> Option<Matrix> {
        let is_small = |entry: &Entry| *entry == INFINITE || entry.abs() < LARGEST / 8;
        if offset == INFINITE || !is_small(&offset) || !self.entries.iter().all(is_small) {
            return None;
        }
        // The old value that `a` is now, and what has been added to it.
        let origin = |a: Signed| match a {
            _ if a == Signed::plus(x) => (y, offset),
            _ if a == Signed::minus(x) => (y.opposite(), -offset),
            _ => (a, 0),
        };
        let mut new = self.clone();
        for a in [Signed::plus(x), Signed::minus(x)] {
            for b in self.signed_variables() {
                let ((old_a, added_to_a), (old_b, added_to_b)) = (origin(a), origin(b));
                let bound = sum(self.bound_on_sum(old_a, old_b), added_to_a + added_to_b);
                new.entries[self.index_of_sum(a, b)] = bound;
                new.entries[self.index_of_sum(b, a)] = bound;
            }
        }
        Some(new)
    }

    /// Whether each entry is at most the other's. If this matrix is closed, that is inclusion.
    pub(super) fn is_within(&self, other: &Matrix) -> bool {
        self.entries.iter().zip(&other.entries).all(|(ours, theirs)| ours <= theirs)
    }

    /// Combines the two matrices' entries.
    pub(super) fn entrywise(&self, other: &Matrix, combine: impl Fn(Entry, Entry) -> Entry) -> Matrix {
        let entries = self.entries.iter().zip(&other.entries).map(|(&a, &b)| combine(a, b)).collect();
        Matrix { size: self.size, entries }
    }

    /// A bound that grows in `next` jumps to the first threshold that holds it, or to infinity.
    pub(super) fn widened(&self, next: &Matrix, thresholds: &[Int]) -> Matrix {
        let mut widened = self.clone();
        for a in self.signed_variables() {
            for b in self.signed_variables() {
                let i = self.index_of_sum(a, b);
                if next.entries[i] > self.entries[i] {
                    // A threshold is for a variable, and the entry for `a + a` is twice its bound.
                    let mut stops =
                        thresholds.iter().map(|n| if a == b { entry(&(n + n)) } else { entry(n) });
                    widened.entries[i] = stops.find(|&stop| stop >= next.entries[i]).unwrap_or(INFINITE);
                }
            }
        }
        widened
    }

    /// The tight closure, after Bagnara, Hill and Zaffanella: every entry is as small as the others imply.
    /// It is `None` if no integer point is left.
    pub(super) fn closed(mut self) -> Option<Matrix> {
        self.find_shortest_paths();
        // a + b is at most the sum of the bounds on a and on b. With b = a, that rounds 2a down to be even.
        let bounds: Box<[Entry]> = self.signed_variables().map(|a| self.bound_on(a)).collect();
        for (a, row) in self.entries.chunks_exact_mut(self.size.max(1)).enumerate() {
            for (b, entry) in row.iter_mut().enumerate() {
                *entry = (*entry).min(sum(bounds[a], bounds[Signed(b).opposite().0]));
            }
        }
        let is_consistent = (0..self.size).all(|a| self.entries[a * self.size + a] >= 0);
        is_consistent.then_some(self)
    }

    /// Floyd and Warshall: `i − j ≤ (i − k) + (k − j)`.
    fn find_shortest_paths(&mut self) {
        let size = self.size;
        for k in 0..size {
            for i in 0..size {
                let i_to_k = self.entries[i * size + k];
                if i_to_k == INFINITE {
                    continue;
                }
                for j in 0..size {
                    let through_k = sum(i_to_k, self.entries[k * size + j]);
                    self.entries[i * size + j] = self.entries[i * size + j].min(through_k);
                }
            }
        }
    }
}
