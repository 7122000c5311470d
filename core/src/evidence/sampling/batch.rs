//! Evaluates many runs side by side, so that walking the expression is paid for once and not in every run.

use std::ops::Range;

use super::space::{Runs, Space};
use super::tally::Tallies;
use super::word::{Heap, STUCK, Word};
use crate::language::syntax::{Node, NodeId};

/// Few enough runs for a stack of their columns to stay in the processor's cache.
const CHUNK: usize = 1024;

/// Makes all the `runs` of the subexpression `id`, and adds each node's outcomes to its tally.
pub(super) fn evaluate(space: &Space, id: NodeId, runs: &Runs, heap: &mut Heap, tallies: &mut Tallies) {
    // The operands' columns, one after another.
    let mut stack: Vec<Word> = Vec::new();
    for first in (0..runs.len).step_by(CHUNK) {
        let width = CHUNK.min(runs.len - first);
        stack.clear();
        heap.briefly(|heap| {
            for at in space.expr.subtree(id) {
                let (mut tally, top) = (tallies.get_mut(&at), stack.len().saturating_sub(width));
                match &space.expr.nodes()[at] {
                    Node::Unary(op, _) => heap.unary(*op, &mut stack[top..]),
                    Node::Binary(op, ..) => {
                        let (left, right) = stack[top - width..].split_at_mut(width);
                        if let Some(tally) = tally.as_mut().filter(|_| op.divides()) {
                            tally.add_divisions(first, left, right);
                        }
                        heap.binary(*op, left, right);
                        stack.truncate(top);
                    }
                    _ => push_leaf(space, at, runs, first..first + width, heap, &mut stack),
                }
                if let Some(tally) = tally {
                    tally.add(&stack[stack.len() - width..], heap);
                }
            }
        });
    }
}

fn push_leaf(
    space: &Space,
    leaf: NodeId,
    runs: &Runs,
    rows: Range<usize>,
    heap: &mut Heap,
    stack: &mut Vec<Word>,
) {
    let (node, height) = (&space.expr.nodes()[leaf], stack.len() + rows.len());
    let column =
        space.factor_of(leaf).and_then(|factor| Some((&space.factors[factor], &runs.column(factor)?[rows])));
    match (node, column) {
        (Node::Num(n), _) => stack.resize(height, heap.pack(n)),
        (Node::Var(x), Some((factor, choices))) if factor.tuples.is_some() => {
            stack.extend(choices.iter().map(|&choice| heap.pack(space.variable(*x, &choice.into()))));
        }
        (_, Some((_, choices))) => stack.extend_from_slice(choices),
        (_, None) => stack.resize(height, STUCK),
    }
}
