//! Expressions as linear forms, with an interval for whatever is not linear.

use super::matrix::{INFINITE, Matrix, Signed};
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// Forms with more variables are bounded one variable at a time.
const PAIRED: usize = 4;

/// `Σ coefficient·x + rest`, with no zero coefficient.
#[derive(Clone)]
pub(super) struct Linear {
    pub terms: Vec<(Var, Int)>,
    pub rest: Interval,
}

impl Linear {
    fn constant(rest: Interval) -> Linear {
        Linear { terms: Vec::new(), rest }
    }

    pub fn signed(a: Signed) -> Linear {
        Linear {
            terms: vec![(a / 2, if a.is_multiple_of(2) { 1 } else { -1 }.into())],
            rest: Intervals.eta(&Int::ZERO),
        }
    }

    /// `self + factor·other`.
    pub fn plus(&self, factor: &Int, other: &Linear) -> Linear {
        let mut terms = self.terms.clone();
        for (x, coefficient) in &other.terms {
            match terms.iter_mut().find(|term| term.0 == *x) {
                Some(term) => term.1 = &term.1 + &(factor * coefficient),
                None => terms.push((*x, factor * coefficient)),
            }
        }
        terms.retain(|term| !term.1.is_zero());
        Linear {
            terms,
            rest: Intervals.binary(
                Binary::Add,
                &self.rest,
                &Intervals.binary(Binary::Mul, &Intervals.eta(factor), &other.rest),
            ),
        }
    }

    pub fn scaled(&self, factor: &Int) -> Linear {
        Linear::constant(Intervals.eta(&Int::ZERO)).plus(factor, self)
    }

    /// The form of `e`. `divides` hears of each division whose divisor may be zero.
    pub fn of(matrix: &Matrix, expr: &Expr, e: NodeId, mut divides: impl FnMut(NodeId)) -> Linear {
        let (one, minus) = (Linear::constant(Intervals.eta(&Int::ONE)), Int::from(-1));
        let mut stack: Vec<Linear> = Vec::new();
        for at in expr.subtree(e) {
            let mut operand = || stack.pop().expect("operands come first");
            let form = match &expr.nodes()[at] {
                Node::Num(n) => Linear::constant(Intervals.eta(n)),
                Node::Var(x) => Linear::signed(2 * x),
                Node::Rand(lo, hi) => {
                    Linear::constant(Intervals.alpha(&IntSet::interval(lo.clone(), hi.clone())))
                }
                Node::Set(set) => Linear::constant(Intervals.alpha(set)),
                Node::Unary(Unary::Neg, _) => operand().scaled(&minus),
                Node::Unary(Unary::Plus, _) => operand(),
                Node::Unary(op, _) => {
                    operand().plus(if *op == Unary::Suc { &Int::ONE } else { &minus }, &one)
                }
                Node::Binary(op, ..) => {
                    let (b, a) = (operand(), operand());
                    if op.divides()
                        && !Intervals.is_bottom(&a.rest)
                        && Intervals.in_gamma(&Int::ZERO, &b.range(matrix))
                    {
                        divides(at);
                    }
                    a.combined(*op, &b, matrix)
                }
            };
            stack.push(form);
        }
        stack.swap_remove(0)
    }

    fn combined(&self, op: Binary, other: &Linear, matrix: &Matrix) -> Linear {
        if matches!(op, Binary::Add | Binary::Sub) {
            return self.plus(&if op == Binary::Add { 1 } else { -1 }.into(), other);
        }
        let (a, b) = (self.range(matrix), other.range(matrix));
        let is_short = |form: &Linear| form.terms.iter().all(|term| term.1.bits() < 64);
        let only = |range: &Interval| {
            range
                .lo()
                .finite()
                .filter(|n| range.lo() == range.hi() && n.bits() < 64 && op == Binary::Mul)
                .cloned()
        };
        match (only(&a), only(&b)) {
            (Some(k), _) if is_short(other) => other.scaled(&k),
            (_, Some(k)) if is_short(self) => self.scaled(&k),
            _ => Linear::constant(Intervals.binary(op, &a, &b)),
        }
    }

    pub fn range(&self, matrix: &Matrix) -> Interval {
        Interval::new(-&self.scaled(&(-1).into()).upper(matrix), self.upper(matrix))
    }

    /// An upper bound; −∞ if the form has no value.
    pub fn upper(&self, matrix: &Matrix) -> Bound {
        let terms: Vec<(Signed, Int)> =
            self.terms.iter().map(|(x, c)| (2 * x + usize::from(c.sign().is_lt()), c.abs())).collect();
        if Intervals.is_bottom(&self.rest) { Bound::NegInf } else { &most(matrix, &terms) + self.rest.hi() }
    }
}

/// Bounds a sum with positive coefficients. Its first term is bounded alone, or together with any one other.
fn most(matrix: &Matrix, terms: &[(Signed, Int)]) -> Bound {
    let Some(((a, c), others)) = terms.split_first() else { return 0.into() };
    let times =
        |k: &Int, entry: i64| if entry == INFINITE { Bound::PosInf } else { Bound::At(k * &entry.into()) };
    let doubled = matrix.get(*a, *a);
    let mut best =
        &times(c, if doubled == INFINITE { INFINITE } else { doubled >> 1 }) + &most(matrix, others);
    for at in 1..if terms.len() <= PAIRED { terms.len() } else { 0 } {
        let (shared, mut left) = (c.min(&terms[at].1), terms.to_vec());
        (left[0].1, left[at].1) = (c - shared, &terms[at].1 - shared);
        left.retain(|term| !term.1.is_zero());
        if matrix.get(*a, terms[at].0) != INFINITE {
            best = best.min(&times(shared, matrix.get(*a, terms[at].0)) + &most(matrix, &left));
        }
    }
    best
}
