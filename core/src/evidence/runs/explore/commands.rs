//! What each command does to a set of states.
//!
//! Only `block` and `command` recur, and the other work is done in calls that return first. A
//! browser's worker has little stack for deeply nested commands.

use super::conditions::Sides;
use super::state::{Choice, Slot, State};
use super::{Explorer, States};
use crate::language::set::Bound;
use crate::language::syntax::{Command, Condition, Jump, Node, NodeId, PointId, Var};
use crate::theory::semantics::Fault;

/// The states that have jumped out of the innermost loop's body.
#[derive(Default)]
pub(super) struct Exits {
    breaks: Vec<State>,
    continues: Vec<State>,
}

impl Explorer<'_> {
    fn block(&mut self, commands: &[Command], mut states: Vec<State>, exits: &mut Exits) -> States {
        for at in 0..commands.len() {
            if states.is_empty() {
                break;
            }
            states = self.command(&commands[at..], states, exits)?;
        }
        Ok(states)
    }

    /// Runs the first of these commands. The others are there for an `assume` to look ahead.
    pub fn command(&mut self, commands: &[Command], states: Vec<State>, exits: &mut Exits) -> States {
        let point = commands[0].last_point();
        let count_before = states.len();
        let mut after = match &commands[0] {
            Command::Assign(x, e, _) => self.assign(*x, *e, states)?,
            Command::Assume(test, _) => self.assume(test, commands, states)?,
            Command::Assert(test, _) => self.assert(test, point, states)?,
            Command::Print(..) => states,
            Command::Jump(jump, _) => return self.jump(*jump, point, states, exits),
            Command::If(branch) => {
                let [then_point, else_point, _] = branch.points;
                let Sides { holds, fails } = self.split(&branch.test, states)?;
                let holds = self.visit(then_point, holds)?;
                let mut after = self.block(&branch.yes, holds, exits)?;
                let fails = self.visit(else_point, fails)?;
                after.append(&mut self.block(&branch.no, fails, exits)?);
                after
            }
            // The least fixpoint: only states that are new at the head go round again.
            Command::Loop(looped) => {
                let mut after = Vec::new();
                let mut exits = Exits::default();
                let mut frontier = self.new_at(looped.head, states)?;
                while !frontier.is_empty() {
                    let at_head = self.visit(looped.head, frontier)?;
                    let mut tested = self.split(&looped.test, at_head)?;
                    after.append(&mut tested.fails);
                    let mut ended = self.block(&looped.body, tested.holds, &mut exits)?;
                    ended.append(&mut exits.continues);
                    let stepped = self.block(&looped.step, ended, &mut exits)?;
                    let mut retested = self.split(&looped.retest, stepped)?;
                    after.append(&mut retested.fails);
                    frontier = self.new_at(looped.head, retested.holds)?;
                }
                after.append(&mut exits.breaks);
                after
            }
        };
        // Where choices have multiplied the runs, some may have come together again.
        if after.len() > count_before {
            after = self.new_at(point, after)?;
        }
        self.visit(point, after)
    }

    fn assign(&mut self, x: Var, e: NodeId, states: Vec<State>) -> States {
        let mut after = Vec::new();
        if matches!(self.program.example.expr.nodes()[e], Node::Rand(Bound::NegInf, Bound::PosInf)) {
            for state in &states {
                after.push(self.choose(state, Choice::Defer(x))?);
            }
        } else {
            self.evaluate(e, states, |mut state, value| {
                state.slots[x] = Slot::Is(value);
                after.push(state);
            })?;
        }
        Ok(after)
    }

    fn assert(&mut self, test: &Condition, point: PointId, states: Vec<State>) -> States {
        let Sides { holds, fails } = self.split(test, states)?;
        if let Some(state) = fails.first() {
            self.record_fault(Fault::Assertion(point), state);
        }
        Ok(holds)
    }

    /// Sends the states where they jump to, and leaves none for the next command.
    fn jump(&mut self, jump: Jump, point: PointId, states: Vec<State>, exits: &mut Exits) -> States {
        let mut states = self.visit(point, states)?;
        match jump {
            Jump::Break => exits.breaks.append(&mut states),
            Jump::Continue => exits.continues.append(&mut states),
            Jump::Return => {
                self.visit(self.exit(), states)?;
            }
            Jump::Halt => {}
        }
        Ok(Vec::new())
    }
}
