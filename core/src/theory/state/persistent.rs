//! An array whose copies share what they have in common, so that a state costs only what differs
//! from the last.

use std::rc::Rc;

/// The children of a node. A change copies this many entries on each level, and most programs need one level.
const WIDTH: usize = 8;

/// A tree of fixed shape, with the entries at its leaves.
#[derive(Clone)]
pub(crate) enum PersistentArray<T> {
    Leaf(Rc<[T]>),
    Branch { entries_per_child: usize, children: Rc<[PersistentArray<T>]> },
}
use PersistentArray::{Branch, Leaf};

impl<T: Clone> PersistentArray<T> {
    pub fn filled(value: &T, length: usize) -> Self {
        let mut tree = Leaf(vec![value.clone(); length.min(WIDTH)].into());
        let mut entries = WIDTH;
        while entries < length {
            tree = Branch { entries_per_child: entries, children: vec![tree; WIDTH].into() };
            entries *= WIDTH;
        }
        tree
    }

    pub fn get(&self, i: usize) -> &T {
        match self {
            Leaf(entries) => &entries[i],
            Branch { entries_per_child: n, children } => children[i / n].get(i % n),
        }
    }

    pub fn set(&mut self, i: usize, value: T) {
        match self {
            Leaf(entries) => Rc::make_mut(entries)[i] = value,
            Branch { entries_per_child: n, children } => Rc::make_mut(children)[i / *n].set(i % *n, value),
        }
    }

    /// Whether `test` holds of each pair of entries. It must hold of an entry and itself.
    pub fn all(&self, other: &Self, test: &impl Fn(&T, &T) -> bool) -> bool {
        match (self, other) {
            (Leaf(a), Leaf(b)) => Rc::ptr_eq(a, b) || a.iter().zip(b.iter()).all(|(a, b)| test(a, b)),
            (Branch { children: a, .. }, Branch { children: b, .. }) => {
                Rc::ptr_eq(a, b) || a.iter().zip(b.iter()).all(|(a, b)| a.all(b, test))
            }
            _ => false,
        }
    }

    /// Combines each pair of entries. `combine` must leave an entry alone when paired with itself.
    pub fn merge(&self, other: &Self, combine: &impl Fn(&T, &T) -> T) -> Self {
        match (self, other) {
            (Leaf(a), Leaf(b)) if !Rc::ptr_eq(a, b) => {
                Leaf(a.iter().zip(b.iter()).map(|(a, b)| combine(a, b)).collect())
            }
            (Branch { entries_per_child, children: a }, Branch { children: b, .. }) if !Rc::ptr_eq(a, b) => {
                let children = a.iter().zip(b.iter()).map(|(a, b)| a.merge(b, combine)).collect();
                Branch { entries_per_child: *entries_per_child, children }
            }
            _ => self.clone(),
        }
    }
}
