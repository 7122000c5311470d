//! The paper's lemmas and theorems, as checks that return a counterexample.
//!
//! A check ranges over the carriers that it is given. On all of a finite poset it is a proof for that
//! instance. On a sample of ℤ it is a test.

use std::rc::Rc;

use super::{Arrow, Arrows, Carrier, Classical, Constructive, Function, Kleisli, Poset, Pow};

/// Where a law fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The law's name.
    pub law: &'static str,
    /// The names of the elements that break it.
    pub at: Vec<String>,
}

/// The outcome of a check.
pub type Check = Result<(), Counterexample>;

fn require(law: &'static str, holds: bool) -> Check {
    if holds { Ok(()) } else { Err(Counterexample { law, at: Vec::new() }) }
}

fn for_all<T: Clone + 'static>(carrier: &Carrier<T>, check: impl Fn(&T) -> Check) -> Check {
    carrier.named().try_for_each(|(name, x)| {
        check(x).map_err(|mut found| {
            found.at.insert(0, name.into());
            found
        })
    })
}

/// `x ⊑ y` implies `f(x) ⊑ f(y)`.
pub fn monotone<A: Clone + 'static, B: Poset>(
    domain: &Carrier<A>,
    range: &B,
    f: impl Fn(&A) -> B::Elem,
) -> Check {
    for_all(domain, |x| {
        for_all(domain, |y| require("monotone", !domain.leq(x, y) || range.leq(&f(x), &f(y))))
    })
}

/// `x ⊑ γ(α(x))`. This is Lemma 1 for values, Lemma 3 for environments and Lemma 5 for functions.
pub fn extensive<C: Classical<Concrete: Clone + 'static>>(
    connection: &C,
    concrete: &Carrier<C::Concrete>,
) -> Check {
    for_all(concrete, |x| require("extensive", concrete.leq(x, &connection.gamma(&connection.alpha(x)))))
}

/// `α(γ(y)) ⊑ y`. This is Lemma 2 for values, Lemma 4 for environments and Lemma 6 for functions.
pub fn reductive<C: Classical>(connection: &C, abstracted: &Carrier<C::Elem>) -> Check {
    for_all(abstracted, |y| require("reductive", connection.leq(&connection.alpha(&connection.gamma(y)), y)))
}

/// All that makes a classical connection. For [`Functions`](super::Functions) of extensions, this is Lemma 8.
pub fn classical<C: Classical<Concrete: Clone + 'static>>(
    connection: &C,
    concrete: &Carrier<C::Concrete>,
    abstracted: &Carrier<C::Elem>,
) -> Check {
    extensive(connection, concrete)?;
    reductive(connection, abstracted)?;
    monotone(concrete, connection, |x| connection.alpha(x))?;
    monotone(abstracted, concrete, |y| connection.gamma(y))
}

/// Lemma 7: ℘ is a monad.
pub fn monad<A: Clone + 'static>(
    a: &Carrier<A>,
    sets: &Carrier<Pow<A>>,
    arrows: &Carrier<Arrow<A, A>>,
) -> Check {
    for_all(sets, |set| require("left unit", a.equal(&a.extend(&a.pure(A::clone), set), set)))?;
    for_all(arrows, |f| {
        for_all(a, |x| require("right unit", a.equal(&a.extend(f, &a.unit(x)), &f(x))))?;
        for_all(arrows, |g| {
            for_all(sets, |set| {
                require(
                    "associativity",
                    a.equal(&a.extend(g, &a.extend(f, set)), &a.extend(&a.compose(g, f), set)),
                )
            })
        })
    })
}

/// *extensiveᵐ* and *reductiveᵐ*.
pub fn kleisli<A: Clone + 'static, B: Clone + 'static>(connection: &Kleisli<A, B>) -> Check {
    let Kleisli { concrete: a, abstracted: b, alpha, gamma } = connection;
    for_all(a, |x| require("extensiveᵐ", a.subset(&a.unit(x), &b.extend(gamma, &alpha(x)))))?;
    for_all(b, |y| require("reductiveᵐ", b.subset(&a.extend(alpha, &gamma(y)), &b.unit(y))))
}

/// Lemma 9, *soundnessᶜ*: `x ∈ γᶜ(η(x))`. For a domain, check it on [`ByGamma`](super::ByGamma).
pub fn sound<C: Constructive<Point: Clone + 'static>>(connection: &C, concrete: &Carrier<C::Point>) -> Check {
    for_all(concrete, |x| require("soundnessᶜ", connection.in_gamma(x, &connection.eta(x))))
}

/// Lemma 10, *completenessᶜ*: `x ∈ γᶜ(y)` implies `η(x) ⊑ y`. The same goes for it.
pub fn complete<C: Constructive<Point: Clone + 'static>>(
    connection: &C,
    concrete: &Carrier<C::Point>,
    abstracted: &Carrier<C::Elem>,
) -> Check {
    let holds =
        |x: &C::Point, y: &C::Elem| !connection.in_gamma(x, y) || connection.leq(&connection.eta(x), y);
    for_all(concrete, |x| for_all(abstracted, |y| require("completenessᶜ", holds(x, y))))
}

fn same_arrow<A: Clone + 'static, B: Clone + 'static>(
    law: &'static str,
    a: &Carrier<A>,
    b: &Carrier<B>,
    f: &Arrow<A, B>,
    g: &Arrow<A, B>,
) -> Check {
    for_all(a, |x| require(law, b.equal(&f(x), &g(x))))
}

/// Lemma 11: two Kleisli connections have the same αᵐ exactly if they have the same γᵐ.
pub fn unique<A: Clone + 'static, B: Clone + 'static>(one: &Kleisli<A, B>, other: &Kleisli<A, B>) -> Check {
    let alphas = same_arrow("γᵐ decides αᵐ", &one.concrete, &one.abstracted, &one.alpha, &other.alpha);
    let gammas = same_arrow("αᵐ decides γᵐ", &one.abstracted, &one.concrete, &one.gamma, &other.gamma);
    if alphas.is_ok() == gammas.is_ok() { Ok(()) } else { alphas.and(gammas) }
}

/// Theorem 1: a Kleisli connection extends to a classical one, checked on these sets.
pub fn theorem_1<A: Clone + 'static, B: Clone + 'static>(
    connection: &Kleisli<A, B>,
    concrete: &Carrier<Pow<A>>,
    abstracted: &Carrier<Pow<B>>,
) -> Check {
    classical(&connection.to_classical(), concrete, abstracted)
}

/// Theorem 2: a classical connection of extensions comes from a Kleisli one.
pub fn theorem_2<A: Clone + 'static, B: Clone + 'static, C>(
    connection: &C,
    a: &Carrier<A>,
    b: &Carrier<B>,
) -> Check
where
    C: Classical<Concrete = Pow<A>, Elem = Pow<B>> + Clone + 'static,
{
    kleisli(&Kleisli::from_classical(connection, a, b))
}

/// Theorems 3 and 4: `α(f) ⊑ f♯` under the Kleisli lifting exactly if `α(f∗) ⊑ f♯∗` under `lifted`,
/// that of Lemma 8.
pub fn theorems_3_and_4<
    A1: Clone + 'static,
    A2: Clone + 'static,
    B1: Clone + 'static,
    B2: Clone + 'static,
>(
    arrows: &Arrows<A1, A2, B1, B2>,
    lifted: &impl Classical<Concrete = Function<Pow<A1>, Pow<B1>>, Elem = Function<Pow<A2>, Pow<B2>>>,
    concrete: &Carrier<Arrow<A1, B1>>,
    abstracted: &Carrier<Arrow<A2, B2>>,
) -> Check {
    fn star<A: Clone + 'static, B: 'static>(a: &Carrier<A>, f: &Arrow<A, B>) -> Function<Pow<A>, Pow<B>> {
        let (a, f) = (a.clone(), f.clone());
        Rc::new(move |set| a.extend(&f, set))
    }
    for_all(concrete, |f| {
        for_all(abstracted, |g| {
            let monadic = arrows.leq(&arrows.alpha(f), g);
            let extended =
                lifted.leq(&lifted.alpha(&star(&arrows.from.concrete, f)), &star(&arrows.from.abstracted, g));
            require("Theorem 3", !monadic || extended)?;
            require("Theorem 4", !extended || monadic)
        })
    })
}

/// Theorem 5: a Kleisli connection gives a constructive one, and converting back gives the same connection.
pub fn theorem_5<A: Clone + 'static, B: Clone + 'static>(connection: &Kleisli<A, B>) -> Check {
    let Kleisli { concrete: a, abstracted: b, .. } = connection;
    let Some(chosen) = connection.to_constructive() else {
        return kleisli(connection).and(require("choice", false));
    };
    sound(&chosen, a)?;
    complete(&chosen, a, b)?;
    same_arrow("αᵐ = pure(η)", a, b, &connection.alpha, &Kleisli::from_constructive(&chosen, a, b).alpha)
}
