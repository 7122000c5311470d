//! States that an action really gives. They show that a set has a member, and never that it lacks one.

use std::cell::RefCell;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rustc_hash::FxHashSet;

use super::action::Action;
use super::effort::Effort;
use super::piece::Calculator;
use super::relation::{Relation, Unknown};
use super::solver::smallest;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::language::{Int, IntSet};
use crate::theory::domain::AnyDomain;
use crate::theory::galois::{Classical, Constructive};
use crate::theory::semantics::run;
use crate::theory::state::State;

/// The states that are carried through an action. A set with no more than these is taken whole.
pub(super) const STATES: usize = 150;

/// The rounds of a loop that are followed.
const ROUNDS: usize = 120;

/// The values that are tried near each landmark. Three are an integer and its neighbours.
const NEIGHBOURS: usize = 3;

/// A set with no more members than this has each of them tried.
const FEW: usize = 16;

/// Running a subexpression costs about so many times less than narrowing it, which is what effort counts.
const RUNS_PER_NARROWING: usize = 4;

type Env = Vec<Int>;

pub(super) struct Sampler<'a> {
    values: &'a AnyDomain,
    /// Integers near which something is likely to happen.
    landmarks: Vec<Int>,
    random: RefCell<SplitMix64>,
    effort: &'a Effort,
    /// The effort of one operation on an abstract state.
    cost: usize,
}

impl<'a> Sampler<'a> {
    pub fn new(calculator: &'a Calculator, landmarks: Vec<Int>) -> Sampler<'a> {
        let random = RefCell::new(SplitMix64::seed_from_u64(0));
        Sampler {
            values: calculator.values,
            landmarks: landmarks.into_set(),
            random,
            effort: &calculator.effort,
            cost: calculator.cost(),
        }
    }

    /// Members worth trying: all of a few, or else those near zero, the ends and the landmarks.
    pub fn candidates(&self, set: &IntSet) -> Vec<Int> {
        set.members(FEW).unwrap_or_else(|| {
            let centres = [&Int::ZERO].into_iter().chain(set.ends()).chain(self.landmarks.iter().take(FEW));
            centres.flat_map(|centre| set.nearest(centre, NEIGHBOURS)).collect::<Vec<_>>().into_set()
        })
    }

    pub fn pick(&self, set: &IntSet) -> Option<Int> {
        let mut candidates = self.candidates(set);
        let index = self.random.borrow_mut().next_u64().checked_rem(candidates.len() as u64)?;
        Some(candidates.swap_remove(index as usize))
    }

    /// Members of `γ(state)` that differ in the `varied` variables.
    pub fn states_in(&self, state: &State, variables: usize, varied: &[Var]) -> Vec<Env> {
        if state.is_bottom() {
            return Vec::new();
        }
        let mut partial = vec![(state.clone(), vec![Int::ZERO; variables])];
        for &x in varied {
            let mut choices = Vec::new();
            for (at, (state, _)) in partial.iter().enumerate() {
                choices.extend(self.candidates(&state.gamma(x)).into_iter().map(|value| (at, value)));
            }
            let chosen = |(at, value): (usize, Int)| {
                let (state, mut env) = partial[at].clone();
                env[x] = value.clone();
                (state.restrict(x, &IntSet::of([value])), env)
            };
            partial = self.thinned(choices).into_iter().map(chosen).collect();
            if !self.effort.spend(partial.len() * self.cost) {
                return Vec::new();
            }
        }
        partial.into_iter().filter(|(state, _)| !state.is_bottom()).map(|(_, env)| env).collect()
    }

    /// At most [`STATES`] of the items, picked at random.
    fn thinned<T>(&self, mut items: Vec<T>) -> Vec<T> {
        while items.len() > STATES {
            let index = self.random.borrow_mut().next_u64() % items.len() as u64;
            items.swap_remove(index as usize);
        }
        items
    }

    /// Some members of `action∗(states)`. Only the `varied` variables are read or changed.
    pub fn through(&self, action: &Action, states: Vec<Env>, varied: &[Var]) -> Vec<Env> {
        let size = if let Action::Atom(atom) = action { atom.relation.size() } else { 0 };
        if states.is_empty()
            || !self.effort.spend(states.len() * (1 + (size + varied.len()) / RUNS_PER_NARROWING))
        {
            return Vec::new();
        }
        let results: Vec<Env> = match action {
            Action::Skip => states,
            Action::Stop => Vec::new(),
            Action::Atom(atom) => {
                let has_choice = atom.relation.unknowns.iter().any(|each| matches!(each, Unknown::Choice(_)));
                let draws =
                    if has_choice && atom.relation.assigned().is_some() { copies(&states) } else { 1 };
                let repeated = states.iter().flat_map(|env| std::iter::repeat_n(env, draws));
                repeated.filter_map(|env| self.step(&atom.relation, env, &IntSet::all())).collect()
            }
            Action::After([f, g]) => self.through(g, self.through(f, states, varied), varied),
            Action::Either([f, g], _) => {
                [self.through(f, states.clone(), varied), self.through(g, states, varied)].concat()
            }
            Action::Repeat { round, .. } => return self.rounds(round, states, varied),
            Action::Blur => {
                let repeated = states.iter().flat_map(|env| std::iter::repeat_n(env, copies(&states)));
                repeated.map(|env| self.blurred(env, varied)).chain(states.iter().cloned()).collect()
            }
        };
        self.thinned(results.into_set())
    }

    fn rounds(&self, round: &Action, entering: Vec<Env>, varied: &[Var]) -> Vec<Env> {
        let mut seen: FxHashSet<Env> = entering.iter().cloned().collect();
        let mut all = entering.clone();
        let mut new = entering;
        for _ in 0..ROUNDS {
            new = self.through(round, new, varied);
            new.retain(|env| seen.insert(env.clone()));
            if new.is_empty() {
                break;
            }
            all.extend(new.iter().cloned());
        }
        self.thinned(all)
    }

    fn blurred(&self, env: &Env, varied: &[Var]) -> Env {
        let mut blurred = env.clone();
        for &x in varied {
            if let Some(value) = self.pick(&self.values.gamma(&self.values.eta(&env[x]))) {
                blurred[x] = value;
            }
        }
        blurred
    }

    /// One state that a relation takes `env` to. An assigned value must lie in `wanted`.
    pub fn step(&self, relation: &Relation, env: &[Int], wanted: &IntSet) -> Option<Env> {
        let sets: Vec<IntSet> = relation
            .unknowns
            .iter()
            .map(|unknown| match unknown {
                Unknown::Before(x) => IntSet::of([env[*x].clone()]),
                Unknown::After(_) => wanted.clone(),
                Unknown::Choice(set) => set.clone(),
            })
            .collect();
        let values = self.guess(relation, &sets).or_else(|| {
            let is_open = |set: &IntSet| set.members(1).is_none();
            let has_choice = relation
                .unknowns
                .iter()
                .zip(&sets)
                .any(|(unknown, set)| matches!(unknown, Unknown::Choice(_)) && is_open(set));
            if has_choice { relation.solve(sets.clone(), None, self.effort).found() } else { None }
        })?;
        let mut next = env.to_vec();
        for (unknown, value) in relation.unknowns.iter().zip(values) {
            if let Unknown::After(x) = unknown {
                next[*x] = value;
            }
        }
        Some(next)
    }

    /// A solution with choices made at random, if that happens to be one.
    fn guess(&self, relation: &Relation, sets: &[IntSet]) -> Option<Vec<Int>> {
        let value = |(unknown, set): (&Unknown, &IntSet)| match unknown {
            Unknown::Choice(_) => self.pick(set),
            _ => smallest(set),
        };
        let mut values: Vec<Int> = relation.unknowns.iter().zip(sets).map(value).collect::<Option<_>>()?;
        if let Some(index) = relation.unknowns.iter().position(|each| matches!(each, Unknown::After(_))) {
            values[index] = run(&relation.expr, relation.sides[0], &values, |_| None).value()?.clone();
            return sets[index].contains(&values[index]).then_some(values);
        }
        relation.holds(&values)?.then_some(values)
    }
}

/// How often each of a few states is drawn from, so that there are plenty afterwards.
fn copies(states: &[Env]) -> usize {
    (STATES / states.len().max(1)).clamp(2, 3 * FEW)
}
