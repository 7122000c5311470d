//! A difference-bound matrix: a weighted graph, in which an edge bounds the difference of its ends.

use crate::language::Int;

/// An upper bound, or [`INFINITE`]. Machine integers keep the cubic closure quick.
pub(crate) type Entry = i64;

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

pub(super) fn sum(a: Entry, b: Entry) -> Entry {
    if a == INFINITE || b == INFINITE { INFINITE } else { weakened(a + b) }
}

/// The bound on an integer, from that on its double.
pub(super) fn halved(doubled: Entry) -> Entry {
    if doubled == INFINITE { INFINITE } else { doubled.div_euclid(2) }
}

/// Row `i` and column `j` hold a bound on `i − j`.
#[derive(Clone, PartialEq)]
pub(crate) struct Differences {
    size: usize,
    entries: Box<[Entry]>,
}

impl Differences {
    /// No constraint but `i − i ≤ 0`.
    pub(super) fn top(size: usize) -> Differences {
        let mut top = Differences { size, entries: vec![INFINITE; size * size].into() };
        (0..size).for_each(|i| top.set(i, i, 0));
        top
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub(super) fn bound(&self, i: usize, j: usize) -> Entry {
        self.entries[i * self.size + j]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, i: usize, j: usize, bound: Entry) {
        self.entries[i * self.size + j] = bound;
    }

    /// Adds `i − j ≤ bound`.
    #[inline(always)]
    pub(super) fn constrain(&mut self, i: usize, j: usize, bound: Entry) {
        self.set(i, j, self.bound(i, j).min(bound));
    }

    /// Drops every edge to and from `i`.
    pub(super) fn forget(&mut self, i: usize) {
        for j in 0..self.size {
            let bound = if i == j { 0 } else { INFINITE };
            self.set(i, j, bound);
            self.set(j, i, bound);
        }
    }

    /// Whether an offset can be added to any entry, and no bound is weakened.
    pub(super) fn has_room_for(&self, offset: Entry) -> bool {
        let is_small = |entry: &Entry| *entry == INFINITE || entry.abs() < LARGEST / 8;
        offset != INFINITE && is_small(&offset) && self.entries.iter().all(is_small)
    }

    /// Whether each entry is at most the other's. If this matrix is closed, that is inclusion.
    pub(super) fn is_within(&self, other: &Differences) -> bool {
        self.entries.iter().zip(&other.entries).all(|(ours, theirs)| ours <= theirs)
    }

    /// Combines the two matrices' entries.
    pub(super) fn entrywise(
        &self,
        other: &Differences,
        combine: impl Fn(Entry, Entry) -> Entry,
    ) -> Differences {
        let entries = self.entries.iter().zip(&other.entries).map(|(&a, &b)| combine(a, b)).collect();
        Differences { size: self.size, entries }
    }

    /// A bound that grows in `next` jumps to the first threshold that holds it, or to infinity.
    /// `stop` gives the entry that a threshold stands for in a row and a column.
    pub(super) fn widened(
        &self,
        next: &Differences,
        thresholds: &[Int],
        stop: impl Fn(usize, usize, &Int) -> Entry,
    ) -> Differences {
        let mut widened = self.clone();
        for i in 0..self.size {
            for j in (0..self.size).filter(|&j| next.bound(i, j) > self.bound(i, j)) {
                let mut stops = thresholds.iter().map(|n| stop(i, j, n));
                widened.set(i, j, stops.find(|&stop| stop >= next.bound(i, j)).unwrap_or(INFINITE));
            }
        }
        widened
    }

    /// Floyd and Warshall: `i − j ≤ (i − k) + (k − j)`.
    pub(super) fn find_shortest_paths(&mut self) {
        for k in 0..self.size {
            for i in 0..self.size {
                let i_to_k = self.bound(i, k);
                if i_to_k == INFINITE {
                    continue;
                }
                for j in 0..self.size {
                    self.constrain(i, j, sum(i_to_k, self.bound(k, j)));
                }
            }
        }
    }

    /// After the shortest paths are found, a cycle of negative weight shows as `i − i < 0`.
    pub(super) fn is_consistent(&self) -> bool {
        (0..self.size).all(|i| self.bound(i, i) >= 0)
    }
}
