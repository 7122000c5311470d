//! A state domain that is chosen while the program runs.
//!
//! The interpreter is compiled once for it, and not once for each domain, which keeps the download small.

use super::{Constraint, Representation, State, StateDomain, StateFacts};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Lattice, Poset};

/// The domain that this state belongs to.
#[derive(Clone)]
pub(crate) struct AnyStates(pub State);

impl Poset for AnyStates {
    type Elem = State;

    fn leq(&self, a: &State, b: &State) -> bool {
        a.is_below(b)
    }
}

impl Lattice for AnyStates {
    fn bottom(&self) -> State {
        self.0.bottom()
    }

    fn top(&self) -> State {
        self.0.top()
    }

    fn join(&self, a: &State, b: &State) -> State {
        a.join(b)
    }

    fn meet(&self, a: &State, b: &State) -> State {
        a.meet(b)
    }

    fn is_bottom(&self, a: &State) -> bool {
        a.is_bottom()
    }
}

impl Widening for AnyStates {
    fn widen(&self, a: &State, b: &State, thresholds: &[Int]) -> State {
        a.widen(b, thresholds)
    }

    fn narrow(&self, a: &State, b: &State) -> State {
        a.narrow(b)
    }

    fn most_narrowings(&self) -> Option<usize> {
        self.0.most_narrowings()
    }
}

impl StateDomain for AnyStates {
    fn choose(&self, s: &State, x: Var, values: &IntSet) -> State {
        s.choose(x, values)
    }

    fn assign(&self, s: &State, x: Var, expr: &Expr, e: NodeId) -> State {
        s.assign(x, expr, e)
    }

    fn filter(&self, s: &State, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> State {
        s.filter(op, expr, [e1, e2])
    }

    fn zero_divisors(&self, s: &State, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        s.zero_divisors(expr, e)
    }

    fn cost(&self, s: &State) -> usize {
        s.cost()
    }

    fn take_extra_steps(&self) -> usize {
        self.0.take_extra_steps()
    }
}

impl StateFacts for AnyStates {
    fn value_domain(&self) -> &AnyDomain {
        self.0.value_domain()
    }

    fn value(&self, s: &State, x: Var) -> AnyElem {
        s.value(x)
    }

    fn constraints(&self, s: &State, variables: &[Var]) -> Vec<Constraint> {
        s.constraints(variables)
    }

    fn restrict(&self, s: &State, x: Var, values: &IntSet) -> State {
        s.restrict(x, values)
    }

    fn constrain(&self, s: &State, constraint: &Constraint) -> State {
        s.constrain(constraint)
    }

    fn representation(&self, s: &State, variables: &[Var]) -> Option<Representation> {
        s.representation(variables)
    }

    fn cost_of_facts(&self, s: &State) -> usize {
        s.cost_of_facts()
    }

    fn is_tight(&self) -> bool {
        self.0.is_tight()
    }

    fn has_weakened(&self) -> bool {
        self.0.has_weakened()
    }
}
