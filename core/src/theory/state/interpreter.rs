//! The generic compositional interpreter for conditions and commands. `loops` has the fixpoints.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Invariant, State, exact};
use crate::language::syntax::{
    Command, Comparison, Condition, Expr, Given, Jump, Node, NodeId, Options, PointId, Program,
};
use crate::language::{IntSet, limits};
use crate::theory::semantics::Fault;

/// The most states that `option precise` keeps apart.
const APART: usize = 12;

/// A state, and a hash of the branches that led to it. States with one key are joined.
#[derive(Clone)]
pub(super) struct Part<S> {
    pub key: u64,
    pub state: S,
}

/// A union of states, none of them ⊥. Without `option precise` there is at most one.
pub(super) type Parts<S> = Vec<Part<S>>;

/// The states that leave a block by `break` and by `continue`.
pub(super) struct Exits<S> {
    pub breaks: Parts<S>,
    pub continues: Parts<S>,
}

/// What a pass found. A loop discards those of all its passes but the last.
pub(super) enum Event<S> {
    Reached(PointId, S),
    /// The text of this point is reached, whether or not any state comes out of it.
    Entered(PointId),
    /// A check is not proved, from these states before its command.
    Alarm(Fault, Rc<Parts<S>>),
}

/// What one step of the iteration did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    /// A command or a condition was interpreted.
    Flow,
    /// A loop was reached.
    Enter,
    Unroll,
    Join,
    Widen,
    /// The loop's body gave nothing new.
    Stable,
    Narrow,
    /// The passes or the steps ran out, so the loop forgets what it assigns.
    GiveUp,
}

pub(crate) struct Frame {
    pub point: PointId,
    pub kind: Move,
    pub state: Rc<dyn Invariant>,
    /// At a loop's head, what came back from the body, joined with the entry.
    pub arrived: Option<Rc<dyn Invariant>>,
}

pub(super) struct Interpreter<'p, S> {
    pub program: &'p Program,
    pub options: &'p Options,
    pub top: S,
    pub events: Vec<Event<S>>,
    pub frames: Vec<Frame>,
    pub diverged: FxHashSet<PointId>,
    pub steps: usize,
    /// How many states may be kept apart.
    pub apart: usize,
    /// The states before the condition or the right side that is being evaluated.
    before: Rc<Parts<S>>,
}

impl<'p, S: State> Interpreter<'p, S> {
    /// Interprets a program from `top`, narrowed by its givens.
    pub fn run(program: &'p Program, options: &'p Options, top: &S) -> Self {
        let mut it = Interpreter {
            program,
            options,
            top: top.clone(),
            events: Vec::new(),
            frames: Vec::new(),
            diverged: FxHashSet::default(),
            steps: 0,
            apart: if options.precise { APART } else { 1 },
            before: Rc::default(),
        };
        let start =
            it.union([Part { key: 0, state: program.example.givens.iter().fold(top.clone(), given) }]);
        let end = it.block(&program.body, start, &mut Exits { breaks: Vec::new(), continues: Vec::new() });
        // The runs that returned are at the exit already.
        let (exit, mut ended) = (program.points.len() - 1, it.joined(&end));
        for event in &it.events {
            if let Event::Reached(point, returned) = event
                && *point == exit
            {
                ended = ended.join(returned);
            }
        }
        it.reach(exit, &[Part { key: 0, state: ended }], Move::Flow);
        it
    }
}

fn given<S: State>(state: S, given: &Given) -> S {
    match given {
        Given::Free(_) => state,
        Given::Tuples(vars, tuples) if tuples.len() * vars.len() * state.cost() < 5000 => {
            tuples.iter().fold(state.emptied(), |all, tuple| {
                all.join(
                    &vars
                        .iter()
                        .zip(tuple)
                        .fold(state.clone(), |state, (x, v)| state.choose(*x, &IntSet::of([v.clone()]))),
                )
            })
        }
        _ => given.projections().iter().fold(state, |state, (x, set)| state.choose(*x, set)),
    }
}

/// Refines a state once more, on sets of integers.
fn filter_exactly<S: State>(state: S, op: Comparison, expr: &Expr, sides: [NodeId; 2]) -> S {
    let leaves = |at: NodeId| exact::leaf(&expr.nodes()[at], |x| state.gamma(x));
    match exact::filter(op, expr, sides, &leaves) {
        Some(refined) => refined.iter().fold(state, |state, (x, values)| state.restrict(*x, values)),
        None => state.emptied(),
    }
}

pub(super) fn rekeyed<S>(mut parts: Parts<S>, branch: u64) -> Parts<S> {
    parts.iter_mut().for_each(|part| part.key = part.key.wrapping_mul(1_000_003).wrapping_add(branch + 1));
    parts
}

impl<S: State> Interpreter<'_, S> {
    /// Whether the step budget has run out.
    pub fn is_tired(&self) -> bool {
        self.steps > limits::ABSTRACT_STEPS
    }

    /// Whether even one more pass over what is left is too much, so that every command gives ⊤.
    fn is_spent(&self) -> bool {
        self.steps > 2 * limits::ABSTRACT_STEPS
    }

    pub fn joined(&self, parts: &[Part<S>]) -> S {
        parts.iter().fold(self.top.emptied(), |all, part| all.join(&part.state))
    }

    /// Joins the states that share a key, and those that there is no room for.
    pub fn union(&self, parts: impl IntoIterator<Item = Part<S>>) -> Parts<S> {
        let mut union: Parts<S> = Vec::new();
        for part in parts.into_iter().filter(|part| !part.state.is_bottom()) {
            let room = if self.is_tired() { 1 } else { self.apart };
            match union
                .iter()
                .position(|known| known.key == part.key)
                .or((union.len() >= room).then(|| room - 1))
            {
                Some(at) => union[at].state = union[at].state.join(&part.state),
                None => union.push(part),
            }
        }
        union
    }

    pub fn frame(&mut self, point: PointId, kind: Move, state: S, arrived: Option<S>) {
        if self.frames.len() < limits::FRAMES {
            self.frames.push(Frame {
                point,
                kind,
                state: Rc::new(state),
                arrived: arrived.map(|state| Rc::new(state) as _),
            });
        }
    }

    pub fn reach(&mut self, point: PointId, parts: &[Part<S>], kind: Move) {
        let state = self.joined(parts);
        self.steps += 1;
        self.frame(point, kind, state.clone(), None);
        self.events.push(Event::Reached(point, state));
    }

    /// Applies a transfer function that evaluates some expressions, and notes their divisions.
    fn transfer(&mut self, parts: &[Part<S>], roots: &[NodeId], transfer: impl Fn(&S) -> S) -> Parts<S> {
        let expr = &self.program.example.expr;
        let is_division = |at: &NodeId| matches!(expr.nodes()[*at], Node::Binary(op, ..) if op.divides());
        for (part, &root) in parts.iter().flat_map(|part| roots.iter().map(move |root| (part, root))) {
            self.steps += part.state.cost() * (1 + expr.size(root) / 4);
            let divisions: Vec<NodeId> = expr.subtree(root).filter(is_division).collect();
            let found = if divisions.is_empty() || self.is_spent() {
                divisions
            } else {
                self.zero_divisors(&part.state, root)
            };
            let alarm = |node| Event::Alarm(Fault::Division(node), self.before.clone());
            self.events.extend(found.into_iter().map(alarm));
        }
        self.union(parts.iter().map(|part| Part {
            key: part.key,
            state: if self.is_spent() { self.top.clone() } else { transfer(&part.state) },
        }))
    }

    fn zero_divisors(&self, state: &S, e: NodeId) -> Vec<NodeId> {
        let expr = &self.program.example.expr;
        let mut found = state.zero_divisors(expr, e);
        if self.options.precise && !found.is_empty() {
            let left =
                exact::zero_divisors(expr, e, &|at| exact::leaf(&expr.nodes()[at], |x| state.gamma(x)));
            found.retain(|node| left.binary_search(node).is_ok());
        }
        found
    }

    /// The states in which a command's whole condition holds, and those in which it doesn't.
    pub fn test(&mut self, condition: &Condition, parts: Parts<S>) -> [Parts<S>; 2] {
        self.before = Rc::new(parts.clone());
        self.split(condition, parts)
    }

    fn split(&mut self, condition: &Condition, parts: Parts<S>) -> [Parts<S>; 2] {
        let expr = &self.program.example.expr;
        match condition {
            &Condition::Compare(op, a, b) => [op, op.negated()].map(|op| {
                let apart = op == Comparison::Ne && self.options.precise;
                let exactly = self.options.precise && !self.is_tired();
                let filter = |state: &S, op| {
                    let state = state.filter(op, expr, a, b);
                    if exactly { filter_exactly(state, op, expr, [a, b]) } else { state }
                };
                let mut side = |op| self.transfer(&parts, &[a, b], |state| filter(state, op));
                if !apart {
                    return side(op);
                }
                let sides = [rekeyed(side(Comparison::Lt), 0), rekeyed(side(Comparison::Gt), 1)];
                self.union(sides.concat())
            }),
            Condition::Not(inner) => {
                let [yes, no] = self.split(inner, parts);
                [no, yes]
            }
            Condition::And(conditions) | Condition::Or(conditions) => {
                // `goes_on` is the side on which the next part is evaluated.
                let goes_on = usize::from(matches!(condition, Condition::Or(_)));
                let mut sides = [Vec::new(), Vec::new()];
                sides[goes_on] = parts;
                for (at, part) in conditions.iter().enumerate() {
                    let mut split = self.split(part, std::mem::take(&mut sides[goes_on]));
                    sides[goes_on] = std::mem::take(&mut split[goes_on]);
                    let stopped = rekeyed(std::mem::take(&mut split[1 - goes_on]), at as u64);
                    sides[1 - goes_on] =
                        self.union(std::mem::take(&mut sides[1 - goes_on]).into_iter().chain(stopped));
                }
                sides
            }
        }
    }

    /// The states after a block. Those that jump out of it are added to `exits`.
    pub fn block(&mut self, commands: &[Command], mut parts: Parts<S>, exits: &mut Exits<S>) -> Parts<S> {
        for command in commands {
            parts = self.command(command, parts, exits);
        }
        parts
    }

    fn command(&mut self, command: &Command, parts: Parts<S>, exits: &mut Exits<S>) -> Parts<S> {
        let expr = &self.program.example.expr;
        let first = match command {
            Command::If(branch) => branch.points[0],
            Command::Loop(each) => each.head,
            simple => simple.last_point(),
        };
        self.events.extend((!parts.is_empty()).then_some(Event::Entered(first)));
        let (after, point) = match command {
            &Command::Assign(x, e, point) => {
                self.before = Rc::new(parts.clone());
                (self.transfer(&parts, &[e], |state| state.assign(x, expr, e)), point)
            }
            Command::Assume(test, point) | Command::Assert(test, point) => {
                let [passing, failing] = self.test(test, parts);
                if !failing.is_empty() && matches!(command, Command::Assert(..)) {
                    self.events.push(Event::Alarm(Fault::Assertion(*point), self.before.clone()));
                }
                (passing, *point)
            }
            Command::Print(_, point) => (parts, *point),
            Command::Jump(jump, point) => {
                self.reach(*point, &parts, Move::Flow);
                let parts = rekeyed(parts, *point as u64);
                match jump {
                    Jump::Break => {
                        exits.breaks = self.union(exits.breaks.drain(..).chain(parts).collect::<Vec<_>>())
                    }
                    Jump::Continue => {
                        exits.continues =
                            self.union(exits.continues.drain(..).chain(parts).collect::<Vec<_>>())
                    }
                    Jump::Return => {
                        self.events.push(Event::Reached(self.program.points.len() - 1, self.joined(&parts)))
                    }
                    Jump::Halt => {}
                }
                return Vec::new();
            }
            Command::If(branch) => {
                let mut after = Vec::new();
                for (side, (parts, block)) in
                    self.test(&branch.test, parts).into_iter().zip([&branch.yes, &branch.no]).enumerate()
                {
                    self.reach(branch.points[side], &parts, Move::Flow);
                    after.extend(rekeyed(self.block(block, parts, exits), side as u64));
                }
                (self.union(after), branch.points[2])
            }
            Command::Loop(each) => (self.repeat(each, parts), each.exit),
        };
        self.reach(point, &after, Move::Flow);
        after
    }
}
