//! The binary operators on sets of integers, forward and backward.

use crate::language::set::{Bound, Progression};
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward::image;
use crate::theory::domain::{Intervals, Strided};
use crate::theory::galois::Classical;

/// The most remainders for which `x % m` is solved one by one. It covers moduli such as 10, 60 and 100.
const REMAINDERS: usize = 128;

/// Solves an operator on one piece of each of two sets. `None` is the empty set.
type OnPieces<'a> = dyn Fn(&Progression, &Progression) -> Option<Progression> + 'a;

/// Holds `v op w` for each `v ∈ a` and `w ∈ b`.
pub(crate) fn binary(op: Binary, a: &IntSet, b: &IntSet) -> IntSet {
    each_pair(a, b, &|a, b| {
        let Strided(result) = Strided(a.clone()).binary(op, &Strided(b.clone()))?;
        Some(result)
    })
}

fn each_pair(a: &IntSet, b: &IntSet, combine: &OnPieces) -> IntSet {
    let mut pieces = Vec::new();
    for a in a.pieces() {
        pieces.extend(b.pieces().filter_map(|b| combine(&a, &b)));
    }
    IntSet::from_pieces(pieces)
}

/// Sets that hold the left and the right operand wherever `a op b` is in `result`.
pub(super) fn operands(op: Binary, a: &IntSet, b: &IntSet, result: &IntSet) -> [IntSet; 2] {
    let factors_beside = |other: &IntSet| {
        // Anything times zero is zero.
        let is_free = result.contains(&Int::ZERO) && other.contains(&Int::ZERO);
        if is_free { IntSet::all() } else { by_sign(result, other, &factors) }
    };
    let nonzero = || IntSet::all().without(&Int::ZERO);
    match op {
        Binary::Add => [binary(Binary::Sub, result, b), binary(Binary::Sub, result, a)],
        Binary::Sub => [binary(Binary::Add, result, b), binary(Binary::Sub, a, result)],
        Binary::Mul => [factors_beside(b), factors_beside(a)],
        Binary::Div => [by_sign(result, b, &dividends), nonzero()],
        Binary::Rem => [with_remainder(result, b), nonzero()],
    }
}

/// Solves for a positive operand, and for a negative one by changing its sign and the result's.
fn by_sign(result: &IntSet, operand: &IntSet, solve: &OnPieces) -> IntSet {
    let positive = |set: &IntSet| set.intersection(&IntSet::interval(1.into(), Bound::PosInf));
    let opposite = |set: &IntSet| image(Unary::Neg, set);
    let with_positive = each_pair(result, &positive(operand), solve);
    let with_negative = each_pair(&opposite(result), &positive(&opposite(operand)), solve);
    with_positive.union(&with_negative)
}

/// The `x` for which `x * k` can be in `products`, for a positive `k` in `ks`.
fn factors(products: &Progression, ks: &Progression) -> Option<Progression> {
    // The least `x` with `x * k ≥ product` for some `k`.
    let least = |product: &Bound| match product {
        Bound::At(n) if n.sign().is_gt() => Bound::At(ks.hi().finite().map_or(Int::ONE, |k| ceiling(n, k))),
        Bound::At(n) => ks.lo().finite().map_or(Bound::NegInf, |k| Bound::At(ceiling(n, k))),
        _ => Bound::NegInf,
    };
    let lo = least(products.lo());
    let hi = -&least(&-products.hi());
    if !ks.step().is_zero() {
        return Progression::new(lo, hi, &Int::ONE, &Int::ZERO);
    }
    // With a single `k`, only its multiples are products.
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
    // The least `x` with `x / k ≥ quotient` for some `k`. Division truncates toward zero.
    let least = |quotient: &Bound| {
        if *quotient > 0.into() { quotient * ks.lo() } else { (&quotient.shifted(-1) * ks.hi()).shifted(1) }
    };
    Progression::new(least(quotients.lo()), -&least(&-quotients.hi()), &Int::ONE, &Int::ZERO)
}

/// The `x` for which `x % m` can be in `remainders`, for an `m` in `moduli`.
fn with_remainder(remainders: &IntSet, moduli: &IntSet) -> IntSet {
    if let (Some([m]), Some(remainders)) = (moduli.members(1).as_deref(), remainders.members(REMAINDERS)) {
        return IntSet::from_pieces(remainders.iter().filter_map(|r| {
            let [lo, hi] = dividend_bounds(&Bound::At(r.clone()), &Bound::At(r.clone()));
            Progression::new(lo, hi, m, r)
        }));
    }
    let hull = Intervals.alpha(remainders);
    let [lo, hi] = dividend_bounds(hull.lo(), hull.hi());
    IntSet::interval(lo, hi)
}

/// A remainder has the sign of its dividend, and is no further from zero.
fn dividend_bounds(least_remainder: &Bound, greatest_remainder: &Bound) -> [Bound; 2] {
    let lo = if *least_remainder > 0.into() { least_remainder.clone() } else { Bound::NegInf };
    let hi = if *greatest_remainder < 0.into() { greatest_remainder.clone() } else { Bound::PosInf };
    [lo, hi]
}
