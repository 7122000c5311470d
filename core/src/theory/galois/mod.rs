//! Galois connections (sections 2, 4 and 7). `docs/paper.md` maps the paper to this module.
//!
//! ```text
//!              Theorem 5             Theorem 1
//! Constructive ◄───────► Kleisli ──────────────► Classical
//!                                ◄──────────────
//!                                    Theorem 2
//! ```
//!
//! [`Classical`] and [`Constructive`] compute, and are traits that the abstract side implements.
//! Every domain is both.
//!
//! ```
//! use alphagamma_core::domain::{Domain, Sign, Signs};
//! use alphagamma_core::galois::{ByGamma, Carrier, Kleisli, Poset, laws};
//!
//! let integers = Carrier::discrete((-3..=3).map(alphagamma_core::Int::from));
//! let signs = Carrier::new(Signs.elements().unwrap(), |a| Signs.show(a), |a, b| Signs.leq(a, b));
//! let monadic = Kleisli::from_constructive(&ByGamma(Signs), &integers, &signs);
//! assert_eq!(signs.show(&(monadic.alpha)(&2.into())), "{⊥, +}");
//! assert_eq!(integers.show(&(monadic.gamma)(&Sign::Neg)), "{-3, -2, -1}");
//! assert_eq!(laws::kleisli(&monadic), Ok(()));
//! ```

mod by_gamma;
mod carrier;
mod environment;
mod function;
mod kleisli;
pub mod laws;
mod order;
mod powerset;

pub use by_gamma::ByGamma;
pub use carrier::{Carrier, Function};
pub use environment::Environments;
pub use function::{Arrows, Functions};
pub use kleisli::{Chosen, Extended, Kleisli};
pub use order::{Lattice, Poset};
pub use powerset::{Arrow, Pow};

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
    ///
    /// This default obeys both laws whatever η is. To check η against γ, wrap the instance in [`ByGamma`].
    fn in_gamma(&self, x: &Self::Point, a: &Self::Elem) -> bool {
        self.leq(&self.eta(x), a)
    }
}
