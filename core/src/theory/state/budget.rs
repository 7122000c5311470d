//! Bounds the work of an analysis. Running out costs precision, and never soundness.
//!
//! Past [`limits::ABSTRACT_STEPS`], loops stop iterating and cases are no longer kept apart, so what is left
//! of the program is interpreted just once. If even that takes as many steps again, every command gives ⊤.

use std::cell::Cell;
use std::rc::Rc;

use super::{StateDomain, same_lattice_as_inner};
use crate::language::syntax::{Comparison, Expr, Node, NodeId, Var};
use crate::language::{IntSet, limits};
use crate::theory::fixpoint::{Observer, Step, StepKind};

/// An operation counts once, and once more for every so many nodes of its expression. A node is cheaper than
/// the operation's own work on the state.
const NODES_PER_STEP: usize = 4;

pub(crate) struct Budget {
    steps: usize,
    spent: Cell<usize>,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::of(limits::ABSTRACT_STEPS)
    }
}

impl Budget {
    pub fn of(steps: usize) -> Budget {
        Budget { steps, spent: Cell::new(0) }
    }

    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    pub fn is_over(&self) -> bool {
        self.spent.get() > self.steps
    }

    /// Whether so many more steps stay within twice the budget.
    fn has_reserve_for(&self, steps: usize) -> bool {
        self.spent.get() + steps <= 2 * self.steps
    }

    pub fn spend(&self, steps: usize) {
        self.spent.set(self.spent.get() + steps);
    }
}

/// The solver's steps count too, and it stops when the budget is over.
impl<D: StateDomain> Observer<D> for Budget {
    fn observe(&self, domain: &D, step: &Step<D::Elem>) {
        let operation = step.values.iter().map(|s| domain.cost(s)).fold(1, usize::max);
        self.spend(match step.kind {
            StepKind::Flow if step.is_partial => 0,
            // The operation that gave the value has been counted.
            StepKind::Flow | StepKind::Unroll => 1,
            StepKind::GiveUp { forgotten } => (1 + forgotten) * operation,
            _ => step.values.len() * operation,
        });
    }

    fn wants_to_stop(&self) -> bool {
        self.is_over()
    }
}

/// A domain whose assignments and comparisons are paid for from a budget. Those that can't be give ⊤.
pub(crate) struct Budgeted<D> {
    pub inner: D,
    pub budget: Rc<Budget>,
}

same_lattice_as_inner!(Budgeted);

impl<D: StateDomain> Budgeted<D> {
    fn steps_for(&self, s: &D::Elem, expr: &Expr, e: NodeId) -> usize {
        self.inner.cost(s) * (1 + expr.size(e) / NODES_PER_STEP)
    }

    fn pay_for(&self, s: &D::Elem, steps: usize, operation: impl FnOnce() -> D::Elem) -> D::Elem {
        let is_affordable = self.budget.has_reserve_for(steps) || self.inner.is_bottom(s);
        let result = if is_affordable { operation() } else { self.inner.top() };
        self.budget.spend(steps + self.inner.take_extra_steps());
        result
    }
}

impl<D: StateDomain> StateDomain for Budgeted<D> {
    fn choose(&self, s: &D::Elem, x: Var, values: &IntSet) -> D::Elem {
        self.inner.choose(s, x, values)
    }

    fn assign(&self, s: &D::Elem, x: Var, expr: &Expr, e: NodeId) -> D::Elem {
        self.pay_for(s, self.steps_for(s, expr, e), || self.inner.assign(s, x, expr, e))
    }

    fn filter(&self, s: &D::Elem, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> D::Elem {
        let steps = self.steps_for(s, expr, e1) + self.steps_for(s, expr, e2);
        self.pay_for(s, steps, || self.inner.filter(s, op, expr, e1, e2))
    }

    /// It is paid for with the assignment or comparison that follows.
    /// Without steps, every division is listed.
    fn zero_divisors(&self, s: &D::Elem, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let is_division = |id: &NodeId| matches!(expr.nodes()[*id], Node::Binary(op, ..) if op.divides());
        let divisions: Vec<NodeId> = expr.subtree(e).filter(is_division).collect();
        if divisions.is_empty() || !self.budget.has_reserve_for(self.steps_for(s, expr, e)) {
            return divisions;
        }
        self.inner.zero_divisors(s, expr, e)
    }

    fn cost(&self, s: &D::Elem) -> usize {
        self.inner.cost(s)
    }
}
