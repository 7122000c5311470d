//! Trace partitioning: a state domain that keeps a few states of another one apart, by the branches that led
//! to them. Their join would hold environments that none of them does.

use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use super::{Budget, StateDomain};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Lattice, Poset};

/// A hash of the branches that some runs took. Two paths with one hash are joined, which is sound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Path(u64);

impl Path {
    pub const EMPTY: Path = Path(0);

    /// A polynomial hash. Its base is odd, so paths that differ still differ after one more branch.
    fn then(self, branch: u64) -> Path {
        Path(self.0.wrapping_mul(1_000_003).wrapping_add(branch).wrapping_add(1))
    }

    pub fn hash(self) -> u64 {
        self.0
    }
}

#[derive(Clone)]
pub(crate) struct Case<S> {
    pub path: Path,
    pub state: S,
}

/// By default there is one case, and this list holds that many without an allocation.
type List<S> = SmallVec<[Case<S>; 1]>;

/// A union of states. None of them is ⊥, and no two have the same path.
#[derive(Clone)]
pub(crate) struct Cases<S>(List<S>);

impl<S: Clone> Cases<S> {
    /// One state, which is not ⊥, with no history.
    pub fn of(state: S) -> Cases<S> {
        Cases(smallvec![Case { path: Path::EMPTY, state }])
    }

    pub fn iter(&self) -> impl Iterator<Item = &Case<S>> {
        self.0.iter()
    }

    /// A single case, as if it had come by this path.
    pub fn on_path(&self, path: Path) -> Cases<S> {
        Cases(self.iter().map(|case| Case { path, state: case.state.clone() }).collect())
    }
}

/// The domain whose elements are [`Cases`]. With `most_cases` at 1, it is just the inner domain.
pub(crate) struct Partitioned<D> {
    pub inner: D,
    pub most_cases: usize,
    /// Whether a case is left out if an earlier one holds all of it.
    pub drops_repeats: bool,
    pub budget: Rc<Budget>,
}

impl<D: StateDomain> Partitioned<D> {
    /// One state with no history, or no case at all if it is ⊥.
    pub fn single_case(&self, state: D::Elem) -> Cases<D::Elem> {
        if self.inner.is_bottom(&state) { self.bottom() } else { Cases::of(state) }
    }

    /// The join of all the cases, in the inner domain.
    pub fn merged(&self, cases: &Cases<D::Elem>) -> D::Elem {
        cases.iter().fold(self.inner.bottom(), |all, case| self.inner.join(&all, &case.state))
    }

    /// Joins the states that share a path. Those that there is no room for are joined with the last case.
    fn union(&self, cases: impl Iterator<Item = Case<D::Elem>>) -> Cases<D::Elem> {
        let cases: List<D::Elem> = cases.filter(|case| !self.inner.is_bottom(&case.state)).collect();
        let room = if self.budget.is_over() { 1 } else { self.most_cases };
        let mut union: List<D::Elem> = List::new();
        for case in cases {
            if self.drops_repeats && union.iter().any(|known| self.inner.leq(&case.state, &known.state)) {
                continue;
            }
            let same_path = union.iter().position(|known| known.path == case.path);
            if same_path.is_none() && union.len() < room {
                union.push(case);
            } else {
                let known = &mut union[same_path.unwrap_or(room - 1)];
                known.state = self.inner.join(&known.state, &case.state);
            }
        }
        Cases(union)
    }

    fn in_each_case(
        &self,
        cases: &Cases<D::Elem>,
        operation: impl Fn(&D::Elem) -> D::Elem,
    ) -> Cases<D::Elem> {
        self.union(cases.iter().map(|case| Case { path: case.path, state: operation(&case.state) }))
    }
}

impl<D: StateDomain> Poset for Partitioned<D> {
    type Elem = Cases<D::Elem>;

    fn leq(&self, a: &Self::Elem, b: &Self::Elem) -> bool {
        a.iter().all(|a| b.iter().any(|b| self.inner.leq(&a.state, &b.state)))
    }
}

/// With a limit on the cases there is no least upper bound, so `⊔` and `⊓` only hold the union and the
/// intersection.
impl<D: StateDomain> Lattice for Partitioned<D> {
    fn bottom(&self) -> Self::Elem {
        Cases(List::new())
    }

    fn top(&self) -> Self::Elem {
        Cases::of(self.inner.top())
    }

    fn join(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.union(a.iter().chain(b.iter()).cloned())
    }

    fn meet(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let b = self.merged(b);
        self.in_each_case(a, |a| self.inner.meet(a, &b))
    }

    fn is_bottom(&self, a: &Self::Elem) -> bool {
        a.0.is_empty()
    }
}

/// These merge the cases. A loop keeps its cases apart by giving each an unknown of its own.
impl<D: StateDomain> Widening for Partitioned<D> {
    fn widen(&self, a: &Self::Elem, b: &Self::Elem, thresholds: &[Int]) -> Self::Elem {
        self.single_case(self.inner.widen(&self.merged(a), &self.merged(b), thresholds))
    }

    fn narrow(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        match &a.0[..] {
            [only] => self.single_case(self.inner.narrow(&only.state, &self.merged(b))),
            // Merging would rise above `a`.
            _ => a.clone(),
        }
    }

    fn most_narrowings(&self) -> Option<usize> {
        self.inner.most_narrowings()
    }
}

impl<D: StateDomain> StateDomain for Partitioned<D> {
    fn choose(&self, s: &Self::Elem, x: Var, values: &IntSet) -> Self::Elem {
        self.in_each_case(s, |s| self.inner.choose(s, x, values))
    }

    fn assign(&self, s: &Self::Elem, x: Var, expr: &Expr, e: NodeId) -> Self::Elem {
        self.in_each_case(s, |s| self.inner.assign(s, x, expr, e))
    }

    fn filter(&self, s: &Self::Elem, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Self::Elem {
        // Most domains can't leave a hole in a range, but two cases can.
        if op == Comparison::Ne && self.most_cases > 1 {
            let below = self.took_branch(self.filter(s, Comparison::Lt, expr, e1, e2), 0);
            let above = self.took_branch(self.filter(s, Comparison::Gt, expr, e1, e2), 1);
            return self.join(&below, &above);
        }
        self.in_each_case(s, |s| self.inner.filter(s, op, expr, e1, e2))
    }

    fn zero_divisors(&self, s: &Self::Elem, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        s.iter().flat_map(|case| self.inner.zero_divisors(&case.state, expr, e)).collect()
    }

    fn took_branch(&self, mut s: Self::Elem, branch: u64) -> Self::Elem {
        for case in &mut s.0 {
            case.path = case.path.then(branch);
        }
        s
    }

    fn cost(&self, s: &Self::Elem) -> usize {
        s.iter().map(|case| self.inner.cost(&case.state)).sum()
    }
}
