//! Two variables together: the states as dots, inside the abstract region. Positions run from 0 to 1000.

use serde::{Deserialize, Serialize};

use super::axis::Axis;
use super::outline::outline;
use super::scene::values_in;
use crate::evidence::runs::Seen;
use crate::language::sort::Sort;
use crate::language::syntax::{PointId, Var};
use crate::language::{Int, IntSet};
use crate::report::program::ProgramAnalysis;
use crate::report::{Band, Mark, NumberLine};
use crate::theory::state::{Constraint, Invariant};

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
    /// If a claim at this loop's head is not inductive: the state that satisfies it, and its successor.
    #[serde(default)]
    pub pass: Option<[[u32; 2]; 2]>,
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
        let pass = self.pass_at(point);
        let columns = self.plotted_columns(point, seen, chosen, pass.as_ref())?;
        let variables = columns.map(|column| seen.variables[column]);
        // An axis depends only on the final invariant, so it stands still while the timeline plays.
        let axes = columns.map(|column| {
            let x = seen.variables[column];
            let of_pass: Vec<&Int> = pass.iter().flatten().map(|state| &state[x]).collect();
            axis(&values_in(seen, column), &self.gamma(point, x), &of_pass)
        });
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
            pass: pass.map(|states| states.map(|state| [across.position(&state[x]), up.position(&state[y])])),
        })
    }

    /// The states before and after the first pass that leaves a claim at this point.
    fn pass_at(&self, point: PointId) -> Option<[Vec<Int>; 2]> {
        let pass = self
            .claims()
            .iter()
            .filter(|claim| claim.point == point)
            .find_map(|claim| claim.pass.as_ref())?;
        let names = &self.program.example.variables[..self.program.named];
        let [before, after] = [&pass.inputs, &pass.state]
            .map(|state| names.iter().map(|name| state[name].parse().ok()).collect::<Option<_>>());
        Some([before?, after?])
    }

    /// The variables that say most at a point, best first. Two that the invariant makes equal, or else
    /// relates, are the best of all; but a pass that leaves a claim is seen in what it changes.
    fn worth_plotting(&self, point: PointId, pass: Option<&[Vec<Int>; 2]>) -> Vec<Var> {
        let in_view = self.in_view(point);
        let mentioned = &self.program.points[point].variables;
        let mut preferred = Vec::new();
        if let Some([before, after]) = pass {
            preferred.extend(in_view.iter().filter(|&&x| before[x] != after[x]));
        }
        let relations = self.invariants.at[point].constraints(&in_view);
        let width = |constraint: &Constraint| {
            let opposite = constraint.negated().terms;
            Some(&relations.iter().find(|other| other.terms == opposite)?.bound + &constraint.bound)
        };
        let strangers =
            |c: &Constraint| c.terms.iter().filter(|term| !mentioned.contains(&term.variable)).count();
        let tightest = relations.iter().min_by_key(|c| (width(c).is_none(), width(c), strangers(c)));
        preferred.extend(tightest.iter().flat_map(|constraint| &constraint.terms).map(|term| term.variable));
        preferred.extend(mentioned.iter().filter(|x| in_view.contains(x)));
        preferred.extend(in_view);
        preferred
    }

    /// Two of the recorded variables: the chosen ones, or else those that are most worth plotting.
    fn plotted_columns(
        &self,
        point: PointId,
        seen: &Seen,
        chosen: &[Option<String>; 2],
        pass: Option<&[Vec<Int>; 2]>,
    ) -> Option<[usize; 2]> {
        let column_of = |x: &Var| seen.variables.iter().position(|y| x == y);
        let preferred: Vec<usize> = self.worth_plotting(point, pass).iter().filter_map(column_of).collect();

        let [across, up] = chosen
            .each_ref()
            .map(|name| seen.variables.iter().position(|&x| Some(self.name_of(x)) == name.as_deref()));
        let across = across.or(preferred.first().copied())?;
        let up = up.into_iter().chain(preferred).find(|&up| up != across)?;
        Some([across, up])
    }
}

/// `values` are in increasing order. Those in `needed` are on the axis however far out they lie.
fn axis(values: &[&Int], region: &IntSet, needed: &[&Int]) -> Axis {
    let ends: Vec<&Int> = region.ends().collect();
    let median = values.get(values.len() / 2);
    let typical = median.into_iter().chain(&ends).map(|n| n.abs()).max().unwrap_or_default();
    let reach = (&typical * &REACH_FACTOR.into()).max(LEAST_REACH.into());
    let within_reach =
        || values.iter().chain(&ends).copied().filter(|n| n.abs() <= reach).chain(needed.iter().copied());
    Axis::linear(within_reach().min().unwrap_or(&Int::ZERO), within_reach().max().unwrap_or(&Int::ZERO))
}
