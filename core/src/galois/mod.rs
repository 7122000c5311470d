//! Galois connections (sections 2 and 4). Each kind is a trait that the abstract side implements.

mod environment;
mod order;

pub use environment::Environments;
pub use order::{Lattice, Poset};

/// A classical Galois connection `Concrete ⇄ Self`. Both maps are monotone, and:
///
/// - *extensive* (Lemmas 1 and 3): `x ⊑ γ(α(x))`, so abstracting loses no value;
/// - *reductive* (Lemmas 2 and 4): `α(γ(a)) ⊑ a`, so α is the best abstraction that γ allows.
pub trait Classical: Poset {
    /// The elements of the concrete poset.
    type Concrete;

    /// α, the abstraction.
    fn alpha(&self, x: &Self::Concrete) -> Self::Elem;

    /// γ, the concretization.
    fn gamma(&self, a: &Self::Elem) -> Self::Concrete;
}

/// A constructive Galois connection `Point ⇄ᶜ Self` (section 4.4). It abstracts one point at a time, and:
///
/// - *sound* (Lemma 9): `x ∈ γᶜ(η(x))`;
/// - *complete* (Lemma 10): if `x ∈ γᶜ(a)` then `η(x) ⊑ a`.
pub trait Constructive: Poset {
    /// The concrete values.
    type Point;

    /// η, the extraction function.
    fn eta(&self, x: &Self::Point) -> Self::Elem;

    /// `x ∈ γᶜ(a)`. The two laws leave it no choice but `η(x) ⊑ a`; an instance may say it more directly.
    fn in_gamma(&self, x: &Self::Point, a: &Self::Elem) -> bool {
        self.leq(&self.eta(x), a)
    }
}
