//! One source text, read: the domain, the inputs, the options and the expression.

use super::{Diagnostic, Expr, Span, Var};
use crate::{Int, IntSet, limits};

/// Everything that a source text says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The name on the `domain` line, in lower case, and where it stands.
    pub domain: Option<(String, Span)>,
    /// The variables' names, in order of first appearance.
    pub variables: Vec<String>,
    /// The paper's `R ∈ ℘(env)` is the product of these. Each variable is in exactly one.
    pub givens: Vec<Given>,
    /// The `option` lines.
    pub options: Options,
    /// The expression.
    pub expr: Expr,
    /// What is allowed, but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// What some variables may be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Given {
    /// A variable with no `given` line, which ranges over ℤ.
    Free(Var),
    /// `given x in S`.
    Set(Var, IntSet),
    /// `given (x, y) in {(1, 2), …}`. The tuples are sorted and distinct.
    Tuples(Vec<Var>, Vec<Vec<Int>>),
}

impl Given {
    /// Each of the variables with the values that it takes: `{ρ(x) | ρ ∈ R}`, if the other givens aren't empty.
    pub fn projections(&self) -> Vec<(Var, IntSet)> {
        match self {
            Given::Free(x) => vec![(*x, IntSet::all())],
            Given::Set(x, set) => vec![(*x, set.clone())],
            Given::Tuples(vars, tuples) => {
                let column = |at: usize| IntSet::of(tuples.iter().map(|tuple| tuple[at].clone()));
                vars.iter().enumerate().map(|(at, x)| (*x, column(at))).collect()
            }
        }
    }

    /// Whether no values are allowed, so that there is no environment.
    pub fn is_empty(&self) -> bool {
        match self {
            Given::Free(_) => false,
            Given::Set(_, set) => set.is_empty(),
            Given::Tuples(_, tuples) => tuples.is_empty(),
        }
    }
}

/// The settings of `option` lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// `option samples N`: how many runs to sample when there are too many to enumerate.
    pub samples: usize,
    /// `option seed N`: which sample to take.
    pub seed: u32,
    /// `option precise`: the strongest iteration settings. An expression has no iteration to change.
    pub precise: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { samples: limits::DEFAULT_SAMPLES, seed: 0, precise: false }
    }
}

impl Options {
    /// Applies one `option` line, or says what is wrong with it.
    pub(super) fn set(&mut self, name: &str, value: Option<&Int>) -> Result<(), String> {
        let number = |least: u32, most: u32| {
            let n = value.and_then(Int::to_i64).and_then(|n| u32::try_from(n).ok());
            n.filter(|n| (least..=most).contains(n))
                .ok_or_else(|| format!("Type a number from {least} to {most} after `{name}`."))
        };
        let switch = || if value.is_none() { Ok(true) } else { Err(format!("Write `option {name}` alone.")) };
        match name {
            "samples" => self.samples = number(1, limits::SAMPLES as u32)? as usize,
            "seed" => self.seed = number(0, u32::MAX)?,
            "precise" => self.precise = switch()?,
            _ => {
                let name = super::quoted(name);
                return Err(format!("There is no option {name}. Use `samples`, `seed` or `precise`."));
            }
        }
        Ok(())
    }
}
