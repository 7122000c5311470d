//! Value domains: the `val♯` that the interpreter is generic in.

mod any;
pub mod backward;
mod budget;
mod disjunctive;
mod flat;
mod product;
mod strided;

/// Declares each built-in domain's module, and gives the domain the name that a `domain` line uses.
macro_rules! built_in {
    ($($name:literal => $module:ident::$domain:ident,)*) => {
        $(mod $module;)*

        /// The names of the built-in value domains. `*` joins them into reduced products.
        pub const NAMES: &[&str] = &[$($name),*];

        pub(crate) fn built_in(name: &str) -> Option<AnyDomain> {
            match name {
                $($name => Some(AnyDomain::new($module::$domain)),)*
                _ => None,
            }
        }
    };
}

// A new domain is one file in this folder, and one line here.
built_in! {
    "sign" => sign::Signs,
    "sign8" => sign8::SignSets,
    "parity" => parity::Parities,
    "constant" => constant::Constants,
    "interval" => interval::Intervals,
    "congruence" => congruence::Congruences,
}

pub use any::{AnyDomain, AnyElem};
pub use congruence::{Class, Congruences};
pub use constant::Constants;
pub(crate) use disjunctive::Disjunctive;
pub use flat::Flat;
pub use interval::{Interval, Intervals};
pub use parity::Parities;
pub use product::Product;
pub use sign::{Sign, Signs};
pub use sign8::{SignSet, SignSets};
pub(crate) use strided::Strided;

use crate::language::syntax::{Binary, Unary, parse_set};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// A lattice with a Galois connection `℘(ℤ) ⇄ val♯`, and abstract operators. These are the parameters of the
/// paper's calculation (section 2.1). `γ(⊥)` is ∅ and `γ(⊤)` is ℤ.
///
/// [`laws::check`](crate::domain::laws::check) tests an implementation, and
/// [`Request::add_domain`](crate::Request::add_domain) lets a text use it.
///
/// ```
/// use alphagamma_core::galois::{Classical, Constructive, Lattice, Poset};
/// use alphagamma_core::syntax::{Binary, Unary, parse};
/// use alphagamma_core::{Int, IntSet, domain::Domain, interpreter::eval_sharp};
///
/// /// The smallest domain: `false` is ⊥ and `true` is ⊤. It asks only whether there may be a value.
/// #[derive(Clone)]
/// struct Reachable;
///
/// impl Poset for Reachable {
///     type Elem = bool;
///     fn leq(&self, a: &bool, b: &bool) -> bool { a <= b }
/// }
/// impl Lattice for Reachable {
///     fn bottom(&self) -> bool { false }
///     fn top(&self) -> bool { true }
///     fn join(&self, a: &bool, b: &bool) -> bool { a | b }
///     fn meet(&self, a: &bool, b: &bool) -> bool { a & b }
/// }
/// impl Classical for Reachable {
///     type Concrete = IntSet;
///     fn alpha(&self, values: &IntSet) -> bool { !values.is_empty() }
///     fn gamma(&self, a: &bool) -> IntSet { if *a { IntSet::all() } else { IntSet::empty() } }
/// }
/// impl Constructive for Reachable {
///     type Point = Int;
///     fn eta(&self, _: &Int) -> bool { true }
/// }
/// impl Domain for Reachable {
///     fn unary(&self, _: Unary, a: &bool) -> bool { *a }
///     fn binary(&self, _: Binary, a: &bool, b: &bool) -> bool { a & b }
///     fn show(&self, a: &bool) -> String { if *a { "⊤" } else { "⊥" }.into() }
/// }
///
/// let expr = parse("1 + rand(5, 3)").unwrap().expr;
/// assert_eq!(eval_sharp(&Reachable, &expr, &[]), [true, false, false]);
/// ```
pub trait Domain:
    Lattice + Classical<Concrete = IntSet> + Constructive<Point = Int> + Clone + 'static
{
    /// `⟦u⟧ᵘ♯`. It is monotone, and sound: `α({⟦u⟧(v) | v ∈ γ(a)}) ⊑ unary(u, a)`.
    fn unary(&self, op: Unary, a: &Self::Elem) -> Self::Elem;

    /// `⟦b⟧ᵇ♯`. It is monotone, and sound: `α({⟦b⟧(v₁, v₂) | v₁ ∈ γ(a), v₂ ∈ γ(b)}) ⊑ binary(op, a, b)`.
    fn binary(&self, op: Binary, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The element's name. Elements that differ have different names.
    fn show(&self, a: &Self::Elem) -> String;

    /// Every element, if there are finitely many.
    fn elements(&self) -> Option<Vec<Self::Elem>> {
        None
    }

    /// `a ∇ b`, which is above both. Every chain `x ∇ y₁ ∇ y₂ ∇ …` stops rising. A bound that moves may
    /// stop at one of the sorted `thresholds`.
    ///
    /// By default a finite domain joins. Any other may have chains that rise for ever, so it goes to ⊤ as
    /// soon as an element other than ⊥ grows.
    fn widen(&self, a: &Self::Elem, b: &Self::Elem, _thresholds: &[Int]) -> Self::Elem {
        let can_join = self.is_bottom(a) || self.leq(b, a) || self.elements().is_some();
        if can_join { self.join(a, b) } else { self.top() }
    }

    /// `a Δ b` for `b ⊑ a`, which lies between them. The analyzer applies it only a few times.
    fn narrow(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.meet(a, b)
    }

    /// The parts of `a` and `b` that can give a value in `result`, if the domain knows better than the rules
    /// in [`backward`]. No pair of operands that gives a member of `γ(result)` is lost.
    fn backward(
        &self,
        _op: Binary,
        _a: &Self::Elem,
        _b: &Self::Elem,
        _result: &Self::Elem,
    ) -> Option<[Self::Elem; 2]> {
        None
    }

    // The rest is no part of the theory. It helps the views of an infinite domain, and the defaults are safe.

    /// The element with this name. It is needed only in an infinite domain whose names are not sets as a
    /// `given` line writes them, so that a reader can pick or guess an element by its name.
    fn read(&self, _name: &str) -> Option<Self::Elem> {
        None
    }

    /// Whether `γ(η(n)) = {n}` for every `n`. The constructive calculation then decides more of its steps.
    fn is_eta_exact(&self) -> bool {
        false
    }

    /// A few elements worth drawing around `a`.
    fn nearby(&self, _a: &Self::Elem) -> Vec<Self::Elem> {
        Vec::new()
    }

    /// A lower bound on `α(V)`, given that `a ⊑ α(V)` and that `V` is unbounded above (or below).
    fn unbounded(&self, a: &Self::Elem, _upward: bool) -> Self::Elem {
        a.clone()
    }

    /// The size of the largest integer in the element, which is what makes an operator slow.
    fn bits(&self, _a: &Self::Elem) -> usize {
        0
    }
}

/// The element with this name, or else the one that stands for exactly this set.
fn named<D: Domain>(domain: &D, name: &str) -> Option<D::Elem> {
    let listed = domain.elements().unwrap_or_default().into_iter().find(|a| domain.show(a) == name);
    listed.or_else(|| domain.read(name)).or_else(|| {
        let set = parse_set(name)?;
        let a = domain.alpha(&set);
        domain.gamma(&a).is_subset(&set).then_some(a)
    })
}
