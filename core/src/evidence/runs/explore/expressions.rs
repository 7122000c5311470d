//! An expression's values in a set of states. First every choice is made, and then each state has
//! just one run.

use super::state::{Choice, Slot, State};
use super::{Explorer, Infeasible, States, VALUES_PER_CHOICE};
use crate::language::syntax::{Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::semantics::{Fault, Outcome};

impl Explorer<'_> {
    /// Calls `on_value` with every value of `e` in every state, and with the state as that run leaves it.
    pub fn evaluate(
        &mut self,
        e: NodeId,
        mut states: Vec<State>,
        mut on_value: impl FnMut(State, Int),
    ) -> Result<(), Infeasible> {
        let expr = &self.program.example.expr;
        let mut draw_count = 0;
        for at in expr.subtree(e) {
            let node = &expr.nodes()[at];
            if let Node::Var(x) = node {
                states = self.read(*x, states)?;
            } else if !states.is_empty()
                && let Some(set) = node.choices()
            {
                // A choice from ∅ ends the run, but something before it might have divided by zero.
                if set.is_empty() && expr.size(e) > 1 {
                    return Err(Infeasible);
                }
                states = self.draw(&set, &states)?;
                draw_count += 1;
            }
        }

        for state in states {
            self.spend(expr.size(e))?;
            let mut draws = self.history.latest_draws(&state, draw_count);
            let leaf = |at: NodeId| match expr.nodes()[at] {
                Node::Var(x) => state.slots[x].value().cloned(),
                _ => draws.pop().cloned(),
            };
            match self.meter.evaluate(expr, e, &mut self.stack, leaf) {
                Ok(value) => on_value(state, value),
                Err((Outcome::Stuck, at)) => self.record_fault(Fault::Division(at), &state),
                Err(_) => return Err(Infeasible),
            }
        }
        Ok(())
    }

    /// Each state with each member of the set as its next draw.
    fn draw(&mut self, set: &IntSet, states: &[State]) -> States {
        let values = set.members(VALUES_PER_CHOICE).ok_or(Infeasible)?;
        let mut drawn = Vec::new();
        for state in states {
            for value in &values {
                drawn.push(self.choose(state, Choice::Draw(value.clone()))?);
            }
        }
        Ok(drawn)
    }

    /// Chooses a value for `x` wherever it has none yet.
    pub fn read(&mut self, x: Var, states: Vec<State>) -> States {
        if states.iter().all(|state| state.slots[x].value().is_some()) {
            return Ok(states);
        }
        let mut chosen = Vec::new();
        for state in states {
            let mut set = match state.slots[x] {
                Slot::Is(_) => {
                    chosen.push(state);
                    continue;
                }
                Slot::Given => self.sets[x].clone(),
                Slot::Any => IntSet::all(),
            };
            if let Some(allowed) = &self.allowed {
                set = set.intersection(&allowed(x));
            }
            for value in set.members(VALUES_PER_CHOICE).ok_or(Infeasible)? {
                chosen.push(self.choose(&state, Choice::Read(x, value))?);
            }
        }
        Ok(chosen)
    }
}
