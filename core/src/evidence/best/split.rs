//! The ways to split an input's set into cases.

use crate::language::set::Bound;
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Node, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::domain::Strided;

/// A constant divisor up to this size is worth a case for each residue. Each case costs an enclosure.
const LARGEST_MODULUS: i64 = 10;

/// A half-line is cut about this many times as far from zero as it starts. So the parts that come off
/// it grow geometrically, and a few cuts get past any constant.
const GROWTH: i64 = 4;

/// Into its pieces, if it has several. Otherwise by sign, since the rules for division need signs.
/// Otherwise in half, or for a half-line into its near end and the rest.
pub(super) fn by_size(set: &IntSet) -> Vec<IntSet> {
    // The listed members count as one piece.
    let pieces = set.spans().len() + usize::from(!set.points().is_empty());
    if pieces > 1 {
        let spans = set.spans().iter().map(|span| IntSet::from_pieces([span.clone()]));
        return spans.chain([IntSet::of(set.points().to_vec())]).collect();
    }
    let Some(Strided(hull)) = Strided::hull(set) else { return Vec::new() };
    let passes_zero = *hull.lo() <= 0.into() && *hull.hi() >= 0.into();
    let scaled = |n: &Int| Bound::At(n * &GROWTH.into());
    // Where each part but the last ends. A half-line from 1 or from −1 loses just that member.
    let cuts: Vec<Bound> = match (hull.lo().finite(), hull.hi().finite()) {
        (Some(lo), Some(hi)) if !passes_zero => {
            let half = (hi - lo).quotient(&2.into()).unwrap_or_default();
            vec![Bound::At(lo + &half)]
        }
        (Some(lo), None) if !passes_zero => vec![scaled(lo).shifted(1 - GROWTH)],
        (None, Some(hi)) if !passes_zero => vec![scaled(hi).shifted(GROWTH - 2)],
        _ => vec![(-1).into(), 0.into()],
    };

    let mut parts = Vec::new();
    let mut start = Bound::NegInf;
    for end in cuts.into_iter().chain([Bound::PosInf]) {
        let next = end.shifted(1);
        parts.push(set.intersection(&IntSet::interval(start, end)));
        start = next;
    }
    parts
}

/// By the largest of the sorted `moduli` whose residue the set doesn't yet decide.
pub(super) fn by_residue(set: &IntSet, moduli: &[Int]) -> Option<Vec<IntSet>> {
    let Strided(hull) = Strided::hull(set)?;
    let modulus = moduli.iter().rfind(|m| !hull.step().modulo(m).is_zero())?;
    let part = |residue: i64| set.intersection(&IntSet::class(modulus, &residue.into()));
    Some((0..modulus.to_i64()?).map(part).collect())
}

/// The subexpression's small constant divisors and 2, in increasing order. On one residue class, a
/// division by such a constant can be a polynomial.
pub(super) fn moduli(expr: &Expr, id: NodeId) -> Vec<Int> {
    let mut moduli = vec![Int::from(2)];
    for at in expr.subtree(id) {
        if let Node::Binary(op, _, divisor) = expr.nodes()[at]
            && op.divides()
            && let Node::Num(n) = &expr.nodes()[divisor]
            && Int::ONE < n.abs()
            && n.abs() <= LARGEST_MODULUS.into()
        {
            moduli.push(n.abs());
        }
    }
    moduli.into_set()
}
