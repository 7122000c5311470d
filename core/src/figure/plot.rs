//! Two variables together: the states as dots, inside the abstract region. Positions run from 0 to 1000.

use serde::{Deserialize, Serialize};

use super::annotations::Annotations;
use super::axis::Axis;
use super::growth::zoom_in;
use super::outline::outline;
use super::plane::Plane;
use super::polygon::{busy_positions, keep_to_vertices};
use super::scene::values_in;
use super::{Growth, Polygon, Symbol, Tag};
use crate::evidence::runs::Seen;
use crate::language::Int;
use crate::language::syntax::{PointId, Var};
use crate::report::program::{ProgramAnalysis, Snapshot};
use crate::report::registry::POLYHEDRA;
use crate::report::relations::{Rise, polyhedron};
use crate::report::{Band, Mark, NumberLine};
use crate::theory::domain::Intervals;
use crate::theory::state::{Constraint, Invariant};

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
    /// In a relational domain, the same region without a margin. It is drawn in place of the outline.
    #[serde(default)]
    pub polygon: Option<Polygon>,
    /// In such a domain, what a step with `⊔` or `∇` at this point did.
    #[serde(default)]
    pub growth: Option<Growth>,
    /// If the step does that at another loop's head, that point.
    #[serde(default)]
    pub growth_elsewhere: Option<PointId>,
    /// The names that have room on the plot.
    #[serde(default)]
    pub tags: Vec<Tag>,
    /// What each symbol stands for, and sentences that have none. Backticks enclose code.
    #[serde(default)]
    pub legend: Vec<(Option<Symbol>, String)>,
}

impl ProgramAnalysis {
    /// `chosen` has the names that the reader picked for the axes.
    pub(super) fn plot(
        &self,
        point: PointId,
        seen: &Seen,
        now: &Snapshot,
        chosen: &[Option<String>; 2],
    ) -> Option<Plot> {
        let pass = self.pass_at(point);
        let columns = self.plotted_columns(point, seen, chosen, pass.as_ref())?;
        let variables = columns.map(|column| seen.variables[column]);
        // An axis depends only on the final invariant, so it stands still unless a step needs a closer look.
        let axes = columns.map(|column| {
            let x = seen.variables[column];
            let of_pass: Vec<&Int> = pass.iter().flatten().map(|state| &state[x]).collect();
            axis(&values_in(seen, column), self.gamma(point, x).ends().collect(), &of_pass)
        });
        let mut plane = Plane { variables, axes };
        if pass.is_none() {
            self.fit_to_polyhedron(&mut plane, point, seen);
        }
        let (rise, growth_elsewhere) = match self.rise_nearest(point, now) {
            Some((head, rise)) if head == point => (Some(rise), None),
            other => (None, other.map(|(head, _)| head)),
        };
        let is_zoomed = pass.is_none() && rise.as_ref().is_some_and(|rise| zoom_in(&mut plane, rise));

        let invariant = now.values[self.invariants.graph.at(point)];
        let (dots, outside) = plane.dots(seen, columns);
        let ([x, y], [across, up]) = (variables, &plane.axes);
        let bands = |axis: &Axis, x| NumberLine::on(axis, &[], &invariant.gamma(x)).bands;
        let mut plot = Plot {
            axes: variables.map(|x| self.name_of(x).into()),
            ticks: plane.ticks(),
            bands: [bands(across, x), bands(up, y)],
            outline: outline(&plane.axes, variables, invariant.constraints(&variables)),
            dots,
            outside,
            pass: pass.map(|states| states.map(|state| [across.position(&state[x]), up.position(&state[y])])),
            polygon: None,
            growth: None,
            growth_elsewhere,
            tags: Vec::new(),
            legend: Vec::new(),
        };
        if self.relational_domain().is_some() {
            self.add_polygon(&mut plot, &plane, invariant, rise.as_ref());
        }
        if is_zoomed {
            plot.legend.push((None, "The plot is zoomed in on this step.".into()));
        }
        Some(plot)
    }

    pub(super) fn fit_to_polyhedron(&self, plane: &mut Plane, point: PointId, seen: &Seen) {
        if self.relational_domain() == Some(POLYHEDRA)
            && !seen.exhaustive
            && let Some(shape) = polyhedron(&*self.invariants.at[point], &plane.variables)
        {
            keep_to_vertices(plane, &shape);
        }
    }

    /// The rise at this point if the step has one, or else any, with its point.
    fn rise_nearest(&self, point: PointId, now: &Snapshot) -> Option<(PointId, Rise)> {
        let point_of = |node: usize| self.invariants.graph.nodes[node].point;
        let here = now.frames.iter().filter(|frame| point_of(frame.node) == point);
        let mut frames = here.chain(now.frames).filter(|frame| frame.arrived.is_some());
        frames.find_map(|frame| Some((point_of(frame.node), self.rise(frame, now.replaced(frame.node)?)?)))
    }

    fn add_polygon(&self, plot: &mut Plot, plane: &Plane, invariant: &dyn Invariant, rise: Option<&Rise>) {
        let Some(shape) = polyhedron(invariant, &plane.variables) else { return };
        let has_holes = plane.variables.iter().any(|&x| {
            let values = invariant.gamma(x);
            !Intervals.is_exact_for(&values)
        });
        plot.polygon = Polygon::new(plane, &shape, has_holes);
        let busy = busy_positions(plot.polygon.as_ref(), &plot.dots);
        let mut words = Annotations::default();
        plot.growth = rise.map(|rise| self.growth(plane, rise, &busy, &mut words));
        words.name_generators(plane, &shape, &busy);
        if let Some(note) = self.projection_note(plane.variables) {
            words.note(note);
        }
        (plot.tags, plot.legend) = (words.tags, words.legend);
    }

    /// With more than two variables, a plot shows only a shadow of what a relational domain knows.
    pub(super) fn projection_note(&self, variables: [Var; 2]) -> Option<String> {
        let [x, y] = variables.map(|x| self.name_of(x));
        (self.program.named > 2).then(|| format!("This is the projection on `{x}` and `{y}`."))
    }

    /// The states before and after the first pass that leaves a claim at this point.
    pub(super) fn pass_at(&self, point: PointId) -> Option<[Vec<Int>; 2]> {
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
    pub(super) fn plotted_columns(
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

/// `values` are in increasing order, and `ends` are a region's. Those in `needed` are on the axis however far
/// out they lie.
pub(super) fn axis(values: &[&Int], ends: Vec<&Int>, needed: &[&Int]) -> Axis {
    let median = values.get(values.len() / 2);
    let typical = median.into_iter().chain(&ends).map(|n| n.abs()).max().unwrap_or_default();
    let reach = (&typical * &REACH_FACTOR.into()).max(LEAST_REACH.into());
    let within_reach =
        || values.iter().chain(&ends).copied().filter(|n| n.abs() <= reach).chain(needed.iter().copied());
    Axis::linear(within_reach().min().unwrap_or(&Int::ZERO), within_reach().max().unwrap_or(&Int::ZERO))
}
