//! The distinct values of a subexpression, each with the first run that gave it.

use crate::language::Int;

/// What is known of `eval[e](R)` for one subexpression. It is a subset, and the whole set if
/// [`Values::is_exhaustive`].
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
        self.seen.iter().map(|(value, _)| value)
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
        let at = self.seen.binary_search_by(|(value, _)| value.cmp(v)).ok()?;
        let (_, run) = self.seen[at];
        Some(run)
    }
}
