//! The value of a linear form at a vertex.

use crate::language::Int;

/// The denominator is positive. They may have a common factor.
pub(super) struct Fraction {
    pub numerator: Int,
    pub denominator: Int,
}

impl Fraction {
    pub const ZERO: Fraction = Fraction { numerator: Int::ZERO, denominator: Int::ONE };

    pub fn new(numerator: Int, denominator: Int) -> Fraction {
        Fraction { numerator, denominator }
    }

    pub fn plus(&self, other: &Fraction) -> Fraction {
        let numerator = &(&self.numerator * &other.denominator) + &(&other.numerator * &self.denominator);
        Fraction::new(numerator, &self.denominator * &other.denominator)
    }

    pub fn max(self, other: Fraction) -> Fraction {
        if &self.numerator * &other.denominator < &other.numerator * &self.denominator { other } else { self }
    }

    pub fn is_at_most(&self, n: &Int) -> bool {
        self.numerator <= n * &self.denominator
    }

    pub fn floor(&self) -> Int {
        self.numerator.floor_quotient(&self.denominator)
    }
}
