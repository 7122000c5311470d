//! One source text, read: the domain, the inputs, the options and the expression.

use super::{Diagnostic, Expr, Notation, Span, Var};
use crate::language::syntax::Operator;
use crate::language::{Int, IntSet, limits};

/// The name of the domain that a text defines with `domain { … }`.
pub const OWN: &str = "own";

/// Everything that a source text says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    pub(crate) notation: Notation,
    /// The name on the `domain` line, in lower case, and where it stands.
    pub domain: Option<(String, Span)>,
    /// The elements of the user's own domain, if there is a `domain { … }`.
    pub definitions: Option<Vec<Definition>>,
    pub(crate) claims: Vec<Claim>,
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

/// `name = set`, in a `domain { … }`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The element's name.
    pub name: String,
    /// Its γ.
    pub set: IntSet,
    /// Where the name stands.
    pub span: Span,
}

/// `claim a op b = c`, with the sets that the names stand for.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub op: Operator,
    pub operands: Vec<(IntSet, Span)>,
    /// `None` for `?`.
    pub result: Option<(IntSet, Span)>,
    /// The whole line, and its result.
    pub spans: [Span; 2],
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

    pub(crate) fn variables(&self) -> &[Var] {
        match self {
            Given::Free(x) | Given::Set(x, _) => std::slice::from_ref(x),
            Given::Tuples(variables, _) => variables,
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
    /// `option widening off` iterates with `⊔` alone, which may not end.
    pub widening: bool,
    /// `option narrowing off` stops at the widened invariant.
    pub narrowing: bool,
    /// `option thresholds` widens to the program's constants before it widens to infinity.
    pub thresholds: bool,
    /// `option delay N`: the passes over a loop that use `⊔` before widening starts.
    pub delay: usize,
    /// `option unroll N`: the first passes over a loop that are analysed one by one.
    pub unroll: usize,
    /// `option claims` makes the interpreter use the claimed entries, sound or not.
    pub claims: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            samples: limits::DEFAULT_SAMPLES,
            seed: 0,
            precise: false,
            widening: true,
            narrowing: true,
            thresholds: false,
            delay: 0,
            unroll: 0,
            claims: false,
        }
    }
}

impl Options {
    /// Each option's name and value.
    pub(super) fn values(&self) -> [(&'static str, u32); 9] {
        let Options { samples, seed, precise, widening, narrowing, thresholds, delay, unroll, claims } =
            *self;
        let numbers =
            [("samples", samples as u32), ("seed", seed), ("delay", delay as u32), ("unroll", unroll as u32)];
        let switches = [
            ("precise", precise),
            ("widening", widening),
            ("narrowing", narrowing),
            ("thresholds", thresholds),
            ("claims", claims),
        ];
        std::array::from_fn(|at| {
            if at < 4 { numbers[at] } else { (switches[at - 4].0, switches[at - 4].1.into()) }
        })
    }

    /// Applies one `option` line, or says what is wrong with it.
    pub(super) fn set(&mut self, name: &str, value: Option<&Int>) -> Result<(), String> {
        let number = |least: u32, most: u32| {
            let n = value.and_then(Int::to_i64).and_then(|n| u32::try_from(n).ok());
            n.filter(|n| (least..=most).contains(n))
                .ok_or_else(|| format!("Type a number from {least} to {most} after `{name}`."))
        };
        let switch = || {
            value.map_or(Ok(true), |_| {
                number(0, 1).map(|n| n == 1).map_err(|_| format!("Type `on` or `off` after `{name}`."))
            })
        };
        match name {
            "samples" => self.samples = number(1, limits::SAMPLES as u32)? as usize,
            "seed" => self.seed = number(0, u32::MAX)?,
            "precise" => self.precise = switch()?,
            "claims" => self.claims = switch()?,
            "widening" => self.widening = switch()?,
            "narrowing" => self.narrowing = switch()?,
            "thresholds" => self.thresholds = switch()?,
            "delay" => self.delay = number(0, 100)? as usize,
            "unroll" => self.unroll = number(0, 100)? as usize,
            _ => {
                let name = super::quoted(name);
                return Err(format!(
                    "There is no option {name}. Use `samples`, `seed`, `precise`, `widening`, `narrowing`, `thresholds`, `delay`, `unroll` or `claims`."
                ));
            }
        }
        Ok(())
    }
}
