//! Concrete values and the runs that give them, as reports list them.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::count;
use crate::evidence::sampling;
use crate::language::Int;
use crate::language::syntax::Example;

/// A run is described by its first so many inputs, so that it fits in a sentence.
const DESCRIBED_INPUTS: usize = 16;

/// What the runs showed of `eval[e](R)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Concrete {
    /// Values that occur, in increasing order.
    pub values: Vec<String>,
    /// Whether `values` is the whole set.
    pub exhaustive: bool,
    /// Whether every run was made and finished.
    /// Then `count` is the size of the whole set, even if the list is cut.
    pub enumerated: bool,
    /// The number of distinct values that were seen.
    pub count: usize,
    /// The positions in `values` before which seen values are left out.
    /// The list's length means "after the last".
    pub gaps: Vec<usize>,
    /// The number of runs.
    pub runs: usize,
    /// The runs that gave no value.
    pub stuck: usize,
    /// The runs that were abandoned because their integers grew too large.
    pub dropped: usize,
    /// A witness for each of the first values: for all of them,
    /// unless that takes over 200,000 integers in one report.
    pub witnesses: Vec<Witness>,
}

impl Concrete {
    /// Lists at most `most` of these sorted values.
    pub(crate) fn listing(all: &[&Int], most: usize, enumerated: bool, runs: usize) -> Concrete {
        let mut values = Vec::new();
        let mut gaps = Vec::new();
        let mut next = 0;
        for stretch in stretches_to_list(all, most, enumerated) {
            if stretch.start > next {
                gaps.push(values.len());
            }
            next = stretch.end;
            values.extend(all[stretch].iter().map(|v| v.to_string()));
        }
        Concrete {
            values,
            exhaustive: enumerated && gaps.is_empty(),
            enumerated,
            count: all.len(),
            gaps,
            runs,
            stuck: 0,
            dropped: 0,
            witnesses: Vec::new(),
        }
    }

    /// `=` for the whole set, and `⊇` for a sample.
    pub fn relation(&self) -> &'static str {
        if self.enumerated { "=" } else { "⊇" }
    }

    /// The values in braces, with `…` for each gap.
    pub fn roster(&self) -> String {
        let mut members = self.values.clone();
        for &gap in self.gaps.iter().rev() {
            members.insert(gap, "…".into());
        }
        if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(", ")) }
    }

    /// In words, whether the values are all or a sample.
    pub fn coverage(&self) -> String {
        let values = count(self.count, "value");
        let runs = count(self.runs, "run");
        match (self.enumerated, self.runs) {
            (true, 0) => "complete: there is no run".into(),
            (true, 1) => format!("complete: {values} from the only run"),
            (true, _) => format!("complete: {values} from all {runs}"),
            (false, _) => format!("a sample: {values} seen in {runs}"),
        }
    }
}

/// The start, the middle and the end of a list, as indices. The middle is around zero. The two extremes are
/// kept only of a whole set, because those of a sample mean nothing.
fn stretches_to_list(all: &[&Int], most: usize, is_whole: bool) -> [Range<usize>; 3] {
    let length = all.len();
    if length <= most {
        return [0..0, 0..length, length..length];
    }
    let end = if is_whole && most > 2 { 1 } else { 0 };
    let width = most - 2 * end;
    let negatives = all.partition_point(|v| v.sign().is_lt());
    let middle = negatives.saturating_sub(width / 2).clamp(end, length - end - width);
    [0..end, middle..middle + width, length - end..length]
}

/// A run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// Each variable's name and value.
    pub env: Vec<(String, String)>,
    /// What each `rand` of the subexpression gave, from left to right.
    pub draws: Vec<String>,
}

impl Witness {
    pub(crate) fn of(example: &Example, run: &sampling::Witness) -> Witness {
        let env = example.variables.iter().cloned().zip(run.env.iter().map(Int::to_string));
        Witness { env: env.collect(), draws: run.draws.iter().map(|(_, v)| v.to_string()).collect() }
    }

    /// The run in words, such as `x = 1, rand = 4`. A long one is cut.
    pub fn describe(&self) -> String {
        let variables = self.env.iter().map(|(name, value)| format!("{name} = {value}"));
        let draws = self.draws.iter().enumerate().map(|(i, value)| match self.draws.len() {
            1 => format!("rand = {value}"),
            _ => format!("rand #{} = {value}", i + 1),
        });
        let mut parts: Vec<String> = variables.chain(draws).take(DESCRIBED_INPUTS).collect();
        let more = self.env.len() + self.draws.len() - parts.len();
        if more > 0 {
            parts.push(format!("and {more} more"));
        }
        if parts.is_empty() { "no input needed".into() } else { parts.join(", ") }
    }
}
