//! The collecting semantics itself: every state at every point, for as long as that is feasible.
//!
//! A variable's value is chosen only when it is read, so `int x; x = 0;` has one state and not
//! infinitely many.
//!
//! In reading order: `state` is a state with the choices that led to it. `expressions`, `conditions`
//! and `commands` take a set of states to the next, and `record` notes what they find.

mod commands;
mod conditions;
mod expressions;
mod record;
mod state;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Observations;
use crate::language::syntax::{Given, PointId, Program, Var};
use crate::language::{Int, IntSet};
use crate::theory::semantics::Meter;
use commands::Exits;
use state::{Choice, History, Slot, State};

/// The steps before exploring is given up. More would explore larger programs to the end, but every
/// program with too many states spends them all before it is sampled.
const EXPLORING_STEPS: usize = 700_000;

/// What copying a state is charged, and what looking it up among the visited ones is, besides its
/// variables.
const COPY_STEPS: usize = 4;
const LOOKUP_STEPS: usize = 8;
const VARIABLES_PER_STEP: usize = 2;

/// The most values for one choice. A larger set is refused before it is listed, which costs no steps.
const VALUES_PER_CHOICE: usize = 20_000;

/// Exploring stopped.
struct Infeasible;

type States = Result<Vec<State>, Infeasible>;

struct Explorer<'a> {
    program: &'a Program,
    observations: &'a mut Observations,
    /// Each variable's set, by its `given`.
    sets: Vec<IntSet>,
    history: History,
    /// The states that have been at each point where runs can meet.
    visited: FxHashMap<PointId, FxHashSet<Vec<Slot>>>,
    /// What the `assume`s at hand allow. Other values would not get past them, so they need not be tried.
    allowed: Option<Rc<dyn Fn(Var) -> IntSet>>,
    /// The steps that are left.
    steps: usize,
    meter: Meter,
    /// Scratch space for evaluating.
    stack: Vec<Int>,
}

pub(super) fn explore(program: &Program, observations: &mut Observations) {
    let mut finished = 0;
    let outcome = Explorer::new(program, observations).run(&mut finished);
    observations.explored = outcome.is_ok();
    if !observations.explored {
        for (&point, seen) in &mut observations.seen {
            seen.exhaustive &= point < finished;
        }
    }
}

impl<'a> Explorer<'a> {
    fn new(program: &'a Program, observations: &'a mut Observations) -> Explorer<'a> {
        let mut sets = vec![IntSet::all(); program.example.variables.len()];
        for (x, set) in program.example.givens.iter().flat_map(Given::projections) {
            sets[x] = set;
        }
        Explorer {
            program,
            observations,
            sets,
            history: History::default(),
            visited: FxHashMap::default(),
            allowed: None,
            steps: EXPLORING_STEPS,
            meter: Meter::default(),
            stack: Vec::new(),
        }
    }

    /// The states at the exit. Even if it fails, the points below `finished` have had all of theirs.
    fn run(&mut self, finished: &mut PointId) -> States {
        let body = &self.program.body;
        let mut states = self.start()?;
        for (at, command) in body.iter().enumerate() {
            states = self.command(&body[at..], states, &mut Exits::default())?;
            *finished = command.last_point() + 1;
        }
        self.visit(self.exit(), states)
    }

    /// The first states. Variables that are given together are chosen at once, to keep their relation.
    fn start(&mut self) -> States {
        let mut states = vec![State::unread(self.sets.len())];
        for given in &self.program.example.givens {
            if given.is_empty() {
                states.clear();
            }
            let Given::Tuples(variables, tuples) = given else { continue };
            for state in std::mem::take(&mut states) {
                for tuple in tuples {
                    let mut chosen = state.clone();
                    for (x, value) in variables.iter().zip(tuple) {
                        chosen = self.choose(&chosen, Choice::Read(*x, value.clone()))?;
                    }
                    states.push(chosen);
                }
            }
        }
        Ok(states)
    }

    fn exit(&self) -> PointId {
        self.program.points.len() - 1
    }

    fn spend(&mut self, steps: usize) -> Result<(), Infeasible> {
        self.steps = self.steps.checked_sub(steps).ok_or(Infeasible)?;
        Ok(())
    }

    /// The state after one more choice.
    fn choose(&mut self, state: &State, choice: Choice) -> Result<State, Infeasible> {
        self.spend(COPY_STEPS + state.slots.len() / VARIABLES_PER_STEP)?;
        Ok(self.history.extend(state, choice))
    }

    /// The states that have not been at this point before.
    fn new_at(&mut self, point: PointId, mut states: Vec<State>) -> States {
        self.spend(states.len() * (LOOKUP_STEPS + self.sets.len() / VARIABLES_PER_STEP))?;
        let visited = self.visited.entry(point).or_default();
        states.retain(|state| visited.insert(state.slots.clone()));
        Ok(states)
    }
}
