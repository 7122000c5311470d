//! Compares `eval♯` with the best result, and says where and why precision was lost.

use serde::{Deserialize, Serialize};

use crate::evidence::analysis::Analysis;
use crate::evidence::best::{Evidence, Stage, Steps};
use crate::evidence::verdicts::Precision;
use crate::language::syntax::{NodeId, Operator, quoted};
use crate::report::{Prepared, Witness};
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
    /// For an imprecise result, the [`Row::index`](super::Row::index) of the subexpression
    /// that first loses.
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
    /// `"+∞"` or `"-∞"`, if the values are proved to go on to there
    /// as the inputs go on from this run.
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
    /// The abstract operator, or a relational domain's assignment, is not the best one.
    Operator,
}

pub(super) fn of(prepared: &Prepared, analysis: &Analysis, id: NodeId) -> Best {
    let domain = &analysis.domain;
    let bounds = analysis.best_to_show(id);
    let lower = domain.show(&bounds.lower);
    let upper = domain.show(&bounds.upper);
    let verdict = analysis.verdict(id);
    let mut causes = Vec::new();
    let mut loss = None;
    let mut reason = match verdict {
        Precision::Optimal => {
            format!("No sound analysis that starts from these abstract inputs can do better than {lower}.")
        }
        Precision::Unsound => format!(
            "Your table’s result misses values that these abstract inputs allow. The best result is at \
             least {lower}."
        ),
        Precision::Undecided => format!(
            "The best result is at least {lower}, which a separate search among the abstract inputs \
             reached, and at most {upper}, which is proved."
        ),
        Precision::Imprecise => {
            let losing = innermost_imprecise(analysis, id);
            let (cause, why) = cause_at(analysis, losing);
            causes.extend(cause);
            loss = prepared.index_of(losing);
            let at_most = if bounds.is_exact(domain) { "" } else { "at most " };
            let mut operands = analysis.example.expr.nodes()[losing].operands();
            let is_first = operands.all(|operand| analysis.verdict(operand) == Precision::Optimal);
            let lost = if is_first { "first lost" } else { "lost" };
            let text = quoted(&analysis.text(losing));
            format!("The best result is {at_most}{upper}. Precision is {lost} in {text}: {why}.")
        }
    };

    let proved = analysis.facts(id).proved;
    if let Some(impossible) = bounds.evidence.iter().find(|run| !domain.in_gamma(&run.value, &proved)) {
        causes.push(Cause::Inputs);
        reason += &format!(
            " α forgot something about the inputs: it allows `{}`, which gives {}.",
            Witness::of(analysis.example, &impossible.witness).describe(),
            impossible.value
        );
    }
    let occurrence = |run: &Evidence| Occurrence {
        value: run.value.to_string(),
        witness: Witness::of(analysis.example, &run.witness),
        diverges: run.diverges.map(|upward| if upward { "+∞" } else { "-∞" }.into()),
    };
    let witnesses = bounds.evidence.iter().map(occurrence).collect();
    Best { lower, upper, verdict, reason, witnesses, loss, causes }
}

/// Follows imprecise operands inward from `id`, as far as there are any.
fn innermost_imprecise(analysis: &Analysis, mut id: NodeId) -> NodeId {
    let is_imprecise = |operand: &NodeId| analysis.verdict(*operand) == Precision::Imprecise;
    while let Some(operand) = analysis.example.expr.nodes()[id].operands().find(is_imprecise) {
        id = operand;
    }
    id
}

/// The first step of the calculation for `id` that is proved strict, as a cause and in words.
fn cause_at(analysis: &Analysis, id: NodeId) -> (Option<Cause>, String) {
    if let Some(relational) = analysis.relational
        && analysis.is_taken_whole(id)
    {
        return if relational.evaluation.is_within_limits() {
            let why = "the domain takes it whole, by an abstract assignment that is not the best possible";
            (Some(Cause::Operator), why.into())
        } else {
            (None, "either the domain’s assignment loses it, or a limit that was reached does".into())
        };
    }
    let steps = analysis.steps(id);
    let strict = Stage::ALL.into_iter().skip(1).find(|&stage| steps.is_strict(stage) == Some(true));
    let slips_in = match strict.and_then(|stage| slip(analysis, id, &steps, stage)) {
        Some(operation) => format!(", so `{operation}` slips in"),
        None => String::new(),
    };
    match strict {
        Some(Stage::Separated) => {
            let why = "its operands share a variable but are evaluated separately";
            (Some(Cause::Operands), format!("{why}{slips_in}"))
        }
        Some(Stage::Abstracted) => {
            let why = "the domain can’t express its operands’ values exactly";
            (Some(Cause::Domain), format!("{why}{slips_in}"))
        }
        Some(Stage::Computed) => {
            let culprit =
                if analysis.uses_claims { "the table’s entry" } else { "this domain’s operator" };
            (Some(Cause::Operator), format!("{culprit} is not the best possible"))
        }
        _ => (None, "which step of the calculation loses it is undecided".into()),
    }
}

/// An operation that a stage allows and the one before doesn't, such as `1 - 2 = -1`.
pub(crate) fn slip(analysis: &Analysis, id: NodeId, steps: &Steps, stage: Stage) -> Option<String> {
    let expr = &analysis.example.expr;
    let Evidence { value, witness, .. } = steps.slip(stage)?;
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
