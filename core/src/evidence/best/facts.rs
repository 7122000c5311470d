//! What is known about some unknown integers, and the bounds on polynomials that follow from it.

use super::poly::{Poly, UNKNOWNS, factors};
use crate::language::Int;
use crate::language::set::{Bound, Progression};
use crate::language::syntax::{Binary, Unary};
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Constructive, Lattice};

/// How many facts one bound may combine.
const DEPTH: usize = 2;

/// Only this many of the latest facts are tried.
const RECENT: usize = 12;

#[derive(Default)]
pub(super) struct Facts {
    /// Each unknown's range. It starts at 0 unless it is all of ℤ.
    pub unknowns: Vec<Interval>,
    /// Polynomials that are at least 0.
    nonnegative: Vec<Poly>,
    /// The work done, in terms visited.
    pub steps: usize,
}

impl Facts {
    /// A polynomial that stands for some member of `range`.
    ///
    /// It counts from a finite end, so that its unknown is at least 0. Then `x·x − x` with `x = 1 + t` is `t² + t`,
    /// whose sign shows in its coefficients.
    pub fn name(&mut self, range: &Progression) -> Option<Poly> {
        let last = range.count().map_or(Bound::PosInf, |count| Bound::At(count).shifted(-1));
        let (base, step, first) = match (range.lo().finite(), range.hi().finite()) {
            _ if range.step().is_zero() => return Some(Poly::constant(range.residue())),
            (_, Some(hi)) if hi.sign().is_le() || *range.lo() == Bound::NegInf => {
                (hi, -range.step(), 0.into())
            }
            (Some(lo), _) => (lo, range.step().clone(), 0.into()),
            _ => (range.residue(), range.step().clone(), Bound::NegInf),
        };
        (self.unknowns.len() < UNKNOWNS).then(|| {
            self.unknowns.push(Interval::new(first, last));
            Poly::line(base, &step, self.unknowns.len() - 1)
        })
    }

    /// Records `p ≥ 0`.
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
        Interval::new(self.least(p, DEPTH), -&self.least(&p.scaled(&(-1).into()), DEPTH))
    }

    /// A lower bound. If `f ≥ 0` then `k·p ≥ k·p − j·f`, and `j` and `k` are chosen so that a term cancels.
    fn least(&mut self, p: &Poly, depth: usize) -> Bound {
        let mut least = self.termwise(p).lo().clone();
        for at in (0..self.nonnegative.len()).rev().take(if depth > 0 { RECENT } else { 0 }) {
            let fact = &self.nonnegative[at];
            let Some((k, j)) =
                fact.terms.last().filter(|lead| lead.0 != 0).map(|(m, c)| (c.clone(), p.coefficient(*m)))
            else {
                continue;
            };
            if j.sign() == k.sign()
                && let Bound::At(scaled) = self.least(&p.scaled(&k.abs()).plus(&-&j.abs(), fact), depth - 1)
            {
                let rounded_up = (&scaled + &(-&scaled).modulo(&k)).quotient(&k.abs());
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
            self.steps += 1 + coefficient.bits() / 16;
            for (unknown, exponent) in factors(*monomial) {
                let range = &self.unknowns[unknown];
                let size = if exponent % 2 == 0 { magnitude(range) } else { range.clone() };
                (0..exponent).for_each(|_| term = Intervals.binary(Binary::Mul, &term, &size));
                self.steps += exponent as usize * (1 + Intervals.bits(&term) / 64);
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
