//! What the page draws for a program: one point, at one step of the iteration or of a failing run.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Plot, hasse};
use crate::evidence::runs::{Observations, Seen};
use crate::language::sort::Sort;
use crate::language::syntax::{Options, PointId};
use crate::language::{Int, IntSet, limits};
use crate::report::program::{Check, Claim, Gloss, Line, Moment, ProgramAnalysis, Trail};
use crate::report::registry::OCTAGON;
use crate::report::{Concrete, Hasse, Message, NumberLine, meaning, roster};
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Poset};
use crate::theory::semantics::{Fault, Input};
use crate::theory::state::Invariant;

/// The page lists so many checks, and the points within so many of the selected one. Longer lists are slow
/// to draw at every key.
const CHECKS: usize = 200;
const POINTS_AROUND: usize = 250;

/// The values that fit on one line of a variable's picture.
const LISTED_VALUES: usize = 7;

/// What the reader has selected. Whatever doesn't exist is ignored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Selection {
    /// A point. Without one, it is the head of the first innermost loop, or else the exit.
    pub point: Option<PointId>,
    /// A step of the iteration, or of the run. Without one, the iteration is over.
    pub step: Option<usize>,
    /// The check whose failing run is replayed, as an index into [`Scene::checks`].
    pub run: Option<usize>,
    /// The names of the variables on the plot's axes.
    pub axes: [Option<String>; 2],
    /// The order whose iteration stands beside the text's own.
    #[serde(default)]
    pub beside: Option<String>,
    /// The check whose [`Trail`] stands beside the lines. Without one, it is the first that has a trail.
    #[serde(default)]
    pub trail: Option<usize>,
}

/// A program, as the page shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scene {
    /// The invariants at this step.
    pub lines: Vec<Line>,
    /// The assertions and then the divisions: at most 200.
    pub checks: Vec<Check>,
    /// For each of `lines`, the few facts that the page puts beside it.
    #[serde(default)]
    pub glosses: Vec<Gloss>,
    /// The claimed invariants: at most 200.
    #[serde(default)]
    pub claims: Vec<Claim>,
    /// If no domain is named, stronger ones that suit the program.
    #[serde(default)]
    pub better_domains: Vec<String>,
    /// With `option backward`, the `checks` that have a trail.
    #[serde(default)]
    pub traced: Vec<usize>,
    /// What a run must pass through to fail at the selected one of those.
    #[serde(default)]
    pub trail: Option<Trail>,
    /// The limits that were reached.
    pub warnings: Vec<Message>,
    /// The points that can be selected, with their names: at most 500.
    pub points: Vec<(PointId, String)>,
    /// The selected point.
    pub point: PointId,
    /// The invariant there.
    pub invariant: String,
    /// The same for the variables in scope, with nothing that the rest implies.
    #[serde(default)]
    pub concise: String,
    /// The variables there that are not in scope.
    #[serde(default)]
    pub out_of_scope: Vec<String>,
    /// In words, whether the states there are all or a sample.
    pub coverage: String,
    /// The picture of each variable there.
    pub variables: Vec<Variable>,
    /// Two of them together.
    pub plot: Option<Plot>,
    /// The step.
    pub moment: Moment,
    /// The next step that is at a loop's head, if there is one.
    #[serde(default)]
    pub next_head: Option<usize>,
    /// The iteration's settings: each option's name, and its value as it is typed.
    pub settings: Vec<(String, String)>,
}

/// One variable at one point: values →α→ lattice →γ→ region.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// The values that it takes there.
    pub concrete: Concrete,
    /// α of those.
    pub alpha: String,
    /// Its abstract value.
    pub result: String,
    /// Whether that holds all the values. Until the iteration is over, it may not.
    pub covered: bool,
    /// γ of the abstract value, written out.
    pub roster: String,
    /// The same in words.
    pub meaning: String,
    /// The values under the region.
    pub line: NumberLine,
    /// The lattice, with α of the values and the abstract value marked.
    pub lattice: Hasse,
}

impl ProgramAnalysis {
    /// The page's view of a selection.
    pub fn scene(&self, selection: &Selection) -> Scene {
        let point = self.selected(selection.point);
        let observations = self.observations(Some(point));
        let seen = &observations.seen[&point];
        let mut checks = self.checks(&observations);
        checks.truncate(CHECKS);
        let run = selection.run.and_then(|i| failing_input(checks.get(i)?, &observations));
        let now = self.snapshot(selection.step.filter(|_| run.is_none()));
        let moment = match run {
            Some(input) => self.in_run(input, selection.step.unwrap_or(0)),
            None => self.moment(&now),
        };
        let at = |point: PointId| now.values[self.invariants.graph.at(point)];
        let invariant = at(point);
        let lines = self.lines(at);
        let columns = 0..seen.variables.len();
        let out_of_scope = seen.variables.iter().filter(|&&x| !self.program.is_in_scope(x, point));
        let traced: Vec<usize> = self.traced_checks().take_while(|&check| check < CHECKS).collect();
        let followed = selection.trail.filter(|check| traced.contains(check)).or(traced.first().copied());
        Scene {
            trail: followed.map(|check| self.trail(check, &lines)),
            traced,
            glosses: self.glosses(&lines, &now),
            lines,
            claims: self.claims().iter().take(CHECKS).cloned().collect(),
            better_domains: self.better_domains(),
            concise: self.concisely(invariant, &self.in_view(point)),
            out_of_scope: out_of_scope.map(|&x| self.name_of(x).into()).collect(),
            next_head: self.next_head(now.step).filter(|_| run.is_none()),
            checks: checks.into_iter().map(|(_, check)| check).collect(),
            warnings: self.warnings(&observations),
            points: self.points_around(point),
            point,
            invariant: self.describe(invariant, &seen.variables),
            coverage: seen.coverage(),
            variables: columns.map(|column| self.variable(point, seen, column, invariant)).collect(),
            plot: self.plot(point, seen, &now, &selection.axes),
            moment,
            settings: settings(&self.program.example.options),
        }
    }

    fn better_domains(&self) -> Vec<String> {
        let mut names = Vec::new();
        if !self.has_chosen_domain() {
            names.push("interval".into());
            names.extend(
                (2..=limits::OCTAGON_VARIABLES).contains(&self.program.named).then(|| OCTAGON.into()),
            );
        }
        names
    }

    /// From the finished analysis, it is the first such step.
    fn next_head(&self, step: Option<usize>) -> Option<usize> {
        let is_at_head = |node: usize| self.invariants.graph.nodes[node].is_widening_point;
        let mut frames = self.invariants.timeline.iter();
        frames.find(|frame| Some(frame.step) > step && is_at_head(frame.node)).map(|frame| frame.step)
    }

    /// The selected point and the written ones near it, with their names.
    fn points_around(&self, selected: PointId) -> Vec<(PointId, String)> {
        let mut locator = self.locator();
        let mut named = Vec::new();
        for (id, point) in self.program.points.iter().enumerate() {
            if id == selected || (id.abs_diff(selected) < POINTS_AROUND && !point.span.is_empty()) {
                named.push((id, self.point_name(id, locator.line(point.span.start))));
            }
        }
        named
    }

    fn variable(&self, point: PointId, seen: &Seen, column: usize, invariant: &dyn Invariant) -> Variable {
        let domain = &self.domain;
        let x = seen.variables[column];
        let values = values_in(seen, column);
        let alpha = domain.alpha(&IntSet::of(values.iter().copied().cloned()));
        let result = invariant.value(x);
        let region = domain.gamma(&result);
        // The line reaches as far as the final invariant does, so it stands still while the timeline plays.
        let final_region = self.gamma(point, x);
        Variable {
            name: self.name_of(x).into(),
            concrete: Concrete::listing(&values, LISTED_VALUES, seen.exhaustive, seen.states.len()),
            alpha: domain.show(&alpha),
            result: domain.show(&result),
            covered: domain.leq(&alpha, &result),
            roster: roster(&region),
            meaning: meaning(&region),
            line: NumberLine::new(&values, &region, &final_region.ends().collect::<Vec<_>>()),
            lattice: hasse::diagram(domain, &[alpha, result], hasse::NARROW),
        }
    }
}

/// The input of a check's failing run, if it has one.
fn failing_input<'o>((fault, check): &(Fault, Check), observations: &'o Observations) -> Option<&'o Input> {
    check.run.as_ref().and(observations.faults.get(fault))
}

/// The values of one of the recorded variables, in increasing order.
pub(super) fn values_in(seen: &Seen, column: usize) -> Vec<&Int> {
    // Many states share a value, so the repeats are dropped before the sorting.
    let distinct: FxHashSet<&Int> = seen.states.iter().map(|state| &state[column]).collect();
    Vec::from_iter(distinct).into_set()
}

fn settings(options: &Options) -> Vec<(String, String)> {
    let switch = |on: bool| if on { "on" } else { "off" }.to_owned();
    vec![
        ("widening".into(), switch(options.widening)),
        ("narrowing".into(), switch(options.narrowing)),
        ("thresholds".into(), switch(options.thresholds)),
        ("precise".into(), switch(options.precise)),
        ("backward".into(), switch(options.backward)),
        ("delay".into(), options.delay.to_string()),
        ("unroll".into(), options.unroll.to_string()),
        ("order".into(), options.order.name().into()),
    ]
}
