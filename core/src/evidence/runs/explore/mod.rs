//! The collecting semantics itself: every state at every point, for as long as that is feasible.
//!
//! A variable's value is chosen only when it is read, so `int x; x = 0;` has one state and not infinitely many.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Observations;
use crate::language::set::Bound;
use crate::language::syntax::{Command, Condition, Given, Jump, Node, NodeId, PointId, Program, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward;
use crate::theory::semantics::{Fault, Input, Meter, Outcome};
use crate::theory::state::bounds_where;

/// The steps before exploring is given up. Keeping a state costs a few, and more for each variable.
const STEPS: usize = 700_000;

/// The most values for one choice.
const CHOICES: usize = 20_000;

/// A variable's value, unless it is still any value of its `given`, or any integer.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Slot {
    Given,
    Any,
    Is(Int),
}

/// A choice that a run made. From these, latest first, its [`Input`] can be rebuilt.
enum Choice {
    Draw(Int),
    /// `x = rand`, whose value is chosen later.
    Defer(Var),
    Read(Var, Int),
}

#[derive(Clone)]
struct State {
    slots: Vec<Slot>,
    /// The latest choice, as an index into `Explorer::choices`.
    trail: Option<usize>,
}

/// Exploring stopped.
struct Infeasible;

type States = Result<Vec<State>, Infeasible>;

#[derive(Default)]
struct Exits {
    breaks: Vec<State>,
    continues: Vec<State>,
}

struct Explorer<'a> {
    program: &'a Program,
    observations: &'a mut Observations,
    sets: Vec<IntSet>,
    choices: Vec<(Choice, Option<usize>)>,
    /// The states that have been at each point where runs can meet.
    visited: FxHashMap<PointId, FxHashSet<Vec<Slot>>>,
    /// What the `assume`s at hand allow. Other values would not get past them, so they need not be tried.
    allowed: Option<Rc<dyn Fn(Var) -> IntSet>>,
    steps: usize,
    meter: Meter,
    stack: Vec<Int>,
}

pub(crate) fn explore(program: &Program, observations: &mut Observations) {
    let mut sets = vec![IntSet::all(); program.example.variables.len()];
    program.example.givens.iter().flat_map(Given::projections).for_each(|(x, set)| sets[x] = set);
    let (choices, visited, meter, stack) = Default::default();
    let mut explorer =
        Explorer { program, observations, sets, choices, visited, allowed: None, steps: STEPS, meter, stack };
    // The points of the commands that were finished have all their states.
    let mut finished = 0;
    let outcome = explorer.start().and_then(|mut states| {
        for (at, command) in program.body.iter().enumerate() {
            states = explorer.command(&program.body[at..], states, &mut Exits::default())?;
            finished = command.last_point() + 1;
        }
        explorer.visit(program.points.len() - 1, states)
    });
    observations.explored = outcome.is_ok();
    observations
        .seen
        .iter_mut()
        .for_each(|(point, seen)| seen.exhaustive &= outcome.is_ok() || *point < finished);
}

impl Explorer<'_> {
    fn spend(&mut self, steps: usize) -> Result<(), Infeasible> {
        self.steps = self.steps.checked_sub(steps).ok_or(Infeasible)?;
        Ok(())
    }

    fn with(&mut self, state: &State, choice: Choice) -> Result<State, Infeasible> {
        self.spend(4 + state.slots.len() / 2)?;
        let mut slots = state.slots.clone();
        if let Choice::Read(x, value) = &choice {
            slots[*x] = Slot::Is(value.clone());
        }
        self.choices.push((choice, state.trail));
        Ok(State { slots, trail: Some(self.choices.len() - 1) })
    }

    fn start(&mut self) -> States {
        let mut states = vec![State { slots: vec![Slot::Given; self.sets.len()], trail: None }];
        for given in &self.program.example.givens {
            states.retain(|_| !given.is_empty());
            let Given::Tuples(vars, tuples) = given else { continue };
            for (state, tuple) in std::mem::take(&mut states)
                .iter()
                .flat_map(|state| tuples.iter().map(move |tuple| (state, tuple)))
            {
                states.push(vars.iter().zip(tuple).try_fold(state.clone(), |state, (x, v)| {
                    self.with(&state, Choice::Read(*x, v.clone()))
                })?);
            }
        }
        Ok(states)
    }

    /// Chooses a value for `x` wherever it has none yet.
    fn read(&mut self, x: Var, states: Vec<State>) -> States {
        if states.iter().all(|state| matches!(state.slots[x], Slot::Is(_))) {
            return Ok(states);
        }
        let mut chosen = Vec::new();
        for state in states {
            let set = match state.slots[x] {
                Slot::Is(_) => {
                    chosen.push(state);
                    continue;
                }
                Slot::Given => self.sets[x].clone(),
                Slot::Any => IntSet::all(),
            };
            let set = self.allowed.as_ref().map_or(set.clone(), |allowed| set.intersection(&allowed(x)));
            for value in set.members(CHOICES).ok_or(Infeasible)? {
                chosen.push(self.with(&state, Choice::Read(x, value))?);
            }
        }
        Ok(chosen)
    }

    /// Calls `each` with every value of `e` in every state, and with the state as that run leaves it.
    fn evaluate(
        &mut self,
        e: NodeId,
        mut states: Vec<State>,
        mut each: impl FnMut(State, Int),
    ) -> Result<(), Infeasible> {
        let expr = &self.program.example.expr;
        for at in expr.subtree(e) {
            match &expr.nodes()[at] {
                Node::Var(x) => states = self.read(*x, states)?,
                choice if choice.is_choice() && !states.is_empty() => {
                    let values = choice
                        .choices()
                        .and_then(|set| set.members(CHOICES))
                        .filter(|values| !values.is_empty() || expr.size(e) == 1)
                        .ok_or(Infeasible)?;
                    for (state, value) in std::mem::take(&mut states)
                        .iter()
                        .flat_map(|state| values.iter().map(move |value| (state, value)))
                    {
                        states.push(self.with(state, Choice::Draw(value.clone()))?);
                    }
                }
                _ => {}
            }
        }
        let rands = expr.subtree(e).filter(|&at| expr.nodes()[at].is_choice()).count();
        for state in states {
            self.spend(expr.size(e))?;
            let trail = std::iter::successors(state.trail, |&at| self.choices[at].1);
            let mut draws: Vec<&Int> = trail
                .filter_map(|at| if let Choice::Draw(v) = &self.choices[at].0 { Some(v) } else { None })
                .take(rands)
                .collect();
            let leaf = |at: NodeId| match expr.nodes()[at] {
                Node::Var(x) => {
                    if let Slot::Is(v) = &state.slots[x] {
                        Some(v.clone())
                    } else {
                        None
                    }
                }
                _ => draws.pop().cloned(),
            };
            match self.meter.evaluate(expr, e, &mut self.stack, leaf) {
                Ok(value) => each(state, value),
                Err((Outcome::Stuck, at)) => self.found(Fault::Division(at), &state),
                Err(_) => return Err(Infeasible),
            }
        }
        Ok(())
    }

    fn split(&mut self, condition: &Condition, states: Vec<State>) -> Result<[Vec<State>; 2], Infeasible> {
        let (mut sides, nodes) = ([Vec::new(), Vec::new()], self.program.example.expr.nodes());
        match condition {
            // Of a choice with too many values, all that is kept is how it compares with a literal.
            &Condition::Compare(op, a, b)
                if let (Some(set), Node::Num(n)) = (nodes[a].choices(), &nodes[b])
                    && set.count_at_most().is_none_or(|count| count > CHOICES) =>
            {
                for (side, op) in [op, op.negated()].into_iter().enumerate() {
                    let passing = backward::passing(op, &set, &IntSet::of([n.clone()]));
                    let beside = [0, 1].map(|offset| n + &offset.into()).into_iter();
                    let value = beside.chain(passing.nearest(n, 1)).find(|value| passing.contains(value));
                    for (value, state) in
                        value.iter().flat_map(|v| states.iter().map(move |state| (v, state)))
                    {
                        sides[side].push(self.with(state, Choice::Draw(value.clone()))?);
                    }
                }
            }
            &Condition::Compare(op, a, b) => {
                let mut lefts = Vec::new();
                self.evaluate(a, states, |state, left| lefts.push((state, left)))?;
                for (state, left) in lefts {
                    self.evaluate(b, vec![state], |state, right| {
                        sides[usize::from(!op.holds(&left, &right))].push(state)
                    })?;
                }
            }
            Condition::Not(inner) => {
                sides = self.split(inner, states)?;
                sides.reverse();
            }
            Condition::And(parts) | Condition::Or(parts) => {
                let goes_on = usize::from(matches!(condition, Condition::Or(_)));
                sides[goes_on] = states;
                for part in parts {
                    let mut split = self.split(part, std::mem::take(&mut sides[goes_on]))?;
                    sides[1 - goes_on].append(&mut split[1 - goes_on]);
                    sides[goes_on] = std::mem::take(&mut split[goes_on]);
                }
            }
        }
        Ok(sides)
    }

    /// Records the states at a point, if it is wanted.
    fn visit(&mut self, point: PointId, states: Vec<State>) -> States {
        self.spend(1 + states.len())?;
        let Some(variables) = self
            .observations
            .seen
            .get(&point)
            .filter(|seen| seen.exhaustive)
            .map(|seen| seen.variables.clone())
        else {
            return Ok(states);
        };
        let (steps, choices) = (self.steps, self.choices.len());
        let complete = variables.iter().try_fold(states.clone(), |states, &x| self.read(x, states));
        // Spelling out the states at one point must not use up the steps for the rest.
        self.steps = if complete.is_ok() {
            self.steps.saturating_sub(states.len() * (4 + variables.len()))
        } else {
            steps - (steps - self.steps) / 8
        };
        self.choices.truncate(choices);
        if let Some(seen) = self.observations.seen.get_mut(&point) {
            seen.exhaustive = complete.is_ok();
            let value =
                |state: &State, x: Var| if let Slot::Is(v) = &state.slots[x] { v.clone() } else { Int::ZERO };
            seen.states.extend(
                complete
                    .unwrap_or_default()
                    .iter()
                    .map(|state| variables.iter().map(|&x| value(state, x)).collect()),
            );
        }
        Ok(states)
    }

    /// The states that have not been at this point before.
    fn new_at(&mut self, point: PointId, mut states: Vec<State>) -> States {
        self.spend(states.len() * (8 + self.sets.len() / 2))?;
        let visited = self.visited.entry(point).or_default();
        states.retain(|state| visited.insert(state.slots.clone()));
        Ok(states)
    }

    fn block(&mut self, commands: &[Command], states: Vec<State>, exits: &mut Exits) -> States {
        (0..commands.len()).try_fold(states, |states, at| {
            if states.is_empty() { Ok(states) } else { self.command(&commands[at..], states, exits) }
        })
    }

    /// Runs the first of these commands.
    fn command(&mut self, commands: &[Command], states: Vec<State>, exits: &mut Exits) -> States {
        let (mut after, before, point) = (Vec::new(), states.len(), commands[0].last_point());
        match &commands[0] {
            &Command::Assign(x, e, _)
                if self.program.example.expr.nodes()[e] == Node::Rand(Bound::NegInf, Bound::PosInf) =>
            {
                for state in &states {
                    after.push(self.with(state, Choice::Defer(x))?);
                }
                after.iter_mut().for_each(|state| state.slots[x] = Slot::Any);
            }
            &Command::Assign(x, e, _) => self.evaluate(e, states, |mut state, value| {
                state.slots[x] = Slot::Is(value);
                after.push(state);
            })?,
            Command::Assume(test, _) => after = self.assume(test, commands, states)?,
            Command::Assert(test, _) => {
                let failing;
                [after, failing] = self.split(test, states)?;
                failing.iter().take(1).for_each(|state| self.found(Fault::Assertion(point), state));
            }
            Command::Print(..) => after = states,
            Command::Jump(jump, _) => {
                let states = self.visit(point, states)?;
                match jump {
                    Jump::Break => exits.breaks.extend(states),
                    Jump::Continue => exits.continues.extend(states),
                    Jump::Return => drop(self.visit(self.program.points.len() - 1, states)?),
                    Jump::Halt => {}
                }
                return Ok(after);
            }
            Command::If(branch) => {
                for (side, states) in self.split(&branch.test, states)?.into_iter().enumerate() {
                    let states = self.visit(branch.points[side], states)?;
                    after.extend(self.block([&branch.yes, &branch.no][side], states, exits)?);
                }
            }
            Command::Loop(each) => {
                let (mut frontier, mut exits) = (self.new_at(each.head, states)?, Exits::default());
                while !frontier.is_empty() {
                    let at_head = self.visit(each.head, frontier)?;
                    let [inside, skipped] = self.split(&each.test, at_head)?;
                    let mut ended = self.block(&each.body, inside, &mut exits)?;
                    ended.append(&mut exits.continues);
                    let stepped = self.block(&each.step, ended, &mut exits)?;
                    let [back, stopped] = self.split(&each.retest, stepped)?;
                    after.extend(skipped.into_iter().chain(stopped));
                    frontier = self.new_at(each.head, back)?;
                }
                after.append(&mut exits.breaks);
            }
        }
        // Where choices have multiplied the runs, some may have come together again.
        let after = if after.len() > before { self.new_at(point, after)? } else { after };
        self.visit(point, after)
    }

    /// `int n; assume(n >= 0); assume(n < 9);` has few states, although the first `assume` alone has not.
    fn assume(&mut self, test: &Condition, commands: &[Command], states: Vec<State>) -> States {
        let expr = &self.program.example.expr;
        let is_total = |test: &Condition| {
            !test
                .expressions()
                .into_iter()
                .flat_map(|e| expr.subtree(e))
                .any(|at| matches!(expr.nodes()[at], Node::Binary(op, ..) if op.divides()))
        };
        let following = commands.iter().take(64).map_while(|command| {
            if let Command::Assume(test, point) = command { Some((test, *point)) } else { None }
        });
        let row: Vec<(&Condition, PointId)> = following.take_while(|assume| is_total(assume.0)).collect();
        if !row.is_empty()
            && states.iter().any(|state| state.slots.iter().any(|slot| !matches!(slot, Slot::Is(_))))
        {
            self.spend(20 * row.len())?;
            let conditions: Vec<&Condition> = row.iter().map(|assume| assume.0).collect();
            self.allowed = Some(Rc::new(bounds_where(&conditions, expr, self.sets.len())));
            // The points inside the row have states that are now passed over.
            for (_, point) in &row[..row.len() - 1] {
                self.observations.seen.entry(*point).and_modify(|seen| seen.exhaustive = false);
            }
        }
        let sides = self.split(test, states);
        self.allowed = None;
        sides.map(|[passing, _]| passing)
    }

    /// Keeps the input of a run that reaches a fault in this state. What it never read takes its simplest value.
    fn found(&mut self, fault: Fault, state: &State) {
        if self.observations.faults.contains_key(&fault) {
            return;
        }
        let env = self.sets.iter().map(|set| set.nearest(&Int::ZERO, 1).pop().unwrap_or_default()).collect();
        let (mut input, mut deferred) = (Input { env, draws: Vec::new() }, FxHashMap::default());
        for at in std::iter::successors(state.trail, |&at| self.choices[at].1)
            .collect::<Vec<usize>>()
            .into_iter()
            .rev()
        {
            match &self.choices[at].0 {
                Choice::Draw(value) => input.draws.push(value.clone()),
                Choice::Defer(x) => {
                    deferred.insert(*x, input.draws.len());
                    input.draws.push(Int::ZERO);
                }
                Choice::Read(x, value) => {
                    *deferred.get(x).map_or(&mut input.env[*x], |&at| &mut input.draws[at]) = value.clone()
                }
            }
        }
        self.observations.faults.insert(fault, input);
    }
}
