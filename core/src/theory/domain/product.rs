//! The reduced product of two domains: each half learns what the other knows.

use super::{Domain, named};
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// A pair `(a, b)` stands for `γ(a) ∩ γ(b)`. Every pair is reduced, which makes it the least with its γ.
#[derive(Clone, Copy, Debug)]
pub struct Product<A, B>(pub A, pub B);

impl<A: Domain, B: Domain> Product<A, B> {
    /// `α ∘ γ`. Every γ is an [`IntSet`], so this is exact for any two domains.
    fn reduce(&self, a: A::Elem, b: B::Elem) -> (A::Elem, B::Elem) {
        self.alpha(&self.gamma(&(a, b)))
    }
}

impl<A: Domain, B: Domain> Poset for Product<A, B> {
    type Elem = (A::Elem, B::Elem);

    fn leq(&self, x: &Self::Elem, y: &Self::Elem) -> bool {
        self.0.leq(&x.0, &y.0) && self.1.leq(&x.1, &y.1)
    }
}

impl<A: Domain, B: Domain> Lattice for Product<A, B> {
    fn bottom(&self) -> Self::Elem {
        (self.0.bottom(), self.1.bottom())
    }

    fn top(&self) -> Self::Elem {
        (self.0.top(), self.1.top())
    }

    /// α preserves joins, so a join of reduced pairs is reduced.
    fn join(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        (self.0.join(&x.0, &y.0), self.1.join(&x.1, &y.1))
    }

    fn meet(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.reduce(self.0.meet(&x.0, &y.0), self.1.meet(&x.1, &y.1))
    }
}

impl<A: Domain, B: Domain> Classical for Product<A, B> {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Self::Elem {
        (self.0.alpha(values), self.1.alpha(values))
    }

    fn gamma(&self, x: &Self::Elem) -> IntSet {
        self.0.gamma(&x.0).intersection(&self.1.gamma(&x.1))
    }
}

impl<A: Domain, B: Domain> Constructive for Product<A, B> {
    type Point = Int;

    fn eta(&self, n: &Int) -> Self::Elem {
        (self.0.eta(n), self.1.eta(n))
    }
}

impl<A: Domain, B: Domain> Domain for Product<A, B> {
    fn unary(&self, op: Unary, x: &Self::Elem) -> Self::Elem {
        self.reduce(self.0.unary(op, &x.0), self.1.unary(op, &x.1))
    }

    fn binary(&self, op: Binary, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.reduce(self.0.binary(op, &x.0, &y.0), self.1.binary(op, &x.1, &y.1))
    }

    /// A half that says nothing, or the same as the other, is left out.
    fn show(&self, x: &Self::Elem) -> String {
        match (self.0.show(&x.0), self.1.show(&x.1)) {
            (a, b) if a == b || self.1.leq(&self.1.top(), &x.1) => a,
            (_, b) if self.0.leq(&self.0.top(), &x.0) => b,
            (a, b) => format!("{a} ∩ {b}"),
        }
    }

    fn elements(&self) -> Option<Vec<Self::Elem>> {
        let (left, right) = (self.0.elements()?, self.1.elements()?);
        let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a.clone(), b.clone())));
        let is_reduced = |pair: &Self::Elem| {
            let (a, b) = pair.clone();
            self.leq(pair, &self.reduce(a, b))
        };
        Some(pairs.filter(is_reduced).collect())
    }

    fn read(&self, name: &str) -> Option<Self::Elem> {
        let both = || {
            let (a, b) = name.rsplit_once(" ∩ ")?;
            Some(self.reduce(named(&self.0, a)?, named(&self.1, b)?))
        };
        let left_alone = || Some(self.reduce(named(&self.0, name)?, self.1.top()));
        let right_alone = || Some(self.reduce(self.0.top(), named(&self.1, name)?));
        both().or_else(left_alone).or_else(right_alone)
    }

    fn is_eta_exact(&self) -> bool {
        self.0.is_eta_exact() || self.1.is_eta_exact()
    }

    fn nearby(&self, x: &Self::Elem) -> Vec<Self::Elem> {
        let halves = [self.reduce(x.0.clone(), self.1.top()), self.reduce(self.0.top(), x.1.clone())];
        halves.into_iter().chain(self.gamma(x).nearest(&Int::ZERO, 2).iter().map(|n| self.eta(n))).collect()
    }

    fn widen(&self, x: &Self::Elem, y: &Self::Elem, thresholds: &[Int]) -> Self::Elem {
        self.reduce(self.0.widen(&x.0, &y.0, thresholds), self.1.widen(&x.1, &y.1, thresholds))
    }

    fn narrow(&self, x: &Self::Elem, y: &Self::Elem) -> Self::Elem {
        self.reduce(self.0.narrow(&x.0, &y.0), self.1.narrow(&x.1, &y.1))
    }

    fn unbounded(&self, x: &Self::Elem, upward: bool) -> Self::Elem {
        (self.0.unbounded(&x.0, upward), self.1.unbounded(&x.1, upward))
    }

    fn bits(&self, x: &Self::Elem) -> usize {
        self.0.bits(&x.0).max(self.1.bits(&x.1))
    }
}
