//! Compares `eval♯` with the best result, and says where and why precision was lost.

use serde::{Deserialize, Serialize};

use super::analysis::{Analysis, Facts};
use super::{Precision, Witness};
use crate::evidence::best::{Evidence, Stage, Steps};
use crate::language::syntax::{NodeId, Operator, quoted};
use crate::theory::domain::Domain;
use crate::theory::galois::Constructive;

/// `lower ⊑ α(eval[e](γ(ρ♯))) ⊑ upper`, and how `eval♯` compares with that.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Best {
    /// Shown by witnesses.
    pub lower: String,
    /// Shown by a sound argument.
    pub upper: String,
    /// Whether `eval♯` is the best result.
    pub verdict: Precision,
    /// Why, in a sentence or two.
    pub reason: String,
    /// Runs with inputs from `γ(ρ♯)` that together need `lower`.
    pub witnesses: Vec<Occurrence>,
    /// For an imprecise result, the [`Row::index`](super::Row::index) of the subexpression that first loses.
    pub loss: Option<usize>,
    /// What is proved to lose precision.
    pub causes: Vec<Cause>,
}

/// A value with the run that gives it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Occurrence {
    /// The value.
    pub value: String,
    /// The run.
    pub witness: Witness,
    /// `"+∞"` or `"-∞"`, if the values are proved to go on to there as the inputs go on from this run.
    pub diverges: Option<String>,
}

/// Something that loses precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Cause {
    /// α forgot something about the inputs, so even the best result is larger than the true values need.
    Inputs,
    /// The operands share a variable, and were evaluated separately.
    Operands,
    /// The domain can't express an operand's values.
    Domain,
    /// The abstract operator is not the best one.
    Operator,
}

/// `index_of` gives a subexpression's row.
pub(super) fn of(
    analysis: &Analysis,
    id: NodeId,
    facts: &Facts,
    index_of: impl Fn(NodeId) -> Option<usize>,
) -> Best {
    let (domain, best) = (&analysis.domain, analysis.best_to_show(id));
    let (lower, upper, verdict) = (domain.show(&best.lower), domain.show(&best.upper), analysis.verdict(id));
    let (mut causes, mut loss) = (Vec::new(), None);
    let mut reason = match verdict {
        Precision::Optimal => {
            format!("No sound analysis that starts from these abstract inputs can do better than {lower}.")
        }
        Precision::Unsound => format!(
            "Your table’s result misses values that these abstract inputs allow. The best result is at least {lower}."
        ),
        Precision::Undecided => format!(
            "The best result is at least {lower}, which a separate search among the abstract inputs reached, \
             and at most {upper}, which is proved."
        ),
        Precision::Imprecise => {
            let is_imprecise = |operand: &NodeId| analysis.verdict(*operand) == Precision::Imprecise;
            let inward = |&at: &NodeId| analysis.example.expr.nodes()[at].operands().find(is_imprecise);
            let first = std::iter::successors(Some(id), inward).last().unwrap_or(id);
            let (cause, why) = cause_at(analysis, first);
            (causes, loss) = (Vec::from_iter(cause), index_of(first));
            let bound = if best.is_exact(domain) { "" } else { "at most " };
            let is_optimal = |operand: NodeId| analysis.verdict(operand) == Precision::Optimal;
            let is_first = analysis.example.expr.nodes()[first].operands().all(is_optimal);
            format!(
                "The best result is {bound}{upper}. Precision is {} in {}: {why}.",
                if is_first { "first lost" } else { "lost" },
                quoted(&analysis.text(first))
            )
        }
    };
    if let Some(forgotten) = best.evidence.iter().find(|each| !domain.in_gamma(&each.value, &facts.proved)) {
        causes.push(Cause::Inputs);
        let run = analysis.witness(&forgotten.witness).describe();
        reason += &format!(
            " α forgot something about the inputs: it allows `{run}`, which gives {}.",
            forgotten.value
        );
    }
    let occurrence = |each: &Evidence| Occurrence {
        value: each.value.to_string(),
        witness: analysis.witness(&each.witness),
        diverges: each.diverges.map(|upward| if upward { "+∞" } else { "-∞" }.into()),
    };
    Best {
        lower,
        upper,
        verdict,
        reason,
        witnesses: best.evidence.iter().map(occurrence).collect(),
        loss,
        causes,
    }
}

/// The first step of the calculation for `id` that is proved strict.
fn cause_at(analysis: &Analysis, id: NodeId) -> (Option<Cause>, String) {
    let steps = analysis.steps(id);
    let strict = Stage::ALL[1..].iter().find(|&&stage| steps.is_strict(stage) == Some(true));
    let slip = strict
        .and_then(|&stage| slip(analysis, id, &steps, stage))
        .map(|slip| format!(", so `{slip}` slips in"))
        .unwrap_or_default();
    match strict {
        Some(Stage::Separated) => (
            Some(Cause::Operands),
            format!("its operands share a variable but are evaluated separately{slip}"),
        ),
        Some(Stage::Abstracted) => {
            (Some(Cause::Domain), format!("the domain can’t express its operands’ values exactly{slip}"))
        }
        Some(Stage::Computed) if analysis.uses_claims => {
            (Some(Cause::Operator), "the table’s entry is not the best possible".into())
        }
        Some(Stage::Computed) => {
            (Some(Cause::Operator), "this domain’s operator is not the best possible".into())
        }
        _ => (None, "which step of the calculation loses it is undecided".into()),
    }
}

/// An operation that a stage allows and the one before doesn't, such as `1 - 2 = -1`.
pub(crate) fn slip(analysis: &Analysis, id: NodeId, steps: &Steps, stage: Stage) -> Option<String> {
    let (expr, Evidence { value, witness, .. }) = (&analysis.example.expr, steps.slip(stage)?);
    let operands = match stage {
        Stage::Separated => {
            let separated = expr.separated(id, analysis.rho.len())?;
            let value = |e| witness.outcome(&separated, e).value().cloned();
            separated.nodes()[separated.root()].operands().map(value).collect::<Option<_>>()?
        }
        _ => witness.env.clone(),
    };
    Some(format!("{} = {value}", Operator::of(&expr.nodes()[id])?.show(&operands)))
}
