//! Polynomials with integer coefficients, in any number of symbols.

use crate::language::Int;
use crate::language::sort::Sort;

/// An unknown integer.
pub(super) type Symbol = usize;

/// A product of symbols, in increasing order. The empty one is 1.
pub(super) type Monomial = Vec<Symbol>;

/// Past these, a polynomial is too large to work with.
const MOST_TERMS: usize = 40;
const MOST_DEGREE: usize = 6;
const MOST_BITS: usize = 512;

/// Terms with nonzero coefficients, in increasing order of monomial. Equal polynomials are written alike.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Polynomial {
    terms: Vec<(Monomial, Int)>,
}

impl Polynomial {
    pub fn of(mut terms: Vec<(Monomial, Int)>) -> Polynomial {
        terms.order_by(|(a, _), (b, _)| a.cmp(b));
        let mut sums: Vec<(Monomial, Int)> = Vec::new();
        for (monomial, coefficient) in terms {
            match sums.last_mut() {
                Some((last, sum)) if *last == monomial => *sum = &*sum + &coefficient,
                _ => sums.push((monomial, coefficient)),
            }
        }
        sums.retain(|(_, sum)| !sum.is_zero());
        Polynomial { terms: sums }
    }

    pub fn constant(n: &Int) -> Polynomial {
        Polynomial::of(vec![(Vec::new(), n.clone())])
    }

    pub fn symbol(x: Symbol) -> Polynomial {
        Polynomial { terms: vec![(vec![x], Int::ONE)] }
    }

    /// All terms but the constant one.
    pub fn varying(&self) -> &[(Monomial, Int)] {
        let has_constant = self.terms.first().is_some_and(|(monomial, _)| monomial.is_empty());
        &self.terms[usize::from(has_constant)..]
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.terms.iter().flat_map(|(monomial, _)| monomial).copied()
    }

    pub fn coefficient(&self, wanted: &[Symbol]) -> Int {
        self.terms.iter().find(|(monomial, _)| monomial == wanted).map_or(Int::ZERO, |(_, c)| c.clone())
    }

    pub fn is_linear(&self) -> bool {
        self.terms.iter().all(|(monomial, _)| monomial.len() <= 1)
    }

    pub fn is_small(&self) -> bool {
        let is_small =
            |(monomial, c): &(Monomial, Int)| monomial.len() <= MOST_DEGREE && c.bits() <= MOST_BITS;
        self.terms.len() <= MOST_TERMS && self.terms.iter().all(is_small)
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        Polynomial::of([&self.terms[..], &other.terms[..]].concat())
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        self.plus(&other.negated())
    }

    pub fn negated(&self) -> Polynomial {
        self.map(|c| -c)
    }

    /// `self - 1`.
    pub fn less_one(&self) -> Polynomial {
        self.minus(&Polynomial::constant(&Int::ONE))
    }

    /// With every coefficient changed.
    pub fn map(&self, change: impl Fn(&Int) -> Int) -> Polynomial {
        Polynomial::of(self.terms.iter().map(|(monomial, c)| (monomial.clone(), change(c))).collect())
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let mut terms = Vec::new();
        for (m, c) in &self.terms {
            for (n, d) in &other.terms {
                let mut monomial = [&m[..], &n[..]].concat();
                monomial.order_by(Symbol::cmp);
                terms.push((monomial, c * d));
            }
        }
        Polynomial::of(terms)
    }

    /// `self[x ↦ value]`, unless that is too large.
    pub fn substituted(&self, x: Symbol, value: &Polynomial) -> Option<Polynomial> {
        let mut terms = Vec::new();
        for (monomial, c) in &self.terms {
            let others: Monomial = monomial.iter().copied().filter(|&y| y != x).collect();
            let exponent = monomial.len() - others.len();
            let mut term = Polynomial { terms: vec![(others, c.clone())] };
            for _ in 0..exponent {
                term = Some(term.times(value)).filter(Polynomial::is_small)?;
            }
            terms.extend(term.terms);
        }
        Some(Polynomial::of(terms)).filter(Polynomial::is_small)
    }

    /// Its value, given that of each monomial but the empty one.
    pub fn value(&self, of_monomial: impl Fn(&Monomial) -> Int) -> Int {
        let term = |(monomial, c): &(Monomial, Int)| c * &of_monomial(monomial);
        self.varying().iter().fold(self.coefficient(&[]), |sum, next| &sum + &term(next))
    }
}
