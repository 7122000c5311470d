//! A family of sets as a [`Domain`].

use std::sync::Arc;

use super::family::{BOTTOM, Family};
use crate::language::syntax::{Binary, Operator, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::Domain;
use crate::theory::domain::backward::image;
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// A [`Family`] without gaps, as a domain. An element is its index.
#[derive(Clone)]
pub(crate) struct Own(pub Arc<Family>);

impl Own {
    pub(super) fn family(&self) -> &Family {
        &self.0
    }
}

impl Poset for Own {
    type Elem = usize;

    fn leq(&self, a: &usize, b: &usize) -> bool {
        self.family().leq(*a, *b)
    }
}

impl Lattice for Own {
    fn bottom(&self) -> usize {
        BOTTOM
    }

    fn top(&self) -> usize {
        self.family().elements.len() - 1
    }

    fn join(&self, a: &usize, b: &usize) -> usize {
        self.family().least_above((1 << a) | (1 << b))
    }

    fn meet(&self, a: &usize, b: &usize) -> usize {
        let family = self.family();
        family.least_above(family.below(*a) & family.below(*b))
    }
}

impl Classical for Own {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> usize {
        let family = self.family();
        family.least_above(family.classes(values))
    }

    fn gamma(&self, a: &usize) -> IntSet {
        let (_, set) = &self.family().elements[*a];
        set.clone()
    }
}

impl Constructive for Own {
    type Point = Int;

    fn eta(&self, n: &Int) -> usize {
        self.family().eta(n)
    }
}

impl Domain for Own {
    /// The image of a set under a unary operator is known exactly, so this is `α ∘ ⟦u⟧ ∘ γ` itself.
    fn unary(&self, op: Unary, a: &usize) -> usize {
        self.alpha(&image(op, &self.gamma(a)))
    }

    fn binary(&self, op: Binary, a: &usize, b: &usize) -> usize {
        let op = Operator::Binary(op);
        // `entry` would copy the runs of an entry that is known.
        if let Some(entry) = self.family().memo().entries.get(&(op, *a, *b)) {
            return entry.result;
        }
        self.entry(op, *a, *b).result
    }

    fn backward(&self, op: Binary, a: &usize, b: &usize, result: &usize) -> Option<[usize; 2]> {
        Some(self.inverse_results(op, [*a, *b], *result))
    }

    fn show(&self, a: &usize) -> String {
        let (name, _) = &self.family().elements[*a];
        name.clone()
    }

    fn elements(&self) -> Option<Vec<usize>> {
        Some((0..self.family().elements.len()).collect())
    }
}
