//! Linear constraints, in which a relational domain says what it knows.

use super::linear::Linear;
use crate::language::syntax::Var;
use crate::language::{Int, IntSet};
use crate::theory::domain::Intervals;
use crate::theory::galois::Classical;

/// `coefficient · variable`. The coefficient is not zero.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub coefficient: Int,
    pub variable: Var,
}

/// `Σ terms ≤ bound`. There is at least one term.
#[derive(Clone, PartialEq, Eq)]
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

    /// `Σ terms ≥ bound`.
    pub fn reversed(&self) -> Constraint {
        Constraint { bound: -&self.bound, ..self.negated() }
    }

    /// `Σ terms = bound`.
    pub fn both_ways(self) -> [Constraint; 2] {
        [self.reversed(), self]
    }

    /// The same of the integers, with no common factor in the coefficients: `2x ≤ 5` is `x ≤ 2`.
    pub fn tightened(&self) -> Constraint {
        let factor = self.terms.iter().fold(Int::ZERO, |factor, term| factor.gcd(&term.coefficient));
        let factor = factor.max(Int::ONE);
        let divided = |term: &Term| Term { coefficient: term.coefficient.floor_quotient(&factor), ..*term };
        Constraint {
            terms: self.terms.iter().map(divided).collect(),
            bound: self.bound.floor_quotient(&factor),
        }
    }

    /// `Σ terms − bound`.
    pub(super) fn excess(&self) -> Linear {
        Linear::sum(self.terms.clone()).minus(&Linear::constant(&self.bound))
    }

    pub fn variables(&self) -> Vec<Var> {
        self.terms.iter().map(|term| term.variable).collect()
    }

    /// It is zero for a variable that has no term.
    pub fn coefficient(&self, x: Var) -> Int {
        self.terms.iter().find(|term| term.variable == x).map_or(Int::ZERO, |term| term.coefficient.clone())
    }

    /// The finite ends of `x ∈ values`.
    pub fn bounds(variable: Var, values: &IntSet) -> Vec<Constraint> {
        let range = Intervals.alpha(values);
        let at_most = |bound: &Int| Constraint {
            terms: vec![Term { coefficient: Int::ONE, variable }],
            bound: bound.clone(),
        };
        let lower = range.lo().finite().map(|lo| at_most(lo).reversed());
        lower.into_iter().chain(range.hi().finite().map(at_most)).collect()
    }
}
