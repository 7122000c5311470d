//! Looks for a failing run among the states that backward analysis has left.
//!
//! Each input is taken from what those states allow, given the values so far. That is only a necessary
//! condition, so the run is then simply made, and counts only if it fails.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rustc_hash::FxHashMap;

use super::Observations;
use super::sample::size;
use crate::language::syntax::{Command, Given, Graph, NodeId, PointId, Program, Var, each_command};
use crate::language::{Int, IntSet};
use crate::theory::interpreter::Failing;
use crate::theory::semantics::{Driver, Fault, Input, Machine};
use crate::theory::state::State;

/// The runs for one check. The first takes the simplest values, and each later one may go further from those.
const ATTEMPTS: usize = 48;

/// The steps of all the runs. The first for a check may take most of what is left, and a later one a little.
const RUN_STEPS: usize = 1_800_000;
const LATER_RUN_STEPS: usize = 20_000;

/// The steps for asking the abstract states, in all and in one run. After that, choices are left to chance.
const STEERING_STEPS: usize = 100_000;
const STEERED_CHOICES: usize = 64;

/// Out of 16, how often a `rand` in a condition is zero. The attempts take these in turn.
const ZERO_CHANCES: [u64; 4] = [8, 2, 14, 1];

/// Looks for a run that fails at each of these checks. If one is known already, it only tries the simplest.
pub(crate) fn steer(
    program: &Program,
    graph: &Graph,
    targets: &[(Fault, &Failing)],
    observations: &mut Observations,
) {
    let mut points = FxHashMap::default();
    each_command(&program.body, &mut |command| {
        if let Command::Assign(_, e, point) = command {
            points.insert(*e, *point);
        }
    });
    let (mut run_steps, mut steering_steps) = (RUN_STEPS, STEERING_STEPS);
    for &(fault, failing) in targets {
        for attempt in 0..ATTEMPTS {
            let is_decided = observations.explored || observations.faults.contains_key(&fault);
            if (is_decided && attempt > 0) || run_steps == 0 {
                break;
            }
            let random =
                SplitMix64::seed_from_u64(u64::from(program.example.options.seed) << 8 | attempt as u64);
            let (env, draws) = Default::default();
            let steps = &mut steering_steps;
            let mut driver =
                Steered { program, graph, points: &points, failing, attempt, random, steps, env, draws };
            let Some(env) = driver.start() else { continue };
            let steps =
                if attempt == 0 && !is_decided { run_steps * 3 / 4 } else { run_steps.min(LATER_RUN_STEPS) };
            let mut machine = Machine::new(program, driver);
            let end = machine.run(env.clone(), steps);
            run_steps = run_steps.saturating_sub(1 + env.len() + steps - machine.steps);
            let Some(found) = end.fault() else { continue };
            let input = Input { env, draws: machine.driver.draws };
            if observations.faults.get(&found).is_none_or(|known| size(&input) <= size(known)) {
                observations.faults.insert(found, input);
            }
        }
    }
}

struct Steered<'a> {
    program: &'a Program,
    graph: &'a Graph,
    /// The point after each assignment, by its right side.
    points: &'a FxHashMap<NodeId, PointId>,
    failing: &'a Failing,
    attempt: usize,
    random: SplitMix64,
    steps: &'a mut usize,
    /// The state at the latest point, for as long as choices are steered.
    env: Vec<Int>,
    draws: Vec<Int>,
}

impl Steered<'_> {
    /// The variables' first values, unless some `given` is empty.
    fn start(&mut self) -> Option<Vec<Int>> {
        let mut allowed = self.failing.at[Graph::START].clone();
        let mut env = vec![Int::ZERO; self.program.example.variables.len()];
        for given in &self.program.example.givens {
            match given {
                Given::Free(x) => env[*x] = self.member(&IntSet::all(), &allowed.gamma(*x))?,
                Given::Set(x, set) => env[*x] = self.member(set, &allowed.gamma(*x))?,
                Given::Tuples(variables, tuples) => {
                    let tuple = tuples.get(self.random.next_u64() as usize % tuples.len().max(1))?;
                    variables.iter().zip(tuple).for_each(|(&x, v)| env[x] = v.clone());
                }
            }
            allowed =
                given.variables().iter().fold(allowed, |allowed, &x| self.with_value(allowed, x, &env[x]));
        }
        self.env = env.clone();
        Some(env)
    }

    /// The part of `s` in which a variable has a value, or all of it if the steps have run out.
    fn with_value(&mut self, s: State, x: Var, v: &Int) -> State {
        if *self.steps == 0 || s.is_bottom() {
            return s;
        }
        let part = s.restrict(x, &IntSet::of([v.clone()]));
        *self.steps = self.steps.saturating_sub(s.cost() + s.take_extra_steps());
        part
    }

    /// One of the `choices`, and if possible one that is `wanted` too.
    fn member(&mut self, choices: &IntSet, wanted: &IntSet) -> Option<Int> {
        let both = choices.intersection(wanted);
        let set = if both.is_empty() { choices } else { &both };
        let ends: Vec<&Int> = set.ends().collect();
        let centre = match self.random.next_u64() as usize % (1 + ends.len()) {
            end if end > 0 && self.attempt > 0 => ends[end - 1],
            _ => &Int::ZERO,
        };
        set.nearest(centre, 1 + self.random.next_u64() as usize % (1 + self.attempt)).pop()
    }

    fn is_steering(&self) -> bool {
        self.draws.len() < STEERED_CHOICES && *self.steps > 0
    }

    /// The values for `x = e` that may lead to the failure beside the other variables' values: at once, or
    /// else after more passes over a loop.
    fn wanted(&mut self, x: Var, e: NodeId) -> IntSet {
        let (failing, node) = (self.failing, self.graph.at(self.points[&e]));
        let others: Vec<(Var, Int)> = self.env.iter().cloned().enumerate().filter(|(y, _)| *y != x).collect();
        let allowed =
            |s: &State| others.iter().fold(s.clone(), |s, (y, v)| self.with_value(s, *y, v)).gamma(x);
        [&failing.soon[node], &failing.at[node]]
            .into_iter()
            .map(allowed)
            .find(|values| !values.is_empty())
            .unwrap_or(IntSet::all())
    }
}

impl Driver for Steered<'_> {
    fn draw(&mut self, node: NodeId, target: Option<Var>) -> Option<Int> {
        let choices = self.program.example.expr.nodes()[node].choices()?;
        let wanted = match target {
            Some(x) if self.is_steering() => self.wanted(x, node),
            None if choices == IntSet::all() => {
                let is_zero = self.random.next_u64() % 16 < ZERO_CHANCES[self.attempt % ZERO_CHANCES.len()];
                IntSet::of([i64::from(!is_zero).into()])
            }
            _ => IntSet::all(),
        };
        let value = self.member(&choices, &wanted)?;
        self.draws.push(value.clone());
        Some(value)
    }

    fn visit(&mut self, _: PointId, env: &[Int]) {
        if self.is_steering() && self.env != env {
            self.env.clone_from_slice(env);
        }
    }
}
