//! The states that really occur at a program's points, and the inputs on which it fails.
//!
//! In reading order:
//! - `explore` computes the collecting semantics itself, for as long as that is feasible.
//! - `sample` makes single runs where it is not, and `chooser` picks their inputs.
//! - `steer` makes runs that stay within what backward analysis found.

mod chooser;
mod explore;
mod sample;
mod steer;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::Int;
use crate::language::syntax::{PointId, Program, Var};
use crate::theory::semantics::{Fault, Input};
pub(crate) use steer::steer;

/// The states that were seen at one point.
#[derive(Default)]
pub(crate) struct Seen {
    /// The variables that are recorded.
    pub variables: Vec<Var>,
    pub states: FxHashSet<Vec<Int>>,
    /// Whether these are all.
    pub exhaustive: bool,
}

/// What running a program showed.
#[derive(Default)]
pub(crate) struct Observations {
    pub seen: FxHashMap<PointId, Seen>,
    /// An input for each fault that was found.
    pub faults: FxHashMap<Fault, Input>,
    /// Whether every state was explored, so that no other fault can happen.
    pub explored: bool,
    /// The runs that were sampled.
    pub runs: usize,
    /// Of those, the ones that reached the exit or a fault.
    pub ended: usize,
    /// The ones that were stopped for being long.
    pub cut: usize,
    /// The ones whose integers grew too large.
    pub dropped: usize,
}

/// Records the `wanted` variables at each wanted point, and looks hard for the `suspected` faults.
pub(crate) fn observe(
    program: &Program,
    wanted: Vec<(PointId, Vec<Var>)>,
    suspected: &[Fault],
) -> Observations {
    // A point has all its states until exploring finds that it can't list them.
    let unseen = |variables| Seen { variables, states: FxHashSet::default(), exhaustive: true };
    let seen = wanted.into_iter().map(|(point, variables)| (point, unseen(variables)));
    let mut observations = Observations { seen: seen.collect(), ..Observations::default() };
    explore::explore(program, &mut observations);
    if !observations.explored || observations.seen.values().any(|seen| !seen.exhaustive) {
        sample::sample(program, &mut observations, suspected);
    }
    observations
}

/// A varied sample of the `wanted` variables at each wanted point, to guess from.
pub(crate) fn survey(program: &Program, wanted: Vec<(PointId, Vec<Var>)>) -> Observations {
    let seen = wanted.into_iter().map(|(point, variables)| (point, Seen { variables, ..Seen::default() }));
    let mut observations = Observations { seen: seen.collect(), ..Observations::default() };
    sample::survey(program, &mut observations);
    observations
}
