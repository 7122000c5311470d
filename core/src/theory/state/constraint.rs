//! Linear constraints, in which a relational domain says what it knows.

use crate::language::Int;
use crate::language::syntax::Var;

/// `coefficient · variable`. The coefficient is not zero.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub coefficient: Int,
    pub variable: Var,
}

/// `Σ terms ≤ bound`. There is at least one term.
#[derive(Clone)]
pub(crate) struct Constraint {
    pub terms: Vec<Term>,
    pub bound: Int,
}

impl Constraint {
    /// `values` has each variable of the constraint.
    pub fn holds_of(&self, values: &[(Var, Int)]) -> bool {
        let mut sum = Int::ZERO;
        for (x, v) in values {
            sum = &sum + &(&self.coefficient(*x) * v);
        }
        sum <= self.bound
    }

    /// The constraint that holds of exactly the other integers.
    pub fn negated(&self) -> Constraint {
        let opposite = |term: &Term| Term { coefficient: -&term.coefficient, variable: term.variable };
        Constraint { terms: self.terms.iter().map(opposite).collect(), bound: &(-&self.bound) - &Int::ONE }
    }

    /// It is zero for a variable that has no term.
    pub fn coefficient(&self, x: Var) -> Int {
        self.terms.iter().find(|term| term.variable == x).map_or(Int::ZERO, |term| term.coefficient.clone())
    }
}
