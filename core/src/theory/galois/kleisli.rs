//! Kleisli Galois connections (section 4.2), and the conversions of Theorems 1, 2 and 5.

use std::rc::Rc;

use super::{Arrow, Carrier, Classical, Constructive, Poset, Pow};

/// `A ⇄ᵐ B`. Its maps are specifications, so it is a record,
/// and carries the posets that their `∃` ranges over.
///
/// - *extensiveᵐ*: `return(x) ⊑ γᵐ∗(αᵐ(x))`;
/// - *reductiveᵐ*: `αᵐ∗(γᵐ(y)) ⊑ return(y)`.
#[derive(Clone)]
pub struct Kleisli<A, B> {
    /// `A`.
    pub concrete: Carrier<A>,
    /// `B`.
    pub abstracted: Carrier<B>,
    /// `αᵐ ∈ A → ℘(B)`.
    pub alpha: Arrow<A, B>,
    /// `γᵐ ∈ B → ℘(A)`.
    pub gamma: Arrow<B, A>,
}

impl<A: Clone + 'static, B: Clone + 'static> Kleisli<A, B> {
    /// Theorem 5, the easy direction: `αᵐ = pure(η)` and `γᵐ = γᶜ`.
    pub fn from_constructive<C>(connection: &C, concrete: &Carrier<A>, abstracted: &Carrier<B>) -> Self
    where
        C: Constructive<Point = A, Elem = B> + Clone + 'static,
    {
        let (for_eta, for_gamma) = (connection.clone(), connection.clone());
        let gamma = move |y: &B| {
            let (connection, y) = (for_gamma.clone(), y.clone());
            Pow::new(move |x| connection.in_gamma(x, &y))
        };
        let alpha = abstracted.pure(move |x| for_eta.eta(x));
        Kleisli { concrete: concrete.clone(), abstracted: abstracted.clone(), alpha, gamma: Rc::new(gamma) }
    }

    /// Theorem 5, by choice: `η(x)` is the `y` of `∃y. y ∈ αᵐ(x) ∧ x ∈ γᵐ(y)`.
    /// It is `None` if some `x` has no such `y`.
    pub fn to_constructive(&self) -> Option<Chosen<A, B>> {
        self.concrete.iter().all(|x| self.choose(x).is_some()).then(|| Chosen(self.clone()))
    }

    fn choose(&self, x: &A) -> Option<B> {
        self.abstracted.members(&(self.alpha)(x)).find(|y| (self.gamma)(y).contains(x)).cloned()
    }

    /// Theorem 1: the classical connection `℘(A) ⇄ ℘(B)` with `α = αᵐ∗` and `γ = γᵐ∗`.
    pub fn to_classical(&self) -> Extended<A, B> {
        Extended(self.clone())
    }

    /// Theorem 2: if `α = αᵐ∗` and `γ = γᵐ∗`, then `αᵐ = α ∘ return` and `γᵐ = γ ∘ return`.
    pub fn from_classical<C>(connection: &C, concrete: &Carrier<A>, abstracted: &Carrier<B>) -> Self
    where
        C: Classical<Concrete = Pow<A>, Elem = Pow<B>> + Clone + 'static,
    {
        let (classical, poset) = (connection.clone(), concrete.clone());
        let alpha = move |x: &A| classical.alpha(&poset.unit(x));
        let (classical, poset) = (connection.clone(), abstracted.clone());
        let gamma = move |y: &B| classical.gamma(&poset.unit(y));
        Kleisli {
            concrete: concrete.clone(),
            abstracted: abstracted.clone(),
            alpha: Rc::new(alpha),
            gamma: Rc::new(gamma),
        }
    }
}

/// The constructive connection inside a Kleisli one. Its η panics on an element that is not listed.
#[derive(Clone)]
pub struct Chosen<A, B>(Kleisli<A, B>);

impl<A, B: Clone + 'static> Poset for Chosen<A, B> {
    type Elem = B;

    fn leq(&self, a: &B, b: &B) -> bool {
        self.0.abstracted.leq(a, b)
    }
}

impl<A: Clone + 'static, B: Clone + 'static> Constructive for Chosen<A, B> {
    type Point = A;

    fn eta(&self, x: &A) -> B {
        self.0.choose(x).expect("a listed element")
    }

    fn in_gamma(&self, x: &A, y: &B) -> bool {
        (self.0.gamma)(y).contains(x)
    }
}

/// The classical connection that a Kleisli one extends to.
#[derive(Clone)]
pub struct Extended<A, B>(Kleisli<A, B>);

impl<A, B: Clone + 'static> Poset for Extended<A, B> {
    type Elem = Pow<B>;

    fn leq(&self, a: &Pow<B>, b: &Pow<B>) -> bool {
        self.0.abstracted.subset(a, b)
    }
}

impl<A: Clone + 'static, B: Clone + 'static> Classical for Extended<A, B> {
    type Concrete = Pow<A>;

    fn alpha(&self, set: &Pow<A>) -> Pow<B> {
        self.0.concrete.extend(&self.0.alpha, set)
    }

    fn gamma(&self, set: &Pow<B>) -> Pow<A> {
        self.0.abstracted.extend(&self.0.gamma, set)
    }
}
