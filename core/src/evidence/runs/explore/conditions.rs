//! Parts a set of states by a condition.

use std::rc::Rc;

use super::state::{Choice, State};
use super::{Explorer, Infeasible, States, VALUES_PER_CHOICE};
use crate::language::syntax::{Command, Comparison, Condition, Expr, Node, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward;
use crate::theory::state::bounds_where;

/// How many consecutive `assume`s are read together. Each of them looks ahead again, so without a
/// limit a long row would take time in the square of its length.
const ASSUMES_TOGETHER: usize = 64;

/// What working out the bounds is charged for each of them.
const STEPS_PER_ASSUME: usize = 20;

/// The states in which a condition holds, and those in which it fails.
#[derive(Default)]
pub(super) struct Sides {
    pub holds: Vec<State>,
    pub fails: Vec<State>,
}

impl Explorer<'_> {
    pub fn split(&mut self, condition: &Condition, states: Vec<State>) -> Result<Sides, Infeasible> {
        match condition {
            &Condition::Compare(op, a, b) => self.compare(op, a, b, states),
            Condition::Not(inner) => {
                let Sides { holds, fails } = self.split(inner, states)?;
                Ok(Sides { holds: fails, fails: holds })
            }
            Condition::And(parts) => {
                let mut sides = Sides { holds: states, fails: Vec::new() };
                for part in parts {
                    let Sides { holds, mut fails } = self.split(part, sides.holds)?;
                    sides.holds = holds;
                    sides.fails.append(&mut fails);
                }
                Ok(sides)
            }
            Condition::Or(parts) => {
                let mut sides = Sides { holds: Vec::new(), fails: states };
                for part in parts {
                    let Sides { mut holds, fails } = self.split(part, sides.fails)?;
                    sides.holds.append(&mut holds);
                    sides.fails = fails;
                }
                Ok(sides)
            }
        }
    }

    fn compare(
        &mut self,
        op: Comparison,
        a: NodeId,
        b: NodeId,
        states: Vec<State>,
    ) -> Result<Sides, Infeasible> {
        let nodes = self.program.example.expr.nodes();
        // Of a choice with too many values, all that matters is how it compares with a literal.
        if let Some(set) = nodes[a].choices()
            && let Node::Num(n) = &nodes[b]
            && set.count_at_most().is_none_or(|count| count > VALUES_PER_CHOICE)
        {
            let holds = self.draw_one_passing(&set, op, n, &states)?;
            let fails = self.draw_one_passing(&set, op.negated(), n, &states)?;
            return Ok(Sides { holds, fails });
        }

        let mut lefts = Vec::new();
        self.evaluate(a, states, |state, left| lefts.push((state, left)))?;
        let mut sides = Sides::default();
        for (state, left) in lefts {
            self.evaluate(b, vec![state], |state, right| {
                if op.holds(&left, &right) { sides.holds.push(state) } else { sides.fails.push(state) }
            })?;
        }
        Ok(sides)
    }

    /// Each state with one draw `v` from the set that has `v op n`, if there is any. It tries `n` and
    /// `n + 1` first, so that `unknown()` gives 0 and 1.
    fn draw_one_passing(&mut self, set: &IntSet, op: Comparison, n: &Int, states: &[State]) -> States {
        let passing = backward::passing(op, set, &IntSet::of([n.clone()]));
        let mut candidates = [n.clone(), n + &Int::ONE].into_iter().chain(passing.nearest(n, 1));
        let mut drawn = Vec::new();
        if let Some(value) = candidates.find(|value| passing.contains(value)) {
            for state in states {
                drawn.push(self.choose(state, Choice::Draw(value.clone()))?);
            }
        }
        Ok(drawn)
    }

    /// The states that pass the `assume` that these commands start with.
    ///
    /// `int n; assume(n >= 0); assume(n < 9);` has few states, although the first `assume` alone has
    /// not. So a variable is read only within the bounds that the whole row of `assume`s gives it.
    pub fn assume(&mut self, test: &Condition, commands: &[Command], states: Vec<State>) -> States {
        let expr = &self.program.example.expr;
        let mut tests = Vec::new();
        let mut points = Vec::new();
        for command in commands.iter().take(ASSUMES_TOGETHER) {
            match command {
                // A value that is passed over could be the one that divides by zero.
                Command::Assume(test, point) if !has_division(test, expr) => {
                    tests.push(test);
                    points.push(*point);
                }
                _ => break,
            }
        }
        let has_unread = |state: &State| state.slots.iter().any(|slot| slot.value().is_none());
        if let Some((_, inner_points)) = points.split_last()
            && states.iter().any(has_unread)
        {
            self.spend(STEPS_PER_ASSUME * tests.len())?;
            self.allowed = Some(Rc::new(bounds_where(&tests, expr, self.sets.len())));
            // The points inside the row have states that are now passed over.
            for point in inner_points {
                if let Some(seen) = self.observations.seen.get_mut(point) {
                    seen.exhaustive = false;
                }
            }
        }
        let sides = self.split(test, states);
        self.allowed = None;
        Ok(sides?.holds)
    }
}

fn has_division(test: &Condition, expr: &Expr) -> bool {
    let mut nodes = test.expressions().into_iter().flat_map(|e| expr.subtree(e));
    nodes.any(|at| matches!(expr.nodes()[at], Node::Binary(op, ..) if op.divides()))
}
