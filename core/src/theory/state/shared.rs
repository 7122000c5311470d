//! An array whose copies share what they have in common, so that a state costs only what differs from the last.

use std::rc::Rc;

const WIDTH: usize = 8;

#[derive(Clone)]
pub(super) enum Shared<T> {
    Leaf(Rc<[T]>),
    /// The number of entries under each child, and the children.
    Branch(usize, Rc<[Shared<T>]>),
}
use Shared::{Branch, Leaf};

impl<T: Clone> Shared<T> {
    pub fn filled(value: &T, length: usize) -> Shared<T> {
        let (mut tree, mut size) = (Leaf(vec![value.clone(); length.min(WIDTH)].into()), WIDTH);
        while size < length {
            (tree, size) = (Branch(size, vec![tree; WIDTH].into()), size * WIDTH);
        }
        tree
    }

    pub fn get(&self, at: usize) -> &T {
        match self {
            Leaf(entries) => &entries[at],
            Branch(size, children) => children[at / size].get(at % size),
        }
    }

    pub fn set(&mut self, at: usize, value: T) {
        match self {
            Leaf(entries) => Rc::make_mut(entries)[at] = value,
            Branch(size, children) => Rc::make_mut(children)[at / *size].set(at % *size, value),
        }
    }

    /// Whether `test` holds of each pair of entries. It must hold of an entry and itself.
    pub fn all(&self, other: &Shared<T>, test: &impl Fn(&T, &T) -> bool) -> bool {
        match (self, other) {
            (Leaf(a), Leaf(b)) => Rc::ptr_eq(a, b) || a.iter().zip(&**b).all(|(a, b)| test(a, b)),
            (Branch(_, a), Branch(_, b)) => {
                Rc::ptr_eq(a, b) || a.iter().zip(&**b).all(|(a, b)| a.all(b, test))
            }
            _ => false,
        }
    }

    /// Combines each pair of entries. `combine` must leave an entry alone when paired with itself.
    pub fn merge(&self, other: &Shared<T>, combine: &impl Fn(&T, &T) -> T) -> Shared<T> {
        match (self, other) {
            (Leaf(a), Leaf(b)) if !Rc::ptr_eq(a, b) => {
                Leaf(a.iter().zip(&**b).map(|(a, b)| combine(a, b)).collect())
            }
            (Branch(size, a), Branch(_, b)) if !Rc::ptr_eq(a, b) => {
                Branch(*size, a.iter().zip(&**b).map(|(a, b)| a.merge(b, combine)).collect())
            }
            _ => self.clone(),
        }
    }
}
