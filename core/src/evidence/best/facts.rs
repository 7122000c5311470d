//! What is known about some unknown integers, and the bounds on polynomials that follow from it.

use super::poly::{ONE, Poly, UNKNOWNS, factors};
use crate::language::Int;
use crate::language::set::{Bound, Progression};
use crate::language::syntax::{Binary, Unary};
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Constructive, Lattice};

/// How many facts one bound may combine, and how many of the latest it chooses from. The work grows
/// as the second to the power of the first.
const DEPTH: usize = 2;
const RECENT: usize = 12;

/// Large integers are slow. A term is charged one step more for each so many bits of its coefficient,
/// and each multiplication for each so many bits of the product.
const COEFFICIENT_BITS_PER_STEP: usize = 16;
const PRODUCT_BITS_PER_STEP: usize = 64;

#[derive(Default)]
pub(super) struct Facts {
    /// Each unknown's range. It starts at 0 unless it is all of ℤ.
    unknowns: Vec<Interval>,
    /// Polynomials that are at least 0.
    nonnegative: Vec<Poly>,
    /// The work done, in terms visited.
    pub steps: usize,
}

impl Facts {
    /// A polynomial in a new unknown that stands for some member of `range`, if there is room for one.
    ///
    /// It counts from a finite end, so that its unknown is at least 0. Then `x·x − x` with `x = 1 + t`
    /// is `t² + t`, whose sign shows in its coefficients.
    pub fn name(&mut self, range: &Progression) -> Option<Poly> {
        if range.step().is_zero() {
            return Some(Poly::constant(range.residue()));
        }
        if self.unknowns.len() == UNKNOWNS {
            return None;
        }
        let unknown = self.unknowns.len();
        let last = range.count().map_or(Bound::PosInf, |count| Bound::At(count).shifted(-1));
        let (first, line) = match (range.lo().finite(), range.hi().finite()) {
            // A range with no positive member counts down, so that both coefficients have its sign.
            (lo, Some(hi)) if lo.is_none() || hi.sign().is_le() => {
                (0.into(), Poly::line(hi, &-range.step(), unknown))
            }
            (Some(lo), _) => (0.into(), Poly::line(lo, range.step(), unknown)),
            _ => (Bound::NegInf, Poly::line(range.residue(), range.step(), unknown)),
        };
        self.unknowns.push(Interval::new(first, last));
        Some(line)
    }

    /// Records `p ≥ 0`, unless the ranges of the unknowns show it already.
    pub fn assume(&mut self, p: Poly) {
        if *self.termwise(&p).lo() < 0.into() {
            self.nonnegative.push(p);
        }
    }

    /// Whether `p ≥ 0` is proved.
    pub fn proves(&mut self, p: &Poly) -> bool {
        *self.termwise(p).lo() >= 0.into() || self.least(p, DEPTH) >= 0.into()
    }

    /// Bounds on `p`.
    pub fn range(&mut self, p: &Poly) -> Interval {
        if self.nonnegative.is_empty() {
            return self.termwise(p);
        }
        let least = self.least(p, DEPTH);
        let greatest = -&self.least(&p.negated(), DEPTH);
        Interval::new(least, greatest)
    }

    /// A lower bound on `p`, from up to `depth` facts.
    ///
    /// If `f ≥ 0` then `|k|·p ≥ |k|·p − |j|·f`. Here `k` is the coefficient of the leading term of `f`,
    /// and `j` that of the same term in `p`. If their signs agree, the term cancels.
    fn least(&mut self, p: &Poly, depth: usize) -> Bound {
        let mut least = self.termwise(p).lo().clone();
        if depth == 0 {
            return least;
        }
        for at in (0..self.nonnegative.len()).rev().take(RECENT) {
            let fact = &self.nonnegative[at];
            let Some((lead, k)) = fact.terms.last() else { continue };
            let j = p.coefficient(*lead);
            if *lead == ONE || j.sign() != k.sign() {
                continue;
            }
            let k = k.abs();
            let cancelled = p.scaled(&k).plus(&-&j.abs(), fact);
            if let Bound::At(scaled) = self.least(&cancelled, depth - 1) {
                // `p` is an integer, so the bound may be rounded up.
                let rounded_up = (&scaled + &(-&scaled).modulo(&k)).quotient(&k);
                least = least.max(rounded_up.map_or(Bound::NegInf, Bound::At));
            }
        }
        least
    }

    /// Interval arithmetic, one term at a time.
    fn termwise(&mut self, p: &Poly) -> Interval {
        let mut sum = Intervals.eta(&Int::ZERO);
        for (monomial, coefficient) in &p.terms {
            let mut term = Intervals.eta(coefficient);
            self.steps += 1 + coefficient.bits() / COEFFICIENT_BITS_PER_STEP;
            for (unknown, exponent) in factors(*monomial) {
                let range = &self.unknowns[unknown];
                // An even power is that of the magnitude, which keeps it from seeming negative.
                let base = if exponent % 2 == 0 { magnitude(range) } else { range.clone() };
                for _ in 0..exponent {
                    term = Intervals.binary(Binary::Mul, &term, &base);
                }
                self.steps += exponent as usize * (1 + Intervals.bits(&term) / PRODUCT_BITS_PER_STEP);
            }
            sum = Intervals.binary(Binary::Add, &sum, &term);
        }
        sum
    }
}

/// The magnitudes of the members.
pub(super) fn magnitude(a: &Interval) -> Interval {
    let natural = |a: &Interval| Intervals.meet(a, &Interval::new(0.into(), Bound::PosInf));
    Intervals.join(&natural(a), &natural(&Intervals.unary(Unary::Neg, a)))
}
