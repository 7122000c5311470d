//! Miné's difference-bound matrices for octagons over the integers.

use crate::language::Int;

/// A variable with a sign: `2x` stands for `+x`, and `2x + 1` for `−x`.
pub(super) type Signed = usize;

pub(super) const INFINITE: i64 = i64::MAX;

/// Bounds are kept within this, so that sums can't overflow. A bound beyond it is weakened, which is sound.
const LARGEST: i64 = 1 << 61;

fn weakened(bound: i64) -> i64 {
    if bound > LARGEST { INFINITE } else { bound.max(-LARGEST) }
}

/// An upper bound as an entry. `None` is +∞.
pub(super) fn entry(bound: Option<&Int>) -> i64 {
    bound.map_or(INFINITE, |n| {
        weakened(n.to_i64().unwrap_or(if n.sign().is_lt() { i64::MIN } else { INFINITE }))
    })
}

fn sum(a: i64, b: i64) -> i64 {
    if a == INFINITE || b == INFINITE { INFINITE } else { weakened(a + b) }
}

/// Entry `(a, b)` bounds `a − b` from above. So `(a, ¬b)` bounds `a + b`, and `(a, ¬a)` bounds `2a`.
#[derive(Clone, PartialEq)]
pub(super) struct Matrix {
    pub size: usize,
    pub entries: Vec<i64>,
}

impl Matrix {
    pub fn top(variables: usize) -> Matrix {
        let size = 2 * variables;
        Matrix {
            size,
            entries: (0..size * size).map(|at| if at / size == at % size { 0 } else { INFINITE }).collect(),
        }
    }

    /// The bound on `a + b`.
    pub fn get(&self, a: Signed, b: Signed) -> i64 {
        self.entries[a * self.size + (b ^ 1)]
    }

    /// Adds `a + b ≤ bound`.
    pub fn constrain(&mut self, a: Signed, b: Signed, bound: i64) {
        for at in [a * self.size + (b ^ 1), b * self.size + (a ^ 1)] {
            self.entries[at] = self.entries[at].min(bound);
        }
    }

    pub fn forget(&mut self, x: usize) {
        for (a, b) in [2 * x, 2 * x + 1]
            .into_iter()
            .flat_map(|a| (0..self.size).map(move |b| (a, b)))
            .collect::<Vec<_>>()
        {
            let bound = if a == b { 0 } else { INFINITE };
            (self.entries[a * self.size + b], self.entries[b * self.size + a]) = (bound, bound);
        }
    }

    /// The tight closure, after Bagnara, Hill and Zaffanella: shortest paths, then `2a ≤ 2⌊c/2⌋`, then
    /// `a + b ≤ (2a + 2b)/2`. It is `None` if no integer point is left.
    pub fn closed(mut self) -> Option<Matrix> {
        let size = self.size;
        for k in 0..size {
            for i in 0..size {
                let to_k = self.entries[i * size + k];
                for j in 0..if to_k == INFINITE { 0 } else { size } {
                    self.entries[i * size + j] =
                        self.entries[i * size + j].min(sum(to_k, self.entries[k * size + j]));
                }
            }
        }
        let halves: Vec<i64> = (0..size)
            .map(|a| if self.get(a, a) == INFINITE { INFINITE } else { self.get(a, a) >> 1 })
            .collect();
        for a in 0..size {
            (a..size).for_each(|b| self.constrain(a, b, sum(halves[a], halves[b])));
        }
        (0..size).all(|a| self.entries[a * size + a] >= 0).then_some(self)
    }
}
