//! An abstract state with its domain hidden, so that nothing which reads it knows that domain.

use std::rc::Rc;

use super::{Constraint, StateFacts};
use crate::language::syntax::Var;
use crate::language::{Int, IntSet};
use crate::theory::domain::AnyElem;

/// What is known of a set of environments. The methods are those of [`StateFacts`].
pub(crate) trait Invariant {
    fn is_bottom(&self) -> bool;
    fn value(&self, x: Var) -> AnyElem;
    fn gamma(&self, x: Var) -> IntSet;
    fn constraints(&self, variables: &[Var]) -> Vec<Constraint>;
    fn allows(&self, values: &[(Var, Int)]) -> bool;
}

/// An element, together with its domain.
pub(crate) struct Element<D: StateFacts> {
    pub domain: Rc<D>,
    pub state: D::Elem,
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
}
