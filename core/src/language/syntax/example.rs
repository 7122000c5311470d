//! One source text, read: the domain, the inputs, the options and the expression.

use super::{Diagnostic, Expr, Notation, Operator, Options, Span, Var};
use crate::language::{Int, IntSet};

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
    pub(crate) answers: Vec<Answer>,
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

impl Example {
    /// Each variable's set in `R`.
    pub(crate) fn given_sets(&self) -> Vec<IntSet> {
        let mut sets = vec![IntSet::empty(); self.variables.len()];
        for (x, values) in self.givens.iter().flat_map(Given::projections) {
            sets[x] = values;
        }
        sets
    }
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

/// `claim step 4: X3 = value`: a cell of a program's iteration table, which the reader fills in.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub step: usize,
    pub node: usize,
    /// The reader's value, or `?`.
    pub value: Span,
    pub line: Span,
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
    /// Each of the variables with the values that it takes: `{ρ(x) | ρ ∈ R}`, if the other
    /// givens aren't empty.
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
