//! Octagons: conjunctions of `±x ± y ≤ c`, over the integers.

mod linear;
mod matrix;
mod transfer;

use std::rc::Rc;

use super::{Constraint, StateDomain, StateFacts};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Intervals};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Lattice, Poset};
use linear::Linear;
use matrix::{INFINITE, Matrix, Signed};

/// So many steps of the closure's inner loop count for one step of the budget, as they are single additions.
const CLOSURE_STEPS_PER_STEP: usize = 1500;

#[derive(Clone)]
pub(crate) struct Octagon {
    /// Tightly closed. `None` is ⊥.
    closed: Option<Rc<Matrix>>,
    /// What widening gave, before it was closed. The next widening must start from this: closing can bring
    /// back a bound that was just dropped, a little larger each time, for ever.
    widened: Option<Rc<Matrix>>,
}

impl Octagon {
    fn new(closed: Option<Matrix>) -> Octagon {
        Octagon { closed: closed.map(Rc::new), widened: None }
    }

    /// Applies a function from closed matrices to closed matrices or ⊥.
    fn map(&self, f: impl FnOnce(&Matrix) -> Option<Matrix>) -> Octagon {
        Octagon::new(self.closed.as_deref().and_then(f))
    }

    fn unclosed(&self) -> Option<&Matrix> {
        self.widened.as_deref().or(self.closed.as_deref())
    }
}

/// The domain whose elements are [`Octagon`]s.
#[derive(Clone)]
pub(crate) struct Octagons {
    intervals: AnyDomain,
    variables: usize,
}

impl Octagons {
    pub fn new(variables: usize) -> Octagons {
        Octagons { intervals: AnyDomain::new(Intervals), variables }
    }
}

impl Poset for Octagons {
    type Elem = Octagon;

    fn leq(&self, a: &Octagon, b: &Octagon) -> bool {
        match (&a.closed, b.unclosed()) {
            (None, _) => true,
            (_, None) => false,
            (Some(a), Some(b)) => a.is_within(b),
        }
    }
}

impl Lattice for Octagons {
    fn bottom(&self) -> Octagon {
        Octagon::new(None)
    }

    fn top(&self) -> Octagon {
        Octagon::new(Some(Matrix::top(self.variables)))
    }

    /// The larger of each bound. That of two closed matrices is closed.
    fn join(&self, a: &Octagon, b: &Octagon) -> Octagon {
        match (&a.closed, &b.closed) {
            (None, _) => b.clone(),
            (_, None) => a.clone(),
            (Some(a), Some(b)) => Octagon::new(Some(a.entrywise(b, i64::max))),
        }
    }

    fn meet(&self, a: &Octagon, b: &Octagon) -> Octagon {
        a.map(|a| a.entrywise(b.closed.as_ref()?, i64::min).closed())
    }
}

impl Widening for Octagons {
    fn widen(&self, a: &Octagon, b: &Octagon, thresholds: &[Int]) -> Octagon {
        let (Some(old), Some(new)) = (a.unclosed(), &b.closed) else {
            return self.join(a, b);
        };
        let widened = old.widened(new, thresholds);
        Octagon { closed: widened.clone().closed().map(Rc::new), widened: Some(Rc::new(widened)) }
    }

    /// Only an infinite bound is improved.
    fn narrow(&self, a: &Octagon, b: &Octagon) -> Octagon {
        b.map(|new| a.unclosed()?.entrywise(new, |old, new| if old == INFINITE { new } else { old }).closed())
    }
}

impl StateDomain for Octagons {
    fn choose(&self, s: &Octagon, x: Var, values: &IntSet) -> Octagon {
        s.map(|matrix| transfer::choose(matrix, x, &Intervals.alpha(values)))
    }

    fn assign(&self, s: &Octagon, x: Var, expr: &Expr, e: NodeId) -> Octagon {
        s.map(|matrix| transfer::assign(matrix, x, &Linear::of(matrix, expr, e, &mut Vec::new())))
    }

    fn filter(&self, s: &Octagon, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Octagon {
        if op == Comparison::Ne {
            let below = self.filter(s, Comparison::Lt, expr, e1, e2);
            let above = self.filter(s, Comparison::Gt, expr, e1, e2);
            return self.join(&below, &above);
        }
        let s = s.map(|matrix| transfer::compare(matrix, op, expr, e1, e2));
        if transfer::is_additive(expr, e1) && transfer::is_additive(expr, e2) {
            return s;
        }
        s.map(|matrix| transfer::compare_in_intervals(&self.intervals, matrix, op, expr, e1, e2))
    }

    fn zero_divisors(&self, s: &Octagon, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let mut divisions = Vec::new();
        if let Some(matrix) = &s.closed {
            Linear::of(matrix, expr, e, &mut divisions);
        }
        divisions
    }

    /// An assignment bounds a few forms for each variable, and closing takes the cube of the matrix's size.
    fn cost(&self, s: &Octagon) -> usize {
        let size = if s.closed.is_some() { 2 * self.variables } else { 0 };
        1 + size / 4 + size.pow(3) / CLOSURE_STEPS_PER_STEP
    }
}

impl StateFacts for Octagons {
    fn value_domain(&self) -> &AnyDomain {
        &self.intervals
    }

    fn value(&self, s: &Octagon, x: Var) -> AnyElem {
        match &s.closed {
            Some(matrix) => self.intervals.alpha(&transfer::values_of(matrix, x)),
            None => self.intervals.bottom(),
        }
    }

    fn constraints(&self, s: &Octagon, variables: &[Var]) -> Vec<Constraint> {
        let Some(matrix) = &s.closed else { return Vec::new() };
        let mut constraints = Vec::new();
        for (i, &x) in variables.iter().enumerate() {
            for &y in variables[i + 1..].iter().filter(|&&y| y != x) {
                let (plus, minus) = (Signed::plus, Signed::minus);
                let sums =
                    [(plus(x), minus(y)), (minus(x), plus(y)), (plus(x), plus(y)), (minus(x), minus(y))];
                constraints.extend(sums.into_iter().filter_map(|(a, b)| constraint_on_sum(matrix, a, b)));
            }
        }
        constraints
    }

    fn restrict(&self, s: &Octagon, x: Var, values: &IntSet) -> Octagon {
        s.map(|matrix| transfer::restrict(matrix, x, values))
    }
}

/// The bound on `a + b`, unless the bounds on `a` and on `b` imply it.
fn constraint_on_sum(matrix: &Matrix, a: Signed, b: Signed) -> Option<Constraint> {
    let bound = matrix.bound_on_sum(a, b);
    let implied = matrix.bound_on(a).saturating_add(matrix.bound_on(b));
    let is_implied = matrix.bound_on(a) != INFINITE && matrix.bound_on(b) != INFINITE && implied <= bound;
    (bound != INFINITE && !is_implied)
        .then(|| Constraint { terms: vec![a.term(), b.term()], bound: bound.into() })
}
