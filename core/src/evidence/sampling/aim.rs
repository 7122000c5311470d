//! Hunts for zeros that chance would miss, such as that of `3 * x - 2019`. Zeros decide signs and stop divisions.
//!
//! Between a run that is negative and one that is positive, some single choice flips the sign. Bisection finds where.

use std::cmp::Ordering;

use super::space::{Runs, Space};
use super::tally::Values;
use super::word::Heap;
use crate::language::Int;
use crate::language::syntax::NodeId;

/// The pairs of runs that are tried for one subexpression.
const ATTEMPTS: usize = 8;

/// The steps that all hunts together may take.
const STEPS: usize = 40_000;

pub(super) struct Hunter<'a> {
    space: &'a Space<'a>,
    runs: &'a Runs,
    heap: &'a mut Heap,
    steps: usize,
}

impl<'a> Hunter<'a> {
    pub fn new(space: &'a Space<'a>, runs: &'a Runs, heap: &'a mut Heap) -> Hunter<'a> {
        Hunter { space, runs, heap, steps: STEPS }
    }

    /// The choices of a run in which `id` is 0, if `values` has both signs but no zero.
    pub fn zero_of(&mut self, id: NodeId, values: &Values) -> Option<Vec<Int>> {
        let runs_with = |sign: Ordering| {
            values.seen.iter().filter(move |entry| entry.0.sign() == sign).map(|entry| entry.1)
        };
        if runs_with(Ordering::Equal).next().is_some() {
            return None;
        }
        let pairs = runs_with(Ordering::Less).cycle().zip(runs_with(Ordering::Greater).cycle());
        pairs.take(ATTEMPTS).find_map(|(negative, positive)| self.between(id, negative, positive))
    }

    fn between(&mut self, id: NodeId, negative: usize, positive: usize) -> Option<Vec<Int>> {
        self.steps = self.steps.checked_sub(self.runs.columns.len())?;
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
            self.steps = self.steps.checked_sub(set.spans().len())?;
            let middle = (&negative + &positive).quotient(&Int::from(2))?;
            let is_between = |n: &Int| (&negative < n) != (&positive < n) && *n != negative && *n != positive;
            row[column] = set.nearest(&middle, 2).into_iter().find(is_between)?;
            match self.sign(id, &row)? {
                Ordering::Less => negative = row[column].clone(),
                Ordering::Equal => return Some(row),
                Ordering::Greater => positive = row[column].clone(),
            }
        }
    }

    fn sign(&mut self, id: NodeId, row: &[Int]) -> Option<Ordering> {
        self.steps = self.steps.checked_sub(self.space.expr.size(id) + 8)?;
        let leaf = |at| self.space.leaf(at, |factor| &row[self.runs.position(factor).unwrap_or(0)]);
        self.heap.meter.trace(self.space.expr, id, leaf).pop()?.value().map(Int::sign)
    }
}
