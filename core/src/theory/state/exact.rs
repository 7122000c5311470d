//! Conditions on sets of integers, not on a domain's elements.
//! A literal stays exact, and bounds round inward.
//!
//! `option precise` refines by this after the domain's own rules.
//! Reports use it to tell where precision was lost.

use crate::language::set::{Bound, Progression};
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId, Unary, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward::{image, passing, preimage};
use crate::theory::domain::{Interval, Intervals, Strided};
use crate::theory::galois::Classical;

/// A set with more pieces gives way to its hull, because an operator takes each pair of pieces.
const PIECES: usize = 4;

/// A set with larger integers gives way to ℤ, because the step budget doesn't count their cost.
const BITS: usize = 160;

/// The most remainders for which `x % m` is solved one by one.
const REMAINDERS: usize = 128;

/// What is left of some variables' values. A later entry for a variable lies within an earlier one.
pub(crate) type Refined = Vec<(Var, IntSet)>;

/// The values of a literal, a variable or a choice.
pub(crate) fn leaf(node: &Node, variable: impl Fn(Var) -> IntSet) -> IntSet {
    match node {
        Node::Num(n) => IntSet::of([n.clone()]),
        Node::Var(x) => variable(*x),
        _ => node.choices().unwrap_or_default(),
    }
}

/// A superset of the values of each node of `e`. The first is that of its first node.
fn forward(expr: &Expr, e: NodeId, leaves: &dyn Fn(NodeId) -> IntSet) -> Vec<IntSet> {
    let first = *expr.subtree(e).start();
    let mut sets: Vec<IntSet> = Vec::with_capacity(expr.size(e));
    for at in expr.subtree(e) {
        sets.push(kept_small(match expr.nodes()[at] {
            Node::Unary(op, a) => image(op, &sets[a - first]),
            Node::Binary(op, a, b) => binary(op, &sets[a - first], &sets[b - first]),
            _ => leaves(at),
        }));
    }
    sets
}

/// The divisions in `e` that may have a dividend and a zero divisor.
pub(crate) fn zero_divisors(expr: &Expr, e: NodeId, leaves: &dyn Fn(NodeId) -> IntSet) -> Vec<NodeId> {
    let (first, sets) = (*expr.subtree(e).start(), forward(expr, e, leaves));
    let may_divide_by_zero = |at: &NodeId| match expr.nodes()[*at] {
        Node::Binary(op, a, b) => {
            op.divides() && !sets[a - first].is_empty() && sets[b - first].contains(&Int::ZERO)
        }
        _ => false,
    };
    expr.subtree(e).filter(may_divide_by_zero).collect()
}

/// The variables' values with which `a op b` can hold, or `None` if it can't hold at all.
pub(crate) fn filter(
    op: Comparison,
    expr: &Expr,
    [a, b]: [NodeId; 2],
    leaves: &dyn Fn(NodeId) -> IntSet,
) -> Option<Refined> {
    let (mut left, mut right) = (forward(expr, a, leaves), forward(expr, b, leaves));
    let (x, y) = (left.pop()?, right.pop()?);
    left.push(passing(op, &x, &y));
    right.push(passing(op.flipped(), &y, &x));
    let mut refined = Vec::new();
    backward(expr, a, left, &mut refined)?;
    backward(expr, b, right, &mut refined)?;
    Some(refined)
}

/// Pushes the last of the `sets`, which is what `e` must be, down to its variables.
fn backward(expr: &Expr, e: NodeId, mut sets: Vec<IntSet>, refined: &mut Refined) -> Option<()> {
    let first = *expr.subtree(e).start();
    for at in expr.subtree(e).rev() {
        let result = sets.pop().filter(|set| !set.is_empty())?;
        match expr.nodes()[at] {
            Node::Var(x) => {
                let earlier = refined.iter().rev().take(64).find(|earlier| earlier.0 == x);
                let values = earlier.map_or(result.clone(), |earlier| earlier.1.intersection(&result));
                refined.push((x, Some(kept_small(values)).filter(|set| !set.is_empty())?));
            }
            Node::Unary(op, a) => {
                sets[a - first] = kept_small(sets[a - first].intersection(&preimage(op, &result)));
            }
            Node::Binary(op, a, b) => {
                let [left, right] = operands(op, &sets[a - first], &sets[b - first], &kept_small(result));
                sets[a - first] = kept_small(sets[a - first].intersection(&left));
                sets[b - first] = kept_small(sets[b - first].intersection(&right));
            }
            _ => {}
        }
    }
    Some(())
}

fn kept_small(set: IntSet) -> IntSet {
    if set.pieces().any(|piece| Strided(piece).bits() > BITS) {
        IntSet::all()
    } else if set.pieces().count() > PIECES {
        Strided::hull(&set).map_or(set, |hull| hull.set())
    } else {
        set
    }
}

fn binary(op: Binary, a: &IntSet, b: &IntSet) -> IntSet {
    each_pair(a, b, |a, b| Some(Strided(a.clone()).binary(op, &Strided(b.clone()))?.0))
}

fn each_pair(
    a: &IntSet,
    b: &IntSet,
    combine: impl Fn(&Progression, &Progression) -> Option<Progression>,
) -> IntSet {
    let mut pieces = Vec::new();
    for a in a.pieces() {
        pieces.extend(b.pieces().filter_map(|b| combine(&a, &b)));
    }
    IntSet::from_pieces(pieces)
}

/// Sets that hold the left and the right operand wherever `a op b` is in `result`.
fn operands(op: Binary, a: &IntSet, b: &IntSet, result: &IntSet) -> [IntSet; 2] {
    let factors = |other: &IntSet| match result.contains(&Int::ZERO) && other.contains(&Int::ZERO) {
        true => IntSet::all(),
        false => by_sign(result, other, factors),
    };
    let nonzero = || IntSet::all().without(&Int::ZERO);
    match op {
        Binary::Add => [binary(Binary::Sub, result, b), binary(Binary::Sub, result, a)],
        Binary::Sub => [binary(Binary::Add, result, b), binary(Binary::Sub, a, result)],
        Binary::Mul => [factors(b), factors(a)],
        Binary::Div => [by_sign(result, b, dividends), nonzero()],
        Binary::Rem => [with_remainder(result, b), nonzero()],
    }
}

/// Solves for a positive operand, and for a negative one by changing its sign and the result's.
fn by_sign(
    result: &IntSet,
    operand: &IntSet,
    solve: fn(&Progression, &Progression) -> Option<Progression>,
) -> IntSet {
    let positive = |set: &IntSet| set.intersection(&IntSet::interval(1.into(), Bound::PosInf));
    let (opposite_result, opposite_operand) = (image(Unary::Neg, result), image(Unary::Neg, operand));
    each_pair(result, &positive(operand), solve).union(&each_pair(
        &opposite_result,
        &positive(&opposite_operand),
        solve,
    ))
}

/// The `x` for which `x * k` can be in `products`, for a positive `k` in `ks`.
fn factors(products: &Progression, ks: &Progression) -> Option<Progression> {
    let least = |product: &Bound| match product {
        Bound::At(n) if n.sign().is_gt() => Bound::At(ks.hi().finite().map_or(Int::ONE, |k| ceiling(n, k))),
        Bound::At(n) => ks.lo().finite().map_or(Bound::NegInf, |k| Bound::At(ceiling(n, k))),
        _ => Bound::NegInf,
    };
    let (lo, hi) = (least(products.lo()), -&least(&-products.hi()));
    if !ks.step().is_zero() {
        return Progression::new(lo, hi, &Int::ONE, &Int::ZERO);
    }
    let k = ks.residue();
    let multiples = products.intersection(&Progression::new(Bound::NegInf, Bound::PosInf, k, &Int::ZERO)?)?;
    Progression::new(lo, hi, &multiples.step().quotient(k)?, &multiples.residue().quotient(k)?)
}

/// `⌈n / k⌉`, for a positive `k`.
fn ceiling(n: &Int, k: &Int) -> Int {
    (n + &(-n).modulo(k)).quotient(k).unwrap_or_default()
}

/// The `x` for which `x / k` can be in `quotients`, for a positive `k` in `ks`.
fn dividends(quotients: &Progression, ks: &Progression) -> Option<Progression> {
    let least = |quotient: &Bound| match *quotient > 0.into() {
        true => quotient * ks.lo(),
        false => (&quotient.shifted(-1) * ks.hi()).shifted(1),
    };
    Progression::new(least(quotients.lo()), -&least(&-quotients.hi()), &Int::ONE, &Int::ZERO)
}

/// The `x` for which `x % m` can be in `remainders`, for an `m` in `moduli`.
fn with_remainder(remainders: &IntSet, moduli: &IntSet) -> IntSet {
    // A remainder has the sign of its dividend, and is no further from zero.
    let beyond = |hull: &Interval| {
        let lo = if *hull.lo() > 0.into() { hull.lo().clone() } else { Bound::NegInf };
        let hi = if *hull.hi() < 0.into() { hull.hi().clone() } else { Bound::PosInf };
        (lo, hi)
    };
    match (moduli.members(1).as_deref(), remainders.members(REMAINDERS)) {
        (Some([m]), Some(remainders)) => IntSet::from_pieces(remainders.iter().filter_map(|r| {
            let (lo, hi) = beyond(&Interval::new(Bound::At(r.clone()), Bound::At(r.clone())));
            Progression::new(lo, hi, m, r)
        })),
        _ => {
            let (lo, hi) = beyond(&Intervals.alpha(remainders));
            IntSet::interval(lo, hi)
        }
    }
}
