//! An abstract state with its domain hidden, so that nothing which reads it knows that domain.

use std::any::Any;
use std::rc::Rc;

use super::{Constraint, Representation, StateFacts};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem};

/// An invariant that is cheap to copy. Combining two of different domains panics.
pub(crate) type State = Rc<dyn Invariant>;

/// What is known of a set of environments. The methods are those of [`StateFacts`] and its supertraits.
pub(crate) trait Invariant: Any {
    fn is_bottom(&self) -> bool;
    fn value(&self, x: Var) -> AnyElem;
    fn gamma(&self, x: Var) -> IntSet;
    fn constraints(&self, variables: &[Var]) -> Vec<Constraint>;
    fn allows(&self, values: &[(Var, Int)]) -> bool;
    fn is_below(&self, other: &State) -> bool;
    fn zero_divisors(&self, expr: &Expr, e: NodeId) -> Vec<NodeId>;
    fn representation(&self, variables: &[Var]) -> Option<Representation>;
    fn cost(&self) -> usize;
    fn value_domain(&self) -> &AnyDomain;
    fn take_extra_steps(&self) -> usize;
    fn cost_of_facts(&self) -> usize;
    fn is_tight(&self) -> bool;
    fn most_narrowings(&self) -> Option<usize>;
    fn has_weakened(&self) -> bool;

    fn may_divide_by_zero(&self, expr: &Expr, division: NodeId) -> bool {
        self.zero_divisors(expr, division).contains(&division)
    }

    fn is_same_as(&self, other: &dyn Invariant) -> bool {
        self.is_below(&other.shared()) && other.is_below(&self.shared())
    }

    fn shared(&self) -> State;
    fn bottom(&self) -> State;
    fn top(&self) -> State;
    fn join(&self, other: &State) -> State;
    fn meet(&self, other: &State) -> State;
    fn widen(&self, other: &State, thresholds: &[Int]) -> State;
    fn narrow(&self, other: &State) -> State;
    fn choose(&self, x: Var, values: &IntSet) -> State;
    fn constrain(&self, constraint: &Constraint) -> State;
    fn restrict(&self, x: Var, values: &IntSet) -> State;
    fn assign(&self, x: Var, expr: &Expr, e: NodeId) -> State;
    fn filter(&self, op: Comparison, expr: &Expr, sides: [NodeId; 2]) -> State;
}

/// An element, together with its domain.
pub(crate) struct Element<D: StateFacts> {
    pub domain: Rc<D>,
    pub state: D::Elem,
}

impl<D: StateFacts> Element<D> {
    /// ⊤ of a domain, from which all its other states can be made.
    pub fn top_of(domain: D) -> State {
        Rc::new(Element { state: domain.top(), domain: Rc::new(domain) })
    }

    fn hide(&self, state: D::Elem) -> State {
        Rc::new(Element { domain: self.domain.clone(), state })
    }

    fn open(other: &State) -> &D::Elem {
        let other: &dyn Any = &**other;
        &other.downcast_ref::<Element<D>>().expect("both states are of one analysis").state
    }

    /// Every operation takes ⊥ to ⊥, and the domain need not be asked.
    fn unless_bottom(&self, operation: impl FnOnce() -> D::Elem) -> State {
        if self.is_bottom() { self.shared() } else { self.hide(operation()) }
    }
}

impl<D: StateFacts> Invariant for Element<D> {
    fn is_bottom(&self) -> bool {
        self.domain.is_bottom(&self.state)
    }

    fn value(&self, x: Var) -> AnyElem {
        self.domain.value(&self.state, x)
    }

    fn gamma(&self, x: Var) -> IntSet {
        self.domain.gamma(&self.state, x)
    }

    fn constraints(&self, variables: &[Var]) -> Vec<Constraint> {
        self.domain.constraints(&self.state, variables)
    }

    fn allows(&self, values: &[(Var, Int)]) -> bool {
        self.domain.allows(&self.state, values)
    }

    fn is_below(&self, other: &State) -> bool {
        self.domain.leq(&self.state, Self::open(other))
    }

    fn zero_divisors(&self, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        if self.is_bottom() { Vec::new() } else { self.domain.zero_divisors(&self.state, expr, e) }
    }

    fn representation(&self, variables: &[Var]) -> Option<Representation> {
        self.domain.representation(&self.state, variables)
    }

    fn cost(&self) -> usize {
        self.domain.cost(&self.state)
    }

    fn value_domain(&self) -> &AnyDomain {
        self.domain.value_domain()
    }

    fn take_extra_steps(&self) -> usize {
        self.domain.take_extra_steps()
    }

    fn cost_of_facts(&self) -> usize {
        self.domain.cost_of_facts(&self.state)
    }

    fn is_tight(&self) -> bool {
        self.domain.is_tight()
    }

    fn most_narrowings(&self) -> Option<usize> {
        self.domain.most_narrowings()
    }

    fn has_weakened(&self) -> bool {
        self.domain.has_weakened()
    }

    fn shared(&self) -> State {
        self.hide(self.state.clone())
    }

    fn bottom(&self) -> State {
        self.hide(self.domain.bottom())
    }

    fn top(&self) -> State {
        self.hide(self.domain.top())
    }

    fn join(&self, other: &State) -> State {
        self.hide(self.domain.join(&self.state, Self::open(other)))
    }

    fn widen(&self, other: &State, thresholds: &[Int]) -> State {
        self.hide(self.domain.widen(&self.state, Self::open(other), thresholds))
    }

    fn meet(&self, other: &State) -> State {
        self.hide(self.domain.meet(&self.state, Self::open(other)))
    }

    fn narrow(&self, other: &State) -> State {
        self.hide(self.domain.narrow(&self.state, Self::open(other)))
    }

    fn choose(&self, x: Var, values: &IntSet) -> State {
        self.unless_bottom(|| self.domain.choose(&self.state, x, values))
    }

    fn constrain(&self, constraint: &Constraint) -> State {
        self.unless_bottom(|| self.domain.constrain(&self.state, constraint))
    }

    fn restrict(&self, x: Var, values: &IntSet) -> State {
        self.unless_bottom(|| self.domain.restrict(&self.state, x, values))
    }

    fn assign(&self, x: Var, expr: &Expr, e: NodeId) -> State {
        self.unless_bottom(|| self.domain.assign(&self.state, x, expr, e))
    }

    fn filter(&self, op: Comparison, expr: &Expr, [e1, e2]: [NodeId; 2]) -> State {
        self.unless_bottom(|| self.domain.filter(&self.state, op, expr, e1, e2))
    }
}
