//! What the page draws for a program: one point, at one step of the iteration or of a failing run.

use serde::{Deserialize, Serialize};

use super::Plot;
use crate::evidence::runs::Seen;
use crate::figure::hasse;
use crate::language::sort::Sort;
use crate::language::syntax::{Options, Place, PointId};
use crate::language::{Int, IntSet};
use crate::report::program::Moment;
use crate::report::program::{Check, Line, Study};
use crate::report::{Concrete, Hasse, Message, NumberLine, count, meaning, roster};
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Poset};
use crate::theory::state::Invariant;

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
}

/// A program, as the page shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scene {
    /// The invariants at this step.
    pub lines: Vec<Line>,
    /// The assertions and then the divisions: at most 200.
    pub checks: Vec<Check>,
    /// The limits that were reached.
    pub warnings: Vec<Message>,
    /// The points that can be selected, with their names: at most 500.
    pub points: Vec<(PointId, String)>,
    /// The selected point.
    pub point: PointId,
    /// The invariant there.
    pub invariant: String,
    /// In words, whether the states there are all or a sample.
    pub coverage: String,
    /// The picture of each variable there.
    pub variables: Vec<Variable>,
    /// Two of them together.
    pub plot: Option<Plot>,
    /// The step.
    pub moment: Moment,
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

impl Study {
    /// The page's view of a selection.
    pub fn scene(&self, selection: &Selection) -> Scene {
        let points = &self.program.points;
        let first_end = points.iter().position(|point| point.place == Place::AfterLoop).unwrap_or(0);
        let first_head = || points[..first_end].iter().rposition(|point| point.place == Place::Head);
        let point =
            selection.point.filter(|&point| point < points.len()).or_else(first_head).unwrap_or(self.exit());
        let observations = self.observations(Some(point));
        let mut checks = self.checks(&observations);
        checks.truncate(200);
        let run = selection
            .run
            .and_then(|at| checks.get(at))
            .filter(|check| check.1.run.is_some())
            .map(|check| &observations.faults[&check.0]);
        let (moment, invariants) = self.moment(selection.step, run);
        let (seen, invariant, mut locator) = (&observations.seen[&point], invariants[point], self.locator());

        let named = |id: PointId| {
            (id, format!("line {}, {}", locator.locate(points[id].span.clone()).line, self.place(id)))
        };
        let listed = (0..points.len())
            .filter(|&id| id.abs_diff(point) < 250 && (id == point || !points[id].span.is_empty()));
        let states = count(seen.states.len(), "state");
        Scene {
            lines: self.lines(|point| invariants[point]),
            checks: checks.into_iter().map(|check| check.1).collect(),
            warnings: self.warnings(&observations),
            points: listed.map(named).collect(),
            point,
            invariant: self.describe(invariant, &seen.variables),
            coverage: if seen.exhaustive {
                format!("complete: {states}")
            } else {
                format!("a sample: {states} seen")
            },
            variables: (0..seen.variables.len())
                .map(|at| self.variable(point, seen, at, invariant))
                .collect(),
            plot: self.plot(point, seen, invariant, &selection.axes),
            moment,
            settings: settings(&self.program.example.options),
        }
    }

    fn place(&self, point: PointId) -> String {
        match self.program.points[point].place {
            Place::Command => format!("at {}", self.text(point)),
            Place::Then => "where the test holds".into(),
            Place::Else => "where the test fails".into(),
            Place::Join => "after the if".into(),
            Place::Head => "the loop’s head".into(),
            Place::AfterLoop => "after the loop".into(),
            Place::Exit => "the exit".into(),
        }
    }

    /// The start of a point's command, on one line.
    pub(crate) fn text(&self, point: PointId) -> String {
        let words: Vec<&str> =
            self.source[self.program.points[point].span.clone()].split_whitespace().take(12).collect();
        words.join(" ").replace('`', "ˋ").chars().take(32).collect()
    }

    fn variable(&self, point: PointId, seen: &Seen, at: usize, invariant: &dyn Invariant) -> Variable {
        let (domain, x) = (&self.domain, seen.variables[at]);
        let values: Vec<&Int> = seen.states.iter().map(|state| &state[at]).collect::<Vec<_>>().into_set();
        let (alpha, result) =
            (domain.alpha(&IntSet::of(values.iter().copied().cloned())), invariant.value(x));
        let (region, last) = (domain.gamma(&result), domain.gamma(&self.findings.invariants[point].value(x)));
        Variable {
            name: self.program.example.variables[x].clone(),
            concrete: Concrete::listing(&values, 7, seen.exhaustive, seen.states.len()),
            alpha: domain.show(&alpha),
            result: domain.show(&result),
            covered: domain.leq(&alpha, &result),
            roster: roster(&region),
            meaning: meaning(&region),
            line: NumberLine::new(&values, &region, &last.ends().collect::<Vec<_>>()),
            lattice: hasse::diagram(domain, &[alpha, result], hasse::NARROW),
        }
    }
}

fn settings(options: &Options) -> Vec<(String, String)> {
    let switch = |on: bool| if on { "on" } else { "off" }.to_owned();
    let Options { widening, narrowing, thresholds, precise, delay, unroll, .. } = *options;
    let switches =
        [("widening", widening), ("narrowing", narrowing), ("thresholds", thresholds), ("precise", precise)];
    let numbers = [("delay", delay), ("unroll", unroll)].map(|(name, n)| (name.into(), n.to_string()));
    switches.into_iter().map(|(name, on)| (name.into(), switch(on))).chain(numbers).collect()
}
