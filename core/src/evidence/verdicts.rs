//! What an expression's analysis proves: whether a result is precise, and whether an alarm is real.

use serde::{Deserialize, Serialize};

use super::analysis::Analysis;
use super::best::{self, Bounds};
use super::relational::Relational;
use super::sampling::Values;
use crate::language::syntax::{Given, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::domain::AnyElem;
use crate::theory::galois::{Classical, Poset};

/// A value that never occurs is looked for beside so many of those that do. Any one will serve as an example.
const SEARCHED_VALUES: usize = 64;

/// How an abstract result compares with the abstraction of a set of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Precision {
    /// They are equal: the values seen already need this result.
    Optimal,
    /// It is proved that a smaller element holds every value.
    Imprecise,
    /// The samples fit a smaller element, which proves nothing.
    Undecided,
    /// A value lies outside γ of the result. Only the user's own table can do that.
    Unsound,
}

/// What the runs showed about a division that the analysis warns of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Division {
    /// A run divides by zero.
    ByZero,
    /// No run that was made does, and that proves nothing.
    NotSeen,
    /// It is proved that no run does.
    FalseAlarm,
}

/// What is known of one subexpression: `seen ⊑ α(eval[e](R)) ⊑ proved ⊑ result`.
#[derive(Clone)]
pub(crate) struct Facts {
    /// α of the values seen.
    pub seen: AnyElem,
    /// The least element that is proved to hold every value.
    pub proved: AnyElem,
    pub result: AnyElem,
    pub precision: Precision,
    /// A member of γ(result) that is proved never to occur.
    pub spurious: Option<Int>,
}

impl Analysis<'_> {
    /// How `eval♯` compares with the best result.
    pub fn verdict(&self, id: NodeId) -> Precision {
        let best = self.best(id);
        self.compare(&self.results[id], &best.lower, &best.upper)
    }

    /// How a result compares with an element that lies between two bounds.
    fn compare(&self, result: &AnyElem, lower: &AnyElem, upper: &AnyElem) -> Precision {
        let leq = |a, b| self.domain.leq(a, b);
        if !leq(lower, result) {
            Precision::Unsound
        } else if !leq(upper, result) {
            // Only the user's own table can be below the upper bound, and then not even soundness is known.
            Precision::Undecided
        } else if leq(result, lower) {
            Precision::Optimal
        } else if !leq(result, upper) {
            Precision::Imprecise
        } else {
            Precision::Undecided
        }
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.known_facts.borrow_mut().entry(id).or_insert_with(|| self.find_facts(id)).clone()
    }

    fn find_facts(&self, id: NodeId) -> Facts {
        let domain = &self.domain;
        let values = self.collection.values(id);
        let best = self.best(id);

        // Bounds on α(eval[e](R)).
        let mut truth = Bounds::under(domain, best.upper);
        truth.observe(domain, &self.collection, id);
        let seen = truth.lower.clone();
        let has_tuples = self.example.givens.iter().any(|given| matches!(given, Given::Tuples(..)));
        if values.is_exhaustive() {
            truth.upper = seen.clone();
        } else if let Some(Relational { given, .. }) = self.relational
            && has_tuples
        {
            self.reason(|steps| given.narrow(&mut truth, domain, &self.example.expr, id, steps));
        } else if self.given == self.allowed {
            truth.lower = best.lower;
        } else {
            self.narrow(&mut truth, id, &self.given);
        }
        // The search of a box takes each variable alone, so its witnesses may not be among a given's tuples.
        if has_tuples && self.relational.is_none() {
            truth.lower = seen.clone();
        }

        let result = self.results[id].clone();
        let precision = self.compare(&result, &truth.lower, &truth.upper);
        let spurious = match precision {
            Precision::Imprecise => domain.gamma(&result).member_outside(&domain.gamma(&truth.upper)),
            Precision::Optimal if values.is_exhaustive() => small_absentee(&domain.gamma(&result), values),
            _ => None,
        };
        Facts { seen, proved: truth.upper, result, precision, spurious }
    }

    /// The verdict on a division, if the analysis warns of it.
    pub fn division(&self, id: NodeId) -> Option<Division> {
        self.alarms.binary_search(&id).ok()?;
        Some(*self.known_divisions.borrow_mut().entry(id).or_insert_with(|| self.judge_alarm(id)))
    }

    fn judge_alarm(&self, id: NodeId) -> Division {
        let quotients = self.collection.values(id);
        if quotients.divides_by_zero() {
            Division::ByZero
        } else if quotients.is_exhaustive() || self.is_never_zero(Analysis::divisor_of(id)) {
            Division::FalseAlarm
        } else {
            Division::NotSeen
        }
    }

    /// Whether it is proved that no run from `R` gives zero.
    fn is_never_zero(&self, id: NodeId) -> bool {
        let values = self.collection.values(id);
        if values.contains(&Int::ZERO) {
            return false;
        }
        let zero = IntSet::of([Int::ZERO]);
        values.is_exhaustive()
            || !self.reason(|steps| best::may_reach(&self.example.expr, id, &self.given, &zero, steps))
    }

    /// Whether it is shown that a division with a false alarm always has a divisor, and never a dividend.
    pub fn has_no_dividend(&self, id: NodeId) -> bool {
        let quotients = self.collection.values(id);
        let divisors = self.collection.values(Analysis::divisor_of(id));
        quotients.is_exhaustive() && quotients.iter().len() == 0 && divisors.stuck == 0 && divisors.runs > 0
    }
}

/// A member of `region` that is not among the values: a neighbour of the first of them, of the last
/// or of zero.
fn small_absentee(region: &IntSet, values: &Values) -> Option<Int> {
    let centres = values.iter().take(SEARCHED_VALUES).chain(values.iter().next_back()).chain([&Int::ZERO]);
    // The three nearest are the centre itself and one on each side.
    centres.flat_map(|v| region.nearest(v, 3)).filter(|v| !values.contains(v)).min_by_key(Int::abs)
}
