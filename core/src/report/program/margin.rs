//! What stands beside each line of a program: an invariant, or that no run reaches it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Line, ProgramAnalysis};
use crate::language::syntax::{Place, Point, PointId};
use crate::theory::state::Invariant;

/// Which of a line's points stands beside it: the first loop's head, else the last point, else the exit.
/// The greatest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Exit,
    Ordinary(PointId),
    Head(Reverse<PointId>),
}

impl ProgramAnalysis {
    /// For each line, the point that says most about it, with the invariant that `at` gives there.
    pub(crate) fn lines<'i>(&self, at: impl Fn(PointId) -> &'i dyn Invariant) -> Vec<Line> {
        let mut locator = self.locator();
        let mut beside = BTreeMap::<usize, PointId>::new();
        let mut reached_lines = FxHashSet::default();
        for (id, point) in self.program.points.iter().enumerate().filter(|(_, point)| has_a_line(point)) {
            let line = locator.line(point.span.start);
            if self.invariants.is_live[id] {
                reached_lines.extend(line..=locator.line(point.extent.end.saturating_sub(1)));
            }
            if point.is_beside_line && beside.get(&line).is_none_or(|&rival| self.rank(rival) < self.rank(id))
            {
                beside.insert(line, id);
            }
        }
        let line = |(line, point): (usize, PointId)| {
            let is_reached = reached_lines.contains(&line);
            // The line itself is reached, so a bare ⊥ would mislead.
            let invariant = if is_reached && self.is_after_endless_loop(point) {
                "no run goes on after the loop".into()
            } else {
                self.describe(at(point), &self.shown_at(point))
            };
            Line { line, point, invariant, dead: !is_reached && !self.uses_claims }
        };
        beside.into_iter().map(line).collect()
    }

    fn rank(&self, point: PointId) -> Rank {
        match self.program.points[point].place {
            Place::Head => Rank::Head(Reverse(point)),
            Place::Exit => Rank::Exit,
            _ => Rank::Ordinary(point),
        }
    }

    pub(super) fn is_after_endless_loop(&self, point: PointId) -> bool {
        self.program.points[point].place == Place::AfterLoop
            && self.invariants.at[point].is_bottom()
            && !self.uses_claims
    }
}

/// A point after a body without brackets has no text of its own, and nor has an `else` that isn't written.
fn has_a_line(point: &Point) -> bool {
    let closes = matches!(point.place, Place::Join | Place::AfterLoop | Place::Exit);
    !point.span.is_empty() && (point.is_beside_line || !closes)
}
