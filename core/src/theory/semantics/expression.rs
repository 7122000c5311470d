//! `ρ ⊢ e ↦ v` (Figures 2 and 4).

use super::Meter;
use crate::language::Int;
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};

/// `⟦u⟧ᵘ(v)`.
pub fn unary(op: Unary, v: &Int) -> Int {
    match op {
        Unary::Neg => -v,
        Unary::Plus => v.clone(),
        Unary::Suc => v + &Int::ONE,
        Unary::Pred => v - &Int::ONE,
    }
}

/// `⟦b⟧ᵇ(v₁, v₂)`, which is partial: a zero divisor gives no value.
pub fn binary(op: Binary, v1: &Int, v2: &Int) -> Option<Int> {
    match op {
        Binary::Add => Some(v1 + v2),
        Binary::Sub => Some(v1 - v2),
        Binary::Mul => Some(v1 * v2),
        Binary::Div => v1.quotient(v2),
        Binary::Rem => v1.remainder(v2),
    }
}

/// How one run of an expression ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// With a value.
    Value(Int),
    /// With none: no rule of the semantics applies.
    Stuck,
    /// Unknown, because its integers grew past [`INT_BITS`](crate::limits::INT_BITS), or took too many steps.
    Dropped,
}
use Outcome::{Stuck, Value};

impl Outcome {
    /// The value, if there is one.
    #[inline]
    pub fn value(&self) -> Option<&Int> {
        match self {
            Value(v) => Some(v),
            _ => None,
        }
    }
}

/// One run of the subexpression `id` in the environment `rho`. `draw` says what each `rand` node gives.
///
/// A draw that is missing or out of its range leaves the run stuck.
///
/// ```
/// use alphagamma_core::concrete::{Outcome, run};
///
/// let expr = alphagamma_core::syntax::parse("x % 6").unwrap().expr;
/// assert_eq!(run(&expr, expr.root(), &[(-8).into()], |_| None), Outcome::Value((-2).into()));
/// ```
pub fn run(expr: &Expr, id: NodeId, rho: &[Int], mut draw: impl FnMut(NodeId) -> Option<Int>) -> Outcome {
    let leaf = |at: NodeId| match &expr.nodes()[at] {
        Node::Var(x) => Value(rho[*x].clone()),
        choice => draw(at).filter(|n| choice.can_give(n)).map_or(Stuck, Value),
    };
    Meter::default().trace(expr, id, leaf).pop().unwrap_or(Stuck)
}
