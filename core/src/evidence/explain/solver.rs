//! Looks for values that obey a relation, by narrowing the unknowns' sets and splitting them.

use std::collections::VecDeque;

use super::Partial;
use super::effort::Effort;
use super::relation::{Relation, Unknown};
use crate::evidence::best;
use crate::language::set::Bound::{At, NegInf, PosInf};
use crate::language::syntax::{Binary, Expr, Node};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward::passing;
use crate::theory::semantics::{Outcome, run};
use crate::theory::state::{State, exact};

/// The cases of one search. Each split at least halves a bounded set, so this is enough to fix a few
/// unknowns, and small enough to run thousands of searches.
const CASES: usize = 60;

/// The steps of reasoning about polynomials, when the cases run out.
const REASONING_STEPS: usize = 1500;

/// What a search finds.
pub(super) enum Solution<T> {
    Found(T),
    /// It is proved that there is none.
    Impossible,
    Undecided,
}

impl<T> Solution<T> {
    pub fn found(self) -> Option<T> {
        match self {
            Solution::Found(solution) => Some(solution),
            _ => None,
        }
    }

    pub fn is_impossible(&self) -> bool {
        matches!(self, Solution::Impossible)
    }
}

impl Relation {
    /// A value for each unknown, from its set. `within` ties the variables' earlier values together.
    pub(super) fn solve(
        &self,
        sets: Vec<IntSet>,
        within: Option<&State>,
        effort: &Effort,
    ) -> Solution<Vec<Int>> {
        let mut cases = VecDeque::from([sets.clone()]);
        let mut is_complete = true;
        for _ in 0..CASES {
            let Some(case) = cases.pop_front() else { break };
            // A case is narrowed once, and again as each unknown is fixed.
            if !effort.spend(self.size() * (1 + case.iter().filter(|set| set.members(1).is_none()).count())) {
                return Solution::Undecided;
            }
            let Some(case) = self.narrowed(case, within) else { continue };
            if let Some(values) = self.smallest_in(&case, within) {
                match self.holds(&values) {
                    Some(true) => return Solution::Found(values),
                    Some(false) => {}
                    None => is_complete = false,
                }
            }
            cases.extend(split(&case));
        }
        if (is_complete && cases.is_empty()) || (effort.spend(REASONING_STEPS) && !self.may_hold(&sets)) {
            return Solution::Impossible;
        }
        Solution::Undecided
    }

    /// Smaller sets that lose no solution, or `None` if there is none.
    pub(super) fn narrowed(&self, mut sets: Vec<IntSet>, within: Option<&State>) -> Option<Vec<IntSet>> {
        if let Some(state) = within {
            let mut state = state.clone();
            for (unknown, set) in self.unknowns.iter().zip(&sets) {
                if let Unknown::Before(x) = unknown {
                    state = state.restrict(*x, set);
                }
            }
            for (unknown, set) in self.unknowns.iter().zip(&mut sets) {
                if let Unknown::Before(x) = unknown {
                    *set = set.intersection(&state.gamma(*x));
                }
            }
        }
        let leaves = |id| exact::leaf(&self.expr.nodes()[id], |index| sets[index].clone());
        for (index, left) in exact::filter(self.op, &self.expr, self.sides, &leaves)? {
            sets[index] = sets[index].intersection(&left);
        }
        if sets.iter().any(IntSet::is_empty) { None } else { Some(sets) }
    }

    /// Fixes each unknown in turn at its value nearest zero, and narrows the others.
    fn smallest_in(&self, case: &[IntSet], within: Option<&State>) -> Option<Vec<Int>> {
        let mut sets = case.to_vec();
        let mut values = Vec::new();
        for index in 0..sets.len() {
            let value = smallest(&sets[index])?;
            if sets[index].members(1).is_none() {
                sets[index] = IntSet::of([value.clone()]);
                sets = self.narrowed(sets, within)?;
            }
            values.push(value);
        }
        within.is_none_or(|state| state.allows(&self.before(&values))).then_some(values)
    }

    /// Whether it holds of these values, or `None` if the integers grow too large to tell.
    pub(super) fn holds(&self, values: &[Int]) -> Option<bool> {
        match self.sides.map(|side| run(&self.expr, side, values, |_| None)) {
            [Outcome::Value(left), Outcome::Value(right)] => Some(self.op.holds(&left, &right)),
            [Outcome::Stuck, _] | [_, Outcome::Stuck] => Some(false),
            _ => None,
        }
    }

    /// False only if reasoning about `left − right` shows that it can't hold. That sees through `x - x`.
    fn may_hold(&self, sets: &[IntSet]) -> bool {
        let [left, right] = self.sides;
        let mut nodes = self.expr.nodes().to_vec();
        nodes.push(Node::Binary(Binary::Sub, left, right));
        let difference = Expr::unwritten(nodes);
        let target = passing(self.op, &IntSet::all(), &IntSet::of([Int::ZERO]));
        let mut steps = REASONING_STEPS;
        best::may_reach(&difference, difference.root(), sets, &target, &mut steps)
    }

    /// The variables' earlier values in a solution.
    pub(super) fn before(&self, values: &[Int]) -> Partial {
        let mut state = Vec::new();
        for (unknown, value) in self.unknowns.iter().zip(values) {
            if let Unknown::Before(x) = unknown {
                state.push((*x, value.clone()));
            }
        }
        state
    }
}

/// The member nearest zero.
pub(super) fn smallest(set: &IntSet) -> Option<Int> {
    set.nearest(&Int::ZERO, 1).pop()
}

/// Cuts one unknown's set into its member nearest zero, and parts on either side. A small set goes first.
/// There are no parts once every unknown is fixed.
fn split(case: &[IntSet]) -> Vec<Vec<IntSet>> {
    let open = (0..case.len()).filter(|&index| case[index].members(1).is_none());
    let Some(index) = open.min_by_key(|&index| case[index].count_at_most().unwrap_or(usize::MAX)) else {
        return Vec::new();
    };
    let set = &case[index];
    let Some(n) = smallest(set) else { return Vec::new() };
    let reach = &n.abs() + &Int::from(4);
    let [low, high] = [&n - &reach, &n + &reach];
    let parts = [
        IntSet::of([n.clone()]),
        IntSet::interval(At(&n + &Int::ONE), At(high.clone())),
        IntSet::interval(At(low.clone()), At(&n - &Int::ONE)),
        IntSet::interval(At(&high + &Int::ONE), PosInf),
        IntSet::interval(NegInf, At(&low - &Int::ONE)),
    ];
    let mut cases = Vec::new();
    for part in parts.iter().map(|part| part.intersection(set)).filter(|part| !part.is_empty()) {
        let mut smaller = case.to_vec();
        smaller[index] = part;
        cases.push(smaller);
    }
    cases
}
