//! Sorting through one shared copy of the algorithm.
//!
//! The standard library compiles its sort anew for each type and comparison, at about 2 KB of
//! download a time.

use std::cmp::Ordering;

/// Stable sorts.
pub(crate) trait Sort<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// Sorts, and drops repeats.
    fn into_set(self) -> Self
    where
        T: Ord;
}

impl<T> Sort<T> for Vec<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        // The element that belongs at `at` is now at `origins[at]`.
        let items = self.as_mut_slice();
        let origins = &mut sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]))[..];
        for start in 0..origins.len() {
            // Follow the permutation's cycle through `start`.
            // A place that is done is its own origin.
            let mut at = start;
            while origins[at] != start {
                let origin = origins[at];
                items.swap(at, origin);
                origins[at] = at;
                at = origin;
            }
            origins[at] = at;
        }
    }

    fn into_set(mut self) -> Self
    where
        T: Ord,
    {
        if !self.is_sorted() {
            self.order_by(T::cmp);
        }
        self.dedup();
        self
    }
}

#[inline(never)]
fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        for length in 0..60 {
            let mut ours: Vec<(usize, usize)> = (0..length).map(|at| (at * at * 7 % 13, at)).collect();
            let mut standard = ours.clone();
            ours.order_by_key(|&(key, _)| key);
            standard.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, standard);
        }
    }
}
