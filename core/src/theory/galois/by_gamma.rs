//! A domain's η beside its own γ, so that the laws which relate the two can fail.

use super::{Classical, Constructive, Poset};
use crate::language::{Int, IntSet};

/// The constructive connection whose η is the domain's, and whose γᶜ is the domain's classical γ.
///
/// A domain may leave [`Constructive::in_gamma`] at its default, `η(x) ⊑ a`. Lemmas 9 and 10 then say only
/// that `η(x) ⊑ η(x)`, and that `η(x) ⊑ a` implies itself. Here they compare two functions that were written
/// apart.
#[derive(Clone, Copy, Debug)]
pub struct ByGamma<D>(pub D);

impl<D: Poset> Poset for ByGamma<D> {
    type Elem = D::Elem;

    fn leq(&self, a: &D::Elem, b: &D::Elem) -> bool {
        self.0.leq(a, b)
    }
}

impl<D: Constructive<Point = Int> + Classical<Concrete = IntSet>> Constructive for ByGamma<D> {
    type Point = Int;

    fn eta(&self, n: &Int) -> D::Elem {
        self.0.eta(n)
    }

    fn in_gamma(&self, n: &Int, a: &D::Elem) -> bool {
        self.0.gamma(a).contains(n)
    }
}
