//! Searches for zeros that chance would miss, such as that of `3 * x - 2019`. Zeros decide signs
//! and stop divisions.
//!
//! On the way from a run that is negative to one that is positive, changing one choice at a time,
//! some single choice flips the sign. Bisection finds where.

use std::cmp::Ordering;

use super::batch::evaluate;
use super::recorder::{Recorder, Recorders};
use super::space::{Runs, Space};
use super::values::Values;
use super::word::Heap;
use crate::language::Int;
use crate::language::syntax::{Expr, Node, NodeId};

/// Zeros are sought for this many divisors, and as many other subexpressions. Each needs its
/// values recorded and sorted, which a long expression can't afford for every part.
const TARGETS: usize = 32;

/// The pairs of runs that are tried for one subexpression. A sign can flip without passing through
/// zero, as that of `2 * x - y` does for an odd `y`, and then another pair may do better.
const ATTEMPTS: usize = 8;

/// The steps that the searches for all of an expression's zeros may take. It bounds their time,
/// whatever the expression. One step is about the evaluation of one node.
const ZERO_SEARCH_STEPS: usize = 40_000;

/// What setting up an evaluation is charged, besides its nodes.
const SETUP_STEPS: usize = 8;

/// The sampled subexpressions whose zeros matter most: the whole, then the divisors, then the other
/// operations. Within each kind, an outer one comes before its parts.
pub(super) fn targets(expr: &Expr, has_few_runs: &[bool]) -> Vec<NodeId> {
    let operations = || (0..expr.nodes().len()).rev().filter(|&id| expr.size(id) > 1 && !has_few_runs[id]);
    let divisors = operations().filter_map(|id| match expr.nodes()[id] {
        Node::Binary(op, _, divisor) if op.divides() => Some(divisor),
        _ => None,
    });
    let mut targets: Vec<NodeId> = operations().take(1).chain(divisors.take(TARGETS)).collect();
    let others: Vec<NodeId> = operations().filter(|id| !targets.contains(id)).take(TARGETS).collect();
    targets.extend(others);
    targets
}

/// New runs, as rows of choices. In each, one of the `targets` is 0 that is not so in any of `runs`.
pub(super) fn find(space: &Space, targets: &[NodeId], runs: &Runs, heap: &mut Heap) -> Vec<Vec<Int>> {
    let mut recorders: Recorders = targets.iter().map(|&id| (id, Recorder::of_sample(0, runs.len))).collect();
    evaluate(space, space.expr.root(), runs, heap, &mut recorders);

    let mut search = ZeroSearch { space, runs, heap, steps: ZERO_SEARCH_STEPS };
    let mut rows = Vec::new();
    for &id in targets {
        if let Some(recorder) = recorders.remove(&id)
            && let Some(row) = search.zero_of(id, &recorder.finish())
        {
            rows.push(row);
        }
    }
    rows
}

/// Each method gives `None` if it finds nothing, or the steps run out.
struct ZeroSearch<'a> {
    space: &'a Space<'a>,
    runs: &'a Runs,
    heap: &'a mut Heap,
    steps: usize,
}

impl ZeroSearch<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }

    /// The choices of a run in which `id` is 0, if `values` has both signs but no zero.
    fn zero_of(&mut self, id: NodeId, values: &Values) -> Option<Vec<Int>> {
        if values.contains(&Int::ZERO) {
            return None;
        }
        let runs_with = |sign: Ordering| {
            values.seen.iter().filter(move |(value, _)| value.sign() == sign).map(|(_, run)| *run)
        };
        let pairs = runs_with(Ordering::Less).cycle().zip(runs_with(Ordering::Greater).cycle());
        pairs.take(ATTEMPTS).find_map(|(negative, positive)| self.between(id, negative, positive))
    }

    /// Turns the `negative` run into the `positive` one, a choice at a time, until the sign flips.
    fn between(&mut self, id: NodeId, negative: usize, positive: usize) -> Option<Vec<Int>> {
        self.spend(self.runs.columns.len())?;
        let mut row = self.runs.row(negative, self.heap);
        for (column, choice) in self.runs.row(positive, self.heap).into_iter().enumerate() {
            let before = std::mem::replace(&mut row[column], choice);
            match self.sign(id, &row)? {
                Ordering::Less => {}
                Ordering::Equal => return Some(row),
                Ordering::Greater => return self.bisect(id, row, column, before),
            }
        }
        None
    }

    /// `row` is positive, and negative with `negative` in its `column`.
    fn bisect(
        &mut self,
        id: NodeId,
        mut row: Vec<Int>,
        column: usize,
        mut negative: Int,
    ) -> Option<Vec<Int>> {
        let set = &self.space.factors[self.runs.factors[column]].set;
        let mut positive = row[column].clone();
        loop {
            self.spend(set.spans().len())?;
            let middle = (&negative + &positive).quotient(&Int::from(2))?;
            let is_between = |n: &Int| (&negative < n && n < &positive) || (&positive < n && n < &negative);
            // The member nearest to the middle may be one of the two ends.
            row[column] = set.nearest(&middle, 2).into_iter().find(is_between)?;
            match self.sign(id, &row)? {
                Ordering::Less => negative = row[column].clone(),
                Ordering::Equal => return Some(row),
                Ordering::Greater => positive = row[column].clone(),
            }
        }
    }

    /// The sign of the subexpression's value in the run with these choices.
    fn sign(&mut self, id: NodeId, row: &[Int]) -> Option<Ordering> {
        self.spend(self.space.expr.size(id) + SETUP_STEPS)?;
        let choice_of = |factor| &row[self.runs.position(factor).unwrap_or(0)];
        let mut outcomes = self.heap.meter.trace(self.space.expr, id, |at| self.space.leaf(at, choice_of));
        outcomes.pop()?.value().map(Int::sign)
    }
}
