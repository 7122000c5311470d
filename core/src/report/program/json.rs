//! A program's report. Its JSON form is a public interface: `docs/cli.md` describes it.

use std::collections::BTreeMap;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Trail;
use crate::language::syntax::PointId;
use crate::report::{Location, Message};

/// The analysis of a program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// [`VERSION`](crate::report::VERSION).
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
    /// Each `invariant`, in source order.
    #[serde(default)]
    pub invariants: Vec<Claim>,
    /// Each `print`.
    pub prints: Vec<Print>,
    /// The end of the program, or a `return`, with every variable.
    pub exit: Print,
    /// The invariants, for each line that has a point.
    pub lines: Vec<Line>,
    /// With `option backward`, what leads to each of the first checks that the invariants leave open.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trails: Vec<Trail>,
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
        match self {
            Verdict::Proved => "proved",
            Verdict::Violated => "violated",
            Verdict::Unknown => "unknown",
        }
    }
}

/// An assertion or a division.
#[derive(Clone, Debug, PartialEq, Deserialize)]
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
    /// It is there only with `option backward`. For each input, it has an abstract value that holds that
    /// input in every run that fails here. The inner `None` says that there is no such run.
    #[serde(default, deserialize_with = "read_failing")]
    pub failing: Option<Option<BTreeMap<String, String>>>,
}

/// In JSON, `"failing": null` says that the check can't fail, so without `option backward` the field is left
/// out. A format that doesn't name its fields has to have all of them.
impl Serialize for Check {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let has_failing = self.failing.is_some() || !serializer.is_human_readable();
        let mut fields = serializer.serialize_struct("Check", 5 + usize::from(has_failing))?;
        fields.serialize_field("line", &self.line)?;
        fields.serialize_field("location", &self.location)?;
        fields.serialize_field("verdict", &self.verdict)?;
        fields.serialize_field("message", &self.message)?;
        fields.serialize_field("run", &self.run)?;
        if has_failing {
            fields.serialize_field("failing", &self.failing)?;
        }
        fields.end()
    }
}

fn read_failing<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Option<T>, D::Error> {
    if from.is_human_readable() { T::deserialize(from).map(Some) } else { Option::deserialize(from) }
}

/// What is known of a claimed invariant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ClaimVerdict {
    /// It is proved to hold when the loop is reached, and to be kept by every pass.
    Inductive,
    /// A pass leaves it, from a state that satisfies it. No run was seen to break it.
    NotInductive,
    /// A run breaks it.
    False,
    /// None of these could be shown.
    Unknown,
}

impl ClaimVerdict {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            ClaimVerdict::Inductive => "inductive",
            ClaimVerdict::NotInductive => "not-inductive",
            ClaimVerdict::False => "false",
            ClaimVerdict::Unknown => "unknown",
        }
    }
}

/// An `invariant b;`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Claim {
    /// Its line.
    pub line: usize,
    /// Where it stands.
    pub location: Location,
    /// Its loop's head.
    pub point: PointId,
    /// The verdict.
    pub verdict: ClaimVerdict,
    /// Why, in a sentence.
    pub message: String,
    /// If it is false, the run that breaks it.
    pub run: Option<Counterexample>,
    /// If it is not inductive, the pass that leaves it. Its inputs are the state at the loop's head.
    pub pass: Option<Counterexample>,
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
    /// What a relational domain knows besides.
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

impl Report {
    /// Whether every assertion, division and claimed invariant is proved.
    pub fn is_all_proved(&self) -> bool {
        self.asserts.iter().chain(&self.divisions).all(|check| check.verdict == Verdict::Proved)
            && self.invariants.iter().all(|claim| claim.verdict == ClaimVerdict::Inductive)
    }

    /// Each line of the source that isn't blank: its number, its text without control characters, and its
    /// invariant.
    pub fn listing<'a>(&'a self, source: &'a str) -> impl Iterator<Item = (usize, String, String)> + 'a {
        let lines = source.split('\n').flat_map(|line| {
            line.strip_suffix('\r').unwrap_or(line).split(['\r', '\u{85}', '\u{2028}', '\u{2029}'])
        });
        (1..).zip(lines).filter(|(_, text)| !text.trim().is_empty()).map(|(number, text)| {
            let text = text.replace('\t', "    ").replace(|c: char| c.is_control() || c == '\u{feff}', "");
            (number, text, self.beside(number).into())
        })
    }

    /// What stands beside the line with this number.
    fn beside(&self, number: usize) -> &str {
        match self.lines.binary_search_by_key(&number, |line| line.line) {
            Ok(i) if self.lines[i].dead => "⊥ unreachable",
            Ok(i) => &self.lines[i].invariant,
            Err(_) => "",
        }
    }
}
