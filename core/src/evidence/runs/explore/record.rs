//! Notes the states at the wanted points, and an input for each fault.

use super::state::State;
use super::{COPY_STEPS, Explorer, States};
use crate::evidence::sampling::simplest;
use crate::language::syntax::{PointId, Var};
use crate::theory::semantics::Fault;

/// If a point has too many states to list, only one in this many of the steps spent on trying is
/// charged. So one such point leaves steps for the rest, but very many of them still end.
const FAILED_LISTING_DISCOUNT: usize = 8;

impl Explorer<'_> {
    /// Records the states at a point, if it is wanted, and passes them on.
    pub fn visit(&mut self, point: PointId, states: Vec<State>) -> States {
        self.spend(1 + states.len())?;
        let variables = match self.observations.seen.get(&point) {
            Some(seen) if seen.exhaustive => seen.variables.clone(),
            _ => return Ok(states),
        };
        let listed = self.list(&variables, &states);
        if let Some(seen) = self.observations.seen.get_mut(&point) {
            seen.exhaustive = listed.is_ok();
            for state in listed.unwrap_or_default() {
                let value = |&x: &Var| state.slots[x].value().cloned().unwrap_or_default();
                seen.states.insert(variables.iter().map(value).collect());
            }
        }
        Ok(states)
    }

    /// Copies of the states, with a value for each of these variables. The runs don't go on from the
    /// copies, so their choices are forgotten.
    fn list(&mut self, variables: &[Var], states: &[State]) -> States {
        let steps_before = self.steps;
        let choices_before = self.history.len();
        let listed = variables.iter().try_fold(states.to_vec(), |states, &x| self.read(x, states));
        self.history.truncate(choices_before);
        if listed.is_ok() {
            self.steps = self.steps.saturating_sub(states.len() * (COPY_STEPS + variables.len()));
        } else {
            let spent = steps_before - self.steps;
            self.steps = steps_before - spent / FAILED_LISTING_DISCOUNT;
        }
        listed
    }

    /// Keeps the input of the first run that reaches a fault. What it never read takes its simplest value.
    pub fn record_fault(&mut self, fault: Fault, state: &State) {
        if !self.observations.faults.contains_key(&fault) {
            let env = self.sets.iter().map(simplest).collect();
            self.observations.faults.insert(fault, self.history.input(state, env));
        }
    }
}
