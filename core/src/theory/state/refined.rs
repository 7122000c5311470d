//! A state domain that solves each comparison once more, on sets of integers, after its own rules.
//!
//! Its own rules abstract the literals first: to `sign`, `x > 5` is `x > +`. On sets they stay exact.

use std::rc::Rc;

use super::{Budget, StateDomain, StateFacts, exact, same_lattice_as_inner};
use crate::language::IntSet;
use crate::language::syntax::{Comparison, Expr, NodeId, Var};

pub(crate) struct Refined<D> {
    pub inner: D,
    /// Without `option precise`, this is just the inner domain.
    pub is_on: bool,
    pub budget: Rc<Budget>,
}

same_lattice_as_inner!(Refined);

impl<D: StateFacts> StateDomain for Refined<D> {
    fn choose(&self, s: &D::Elem, x: Var, values: &IntSet) -> D::Elem {
        self.inner.choose(s, x, values)
    }

    fn assign(&self, s: &D::Elem, x: Var, expr: &Expr, e: NodeId) -> D::Elem {
        self.inner.assign(s, x, expr, e)
    }

    fn filter(&self, s: &D::Elem, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> D::Elem {
        let s = self.inner.filter(s, op, expr, e1, e2);
        if !self.is_on || self.budget.is_over() {
            return s;
        }
        let leaves = |id: NodeId| exact::leaf(&expr.nodes()[id], |x| self.inner.gamma(&s, x));
        match exact::filter(op, expr, [e1, e2], &leaves) {
            Some(left) => left.iter().fold(s, |s, (x, values)| self.inner.restrict(&s, *x, values)),
            None => self.inner.bottom(),
        }
    }

    fn zero_divisors(&self, s: &D::Elem, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let mut divisions = self.inner.zero_divisors(s, expr, e);
        if self.is_on && !divisions.is_empty() {
            let leaves = |id: NodeId| exact::leaf(&expr.nodes()[id], |x| self.inner.gamma(s, x));
            let confirmed = exact::zero_divisors(expr, e, &leaves);
            divisions.retain(|division| confirmed.binary_search(division).is_ok());
        }
        divisions
    }

    fn cost(&self, s: &D::Elem) -> usize {
        self.inner.cost(s)
    }

    fn take_extra_steps(&self) -> usize {
        self.inner.take_extra_steps()
    }
}
