//! Polynomials with integer coefficients, in normal form.

use crate::language::sort::Sort;
use crate::language::{Int, limits};

/// The most unknowns.
pub(super) const UNKNOWNS: usize = 16;

/// The most terms. Past this or the largest exponent, a product is given up.
const TERMS: usize = 64;

/// A product of unknowns: four bits of exponent for each, so multiplying is adding. Exponents stay under 8.
pub(super) type Monomial = u64;

const OVERFLOW: Monomial = 0x8888_8888_8888_8888;

/// The unknowns in a monomial, with their exponents.
pub(super) fn factors(monomial: Monomial) -> impl Iterator<Item = (usize, u64)> {
    let used = (64 - monomial.leading_zeros() as usize).div_ceil(4);
    (0..used).map(move |unknown| (unknown, monomial >> (4 * unknown) & 15)).filter(|factor| factor.1 > 0)
}

/// Terms with nonzero coefficients, in increasing order of monomial. Equal polynomials are written alike.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Poly {
    pub terms: Vec<(Monomial, Int)>,
}

impl Poly {
    pub fn constant(n: &Int) -> Poly {
        Poly::of(vec![(0, n.clone())])
    }

    /// `base + step·t`, where `t` is the unknown with this number.
    pub fn line(base: &Int, step: &Int, unknown: usize) -> Poly {
        Poly::of(vec![(0, base.clone()), (1 << (4 * unknown), step.clone())])
    }

    /// Sums terms that may be in any order and may repeat.
    pub fn of(mut terms: Vec<(Monomial, Int)>) -> Poly {
        terms.order_by_key(|term| term.0);
        terms.dedup_by(|next, sum| {
            next.0 == sum.0 && {
                sum.1 = &sum.1 + &next.1;
                true
            }
        });
        terms.retain(|term| !term.1.is_zero());
        Poly { terms }
    }

    pub fn coefficient(&self, monomial: Monomial) -> Int {
        self.terms.iter().find(|term| term.0 == monomial).map_or(Int::ZERO, |term| term.1.clone())
    }

    pub fn scaled(&self, factor: &Int) -> Poly {
        Poly::default().plus(factor, self)
    }

    /// `self + factor·other`.
    pub fn plus(&self, factor: &Int, other: &Poly) -> Poly {
        Poly::of(
            self.terms.iter().cloned().chain(other.terms.iter().map(|(m, c)| (*m, c * factor))).collect(),
        )
    }

    pub fn minus(&self, other: &Poly) -> Poly {
        self.plus(&(-1).into(), other)
    }

    pub fn shifted(&self, offset: i64) -> Poly {
        self.plus(&offset.into(), &Poly::constant(&Int::ONE))
    }

    pub fn times(&self, other: &Poly) -> Option<Poly> {
        let mut terms = Vec::new();
        for ((m, c), (n, d)) in self.terms.iter().flat_map(|a| other.terms.iter().map(move |b| (a, b))) {
            if (m + n) & OVERFLOW != 0 || terms.len() > 4 * TERMS || c.bits() + d.bits() > limits::INT_BITS {
                return None;
            }
            terms.push((m + n, c * d));
        }
        Some(Poly::of(terms)).filter(Poly::is_small)
    }

    pub fn is_small(&self) -> bool {
        self.terms.len() <= TERMS
    }

    /// `(q, r)` with `self = q·divisor + r`, taking out what divides without fractions.
    pub fn divided(&self, divisor: &Poly) -> (Poly, Poly) {
        let (mut quotient, mut rest) = (Poly::default(), self.clone());
        let Some((lead, by)) = divisor.terms.last() else { return (quotient, rest) };
        let divides = |(m, c): &&(Monomial, Int)| {
            ((m | OVERFLOW) - lead) & OVERFLOW == OVERFLOW && c.modulo(by).is_zero()
        };
        for _ in 0..TERMS {
            let Some((m, c)) = rest.terms.iter().rfind(divides) else { break };
            let step = Poly::of(vec![(m - lead, c.quotient(by).unwrap_or_default())]);
            let Some(taken) = step.times(divisor).filter(|_| rest.is_small()) else { break };
            (quotient, rest) = (quotient.plus(&Int::ONE, &step), rest.minus(&taken));
        }
        (quotient, rest)
    }

    /// A number that divides the difference of any two values.
    pub fn period(&self) -> Int {
        let varying = || self.terms.iter().filter(|term| term.0 != 0);
        let content = varying().fold(Int::ZERO, |gcd, term| gcd.gcd(&term.1));
        // Fermat: tᵖ ≡ t modulo a prime p. So t² + t is even, although its coefficients are odd.
        let vanishes = |&p: &u64| {
            let reduced =
                |m: Monomial| factors(m).map(|(unknown, e)| ((e - 1) % (p - 1) + 1) << (4 * unknown)).sum();
            let folded = Poly::of(varying().map(|(m, c)| (reduced(*m), c.clone())).collect());
            folded.terms.iter().all(|term| term.1.modulo(&(&content * &Int::from(p as i64))).is_zero())
        };
        let is_linear = varying().all(|term| term.0 & 0x6666_6666_6666_6666 == 0);
        [2, 3, 5]
            .into_iter()
            .filter(|p| !is_linear && vanishes(p))
            .fold(content.clone(), |period, p| &period * &Int::from(p as i64))
    }
}
