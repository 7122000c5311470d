//! Judges `claim` lines.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::tables::Calculator;
use crate::evidence::best;
use crate::evidence::own::Claimed;
use crate::language::IntSet;
use crate::language::syntax::{Expr, Operator};
use crate::report::{Location, Locator, Prepared};
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// What a claim is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    /// It is sound, and nothing smaller is.
    Best,
    /// It is sound, and so is something smaller.
    Imprecise,
    /// Integers refute it.
    Unsound,
    /// It is blank, or none of these could be shown.
    Unknown,
}

impl Grade {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        ["best", "imprecise", "unsound", "unknown"][self as usize]
    }
}

/// A claim, judged.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Judgement {
    /// Its line.
    pub line: usize,
    /// Where the claim stands, and where its result does.
    pub locations: [Location; 2],
    /// The operation, such as `pos - pos`.
    pub operation: String,
    /// The claimed result; `None` for `?`.
    pub claimed: Option<String>,
    /// The grade.
    pub verdict: Grade,
    /// For an imprecise claim, a better result.
    pub better: Option<String>,
    /// For an unsound one, integers that refute it, such as `1 - 2 = -1`.
    pub counterexample: Option<String>,
    /// The same in a sentence.
    pub message: String,
}

/// Whether a table that is claimed in full is monotone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Monotonicity {
    /// The operator.
    pub operator: String,
    /// Whether larger operands always give a result that is at least as large.
    pub monotone: bool,
    /// The same in a sentence, with two entries that show a failure.
    pub message: String,
}

pub(crate) fn judge(calculator: &Calculator, claim: &Claimed, locator: &mut Locator) -> Judgement {
    let (verdict, better, counterexample, message) = match &claim.result {
        None => (Grade::Unknown, None, None, "This cell is still to be filled in.".into()),
        Some(result) => grade(calculator, claim, result),
    };
    let (domain, locations) =
        (&calculator.prepared.domain, claim.spans.clone().map(|span| locator.locate(span)));
    let operation = claim.op.show(&claim.operands.iter().map(|a| domain.show(a)).collect::<Vec<_>>());
    Judgement {
        line: locations[0].line,
        locations,
        operation,
        claimed: claim.result.as_ref().map(|a| domain.show(a)),
        verdict,
        better,
        counterexample,
        message,
    }
}

fn grade(
    calculator: &Calculator,
    claim: &Claimed,
    result: &AnyElem,
) -> (Grade, Option<String>, Option<String>, String) {
    let (domain, (upper, mut runs, exact)) =
        (&calculator.prepared.domain, calculator.entry(claim.op, &claim.operands));
    let name = domain.show(result);
    if domain.leq(&upper, result) {
        let written =
            calculator.written().into_iter().filter(|a| domain.leq(&upper, a) && domain.leq(a, result));
        let least = if calculator.is_galois() {
            Some(upper.clone())
        } else {
            written.reduce(|a, b| if domain.leq(&b, &a) { b } else { a })
        };
        return match least.filter(|least| !domain.leq(result, least)).map(|least| domain.show(&least)) {
            Some(better) => (
                Grade::Imprecise,
                Some(better.clone()),
                None,
                format!("Sound, but imprecise: `{better}` is sound too, and says more than `{name}`."),
            ),
            None if exact => (Grade::Best, None, None, "Sound, and nothing smaller is.".into()),
            None => (
                Grade::Unknown,
                None,
                None,
                "Sound. Whether something smaller is sound too could not be decided.".into(),
            ),
        };
    }
    if runs.iter().all(|run| domain.in_gamma(&run.1, result)) {
        let sets: Vec<IntSet> = claim.operands.iter().map(|a| domain.gamma(a)).collect();
        let found = best::outside(domain, &Expr::of_operator(claim.op), &sets, result);
        runs = found.into_iter().map(|each| (each.witness.env, each.value)).collect();
    }
    match runs.iter().find(|run| !domain.in_gamma(&run.1, result)) {
        Some((operands, value)) => {
            let run = format!("{} = {value}", claim.op.show(operands));
            (
                Grade::Unsound,
                None,
                Some(run.clone()),
                format!("Unsound: `{run}`, and `{name}` doesn’t hold {value}."),
            )
        }
        None => (Grade::Unknown, None, None, "It could be neither proved nor refuted.".into()),
    }
}

/// One for each operator whose every cell is claimed, except perhaps those with ⊥.
pub(crate) fn monotonicity(calculator: &Calculator) -> Vec<Monotonicity> {
    let Prepared { domain, claims, .. } = calculator.prepared;
    let inhabited = calculator.written().len().saturating_sub(1);
    let check = |op| {
        let table: Vec<(&Claimed, &AnyElem)> = claims
            .iter()
            .filter(|claim| claim.op == op)
            .filter_map(|claim| Some((claim, claim.result.as_ref()?)))
            .collect();
        let show = |(claim, result): &(&Claimed, &AnyElem)| {
            format!(
                "{} = {}",
                claim.op.show(&claim.operands.iter().map(|a| domain.show(a)).collect::<Vec<_>>()),
                domain.show(result)
            )
        };
        let cells = table.iter().filter(|entry| !entry.0.operands.iter().any(|a| domain.is_bottom(a)));
        let cells: BTreeSet<Vec<String>> =
            cells.map(|entry| entry.0.operands.iter().map(|a| domain.show(a)).collect()).collect();
        if inhabited == 0 || cells.len() < inhabited.pow(table.first()?.0.operands.len() as u32) {
            return None;
        }
        let breaks = |(a, b): &(&(&Claimed, &AnyElem), &(&Claimed, &AnyElem))| {
            !domain.leq(a.1, b.1) && a.0.operands.iter().zip(&b.0.operands).all(|(x, y)| domain.leq(x, y))
        };
        let broken = table.iter().flat_map(|a| table.iter().map(move |b| (a, b))).find(breaks);
        let message = broken.map_or(format!("Your table for `{}` is monotone.", op.name()), |(a, b)| {
            format!("Your table is not monotone: `{}` has larger operands than `{}`, but its result doesn’t hold that one’s.", show(b), show(a))
        });
        Some(Monotonicity { operator: op.name().into(), monotone: broken.is_none(), message })
    };
    Operator::all().filter_map(check).collect()
}
