//! The abstract side of a program: what an abstract state must offer, and the interpreter that is generic in it.

pub(crate) mod exact;
mod findings;
mod interpreter;
mod linear;
mod loops;
mod matrix;
mod octagon;
mod pointwise;
mod shared;

pub(crate) use findings::{Findings, interpret};
pub(crate) use interpreter::{Frame, Move};
pub(crate) use octagon::Octagon;
pub(crate) use pointwise::Pointwise;

use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::AnyElem;

/// An abstract set of environments, as reports read it.
pub(crate) trait Invariant {
    fn is_bottom(&self) -> bool;

    /// The abstract value of one variable.
    fn value(&self, x: Var) -> AnyElem;

    /// γ of that value.
    fn gamma(&self, x: Var) -> IntSet;

    /// Upper bounds on `x + y`, `x − y`, `−x + y` and `−x − y`, where they say more than the two values do.
    fn diagonals(&self, _x: Var, _y: Var) -> [Option<i64>; 4] {
        [None; 4]
    }
}

/// An abstract set of environments, as the interpreter computes with it. Every operation over-approximates.
pub(crate) trait State: Invariant + Clone + 'static {
    /// The empty set, over the same variables.
    fn emptied(&self) -> Self;
    fn leq(&self, other: &Self) -> bool;
    fn join(&self, other: &Self) -> Self;
    fn meet(&self, other: &Self) -> Self;
    fn widen(&self, other: &Self, thresholds: &[Int]) -> Self;

    /// `self Δ other`, for `other ⊑ self`.
    fn narrow(&self, other: &Self) -> Self;

    /// After `x` takes any value of the set.
    fn choose(&self, x: Var, values: &IntSet) -> Self;

    /// The part in which `x` is in the set.
    fn restrict(&self, x: Var, values: &IntSet) -> Self;

    /// After `x = e`.
    fn assign(&self, x: Var, expr: &Expr, e: NodeId) -> Self;

    /// The part in which `a op b` can hold.
    fn filter(&self, op: Comparison, expr: &Expr, a: NodeId, b: NodeId) -> Self;

    /// The divisions in `e` whose divisor may be zero.
    fn zero_divisors(&self, expr: &Expr, e: NodeId) -> Vec<NodeId>;

    /// The steps that one operation counts for.
    fn cost(&self) -> usize;
}

/// For each variable, an interval that holds its value in every state that passes all the conditions.
pub(crate) fn bounds_where(
    conditions: &[&crate::language::syntax::Condition],
    expr: &Expr,
    variables: usize,
) -> impl Fn(Var) -> IntSet + use<> {
    use crate::language::syntax::Condition;
    use crate::theory::domain::{AnyDomain, Intervals};
    let mut bounds = Pointwise::top(&AnyDomain::new(Intervals), variables);
    let mut pending: Vec<&Condition> = conditions.iter().chain(conditions).rev().copied().collect();
    while let Some(condition) = pending.pop() {
        match condition {
            &Condition::Compare(op, a, b) => bounds = bounds.filter(op, expr, a, b),
            Condition::And(parts) => pending.extend(parts),
            _ => {}
        }
    }
    move |x| bounds.gamma(x)
}
