//! The operational semantics: one run, from start to finish.

use super::meter::simple_value;
use super::{Meter, Outcome};
use crate::language::Int;
use crate::language::syntax::{
    Command, Comparison, Condition, Jump, Loop, Node, NodeId, PointId, Program, Var,
};

/// The steps within which every fault that was found happens again. It is well above what
/// the searches allow one run.
pub(crate) const REPLAY_STEPS: usize = 2_000_000;

/// Everything that decides a run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Input {
    /// Each variable's first value.
    pub env: Vec<Int>,
    /// What each `rand` gives, in the order of evaluation. A declaration without a value counts as one.
    pub draws: Vec<Int>,
}

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// At the exit.
    Exit,
    /// At a `halt`, or at a `rand` with nothing to give.
    Halted,
    /// At an `assume` that doesn't hold.
    Blocked,
    /// At the assertion with this point.
    Violated(PointId),
    /// At this division, by zero.
    DividedByZero(NodeId),
    /// Its integers grew too large.
    Dropped,
    /// It was stopped for taking too many steps.
    Cut,
}

/// An assertion by its point, or a division by its node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    Assertion(PointId),
    Division(NodeId),
}

impl End {
    /// The check that the run failed, if it did.
    pub(crate) fn fault(self) -> Option<Fault> {
        match self {
            End::Violated(point) => Some(Fault::Assertion(point)),
            End::DividedByZero(node) => Some(Fault::Division(node)),
            _ => None,
        }
    }
}

/// Makes the choices of a run, and watches it.
pub(crate) trait Driver {
    /// The value of a `rand`.
    /// `target` is the variable that it is assigned to, if it is the whole right side.
    fn draw(&mut self, node: NodeId, target: Option<Var>) -> Option<Int>;

    fn visit(&mut self, point: PointId, env: &[Int]);

    fn assigned(&mut self, _x: Var, _e: NodeId) {}

    /// Hears of each comparison, with each side's expression and value.
    fn compared(&mut self, _op: Comparison, _sides: [(NodeId, &Int); 2]) {}
}

pub(crate) struct Machine<'p, D> {
    program: &'p Program,
    pub driver: D,
    env: Box<[Int]>,
    pub steps: usize,
    meter: Meter,
    stack: Vec<Int>,
}

impl<'p, D: Driver> Machine<'p, D> {
    pub fn new(program: &'p Program, driver: D) -> Self {
        Machine { program, driver, env: Box::default(), steps: 0, meter: Meter::default(), stack: Vec::new() }
    }

    /// Runs the program from `env`. What is left of the `steps` stays in [`Machine::steps`].
    pub fn run(&mut self, env: Vec<Int>, steps: usize) -> End {
        (self.env, self.steps) = (env.into(), steps);
        match self.block(&self.program.body) {
            Ok(Some(Jump::Halt)) => End::Halted,
            Ok(_) => self.visit(self.program.points.len() - 1).err().unwrap_or(End::Exit),
            Err(end) => end,
        }
    }

    fn visit(&mut self, point: PointId) -> Result<(), End> {
        self.steps = self.steps.checked_sub(1).ok_or(End::Cut)?;
        self.driver.visit(point, &self.env);
        Ok(())
    }

    fn value(&mut self, e: NodeId, target: Option<Var>) -> Result<Int, End> {
        let (expr, env, driver) = (&self.program.example.expr, &self.env, &mut self.driver);
        self.steps = self.steps.saturating_sub(expr.size(e));
        if let Some(n) = simple_value(expr.nodes(), e, env) {
            return Ok(n.into());
        }
        let leaf = |at: NodeId| match expr.nodes()[at] {
            Node::Var(x) => Some(env[x].clone()),
            _ => driver.draw(at, target.filter(|_| at == e)),
        };
        self.meter.evaluate(expr, e, &mut self.stack, leaf).map_err(|(outcome, at)| {
            match (outcome, &expr.nodes()[at]) {
                (Outcome::Dropped, _) => End::Dropped,
                (_, Node::Binary(..)) => End::DividedByZero(at),
                _ => End::Halted,
            }
        })
    }

    fn holds(&mut self, condition: &Condition) -> Result<bool, End> {
        match condition {
            &Condition::Compare(op, a, b) => {
                let (x, y) = (self.value(a, None)?, self.value(b, None)?);
                self.driver.compared(op, [(a, &x), (b, &y)]);
                Ok(op.holds(&x, &y))
            }
            Condition::Not(inner) => Ok(!self.holds(inner)?),
            Condition::And(parts) | Condition::Or(parts) => {
                let decisive = matches!(condition, Condition::Or(_));
                for part in parts {
                    if self.holds(part)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
        }
    }

    /// The jump that leaves the block, if any does.
    fn block(&mut self, commands: &[Command]) -> Result<Option<Jump>, End> {
        for command in commands {
            let after = match command {
                &Command::Assign(x, e, point) => {
                    self.env[x] = self.value(e, Some(x))?;
                    self.driver.assigned(x, e);
                    point
                }
                Command::Assume(test, point) | Command::Assert(test, point) if self.holds(test)? => *point,
                Command::Assume(..) => return Err(End::Blocked),
                Command::Assert(_, point) => return Err(End::Violated(*point)),
                Command::Print(_, point) => *point,
                Command::Jump(jump, point) => {
                    self.visit(*point)?;
                    return Ok(Some(*jump));
                }
                Command::If(branch) => {
                    let [then_point, else_point, join_point] = branch.points;
                    let holds = self.holds(&branch.test)?;
                    self.visit(if holds { then_point } else { else_point })?;
                    if let Some(jump) = self.block(if holds { &branch.yes } else { &branch.no })? {
                        return Ok(Some(jump));
                    }
                    join_point
                }
                Command::Loop(looped) => {
                    if let Some(jump) = self.repeat(looped)? {
                        return Ok(Some(jump));
                    }
                    looped.exit
                }
            };
            self.visit(after)?;
        }
        Ok(None)
    }

    /// The `return` or `halt` that leaves the loop, if any does.
    fn repeat(&mut self, looped: &Loop) -> Result<Option<Jump>, End> {
        loop {
            self.visit(looped.head)?;
            if !self.holds(&looped.test)? {
                return Ok(None);
            }
            let jump = match self.block(&looped.body)? {
                None | Some(Jump::Continue) => self.block(&looped.step)?,
                jump => jump,
            };
            match jump {
                None if self.holds(&looped.retest)? => {}
                None | Some(Jump::Break) => return Ok(None),
                leaving => return Ok(leaving),
            }
        }
    }
}

struct Replay<'a, F> {
    program: &'a Program,
    draws: std::slice::Iter<'a, Int>,
    visit: F,
}

impl<F: FnMut(PointId, &[Int])> Driver for Replay<'_, F> {
    fn draw(&mut self, node: NodeId, _: Option<Var>) -> Option<Int> {
        self.draws.next().cloned().filter(|n| self.program.example.expr.nodes()[node].can_give(n))
    }

    fn visit(&mut self, point: PointId, env: &[Int]) {
        (self.visit)(point, env);
    }
}

/// Runs a program on an input for at most `steps`, and calls `visit` at each point.
///
/// # Panics
/// If the input has fewer values than the program has variables.
pub fn replay(program: &Program, input: &Input, steps: usize, visit: impl FnMut(PointId, &[Int])) -> End {
    Machine::new(program, Replay { program, draws: input.draws.iter(), visit }).run(input.env.clone(), steps)
}

/// What one command evaluates.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'p> {
    Test(&'p Condition),
    Value(NodeId),
}

impl Subject<'_> {
    pub fn expressions(&self) -> Vec<NodeId> {
        match self {
            Subject::Test(test) => test.expressions(),
            Subject::Value(e) => vec![*e],
        }
    }
}

/// Each choice gives its member that is the `rank`th nearest to zero.
struct Nearest<'a> {
    program: &'a Program,
    rank: usize,
}

impl Driver for Nearest<'_> {
    fn draw(&mut self, node: NodeId, _: Option<Var>) -> Option<Int> {
        self.program.example.expr.nodes()[node].choices()?.nearest(&Int::ZERO, self.rank + 1).pop()
    }

    fn visit(&mut self, _: PointId, _: &[Int]) {}
}

/// Whether evaluating the subject in `env` gives this fault, if each choice is its `rank`th nearest to zero.
pub(crate) fn attempt(program: &Program, subject: Subject, env: &[Int], rank: usize, fault: Fault) -> bool {
    let mut machine = Machine::new(program, Nearest { program, rank });
    machine.env = env.into();
    let outcome = match subject {
        Subject::Test(test) => machine.holds(test),
        Subject::Value(e) => machine.value(e, None).map(|_| true),
    };
    match fault {
        Fault::Assertion(_) => outcome == Ok(false),
        Fault::Division(node) => outcome == Err(End::DividedByZero(node)),
    }
}
