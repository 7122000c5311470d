//! Two variables together: the states as dots, inside the abstract region. Positions run from 0 to 1000.

use serde::{Deserialize, Serialize};

use super::axis::Axis;
use super::outline::outline;
use super::scene::values_in;
use crate::evidence::runs::Seen;
use crate::language::sort::Sort;
use crate::language::syntax::PointId;
use crate::language::{Int, IntSet};
use crate::report::program::ProgramAnalysis;
use crate::report::{Band, Mark, NumberLine};
use crate::theory::state::Invariant;

/// Dots closer than this would hide each other.
const CELL: u32 = 16;

/// An axis reaches so many times as far as the median state and the region's ends, and at least so far. A few
/// states beyond that must not squeeze the rest into a corner.
const REACH_FACTOR: i64 = 4;
const LEAST_REACH: i64 = 30;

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
    /// The corners of a convex region, if the invariant relates the two variables.
    pub outline: Option<Vec<[i32; 2]>>,
    /// The states. One dot stands for all that would overlap it.
    pub dots: Vec<[u32; 2]>,
    /// The states that lie outside the plot.
    pub outside: usize,
}

impl ProgramAnalysis {
    /// `chosen` has the names that the reader picked for the axes.
    pub(super) fn plot(
        &self,
        point: PointId,
        seen: &Seen,
        invariant: &dyn Invariant,
        chosen: &[Option<String>; 2],
    ) -> Option<Plot> {
        let columns = self.plotted_columns(point, seen, chosen)?;
        let variables = columns.map(|column| seen.variables[column]);
        // An axis depends only on the final invariant, so it stands still while the timeline plays.
        let axes =
            columns.map(|column| axis(&values_in(seen, column), &self.gamma(point, seen.variables[column])));
        let [across, up] = &axes;

        let mut dots = Vec::new();
        for state in &seen.states {
            let [x, y] = columns.map(|column| &state[column]);
            if (across.lo()..=across.hi()).contains(&x) && (up.lo()..=up.hi()).contains(&y) {
                dots.push([across.position(x), up.position(y)]);
            }
        }
        let outside = seen.states.len() - dots.len();
        let cell_of = |dot: [u32; 2]| dot.map(|position| position / CELL);
        dots.order_by_key(|dot| (cell_of(*dot), *dot));
        dots.dedup_by_key(|dot| cell_of(*dot));

        let [x, y] = variables;
        let bands = |axis: &Axis, x| NumberLine::on(axis, &[], &invariant.gamma(x)).bands;
        Some(Plot {
            axes: variables.map(|x| self.name_of(x).into()),
            ticks: [across, up].map(|axis| NumberLine::on(axis, &[], &IntSet::empty()).ticks),
            bands: [bands(across, x), bands(up, y)],
            outline: outline(&axes, variables, invariant.constraints(&variables)),
            dots,
            outside,
        })
    }

    /// Two of the recorded variables: the chosen ones, or else the first that the point's command mentions.
    fn plotted_columns(
        &self,
        point: PointId,
        seen: &Seen,
        chosen: &[Option<String>; 2],
    ) -> Option<[usize; 2]> {
        let mentioned = self.program.points[point].variables.iter();
        let mut preferred: Vec<usize> =
            mentioned.filter_map(|x| seen.variables.iter().position(|y| x == y)).collect();
        preferred.extend(0..seen.variables.len());

        let [across, up] = chosen
            .each_ref()
            .map(|name| seen.variables.iter().position(|&x| Some(self.name_of(x)) == name.as_deref()));
        let across = across.or(preferred.first().copied())?;
        let up = up.into_iter().chain(preferred).find(|&up| up != across)?;
        Some([across, up])
    }
}

/// `values` are in increasing order.
fn axis(values: &[&Int], region: &IntSet) -> Axis {
    let ends: Vec<&Int> = region.ends().collect();
    let median = values.get(values.len() / 2);
    let typical = median.into_iter().chain(&ends).map(|n| n.abs()).max().unwrap_or_default();
    let reach = (&typical * &REACH_FACTOR.into()).max(LEAST_REACH.into());
    let within_reach = || values.iter().chain(&ends).copied().filter(|n| n.abs() <= reach);
    Axis::linear(within_reach().min().unwrap_or(&Int::ZERO), within_reach().max().unwrap_or(&Int::ZERO))
}
