//! The abstract side of a program: what an abstract state must offer, and the interpreter that is generic in it.

pub(super) mod exact;
mod findings;
mod interpreter;
mod linear;
mod loops;
mod matrix;
mod octagon;
mod pointwise;
mod shared;

pub(super) use findings::{Findings, interpret};
pub(super) use interpreter::{Frame, Move};
pub(super) use octagon::Octagon;
pub(super) use pointwise::Pointwise;

use crate::domain::AnyElem;
use crate::syntax::{Comparison, Expr, NodeId, Var};
use crate::{Int, IntSet};

/// An abstract set of environments, as reports read it.
pub(super) trait Invariant {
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
pub(super) trait State: Invariant + Clone + 'static {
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
