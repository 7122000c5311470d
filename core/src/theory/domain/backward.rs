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

/// The least interval that holds `γ(a)`.
fn hull<D: Domain>(domain: &D, a: &D::Elem) -> Interval {
    Intervals.alpha(&domain.gamma(a))
}

/// The part of `a` that lies in an interval.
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
    if others.is_empty() {
        return IntSet::empty();
    }
    let hull = Intervals.alpha(others);
    values.intersection(&match op {
        Comparison::Eq => others.clone(),
        Comparison::Ne => match others.members(1).as_deref() {
            Some([only]) => IntSet::all().without(only),
            _ => IntSet::all(),
        },
        Comparison::Lt => IntSet::interval(NegInf, hull.hi().shifted(-1)),
        Comparison::Le => IntSet::interval(NegInf, hull.hi().clone()),
        Comparison::Gt => IntSet::interval(hull.lo().shifted(1), PosInf),
        Comparison::Ge => IntSet::interval(hull.lo().clone(), PosInf),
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
    let inverse = match op {
        Unary::Suc => Unary::Pred,
        Unary::Pred => Unary::Suc,
        Unary::Neg | Unary::Plus => op,
    };
    image(inverse, values)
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
    match op {
        Add => [domain.meet(a, &domain.binary(Sub, r, b)), domain.meet(b, &domain.binary(Sub, r, a))],
        Sub => [domain.meet(a, &domain.binary(Add, r, b)), domain.meet(b, &domain.binary(Sub, a, r))],
        Mul => [factor(domain, a, b, r), factor(domain, b, a, r)],
        Div => division(domain, a, b, r),
        Rem => remainder(domain, a, b, r),
    }
}

/// From `a * b = r`: `a = r / b`, unless both of those are zero.
fn factor<D: Domain>(domain: &D, a: &D::Elem, b: &D::Elem, r: &D::Elem) -> D::Elem {
    let quotients = || Intervals.binary(Div, &hull(domain, r), &hull(domain, b));
    if !domain.in_gamma(&Int::ZERO, r) {
        nonzero_within(domain, a, &quotients())
    } else if !domain.in_gamma(&Int::ZERO, b) {
        within(domain, a, &quotients())
    } else {
        a.clone()
    }
}

/// From `a / b = r`: `a = r·b + a % b`, and `b = (a − a % b) / r` unless `r` is zero.
fn division<D: Domain>(domain: &D, a: &D::Elem, b: &D::Elem, r: &D::Elem) -> [D::Elem; 2] {
    let [dividends, divisors, quotients] = [a, b, r].map(|element| hull(domain, element));
    let may_be_zero = domain.in_gamma(&Int::ZERO, r);
    let products = Intervals.binary(Mul, &quotients, &divisors);
    let signed_dividends = Intervals.meet(&dividends, &signed_like(&products, may_be_zero));
    let remainders = Intervals.binary(Rem, &signed_dividends, &divisors);

    let solved_dividends = Intervals.binary(Add, &products, &remainders);
    let solved_divisors = if may_be_zero {
        Intervals.top()
    } else {
        Intervals.binary(Div, &Intervals.binary(Sub, &dividends, &remainders), &quotients)
    };
    [within(domain, a, &solved_dividends), nonzero_within(domain, b, &solved_divisors)]
}

/// From `a % b = r`: `a = (a / b)·b + r`. Intervals bound that, and the domain itself knows `a ∈ ℤ·b + r`.
fn remainder<D: Domain>(domain: &D, a: &D::Elem, b: &D::Elem, r: &D::Elem) -> [D::Elem; 2] {
    let [dividends, divisors, remainders] = [a, b, r].map(|element| hull(domain, element));
    let dividends = Intervals.meet(&dividends, &signed_like(&remainders, domain.in_gamma(&Int::ZERO, r)));
    let multiples = Intervals.binary(Mul, &Intervals.binary(Div, &dividends, &divisors), &divisors);
    let bounds = Intervals.meet(&dividends, &Intervals.binary(Add, &multiples, &remainders));

    let class = domain.binary(Add, &domain.binary(Mul, &domain.top(), b), r);
    [within(domain, &domain.meet(a, &class), &bounds), nonzero_within(domain, b, &Intervals.top())]
}

/// A dividend has the sign of its remainder, and of its quotient times its divisor, unless those are zero.
fn signed_like(part: &Interval, may_be_zero: bool) -> Interval {
    let lo = if !may_be_zero && *part.lo() >= 0.into() { 1.into() } else { NegInf };
    let hi = if !may_be_zero && *part.hi() <= 0.into() { (-1).into() } else { PosInf };
    Interval::new(lo, hi)
}
