//! Polynomials with integer coefficients, in normal form.

use crate::language::sort::Sort;
use crate::language::{Int, limits};

/// A product of unknowns: four bits of exponent for each, so multiplying is adding. Exponents stay
/// under 8, so a sum of two never spills into the next unknown's bits.
pub(super) type Monomial = u64;

const EXPONENT_BITS: usize = 4;

/// The empty product, whose coefficient is the constant term.
pub(super) const ONE: Monomial = 0;

/// The most unknowns, which is as many as a monomial has room for.
pub(super) const UNKNOWNS: usize = Monomial::BITS as usize / EXPONENT_BITS;

/// The bits that make an exponent 8 or more, and those that make a smaller one 2 or more.
const OVERFLOW: Monomial = 0x8888_8888_8888_8888;
const NONLINEAR: Monomial = 0x6666_6666_6666_6666;

/// The most terms. Products multiply their number, and every later bound visits each. Past this or
/// the largest exponent, a product is given up.
const TERMS: usize = 64;

/// The most terms of a product before like ones are summed, which can still bring it within [`TERMS`].
const UNSUMMED_TERMS: usize = 4 * TERMS;

/// The primes for which Fermat's little theorem is tried. It needs an exponent as large as the prime.
const PRIMES: [u64; 3] = [2, 3, 5];

/// One unknown, to a power.
fn power(unknown: usize, exponent: u64) -> Monomial {
    exponent << (EXPONENT_BITS * unknown)
}

/// The unknowns in a monomial, with their exponents.
pub(super) fn factors(monomial: Monomial) -> impl Iterator<Item = (usize, u64)> {
    let used_bits = (Monomial::BITS - monomial.leading_zeros()) as usize;
    let exponent = move |unknown: usize| (monomial >> (EXPONENT_BITS * unknown)) % (1 << EXPONENT_BITS);
    let unknowns = 0..used_bits.div_ceil(EXPONENT_BITS);
    unknowns.map(move |unknown| (unknown, exponent(unknown))).filter(|&(_, exponent)| exponent > 0)
}

/// Whether no exponent of `divisor` is above that of `multiple`. All are subtracted at once, each from
/// 8 more, and one that is too large has to borrow that bit.
fn divides(divisor: Monomial, multiple: Monomial) -> bool {
    ((multiple | OVERFLOW) - divisor) & OVERFLOW == OVERFLOW
}

/// Terms with nonzero coefficients, in increasing order of monomial. Equal polynomials are written alike.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Poly {
    pub terms: Vec<(Monomial, Int)>,
}

impl Poly {
    pub fn constant(n: &Int) -> Poly {
        Poly::of(vec![(ONE, n.clone())])
    }

    /// `base + step·t`, where `t` is the unknown with this number.
    pub fn line(base: &Int, step: &Int, unknown: usize) -> Poly {
        Poly::of(vec![(ONE, base.clone()), (power(unknown, 1), step.clone())])
    }

    /// Sums terms that may be in any order and may repeat.
    pub fn of(mut terms: Vec<(Monomial, Int)>) -> Poly {
        terms.order_by_key(|(monomial, _)| *monomial);
        terms.dedup_by(|(monomial, coefficient), (earlier, sum)| {
            let is_alike = monomial == earlier;
            if is_alike {
                *sum = &*sum + &*coefficient;
            }
            is_alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Poly { terms }
    }

    pub fn coefficient(&self, monomial: Monomial) -> Int {
        self.terms.iter().find(|(m, _)| *m == monomial).map_or(Int::ZERO, |(_, c)| c.clone())
    }

    pub fn scaled(&self, factor: &Int) -> Poly {
        Poly::default().plus(factor, self)
    }

    pub fn negated(&self) -> Poly {
        Poly::default().minus(self)
    }

    /// `self + factor·other`.
    pub fn plus(&self, factor: &Int, other: &Poly) -> Poly {
        let scaled = other.terms.iter().map(|(m, c)| (*m, c * factor));
        Poly::of(self.terms.iter().cloned().chain(scaled).collect())
    }

    pub fn minus(&self, other: &Poly) -> Poly {
        self.plus(&(-1).into(), other)
    }

    /// `self + offset`.
    pub fn shifted(&self, offset: i64) -> Poly {
        self.plus(&offset.into(), &Poly::constant(&Int::ONE))
    }

    /// The product, unless it is too large to write.
    pub fn times(&self, other: &Poly) -> Option<Poly> {
        let mut terms = Vec::new();
        for (m, c) in &self.terms {
            for (n, d) in &other.terms {
                let overflows = (m + n) & OVERFLOW != 0 || c.bits() + d.bits() > limits::INT_BITS;
                if overflows || terms.len() > UNSUMMED_TERMS {
                    return None;
                }
                terms.push((m + n, c * d));
            }
        }
        let product = Poly::of(terms);
        product.is_small().then_some(product)
    }

    pub fn is_small(&self) -> bool {
        self.terms.len() <= TERMS
    }

    /// `(q, r)` with `self = q·divisor + r`, taking out what divides without fractions.
    pub fn divided(&self, divisor: &Poly) -> (Poly, Poly) {
        let mut quotient = Poly::default();
        let mut rest = self.clone();
        let Some((lead, by)) = divisor.terms.last() else { return (quotient, rest) };
        let is_multiple = |(m, c): &&(Monomial, Int)| divides(*lead, *m) && c.modulo(by).is_zero();
        for _ in 0..TERMS {
            if !rest.is_small() {
                break;
            }
            let Some((m, c)) = rest.terms.iter().rfind(is_multiple) else { break };
            let term = Poly::of(vec![(m - lead, c.quotient(by).unwrap_or_default())]);
            let Some(taken) = term.times(divisor) else { break };
            quotient = quotient.plus(&Int::ONE, &term);
            rest = rest.minus(&taken);
        }
        (quotient, rest)
    }

    /// A number that divides the difference of any two values.
    pub fn period(&self) -> Int {
        let content = self.varying_terms().fold(Int::ZERO, |gcd, (_, c)| gcd.gcd(c));
        if self.varying_terms().all(|(m, _)| m & NONLINEAR == 0) {
            return content;
        }
        let mut period = content.clone();
        for prime in PRIMES {
            let factor = Int::from(prime as i64);
            let modulus = &content * &factor;
            if self.reduced_by_fermat(prime).terms.iter().all(|(_, c)| c.modulo(&modulus).is_zero()) {
                period = &period * &factor;
            }
        }
        period
    }

    /// The varying terms, with each exponent brought below a prime `p` by `tᵖ ≡ t` modulo `p`. For 2
    /// that takes `t² + t` to `2t`, which shows that it is even although its coefficients are odd.
    fn reduced_by_fermat(&self, prime: u64) -> Poly {
        let lowered = |(unknown, exponent): (usize, u64)| power(unknown, (exponent - 1) % (prime - 1) + 1);
        Poly::of(self.varying_terms().map(|(m, c)| (factors(*m).map(lowered).sum(), c.clone())).collect())
    }

    /// All terms but the constant one.
    fn varying_terms(&self) -> impl Iterator<Item = &(Monomial, Int)> {
        self.terms.iter().filter(|(m, _)| *m != ONE)
    }
}
