//! A step with `⊔` or `∇` on a plot: the old value, the hull, and the constraints that widening dropped.

use serde::{Deserialize, Serialize};

use super::annotations::{Annotations, Symbol, along};
use super::axis::Axis;
use super::plane::{Patch, Plane, Position};
use crate::report::program::ProgramAnalysis;
use crate::report::relations::{Rise, linear_constraints, listed};
use crate::theory::state::State;

/// How far each is drawn round a point or a segment. The hull holds the old value, so it reaches further.
const OLD_REACH: f64 = 22.0;
const HULL_REACH: f64 = 38.0;

/// An axis zooms in on a hull that would be narrower than this.
const LEAST_HULL: u32 = 200;

const NOT_DRAWN: &str = " (not on the plot)";

/// What lies under the plot's region at such a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Growth {
    /// The value before the step. A point or a segment is drawn as a box round it.
    pub old: Patch,
    /// Its join with what arrives, if widening then goes further. Otherwise that is the plot's own region.
    pub hull: Option<Patch>,
    /// The boundary of each constraint that widening dropped, from one end of the plot to the other.
    pub dropped: Vec<[[i32; 2]; 2]>,
}

/// The first values of a long loop would be a speck. This gives whether any axis has changed.
pub(super) fn zoom_in(plane: &mut Plane, rise: &Rise) -> bool {
    let mut has_zoomed = false;
    for (axis, x) in plane.axes.iter_mut().zip(plane.variables) {
        let values = rise.hull.gamma(x);
        let (Some(lo), Some(hi)) = (values.ends().min(), values.ends().max()) else { continue };
        if lo < hi && axis.position(hi) - axis.position(lo) < LEAST_HULL {
            // The hull takes a third of the axis, so there is room to see where widening goes.
            let span = hi - lo;
            *axis = Axis::between(lo - &span, hi + &span);
            has_zoomed = true;
        }
    }
    has_zoomed
}

impl ProgramAnalysis {
    pub(super) fn growth(
        &self,
        plane: &Plane,
        rise: &Rise,
        busy: &[Position],
        words: &mut Annotations,
    ) -> Growth {
        let patch = |state: &State| plane.cut(linear_constraints(&**state, &plane.variables));
        let old = patch(&rise.old).thickened(OLD_REACH);
        let aside = if old.corners.is_empty() { NOT_DRAWN } else { "" };
        words.explain(Symbol::Old, format!("the old value{aside}"));
        let hull_name = format!("its {} with what arrives", rise.hull_name);
        if !rise.goes_past_hull() {
            words.explain(Symbol::Region, hull_name);
            return Growth { old, hull: None, dropped: Vec::new() };
        }
        words.explain(Symbol::Hull, hull_name);
        words.explain(Symbol::Region, "the widened value".into());

        let (mut dropped, mut names) = (Vec::new(), Vec::new());
        for constraint in rise.dropped(&plane.variables).unwrap_or_default() {
            let name = self.constraint_text(&constraint);
            let [from, to] = plane.cut(constraint.both_ways()).corners[..] else {
                names.push(name + NOT_DRAWN);
                continue;
            };
            let anchors: Vec<Position> = along([from, to], 10).skip(1).take(9).collect();
            let busy: Vec<Position> = along([from, to], 40).chain(busy.iter().copied()).collect();
            words.tag(&name, true, &anchors, &busy);
            dropped.push([from, to]);
            names.push(name);
        }
        if !names.is_empty() {
            words.explain(Symbol::Dropped, format!("dropped: {}", listed(names)));
        }
        Growth { old, hull: Some(patch(&rise.hull).thickened(HULL_REACH)), dropped }
    }
}
