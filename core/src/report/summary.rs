//! The sentences of a report. Each says only what its [`Facts`] prove; of the rest it says "not seen".

use super::analysis::{Analysis, Facts};
use super::{Division, Precision, Witness, words};
use crate::language::syntax::{Given, Node, NodeId, quoted};
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

pub(super) fn of_result(analysis: &Analysis, id: NodeId, facts: &Facts) -> String {
    let domain = &analysis.domain;
    let meaning = |a: &AnyElem| words::meaning(&domain.gamma(a));
    let (name, means) = (domain.show(&facts.result), meaning(&facts.result));
    let values = analysis.collection.values(id);
    if !domain.leq(&facts.proved, &facts.result) {
        return match values.iter().filter(|v| !domain.in_gamma(v, &facts.result)).min_by_key(|v| v.abs()) {
            Some(v) => format!(
                "Your table gives {name} ({means}), but {v} occurs and lies outside γ({name}): the table is unsound."
            ),
            None => format!(
                "Your table gives {name} ({means}). No value outside γ({name}) was seen, which doesn’t prove it safe."
            ),
        };
    } else if domain.is_bottom(&facts.result) && !domain.is_bottom(&analysis.sound[id]) {
        return "Your table gives ⊥, and no run here gives a value. One example doesn’t show \
                that a table is sound."
            .into();
    } else if domain.is_bottom(&facts.result) {
        return of_bottom(analysis, id);
    } else if analysis.uses_claims {
        return format!(
            "Your table gives {name} ({means}), and every value here does lie in γ({name}). One example \
             doesn’t show that a table is sound."
        );
    }
    let never = facts.spurious.as_ref().map(|v| format!("{v}, which never occurs"));
    match facts.precision {
        Precision::Optimal if domain.gamma(&facts.result).members(values.iter().len()).is_some() => {
            format!(
                "Nothing is lost: the analysis proves that every value is {means}, and each such value occurs."
            )
        }
        Precision::Optimal => {
            let although =
                never.map(|never| format!(", although γ({name}) also holds {never}")).unwrap_or_default();
            match domain.leq(&domain.top(), &facts.result) {
                true => format!(
                    "Only {name} ({means}) covers the values that occur, so no answer is better{although}."
                ),
                false => format!(
                    "Without running anything, the analysis proves that every value is {means}, and this domain can \
                     say no more{although}."
                ),
            }
        }
        Precision::Imprecise => {
            let truth = match domain.is_bottom(&facts.proved) {
                true => "No run gives a value".into(),
                false => format!("Every value is {}", meaning(&facts.proved)),
            };
            let because = never.map(|never| format!(", because it also holds {never}")).unwrap_or_default();
            format!(
                "{truth}, but the analysis only finds {name} ({means}): safe, because γ({name}) misses no value, and \
                 imprecise{because}."
            )
        }
        Precision::Undecided | Precision::Unsound => {
            let (seen, others) = match domain.is_bottom(&facts.seen) {
                true => (
                    "No run in the sample gave a value".into(),
                    "a value was not seen, which doesn’t prove that none",
                ),
                false => (
                    format!("Every value in the sample is {}", meaning(&facts.seen)),
                    "other values were not seen there, which doesn’t prove that none",
                ),
            };
            format!(
                "{seen}, and the analysis finds {name} ({means}), which is safe for every run; {others} occurs."
            )
        }
    }
}

fn of_bottom(analysis: &Analysis, id: NodeId) -> String {
    let example = analysis.example;
    if let Some(given) = example.givens.iter().find(|given| given.is_empty()).map(Given::projections) {
        let name = quoted(&example.variables[given[0].0]);
        return format!(
            "No value is allowed for {name}, so there is no environment, no run, and the result is ⊥."
        );
    }
    let cause =
        example.expr.subtree(id).find(|&part| analysis.domain.is_bottom(&analysis.sound[part])).unwrap_or(id);
    let text = quoted(&analysis.text(cause));
    let reason = match example.expr.nodes()[cause] {
        Node::Binary(..)
            if analysis.collection.has(cause) && analysis.collection.values(cause).divides_by_zero() =>
        {
            format!("{text} can only divide by zero")
        }
        // No run may get as far as dividing.
        Node::Binary(..) => format!("The divisor of {text} is never anything but zero"),
        _ => format!("{text} has nothing to draw from"),
    };
    format!("{reason}, so no run gives a value, and the analysis proves it: the result is ⊥.")
}

pub(super) fn of_division(
    analysis: &Analysis,
    id: NodeId,
    divisor: NodeId,
    verdict: Division,
    run: Option<&Witness>,
) -> String {
    let (text, result) = (quoted(&analysis.text(id)), analysis.domain.show(&analysis.sound[divisor]));
    match (verdict, run.filter(|run| !run.env.is_empty() || !run.draws.is_empty())) {
        (Division::ByZero, Some(run)) => {
            format!("{text} divides by zero when `{}`. That run gives no value.", run.describe())
        }
        (Division::ByZero, None) => format!("{text} divides by zero, which gives no value."),
        (Division::NotSeen, _) => {
            format!(
                "{text} may divide by zero: its divisor is {result}, which holds 0. Such a run was not seen."
            )
        }
        (Division::FalseAlarm, _) if analysis.has_no_dividend(id) => format!(
            "No run gets as far as this division, because the dividend of {text} has no value. The analysis \
             can’t tell, and must warn: the divisor is {result}, which holds 0."
        ),
        (Division::FalseAlarm, _) => {
            format!(
                "{text} never divides by zero, but the analysis must warn: its divisor is {result}, which holds 0."
            )
        }
    }
}
