//! Two variables together: the states as dots, inside the abstract region. Positions run from 0 to 1000.

use serde::{Deserialize, Serialize};

use crate::evidence::runs::Seen;
use crate::figure::axis::Axis;
use crate::language::sort::Sort;
use crate::language::syntax::PointId;
use crate::language::{Int, IntSet};
use crate::report::program::Study;
use crate::report::{Band, Mark, NumberLine};
use crate::theory::galois::Classical;
use crate::theory::state::Invariant;

/// Dots closer than this would hide each other.
const CELL: u32 = 16;

/// A plot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plot {
    /// The variables that go across and up.
    pub axes: [String; 2],
    /// Each axis's ticks.
    pub ticks: [Vec<Mark>; 2],
    /// Each variable's own region. The plot's region is their product, cut down to the outline.
    pub bands: [Vec<Band>; 2],
    /// The corners of an octagon, if the invariant relates the two variables.
    pub outline: Option<Vec<[i32; 2]>>,
    /// The states. One dot stands for all that would overlap it.
    pub dots: Vec<[u32; 2]>,
    /// The states that lie outside the plot.
    pub outside: usize,
}

/// The axis depends only on the final invariant, so it stands still while the timeline plays.
fn axis(values: &[&Int], region: &IntSet) -> Axis {
    let ends: Vec<&Int> = region.ends().collect();
    // A few far states must not squeeze the rest into a corner.
    let near =
        values.get(values.len() / 2).into_iter().chain(&ends).map(|n| n.abs()).max().unwrap_or_default();
    let reach = (&near * &4.into()).max(30.into());
    let all = || values.iter().chain(&ends).copied().filter(|n| n.abs() <= reach);
    let (lo, hi) = (all().min().unwrap_or(&Int::ZERO).clone(), all().max().unwrap_or(&Int::ZERO).clone());
    Axis::linear(&lo, &hi)
}

/// Cuts a convex polygon down to where `side` is not positive.
fn clip(polygon: Vec<[f64; 2]>, side: impl Fn([f64; 2]) -> f64) -> Vec<[f64; 2]> {
    let mut kept = Vec::new();
    for (&a, &b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        kept.extend((side(a) <= 0.0).then_some(a));
        let share = side(a) / (side(a) - side(b));
        kept.extend(
            ((side(a) <= 0.0) != (side(b) <= 0.0)).then(|| [0, 1].map(|k| a[k] + share * (b[k] - a[k]))),
        );
    }
    kept
}

fn outline(axes: &[Axis; 2], diagonals: [Option<i64>; 4]) -> Option<Vec<[i32; 2]>> {
    diagonals.iter().find_map(|&most| most)?;
    // For each axis, the value at position 0 and the value of one position.
    let scale = |axis: &Axis| {
        let [lo, hi] =
            [axis.lo(), axis.hi()].map(|n| Some((n.to_i64()? as f64, f64::from(axis.position(n)))));
        let unit = (hi?.0 - lo?.0) / (hi?.1 - lo?.1);
        Some((lo?.0 - lo?.1 * unit, unit))
    };
    let (x, y) = (scale(&axes[0])?, scale(&axes[1])?);
    let mut polygon = vec![[0.0, 0.0], [1000.0, 0.0], [1000.0, 1000.0], [0.0, 1000.0]];
    for (most, (i, j)) in diagonals.into_iter().zip([(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)]) {
        // The margin keeps a line visible.
        let margin = (14.0 * (x.1 + y.1)).min(0.5_f64.max(8.0 * (x.1 + y.1)));
        polygon = most.map_or(polygon.clone(), |most| {
            clip(polygon, |[u, v]| i * (x.0 + u * x.1) + j * (y.0 + v * y.1) - most as f64 - margin)
        });
    }
    Some(polygon.into_iter().map(|corner| corner.map(|at| at as i32)).collect())
}

impl Study {
    pub(crate) fn plot(
        &self,
        point: PointId,
        seen: &Seen,
        invariant: &dyn Invariant,
        chosen: &[Option<String>; 2],
    ) -> Option<Plot> {
        let name = |at: usize| &self.program.example.variables[seen.variables[at]];
        let mentioned = self.program.points[point]
            .variables
            .iter()
            .filter_map(|x| seen.variables.iter().position(|y| x == y));
        let usual = mentioned.chain(0..seen.variables.len());
        let find =
            |axis: usize| (0..seen.variables.len()).find(|&at| Some(name(at)) == chosen[axis].as_ref());
        let across = find(0).or(usual.clone().next())?;
        let pair = [across, find(1).filter(|&up| up != across).or(usual.clone().find(|&up| up != across))?];

        let axes = pair.map(|at| {
            let values: Vec<&Int> = seen.states.iter().map(|state| &state[at]).collect::<Vec<_>>().into_set();
            axis(&values, &self.domain.gamma(&self.findings.invariants[point].value(seen.variables[at])))
        });
        let regions = pair.map(|at| self.domain.gamma(&invariant.value(seen.variables[at])));
        let inside = seen
            .states
            .iter()
            .filter(|state| (0..2).all(|k| (axes[k].lo()..=axes[k].hi()).contains(&&state[pair[k]])));
        let mut dots: Vec<[u32; 2]> =
            inside.map(|state| [0, 1].map(|k| axes[k].position(&state[pair[k]]))).collect();
        let outside = seen.states.len() - dots.len();
        dots.order_by_key(|dot| (dot.map(|at| at / CELL), *dot));
        dots.dedup_by_key(|dot| dot.map(|at| at / CELL));
        let lines = [0, 1].map(|k| NumberLine::on(&axes[k], &[], &regions[k]));
        Some(Plot {
            axes: pair.map(|at| name(at).clone()),
            ticks: [0, 1].map(|k| NumberLine::on(&axes[k], &[], &IntSet::empty()).ticks),
            bands: lines.map(|line| line.bands),
            outline: outline(&axes, invariant.diagonals(seen.variables[pair[0]], seen.variables[pair[1]])),
            dots,
            outside,
        })
    }
}
