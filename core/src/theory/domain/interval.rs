//! Intervals with exact integer bounds.

use super::Domain;
use crate::language::set::Bound::{self, At, NegInf, PosInf};
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet, limits};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// The integers from one bound to another. ⊥ is `[+∞, −∞]`, so that `⊔` and `⊑` need no special case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    lo: Bound,
    hi: Bound,
}

const BOTTOM: Interval = Interval { lo: PosInf, hi: NegInf };

/// Up to this many divisors are tried one by one, which gives the best remainder. It is small, because every
/// `%` pays for it.
const DIVISORS: usize = 16;

impl Intervals {
    /// Whether a set has no hole, so that α loses nothing of it.
    pub(crate) fn is_exact_for(self, values: &IntSet) -> bool {
        self.gamma(&self.alpha(values)).is_subset(values)
    }
}

impl Interval {
    /// `[lo, hi]`, which is ⊥ if it holds no integer.
    pub fn new(lo: Bound, hi: Bound) -> Interval {
        if lo > hi || lo == PosInf || hi == NegInf { BOTTOM } else { Interval { lo, hi } }
    }

    /// The lower bound.
    pub fn lo(&self) -> &Bound {
        &self.lo
    }

    /// The upper bound.
    pub fn hi(&self) -> &Bound {
        &self.hi
    }

    /// The members that are at least `least`.
    fn at_least(&self, least: i64) -> Interval {
        Interval::new(self.lo.clone().max(least.into()), self.hi.clone())
    }

    fn negated(&self) -> Interval {
        Interval { lo: -&self.hi, hi: -&self.lo }
    }

    /// Moves a bound past [`limits::INT_BITS`] outward.
    fn capped(self) -> Interval {
        let is_huge = |bound: &Bound| bound.finite().is_some_and(|n| n.bits() > limits::INT_BITS);
        if !is_huge(&self.lo) && !is_huge(&self.hi) {
            return self;
        }
        let lowered = |lo: &Bound| match is_huge(lo) {
            true if *lo > 0.into() => At(Int::largest()),
            true => NegInf,
            false => lo.clone(),
        };
        Interval { lo: lowered(&self.lo), hi: -&lowered(&-&self.hi) }
    }
}

/// The domain whose elements are [`Interval`]s. Every operator but `%` is the best possible.
#[derive(Clone, Copy, Debug)]
pub struct Intervals;

impl Poset for Intervals {
    type Elem = Interval;

    fn leq(&self, a: &Interval, b: &Interval) -> bool {
        b.lo <= a.lo && a.hi <= b.hi
    }
}

impl Lattice for Intervals {
    fn bottom(&self) -> Interval {
        BOTTOM
    }

    fn top(&self) -> Interval {
        Interval { lo: NegInf, hi: PosInf }
    }

    fn join(&self, a: &Interval, b: &Interval) -> Interval {
        Interval { lo: (&a.lo).min(&b.lo).clone(), hi: (&a.hi).max(&b.hi).clone() }
    }

    fn meet(&self, a: &Interval, b: &Interval) -> Interval {
        Interval::new((&a.lo).max(&b.lo).clone(), (&a.hi).min(&b.hi).clone())
    }
}

impl Classical for Intervals {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Interval {
        self.join_all(
            values.pieces().map(|piece| Interval { lo: piece.lo().clone(), hi: piece.hi().clone() }),
        )
    }

    fn gamma(&self, a: &Interval) -> IntSet {
        IntSet::interval(a.lo.clone(), a.hi.clone())
    }
}

impl Constructive for Intervals {
    type Point = Int;

    fn eta(&self, n: &Int) -> Interval {
        Interval { lo: At(n.clone()), hi: At(n.clone()) }
    }
}

impl Domain for Intervals {
    fn unary(&self, op: Unary, a: &Interval) -> Interval {
        match op {
            Unary::Neg => a.negated(),
            Unary::Plus => a.clone(),
            Unary::Suc => self.binary(Binary::Add, a, &self.eta(&Int::ONE)),
            Unary::Pred => self.binary(Binary::Sub, a, &self.eta(&Int::ONE)),
        }
    }

    fn binary(&self, op: Binary, a: &Interval, b: &Interval) -> Interval {
        if *a == BOTTOM || *b == BOTTOM {
            return BOTTOM;
        }
        match op {
            Binary::Add => Interval { lo: &a.lo + &b.lo, hi: &a.hi + &b.hi },
            Binary::Sub => return self.binary(Binary::Add, a, &b.negated()),
            Binary::Mul => {
                let corners = [&a.lo * &b.lo, &a.lo * &b.hi, &a.hi * &b.lo, &a.hi * &b.hi];
                self.join_all(corners.map(|corner| Interval { lo: corner.clone(), hi: corner }))
            }
            Binary::Div | Binary::Rem => divided(op, a, b),
        }
        .capped()
    }

    fn show(&self, a: &Interval) -> String {
        match a {
            _ if *a == BOTTOM => "⊥".into(),
            Interval { lo: NegInf, hi: PosInf } => "⊤".into(),
            Interval { lo, hi } => format!("[{lo}, {hi}]"),
        }
    }

    fn is_eta_exact(&self) -> bool {
        true
    }

    /// Its two ends, and the two half-lines that hold it.
    fn nearby(&self, a: &Interval) -> Vec<Interval> {
        let ends: Vec<&Int> = a.lo.finite().into_iter().chain(a.hi.finite()).collect();
        let lo = ends.first().copied().unwrap_or(&Int::ZERO);
        let hi = ends.last().copied().unwrap_or(&Int::ZERO);
        let rays = [Interval::new(NegInf, At(hi.clone())), Interval::new(At(lo.clone()), PosInf)];
        [self.eta(lo), self.eta(hi)].into_iter().chain(rays).collect()
    }

    /// A bound that moves jumps to the next threshold, or to infinity.
    fn widen(&self, a: &Interval, b: &Interval, thresholds: &[Int]) -> Interval {
        if *a == BOTTOM {
            return b.clone();
        }
        let stops = || thresholds.iter().cloned().map(At);
        let below = || stops().rfind(|stop| *stop <= b.lo).unwrap_or(NegInf);
        let above = || stops().find(|stop| *stop >= b.hi).unwrap_or(PosInf);
        let lo = if b.lo < a.lo { below() } else { a.lo.clone() };
        let hi = if b.hi > a.hi { above() } else { a.hi.clone() };
        Interval { lo, hi }
    }

    /// Only an infinite bound is improved.
    fn narrow(&self, a: &Interval, b: &Interval) -> Interval {
        let keep = |old: &Bound, new: &Bound| {
            if old.finite().is_some() && *b != BOTTOM { old.clone() } else { new.clone() }
        };
        Interval::new(keep(&a.lo, &b.lo), keep(&a.hi, &b.hi))
    }

    fn unbounded(&self, a: &Interval, upward: bool) -> Interval {
        if upward { Interval::new(a.lo.clone(), PosInf) } else { Interval::new(NegInf, a.hi.clone()) }
    }

    fn bits(&self, a: &Interval) -> usize {
        a.lo.finite().into_iter().chain(a.hi.finite()).map(Int::bits).max().unwrap_or(0)
    }
}

/// `/` and `%` truncate, so they work on magnitudes: take each pair of signs in turn.
fn divided(op: Binary, a: &Interval, b: &Interval) -> Interval {
    let mut result = BOTTOM;
    for (dividends, is_dividend_negative) in [(a.at_least(0), false), (a.negated().at_least(1), true)] {
        for (divisors, is_divisor_negative) in [(b.at_least(1), false), (b.negated().at_least(1), true)] {
            if dividends == BOTTOM || divisors == BOTTOM {
                continue;
            }
            let (magnitudes, is_negative) = match op {
                Binary::Div => {
                    (quotients(&dividends, &divisors), is_dividend_negative != is_divisor_negative)
                }
                _ => (remainders(&dividends, &divisors), is_dividend_negative),
            };
            result = Intervals.join(&result, &if is_negative { magnitudes.negated() } else { magnitudes });
        }
    }
    result
}

/// For `a ≥ 0` and `b ≥ 1`.
fn quotients(a: &Interval, b: &Interval) -> Interval {
    let divide = |a: &Bound, b: &Bound| match (a, b) {
        (At(a), At(b)) => At(a.quotient(b).unwrap_or_default()),
        (At(_), _) => 0.into(),
        _ => PosInf,
    };
    Interval { lo: divide(&a.lo, &b.hi), hi: divide(&a.hi, &b.lo) }
}

/// For `a ≥ 0` and `b ≥ 1`.
fn remainders(a: &Interval, b: &Interval) -> Interval {
    let by = |m: Int| match (&a.lo, &a.hi) {
        (At(lo), At(hi)) if lo.quotient(&m) == hi.quotient(&m) => {
            Interval::new(At(lo.modulo(&m)), At(hi.modulo(&m)))
        }
        _ => Interval::new(0.into(), At(m).shifted(-1)),
    };
    match Intervals.gamma(b).members(DIVISORS) {
        _ if a.hi < b.lo => a.clone(),
        Some(divisors) => Intervals.join_all(divisors.into_iter().map(by)),
        None => Interval::new(0.into(), a.hi.clone().min(b.hi.shifted(-1))),
    }
}
