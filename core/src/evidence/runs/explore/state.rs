//! A state, and the choices by which some run reached it.

use rustc_hash::FxHashMap;

use crate::language::Int;
use crate::language::syntax::Var;
use crate::theory::semantics::Input;

/// What a state knows of one variable.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    /// It is still any value of its `given`.
    Given,
    /// It is any integer.
    Any,
    Is(Int),
}

impl Slot {
    pub fn value(&self) -> Option<&Int> {
        match self {
            Slot::Is(value) => Some(value),
            Slot::Given | Slot::Any => None,
        }
    }
}

/// A choice that a run made.
pub(super) enum Choice {
    /// What a `rand` gave.
    Draw(Int),
    /// `x = rand`, whose value is chosen later.
    Defer(Var),
    /// The value that a variable turned out to have, when it was first read.
    Read(Var, Int),
}

#[derive(Clone)]
pub(super) struct State {
    pub slots: Vec<Slot>,
    /// The latest choice, as an index into the [`History`].
    latest: Option<usize>,
}

impl State {
    /// The state in which nothing is chosen yet.
    pub fn unread(variables: usize) -> State {
        State { slots: vec![Slot::Given; variables], latest: None }
    }
}

struct Link {
    choice: Choice,
    previous: Option<usize>,
}

/// The choices of all runs, as a tree: runs that begin alike share that part.
#[derive(Default)]
pub(super) struct History {
    links: Vec<Link>,
}

impl History {
    /// The state after one more choice.
    pub fn extend(&mut self, state: &State, choice: Choice) -> State {
        let mut slots = state.slots.clone();
        match &choice {
            Choice::Draw(_) => {}
            Choice::Defer(x) => slots[*x] = Slot::Any,
            Choice::Read(x, value) => slots[*x] = Slot::Is(value.clone()),
        }
        self.links.push(Link { choice, previous: state.latest });
        State { slots, latest: Some(self.links.len() - 1) }
    }

    pub fn len(&self) -> usize {
        self.links.len()
    }

    /// Forgets the later choices. No state that made one may be used again.
    pub fn truncate(&mut self, len: usize) {
        self.links.truncate(len);
    }

    /// The choices that led to a state, the latest first.
    fn choices(&self, state: &State) -> impl Iterator<Item = &Choice> {
        std::iter::successors(state.latest, |&at| self.links[at].previous).map(|at| &self.links[at].choice)
    }

    /// The last `count` draws that led to a state, the latest first.
    pub fn latest_draws(&self, state: &State, count: usize) -> Vec<&Int> {
        let draws = self.choices(state).filter_map(|choice| match choice {
            Choice::Draw(value) => Some(value),
            Choice::Defer(_) | Choice::Read(..) => None,
        });
        draws.take(count).collect()
    }

    /// The input of a run that reaches this state. A variable that it never read is as in `env`.
    pub fn input(&self, state: &State, env: Vec<Int>) -> Input {
        let mut input = Input { env, draws: Vec::new() };
        // For each variable, the draw of its latest `x = rand`.
        let mut deferred = FxHashMap::default();
        let choices: Vec<&Choice> = self.choices(state).collect();
        for choice in choices.into_iter().rev() {
            match choice {
                Choice::Draw(value) => input.draws.push(value.clone()),
                Choice::Defer(x) => {
                    deferred.insert(*x, input.draws.len());
                    input.draws.push(Int::ZERO);
                }
                Choice::Read(x, value) => match deferred.get(x) {
                    Some(&draw) => input.draws[draw] = value.clone(),
                    None => input.env[*x] = value.clone(),
                },
            }
        }
        input
    }
}
