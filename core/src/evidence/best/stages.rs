//! What each inequality of Figure 3 evaluates to, for one operator in an example.

use super::{Bounds, Evidence, bound, of_operator};
use crate::language::IntSet;
use crate::language::syntax::{Expr, NodeId, Operator};
use crate::theory::domain::{AnyDomain, AnyElem};
use crate::theory::galois::{Constructive, Lattice, Poset};

/// The calculation for `e₁ b e₂`, or for `u e`, passes through these. Each is `⊑` the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The specification: both operands run in one environment.
    Specified,
    /// Each operand has an environment of its own.
    Separated,
    /// Each operand's values are replaced by `γ ∘ α` of them.
    Abstracted,
    /// Each operand's values are replaced by γ of its `eval♯`.
    Inducted,
    /// The domain's own operator is used.
    Computed,
}

impl Stage {
    pub const ALL: [Stage; 5] =
        [Stage::Specified, Stage::Separated, Stage::Abstracted, Stage::Inducted, Stage::Computed];
}

/// Bounds on each [`Stage`].
pub(crate) struct Steps {
    pub domain: AnyDomain,
    bounds: Vec<Bounds>,
}

impl Steps {
    /// `allowed` is `γ(ρ♯)`. For a subexpression, `results` gives `eval♯` and `best` the best result.
    pub fn new(
        domain: &AnyDomain,
        expr: &Expr,
        id: NodeId,
        allowed: &[IntSet],
        results: &dyn Fn(NodeId) -> AnyElem,
        best: &dyn Fn(NodeId) -> Bounds,
    ) -> Steps {
        let (own, result) = (best(id), &results(id));
        let computed = Bounds { lower: result.clone(), upper: result.clone(), evidence: Vec::new() };
        let mut bounds = vec![own.clone(), own.clone(), own.clone(), own, computed];
        if let Some(op) = Operator::of(&expr.nodes()[id]).filter(|_| !domain.leq(result, &bounds[0].lower)) {
            let operands: Vec<NodeId> = expr.nodes()[id].operands().collect();
            let apply = |operands: Vec<AnyElem>| of_operator(domain, op, &operands);
            bounds[3] = apply(operands.iter().map(|&e| results(e)).collect());
            let bests: Vec<Bounds> = operands.iter().map(|&e| best(e)).collect();
            bounds[2] = apply(bests.iter().map(|best| best.lower.clone()).collect());
            if !bests.iter().all(|best| best.is_exact(domain)) {
                bounds[2].upper = apply(bests.iter().map(|best| best.upper.clone()).collect()).upper;
            }
            if let Some(separated) = expr.separated(id, allowed.len()) {
                let sets = [allowed, allowed].concat();
                bounds[1] = bound(domain, &separated, separated.root(), &sets, bounds[2].upper.clone());
            }
            for at in 1..4 {
                bounds[at].lower = domain.join(&bounds[at].lower, &bounds[at - 1].lower);
            }
            for at in (0..3).rev() {
                bounds[at].upper = domain.meet(&bounds[at].upper, &bounds[at + 1].upper);
            }
        }
        Steps { domain: domain.clone(), bounds }
    }

    pub fn bounds(&self, stage: Stage) -> &Bounds {
        &self.bounds[stage as usize]
    }

    /// Whether the `⊑` that leads to a stage is strict, if that is decided.
    pub fn is_strict(&self, stage: Stage) -> Option<bool> {
        let (before, after) = (&self.bounds[stage as usize - 1], self.bounds(stage));
        if self.domain.leq(&after.upper, &before.lower) {
            return Some(false);
        }
        (!self.domain.leq(&after.lower, &before.upper)).then_some(true)
    }

    /// A value of this stage that the one before is proved not to have.
    pub fn slip(&self, stage: Stage) -> Option<&Evidence> {
        let before = &self.bounds[stage as usize - 1].upper;
        self.bounds(stage)
            .evidence
            .iter()
            .filter(|each| !self.domain.in_gamma(&each.value, before))
            .min_by_key(|each| each.value.abs())
    }
}
