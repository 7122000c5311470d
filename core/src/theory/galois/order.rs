//! Posets and lattices.
//!
//! An order is a value, not just a type, so that one can be put together while the program runs.

/// A set with a partial order `⊑`.
pub trait Poset {
    /// The elements.
    type Elem: Clone + 'static;

    /// `a ⊑ b`. It is reflexive and transitive.
    fn leq(&self, a: &Self::Elem, b: &Self::Elem) -> bool;

    /// `a ⊑ b` and `b ⊑ a`. As in section 5.1, that is what equality means.
    fn same(&self, a: &Self::Elem, b: &Self::Elem) -> bool {
        self.leq(a, b) && self.leq(b, a)
    }
}

/// A poset in which every finite subset has a least upper and a greatest lower bound.
pub trait Lattice: Poset {
    /// `⊥`, below every element.
    fn bottom(&self) -> Self::Elem;

    /// `⊤`, above every element.
    fn top(&self) -> Self::Elem;

    /// `a ⊔ b`, the least element above both.
    fn join(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a ⊓ b`, the greatest element below both.
    fn meet(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// Whether `a` is `⊥`.
    fn is_bottom(&self, a: &Self::Elem) -> bool {
        self.leq(a, &self.bottom())
    }

    /// `⊔ elements`.
    fn join_all(&self, elements: impl IntoIterator<Item = Self::Elem>) -> Self::Elem {
        elements.into_iter().fold(self.bottom(), |all, a| self.join(&all, &a))
    }
}
