//! Zones and octagons: the domains that bound pairs of variables, in a matrix.
//!
//! | file | holds |
//! | --- | --- |
//! | `differences` | the matrix, and its shortest paths |
//! | `zone`, `octagon` | what its rows stand for in each domain, and the closure |
//! | `bounds`, `transfer` | the bounds of a linear form; assignments and comparisons |
//! | this one | the lattice, which is the same for both |

mod bounds;
mod differences;
mod octagon;
mod signed;
mod transfer;
mod zone;

use std::rc::Rc;

use super::linear::Linear;
use super::pointwise::filter_in_intervals;
use super::{Constraint, Representation, StateDomain, StateFacts};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Intervals};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Lattice, Poset};
use differences::{Differences, Entry, INFINITE};
use signed::Signed;

/// So many steps of the closure's inner loop count for one step of the budget, as they are single additions.
const CLOSURE_STEPS_PER_STEP: usize = 1500;

pub(crate) type Zones = Matrices<zone::Zone>;
pub(crate) type Octagons = Matrices<octagon::Octagon>;

/// A difference-bound matrix, read as bounds on variables and on their sums.
pub(crate) trait Matrix: Clone + 'static {
    fn top(variables: usize) -> Self;

    fn of(differences: Differences) -> Self;

    fn differences(&self) -> &Differences;

    fn variables(&self) -> usize;

    fn bound_on(&self, a: Signed) -> Entry;

    /// The bound on `a + b`.
    fn bound_on_sum(&self, a: Signed, b: Signed) -> Entry;

    /// Adds `a + b ≤ bound` if it can, and leaves the matrix unclosed. `b` may be `a`.
    fn constrain(&mut self, a: Signed, b: Signed, bound: Entry);

    /// Drops every constraint on `x`.
    fn forget(&mut self, x: Var);

    /// The exact and closed result of `x := y + offset`, if there is one. `y` may be `x`.
    fn with_copy(&self, x: Var, y: Signed, offset: Entry) -> Option<Self>;

    /// The entry at which widening may stop in a row and a column, for a threshold.
    fn stop(i: usize, j: usize, threshold: &Int) -> Entry;

    /// Every entry as small as the others imply. It is `None` if no integer point is left.
    fn closed(self) -> Option<Self>;

    fn representation(&self, _variables: &[Var]) -> Option<Representation> {
        None
    }
}

/// A zone or an octagon.
#[derive(Clone)]
pub(crate) struct Shape<M> {
    /// `None` is ⊥.
    closed: Option<Rc<M>>,
    /// What widening gave, before it was closed. The next widening must start from this: closing can bring
    /// back a bound that was just dropped, a little larger each time, for ever.
    widened: Option<Rc<Differences>>,
}

impl<M: Matrix> Shape<M> {
    fn new(closed: Option<M>) -> Shape<M> {
        Shape { closed: closed.map(Rc::new), widened: None }
    }

    fn shared(closed: &Rc<M>) -> Shape<M> {
        Shape { closed: Some(closed.clone()), widened: None }
    }

    /// Applies a function from closed matrices to closed matrices or ⊥.
    fn map(&self, f: impl FnOnce(&M) -> Option<M>) -> Shape<M> {
        Shape::new(self.closed.as_deref().and_then(f))
    }

    fn differences(&self) -> Option<&Differences> {
        self.closed.as_deref().map(M::differences)
    }

    fn unclosed(&self) -> Option<&Differences> {
        self.widened.as_deref().or(self.differences())
    }
}

/// The domain whose elements are [`Shape`]s.
#[derive(Clone)]
pub(crate) struct Matrices<M> {
    intervals: AnyDomain,
    /// Made once, since every command gives it after the steps have run out.
    top: Rc<M>,
}

impl<M: Matrix> Matrices<M> {
    pub fn new(variables: usize) -> Matrices<M> {
        Matrices { intervals: AnyDomain::new(Intervals), top: Rc::new(M::top(variables)) }
    }
}

impl<M: Matrix> Poset for Matrices<M> {
    type Elem = Shape<M>;

    fn leq(&self, a: &Shape<M>, b: &Shape<M>) -> bool {
        match (a.differences(), b.unclosed()) {
            (None, _) => true,
            (_, None) => false,
            (Some(a), Some(b)) => a.is_within(b),
        }
    }
}

impl<M: Matrix> Lattice for Matrices<M> {
    fn bottom(&self) -> Shape<M> {
        Shape::new(None)
    }

    fn top(&self) -> Shape<M> {
        Shape::shared(&self.top)
    }

    /// The larger of each bound. That of two closed matrices is closed.
    fn join(&self, a: &Shape<M>, b: &Shape<M>) -> Shape<M> {
        match (&a.closed, &b.closed) {
            (None, _) => b.clone(),
            (_, None) => a.clone(),
            (Some(a), Some(b)) if Rc::ptr_eq(a, b) => Shape::shared(a),
            (Some(a), Some(b)) => {
                Shape::new(Some(M::of(a.differences().entrywise(b.differences(), i64::max))))
            }
        }
    }

    fn meet(&self, a: &Shape<M>, b: &Shape<M>) -> Shape<M> {
        a.map(|a| M::of(a.differences().entrywise(b.differences()?, i64::min)).closed())
    }
}

impl<M: Matrix> Widening for Matrices<M> {
    fn widen(&self, a: &Shape<M>, b: &Shape<M>, thresholds: &[Int]) -> Shape<M> {
        let (Some(old), Some(new)) = (a.unclosed(), b.differences()) else {
            return self.join(a, b);
        };
        let widened = old.widened(new, thresholds, M::stop);
        Shape { closed: M::of(widened.clone()).closed().map(Rc::new), widened: Some(Rc::new(widened)) }
    }

    /// Only an infinite bound is improved.
    fn narrow(&self, a: &Shape<M>, b: &Shape<M>) -> Shape<M> {
        let improved = |old: Entry, new: Entry| if old == INFINITE { new } else { old };
        b.map(|new| M::of(a.unclosed()?.entrywise(new.differences(), improved)).closed())
    }
}

impl<M: Matrix> StateDomain for Matrices<M> {
    fn choose(&self, s: &Shape<M>, x: Var, values: &IntSet) -> Shape<M> {
        s.map(|matrix| transfer::choose(matrix, x, &Intervals.alpha(values)))
    }

    fn assign(&self, s: &Shape<M>, x: Var, expr: &Expr, e: NodeId) -> Shape<M> {
        s.map(|matrix| transfer::assign(matrix, x, &Linear::of(matrix, expr, e)))
    }

    fn filter(&self, s: &Shape<M>, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Shape<M> {
        if op == Comparison::Ne {
            let below = self.filter(s, Comparison::Lt, expr, e1, e2);
            let above = self.filter(s, Comparison::Gt, expr, e1, e2);
            return self.join(&below, &above);
        }
        let Some(matrix) = s.closed.as_deref() else { return self.bottom() };
        let forms = Linear::of_difference(matrix, expr, e1, e2).compared(op);
        let s = forms.iter().fold(s.clone(), |s, form| s.map(|matrix| transfer::at_most_zero(matrix, form)));
        filter_in_intervals(self, s, op, expr, [e1, e2])
    }

    fn zero_divisors(&self, s: &Shape<M>, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        s.closed.as_deref().map_or(Vec::new(), |matrix| Linear::zero_divisors(matrix, expr, e))
    }

    /// An assignment bounds a few forms for each variable, and closing takes the cube of the matrix's size.
    fn cost(&self, s: &Shape<M>) -> usize {
        let size = s.differences().map_or(0, Differences::size);
        1 + size / 4 + size.pow(3) / CLOSURE_STEPS_PER_STEP
    }
}

impl<M: Matrix> StateFacts for Matrices<M> {
    fn value_domain(&self) -> &AnyDomain {
        &self.intervals
    }

    fn value(&self, s: &Shape<M>, x: Var) -> AnyElem {
        match s.closed.as_deref() {
            Some(matrix) => self.intervals.alpha(&transfer::values_of(matrix, x)),
            None => self.intervals.bottom(),
        }
    }

    fn constraints(&self, s: &Shape<M>, variables: &[Var]) -> Vec<Constraint> {
        let Some(matrix) = s.closed.as_deref() else { return Vec::new() };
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

    fn restrict(&self, s: &Shape<M>, x: Var, values: &IntSet) -> Shape<M> {
        s.map(|matrix| transfer::restrict(matrix, x, values))
    }

    fn constrain(&self, s: &Shape<M>, constraint: &Constraint) -> Shape<M> {
        s.map(|matrix| transfer::at_most_zero(matrix, &constraint.excess()))
    }

    fn representation(&self, s: &Shape<M>, variables: &[Var]) -> Option<Representation> {
        s.closed.as_ref()?.representation(variables)
    }
}

/// The bound on `a + b`, unless the bounds on `a` and on `b` imply it.
fn constraint_on_sum(matrix: &impl Matrix, a: Signed, b: Signed) -> Option<Constraint> {
    let bound = matrix.bound_on_sum(a, b);
    let implied = matrix.bound_on(a).saturating_add(matrix.bound_on(b));
    let is_implied = matrix.bound_on(a) != INFINITE && matrix.bound_on(b) != INFINITE && implied <= bound;
    (bound != INFINITE && !is_implied)
        .then(|| Constraint { terms: vec![a.term(), b.term()], bound: bound.into() })
}
