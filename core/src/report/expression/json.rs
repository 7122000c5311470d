//! The report on an expression. Its JSON form is a public interface: `docs/cli.md` describes it.

use serde::{Deserialize, Serialize};

use super::{Best, Picture};
use crate::evidence::verdicts::{Division, Precision};
use crate::report::{Concrete, Location, Message, Witness};

/// The analysis of an expression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// [`VERSION`](crate::report::VERSION).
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
    /// What else `ρ♯` says in a relational domain, such as `x - y = -1`: the first 100 constraints.
    #[serde(default)]
    pub relations: Vec<String>,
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
    /// Its place in the outline: 0 is the whole expression,
    /// and each operator comes before its operands.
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
