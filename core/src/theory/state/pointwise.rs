//! The paper's `env♯` as a program's state: one abstract value for each variable, in any value domain.

use super::shared::Shared;
use super::{Invariant, State};
use crate::language::syntax::{Comparison, Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain, backward};
use crate::theory::galois::{Classical, Lattice, Poset};
use crate::theory::interpreter::{induct, zero_divisors};

#[derive(Clone)]
pub(crate) struct Pointwise {
    domain: AnyDomain,
    /// `None` is ⊥. Otherwise no entry is.
    values: Option<Shared<AnyElem>>,
}

impl Pointwise {
    pub fn top(domain: &AnyDomain, variables: usize) -> Pointwise {
        Pointwise { domain: domain.clone(), values: Some(Shared::filled(&domain.top(), variables)) }
    }

    fn with(&self, x: Var, value: AnyElem) -> Pointwise {
        let mut values = self.values.clone().filter(|_| !self.domain.is_bottom(&value));
        values.iter_mut().for_each(|values| values.set(x, value.clone()));
        Pointwise { domain: self.domain.clone(), values }
    }

    fn merge(&self, other: &Pointwise, combine: impl Fn(&AnyElem, &AnyElem) -> AnyElem) -> Pointwise {
        let values = match (&self.values, &other.values) {
            (Some(a), Some(b)) => Some(a.merge(b, &combine)),
            (a, b) => a.clone().or(b.clone()),
        };
        Pointwise { domain: self.domain.clone(), values }
    }

    fn forward(&self, expr: &Expr, e: NodeId) -> Vec<AnyElem> {
        induct(&self.domain, expr, e, |x| self.value(x))
    }

    /// Pushes what `e` must be down to its variables. `results` are the forward ones.
    fn refine(mut self, expr: &Expr, e: NodeId, mut results: Vec<AnyElem>, required: AnyElem) -> Pointwise {
        let (domain, first) = (self.domain.clone(), *expr.subtree(e).start());
        results[e - first] = required;
        for at in expr.subtree(e).rev() {
            let result = results[at - first].clone();
            match expr.nodes()[at] {
                _ if domain.is_bottom(&result) => return self.emptied(),
                Node::Var(x) => self = self.with(x, domain.meet(&self.value(x), &result)),
                Node::Unary(op, a) => {
                    results[a - first] = backward::unary(&domain, op, &results[a - first], &result)
                }
                Node::Binary(op, a, b) => {
                    [results[a - first], results[b - first]] =
                        backward::binary(&domain, op, &results[a - first], &results[b - first], &result);
                }
                _ => {}
            }
        }
        self
    }
}

impl Invariant for Pointwise {
    fn is_bottom(&self) -> bool {
        self.values.is_none()
    }

    fn value(&self, x: Var) -> AnyElem {
        self.values.as_ref().map_or_else(|| self.domain.bottom(), |values| values.get(x).clone())
    }

    fn gamma(&self, x: Var) -> IntSet {
        self.domain.gamma(&self.value(x))
    }
}

impl State for Pointwise {
    fn emptied(&self) -> Pointwise {
        Pointwise { domain: self.domain.clone(), values: None }
    }

    fn leq(&self, other: &Pointwise) -> bool {
        self.values
            .as_ref()
            .is_none_or(|a| other.values.as_ref().is_some_and(|b| a.all(b, &|a, b| self.domain.leq(a, b))))
    }

    fn join(&self, other: &Pointwise) -> Pointwise {
        self.merge(other, |a, b| self.domain.join(a, b))
    }

    fn meet(&self, other: &Pointwise) -> Pointwise {
        let overlap = |a: &AnyElem, b: &AnyElem| !self.domain.is_bottom(&self.domain.meet(a, b));
        match (&self.values, &other.values) {
            (Some(a), Some(b)) if a.all(b, &overlap) => self.merge(other, |a, b| self.domain.meet(a, b)),
            _ => self.emptied(),
        }
    }

    fn widen(&self, other: &Pointwise, thresholds: &[Int]) -> Pointwise {
        self.merge(other, |a, b| self.domain.widen(a, b, thresholds))
    }

    fn narrow(&self, other: &Pointwise) -> Pointwise {
        if other.is_bottom() { other.clone() } else { self.merge(other, |a, b| self.domain.narrow(a, b)) }
    }

    fn choose(&self, x: Var, values: &IntSet) -> Pointwise {
        self.with(x, self.domain.alpha(values))
    }

    fn restrict(&self, x: Var, values: &IntSet) -> Pointwise {
        self.choose(x, &self.gamma(x).intersection(values))
    }

    fn assign(&self, x: Var, expr: &Expr, e: NodeId) -> Pointwise {
        self.with(x, self.forward(expr, e).swap_remove(expr.size(e) - 1))
    }

    fn filter(&self, op: Comparison, expr: &Expr, a: NodeId, b: NodeId) -> Pointwise {
        let (left, right) = (self.forward(expr, a), self.forward(expr, b));
        let (x, y) = (&left[left.len() - 1], &right[right.len() - 1]);
        let (x, y) = (
            backward::comparison(&self.domain, op, x, y),
            backward::comparison(&self.domain, op.flipped(), y, x),
        );
        self.clone().refine(expr, a, left, x).refine(expr, b, right, y)
    }

    fn zero_divisors(&self, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        zero_divisors(&self.domain, expr, e, &self.forward(expr, e)).collect()
    }

    fn cost(&self) -> usize {
        1
    }
}
