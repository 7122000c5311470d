//! Abstracting environments, one variable at a time (sections 2 and 6.1).

use super::{Classical, Constructive, Lattice, Poset};
use crate::language::IntSet;
use crate::language::syntax::Given;

/// `env♯ = var → val♯`, ordered pointwise. An element lists one abstract value for each variable.
#[derive(Clone, Copy, Debug)]
pub struct Environments<V> {
    values: V,
}

impl<V: Clone> Environments<V> {
    /// Lifts an abstraction of values.
    pub fn of(values: &V) -> Self {
        Environments { values: values.clone() }
    }
}

impl<V: Lattice> Environments<V> {
    /// Whether `γᵉ(ρ♯) = ∅`: one variable without a value leaves no environment.
    pub fn is_empty(&self, rho: &[V::Elem]) -> bool {
        rho.iter().any(|a| self.values.is_bottom(a))
    }
}

impl<V: Poset> Poset for Environments<V> {
    type Elem = Vec<V::Elem>;

    fn leq(&self, a: &Self::Elem, b: &Self::Elem) -> bool {
        a.iter().zip(b).all(|(a, b)| self.values.leq(a, b))
    }
}

/// `R ∈ ℘(env)` is a product of [`Given`]s.
impl<V: Lattice + Classical<Concrete = IntSet>> Classical for Environments<V> {
    type Concrete = Vec<Given>;

    /// `αᵉ(R) = λx. αᵛ({ρ(x) | ρ ∈ R})`
    fn alpha(&self, r: &Vec<Given>) -> Self::Elem {
        let projections: Vec<_> = r.iter().flat_map(Given::projections).collect();
        let mut rho = vec![self.values.bottom(); projections.len()];
        if !r.iter().any(Given::is_empty) {
            for (x, values) in &projections {
                rho[*x] = self.values.alpha(values);
            }
        }
        rho
    }

    /// `γᵉ(ρ♯) = {ρ | ∀x. ρ(x) ∈ γᵛ(ρ♯(x))}`
    fn gamma(&self, rho: &Self::Elem) -> Vec<Given> {
        rho.iter().enumerate().map(|(x, a)| Given::Set(x, self.values.gamma(a))).collect()
    }
}

impl<V: Constructive> Constructive for Environments<V> {
    type Point = Vec<V::Point>;

    /// `ηᵉ(ρ) = λx. ηᵛ(ρ(x))`
    fn eta(&self, rho: &Self::Point) -> Self::Elem {
        rho.iter().map(|v| self.values.eta(v)).collect()
    }

    fn in_gamma(&self, rho: &Self::Point, abstracted: &Self::Elem) -> bool {
        rho.iter().zip(abstracted).all(|(v, a)| self.values.in_gamma(v, a))
    }
}
