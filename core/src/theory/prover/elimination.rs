//! Whether some equations and inequalities have a solution in the integers.
//!
//! Equations are solved and substituted. Then Fourier and Motzkin's method eliminates one monomial at a time
//! from the inequalities, as if each were an unknown of its own, and rounds every bound to an integer.
//! Each step keeps all solutions, so a contradiction is a proof. A solution counts only once it is checked.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::polynomial::{Monomial, Polynomial, Symbol};
use crate::language::sort::Sort;
use crate::language::{Int, limits};

/// Elimination can square the number of inequalities. Any more than this are dropped, which is sound.
const MOST_INEQUALITIES: usize = 300;

/// The operations on polynomials that all the questions about one text may take.
const WORK: usize = 400_000;

#[derive(Clone, PartialEq)]
pub(super) enum Fact {
    Zero(Polynomial),
    NotNegative(Polynomial),
}

impl Fact {
    pub fn polynomial(&self) -> &Polynomial {
        let (Fact::Zero(p) | Fact::NotNegative(p)) = self;
        p
    }
}

#[derive(Default)]
pub(super) struct Work(Cell<usize>);

impl Work {
    pub fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_add(steps));
    }

    pub fn is_exhausted(&self) -> bool {
        self.0.get() > WORK
    }
}

/// A value for each symbol. Those that are left out are 0.
#[derive(Default)]
pub(super) struct Solution(FxHashMap<Symbol, Int>);

impl Solution {
    pub fn value(&self, p: &Polynomial) -> Int {
        let of_symbol = |x: &Symbol| self.0.get(x).cloned().unwrap_or_default();
        p.value(|monomial| monomial.iter().fold(Int::ONE, |product, x| &product * &of_symbol(x)))
    }

    fn satisfies(&self, fact: &Fact) -> bool {
        match fact {
            Fact::Zero(p) => self.value(p).is_zero(),
            Fact::NotNegative(p) => self.value(p).sign().is_ge(),
        }
    }
}

struct Contradiction;

/// Whether it is proved that the facts have no solution.
pub(super) fn is_contradictory(facts: &[&Fact], work: &Work) -> bool {
    Elimination::of(facts, work).is_err()
}

/// A solution near zero, if one is found.
pub(super) fn solution(facts: &[&Fact], work: &Work) -> Option<Solution> {
    let solution = Elimination::of(facts, work).ok()?.guess();
    facts.iter().all(|fact| solution.satisfies(fact)).then_some(solution)
}

struct Elimination<'w> {
    work: &'w Work,
    /// Each is `= 0`.
    equations: Vec<Polynomial>,
    /// Each is `≥ 0`.
    inequalities: Vec<Polynomial>,
    /// Each symbol that was replaced, and by what. That may hold the symbol again, with a new meaning.
    substitutions: Vec<(Symbol, Polynomial)>,
    /// Each monomial that was eliminated, with the inequalities that held it.
    eliminated: Vec<(Monomial, Vec<Polynomial>)>,
}

/// The greatest common divisor of the coefficients, but for the constant. It is 0 if there are none.
fn content(p: &Polynomial) -> Int {
    p.varying().iter().fold(Int::ZERO, |gcd, (_, c)| gcd.gcd(c))
}

impl<'w> Elimination<'w> {
    fn of(facts: &[&Fact], work: &'w Work) -> Result<Elimination<'w>, Contradiction> {
        let (equations, inequalities, substitutions, eliminated) = Default::default();
        let mut this = Elimination { work, equations, inequalities, substitutions, eliminated };
        for fact in facts {
            match fact {
                Fact::Zero(p) => this.equations.push(p.clone()),
                Fact::NotNegative(p) => this.inequalities.push(p.clone()),
            }
        }
        this.solve_equations()?;
        this.tighten()?;
        this.find_equations();
        this.solve_equations()?;
        this.add_products();
        this.tighten()?;
        while !work.is_exhausted()
            && let Some(monomial) = this.cheapest_monomial()
        {
            this.eliminate(monomial);
            this.tighten()?;
        }
        Ok(this)
    }

    fn solve_equations(&mut self) -> Result<(), Contradiction> {
        while !self.work.is_exhausted()
            && let Some(p) = self.equations.pop()
        {
            let divisor = content(&p);
            let constant = p.coefficient(&[]);
            if divisor.is_zero() && constant.is_zero() {
                continue;
            }
            if divisor.is_zero() || !constant.modulo(&divisor).is_zero() {
                return Err(Contradiction);
            }
            self.solve_equation(p.map(|c| c.floor_quotient(&divisor)));
        }
        Ok(())
    }

    /// With `a·x + rest = 0`, puts `x - ⌊rest / a⌋` for `x`. That is Euclid's algorithm on the coefficients,
    /// and it ends when `a` is 1 and `x` can be replaced outright.
    fn solve_equation(&mut self, p: Polynomial) {
        let stands_alone = |x: Symbol| p.symbols().filter(|&y| y == x).count() == 1;
        let linear =
            p.varying().iter().filter(|(monomial, _)| matches!(monomial[..], [x] if stands_alone(x)));
        let least = linear.min_by_key(|(_, a)| a.abs()).filter(|(_, a)| a.abs() == Int::ONE || p.is_linear());
        let Some((monomial, a)) = least else {
            self.inequalities.extend([p.negated(), p]);
            return;
        };
        let (x, size) = (monomial[0], a.abs());
        let p = if a.sign().is_lt() { p.negated() } else { p.clone() };
        let multiples = p.map(|c| c.floor_quotient(&size)).minus(&Polynomial::symbol(x));
        if size == Int::ONE {
            self.substitute(x, multiples.negated());
        } else {
            self.equations.push(p);
            self.substitute(x, Polynomial::symbol(x).minus(&multiples));
        }
    }

    /// A fact that becomes too large is dropped.
    fn substitute(&mut self, x: Symbol, value: Polynomial) {
        let replaced =
            |p: Polynomial| if p.symbols().any(|y| y == x) { p.substituted(x, &value) } else { Some(p) };
        for facts in [&mut self.equations, &mut self.inequalities] {
            self.work.spend(facts.len() + 1);
            *facts = std::mem::take(facts).into_iter().filter_map(replaced).collect();
        }
        self.substitutions.push((x, value));
    }

    /// Rounds each inequality, so that `2·x ≥ 1` is `x ≥ 1`. Of those that differ only in the constant,
    /// keeps the strongest.
    fn tighten(&mut self) -> Result<(), Contradiction> {
        self.work.spend(self.inequalities.len());
        let mut tight = Vec::new();
        for p in std::mem::take(&mut self.inequalities) {
            let divisor = content(&p);
            if divisor == Int::ONE {
                tight.push(p);
            } else if !divisor.is_zero() {
                tight.push(p.map(|c| c.floor_quotient(&divisor)));
            } else if p.coefficient(&[]).sign().is_lt() {
                return Err(Contradiction);
            }
        }
        tight.order_by(|p, q| {
            p.varying().cmp(q.varying()).then_with(|| p.coefficient(&[]).cmp(&q.coefficient(&[])))
        });
        tight.dedup_by(|weaker, stronger| weaker.varying() == stronger.varying());
        tight.truncate(MOST_INEQUALITIES);
        self.inequalities = tight;
        Ok(())
    }

    /// `p ≥ 0` and `-p ≥ 0` are an equation, which says more about remainders than they do.
    fn find_equations(&mut self) {
        for p in self.inequalities.iter().filter(|p| p.is_linear()) {
            let opposite = p.negated();
            if *p < opposite && self.inequalities.contains(&opposite) {
                self.equations.push(p.clone());
            }
        }
    }

    /// Tells elimination a little about multiplication: a square is not negative, and nor is the product of
    /// two facts. Only those are added that have no new monomial.
    fn add_products(&mut self) {
        let monomials = self.monomials();
        if monomials.iter().all(|monomial| monomial.len() == 1) {
            return;
        }
        let is_known = |(monomial, _): &(Monomial, Int)| monomial.len() == 1 || monomials.contains(monomial);
        let is_square =
            |monomial: &&Monomial| monomial.chunks(2).all(|pair| matches!(pair, [x, y] if x == y));
        let squares = monomials.iter().filter(is_square);
        let mut products: Vec<Polynomial> =
            squares.map(|m| Polynomial::of(vec![(m.clone(), Int::ONE)])).collect();
        let linear: Vec<&Polynomial> = self.inequalities.iter().filter(|p| p.is_linear()).collect();
        for (i, p) in linear.iter().enumerate().take_while(|_| !self.work.is_exhausted()) {
            self.work.spend(i + 1);
            let with_earlier = linear[..=i].iter().map(|q| p.times(q));
            products.extend(with_earlier.filter(|product| product.varying().iter().all(is_known)));
        }
        self.inequalities.extend(products);
    }

    fn monomials(&self) -> Vec<Monomial> {
        let terms = self.inequalities.iter().flat_map(Polynomial::varying);
        terms.map(|(monomial, _)| monomial.clone()).collect::<Vec<Monomial>>().into_set()
    }

    /// The one whose elimination makes the fewest new inequalities.
    fn cheapest_monomial(&self) -> Option<Monomial> {
        let mut bounds: FxHashMap<&Monomial, [usize; 2]> = FxHashMap::default();
        for (monomial, c) in self.inequalities.iter().flat_map(Polynomial::varying) {
            bounds.entry(monomial).or_default()[usize::from(c.sign().is_lt())] += 1;
        }
        let cheapest = bounds.into_iter().min_by_key(|&(monomial, [lower, upper])| (lower * upper, monomial));
        cheapest.map(|(monomial, _)| monomial.clone())
    }

    /// Says of each lower bound on the monomial that it is below each upper bound.
    fn eliminate(&mut self, monomial: Monomial) {
        let coefficient = |p: &Polynomial| p.coefficient(&monomial);
        let bounds: Vec<Polynomial> =
            self.inequalities.extract_if(.., |p| !coefficient(p).is_zero()).collect();
        for lower in bounds.iter().filter(|p| coefficient(p).sign().is_gt()) {
            for upper in bounds.iter().filter(|p| coefficient(p).sign().is_lt()) {
                let (a, b) = (coefficient(lower), coefficient(upper).abs());
                let sum = lower.map(|c| c * &b).plus(&upper.map(|c| c * &a));
                self.work.spend(3);
                self.inequalities.extend(Some(sum).filter(Polynomial::is_small));
            }
        }
        self.eliminated.push((monomial, bounds));
    }

    /// Undoes the steps, last first, and gives each monomial the value nearest to zero that its bounds allow.
    fn guess(self) -> Solution {
        let mut values: FxHashMap<Monomial, Int> = FxHashMap::default();
        for (monomial, bounds) in self.eliminated.into_iter().rev() {
            let mut value = Int::ZERO;
            for p in bounds {
                // `a·value + rest ≥ 0`
                let a = p.coefficient(&monomial);
                let rest = p.value(|other| values.get(other).cloned().unwrap_or_default());
                let limit = rest.floor_quotient(&a.abs());
                value = if a.sign().is_gt() { value.max(-&limit) } else { value.min(limit) };
            }
            values.insert(monomial, value);
        }
        let symbols = values.into_iter().filter(|(monomial, _)| monomial.len() == 1);
        let mut solution = Solution(symbols.map(|(monomial, value)| (monomial[0], value)).collect());
        for (x, p) in self.substitutions.into_iter().rev() {
            let value = solution.value(&p);
            if value.bits() > limits::INT_BITS {
                break;
            }
            solution.0.insert(x, value);
        }
        solution
    }
}
