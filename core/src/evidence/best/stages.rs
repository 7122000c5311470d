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

/// One `T` for each [`Stage`].
pub(crate) struct PerStage<T> {
    pub specified: T,
    pub separated: T,
    pub abstracted: T,
    pub inducted: T,
    pub computed: T,
}

impl<T> PerStage<T> {
    pub fn new(value_at: impl Fn(Stage) -> T) -> PerStage<T> {
        let [specified, separated, abstracted, inducted, computed] = Stage::ALL.map(value_at);
        PerStage { specified, separated, abstracted, inducted, computed }
    }

    pub fn at(&self, stage: Stage) -> &T {
        match stage {
            Stage::Specified => &self.specified,
            Stage::Separated => &self.separated,
            Stage::Abstracted => &self.abstracted,
            Stage::Inducted => &self.inducted,
            Stage::Computed => &self.computed,
        }
    }
}

/// Bounds on each [`Stage`].
pub(crate) struct Steps {
    pub domain: AnyDomain,
    stages: PerStage<Bounds>,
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
        let result = results(id);
        let mut steps = Steps::direct(domain, best(id), result.clone());
        // A leaf has no stages in between. If nothing is lost, they all equal the specification.
        let node = &expr.nodes()[id];
        let Some(op) = Operator::of(node) else { return steps };
        if domain.leq(&result, &steps.stages.specified.lower) {
            return steps;
        }

        let operand_results: Vec<AnyElem> = node.operands().map(results).collect();
        steps.stages.inducted = of_operator(domain, op, &operand_results);
        let operand_bests: Vec<Bounds> = node.operands().map(best).collect();
        steps.stages.abstracted = of_bounded_operands(domain, op, &operand_bests);
        if let Some(separated) = expr.separated(id, allowed.len()) {
            let sets = [allowed, allowed].concat();
            let upper = steps.stages.abstracted.upper.clone();
            steps.stages.separated = bound(domain, &separated, separated.root(), &sets, upper);
        }
        steps.share_bounds();
        steps
    }

    /// A calculation that goes from the specification to the result in one step.
    pub fn direct(domain: &AnyDomain, specified: Bounds, result: AnyElem) -> Steps {
        let stages = PerStage {
            separated: specified.clone(),
            abstracted: specified.clone(),
            inducted: specified.clone(),
            specified,
            computed: Bounds { lower: result.clone(), upper: result, evidence: Vec::new() },
        };
        Steps { domain: domain.clone(), stages }
    }

    /// Each stage is `⊑` the next. So a lower bound holds for the later stages too, and an upper bound
    /// for the earlier ones.
    fn share_bounds(&mut self) {
        let domain = &self.domain;
        let PerStage { specified, separated, abstracted, inducted, .. } = &mut self.stages;
        separated.lower = domain.join(&separated.lower, &specified.lower);
        abstracted.lower = domain.join(&abstracted.lower, &separated.lower);
        inducted.lower = domain.join(&inducted.lower, &abstracted.lower);

        abstracted.upper = domain.meet(&abstracted.upper, &inducted.upper);
        separated.upper = domain.meet(&separated.upper, &abstracted.upper);
        specified.upper = domain.meet(&specified.upper, &separated.upper);
    }

    pub fn bounds(&self, stage: Stage) -> &Bounds {
        self.stages.at(stage)
    }

    /// The bounds on the stage before this one.
    fn before(&self, stage: Stage) -> &Bounds {
        match stage {
            Stage::Specified => unreachable!("no inequality leads to the specification"),
            Stage::Separated => &self.stages.specified,
            Stage::Abstracted => &self.stages.separated,
            Stage::Inducted => &self.stages.abstracted,
            Stage::Computed => &self.stages.inducted,
        }
    }

    /// Whether the `⊑` that leads to a stage is strict, if that is decided.
    pub fn is_strict(&self, stage: Stage) -> Option<bool> {
        let before = self.before(stage);
        let after = self.bounds(stage);
        if self.domain.leq(&after.upper, &before.lower) {
            Some(false)
        } else if !self.domain.leq(&after.lower, &before.upper) {
            Some(true)
        } else {
            None
        }
    }

    /// The smallest known value of this stage that the one before is proved not to have.
    pub fn slip(&self, stage: Stage) -> Option<&Evidence> {
        let before = &self.before(stage).upper;
        let is_new = |run: &&Evidence| !self.domain.in_gamma(&run.value, before);
        self.bounds(stage).evidence.iter().filter(is_new).min_by_key(|run| run.value.abs())
    }
}

/// Bounds the best operator on operands that are themselves only bounded. It is monotone, so their
/// lower bounds give a lower bound, and their upper bounds an upper one.
fn of_bounded_operands(domain: &AnyDomain, op: Operator, operands: &[Bounds]) -> Bounds {
    let lowers: Vec<AnyElem> = operands.iter().map(|operand| operand.lower.clone()).collect();
    let mut bounds = of_operator(domain, op, &lowers);
    if !operands.iter().all(|operand| operand.is_exact(domain)) {
        let uppers: Vec<AnyElem> = operands.iter().map(|operand| operand.upper.clone()).collect();
        bounds.upper = of_operator(domain, op, &uppers).upper;
    }
    bounds
}
