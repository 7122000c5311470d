//! The distinct values of a subexpression, each with the first run that gave it.

use rustc_hash::FxHashMap;

use super::word::{DROPPED, Heap, STUCK, Word, is_plain};
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::NodeId;

/// What is known of `eval[e](R)` for one subexpression. It is a subset, and the whole set if [`Values::is_exhaustive`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Values {
    /// The number of runs that were made.
    pub runs: usize,
    /// How many of them were [`Stuck`](crate::theory::semantics::Outcome::Stuck).
    pub stuck: usize,
    /// How many of them were [`Dropped`](crate::theory::semantics::Outcome::Dropped).
    pub dropped: usize,
    /// Whether the runs are all that there are.
    pub enumerated: bool,
    /// Each value with its run, in increasing order.
    pub(super) seen: Vec<(Int, usize)>,
    /// A run in which this division has a dividend and a zero divisor.
    pub(super) zero_divisor: Option<usize>,
    /// Which table of runs the numbers refer to.
    pub(super) table: usize,
}

impl Values {
    /// The values, in increasing order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Int> + ExactSizeIterator + Clone {
        self.seen.iter().map(|entry| &entry.0)
    }

    /// Whether `v` is among the values.
    pub fn contains(&self, v: &Int) -> bool {
        self.run_giving(v).is_some()
    }

    /// Whether every run was made and finished, so that no other value occurs.
    pub fn is_exhaustive(&self) -> bool {
        self.enumerated && self.dropped == 0
    }

    /// Whether this is a `/` or `%` that had a dividend and a zero divisor in some run.
    pub fn divides_by_zero(&self) -> bool {
        self.zero_divisor.is_some()
    }

    pub(super) fn run_giving(&self, v: &Int) -> Option<usize> {
        self.seen.binary_search_by(|entry| entry.0.cmp(v)).ok().map(|at| self.seen[at].1)
    }
}

/// The tallies of the subexpressions that were asked for.
pub(super) type Tallies = FxHashMap<NodeId, Tally>;

/// Most values are this near to zero, and a table of them needs no sorting.
const NEAR: Word = 512;
const LEAST_NEAR: Word = -NEAR;

/// Runs that are being added, in order.
pub(super) struct Tally {
    values: Values,
    /// For each value near zero, one more than its first run.
    near: Vec<u32>,
    /// The other values with their runs, repeats included.
    far: Vec<(Word, u32)>,
    large: Vec<(Int, usize)>,
}

impl Tally {
    pub fn new(table: usize, enumerated: bool) -> Tally {
        let values = Values { table, enumerated, ..Values::default() };
        Tally { values, near: vec![0; 2 * NEAR as usize], far: Vec::new(), large: Vec::new() }
    }

    /// Adds the outcomes of the next runs.
    pub fn add(&mut self, outcomes: &[Word], heap: &Heap) {
        let mut run = self.values.runs as u32;
        let near = &mut self.near[..2 * NEAR as usize];
        for &word in outcomes {
            match word {
                LEAST_NEAR..NEAR => {
                    let first = &mut near[(word + NEAR) as usize];
                    *first = if *first == 0 { run + 1 } else { *first };
                }
                _ if is_plain(word) => self.far.push((word, run)),
                STUCK => self.values.stuck += 1,
                DROPPED => self.values.dropped += 1,
                _ => self.large.push((heap.int(word), run as usize)),
            }
            run += 1;
        }
        self.values.runs = run as usize;
    }

    pub fn add_divisions(&mut self, first: usize, dividends: &[Word], divisors: &[Word]) {
        let by_zero = |at: &usize| divisors[*at] == 0 && dividends[*at] != STUCK && dividends[*at] != DROPPED;
        let found = || (0..divisors.len()).find(by_zero).map(|at| first + at);
        self.values.zero_divisor = self.values.zero_divisor.or_else(found);
    }

    pub fn finish(mut self) -> Values {
        let near =
            (LEAST_NEAR..).zip(&self.near).filter(|entry| *entry.1 > 0).map(|(word, run)| (word, run - 1));
        let mut plain = radix_sorted(self.far);
        plain.dedup_by_key(|entry| entry.0);
        let middle = plain.partition_point(|entry| entry.0 < 0);
        self.large.order_by(|a, b| a.0.cmp(&b.0));
        self.large.dedup_by(|a, b| a.0 == b.0);
        let above = self.large.split_off(self.large.partition_point(|entry| entry.0.sign().is_lt()));

        let mut seen = self.large;
        for part in [&plain[..middle], &near.collect::<Vec<_>>(), &plain[middle..]] {
            seen.extend(part.iter().map(|&(word, run)| (Int::from(word), run as usize)));
        }
        seen.extend(above);
        Values { seen, ..self.values }
    }
}

/// A stable sort by word, one digit at a time. It is several times quicker than comparing.
fn radix_sorted(mut entries: Vec<(Word, u32)>) -> Vec<(Word, u32)> {
    let bits = if entries.len() < 2000 { 7 } else { 11 };
    let mut sorted = entries.clone();
    for shift in (0..63).step_by(bits) {
        let digit = |word: Word| ((word + (1 << 62)) >> shift) as usize & ((1 << bits) - 1);
        let mut starts = vec![0; 1 << bits];
        for entry in &entries {
            starts[digit(entry.0)] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += std::mem::replace(start, total);
        }
        for entry in &entries {
            let start = &mut starts[digit(entry.0)];
            sorted[*start] = *entry;
            *start += 1;
        }
        std::mem::swap(&mut entries, &mut sorted);
    }
    entries
}
