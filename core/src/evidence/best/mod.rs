//! The specification that the interpreter is calculated from: `best = α(eval[e](γ(ρ♯)))`.
//!
//! It is undecidable in general, so it is bounded: from below by witnesses, and from above by sound reasoning.

mod facts;
mod operators;
mod poly;
mod ray;
mod reach;
mod search;
mod steps;
mod symbolic;

pub(crate) use reach::may_reach;
pub(crate) use steps::{Stage, Steps};

use crate::evidence::sampling::{Collection, Witness, collect_up_to};
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Given, NodeId, Operator, Options};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// The steps of reasoning for one pair of bounds. One step is about one term of a polynomial.
pub const STEPS: usize = 16_000;

/// The runs that are sampled for witnesses before any reasoning.
const SAMPLES: usize = 300;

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
    /// If it is proved that the values grow without bound as the inputs go on from this run: whether upward.
    pub diverges: Option<bool>,
}

/// `⊔ η(value)`, made infinite where the values diverge.
fn needed<'e>(domain: &AnyDomain, evidence: impl Iterator<Item = &'e Evidence> + Clone) -> AnyElem {
    let finite = domain.join_all(evidence.clone().map(|each| domain.eta(&each.value)));
    evidence.filter_map(|each| each.diverges).fold(finite, |all, upward| domain.unbounded(&all, upward))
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
        self.lower = domain.join(&self.lower, &needed(domain, [&evidence].into_iter()));
        self.evidence.push(evidence);
    }

    /// Raises the lower bound by the values of `id` in a collection. The simplest and the extreme ones go first.
    pub fn observe(&mut self, domain: &AnyDomain, collection: &Collection, id: NodeId) {
        let values = collection.values(id).iter();
        let negative = values.clone().take_while(|v| v.sign().is_lt()).count();
        let mut simplest: Vec<&Int> = values.clone().skip(negative.saturating_sub(3)).take(7).collect();
        simplest.order_by_key(|v| v.abs());
        for value in simplest.into_iter().chain(values.clone().next_back()).chain(values) {
            if let Some(witness) =
                (!domain.in_gamma(value, &self.lower)).then(|| collection.witness(id, value)).flatten()
            {
                self.add(domain, Evidence { value: value.clone(), witness, diverges: None });
                if domain.leq(&domain.top(), &self.lower) {
                    break;
                }
            }
        }
    }

    /// Narrows the bounds for the subexpression `id` with each variable in its set. Takes what it uses from `steps`.
    pub fn narrow(
        &mut self,
        domain: &AnyDomain,
        expr: &Expr,
        id: NodeId,
        variables: &[IntSet],
        steps: &mut usize,
    ) {
        if !self.is_exact(domain) && 20 * expr.size(id) + variables.len() < *steps {
            let mut search = search::Search::new(domain, expr, id, variables, self, *steps);
            search.run(true);
            *steps = search.steps;
        }
        // Keep the evidence that is needed, and of that the earliest.
        for at in (0..self.evidence.len().min(64)).rev() {
            let others = self.evidence.iter().enumerate().filter(|other| other.0 != at).map(|other| other.1);
            if domain.leq(&self.lower, &needed(domain, others)) {
                self.evidence.remove(at);
            }
        }
    }

    /// Makes the witnesses small, for showing. One that starts a ray stays on it.
    pub(crate) fn simplify(&mut self, expr: &Expr, id: NodeId, variables: &[IntSet]) {
        for each in self.evidence.iter_mut().filter(|each| each.diverges.is_none()) {
            each.witness = each.witness.simplified(expr, id, variables);
        }
    }
}

/// Samples runs for witnesses, with each variable in its set. They don't depend on the example's own options.
pub(crate) fn scout<'e>(expr: &'e Expr, givens: &[Given], wanted: &[NodeId]) -> Collection<'e> {
    collect_up_to(expr, givens, &Options { samples: SAMPLES, ..Options::default() }, wanted, SAMPLES)
}

/// Bounds `α(eval[e](R))` for the subexpression `id`, where `R` gives each variable its set. `upper` must be a sound bound already.
///
/// ```
/// use alphagamma_core::domain::{Domain, by_name};
/// use alphagamma_core::galois::Lattice;
/// use alphagamma_core::{IntSet, best, syntax::parse};
///
/// let (signs, expr) = (by_name("sign8").unwrap(), parse("x * x - x").unwrap().expr);
/// let bounds = best::bound(&signs, &expr, expr.root(), &[IntSet::all()], signs.top());
/// assert_eq!([signs.show(&bounds.lower), signs.show(&bounds.upper)], ["≥0", "≥0"]);
/// ```
pub fn bound(domain: &AnyDomain, expr: &Expr, id: NodeId, variables: &[IntSet], upper: AnyElem) -> Bounds {
    let givens: Vec<Given> =
        variables.iter().cloned().enumerate().map(|(x, set)| Given::Set(x, set)).collect();
    let mut bounds = Bounds::under(domain, upper);
    if givens.iter().any(Given::is_empty) {
        return Bounds::under(domain, domain.bottom());
    }
    bounds.observe(domain, &scout(expr, &givens, &[id]), id);
    bounds.narrow(domain, expr, id, variables, &mut { STEPS });
    bounds.simplify(expr, id, variables);
    bounds
}

/// Looks for runs of the whole expression whose values `claimed` lacks.
pub(crate) fn outside(
    domain: &AnyDomain,
    expr: &Expr,
    variables: &[IntSet],
    claimed: &AnyElem,
) -> Vec<Evidence> {
    let mut bounds = Bounds { lower: claimed.clone(), upper: domain.top(), evidence: Vec::new() };
    search::Search::new(domain, expr, expr.root(), variables, &mut bounds, STEPS).run(false);
    bounds.evidence
}

/// Bounds the best abstract operator, `α ∘ ⟦op⟧ ∘ γ`. A witness's environment holds the operands.
pub(crate) fn of_operator(domain: &AnyDomain, op: Operator, operands: &[AnyElem]) -> Bounds {
    let sets: Vec<IntSet> = operands.iter().map(|a| domain.gamma(a)).collect();
    let expr = Expr::of_operator(op);
    bound(domain, &expr, expr.root(), &sets, op.apply(domain, operands))
}
