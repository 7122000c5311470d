//! Whether a state slips in between two lines of a chain.
//!
//! It does if a state was found in the lower line, and it is proved that the upper one lacks it. None does if
//! that follows from the form of the lines, or if every state of the result was decided for both.

use std::cell::Cell;

use super::Partial;
use super::action::Action;
use super::lines::{Line, Sameness, lines};
use super::members::{STATES, Sampler};
use super::piece::{Calculator, Piece, Rule};
use super::regions::{Refuter, region_of};
use crate::language::sort::Sort;
use crate::language::syntax::{Node, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Poset};
use crate::theory::state::State;

/// The states of a line that are put to the line above.
const TRIED: usize = 24;

/// The chains of hypotheses that are judged, to see that an inductive step loses nothing.
const HYPOTHESES: usize = 40;

/// For one step. With more, few more steps of small programs are decided, and large ones take seconds.
const EFFORT: usize = 200_000;

pub(crate) enum Strictness {
    /// The lower line allows a state with these values, and the upper one allows none.
    Strict(Partial),
    /// Both lines allow the same states.
    Equal,
    Undecided,
}

/// A chain, judged.
pub(crate) struct Judged {
    /// The variables that the piece reads or changes.
    pub variables: Vec<Var>,
    /// For the specification and each `⊑`, the abstract states that the line returns, if it has that form.
    pub returned: Vec<Option<Vec<State>>>,
    /// For each `⊑`.
    pub steps: Vec<Strictness>,
}

pub(crate) fn judge(calculator: &Calculator, piece: &Piece) -> Judged {
    let judge = Judge::new(calculator, piece);
    let hypotheses = Cell::new(HYPOTHESES);
    let returned = |line: &Line| {
        let state = |(state, action): &(State, std::rc::Rc<Action>)| {
            matches!(**action, Action::Skip).then(|| state.clone())
        };
        line.parts.iter().map(state).collect()
    };
    let step = |lower: usize| {
        calculator.effort.allow(EFFORT);
        judge.step(lower, &hypotheses)
    };
    Judged {
        steps: (1..judge.lines.len()).map(step).collect(),
        returned: judge.lines.iter().map(returned).collect(),
        variables: judge.variables,
    }
}

struct Judge<'a> {
    calculator: &'a Calculator<'a>,
    piece: &'a Piece,
    lines: Vec<Line>,
    variables: Vec<Var>,
    sampler: Sampler<'a>,
    refuter: Refuter<'a>,
}

impl<'a> Judge<'a> {
    fn new(calculator: &'a Calculator<'a>, piece: &'a Piece) -> Judge<'a> {
        let lines = lines(calculator, piece);
        let states: Vec<&State> = lines.iter().flat_map(|line| &line.parts).map(|(state, _)| state).collect();
        let mut variables = Vec::new();
        let mut landmarks = Vec::new();
        piece.action.each_atom(&mut |atom| {
            variables.extend(atom.relation.read().chain(atom.relation.assigned()));
            for node in atom.relation.expr.nodes() {
                if let Node::Num(n) = node {
                    landmarks.push(n.clone());
                }
            }
        });
        for x in 0..calculator.variables {
            let values = piece.before.gamma(x);
            let differs = |state: &&State| !state.is_bottom() && state.gamma(x) != values;
            if calculator.is_relational || states.iter().any(differs) {
                variables.push(x);
            }
        }
        let variables = variables.into_set();
        for state in states {
            for &x in &variables {
                landmarks.extend(state.gamma(x).ends().cloned());
            }
        }
        let sampler = Sampler::new(calculator, landmarks);
        Judge { calculator, piece, lines, variables, sampler, refuter: Refuter::new(calculator) }
    }

    /// The step from the line above `lower` to that line. `hypotheses` counts those that may be judged.
    fn step(&self, lower: usize, hypotheses: &Cell<usize>) -> Strictness {
        if matches!(self.lines[lower].reason, Sameness::Same) || self.piece.after.is_bottom() {
            return Strictness::Equal;
        }
        let above: Vec<Partial> = (0..lower).flat_map(|line| self.members(line)).collect();
        let above: Vec<Vec<AnyElem>> = above.iter().map(|state| self.eta(state)).collect();
        let is_above = |state: &Partial| above.iter().any(|seen| self.is_in(state, seen));

        let mut new = self.members(lower);
        new.retain(|state| !is_above(state));
        new.order_by_key(|state| state.iter().fold(Int::ZERO, |size, (_, v)| &size + &v.abs()));
        let smaller = self.smaller_invariant(lower);
        let outside = new.iter().find(|state| smaller.as_ref().is_some_and(|smaller| !smaller.allows(state)));
        let stride = new.len().div_ceil(TRIED).max(1);
        let mut tried = new.iter().take(TRIED / 2).chain(new.iter().step_by(stride));
        if let Some(state) = outside.or_else(|| tried.find(|state| self.lacks(lower - 1, state))) {
            return Strictness::Strict(self.essential(state, lower, smaller.as_ref()));
        }

        let is_decided = |state: &Partial| is_above(state) || self.lacks(lower, state);
        if self.every_state().is_some_and(|all| all.iter().all(is_decided))
            || self.are_exact(lower, hypotheses)
        {
            return Strictness::Equal;
        }
        Strictness::Undecided
    }

    /// For a loop's last step, a post-fixpoint that may be below the one that was found. The least fixpoint
    /// is within it.
    fn smaller_invariant(&self, lower: usize) -> Option<State> {
        let is_last = matches!(self.piece.rule, Rule::Repeat(_)) && lower == self.lines.len() - 1;
        if is_last { self.calculator.small_invariant(self.piece).0 } else { None }
    }

    /// Leaves out each variable without which the line above still lacks the state.
    fn essential(&self, state: &Partial, lower: usize, smaller: Option<&State>) -> Partial {
        let smaller = smaller.filter(|smaller| !smaller.allows(state));
        let mut kept = state.clone();
        for (x, _) in state.iter().rev() {
            let fewer: Partial = kept.iter().filter(|(y, _)| y != x).cloned().collect();
            let is_lacked = match smaller {
                Some(smaller) => !smaller.allows(&fewer),
                None => self.lacks(lower - 1, &fewer),
            };
            if is_lacked && !fewer.is_empty() {
                kept = fewer;
            }
        }
        kept
    }

    fn members(&self, line: usize) -> Vec<Partial> {
        let mut members = Vec::new();
        for (start, action) in &self.lines[line].parts {
            let states = self.sampler.states_in(start, self.calculator.variables, &self.variables);
            for env in self.sampler.through(action, states, &self.variables) {
                members.push(self.variables.iter().map(|&x| (x, env[x].clone())).collect());
            }
        }
        members
    }

    fn eta(&self, state: &Partial) -> Vec<AnyElem> {
        state.iter().map(|(_, v)| self.calculator.values.eta(v)).collect()
    }

    fn is_in(&self, state: &Partial, abstracted: &[AnyElem]) -> bool {
        state.iter().zip(abstracted).all(|((_, v), a)| self.calculator.values.in_gamma(v, a))
    }

    /// Whether it is proved that a line allows no state with these values.
    fn lacks(&self, line: usize, state: &Partial) -> bool {
        let region = region_of(self.calculator.variables, state);
        self.lines[line].parts.iter().all(|(start, action)| self.refuter.misses(start, action, &region))
    }

    /// One state for each that η tells apart in the result, if there are few.
    fn every_state(&self) -> Option<Vec<Partial>> {
        let mut all: Vec<Partial> = vec![Vec::new()];
        for &x in &self.variables {
            let values = self.representatives(&self.piece.after.gamma(x))?;
            if all.len() * values.len() > STATES {
                return None;
            }
            let longer = |state: &Partial| -> Vec<Partial> {
                values.iter().map(|v| [state.clone(), vec![(x, v.clone())]].concat()).collect()
            };
            all = all.iter().flat_map(longer).collect();
        }
        all.retain(|state| self.piece.after.allows(state));
        Some(all)
    }

    /// A member for each value of η on a set.
    fn representatives(&self, set: &IntSet) -> Option<Vec<Int>> {
        let values = self.calculator.values;
        let Some(elements) = values.elements() else { return set.members(STATES) };
        let only_in = |a: &AnyElem| {
            let below = elements.iter().filter(|b| !values.leq(a, b) && values.leq(b, a));
            let smaller = below.fold(IntSet::empty(), |all, b| all.union(&values.gamma(b)));
            values.gamma(a).intersection(set).member_outside(&smaller)
        };
        Some(elements.iter().filter_map(only_in).collect())
    }

    /// Whether a step is by hypotheses in whose chains no state slips in.
    fn are_exact(&self, lower: usize, hypotheses: &Cell<usize>) -> bool {
        let Sameness::SameIfExact(used) = &self.lines[lower].reason else { return false };
        let parts = super::hypotheses(self.calculator, self.piece);
        let Some(parts) = parts.get(used.clone()) else { return false };
        parts.iter().all(|part| {
            if hypotheses.replace(hypotheses.get().saturating_sub(1)) == 0 {
                return false;
            }
            let judge = Judge::new(self.calculator, part);
            (1..judge.lines.len()).all(|line| matches!(judge.step(line, hypotheses), Strictness::Equal))
        })
    }
}
