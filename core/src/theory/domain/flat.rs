//! Flat lattices: ⊥, then elements that are pairwise incomparable, then ⊤.

/// An element of a flat lattice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flat<T> {
    /// No value.
    Bot,
    /// One of the incomparable elements.
    Is(T),
    /// Any integer.
    Top,
}

/// Implements `Poset` and `Lattice` for a domain whose elements are flat, given its `⊥` and `⊤`.
macro_rules! flat_lattice {
    ($domain:ty, $elem:ty, $bottom:expr, $top:expr) => {
        impl $crate::theory::galois::Poset for $domain {
            type Elem = $elem;

            fn leq(&self, a: &$elem, b: &$elem) -> bool {
                *a == $bottom || *b == $top || a == b
            }
        }

        impl $crate::theory::galois::Lattice for $domain {
            fn bottom(&self) -> $elem {
                $bottom
            }

            fn top(&self) -> $elem {
                $top
            }

            fn join(&self, a: &$elem, b: &$elem) -> $elem {
                use $crate::theory::galois::Poset;
                [a, b].into_iter().find(|c| self.leq(a, c) && self.leq(b, c)).cloned().unwrap_or($top)
            }

            fn meet(&self, a: &$elem, b: &$elem) -> $elem {
                use $crate::theory::galois::Poset;
                [a, b].into_iter().find(|c| self.leq(c, a) && self.leq(c, b)).cloned().unwrap_or($bottom)
            }
        }
    };
}
pub(super) use flat_lattice;
