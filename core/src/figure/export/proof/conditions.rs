//! The outline of an expression or a condition, for `decide` of proofs/Certificates/Programs.v.
//!
//! Each function also foresees what Coq will make of it, and gives `None` if a check would fail.

use super::coq;
use super::expression::check_node;
use crate::evidence::coq_checks::CoqChecks;
use crate::language::IntSet;
use crate::language::syntax::{Binary, Comparison, Condition, Expr, Node, NodeId};
use crate::theory::domain::{AnyDomain, AnyElem, backward};
use crate::theory::galois::Classical;
use crate::theory::interpreter::induct;
use crate::theory::state::{State, exact};

/// What is left when a residue class is taken out has a piece for each other class. With a larger modulus
/// than this, that is not written out.
const MODULUS: i64 = 128;

/// Coq's `box`: a set for each variable.
pub(super) type Sets = Vec<IntSet>;

/// Writes outlines in one value domain.
pub(super) struct Outliner<'a> {
    pub expr: &'a Expr,
    pub domain: &'a AnyDomain,
    pub variables: usize,
    pub checks: &'a mut CoqChecks,
}

/// `eval♯` of each node of an expression.
pub(super) struct Forward {
    first: NodeId,
    results: Vec<AnyElem>,
}

impl Forward {
    pub fn at(&self, e: NodeId) -> &AnyElem {
        &self.results[e - self.first]
    }
}

impl Outliner<'_> {
    pub fn sets(&self, s: &State) -> Sets {
        if s.is_bottom() { vec![IntSet::empty()] } else { (0..self.variables).map(|x| s.gamma(x)).collect() }
    }

    pub fn box_text(&self, s: &State) -> String {
        if s.is_bottom() { "void".into() } else { coq::list(self.sets(s).iter().map(coq::set)) }
    }

    /// Coq's `inside_box`.
    pub fn inside(&mut self, sets: &Sets, target: &State) -> Option<()> {
        let is_void = sets.iter().any(IntSet::is_empty);
        let mut fits = |(x, set): (usize, &IntSet)| self.checks.included(set, &target.gamma(x));
        (is_void || (!target.is_bottom() && sets.iter().enumerate().all(&mut fits))).then_some(())
    }

    /// Coq's `check_results`, with the results that it is given.
    pub fn forward(&mut self, e: NodeId, s: &State) -> Option<Forward> {
        let first = *self.expr.subtree(e).start();
        let forward = Forward { first, results: induct(self.domain, self.expr, e, |x| s.value(x)) };
        let sets = self.sets(s);
        let gamma = |e: NodeId| self.domain.gamma(forward.at(e));
        let mut nodes = self.expr.subtree(e);
        let are_shown =
            nodes.all(|id| check_node(self.checks, &self.expr.nodes()[id], &gamma(id), &sets, &gamma));
        are_shown.then_some(forward)
    }

    pub fn results_text(&self, e: NodeId, forward: &Forward) -> String {
        let operands = self.expr.nodes()[e].operands().map(|operand| self.results_text(operand, forward));
        format!("(Results {} {})", coq::set(&self.domain.gamma(forward.at(e))), coq::list(operands))
    }

    /// The analyzer's state after a condition has come out one way.
    pub fn given(&self, b: &Condition, outcome: bool, s: &State) -> State {
        match b {
            Condition::Compare(op, e1, e2) => {
                s.filter(if outcome { *op } else { op.negated() }, self.expr, [*e1, *e2])
            }
            Condition::Not(b) => self.given(b, !outcome, s),
            Condition::And(parts) | Condition::Or(parts) => {
                let goes_on = matches!(b, Condition::And(_));
                let mut going = s.clone();
                let mut stopped = s.bottom();
                for part in parts {
                    if outcome != goes_on {
                        stopped = stopped.join(&self.given(part, outcome, &going));
                    }
                    going = self.given(part, goes_on, &going);
                }
                if outcome == goes_on { going } else { stopped }
            }
        }
    }

    /// The reasons why, from `s`, a condition holds only within `yes` and fails only within `no`.
    pub fn decide(&mut self, b: &Condition, s: &State, yes: &State, no: &State) -> Option<String> {
        match b {
            _ if s.is_bottom() => Some("NoReasons".into()),
            Condition::Not(b) => self.decide(b, s, no, yes),
            Condition::And(parts) => self.in_turn(parts, true, s, [yes, no]),
            Condition::Or(parts) => self.in_turn(parts, false, s, [yes, no]),
            &Condition::Compare(op, e1, e2) => {
                let sides = [(e1, &self.forward(e1, s)?), (e2, &self.forward(e2, s)?)];
                let [r1, r2] = sides.map(|(e, forward)| self.results_text(e, forward));
                let if_true = self.compared(op, sides, s, yes)?;
                let if_false = self.compared(op.negated(), sides, s, no)?;
                Some(format!("(Sides {r1} {r2} {if_true} {if_false})"))
            }
        }
    }

    /// Parts that are evaluated for as long as each comes out as `goes_on`.
    fn in_turn(
        &mut self,
        parts: &[Condition],
        goes_on: bool,
        s: &State,
        [yes, no]: [&State; 2],
    ) -> Option<String> {
        match parts {
            [] => self.inside(&self.sets(s), if goes_on { yes } else { no }).map(|()| "NoReasons".into()),
            [only] => self.decide(only, s, yes, no),
            [first, rest @ ..] => {
                let middle = self.given(first, goes_on, s);
                let [on_yes, on_no] = if goes_on { [&middle, no] } else { [yes, &middle] };
                let first = self.decide(first, s, on_yes, on_no)?;
                let rest = self.in_turn(rest, goes_on, &middle, [yes, no])?;
                Some(format!("(Both {} {first} {rest})", self.box_text(&middle)))
            }
        }
    }

    /// The cuts of a comparison's two sides, which must narrow `s` to within `target`.
    fn compared(
        &mut self,
        op: Comparison,
        [left, right]: [(NodeId, &Forward); 2],
        s: &State,
        target: &State,
    ) -> Option<String> {
        let mut sets = self.sets(s);
        let mut cuts = Vec::new();
        for (op, (e, forward), (other, of_other)) in [(op, left, right), (op.flipped(), right, left)] {
            let [a, b] = [forward.at(e), of_other.at(other)];
            let kept = backward::comparison(self.domain, op, a, b);
            let [all, others, kept_set] = [a, b, &kept].map(|element| self.domain.gamma(element));
            self.checks.check_keep(op, &all, &others, &kept_set).then_some(())?;
            cuts.push(format!(
                "Cut {} [] [] {}",
                coq::set(&kept_set),
                self.narrow(e, forward, &kept, &mut sets)
            ));
        }
        self.inside(&sets, target)?;
        Some(format!("({})", cuts.join(", ")))
    }

    /// Coq's `narrow`: the cuts of the operands of `e`, whose value must lie in `goal`.
    fn narrow(&mut self, e: NodeId, forward: &Forward, goal: &AnyElem, sets: &mut Sets) -> String {
        let domain = self.domain;
        let gamma = |e: NodeId| domain.gamma(forward.at(e));
        let goal_set = domain.gamma(goal);
        if goal_set.is_empty() || sets.iter().any(IntSet::is_empty) {
            *sets = vec![IntSet::empty()];
            return "[]".into();
        }
        match self.expr.nodes()[e] {
            Node::Var(x) => {
                let met = sets[x].intersection(&goal_set);
                if self.checks.check_keep(Comparison::Eq, &sets[x], &goal_set, &met) {
                    sets[x] = met;
                }
                format!("[Cut {} [] [] []]", coq::set(&sets[x]))
            }
            Node::Unary(op, e1) => {
                let kept = backward::unary(domain, op, forward.at(e1), goal);
                let (op, constant) = op.as_binary();
                let operand = Operand { e: e1, kept, op, other: IntSet::of([constant]), is_left: true };
                format!("[{}]", self.cut(&operand, forward, &goal_set, sets))
            }
            Node::Binary(op, e1, e2) => {
                let [kept1, kept2] = backward::binary(domain, op, forward.at(e1), forward.at(e2), goal);
                let left = Operand { e: e1, kept: kept1, op, other: gamma(e2), is_left: true };
                let right = Operand { e: e2, kept: kept2, op, other: gamma(e1), is_left: false };
                let right = self.cut(&right, forward, &goal_set, sets);
                format!("[{}; {right}]", self.cut(&left, forward, &goal_set, sets))
            }
            _ => "[]".into(),
        }
    }

    /// The cut of one operand, or `Uncut` if Coq would not find it justified.
    fn cut(&mut self, operand: &Operand, forward: &Forward, goal: &IntSet, sets: &mut Sets) -> String {
        let [all, kept] = [forward.at(operand.e), &operand.kept].map(|a| self.domain.gamma(a));
        let Some((lost, outside)) = self.justification(operand, &all, &kept, goal) else {
            return "Uncut".into();
        };
        let [kept, lost, outside] = [&kept, &lost, &outside].map(coq::set);
        format!("Cut {kept} {lost} {outside} {}", self.narrow(operand.e, forward, &operand.kept, sets))
    }

    /// The values that an operand loses, and a set apart from `goal` that holds every result of those.
    fn justification(
        &mut self,
        operand: &Operand,
        all: &IntSet,
        kept: &IntSet,
        goal: &IntSet,
    ) -> Option<(IntSet, IntSet)> {
        let lost = without(all, kept)?;
        let [a, b] = if operand.is_left { [&lost, &operand.other] } else { [&operand.other, &lost] };
        let candidates = [without(&IntSet::all(), goal), Some(exact::binary(operand.op, a, b))];
        let outside = candidates.into_iter().flatten().find(|outside| {
            self.checks.check_keep(Comparison::Eq, outside, goal, &IntSet::empty())
                && self.checks.check_bound(operand.op, a, b, outside)
        })?;
        self.checks.included(all, &kept.union(&lost)).then_some((lost, outside))
    }
}

/// An operand, what the backward operator keeps of it, and the values of the other one.
struct Operand {
    e: NodeId,
    kept: AnyElem,
    op: Binary,
    other: IntSet,
    is_left: bool,
}

/// `all` without `part`, if that has few pieces.
fn without(all: &IntSet, part: &IntSet) -> Option<IntSet> {
    if all.is_subset(part) {
        return Some(IntSet::empty());
    }
    let is_small = part.pieces().all(|piece| piece.step().to_i64().is_some_and(|step| step <= MODULUS));
    is_small.then(|| all.difference(part))
}
