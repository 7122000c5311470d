//! Value domains: the `val♯` that the interpreter is generic in.

mod any;
mod registry;
mod sign;

pub use any::{AnyDomain, AnyElem};
pub(crate) use registry::canonical;
pub use registry::{DEFAULT, NAMES, by_name};
pub use sign::{Sign, Signs};

use crate::galois::{Classical, Constructive, Lattice};
use crate::syntax::{Binary, Unary};
use crate::{Int, IntSet};

/// A lattice with a Galois connection `℘(ℤ) ⇄ val♯`, and abstract operators. These are the parameters of the
/// paper's calculation (section 2.1). `γ(⊥)` is ∅ and `γ(⊤)` is ℤ.
pub trait Domain: Lattice + Classical<Concrete = IntSet> + Constructive<Point = Int> {
    /// `⟦u⟧ᵘ♯`. It is monotone, and sound: `α({⟦u⟧(v) | v ∈ γ(a)}) ⊑ unary(u, a)`.
    fn unary(&self, op: Unary, a: &Self::Elem) -> Self::Elem;

    /// `⟦b⟧ᵇ♯`. It is monotone, and sound: `α({⟦b⟧(v₁, v₂) | v₁ ∈ γ(a), v₂ ∈ γ(b)}) ⊑ binary(op, a, b)`.
    fn binary(&self, op: Binary, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The element's name.
    fn show(&self, a: &Self::Elem) -> String;

    /// Every element, if there are finitely many.
    fn elements(&self) -> Option<Vec<Self::Elem>> {
        None
    }
}
