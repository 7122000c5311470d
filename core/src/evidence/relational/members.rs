//! Lists the tuples of integers that a relation allows: all of them if they are few, and otherwise some.

use crate::language::set::Bound;
use crate::language::{Int, IntSet};
use crate::theory::domain::Intervals;
use crate::theory::galois::Classical;
use crate::theory::relational::Relation;
use crate::theory::state::{Constraint, Term};

/// The most tuples that are listed for one relation. Each is a run to make.
const MOST_TUPLES: usize = 4096;

/// Of too many values, a variable takes its ends and so many near zero. They find the corners and the
/// plainest witnesses.
const SMALL_VALUES: usize = 5;

pub(super) struct Members {
    /// Each obeys the relation, and has each variable in its set.
    pub tuples: Vec<Vec<Int>>,
    /// Whether no other tuple does.
    pub are_all: bool,
}

/// `sets` has the set of each variable of the text. A step is one term of a constraint.
pub(super) fn members(relation: &Relation, sets: &[IntSet], steps: usize) -> Members {
    let search = |most_values: usize| {
        let found = Members { tuples: Vec::new(), are_all: true };
        let mut search = Search { relation, sets, most_values, steps: steps / 2, found };
        search.extend(&mut Vec::new());
        search.found
    };
    let all = search(MOST_TUPLES);
    if all.are_all { all } else { search(SMALL_VALUES) }
}

/// Chooses the variables' values in turn, and backtracks.
struct Search<'a> {
    relation: &'a Relation,
    sets: &'a [IntSet],
    /// With more values than this, a variable takes only a few.
    most_values: usize,
    steps: usize,
    found: Members,
}

impl Search<'_> {
    /// Finds the tuples that start with the `chosen` values.
    fn extend(&mut self, chosen: &mut Vec<Int>) {
        if chosen.len() == self.relation.variables.len() {
            self.found.tuples.push(chosen.clone());
            return;
        }
        let left = self.values_left(chosen);
        let values = left.members(self.most_values).unwrap_or_else(|| {
            self.found.are_all = false;
            left.ends().take(2).cloned().chain(left.nearest(&Int::ZERO, SMALL_VALUES)).collect()
        });
        for value in values {
            if self.steps == 0 || self.found.tuples.len() == MOST_TUPLES {
                self.found.are_all = false;
                return;
            }
            chosen.push(value);
            self.extend(chosen);
            chosen.pop();
        }
    }

    /// The next variable's values that no constraint rules out yet. This is exact for a constraint whose
    /// other variables are all chosen, so a whole tuple obeys every constraint.
    fn values_left(&mut self, chosen: &[Int]) -> IntSet {
        let x = self.relation.variables[chosen.len()];
        let (mut lo, mut hi) = (Bound::NegInf, Bound::PosInf);
        for constraint @ Constraint { terms, bound } in &self.relation.constraints {
            self.steps = self.steps.saturating_sub(terms.len() * (1 + bound.bits() / 64));
            let coefficient = constraint.coefficient(x);
            if coefficient.is_zero() {
                continue;
            }
            let others = terms.iter().filter(|term| term.variable != x);
            let least = others.fold(Bound::from(0), |sum, term| &sum + &self.least(term, chosen));
            let Bound::At(least) = least else { continue };
            // `coefficient · x ≤ bound − least`
            let most = (bound - &least).floor_quotient(&coefficient.abs());
            if coefficient.sign().is_gt() {
                hi = hi.min(Bound::At(most));
            } else {
                lo = lo.max(Bound::At(-&most));
            }
        }
        self.sets[x].intersection(&IntSet::interval(lo, hi))
    }

    /// A lower bound on a term, which is exact if its variable is chosen.
    fn least(&self, Term { coefficient, variable }: &Term, chosen: &[Int]) -> Bound {
        let mut values = self.relation.variables.iter().zip(chosen);
        if let Some((_, value)) = values.find(|(x, _)| *x == variable) {
            return Bound::At(coefficient * value);
        }
        let range = Intervals.alpha(&self.sets[*variable]);
        &Bound::At(coefficient.clone()) * if coefficient.sign().is_gt() { range.lo() } else { range.hi() }
    }
}
