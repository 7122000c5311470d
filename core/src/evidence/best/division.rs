//! Reasons about `a / b` and `a % b`, which are seldom polynomials in the inputs.
//!
//! If the quotient can be guessed and proved, both are. Otherwise the result gets an unknown of its
//! own, and what `a = q·b + r` says about it is kept as facts.

use super::facts::magnitude;
use super::poly::{ONE, Poly};
use super::symbolic::{Estimate, Reasoner};
use crate::language::Int;
use crate::language::set::{Bound, Progression};
use crate::language::syntax::Binary;
use crate::theory::domain::{Congruences, Interval, Strided};
use crate::theory::galois::Lattice;

/// An operand that has a polynomial.
#[derive(Clone, Copy)]
pub(super) struct Operand<'a> {
    pub poly: &'a Poly,
    pub range: &'a Strided,
}

/// A quotient or remainder that was given a name, so that the same one gets the same name.
pub(super) struct Named {
    op: Binary,
    dividend: Poly,
    divisor: Poly,
    name: Poly,
}

impl Reasoner {
    /// `op` is `/` or `%`, and `range` holds its result already.
    pub fn division(&mut self, op: Binary, a: Operand, b: Operand, range: Strided) -> Option<Estimate> {
        let (q, r) = a.poly.divided(b.poly);
        if r.terms.is_empty() {
            return Some(Estimate { poly: Some(if op == Binary::Div { q } else { r }), range });
        }
        let (Some(sign_a), Some(sign_b)) = (sign(a.range), sign(b.range)) else {
            return Some(self.division_of_unknown_sign(op, a, b, range));
        };

        // Truncation works on magnitudes. From here a ≥ 0 and b ≥ 1.
        let sign = if op == Binary::Div { &sign_a * &sign_b } else { sign_a.clone() };
        let least_b = magnitude(&b.range.interval()).lo().finite()?.clone().max(Int::ONE);
        let a = a.poly.scaled(&sign_a);
        let b = b.poly.scaled(&sign_b);
        self.facts.assume(a.clone());
        self.facts.assume(b.minus(&Poly::constant(&least_b)));

        if let Some(exact) = self.guess(op, &a, &b) {
            return Some(Estimate { poly: Some(exact.scaled(&sign)), range });
        }

        let factor = Strided(Progression::single(sign.clone()));
        let mut range = range;
        let mut size = range.binary(Binary::Mul, &factor)?;
        if op == Binary::Div {
            size = size.within(&self.quotient_bounds(&a, &b), &Congruences.top())?;
            range = size.binary(Binary::Mul, &factor)?;
        }
        let name = self.name(op, &a, &b, &size);
        if let Some(name) = &name {
            self.relate(op, &a, &b, name, &least_b);
        }
        Some(Estimate { poly: name.map(|name| name.scaled(&sign)), range })
    }

    /// All that is kept is `|r| < |b|`, if the sign of `b` is known.
    fn division_of_unknown_sign(&mut self, op: Binary, a: Operand, b: Operand, range: Strided) -> Estimate {
        let name = self.name(op, a.poly, b.poly, &range);
        if op == Binary::Rem
            && let Some(r) = &name
            && let Some(sign_b) = sign(b.range)
        {
            let size_b = b.poly.scaled(&sign_b);
            self.facts.assume(less(&r.negated(), &size_b));
            self.facts.assume(less(r, &size_b));
        }
        Estimate { poly: name, range }
    }

    /// The result for `a ≥ 0` and `b ≥ 1`, if a guessed `q` is proved to have `0 ≤ a − q·b < b`.
    ///
    /// The guesses are 0 and what dividing the polynomials gives: less one, with what their constant
    /// terms carry, and as it is.
    fn guess(&mut self, op: Binary, a: &Poly, b: &Poly) -> Option<Poly> {
        let (q, r) = a.divided(b);
        let constant_r = r.coefficient(ONE);
        let constant_b = b.coefficient(ONE);
        let carry = (&constant_r - &constant_r.modulo(&constant_b)).quotient(&constant_b).unwrap_or_default();
        let carried = q.plus(&Int::ONE, &Poly::constant(&carry));
        let mut guesses = vec![Poly::default(), q.shifted(-1), carried, q];
        guesses.dedup();
        for q in guesses {
            if let Some(r) = remainder(a, b, &q)
                && self.facts.proves(&r)
                && self.facts.proves(&less(&r, b))
            {
                return Some(if op == Binary::Div { q } else { r });
            }
        }
        None
    }

    /// For `a ≥ 0` and `b ≥ 1`, the quotient is at least 1 if `a ≥ b`, and at most 1 if `a < 2b`.
    fn quotient_bounds(&mut self, a: &Poly, b: &Poly) -> Interval {
        let lo = if self.facts.proves(&a.minus(b)) { 1.into() } else { 0.into() };
        let hi = if self.facts.proves(&less(a, &b.scaled(&2.into()))) { 1.into() } else { Bound::PosInf };
        Interval::new(lo, hi)
    }

    /// Records what `a = q·b + r` and `0 ≤ r < b` say about a named quotient or remainder.
    fn relate(&mut self, op: Binary, a: &Poly, b: &Poly, name: &Poly, least_b: &Int) {
        let from_quotient = self.known(Binary::Div, a, b).and_then(|q| remainder(a, b, &q));
        if op == Binary::Div {
            self.facts.assume(a.minus(&name.scaled(least_b)));
            if let Some(r) = &from_quotient {
                self.facts.assume(r.clone());
                self.facts.assume(less(r, b));
            }
        } else {
            self.facts.assume(a.minus(name));
            self.facts.assume(less(name, b));
        }
        // If both have names, there are two ways to write the remainder, and they are equal.
        if let Some(r) = from_quotient
            && let Some(named) = self.known(Binary::Rem, a, b)
        {
            self.facts.assume(r.minus(&named));
            self.facts.assume(named.minus(&r));
        }
    }

    /// The name of `a op b`, which lies in `range`. There is none if the unknowns have run out.
    fn name(&mut self, op: Binary, a: &Poly, b: &Poly, Strided(range): &Strided) -> Option<Poly> {
        if let Some(name) = self.known(op, a, b) {
            return Some(name);
        }
        let name = self.facts.name(range)?;
        self.named.push(Named { op, dividend: a.clone(), divisor: b.clone(), name: name.clone() });
        Some(name)
    }

    fn known(&self, op: Binary, a: &Poly, b: &Poly) -> Option<Poly> {
        let is_it = |named: &&Named| named.op == op && named.dividend == *a && named.divisor == *b;
        self.named.iter().find(is_it).map(|named| named.name.clone())
    }
}

/// `q − p − 1`, which is at least 0 exactly if `p < q`.
fn less(p: &Poly, q: &Poly) -> Poly {
    q.minus(p).shifted(-1)
}

/// `a − q·b`, unless it is too large to write.
fn remainder(a: &Poly, b: &Poly, q: &Poly) -> Option<Poly> {
    Some(a.minus(&q.times(b)?))
}

/// 1 if no member is negative, and −1 if none is positive.
fn sign(Strided(range): &Strided) -> Option<Int> {
    if *range.lo() >= 0.into() {
        Some(Int::ONE)
    } else if *range.hi() <= 0.into() {
        Some((-1).into())
    } else {
        None
    }
}
