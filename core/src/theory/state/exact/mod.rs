//! Expressions and comparisons on sets of integers, not on a domain's elements.
//! A literal stays exact, and bounds round inward.
//!
//! `option precise` refines by this after the domain's own rules. Reports use it to tell where precision
//! was lost.

mod operators;

pub(crate) use self::operators::binary;
use crate::language::syntax::{Comparison, Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::Strided;
use crate::theory::domain::backward::{image, passing, preimage};

/// A set with more pieces gives way to its hull, because an operator takes each pair of pieces.
const PIECES: usize = 4;

/// A set with larger integers gives way to ℤ, because the step budget doesn't count their cost. The product
/// of two 64-bit integers still fits.
const BITS: usize = 160;

/// How far back an earlier occurrence of a variable is looked for, so that a long expression takes
/// linear time.
const OCCURRENCES: usize = 64;

/// What is left of some variables' values. Each entry is true by itself, and a variable may have several.
pub(crate) type Restrictions = Vec<(Var, IntSet)>;

/// The values of each literal, variable and choice, by its node.
type Leaves<'a> = dyn Fn(NodeId) -> IntSet + 'a;

/// The values of a literal, a variable or a choice.
pub(crate) fn leaf(node: &Node, variable: impl Fn(Var) -> IntSet) -> IntSet {
    match node {
        Node::Num(n) => IntSet::of([n.clone()]),
        Node::Var(x) => variable(*x),
        _ => node.choices().unwrap_or_default(),
    }
}

/// A superset of the values of each node of `e`. The last is that of `e` itself.
fn forward(expr: &Expr, e: NodeId, leaves: &Leaves) -> Vec<IntSet> {
    let first = *expr.subtree(e).start();
    let mut sets: Vec<IntSet> = Vec::with_capacity(expr.size(e));
    for id in expr.subtree(e) {
        sets.push(kept_small(match expr.nodes()[id] {
            Node::Unary(op, e) => image(op, &sets[e - first]),
            Node::Binary(op, e1, e2) => operators::binary(op, &sets[e1 - first], &sets[e2 - first]),
            _ => leaves(id),
        }));
    }
    sets
}

/// The divisions in `e` that may have a dividend and a zero divisor, in order.
pub(crate) fn zero_divisors(expr: &Expr, e: NodeId, leaves: &Leaves) -> Vec<NodeId> {
    let first = *expr.subtree(e).start();
    let sets = forward(expr, e, leaves);
    let may_divide_by_zero = |id: &NodeId| match expr.nodes()[*id] {
        Node::Binary(op, e1, e2) => {
            op.divides() && !sets[e1 - first].is_empty() && sets[e2 - first].contains(&Int::ZERO)
        }
        _ => false,
    };
    expr.subtree(e).filter(may_divide_by_zero).collect()
}

/// The variables' values with which `e₁ op e₂` can hold, or `None` if it can't hold at all.
pub(crate) fn filter(
    op: Comparison,
    expr: &Expr,
    [e1, e2]: [NodeId; 2],
    leaves: &Leaves,
) -> Option<Restrictions> {
    let mut left = forward(expr, e1, leaves);
    let mut right = forward(expr, e2, leaves);
    let left_values = left.pop()?;
    let right_values = right.pop()?;
    left.push(passing(op, &left_values, &right_values));
    right.push(passing(op.flipped(), &right_values, &left_values));
    let mut restrictions = Vec::new();
    backward(expr, e1, left, &mut restrictions)?;
    backward(expr, e2, right, &mut restrictions)?;
    Some(restrictions)
}

/// Pushes the last of the `sets`, which is what `e` must be, down to its variables. It gives `None` if some
/// node is left with no value.
fn backward(expr: &Expr, e: NodeId, mut sets: Vec<IntSet>, restrictions: &mut Restrictions) -> Option<()> {
    let first = *expr.subtree(e).start();
    for id in expr.subtree(e).rev() {
        let result = nonempty(sets.pop()?)?;
        match expr.nodes()[id] {
            Node::Var(x) => {
                let values = match restrictions.iter().rev().take(OCCURRENCES).find(|(y, _)| *y == x) {
                    Some((_, earlier)) => earlier.intersection(&result),
                    None => result,
                };
                restrictions.push((x, nonempty(kept_small(values))?));
            }
            Node::Unary(op, e) => {
                sets[e - first] = kept_small(sets[e - first].intersection(&preimage(op, &result)));
            }
            Node::Binary(op, e1, e2) => {
                let [a, b] = [e1 - first, e2 - first];
                let [left, right] = operators::operands(op, &sets[a], &sets[b], &kept_small(result));
                sets[a] = kept_small(sets[a].intersection(&left));
                sets[b] = kept_small(sets[b].intersection(&right));
            }
            _ => {}
        }
    }
    Some(())
}

fn nonempty(set: IntSet) -> Option<IntSet> {
    if set.is_empty() { None } else { Some(set) }
}

/// A superset that is cheap to compute with.
fn kept_small(set: IntSet) -> IntSet {
    if set.pieces().any(|piece| Strided(piece).bits() > BITS) {
        IntSet::all()
    } else if set.pieces().count() > PIECES {
        Strided::hull(&set).map_or(set, |hull| hull.set())
    } else {
        set
    }
}
