//! What stands beside each line of a program: an invariant, or that no run reaches it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Line, Study};
use crate::language::syntax::{Place, Point, PointId};
use crate::theory::state::Invariant;

/// Which of a line's points stands beside it: the first loop's head, else the last point, else the exit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Exit,
    Ordinary(PointId),
    Head(std::cmp::Reverse<PointId>),
}

impl Study {
    /// For each line, the point that says most about it, with the invariant that `at` gives there.
    pub(crate) fn lines<'i>(&self, at: impl Fn(PointId) -> &'i dyn Invariant) -> Vec<Line> {
        let (mut locator, mut best) = (self.locator(), BTreeMap::<usize, (Rank, PointId)>::new());
        let mut reached = FxHashSet::default();
        for (id, point) in self.program.points.iter().enumerate().filter(|(_, point)| has_a_line(point)) {
            let line = locator.line(point.span.start);
            if self.findings.live[id] {
                reached.extend(line..=locator.line(point.extent.end.saturating_sub(1)));
            }
            let rank = match point.place {
                Place::Head => Rank::Head(std::cmp::Reverse(id)),
                Place::Exit => Rank::Exit,
                _ => Rank::Ordinary(id),
            };
            if point.is_beside_line {
                let known = best.entry(line).or_insert((rank, id));
                *known = (rank, id).max(*known);
            }
        }
        let line = |(line, (_, point)): (usize, (Rank, PointId))| {
            let dead = !reached.contains(&line) && !self.own_table;
            // The line itself is reached, so a bare ⊥ would mislead.
            let is_endless = self.program.points[point].place == Place::AfterLoop
                && self.findings.invariants[point].is_bottom()
                && reached.contains(&line)
                && !self.own_table;
            let invariant = match is_endless {
                true => "no run goes on after the loop".into(),
                false => self.describe(at(point), &self.shown(point)),
            };
            Line { line, point, invariant, dead }
        };
        best.into_iter().map(line).collect()
    }
}

/// A point after a body without brackets has no text of its own, and nor has an `else` that isn't written.
fn has_a_line(point: &Point) -> bool {
    let closes = matches!(point.place, Place::Join | Place::AfterLoop | Place::Exit);
    !point.span.is_empty() && (point.is_beside_line || !closes)
}
