//! Expressions as linear forms, with an interval for whatever is not linear, and their bounds in an octagon.

use super::matrix::{Entry, INFINITE, Matrix, Signed};
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Classical, Constructive, Lattice};
use crate::theory::state::Term;

/// A sum with more terms is bounded one variable at a time, because the ways to pair them up grow
/// factorially.
const PAIRED_TERMS: usize = 4;

/// A product is linear only while its factors fit a machine word. Otherwise coefficients could grow without
/// end, and the step budget doesn't count their size.
const FACTOR_BITS: usize = 64;

/// `Σ terms + rest`.
#[derive(Clone)]
pub(super) struct Linear {
    pub terms: Vec<Term>,
    pub rest: Interval,
}

impl Term {
    fn is_unit(&self) -> bool {
        matches!(self.coefficient.to_i64(), Some(1 | -1))
    }

    /// The variable, with the sign of its coefficient.
    pub(super) fn signed(&self) -> Signed {
        if self.coefficient.sign().is_lt() {
            Signed::minus(self.variable)
        } else {
            Signed::plus(self.variable)
        }
    }
}

impl Signed {
    pub fn term(self) -> Term {
        Term { coefficient: self.sign(), variable: self.variable() }
    }

    pub fn form(self) -> Linear {
        Linear { terms: vec![self.term()], rest: Intervals.eta(&Int::ZERO) }
    }
}

impl Linear {
    fn interval(rest: Interval) -> Linear {
        Linear { terms: Vec::new(), rest }
    }

    fn constant(n: &Int) -> Linear {
        Linear::interval(Intervals.eta(n))
    }

    /// `self + other`.
    pub fn plus(&self, other: &Linear) -> Linear {
        let mut terms = self.terms.clone();
        for added in &other.terms {
            match terms.iter_mut().find(|term| term.variable == added.variable) {
                Some(term) => term.coefficient = &term.coefficient + &added.coefficient,
                None => terms.push(added.clone()),
            }
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Linear { terms, rest: Intervals.binary(Binary::Add, &self.rest, &other.rest) }
    }

    pub fn minus(&self, other: &Linear) -> Linear {
        self.plus(&other.negated())
    }

    pub fn times(&self, factor: &Int) -> Linear {
        let rest = Intervals.binary(Binary::Mul, &Intervals.eta(factor), &self.rest);
        Linear { terms: self.terms_times(factor), rest }
    }

    pub fn negated(&self) -> Linear {
        Linear { terms: self.terms_times(&Int::from(-1)), rest: Intervals.unary(Unary::Neg, &self.rest) }
    }

    fn terms_times(&self, factor: &Int) -> Vec<Term> {
        let scale = |term: &Term| Term { coefficient: factor * &term.coefficient, variable: term.variable };
        if factor.is_zero() { Vec::new() } else { self.terms.iter().map(scale).collect() }
    }

    /// If it is `±y + c`: `±y` and `c`.
    pub fn as_copy(&self) -> Option<(Signed, &Int)> {
        let [term] = &self.terms[..] else { return None };
        let offset = self.rest.lo().finite().filter(|_| self.rest.lo() == self.rest.hi())?;
        term.is_unit().then(|| (term.signed(), offset))
    }

    pub fn has_no_value(&self) -> bool {
        Intervals.is_bottom(&self.rest)
    }

    /// The form of `e`. Each division whose divisor may be zero is added to `zero_divisors`.
    pub fn of(matrix: &Matrix, expr: &Expr, e: NodeId, zero_divisors: &mut Vec<NodeId>) -> Linear {
        let one = Linear::constant(&Int::ONE);
        let mut stack: Vec<Linear> = Vec::new();
        for id in expr.subtree(e) {
            let mut operand = || stack.pop().expect("operands come first");
            let form = match &expr.nodes()[id] {
                Node::Num(n) => Linear::constant(n),
                Node::Var(x) => Signed::plus(*x).form(),
                Node::Rand(lo, hi) => {
                    Linear::interval(Intervals.alpha(&IntSet::interval(lo.clone(), hi.clone())))
                }
                Node::Set(set) => Linear::interval(Intervals.alpha(set)),
                Node::Unary(Unary::Neg, _) => operand().negated(),
                Node::Unary(Unary::Plus, _) => operand(),
                Node::Unary(Unary::Suc, _) => operand().plus(&one),
                Node::Unary(Unary::Pred, _) => operand().minus(&one),
                Node::Binary(op, ..) => {
                    let right = operand();
                    let left = operand();
                    let has_zero = || Intervals.in_gamma(&Int::ZERO, &right.range(matrix));
                    if op.divides() && !left.has_no_value() && has_zero() {
                        zero_divisors.push(id);
                    }
                    left.combined(*op, &right, matrix)
                }
            };
            stack.push(form);
        }
        stack.swap_remove(0)
    }

    fn combined(&self, op: Binary, other: &Linear, matrix: &Matrix) -> Linear {
        match op {
            Binary::Add => return self.plus(other),
            Binary::Sub => return self.minus(other),
            Binary::Mul | Binary::Div | Binary::Rem => {}
        }
        let left = self.range(matrix);
        let right = other.range(matrix);
        if op == Binary::Mul
            && let Some(product) = other.times_known(&left).or_else(|| self.times_known(&right))
        {
            return product;
        }
        Linear::interval(Intervals.binary(op, &left, &right))
    }

    /// The product with a factor whose range is a single integer, which is linear.
    fn times_known(&self, range: &Interval) -> Option<Linear> {
        let factor = range.lo().finite()?;
        let is_small = |n: &Int| n.bits() < FACTOR_BITS;
        let are_small = is_small(factor) && self.terms.iter().all(|term| is_small(&term.coefficient));
        (range.lo() == range.hi() && are_small).then(|| self.times(factor))
    }

    pub fn range(&self, matrix: &Matrix) -> Interval {
        Interval::new(-&self.negated().upper_bound(matrix), self.upper_bound(matrix))
    }

    /// It is −∞ if the form has no value.
    pub fn upper_bound(&self, matrix: &Matrix) -> Bound {
        if self.has_no_value() {
            return Bound::NegInf;
        }
        if let [a, b] = &self.terms[..]
            && a.is_unit()
            && b.is_unit()
        {
            return &bound_on_pair(matrix, a.signed(), b.signed()) + self.rest.hi();
        }
        let multiple = |term: &Term| Multiple { times: term.coefficient.abs(), of: term.signed() };
        let multiples: Vec<Multiple> = self.terms.iter().map(multiple).collect();
        &bound_on_sum(matrix, &multiples) + self.rest.hi()
    }
}

/// A term whose sign has gone into the variable, so that `times` is positive.
#[derive(Clone)]
struct Multiple {
    times: Int,
    of: Signed,
}

/// The first term is bounded alone, or together with any one other: `3x + 2y` is `2(x + y) + x`.
fn bound_on_sum(matrix: &Matrix, terms: &[Multiple]) -> Bound {
    let Some((first, others)) = terms.split_first() else { return 0.into() };
    let mut best = &scaled(&first.times, matrix.bound_on(first.of)) + &bound_on_sum(matrix, others);
    if terms.len() > PAIRED_TERMS {
        return best;
    }
    for (i, partner) in terms.iter().enumerate().skip(1) {
        let pair_bound = matrix.bound_on_sum(first.of, partner.of);
        if pair_bound == INFINITE {
            continue;
        }
        let pairs = (&first.times).min(&partner.times);
        let mut unpaired = terms.to_vec();
        unpaired[0].times = &first.times - pairs;
        unpaired[i].times = &partner.times - pairs;
        unpaired.retain(|term| !term.times.is_zero());
        best = best.min(&scaled(pairs, pair_bound) + &bound_on_sum(matrix, &unpaired));
    }
    best
}

/// What [`bound_on_sum`] finds for `a + b`, which is what an assignment mostly asks, without any allocation.
fn bound_on_pair(matrix: &Matrix, a: Signed, b: Signed) -> Bound {
    let apart = match (matrix.bound_on(a), matrix.bound_on(b)) {
        (INFINITE, _) | (_, INFINITE) => INFINITE,
        (first, second) => first + second,
    };
    scaled(&Int::ONE, apart.min(matrix.bound_on_sum(a, b)))
}

fn scaled(times: &Int, bound: Entry) -> Bound {
    if bound == INFINITE { Bound::PosInf } else { Bound::At(times * &bound.into()) }
}
