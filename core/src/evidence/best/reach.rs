//! Whether an expression can give a value in some set.
//!
//! That is the best result in a domain of two elements, so the same search answers it.

use super::Bounds;
use crate::language::syntax::{Binary, Expr, NodeId, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// The two-element domain that asks only about one set: `false` is its complement, and `true` is ℤ.
#[derive(Clone)]
struct Meets(IntSet);

impl Poset for Meets {
    type Elem = bool;

    fn leq(&self, a: &bool, b: &bool) -> bool {
        a <= b
    }
}

impl Lattice for Meets {
    fn bottom(&self) -> bool {
        false
    }

    fn top(&self) -> bool {
        true
    }

    fn join(&self, a: &bool, b: &bool) -> bool {
        a | b
    }

    fn meet(&self, a: &bool, b: &bool) -> bool {
        a & b
    }
}

impl Classical for Meets {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> bool {
        values.meets(&self.0)
    }

    fn gamma(&self, a: &bool) -> IntSet {
        if *a { IntSet::all() } else { IntSet::all().difference(&self.0) }
    }
}

impl Constructive for Meets {
    type Point = Int;

    fn eta(&self, n: &Int) -> bool {
        self.0.contains(n)
    }
}

/// The search uses only the lattice and the Galois connection, so the operators may say nothing.
impl Domain for Meets {
    fn unary(&self, _: Unary, _: &bool) -> bool {
        true
    }

    fn binary(&self, _: Binary, _: &bool, _: &bool) -> bool {
        true
    }

    fn show(&self, a: &bool) -> String {
        a.to_string()
    }
}

/// False only if it is proved that the subexpression `id` has no value in `target`. No variable's
/// set may be empty.
pub(crate) fn may_reach(
    expr: &Expr,
    id: NodeId,
    variables: &[IntSet],
    target: &IntSet,
    steps: &mut usize,
) -> bool {
    let domain = AnyDomain::new(Meets(target.clone()));
    let mut bounds = Bounds::under(&domain, domain.top());
    bounds.narrow(&domain, expr, id, variables, steps);
    !domain.is_bottom(&bounds.upper)
}
