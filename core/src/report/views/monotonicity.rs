//! Judges a table of `claim` lines as a whole.
//! The calculation needs each abstract operator to be monotone.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::tabulator::Tabulator;
use crate::language::syntax::Operator;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Lattice, Poset};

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

/// A claim that is not blank.
struct Answer<'p> {
    operands: &'p [AnyElem],
    result: &'p AnyElem,
}

/// The verdict on an operator's table, if it is claimed in full.
pub(super) fn of(tabulator: &Tabulator, op: Operator) -> Option<Monotonicity> {
    let claims = tabulator.prepared.claims.iter().filter(|claim| claim.op == op);
    let answers: Vec<Answer> = claims
        .filter_map(|claim| Some(Answer { operands: &claim.operands, result: claim.result.as_ref()? }))
        .collect();
    if !is_full(tabulator, &answers) {
        return None;
    }
    let show = |answer: &Answer| {
        format!("{} = {}", tabulator.operation(op, answer.operands), tabulator.domain.show(answer.result))
    };
    let violation = violation(tabulator.domain, &answers);
    let message = match violation {
        None => format!("Your table for `{}` is monotone.", op.name()),
        Some([smaller, larger]) => format!(
            "Your table is not monotone: `{}` has larger operands than `{}`, \
             but its result doesn’t hold that one’s.",
            show(larger),
            show(smaller)
        ),
    };
    Some(Monotonicity { operator: op.name().into(), monotone: violation.is_none(), message })
}

/// Whether every cell has an answer, except perhaps those with ⊥ as an operand.
fn is_full(tabulator: &Tabulator, answers: &[Answer]) -> bool {
    let Some(first) = answers.first() else { return false };
    let has_bottom = |answer: &Answer| answer.operands.iter().any(|a| tabulator.domain.is_bottom(a));
    let cells: BTreeSet<Vec<String>> = answers
        .iter()
        .filter(|answer| !has_bottom(answer))
        .map(|answer| tabulator.names(answer.operands))
        .collect();
    let above_bottom = tabulator.written_elements().len().saturating_sub(1);
    let arity = first.operands.len() as u32;
    above_bottom > 0 && cells.len() >= above_bottom.pow(arity)
}

/// Two answers of which the first has the smaller operands, but not the smaller result.
fn violation<'a>(domain: &AnyDomain, answers: &'a [Answer<'a>]) -> Option<[&'a Answer<'a>; 2]> {
    for smaller in answers {
        for larger in answers {
            let mut operands = smaller.operands.iter().zip(larger.operands);
            if !domain.leq(smaller.result, larger.result) && operands.all(|(a, b)| domain.leq(a, b)) {
                return Some([smaller, larger]);
            }
        }
    }
    None
}
