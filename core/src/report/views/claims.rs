//! Judges `claim` lines.

use serde::{Deserialize, Serialize};

use super::tabulator::{Run, Tabulator};
use crate::evidence::best;
use crate::evidence::own::Claimed;
use crate::language::IntSet;
use crate::language::syntax::Expr;
use crate::report::{Location, Locator};
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Poset};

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
        match self {
            Grade::Best => "best",
            Grade::Imprecise => "imprecise",
            Grade::Unsound => "unsound",
            Grade::Unknown => "unknown",
        }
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

/// What is found out about a claimed result.
enum Finding {
    Blank,
    Best,
    /// It is sound, and nothing more is known.
    Sound,
    Imprecise {
        better: AnyElem,
    },
    Unsound {
        counterexample: Run,
    },
    Undecided,
}

pub(super) fn judge(tabulator: &Tabulator, claim: &Claimed, locator: &mut Locator) -> Judgement {
    let domain = tabulator.domain;
    let claimed = claim.result.as_ref().map(|a| domain.show(a));
    let name = claimed.as_deref().unwrap_or_default();
    let mut better = None;
    let mut counterexample = None;
    let (verdict, message) = match examine(tabulator, claim) {
        Finding::Blank => (Grade::Unknown, "This cell is still to be filled in.".into()),
        Finding::Best => (Grade::Best, "Sound, and nothing smaller is.".into()),
        Finding::Sound => {
            (Grade::Unknown, "Sound. Whether something smaller is sound too could not be decided.".into())
        }
        Finding::Imprecise { better: element } => {
            let better = better.insert(domain.show(&element));
            let message =
                format!("Sound, but imprecise: `{better}` is sound too, and says more than `{name}`.");
            (Grade::Imprecise, message)
        }
        Finding::Unsound { counterexample: run } => {
            let shown = counterexample.insert(run.show(claim.op));
            (Grade::Unsound, format!("Unsound: `{shown}`, and `{name}` doesn’t hold {}.", run.value))
        }
        Finding::Undecided => (Grade::Unknown, "It could be neither proved nor refuted.".into()),
    };
    let locations = claim.spans.clone().map(|span| locator.locate(span));
    Judgement {
        line: locations[0].line,
        locations,
        operation: tabulator.operation(claim.op, &claim.operands),
        claimed,
        verdict,
        better,
        counterexample,
        message,
    }
}

/// A claim is sound if it holds the calculated entry,
/// and unsound if it lacks the value of some run.
fn examine(tabulator: &Tabulator, claim: &Claimed) -> Finding {
    let domain = tabulator.domain;
    let Some(claimed) = &claim.result else { return Finding::Blank };
    let entry = tabulator.entry(claim.op, &claim.operands);
    if domain.leq(&entry.result, claimed) {
        return match least_to_offer(tabulator, &entry.result, claimed) {
            Some(better) if !domain.leq(claimed, &better) => Finding::Imprecise { better },
            _ if entry.is_best => Finding::Best,
            _ => Finding::Sound,
        };
    }
    let refutes = |run: &Run| !domain.in_gamma(&run.value, claimed);
    let search = || {
        let sets: Vec<IntSet> = claim.operands.iter().map(|a| domain.gamma(a)).collect();
        let found = best::outside(domain, &Expr::of_operator(claim.op), &sets, claimed);
        found.into_iter().map(Run::from).find(refutes)
    };
    match entry.runs.into_iter().find(refutes).or_else(search) {
        Some(counterexample) => Finding::Unsound { counterexample },
        None => Finding::Undecided,
    }
}

/// A minimal element from `sound` up to `claimed` that the user could have claimed.
///
/// That is `sound` itself, unless the domain has gaps: an element that fills one is not the user's.
fn least_to_offer(tabulator: &Tabulator, sound: &AnyElem, claimed: &AnyElem) -> Option<AnyElem> {
    if tabulator.is_galois() {
        return Some(sound.clone());
    }
    let domain = tabulator.domain;
    let is_between = |a: &AnyElem| domain.leq(sound, a) && domain.leq(a, claimed);
    let candidates = tabulator.written_elements().into_iter().filter(is_between);
    candidates.reduce(|least, a| if domain.leq(&a, &least) { a } else { least })
}
