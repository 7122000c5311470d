//! Abstracting a function space, pointwise (sections 2 and 6.2).
//! It induces the specification of an interpreter.

use std::rc::Rc;

use super::{Arrow, Carrier, Classical, Function, Kleisli, Poset, Pow};

/// `(A₁ → B₁) ⇄ (A₂ → B₂)`, from classical connections `A₁ ⇄ A₂` and `B₁ ⇄ B₂`.
///
/// Its α takes `eval[e]` to the specification `αᵛ ∘ eval[e] ∘ γᵉ`. That can be run wherever γ is finite:
///
/// ```
/// use std::rc::Rc;
///
/// use alphagamma_core::domain::{Domain, Intervals};
/// use alphagamma_core::galois::{Carrier, Classical, Environments, Function, Functions};
/// use alphagamma_core::syntax::{Given, parse};
/// use alphagamma_core::{IntSet, concrete, interpreter::eval_sharp};
///
/// let example = parse("given x in [-1, 2]\nx * x").unwrap();
/// let (expr, options, root) = (example.expr.clone(), example.options, example.expr.root());
/// let eval: Function<Vec<Given>, IntSet> = Rc::new(move |r| {
///     let runs = concrete::collect(&expr, r, &options, &[root]);
///     IntSet::of(runs.values(root).iter().cloned())
/// });
///
/// let from = Environments::of(&Intervals);
/// let rho = from.alpha(&example.givens);
/// let specification = Functions { from, to: Intervals, arguments: Carrier::discrete([]) }.alpha(&eval);
/// assert_eq!(Intervals.show(&specification(&rho)), "[0, 4]");
/// assert_eq!(Intervals.show(&eval_sharp(&Intervals, &example.expr, &rho)[root]), "[-2, 4]");
/// ```
#[derive(Clone)]
pub struct Functions<A: Poset, B> {
    /// The connection for arguments.
    pub from: A,
    /// The connection for results.
    pub to: B,
    /// The abstract arguments on which functions are compared.
    pub arguments: Carrier<A::Elem>,
}

impl<A: Poset, B: Poset> Poset for Functions<A, B> {
    type Elem = Function<A::Elem, B::Elem>;

    fn leq(&self, f: &Self::Elem, g: &Self::Elem) -> bool {
        self.arguments.iter().all(|x| self.to.leq(&f(x), &g(x)))
    }
}

impl<A: Classical + Clone + 'static, B: Classical + Clone + 'static> Classical for Functions<A, B> {
    type Concrete = Function<A::Concrete, B::Concrete>;

    /// `α(f) = αᴮ ∘ f ∘ γᴬ`
    fn alpha(&self, f: &Self::Concrete) -> Self::Elem {
        let (from, to, f) = (self.from.clone(), self.to.clone(), f.clone());
        Rc::new(move |x| to.alpha(&f(&from.gamma(x))))
    }

    /// `γ(f♯) = γᴮ ∘ f♯ ∘ αᴬ`
    fn gamma(&self, f: &Self::Elem) -> Self::Concrete {
        let (from, to, f) = (self.from.clone(), self.to.clone(), f.clone());
        Rc::new(move |x| to.gamma(&f(&from.alpha(x))))
    }
}

/// `(A₁ → ℘(B₁)) ⇄ (A₂ → ℘(B₂))`, from Kleisli connections `A₁ ⇄ᵐ A₂` and `B₁ ⇄ᵐ B₂`.
#[derive(Clone)]
pub struct Arrows<A1, A2, B1, B2> {
    /// The connection for arguments.
    pub from: Kleisli<A1, A2>,
    /// The connection for results.
    pub to: Kleisli<B1, B2>,
}

impl<A1, A2: Clone + 'static, B1, B2: Clone + 'static> Poset for Arrows<A1, A2, B1, B2> {
    type Elem = Function<A2, Pow<B2>>;

    fn leq(&self, f: &Self::Elem, g: &Self::Elem) -> bool {
        self.from.abstracted.iter().all(|x| self.to.abstracted.subset(&f(x), &g(x)))
    }
}

impl<A1: Clone + 'static, A2: Clone + 'static, B1: Clone + 'static, B2: Clone + 'static> Classical
    for Arrows<A1, A2, B1, B2>
{
    type Concrete = Arrow<A1, B1>;

    /// `α(f) = αᵐᴮ ⋄ f ⋄ γᵐᴬ`
    fn alpha(&self, f: &Arrow<A1, B1>) -> Arrow<A2, B2> {
        self.to.concrete.compose(&self.to.alpha, &self.from.concrete.compose(f, &self.from.gamma))
    }

    /// `γ(f♯) = γᵐᴮ ⋄ f♯ ⋄ αᵐᴬ`
    fn gamma(&self, f: &Arrow<A2, B2>) -> Arrow<A1, B1> {
        self.to.abstracted.compose(&self.to.gamma, &self.from.abstracted.compose(f, &self.from.alpha))
    }
}
