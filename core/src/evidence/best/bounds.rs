//! A lower and an upper bound on the best result, and the runs behind the lower one.

use super::search::Search;
use crate::evidence::sampling::{Collection, Witness};
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Constructive, Lattice, Poset};

/// How many values on each side of zero are looked at first, since they make the plainest witnesses.
const SIMPLEST_PER_SIDE: usize = 3;

/// A search encloses the whole expression once, however few steps are left. So it starts only if it
/// has this many for each node, which is an estimate of that cost.
const STEPS_PER_NODE: usize = 20;

/// How much of the evidence is tested for being needed. Each test joins all the rest.
const PRUNED_EVIDENCE: usize = 64;

/// `lower ⊑ α(eval[e](R)) ⊑ upper`.
#[derive(Clone)]
#[non_exhaustive]
pub struct Bounds {
    /// The join of the evidence.
    pub lower: AnyElem,
    /// Proved to hold every value.
    pub upper: AnyElem,
    /// Runs that together need `lower`.
    pub evidence: Vec<Evidence>,
}

/// A value that occurs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evidence {
    /// The value.
    pub value: Int,
    /// The run that gives it.
    pub witness: Witness,
    /// If it is proved that the values grow without bound as the inputs go on from this run:
    /// whether upward.
    pub diverges: Option<bool>,
}

impl Bounds {
    /// No witness yet, under a sound `upper`.
    pub fn under(domain: &AnyDomain, upper: AnyElem) -> Bounds {
        Bounds { lower: domain.bottom(), upper, evidence: Vec::new() }
    }

    /// Whether the bounds meet.
    pub fn is_exact(&self, domain: &AnyDomain) -> bool {
        domain.leq(&self.upper, &self.lower)
    }

    pub(crate) fn add(&mut self, domain: &AnyDomain, evidence: Evidence) {
        self.lower = domain.join(&self.lower, &needed(domain, &[&evidence]));
        self.evidence.push(evidence);
    }

    /// Raises the lower bound by the values of `id` in a collection. The simplest and the extreme ones
    /// go first.
    pub fn observe(&mut self, domain: &AnyDomain, collection: &Collection, id: NodeId) {
        let values = collection.values(id).iter();
        let negative = values.clone().take_while(|v| v.sign().is_lt()).count();
        let first = negative.saturating_sub(SIMPLEST_PER_SIDE);
        let mut simplest: Vec<&Int> = values.clone().skip(first).take(2 * SIMPLEST_PER_SIDE + 1).collect();
        simplest.order_by_key(|v| v.abs());
        let greatest = values.clone().next_back();

        for value in simplest.into_iter().chain(greatest).chain(values) {
            if !domain.in_gamma(value, &self.lower)
                && let Some(witness) = collection.witness(id, value)
            {
                self.add(domain, Evidence { value: value.clone(), witness, diverges: None });
                if domain.leq(&domain.top(), &self.lower) {
                    break;
                }
            }
        }
    }

    /// Narrows the bounds for the subexpression `id` with each variable in its set. Takes what it uses
    /// from `steps`.
    pub fn narrow(
        &mut self,
        domain: &AnyDomain,
        expr: &Expr,
        id: NodeId,
        variables: &[IntSet],
        steps: &mut usize,
    ) {
        let steps_to_start = STEPS_PER_NODE * expr.size(id) + variables.len();
        if !self.is_exact(domain) && steps_to_start < *steps {
            let mut search = Search::new(domain, expr, id, variables, self, *steps);
            search.run();
            *steps = search.steps;
        }
        self.prune(domain);
    }

    /// Keeps the evidence that is needed, and of that the earliest.
    pub(crate) fn prune(&mut self, domain: &AnyDomain) {
        for at in (0..self.evidence.len().min(PRUNED_EVIDENCE)).rev() {
            let mut others: Vec<&Evidence> = self.evidence.iter().collect();
            others.remove(at);
            if domain.leq(&self.lower, &needed(domain, &others)) {
                self.evidence.remove(at);
            }
        }
    }

    /// Makes the witnesses small, for showing. One that starts a ray stays on it. `beside` gives the set that
    /// each variable of a run may move in.
    pub(crate) fn simplify(&mut self, expr: &Expr, id: NodeId, beside: &dyn Fn(&Witness) -> Vec<IntSet>) {
        for evidence in &mut self.evidence {
            if evidence.diverges.is_none() {
                evidence.witness = evidence.witness.simplified(expr, id, &beside(&evidence.witness));
            }
        }
    }
}

/// `⊔ η(value)`, made infinite where the values diverge.
fn needed(domain: &AnyDomain, evidence: &[&Evidence]) -> AnyElem {
    let mut needed = domain.join_all(evidence.iter().map(|run| domain.eta(&run.value)));
    for upward in evidence.iter().filter_map(|run| run.diverges) {
        needed = domain.unbounded(&needed, upward);
    }
    needed
}
