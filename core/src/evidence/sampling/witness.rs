//! One run of an expression.

use crate::language::syntax::{Expr, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::semantics::{Outcome, run};

/// A run: the `ρ` of `ρ ⊢ e ↦ v`, and what each `rand` in `e` gave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Each variable's value.
    pub env: Vec<Int>,
    /// Each `rand` node with its draw, from left to right.
    pub draws: Vec<(NodeId, Int)>,
}

impl Witness {
    /// The outcome of the subexpression `id` in this run.
    pub(crate) fn outcome(&self, expr: &Expr, id: NodeId) -> Outcome {
        let draw = |leaf| self.draws.iter().find(|(at, _)| *at == leaf).map(|(_, value)| value.clone());
        run(expr, id, &self.env, draw)
    }
}

/// The member nearest to zero, which a witness gives to an input that doesn't matter. It is 0 for ∅.
pub(crate) fn simplest(set: &IntSet) -> Int {
    set.nearest(&Int::ZERO, 1).pop().unwrap_or_default()
}
