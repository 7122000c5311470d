//! Runs an expression by the rules of `expression`, and bounds the work on large integers.

use super::Outcome::{self, Dropped, Stuck, Value};
use super::{binary, unary};
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};
use crate::language::{Int, limits};

/// A step is about one operation on machine integers. A large integer must be allocated, and is then
/// worked through in blocks.
const ALLOCATION_STEPS: usize = 4;
const BLOCK_BITS: usize = 256;
const BLOCK_STEPS: usize = 2;

/// Applies operators to outcomes, and charges for arithmetic on large integers.
#[derive(Default)]
pub(crate) struct Meter {
    steps: usize,
}

impl Meter {
    pub fn unary(&mut self, op: Unary, operand: &Outcome) -> Outcome {
        match operand {
            Value(v) if v.to_i64().is_some() => Value(unary(op, v)),
            Value(v) => self.large(v.bits() / BLOCK_BITS, || Some(unary(op, v))),
            other => other.clone(),
        }
    }

    pub fn binary(&mut self, op: Binary, left: &Outcome, right: &Outcome) -> Outcome {
        match (left, right) {
            (Value(a), Value(b)) if a.to_i64().is_some() && b.to_i64().is_some() => {
                binary(op, a, b).map_or(Stuck, Value)
            }
            (Value(a), Value(b)) => {
                let blocks = |n: &Int| n.bits() / BLOCK_BITS + 1;
                self.large(blocks(a) * blocks(b), || binary(op, a, b))
            }
            (Stuck, _) | (_, Stuck) => Stuck,
            _ => Dropped,
        }
    }

    /// `blocks` is how many blocks, or pairs of them, the operation goes through.
    fn large(&mut self, blocks: usize, compute: impl FnOnce() -> Option<Int>) -> Outcome {
        self.steps = limits::EVALUATION_STEPS.min(self.steps + ALLOCATION_STEPS + BLOCK_STEPS * blocks);
        if self.steps == limits::EVALUATION_STEPS {
            return Dropped;
        }
        match compute() {
            Some(v) if v.bits() <= limits::INT_BITS => Value(v),
            Some(_) => Dropped,
            None => Stuck,
        }
    }

    /// The value of the subexpression `id`, or how and at which node the run stops.
    /// `stack` is only scratch space.
    pub fn evaluate(
        &mut self,
        expr: &Expr,
        id: NodeId,
        stack: &mut Vec<Int>,
        mut leaf: impl FnMut(NodeId) -> Option<Int>,
    ) -> Result<Int, (Outcome, NodeId)> {
        stack.clear();
        for at in expr.subtree(id) {
            let mut operand = || Value(stack.pop().unwrap_or_default());
            let outcome = match &expr.nodes()[at] {
                Node::Num(n) => Value(n.clone()),
                Node::Var(_) | Node::Rand(..) | Node::Set(_) => leaf(at).map_or(Stuck, Value),
                Node::Unary(op, _) => self.unary(*op, &operand()),
                Node::Binary(op, ..) => {
                    let right = operand();
                    self.binary(*op, &operand(), &right)
                }
            };
            match outcome {
                Value(v) => stack.push(v),
                other => return Err((other, at)),
            }
        }
        Ok(stack.pop().unwrap_or_default())
    }

    /// The outcome of each node of the subexpression `id`. `leaf` gives those of variables and `rand`s.
    pub fn trace(
        &mut self,
        expr: &Expr,
        id: NodeId,
        mut leaf: impl FnMut(NodeId) -> Outcome,
    ) -> Vec<Outcome> {
        let first = *expr.subtree(id).start();
        let mut outcomes: Vec<Outcome> = Vec::with_capacity(expr.size(id));
        for at in expr.subtree(id) {
            outcomes.push(match &expr.nodes()[at] {
                Node::Num(n) => Value(n.clone()),
                Node::Var(_) | Node::Rand(..) | Node::Set(_) => leaf(at),
                Node::Unary(op, e) => self.unary(*op, &outcomes[e - first]),
                Node::Binary(op, e1, e2) => self.binary(*op, &outcomes[e1 - first], &outcomes[e2 - first]),
            });
        }
        outcomes
    }
}

/// The value of a variable, a literal, or the sum or difference of two of those, if all fit a machine word.
/// Most of a program's expressions are such, and this is several times quicker than [`Meter::evaluate`].
#[inline(always)]
pub(super) fn simple_value(nodes: &[Node], id: NodeId, env: &[Int]) -> Option<i64> {
    match nodes[id] {
        Node::Binary(Binary::Add, a, b) => word(&nodes[a], env)?.checked_add(word(&nodes[b], env)?),
        Node::Binary(Binary::Sub, a, b) => word(&nodes[a], env)?.checked_sub(word(&nodes[b], env)?),
        ref leaf => word(leaf, env),
    }
}

#[inline(always)]
fn word(leaf: &Node, env: &[Int]) -> Option<i64> {
    match leaf {
        Node::Num(n) => n.to_i64(),
        Node::Var(x) => env[*x].to_i64(),
        _ => None,
    }
}
