//! Expressions as linear forms, with an interval for whatever is not linear. Every relational domain reads an
//! expression in this way.

use super::{Constraint, Term};
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId, Unary, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// A product is linear only while its factors fit a machine word. Otherwise coefficients could grow without
/// end, and the step budget doesn't count their size.
const FACTOR_BITS: usize = 64;

/// `Σ terms + rest`.
#[derive(Clone)]
pub(super) struct Linear {
    pub terms: Vec<Term>,
    pub rest: Interval,
}

/// The abstract state in which an expression is read.
pub(super) trait Ranges {
    /// Holds every value of the form.
    fn range(&self, form: &Linear) -> Interval;

    /// A form for a product, quotient or remainder that lies in `range`, if the state has a better one.
    fn nonlinear(&self, _op: Binary, _operands: [&Linear; 2], _range: &Interval) -> Option<Linear> {
        None
    }
}

impl Linear {
    pub fn interval(rest: Interval) -> Linear {
        Linear { terms: Vec::new(), rest }
    }

    pub fn constant(n: &Int) -> Linear {
        Linear::interval(Intervals.eta(n))
    }

    pub fn sum(terms: Vec<Term>) -> Linear {
        Linear { terms, rest: Intervals.eta(&Int::ZERO) }
    }

    pub fn variable(variable: Var) -> Linear {
        Linear::sum(vec![Term { coefficient: Int::ONE, variable }])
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

    /// Its constant term, if the rest is a single integer.
    pub fn offset(&self) -> Option<&Int> {
        only_member(&self.rest)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty() && self.offset().is_some_and(Int::is_zero)
    }

    pub fn has_no_value(&self) -> bool {
        Intervals.is_bottom(&self.rest)
    }

    /// What `self ≤ 0` says of the terms, unless the rest can make up for anything. It may have no term.
    pub fn at_most_zero(&self) -> Option<Constraint> {
        Some(Constraint { terms: self.terms.clone(), bound: self.rest.lo().finite().map(|lo| -lo)? })
    }

    /// Forms that are all at most zero where `self op 0`. Over the integers, `a < 0` is `a + 1 ≤ 0`.
    pub fn compared(&self, op: Comparison) -> Vec<Linear> {
        let one = Linear::constant(&Int::ONE);
        match op {
            Comparison::Lt => vec![self.plus(&one)],
            Comparison::Le => vec![self.clone()],
            Comparison::Gt => vec![one.minus(self)],
            Comparison::Ge => vec![self.negated()],
            Comparison::Eq => vec![self.clone(), self.negated()],
            Comparison::Ne => Vec::new(),
        }
    }

    /// The form of `e`.
    pub fn of(state: &dyn Ranges, expr: &Expr, e: NodeId) -> Linear {
        Linear::noting_divisions(state, expr, e, &mut Vec::new())
    }

    /// The form of `e₁ − e₂`.
    pub fn of_difference(state: &dyn Ranges, expr: &Expr, e1: NodeId, e2: NodeId) -> Linear {
        Linear::of(state, expr, e1).minus(&Linear::of(state, expr, e2))
    }

    /// The divisions in `e` whose divisors may be zero.
    pub fn zero_divisors(state: &dyn Ranges, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let mut divisions = Vec::new();
        Linear::noting_divisions(state, expr, e, &mut divisions);
        divisions
    }

    fn noting_divisions(
        state: &dyn Ranges,
        expr: &Expr,
        e: NodeId,
        zero_divisors: &mut Vec<NodeId>,
    ) -> Linear {
        let one = Linear::constant(&Int::ONE);
        let mut stack: Vec<Linear> = Vec::new();
        for id in expr.subtree(e) {
            let mut operand = || stack.pop().expect("operands come first");
            let form = match &expr.nodes()[id] {
                Node::Num(n) => Linear::constant(n),
                Node::Var(x) => Linear::variable(*x),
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
                    let has_zero = || Intervals.in_gamma(&Int::ZERO, &state.range(&right));
                    if op.divides() && !left.has_no_value() && has_zero() {
                        zero_divisors.push(id);
                    }
                    left.combined(*op, &right, state)
                }
            };
            stack.push(form);
        }
        stack.swap_remove(0)
    }

    fn combined(&self, op: Binary, other: &Linear, state: &dyn Ranges) -> Linear {
        match op {
            Binary::Add => return self.plus(other),
            Binary::Sub => return self.minus(other),
            Binary::Mul | Binary::Div | Binary::Rem => {}
        }
        let left = state.range(self);
        let right = state.range(other);
        if op == Binary::Mul
            && let Some(product) = other.times_known(&left).or_else(|| self.times_known(&right))
        {
            return product;
        }
        let range = Intervals.binary(op, &left, &right);
        state.nonlinear(op, [self, other], &range).unwrap_or(Linear::interval(range))
    }

    /// The product with a factor whose range is a single integer, which is linear.
    fn times_known(&self, range: &Interval) -> Option<Linear> {
        let factor = only_member(range)?;
        let is_small = |n: &Int| n.bits() < FACTOR_BITS;
        let are_small = is_small(factor) && self.terms.iter().all(|term| is_small(&term.coefficient));
        are_small.then(|| self.times(factor))
    }
}

pub(super) fn only_member(range: &Interval) -> Option<&Int> {
    range.lo().finite().filter(|_| range.lo() == range.hi())
}
