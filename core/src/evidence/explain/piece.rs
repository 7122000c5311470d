//! An action with its abstract states: what `proofs/Analyzer/` calculates, with every part kept.

use std::cell::Cell;
use std::rc::Rc;

use super::TooLarge;
use super::action::{Action, Atom, Meeting, What};
use super::effort::Effort;
use super::relation::Relation;
use crate::language::syntax::{Expr, Node, NodeId, PointId};
use crate::language::{Int, limits};
use crate::theory::domain::{AnyDomain, AnyElem, backward};
use crate::theory::galois::{Classical, Lattice};
use crate::theory::interpreter::induct;
use crate::theory::state::{Invariant, State};

/// The rounds that join before the search for a small invariant widens. Most loops of a lecture end sooner.
const JOINS: usize = 24;

/// The rounds that then widen to a threshold, and those that narrow again.
const WIDENINGS: usize = 80;
const NARROWINGS: usize = 4;

/// Going through so many entries of an abstract state costs about as much as narrowing one subexpression.
const ENTRIES_PER_NARROWING: usize = 16;

#[derive(Clone)]
pub(crate) struct Piece {
    pub action: Rc<Action>,
    pub before: State,
    /// `f♯(before)`.
    pub after: State,
    pub rule: Rule,
}

/// The calculation that gives a piece's result.
#[derive(Clone)]
pub(crate) enum Rule {
    Skip,
    Stop,
    Atom,
    After(Rc<[Piece; 2]>),
    Either(Rc<[Piece; 2]>, Meeting),
    /// The result is the invariant. The part is the round from it.
    Repeat(Rc<Piece>),
    /// The entry, joined with what comes round. The part is the way round.
    Round(Rc<Piece>),
}

/// Where the invariant of a loop comes from.
#[derive(Clone, Copy)]
enum Propose<'a> {
    /// From the analysis, by point.
    Found(&'a [Box<dyn Invariant>]),
    /// From an iteration that widens as late and as little as it can.
    Small,
}

pub(crate) struct Calculator<'a> {
    pub expr: &'a Expr,
    pub values: &'a AnyDomain,
    pub variables: usize,
    /// Whether a state is more than a value for each variable.
    pub is_relational: bool,
    /// Whether it is an octagon and nothing else, whose exact operations are known by their form.
    pub is_octagon: bool,
    invariants: &'a [Box<dyn Invariant>],
    steps: Cell<usize>,
    pub(super) effort: Effort,
}

impl<'a> Calculator<'a> {
    pub fn new(
        expr: &'a Expr,
        values: &'a AnyDomain,
        variables: usize,
        is_relational: bool,
        invariants: &'a [Box<dyn Invariant>],
    ) -> Calculator<'a> {
        Calculator {
            expr,
            values,
            variables,
            is_relational,
            is_octagon: false,
            invariants,
            steps: Cell::new(0),
            effort: Effort::default(),
        }
    }

    /// The effort of one operation on an abstract state. A relation has an entry for each pair of variables.
    pub(super) fn cost(&self) -> usize {
        1 + self.variables.pow(if self.is_relational { 2 } else { 1 }) / ENTRIES_PER_NARROWING
    }

    /// Calculates an action with the analysis's own invariants.
    pub fn piece(&self, action: &Rc<Action>, before: &State) -> Result<Piece, TooLarge> {
        self.steps.set(0);
        self.calculate(action, before, Propose::Found(self.invariants))
    }

    fn calculate(&self, action: &Rc<Action>, s: &State, propose: Propose) -> Result<Piece, TooLarge> {
        let cost = if matches!(propose, Propose::Small) { self.cost() } else { 1 };
        self.steps.set(self.steps.get() + cost);
        if self.steps.get() > limits::EXPLAINED_SIZE {
            return Err(TooLarge);
        }
        let (after, rule) = match &**action {
            Action::Skip | Action::Blur => (s.clone(), Rule::Skip),
            Action::Stop => (s.bottom(), Rule::Stop),
            Action::Atom(atom) => (self.through(atom, s), Rule::Atom),
            Action::After([f, g]) => {
                let first = self.calculate(f, s, propose)?;
                let second = self.calculate(g, &first.after, propose)?;
                (second.after.clone(), Rule::After(Rc::new([first, second])))
            }
            Action::Either([f, g], meeting) => {
                let parts = [self.calculate(f, s, propose)?, self.calculate(g, s, propose)?];
                (parts[0].after.join(&parts[1].after), Rule::Either(Rc::new(parts), *meeting))
            }
            Action::Repeat { round, head, thresholds } => {
                let guess = match propose {
                    Propose::Found(invariants) => invariants[*head].shared(),
                    Propose::Small => self.iterate(round, s, thresholds, &mut Vec::new())?,
                };
                let mut last = self.round(round, s, &guess, propose)?;
                if !last.after.is_below(&guess) {
                    last = self.round(round, s, &s.top(), propose)?;
                }
                (last.head().clone(), Rule::Repeat(Rc::new(last)))
            }
        };
        Ok(Piece { action: action.clone(), before: s.clone(), after, rule })
    }

    /// `entry ⊔ round♯(head)`.
    fn round(
        &self,
        round: &Rc<Action>,
        entry: &State,
        head: &State,
        propose: Propose,
    ) -> Result<Piece, TooLarge> {
        let body = self.calculate(round, head, propose)?;
        let after = entry.join(&body.after);
        Ok(Piece { action: round.clone(), before: entry.clone(), after, rule: Rule::Round(Rc::new(body)) })
    }

    /// A post-fixpoint of a loop that is as small as a short iteration can make it, and the rounds that
    /// joined on the way there.
    pub(super) fn small_invariant(&self, repeat: &Piece) -> (Option<State>, Vec<Piece>) {
        let Action::Repeat { round, thresholds, .. } = &*repeat.action else { return (None, Vec::new()) };
        self.steps.set(0);
        let mut rounds = Vec::new();
        let invariant = self.iterate(round, &repeat.before, thresholds, &mut rounds);
        self.effort.spend(self.steps.get());
        (invariant.ok(), rounds)
    }

    fn iterate(
        &self,
        round: &Rc<Action>,
        entry: &State,
        thresholds: &[Int],
        joined: &mut Vec<Piece>,
    ) -> Result<State, TooLarge> {
        let once = |head: &State| self.round(round, entry, head, Propose::Small);
        let mut head = entry.clone();
        for pass in 0..JOINS + WIDENINGS {
            let next = once(&head)?;
            if next.after.is_below(&head) {
                return narrowed(head, next.after, &once);
            }
            if pass < JOINS {
                head = head.join(&next.after);
                joined.push(next);
            } else {
                head = head.widen(&next.after, thresholds);
            }
        }
        Ok(entry.top())
    }

    fn through(&self, atom: &Atom, s: &State) -> State {
        match &atom.what {
            What::Assign(x, e) => s.assign(*x, self.expr, *e),
            What::Compare(op, sides) => s.filter(*op, self.expr, *sides),
            What::ZeroDivisor { division, .. } if s.may_divide_by_zero(self.expr, *division) => s.clone(),
            What::ZeroDivisor { .. } => s.bottom(),
            What::Backward { goal, .. } if self.values.is_bottom(goal) => s.bottom(),
            What::Backward { e, goal, .. } => match self.expr.nodes()[*e] {
                Node::Var(x) => s.restrict(x, &self.values.gamma(&self.values.meet(&s.value(x), goal))),
                _ => self.handed_on(atom, s).iter().fold(s.clone(), |s, operand| self.through(operand, &s)),
            },
        }
    }

    /// `eval♯` of each node of `e`. The last is that of `e` itself.
    pub fn forward(&self, e: NodeId, s: &State) -> Vec<AnyElem> {
        induct(self.values, self.expr, e, |x| s.value(x))
    }

    /// The backward questions that a comparison or an operator puts to its operands, in the order in
    /// which they narrow the state.
    pub fn handed_on(&self, atom: &Atom, s: &State) -> Vec<Atom> {
        let values = self.values;
        let ask = |e: NodeId, goal: AnyElem, forward: &[AnyElem]| self.backward(e, goal, forward, atom.point);
        match &atom.what {
            &What::Compare(op, [e1, e2]) => {
                let [left, right] = [self.forward(e1, s), self.forward(e2, s)];
                let [a1, a2] = [&left[left.len() - 1], &right[right.len() - 1]];
                let kept1 = backward::comparison(values, op, a1, a2);
                let kept2 = backward::comparison(values, op.flipped(), a2, a1);
                vec![ask(e1, kept1, &left), ask(e2, kept2, &right)]
            }
            What::Backward { e, goal, forward } if !values.is_bottom(goal) => {
                let first = *self.expr.subtree(*e).start();
                let of = |e: NodeId| &forward[*self.expr.subtree(e).start() - first..=e - first];
                match self.expr.nodes()[*e] {
                    Node::Unary(op, e) => {
                        vec![ask(e, backward::unary(values, op, &forward[e - first], goal), of(e))]
                    }
                    Node::Binary(op, e1, e2) => {
                        let [a1, a2] = [&forward[e1 - first], &forward[e2 - first]];
                        let [kept1, kept2] = backward::binary(values, op, a1, a2, goal);
                        vec![ask(e2, kept2, of(e2)), ask(e1, kept1, of(e1))]
                    }
                    _ => Vec::new(),
                }
            }
            _ => Vec::new(),
        }
    }

    fn backward(&self, e: NodeId, goal: AnyElem, forward: &[AnyElem], point: PointId) -> Atom {
        let what = What::Backward { e, goal, forward: forward.to_vec() };
        let (op, sides) = what.sides(|goal| self.values.gamma(goal));
        Atom { relation: Relation::new(self.expr, op, sides), what, point }
    }
}

/// Falls from a post-fixpoint `head`, whose image is `image`, for as long as that gives another.
fn narrowed(
    mut head: State,
    mut image: State,
    once: &dyn Fn(&State) -> Result<Piece, TooLarge>,
) -> Result<State, TooLarge> {
    for _ in 0..NARROWINGS {
        if head.is_below(&image) {
            break;
        }
        let next = once(&image)?.after;
        if !next.is_below(&image) {
            break;
        }
        head = std::mem::replace(&mut image, next);
    }
    Ok(head)
}

impl Piece {
    /// For a round, the state at the head that it starts from.
    pub fn head(&self) -> &State {
        match &self.rule {
            Rule::Round(body) => &body.before,
            _ => &self.before,
        }
    }

    pub fn atom(&self) -> Option<&Atom> {
        match (&self.rule, &*self.action) {
            (Rule::Atom, Action::Atom(atom)) => Some(atom),
            _ => None,
        }
    }
}
