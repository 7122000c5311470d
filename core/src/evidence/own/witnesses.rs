//! Runs an operator on a few members of every class, once for its whole table.

use std::sync::Arc;

use super::Own;
use super::family::{BOTTOM, Bits, Family};
use super::members::representatives;
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Operator;
use crate::theory::semantics;

/// An operation on integers: its operands, and its value.
pub(crate) type Run = (Vec<Int>, Int);

/// A run, with η of its operands and of its value.
pub(super) struct ClassifiedRun {
    pub left: usize,
    /// ⊥ for a unary operator.
    pub right: usize,
    pub value: usize,
    pub run: Run,
}

impl Own {
    /// One run for each combination of classes that was seen, those with the smallest operands first.
    pub(super) fn known_runs(&self, op: Operator) -> Arc<Vec<ClassifiedRun>> {
        let family = self.family();
        family.memo().runs.entry(op).or_insert_with(|| Arc::new(find_runs(family, op))).clone()
    }
}

fn find_runs(family: &Family, op: Operator) -> Vec<ClassifiedRun> {
    let count = family.elements.len();
    let mut runs = Vec::new();
    // For each pair of classes of operands, the classes of the values so far.
    let mut seen: Vec<Bits> = vec![0; count * count];
    let mut keep_if_new = |left: usize, right: usize, operands: &[&Int], result: Int| {
        let value = family.eta(&result);
        let values = &mut seen[left * count + right];
        if *values & (1 << value) == 0 {
            *values |= 1 << value;
            let operands = operands.iter().map(|&n| n.clone()).collect();
            runs.push(ClassifiedRun { left, right, value, run: (operands, result) });
        }
    };

    let members: Vec<(usize, Int)> =
        representatives(family).into_iter().map(|n| (family.eta(&n), n)).collect();
    for (left, x) in &members {
        match op {
            Operator::Unary(op) => keep_if_new(*left, BOTTOM, &[x], semantics::unary(op, x)),
            Operator::Binary(op) => {
                for (right, y) in &members {
                    if let Some(result) = semantics::binary(op, x, y) {
                        keep_if_new(*left, *right, &[x, y], result);
                    }
                }
            }
        }
    }
    runs.order_by_key(|ClassifiedRun { run: (operands, _), .. }| {
        operands.iter().map(Int::bits).sum::<usize>()
    });
    runs
}
