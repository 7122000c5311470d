//! State domains: abstractions of a set of environments, which the analyzer of commands is generic in.
//!
//! | domain | is |
//! | --- | --- |
//! | [`Pointwise`] | the paper's `env♯`, for any value domain |
//! | [`Zones`] | conjunctions of `x − y ≤ c` and `±x ≤ c` |
//! | [`Octagons`] | conjunctions of `±x ± y ≤ c` |
//! | [`Affine`] | conjunctions of linear equalities |
//! | [`Polyhedra`] | conjunctions of any linear constraints |
//! | [`Combined`] | one of those four, together with a value domain |
//! | [`AnyStates`] | any of those, chosen while the program runs |
//! | [`Partitioned`] | a few states of another domain, kept apart |
//! | [`Refined`] | another domain, with conditions solved once more on sets of integers |
//! | [`Budgeted`] | another domain, with its steps counted |

mod affine;
mod any;
mod budget;
mod combined;
mod constraint;
mod effort;
pub(crate) mod exact;
mod invariant;
mod linear;
mod matrices;
mod partition;
mod persistent;
mod pointwise;
mod polyhedra;
mod refined;
mod representation;
mod vector;

pub(crate) use affine::Affine;
pub(crate) use any::AnyStates;
pub(crate) use budget::{Budget, Budgeted};
pub(crate) use combined::Combined;
pub(crate) use constraint::{Constraint, Term};
pub(crate) use invariant::{Element, Invariant, State};
pub(crate) use matrices::{Octagons, Zones};
pub(crate) use partition::{Case, Cases, Partitioned, Path};
pub(crate) use pointwise::{Pointwise, bounds_where};
pub(crate) use polyhedra::Polyhedra;
pub(crate) use refined::Refined;
pub(crate) use representation::{Description, Representation, Vertex};
pub(crate) use vector::common_equations;

use super::domain::{AnyDomain, AnyElem};
use super::fixpoint::Widening;
use super::galois::{Classical, Constructive};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};

/// A lattice whose elements stand for sets of environments, with a sound operation for each thing that a
/// program can do to such a set. Every operation takes ⊥ to ⊥.
pub(crate) trait StateDomain: Widening {
    /// Holds `ρ[x ↦ v]` for each `ρ ∈ γ(s)` and `v ∈ values`.
    fn choose(&self, s: &Self::Elem, x: Var, values: &IntSet) -> Self::Elem;

    /// Holds `ρ[x ↦ v]` for each `ρ ∈ γ(s)` with `ρ ⊢ e ↦ v`.
    fn assign(&self, s: &Self::Elem, x: Var, expr: &Expr, e: NodeId) -> Self::Elem;

    /// Holds each `ρ ∈ γ(s)` in which `e₁ op e₂` can be true.
    fn filter(&self, s: &Self::Elem, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Self::Elem;

    /// Lists each division in `e` at which a run from `γ(s)` can divide by zero.
    fn zero_divisors(&self, s: &Self::Elem, expr: &Expr, e: NodeId) -> Vec<NodeId>;

    /// Holds `γ(s)`. It tells the domain which branch these runs took, which most domains ignore.
    fn took_branch(&self, s: Self::Elem, _branch: u64) -> Self::Elem {
        s
    }

    /// The steps that one operation on `s` counts for. One on a single abstract value is 1.
    fn cost(&self, s: &Self::Elem) -> usize;

    /// The further steps that its operations took since this was last asked, if they can't be foreseen.
    fn take_extra_steps(&self) -> usize {
        0
    }
}

/// A state domain that says what it knows, as values and linear constraints. Reports read nothing else.
pub(crate) trait StateFacts: StateDomain + Clone + 'static {
    /// The domain of [`StateFacts::value`].
    fn value_domain(&self) -> &AnyDomain;

    /// Holds `ρ(x)` for each `ρ ∈ γ(s)`.
    fn value(&self, s: &Self::Elem, x: Var) -> AnyElem;

    /// Constraints among these variables that all of `γ(s)` obeys, and that their values don't imply.
    /// Those that bound one sum from both sides are next to each other.
    fn constraints(&self, _s: &Self::Elem, _variables: &[Var]) -> Vec<Constraint> {
        Vec::new()
    }

    /// Holds each `ρ ∈ γ(s)` with `ρ(x) ∈ values`.
    fn restrict(&self, s: &Self::Elem, x: Var, values: &IntSet) -> Self::Elem;

    /// Holds each `ρ ∈ γ(s)` that obeys the constraint.
    fn constrain(&self, s: &Self::Elem, _constraint: &Constraint) -> Self::Elem {
        s.clone()
    }

    /// How `s` is stored, if that is worth showing and `s` is not ⊥.
    fn representation(&self, _s: &Self::Elem, _variables: &[Var]) -> Option<Representation> {
        None
    }

    /// About the steps that it takes to find those facts, if that can be many.
    fn cost_of_facts(&self, _s: &Self::Elem) -> usize {
        0
    }

    /// Whether all the values that it [allows](StateFacts::allows) for some variables are those of an
    /// environment in γ. Not so with `y = 2x`, which says nothing of `y` alone.
    fn is_tight(&self) -> bool {
        true
    }

    /// Whether some operation so far gave a weaker result than it should, to stay within the domain's limits.
    fn has_weakened(&self) -> bool {
        false
    }

    /// γ of a variable's value.
    fn gamma(&self, s: &Self::Elem, x: Var) -> IntSet {
        self.value_domain().gamma(&self.value(s, x))
    }

    /// Whether what `s` says of these variables is true of these values.
    /// For all the variables, it is `ρ ∈ γ(s)`.
    fn allows(&self, s: &Self::Elem, values: &[(Var, Int)]) -> bool {
        let variables: Vec<Var> = values.iter().map(|(x, _)| *x).collect();
        !self.is_bottom(s)
            && values.iter().all(|(x, v)| self.value_domain().in_gamma(v, &self.value(s, *x)))
            && self.constraints(s, &variables).iter().all(|constraint| constraint.holds_of(values))
    }
}

/// Gives a domain that wraps another, in its field `inner`, the same lattice as that one.
macro_rules! same_lattice_as_inner {
    ($wrapper:ident) => {
        impl<D: StateDomain> $crate::theory::galois::Poset for $wrapper<D> {
            type Elem = D::Elem;

            fn leq(&self, a: &D::Elem, b: &D::Elem) -> bool {
                self.inner.leq(a, b)
            }
        }

        impl<D: StateDomain> $crate::theory::galois::Lattice for $wrapper<D> {
            fn bottom(&self) -> D::Elem {
                self.inner.bottom()
            }

            fn top(&self) -> D::Elem {
                self.inner.top()
            }

            fn join(&self, a: &D::Elem, b: &D::Elem) -> D::Elem {
                self.inner.join(a, b)
            }

            fn meet(&self, a: &D::Elem, b: &D::Elem) -> D::Elem {
                self.inner.meet(a, b)
            }

            fn is_bottom(&self, a: &D::Elem) -> bool {
                self.inner.is_bottom(a)
            }
        }

        impl<D: StateDomain> $crate::theory::fixpoint::Widening for $wrapper<D> {
            fn widen(&self, a: &D::Elem, b: &D::Elem, thresholds: &[$crate::language::Int]) -> D::Elem {
                self.inner.widen(a, b, thresholds)
            }

            fn narrow(&self, a: &D::Elem, b: &D::Elem) -> D::Elem {
                self.inner.narrow(a, b)
            }

            fn most_narrowings(&self) -> Option<usize> {
                self.inner.most_narrowings()
            }
        }
    };
}
use same_lattice_as_inner;
