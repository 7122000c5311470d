//! Closes the user's sets under intersection. Only then has every set of integers a least element
//! that holds it, which is what a Galois connection needs.

use super::cells::{CellSet, Cells};
use super::{Flaw, OwnError};
use crate::language::syntax::Definition;
use crate::language::{IntSet, limits};

/// An element, with its γ in two forms.
pub(super) struct Element {
    pub name: String,
    pub set: IntSet,
    pub cells: CellSet,
}

/// A set that has no best abstraction: the intersection of two elements, which is no element.
#[derive(Clone)]
pub(crate) struct Gap {
    pub set: IntSet,
    /// A name for it, made of theirs.
    pub name: String,
    /// The names of its minimal abstractions.
    pub minimal: Vec<String>,
}

pub(super) struct Closure {
    /// ⊥, the user's elements, and then those that fill the gaps.
    pub below_top: Vec<Element>,
    pub top: Element,
    /// How many of `below_top` come before the first that fills a gap.
    pub written: usize,
    pub gaps: Vec<Gap>,
}

impl Closure {
    /// The user's elements with ⊥ and ⊤, and no gap filled yet.
    ///
    /// # Errors
    /// The first definition that repeats a name or a set.
    pub fn new(definitions: &[Definition], cells: &Cells) -> Result<Closure, OwnError> {
        let mut elements: Vec<Element> = Vec::new();
        for Definition { name, set, span } in definitions {
            let new = Element { name: name.clone(), set: set.clone(), cells: cells.cover(set) };
            if let Some(old) = elements.iter().find(|old| old.name == new.name || old.cells == new.cells) {
                let flaw = Flaw::Repeated { name: new.name, earlier: old.name.clone() };
                return Err(OwnError { flaw, span: span.clone() });
            }
            elements.push(new);
        }
        // The user may have given ∅ or ℤ a name of their own.
        let mut take_or_make = |name: &str, set: IntSet| {
            let cells = cells.cover(&set);
            match elements.iter().position(|element| element.cells == cells) {
                Some(at) => elements.remove(at),
                None => Element { name: name.into(), set, cells },
            }
        };
        let bottom = take_or_make("⊥", IntSet::empty());
        let top = take_or_make("⊤", IntSet::all());
        elements.insert(0, bottom);
        Ok(Closure { written: elements.len(), below_top: elements, top, gaps: Vec::new() })
    }

    /// Adds each missing intersection, and says whether all fitted within the limits. It stops at
    /// the first that doesn't.
    pub fn fill_gaps(&mut self) -> bool {
        // The list grows on the way, so new elements are intersected too. ⊥ gives nothing new.
        let mut a = 1;
        while a < self.below_top.len() {
            for b in 1..a {
                if !self.add_intersection(a, b) {
                    return false;
                }
            }
            a += 1;
        }
        true
    }

    /// Whether the intersection of two elements is an element afterwards.
    fn add_intersection(&mut self, a: usize, b: usize) -> bool {
        let cells = self.below_top[a].cells.intersection(&self.below_top[b].cells);
        if self.below_top.iter().any(|element| element.cells == cells) {
            return true;
        }
        let set = self.below_top[a].set.intersection(&self.below_top[b].set);
        let minimal = self.minimal_abstractions(&cells);
        let name = self.unused_name(minimal.join("_"));
        let count_with_top = self.below_top.len() + 1;
        let fits = count_with_top < limits::OWN_ELEMENTS && set.spans().len() <= limits::SET_PIECES;
        if fits {
            self.below_top.push(Element { name: minimal.join(" ∩ "), set: set.clone(), cells });
        }
        self.gaps.push(Gap { set, name, minimal });
        fits
    }

    /// The names of the written elements that hold these cells, and have no smaller one that does.
    fn minimal_abstractions(&self, cells: &CellSet) -> Vec<String> {
        let written = &self.below_top[..self.written];
        let holding: Vec<&Element> = written.iter().filter(|a| cells.is_subset(&a.cells)).collect();
        let mut names = Vec::new();
        for a in &holding {
            if holding.iter().all(|b| b.name == a.name || !b.cells.is_subset(&a.cells)) {
                names.push(a.name.clone());
            }
        }
        names
    }

    fn unused_name(&self, mut name: String) -> String {
        while self.top.name == name || self.below_top.iter().any(|element| element.name == name) {
            name.push('\'');
        }
        name
    }
}
