//! `℘(val♯)` as the Kleisli connection reaches it: downward-closed sets of the elements that η gives.

use std::rc::Rc;

use super::{AnyDomain, AnyElem, Domain};
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// An element that η gives, with the integers that it gives it for.
pub(crate) struct Image {
    pub element: AnyElem,
    pub class: IntSet,
}

/// For a finite domain, `α(V) = αᵐ∗(V) = ↓{η(v) | v ∈ V}`, as one bit for each [`Image`]. Operators know nothing.
#[derive(Clone)]
pub(crate) struct Disjunctive {
    base: AnyDomain,
    images: Rc<[Image]>,
}

impl Disjunctive {
    /// `None` if the domain is infinite, or its images are too many or too intricate.
    pub fn of(base: &AnyDomain) -> Option<Disjunctive> {
        let elements = base.elements()?;
        let image = |a: &AnyElem| {
            let mut below = elements.iter().filter(|b| base.leq(b, a) && !base.leq(a, b));
            let class = below.try_fold(base.gamma(a), |class, b| {
                Some(class.difference(&base.gamma(b))).filter(|rest| rest.spans().len() <= 200)
            })?;
            Some(Image { element: a.clone(), class })
        };
        let images: Rc<[Image]> = elements
            .iter()
            .map(image)
            .filter(|image| image.as_ref().is_none_or(|image| !image.class.is_empty()))
            .collect::<Option<_>>()?;
        (images.len() <= 128).then(|| Disjunctive { base: base.clone(), images })
    }

    /// The integers that η takes to `a`.
    pub fn class_of(&self, a: &AnyElem) -> Option<&IntSet> {
        self.images.iter().find(|image| self.base.same(&image.element, a)).map(|image| &image.class)
    }

    fn chosen(&self, set: u128) -> impl Iterator<Item = &Image> + Clone {
        self.images.iter().enumerate().filter(move |image| set >> image.0 & 1 == 1).map(|image| image.1)
    }

    fn below(&self, a: &AnyElem) -> u128 {
        self.images
            .iter()
            .enumerate()
            .filter(|image| self.base.leq(&image.1.element, a))
            .map(|image| 1 << image.0)
            .sum()
    }
}

impl Poset for Disjunctive {
    type Elem = u128;

    fn leq(&self, a: &u128, b: &u128) -> bool {
        a & !b == 0
    }
}

impl Lattice for Disjunctive {
    fn bottom(&self) -> u128 {
        0
    }

    fn top(&self) -> u128 {
        self.below(&self.base.top())
    }

    fn join(&self, a: &u128, b: &u128) -> u128 {
        a | b
    }

    fn meet(&self, a: &u128, b: &u128) -> u128 {
        a & b
    }
}

impl Classical for Disjunctive {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> u128 {
        self.join_all(
            self.images
                .iter()
                .filter(|image| image.class.meets(values))
                .map(|image| self.below(&image.element)),
        )
    }

    fn gamma(&self, set: &u128) -> IntSet {
        self.chosen(*set).fold(IntSet::empty(), |all, image| all.union(&self.base.gamma(&image.element)))
    }
}

impl Constructive for Disjunctive {
    type Point = Int;

    fn eta(&self, n: &Int) -> u128 {
        self.below(&self.base.eta(n))
    }
}

impl Domain for Disjunctive {
    fn unary(&self, _: Unary, _: &u128) -> u128 {
        self.top()
    }

    fn binary(&self, _: Binary, _: &u128, _: &u128) -> u128 {
        self.top()
    }

    /// The greatest elements.
    fn show(&self, set: &u128) -> String {
        let chosen = self.chosen(*set).map(|image| &image.element);
        let greatest =
            chosen.clone().filter(|a| chosen.clone().all(|b| !self.base.leq(a, b) || self.base.leq(b, a)));
        let names: Vec<String> = greatest.map(|a| self.base.show(a)).collect();
        if names.is_empty() { "∅".into() } else { format!("↓{{{}}}", names.join(", ")) }
    }
}
