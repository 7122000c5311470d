//! Evaluates many runs side by side, so that walking the expression is paid for once and not in
//! every run.

use std::ops::Range;

use super::recorder::Recorders;
use super::space::{Runs, Space};
use super::word::{Heap, STUCK, Word};
use crate::language::syntax::{Node, NodeId};

/// Few enough runs for a stack of their columns to stay in the processor's cache.
const CHUNK: usize = 1024;

/// Makes all the `runs` of the subexpression `id`, and gives each node's outcomes to its recorder.
pub(super) fn evaluate(space: &Space, id: NodeId, runs: &Runs, heap: &mut Heap, recorders: &mut Recorders) {
    // The operands' columns, one after another. A column has an outcome for each run of the chunk.
    let mut stack: Vec<Word> = Vec::new();
    for first in (0..runs.len).step_by(CHUNK) {
        let width = CHUNK.min(runs.len - first);
        stack.clear();
        heap.scoped(|heap| {
            for at in space.expr.subtree(id) {
                let mut recorder = recorders.get_mut(&at);
                let top = stack.len().saturating_sub(width);
                match &space.expr.nodes()[at] {
                    Node::Unary(op, _) => heap.unary(*op, &mut stack[top..]),
                    Node::Binary(op, ..) => {
                        let (left, right) = stack[top - width..].split_at_mut(width);
                        if op.divides()
                            && let Some(recorder) = &mut recorder
                        {
                            recorder.add_divisions(first, left, right);
                        }
                        heap.binary(*op, left, right);
                        stack.truncate(top);
                    }
                    _ => push_leaf(space, at, runs, first..first + width, heap, &mut stack),
                }
                if let Some(recorder) = recorder {
                    recorder.add(&stack[stack.len() - width..], heap);
                }
            }
        });
    }
}

/// Pushes the column of a literal, a variable or a choice, for these `rows` of the runs.
fn push_leaf(
    space: &Space,
    leaf: NodeId,
    runs: &Runs,
    rows: Range<usize>,
    heap: &mut Heap,
    stack: &mut Vec<Word>,
) {
    let node = &space.expr.nodes()[leaf];
    let height = stack.len() + rows.len();
    if let Node::Num(n) = node {
        stack.resize(height, heap.pack(n));
    } else if let Some(factor) = space.factor_of(leaf)
        && let Some(column) = runs.column(factor)
    {
        let choices = &column[rows];
        match node {
            Node::Var(x) if space.factors[factor].tuples.is_some() => {
                stack.extend(choices.iter().map(|&tuple| heap.pack(space.variable(*x, &tuple.into()))));
            }
            _ => stack.extend_from_slice(choices),
        }
    } else {
        // A choice from ∅.
        stack.resize(height, STUCK);
    }
}
