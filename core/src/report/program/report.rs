//! A program's report. Its JSON form is a public interface: `docs/cli.md` describes it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Study;
use crate::evidence::runs::{Observations, Seen};
use crate::language::sort::Sort;
use crate::language::syntax::{PointId, Var};
use crate::language::{Int, limits};
use crate::report::{Location, Locator, Message, Refusal, Request, VERSION, count};
use crate::theory::semantics::Fault;

/// The most integers in the states of one list.
const LISTED: usize = 200_000;

/// The analysis of a program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// [`VERSION`].
    pub version: u32,
    /// `"program"`.
    pub kind: String,
    /// `"c"` or `"while"`: how the symbols on which the two differ were read.
    #[serde(default)]
    pub notation: String,
    /// The domain's name.
    pub domain: String,
    /// Each assertion, in source order.
    pub asserts: Vec<Check>,
    /// Each `/` and `%`. Proved means that its divisor is never zero.
    pub divisions: Vec<Check>,
    /// Each `print`.
    pub prints: Vec<Print>,
    /// The end of the program, or a `return`, with every variable.
    pub exit: Print,
    /// The invariants, for each line that has a point.
    pub lines: Vec<Line>,
    /// The limits that were reached.
    pub warnings: Vec<Message>,
}

/// What is known of an assertion or a division.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The abstract result shows that it never fails.
    Proved,
    /// A run fails here.
    Violated,
    /// Neither.
    Unknown,
}

impl Verdict {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        ["proved", "violated", "unknown"][self as usize]
    }
}

/// An assertion or a division.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// Its line.
    pub line: usize,
    /// Where it stands.
    pub location: Location,
    /// The verdict.
    pub verdict: Verdict,
    /// Why, in a sentence.
    pub message: String,
    /// For a violation, the run.
    pub run: Option<Counterexample>,
}

/// A run that fails.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// Each variable's first value.
    /// Those that hold intermediate values are listed too, and may start as anything.
    pub inputs: BTreeMap<String, String>,
    /// What each `rand` gives, in order. A declaration without a value counts as one.
    pub draws: Vec<String>,
    /// The state in which it fails.
    pub state: BTreeMap<String, String>,
}

/// Some variables at one point.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Print {
    /// The line.
    pub line: usize,
    /// Each variable's abstract value, or `None` if the point is unreachable.
    #[serde(rename = "abstract")]
    pub result: Option<BTreeMap<String, String>>,
    /// What an octagon knows besides.
    pub relations: Vec<String>,
    /// The states that occur.
    pub concrete: States,
}

/// States that occur.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct States {
    /// The states, sorted by the variables in order of appearance.
    pub states: Vec<BTreeMap<String, String>>,
    /// Whether the list is the whole set.
    pub exhaustive: bool,
}

/// The invariant that stands beside a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Line {
    /// The line.
    pub line: usize,
    /// The point that it is for: a loop's head if the line has one, and otherwise the line's last.
    pub point: PointId,
    /// The invariant, in a few words.
    pub invariant: String,
    /// Whether it is proved that no run reaches the line.
    pub dead: bool,
}

/// Parses a program, and interprets it both concretely and abstractly.
///
/// # Errors
/// As for [`Study::new`].
pub fn analyze(request: &Request) -> Result<Report, Refusal> {
    Ok(Study::new(request)?.report(request.values))
}

impl Report {
    /// Each line of the source that isn't blank: its number, its text without control characters, and its invariant.
    pub fn listing<'a>(&'a self, source: &'a str) -> impl Iterator<Item = (usize, String, String)> + 'a {
        let lines = source.split('\n').flat_map(|line| {
            line.strip_suffix('\r').unwrap_or(line).split(['\r', '\u{85}', '\u{2028}', '\u{2029}'])
        });
        (1..).zip(lines).filter(|line| !line.1.trim().is_empty()).map(|(number, text)| {
            let line =
                self.lines.binary_search_by_key(&number, |line| line.line).ok().map(|at| &self.lines[at]);
            let invariant = line.map_or("", |line| if line.dead { "⊥ unreachable" } else { &line.invariant });
            (
                number,
                text.replace('\t', "    ").replace(|c: char| c.is_control() || c == '\u{feff}', ""),
                invariant.into(),
            )
        })
    }
}

/// The first values, as many as there are names.
pub(crate) fn by_name(names: &[String], values: &[Int]) -> BTreeMap<String, String> {
    names.iter().cloned().zip(values.iter().map(Int::to_string)).collect()
}

impl Seen {
    pub(crate) fn sorted(&self) -> Vec<&Vec<Int>> {
        self.states.iter().collect::<Vec<_>>().into_set()
    }
}

impl Study {
    /// The report, with at most `most` states in a list.
    pub fn report(&self, most: usize) -> Report {
        let (observations, mut locator) = (self.observations(None), self.locator());
        let mut left = 10 * LISTED;
        let exit = self.print(self.exit(), &observations.seen[&self.exit()], most, &mut left, &mut locator);
        let prints = self
            .prints
            .iter()
            .map(|(point, _)| self.print(*point, &observations.seen[point], most, &mut left, &mut locator))
            .collect();
        let (asserts, divisions) = self
            .checks(&observations)
            .into_iter()
            .partition::<Vec<_>, _>(|check| matches!(check.0, Fault::Assertion(_)));
        let [asserts, divisions] =
            [asserts, divisions].map(|checks| checks.into_iter().map(|check| check.1).collect());
        let lines = self.lines(|point| &*self.findings.invariants[point]);
        Report {
            version: VERSION,
            kind: "program".into(),
            notation: self.program.example.notation.name().into(),
            domain: self.name.clone(),
            asserts,
            divisions,
            prints,
            exit,
            lines,
            warnings: self.warnings(&observations),
        }
    }

    /// The name of each variable that is recorded at a point. An expression that is printed goes by its text.
    fn labels(&self, point: PointId, variables: &[Var]) -> Vec<String> {
        let example = &self.program.example;
        let operands = self.program.operands_at(point);
        let label = |(at, &x): (usize, &Var)| match operands.get(at) {
            Some(Some(e)) => example.expr.show(*e, &example.variables),
            _ => example.variables[x].clone(),
        };
        variables.iter().enumerate().map(label).collect()
    }

    fn print(
        &self,
        point: PointId,
        seen: &Seen,
        most: usize,
        left: &mut usize,
        locator: &mut Locator,
    ) -> Print {
        let invariant = &*self.findings.invariants[point];
        let labels = self.labels(point, &seen.variables);
        let values = labels.iter().cloned().zip(seen.variables.iter().map(|&x| self.value(point, x)));
        let named: Vec<Var> = seen.variables.iter().copied().filter(|&x| x < self.program.named).collect();
        let most = most.min(limits::LISTED_VALUES).min(LISTED.min(*left) / seen.variables.len().max(1));
        let states: Vec<_> =
            seen.sorted().into_iter().take(most).map(|state| by_name(&labels, state)).collect();
        *left -= states.len() * seen.variables.len();
        Print {
            line: locator.locate(self.program.points[point].span.clone()).line,
            result: (!invariant.is_bottom()).then(|| values.collect()),
            relations: self.relations(invariant, &named[..named.len().min(limits::OCTAGON_VARIABLES)]),
            concrete: States { exhaustive: seen.exhaustive && states.len() == seen.states.len(), states },
        }
    }

    pub(crate) fn warnings(&self, observations: &Observations) -> Vec<Message> {
        let (findings, mut locator) = (&self.findings, self.locator());
        let mut warnings = self.reading_warnings();
        let heads = findings.diverged.iter().copied().collect::<Vec<PointId>>().into_set();
        for head in heads.into_iter().take(limits::DIAGNOSTICS) {
            let passes = limits::PASSES;
            warnings.push(Message {
                message: format!(
                    "This loop's invariant was still rising after {passes} passes, so the analysis forgot \
                     what the loop assigns."
                ),
                location: Some(locator.locate(self.program.points[head].span.clone())),
            });
        }
        let mut warn = |message: String| warnings.push(Message { message, location: None });
        self.cautions.iter().cloned().for_each(&mut warn);
        if findings.exhausted || self.weakened {
            warn("The analysis ran out of steps, so it may have lost precision. That is still sound.".into());
        }
        // If other runs end, the long ones come from the inputs that the sampler chose, and say little.
        if observations.ended == 0 && !observations.explored {
            let Observations { runs, cut, dropped, .. } = *observations;
            if cut > 0 {
                warn(format!("{cut} of {} had not ended when stopped.", count(runs, "sampled run")));
            }
            if dropped > 0 {
                let bits = limits::INT_BITS;
                warn(format!("Integers grew past the limit of {bits} bits in {}.", count(dropped, "run")));
            }
        }
        let exit = &observations.seen[&self.exit()];
        if observations.explored
            && observations.faults.is_empty()
            && exit.exhaustive
            && exit.states.is_empty()
        {
            warn("No run reaches the exit.".into());
        }
        warnings
    }
}
