//! The downward-closed powerset monad (sections 4.2 and 5.4). It is the paper's *specification effect*.

use std::rc::Rc;

use super::{Carrier, Function, Poset};

/// `℘(A)`: a set as a membership test. It should be downward closed: with `x`, it holds every `y ⊑ x`.
#[derive(Clone)]
pub struct Pow<A>(Function<A, bool>);

/// A monadic function `A → ℘(B)`.
pub type Arrow<A, B> = Function<A, Pow<B>>;

impl<A> Pow<A> {
    /// `{x | test(x)}`.
    pub fn new(test: impl Fn(&A) -> bool + 'static) -> Pow<A> {
        Pow(Rc::new(test))
    }

    /// `x ∈ self`.
    pub fn contains(&self, x: &A) -> bool {
        self.0(x)
    }
}

impl<A: Clone + 'static> Carrier<A> {
    /// `return(x) = {y | y ⊑ x}`.
    pub fn unit(&self, x: &A) -> Pow<A> {
        let (poset, x) = (self.clone(), x.clone());
        Pow::new(move |y| poset.leq(y, &x))
    }

    /// `f∗(X) = {y | ∃x ∈ X: y ∈ f(x)}`, with `x` from this carrier.
    pub fn extend<B: 'static>(&self, f: &Arrow<A, B>, set: &Pow<A>) -> Pow<B> {
        let images: Vec<Pow<B>> = self.members(set).map(|x| f(x)).collect();
        Pow::new(move |y| images.iter().any(|image| image.contains(y)))
    }

    /// `(g ⋄ f)(x) = g∗(f(x))`, through this carrier.
    pub fn compose<X: 'static, B: 'static>(&self, g: &Arrow<A, B>, f: &Arrow<X, A>) -> Arrow<X, B> {
        let (middle, g, f) = (self.clone(), g.clone(), f.clone());
        Rc::new(move |x| middle.extend(&g, &f(x)))
    }

    /// `pure(f) = return ∘ f`, into this carrier.
    pub fn pure<X>(&self, f: impl Fn(&X) -> A + 'static) -> Arrow<X, A> {
        let range = self.clone();
        Rc::new(move |x| range.unit(&f(x)))
    }

    /// The listed elements that are in a set.
    pub fn members<'a>(&'a self, set: &'a Pow<A>) -> impl Iterator<Item = &'a A> {
        self.iter().filter(|x| set.contains(x))
    }

    /// `X ⊆ Y`, on the listed elements.
    pub fn subset(&self, smaller: &Pow<A>, larger: &Pow<A>) -> bool {
        self.members(smaller).all(|x| larger.contains(x))
    }

    /// `X = Y`, on the listed elements.
    pub fn equal(&self, a: &Pow<A>, b: &Pow<A>) -> bool {
        self.iter().all(|x| a.contains(x) == b.contains(x))
    }

    /// A set's listed members, such as `{⊥, 0}`.
    pub fn show(&self, set: &Pow<A>) -> String {
        let names: Vec<&str> = self.named().filter(|(_, x)| set.contains(x)).map(|(name, _)| name).collect();
        format!("{{{}}}", names.join(", "))
    }

    /// These sets, ordered by inclusion.
    pub fn sets(&self, sets: impl IntoIterator<Item = Pow<A>>) -> Carrier<Pow<A>> {
        let poset = self.clone();
        Carrier::new(sets, |set| self.show(set), move |a, b| poset.subset(a, b))
    }

    /// `℘(A)`: every downward-closed set. There are up to `2^|A|`.
    pub fn powerset(&self) -> Carrier<Pow<A>> {
        let mut sets = vec![Pow::new(|_| false)];
        for x in self.iter() {
            for at in 0..sets.len() {
                let (set, below) = (sets[at].clone(), self.unit(x));
                let grown = Pow::new(move |y| set.contains(y) || below.contains(y));
                if !sets.iter().any(|known| self.equal(known, &grown)) {
                    sets.push(grown);
                }
            }
        }
        self.sets(sets)
    }
}
