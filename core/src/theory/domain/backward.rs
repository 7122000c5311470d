//! Backward operators, for any domain: given what the result must be, what can the operands be?
//!
//! Each rule solves the operation for one operand, and evaluates that with the forward operators.

use super::{Domain, Interval, Intervals};
use crate::language::set::Bound::{NegInf, PosInf};
use crate::language::syntax::Binary::{self, Add, Div, Mul, Rem, Sub};
use crate::language::syntax::{Comparison, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Lattice};
use crate::theory::semantics;

fn hull<D: Domain>(domain: &D, a: &D::Elem) -> Interval {
    Intervals.alpha(&domain.gamma(a))
}

fn within<D: Domain>(domain: &D, a: &D::Elem, interval: &Interval) -> D::Elem {
    domain.alpha(&domain.gamma(a).intersection(&Intervals.gamma(interval)))
}

fn nonzero_within<D: Domain>(domain: &D, a: &D::Elem, interval: &Interval) -> D::Elem {
    domain.alpha(&domain.gamma(a).intersection(&Intervals.gamma(interval).without(&Int::ZERO)))
}

/// `α({v ∈ γ(a) | ∃w ∈ γ(b): v op w})`, which is the best possible.
pub fn comparison<D: Domain>(domain: &D, op: Comparison, a: &D::Elem, b: &D::Elem) -> D::Elem {
    domain.alpha(&passing(op, &domain.gamma(a), &domain.gamma(b)))
}

/// `{v ∈ values | ∃w ∈ others: v op w}`.
pub(crate) fn passing(op: Comparison, values: &IntSet, others: &IntSet) -> IntSet {
    let ends = Intervals.alpha(others);
    values.intersection(&match op {
        _ if others.is_empty() => IntSet::empty(),
        Comparison::Eq => others.clone(),
        Comparison::Ne => others.members(1).map_or(IntSet::all(), |only| IntSet::all().without(&only[0])),
        Comparison::Lt => IntSet::interval(NegInf, ends.hi().shifted(-1)),
        Comparison::Le => IntSet::interval(NegInf, ends.hi().clone()),
        Comparison::Gt => IntSet::interval(ends.lo().shifted(1), PosInf),
        Comparison::Ge => IntSet::interval(ends.lo().clone(), PosInf),
    })
}

/// An operand in `γ(a)` and its value, which lies outside `γ(known)`.
pub(crate) fn unary_run<D: Domain>(
    domain: &D,
    op: Unary,
    a: &D::Elem,
    known: &D::Elem,
) -> Option<(Int, Int)> {
    let operand = domain.gamma(a).member_outside(&preimage(op, &domain.gamma(known)))?;
    Some((operand.clone(), semantics::unary(op, &operand)))
}

/// The integers that `op` takes `values` to.
pub(crate) fn image(op: Unary, values: &IntSet) -> IntSet {
    match op {
        Unary::Neg => values.moved(true, 0),
        Unary::Plus => values.clone(),
        Unary::Suc => values.moved(false, 1),
        Unary::Pred => values.moved(false, -1),
    }
}

/// The integers that `op` takes into `values`.
pub(crate) fn preimage(op: Unary, values: &IntSet) -> IntSet {
    values.moved(op == Unary::Neg, [0, 0, -1, 1][op as usize])
}

/// The part of `a` that `op` can take into `result`. It is the best possible.
pub fn unary<D: Domain>(domain: &D, op: Unary, a: &D::Elem, result: &D::Elem) -> D::Elem {
    domain.alpha(&domain.gamma(a).intersection(&preimage(op, &domain.gamma(result))))
}

/// The parts of `a` and `b` that `op` can take into `r`. No pair that gives a member of `γ(r)` is lost.
pub fn binary<D: Domain>(domain: &D, op: Binary, a: &D::Elem, b: &D::Elem, r: &D::Elem) -> [D::Elem; 2] {
    if let Some(parts) = domain.backward(op, a, b, r) {
        return parts;
    }
    let has_zero = |a: &D::Elem| domain.in_gamma(&Int::ZERO, a);
    let of = |op: Binary, a: &Interval, b: &Interval| Intervals.binary(op, a, b);
    let hulls = || [a, b, r].map(|each| hull(domain, each));
    match op {
        Add => [domain.meet(a, &domain.binary(Sub, r, b)), domain.meet(b, &domain.binary(Sub, r, a))],
        Sub => [domain.meet(a, &domain.binary(Add, r, b)), domain.meet(b, &domain.binary(Sub, a, r))],
        // a = r / b, unless both are zero.
        Mul => [(a, b), (b, a)].map(|(a, b)| match (has_zero(r), has_zero(b)) {
            (true, true) => a.clone(),
            (true, false) => within(domain, a, &of(Div, &hull(domain, r), &hull(domain, b))),
            (false, _) => nonzero_within(domain, a, &of(Div, &hull(domain, r), &hull(domain, b))),
        }),
        // a = r·b + a % b
        Div => {
            let [i, j, k] = hulls();
            let rest = of(Rem, &Intervals.meet(&i, &signed_like(&of(Mul, &k, &j), has_zero(r))), &j);
            let divisors = if has_zero(r) { Intervals.top() } else { of(Div, &of(Sub, &i, &rest), &k) };
            [within(domain, a, &of(Add, &of(Mul, &k, &j), &rest)), nonzero_within(domain, b, &divisors)]
        }
        // a = (a / b)·b + r
        Rem => {
            let [i, j, k] = hulls();
            let i = Intervals.meet(&i, &signed_like(&k, has_zero(r)));
            let class = domain.binary(Add, &domain.binary(Mul, &domain.top(), b), r);
            let sizes = Intervals.meet(&i, &of(Add, &of(Mul, &of(Div, &i, &j), &j), &k));
            [within(domain, &domain.meet(a, &class), &sizes), nonzero_within(domain, b, &Intervals.top())]
        }
    }
}

/// A dividend has the sign of its remainder, and of its quotient times its divisor, unless those are zero.
fn signed_like(part: &Interval, may_be_zero: bool) -> Interval {
    let lo = if !may_be_zero && *part.lo() >= 0.into() { 1.into() } else { NegInf };
    let hi = if !may_be_zero && *part.hi() <= 0.into() { (-1).into() } else { PosInf };
    Interval::new(lo, hi)
}
