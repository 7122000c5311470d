//! Commands and conditions as actions, by the equations of `proofs/Analyzer/Collecting.v`.
//!
//! A part that no run can take is left out, where Coq has `stop`.

use std::cell::Cell;
use std::rc::Rc;

use super::TooLarge;
use super::relation::{Relation, Side};
use crate::language::syntax::{
    Command, Comparison, Condition, Jump, Loop, NodeId, Options, PointId, Program, Var,
};
use crate::language::{Int, IntSet, limits};
use crate::theory::domain::AnyElem;
use crate::theory::interpreter::thresholds;
use crate::theory::semantics::Fault;

/// Takes a state to a set of states.
pub(crate) enum Action {
    Skip,
    Stop,
    Atom(Atom),
    /// The first and then the second: Coq's `second ⋄ first`.
    After([Rc<Action>; 2]),
    /// `f ⊕ g`.
    Either([Rc<Action>; 2], Meeting),
    /// `repeat round`. The thresholds help to find a small invariant.
    Repeat {
        round: Rc<Action>,
        head: PointId,
        thresholds: Vec<Int>,
    },
    /// `γ ⋄ α`, which takes a state to all that η doesn't tell from it.
    Blur,
}

/// An assignment or a comparison.
pub(crate) struct Atom {
    pub what: What,
    /// The point of its command.
    pub point: PointId,
    pub(super) relation: Relation,
}

#[derive(Clone)]
pub(crate) enum What {
    Assign(Var, NodeId),
    Compare(Comparison, [NodeId; 2]),
    /// The divisor of this division is zero. The expressions from `first` on are evaluated before it.
    ZeroDivisor {
        division: NodeId,
        first: NodeId,
    },
    /// Coq's `backward`: `e` has a value in `goal`. `forward` has the result of each of its nodes.
    Backward {
        e: NodeId,
        goal: AnyElem,
        forward: Vec<AnyElem>,
    },
}

/// Where two ways meet.
#[derive(Clone, Copy)]
pub(crate) enum Meeting {
    /// The branches of an `if`, by its last point.
    Branches(PointId),
    /// The parts of a condition, by the point of its command.
    Condition(PointId),
    /// The runs that jump, and those that don't.
    Jumps(PointId),
}

/// Coq's signal: how a run leaves a command.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Next,
    Jumps(Jump),
    /// It is about to start the command whose first point this is.
    Enters(PointId),
    Fails(Fault),
}

/// An action, or `None` for `stop`.
pub(crate) type Unfolded = Option<Rc<Action>>;

/// Unfolds a program's commands.
pub(crate) struct Unfolder<'a> {
    program: &'a Program,
    /// The actions and nodes that were made.
    size: Cell<usize>,
}

impl<'a> Unfolder<'a> {
    pub fn new(program: &'a Program) -> Unfolder<'a> {
        Unfolder { program, size: Cell::new(0) }
    }

    /// The action, unless unfolding it was cut short.
    pub fn finish(&self, action: Unfolded) -> Result<Rc<Action>, TooLarge> {
        if self.is_over() { Err(TooLarge) } else { Ok(action.unwrap_or_else(|| Rc::new(Action::Stop))) }
    }

    fn is_over(&self) -> bool {
        self.size.get() > limits::EXPLAINED_SIZE
    }

    /// `post (c₁; c₂; …) goal`. A long block is halved, so that it is a few steps to any command.
    pub fn block(&self, commands: &[Command], goal: Goal) -> Unfolded {
        let (first, second) = match commands {
            _ if self.is_over() => return None,
            [] => return skip().filter(|_| goal == Goal::Next),
            [only] => return self.command(only, goal),
            _ => commands.split_at(commands.len() / 2),
        };
        let in_first = if goal == Goal::Next { None } else { self.block(first, goal) };
        let in_second = after(|| self.block(first, Goal::Next), self.block(second, goal));
        either(in_first, in_second, Meeting::Jumps(second[0].first_point()))
    }

    fn command(&self, command: &Command, goal: Goal) -> Unfolded {
        self.size.set(self.size.get() + 1);
        if goal == Goal::Enters(command.first_point()) {
            return skip();
        }
        match (command, goal) {
            (Command::Print(..), Goal::Next) => skip(),
            (Command::Jump(jump, _), _) if goal == Goal::Jumps(*jump) => skip(),
            (Command::Assign(x, e, point), Goal::Next) => self.atom(What::Assign(*x, *e), *point),
            (Command::Assign(_, e, point), _) => self.division_in([*e, *e], goal, *point),
            (Command::Assume(b, point) | Command::Assert(b, point), Goal::Next) => self.test(b, true, *point),
            (Command::Assert(b, point), _) if goal == Goal::Fails(Fault::Assertion(*point)) => {
                self.test(b, false, *point)
            }
            (Command::Assume(b, point) | Command::Assert(b, point), _) => self.dividing(b, goal, *point),
            (Command::If(branch), _) => {
                let [point, _, join] = branch.points;
                let yes = after(|| self.test(&branch.test, true, point), self.block(&branch.yes, goal));
                let no = after(|| self.test(&branch.test, false, point), self.block(&branch.no, goal));
                self.dividing(&branch.test, goal, point).or(either(yes, no, Meeting::Branches(join)))
            }
            (Command::Loop(looped), _) => after(|| self.repeat(looped), self.leave(looped, goal)),
            _ => None,
        }
    }

    /// The runs that get to a loop's head, after any number of rounds.
    pub fn repeat(&self, looped: &Loop) -> Unfolded {
        let round = after(|| self.stepped(looped), self.test(&looped.retest, true, looped.head));
        let options = Options { thresholds: true, ..Options::default() };
        Some(Rc::new(Action::Repeat {
            round: round.unwrap_or_else(|| Rc::new(Action::Stop)),
            head: looped.head,
            thresholds: thresholds(self.program, &options, looped),
        }))
    }

    /// From the head to a signal of the body.
    fn in_body(&self, looped: &Loop, goal: Goal) -> Unfolded {
        after(|| self.test(&looped.test, true, looped.head), self.block(&looped.body, goal))
    }

    /// From the head to the end of the body.
    fn through_body(&self, looped: &Loop) -> Unfolded {
        let ends = self.block(&looped.body, Goal::Next);
        let continues = self.block(&looped.body, Goal::Jumps(Jump::Continue));
        let body = either(ends, continues, Meeting::Jumps(looped.head));
        after(|| self.test(&looped.test, true, looped.head), body)
    }

    /// From the head to the end of the step.
    fn stepped(&self, looped: &Loop) -> Unfolded {
        after(|| self.through_body(looped), self.block(&looped.step, Goal::Next))
    }

    /// From the head to a signal of the whole loop, without coming to the head again.
    fn leave(&self, looped: &Loop, goal: Goal) -> Unfolded {
        let head = looped.head;
        let (at_test, inner, at_retest) = match goal {
            Goal::Jumps(Jump::Break | Jump::Continue) => return None,
            Goal::Next => (
                self.test(&looped.test, false, head),
                Goal::Jumps(Jump::Break),
                self.test(&looped.retest, false, head),
            ),
            _ => (self.dividing(&looped.test, goal, head), goal, self.dividing(&looped.retest, goal, head)),
        };
        let in_step = after(|| self.through_body(looped), self.block(&looped.step, inner));
        let ways = [self.in_body(looped, inner), in_step, after(|| self.stepped(looped), at_retest)];
        ways.into_iter().fold(at_test, |all, way| either(all, way, Meeting::Jumps(looped.exit)))
    }

    /// `test b outcome`.
    pub fn test(&self, b: &Condition, outcome: bool, point: PointId) -> Unfolded {
        match b {
            Condition::Compare(op, e1, e2) => {
                self.atom(What::Compare(if outcome { *op } else { op.negated() }, [*e1, *e2]), point)
            }
            Condition::Not(b) => self.test(b, !outcome, point),
            Condition::And(parts) => self.in_turn(parts, true, outcome, point),
            Condition::Or(parts) => self.in_turn(parts, false, outcome, point),
        }
    }

    /// Parts that are evaluated for as long as each comes out as `goes_on`.
    fn in_turn(&self, parts: &[Condition], goes_on: bool, outcome: bool, point: PointId) -> Unfolded {
        let (first, second) = match parts {
            _ if self.is_over() => return None,
            [] => return skip().filter(|_| outcome == goes_on),
            [only] => return self.test(only, outcome, point),
            _ => parts.split_at(parts.len() / 2),
        };
        let early = if outcome == goes_on { None } else { self.in_turn(first, goes_on, outcome, point) };
        let late = self.in_turn(second, goes_on, outcome, point);
        let late = after(|| self.in_turn(first, goes_on, goes_on, point), late);
        either(early, late, Meeting::Condition(point))
    }

    /// The runs of a condition that divide by zero, if the goal is a division in it.
    fn dividing(&self, b: &Condition, goal: Goal, point: PointId) -> Unfolded {
        match b {
            Condition::Compare(_, e1, e2) => self.division_in([*e1, *e2], goal, point),
            Condition::Not(b) => self.dividing(b, goal, point),
            Condition::And(parts) | Condition::Or(parts) => {
                let goes_on = matches!(b, Condition::And(_));
                (0..parts.len()).find_map(|i| {
                    let earlier = || self.in_turn(&parts[..i], goes_on, goes_on, point);
                    after(earlier, self.dividing(&parts[i], goal, point))
                })
            }
        }
    }

    /// The same for two expressions that are evaluated in turn.
    fn division_in(&self, [e1, e2]: [NodeId; 2], goal: Goal, point: PointId) -> Unfolded {
        let expr = &self.program.example.expr;
        match goal {
            Goal::Fails(Fault::Division(division))
                if expr.subtree(e1).contains(&division) || expr.subtree(e2).contains(&division) =>
            {
                self.atom(What::ZeroDivisor { division, first: *expr.subtree(e1).start() }, point)
            }
            _ => None,
        }
    }

    fn atom(&self, what: What, point: PointId) -> Unfolded {
        let expr = &self.program.example.expr;
        let nodes = match &what {
            What::Assign(_, e) | What::Backward { e, .. } => expr.size(*e),
            What::Compare(_, [e1, e2]) => expr.size(*e1) + expr.size(*e2),
            What::ZeroDivisor { division, first } => (division + 1).saturating_sub(*first),
        };
        let cost = if nodes > limits::EXPLAINED_NODES { limits::EXPLAINED_SIZE } else { nodes };
        self.size.set(self.size.get() + cost + 1);
        if self.is_over() {
            return None;
        }
        let (op, sides) = what.sides(|_| IntSet::all());
        Some(Rc::new(Action::Atom(Atom { relation: Relation::new(expr, op, sides), what, point })))
    }
}

impl What {
    /// It as a comparison of two sides.
    pub(super) fn sides(&self, gamma: impl Fn(&AnyElem) -> IntSet) -> (Comparison, [Side; 2]) {
        match *self {
            What::Assign(x, e) => (Comparison::Eq, [Side::Expression(e), Side::Assigned(x)]),
            What::Compare(op, sides) => (op, sides.map(Side::Expression)),
            What::ZeroDivisor { division, first } => {
                (Comparison::Eq, [Side::Divisor { division, first }, Side::AnyOf(IntSet::of([Int::ZERO]))])
            }
            What::Backward { e, ref goal, .. } => {
                (Comparison::Eq, [Side::Expression(e), Side::AnyOf(gamma(goal))])
            }
        }
    }
}

fn skip() -> Unfolded {
    Some(Rc::new(Action::Skip))
}

/// The first part is unfolded only if some run can take the second.
fn after(first: impl FnOnce() -> Unfolded, second: Unfolded) -> Unfolded {
    let second = second?;
    let first = first()?;
    Some(match (&*first, &*second) {
        (Action::Skip, _) => second,
        (_, Action::Skip) => first,
        _ => Rc::new(Action::After([first, second])),
    })
}

pub(crate) fn either(f: Unfolded, g: Unfolded, meeting: Meeting) -> Unfolded {
    match (f, g) {
        (Some(f), Some(g)) => Some(Rc::new(Action::Either([f, g], meeting))),
        (f, g) => f.or(g),
    }
}

impl Action {
    /// Calls `visit` on each assignment and comparison in it.
    pub(crate) fn each_atom<'s>(&'s self, visit: &mut dyn FnMut(&'s Atom)) {
        match self {
            Action::Atom(atom) => visit(atom),
            Action::After(parts) | Action::Either(parts, _) => {
                for part in parts {
                    part.each_atom(visit);
                }
            }
            Action::Repeat { round, .. } => round.each_atom(visit),
            Action::Skip | Action::Stop | Action::Blur => {}
        }
    }
}

impl Meeting {
    pub fn point(self) -> PointId {
        match self {
            Meeting::Branches(point) | Meeting::Condition(point) | Meeting::Jumps(point) => point,
        }
    }
}
