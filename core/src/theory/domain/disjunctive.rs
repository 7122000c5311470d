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

/// A class with more spans than this is too slow to compute with. An own domain has at most as many ends.
const SPANS: usize = 200;

/// For a finite domain, `α(V) = αᵐ∗(V) = ↓{η(v) | v ∈ V}`, as one bit for each [`Image`].
/// Its operators know nothing: it serves only to find best results.
#[derive(Clone)]
pub(crate) struct Disjunctive {
    base: AnyDomain,
    images: Rc<[Image]>,
}

impl Disjunctive {
    /// `None` if the domain is infinite, or its images are too many or too intricate.
    pub fn of(base: &AnyDomain) -> Option<Disjunctive> {
        let elements = base.elements()?;
        let mut images = Vec::new();
        for a in &elements {
            // η gives `a` for the members of γ(a) that no smaller element holds.
            let mut class = base.gamma(a);
            for smaller in elements.iter().filter(|b| base.leq(b, a) && !base.leq(a, b)) {
                class = class.difference(&base.gamma(smaller));
                if class.spans().len() > SPANS {
                    return None;
                }
            }
            if !class.is_empty() {
                images.push(Image { element: a.clone(), class });
            }
        }
        let has_bits_enough = images.len() <= u128::BITS as usize;
        has_bits_enough.then(|| Disjunctive { base: base.clone(), images: images.into() })
    }

    /// The integers that η takes to `a`.
    pub fn class_of(&self, a: &AnyElem) -> Option<&IntSet> {
        self.images.iter().find(|image| self.base.same(&image.element, a)).map(|image| &image.class)
    }

    /// Each image, with its bit.
    fn bits_and_images(&self) -> impl Iterator<Item = (u128, &Image)> + Clone {
        self.images.iter().enumerate().map(|(i, image)| (1 << i, image))
    }

    fn members(&self, set: u128) -> impl Iterator<Item = &Image> + Clone {
        self.bits_and_images().filter(move |(bit, _)| set & bit != 0).map(|(_, image)| image)
    }

    /// `↓{a}`.
    fn below(&self, a: &AnyElem) -> u128 {
        self.bits_and_images().filter(|(_, image)| self.base.leq(&image.element, a)).map(|(bit, _)| bit).sum()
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
        let met = self.images.iter().filter(|image| image.class.meets(values));
        self.join_all(met.map(|image| self.below(&image.element)))
    }

    fn gamma(&self, set: &u128) -> IntSet {
        self.members(*set).fold(IntSet::empty(), |all, image| all.union(&self.base.gamma(&image.element)))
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
        let chosen = self.members(*set).map(|image| &image.element);
        let greatest =
            chosen.clone().filter(|a| chosen.clone().all(|b| !self.base.leq(a, b) || self.base.leq(b, a)));
        let names: Vec<String> = greatest.map(|a| self.base.show(a)).collect();
        if names.is_empty() { "∅".into() } else { format!("↓{{{}}}", names.join(", ")) }
    }
}
