//! The report. Its JSON form is a public interface: `docs/cli.md` describes it.

use serde::{Deserialize, Serialize};

use super::{Best, Location, Locator, Message, Picture, Request, count};
use crate::language::Int;
use crate::language::syntax::Diagnostic;

/// The `version` of every report.
pub const VERSION: u32 = 1;

/// The analysis of an expression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// [`VERSION`].
    pub version: u32,
    /// `"expression"`.
    pub kind: String,
    /// `"c"` or `"while"`: how the symbols on which the two differ were read.
    #[serde(default)]
    pub notation: String,
    /// The domain's name.
    pub domain: String,
    /// `eval♯[e](ρ♯)`.
    #[serde(rename = "abstract")]
    pub result: String,
    /// α of all the values that were seen.
    pub alpha: String,
    /// γ of the result.
    pub gamma: String,
    /// The values that were seen.
    pub concrete: Concrete,
    /// Bounds on the best result that the domain allows.
    pub best: Best,
    /// One sentence on what happened. It claims only what is proved.
    pub summary: String,
    /// `ρ♯`, for the first 100 variables.
    pub inputs: Vec<Input>,
    /// The subexpressions that were asked for, the whole expression first.
    pub subexpressions: Vec<Row>,
    /// How many subexpressions there are.
    pub subexpression_count: usize,
    /// The divisions whose abstract divisor holds zero.
    pub alarms: Vec<Alarm>,
    /// What is allowed but probably not meant, and the limits that were reached.
    pub warnings: Vec<Message>,
    /// Whether `option claims` put the user's own table in place of the sound one.
    pub own_table: bool,
    /// `option samples`.
    pub samples: usize,
    /// `option seed`.
    pub seed: u32,
    /// The picture, if the request has a focus.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picture: Option<Picture>,
}

/// Why a text was not analysed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refusal {
    /// [`VERSION`].
    pub version: u32,
    /// `"error"`.
    pub kind: String,
    /// At least one error, in source order.
    pub errors: Vec<Message>,
}

impl Refusal {
    /// A refusal for a reason that has no place in the text, such as a file that can't be read.
    pub fn because(message: impl Into<String>) -> Refusal {
        Refusal::new(vec![Message { message: message.into(), location: None }])
    }

    pub(crate) fn at(request: &Request, errors: &[Diagnostic]) -> Refusal {
        Refusal::new(Locator::new(&request.source).messages(errors))
    }

    fn new(errors: Vec<Message>) -> Refusal {
        Refusal { version: VERSION, kind: "error".into(), errors }
    }
}

/// What the runs showed of `eval[e](R)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Concrete {
    /// Values that occur, in increasing order.
    pub values: Vec<String>,
    /// Whether `values` is the whole set.
    pub exhaustive: bool,
    /// Whether every run was made and finished. Then `count` is the size of the whole set, even if the list is cut.
    pub enumerated: bool,
    /// The number of distinct values that were seen.
    pub count: usize,
    /// The positions in `values` before which seen values are left out. The list's length means "after the last".
    pub gaps: Vec<usize>,
    /// The number of runs.
    pub runs: usize,
    /// The runs that gave no value.
    pub stuck: usize,
    /// The runs that were abandoned because their integers grew too large.
    pub dropped: usize,
    /// A witness for each of the first values: for all of them, unless that takes over 200,000 integers in one report.
    pub witnesses: Vec<Witness>,
}

impl Concrete {
    /// Lists at most `most` of these sorted values. Those around zero are kept, and a whole set's two extremes.
    pub(crate) fn listing(all: &[&Int], most: usize, enumerated: bool, runs: usize) -> Concrete {
        let (mut kept, mut gaps): (Vec<usize>, _) = ((0..all.len().min(most)).collect(), Vec::new());
        if all.len() > most {
            let ends = usize::from(enumerated && most > 2);
            let width = most - 2 * ends;
            let first = all
                .partition_point(|v| v.sign().is_lt())
                .saturating_sub(width / 2)
                .clamp(ends, all.len() - ends - width);
            kept = (0..ends).chain(first..first + width).chain(all.len() - ends..all.len()).collect();
            gaps.extend((first > ends).then_some(ends));
            gaps.extend((first + width < all.len() - ends).then_some(ends + width));
        }
        let (values, exhaustive) =
            (kept.into_iter().map(|at| all[at].to_string()).collect(), enumerated && gaps.is_empty());
        Concrete {
            values,
            exhaustive,
            enumerated,
            count: all.len(),
            gaps,
            runs,
            stuck: 0,
            dropped: 0,
            witnesses: Vec::new(),
        }
    }

    /// `=` for the whole set, and `⊇` for a sample.
    pub fn relation(&self) -> &'static str {
        if self.enumerated { "=" } else { "⊇" }
    }

    /// The values in braces, with `…` for each gap.
    pub fn roster(&self) -> String {
        let mut members = self.values.clone();
        self.gaps.iter().rev().for_each(|&gap| members.insert(gap, "…".into()));
        if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(", ")) }
    }

    /// In words, whether the values are all or a sample.
    pub fn coverage(&self) -> String {
        let (values, runs) = (count(self.count, "value"), count(self.runs, "run"));
        match (self.enumerated, self.runs) {
            (true, 0) => "complete: there is no run".into(),
            (true, 1) => format!("complete: {values} from the only run"),
            (true, _) => format!("complete: {values} from all {runs}"),
            (false, _) => format!("a sample: {values} seen in {runs}"),
        }
    }
}

/// A run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// Each variable's name and value.
    pub env: Vec<(String, String)>,
    /// What each `rand` of the subexpression gave, from left to right.
    pub draws: Vec<String>,
}

impl Witness {
    /// The run in words, such as `x = 1, rand = 4`. A long one is cut.
    pub fn describe(&self) -> String {
        const MOST: usize = 16;
        let draw = |(at, value): (usize, &String)| match self.draws.len() {
            1 => format!("rand = {value}"),
            _ => format!("rand #{} = {value}", at + 1),
        };
        let variables = self.env.iter().map(|(name, value)| format!("{name} = {value}"));
        let mut parts: Vec<String> =
            variables.chain(self.draws.iter().enumerate().map(draw)).take(MOST).collect();
        let more = self.env.len() + self.draws.len() - parts.len();
        parts.extend((more > 0).then(|| format!("and {more} more")));
        if parts.is_empty() { "no input needed".into() } else { parts.join(", ") }
    }
}

/// One variable of `ρ♯ = α(R)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Input {
    /// The variable.
    pub name: String,
    /// `ρ♯(x)`.
    #[serde(rename = "abstract")]
    pub result: String,
    /// Whether a `given` line names it. If not, it ranges over ℤ.
    pub given: bool,
}

/// One subexpression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// Its place in the outline: 0 is the whole expression, and each operator comes before its operands.
    pub index: usize,
    /// The number of operators above it.
    pub depth: usize,
    /// Its text, with `…` for the depths of a long one.
    pub text: String,
    /// Where it stands.
    pub location: Location,
    /// The values that were seen.
    pub concrete: Concrete,
    /// α of those.
    pub alpha: String,
    /// `eval♯[e](ρ♯)`.
    #[serde(rename = "abstract")]
    pub result: String,
    /// γ of the result.
    pub gamma: String,
    /// The lower and the upper bound on the best result.
    pub best: [String; 2],
    /// How the result compares with `α(eval[e](R))`.
    pub precision: Precision,
    /// For a `/` or `%` whose abstract divisor holds zero, what the runs showed.
    pub division: Option<Division>,
}

/// How an abstract result compares with the abstraction of a set of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Precision {
    /// They are equal: the values seen already need this result.
    Optimal,
    /// It is proved that a smaller element holds every value.
    Imprecise,
    /// The samples fit a smaller element, which proves nothing.
    Undecided,
    /// A value lies outside γ of the result. Only the user's own table can do that.
    Unsound,
}

/// What the runs showed about a division that the analysis warns of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Division {
    /// A run divides by zero.
    ByZero,
    /// No run that was made does, and that proves nothing.
    NotSeen,
    /// It is proved that no run does.
    FalseAlarm,
}

impl Division {
    /// A few words for it.
    pub fn label(self) -> &'static str {
        match self {
            Division::ByZero => "divides by zero",
            Division::NotSeen => "may divide by zero",
            Division::FalseAlarm => "false alarm",
        }
    }
}

/// A division whose abstract divisor holds zero.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alarm {
    /// The division's [`Row::index`].
    pub index: usize,
    /// Where the divisor stands.
    pub location: Location,
    /// What the runs showed.
    pub verdict: Division,
    /// The same in a sentence.
    pub message: String,
    /// A run that divides by zero here.
    pub witness: Option<Witness>,
}
