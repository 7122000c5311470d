//! Arithmetic progressions: the pieces that sets of integers are made of.

use std::fmt;

use super::Bound;
use crate::language::Int;

/// The integers between two bounds that lie in one residue class.
///
/// It is never empty, and a finite bound is a member.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Progression {
    lo: Bound,
    hi: Bound,
    step: Int,
    residue: Int,
}

impl Progression {
    /// `[lo, hi] ∩ (step·ℤ + member)`, or `None` if that is empty.
    /// A `step` of 0 leaves at most `member`.
    pub fn new(lo: Bound, hi: Bound, step: &Int, member: &Int) -> Option<Progression> {
        if step.is_zero() {
            let at = Bound::At(member.clone());
            return (lo <= at && at <= hi).then(|| Progression::single(member.clone()));
        }
        let step = step.abs();
        // Each finite bound moves inward to the nearest member of the class.
        let lo = match lo {
            Bound::At(n) => Bound::At(&n + &(member - &n).modulo(&step)),
            Bound::PosInf => return None,
            infinite => infinite,
        };
        let hi = match hi {
            Bound::At(n) => Bound::At(&n - &(&n - member).modulo(&step)),
            Bound::NegInf => return None,
            infinite => infinite,
        };
        match &lo {
            Bound::At(n) if lo == hi => Some(Progression::single(n.clone())),
            _ => (lo < hi).then(|| Progression { lo, hi, residue: member.modulo(&step), step }),
        }
    }

    /// `[lo, hi]`, or `None` if that is empty.
    pub(super) fn interval(lo: Bound, hi: Bound) -> Option<Progression> {
        Progression::new(lo, hi, &Int::ONE, &Int::ZERO)
    }

    /// `{n}`.
    pub fn single(n: Int) -> Progression {
        Progression { lo: Bound::At(n.clone()), hi: Bound::At(n.clone()), step: Int::ZERO, residue: n }
    }

    /// The least member, or −∞.
    pub fn lo(&self) -> &Bound {
        &self.lo
    }

    /// The greatest member, or +∞.
    pub fn hi(&self) -> &Bound {
        &self.hi
    }

    /// The distance between neighbouring members; 0 if there is only one.
    pub fn step(&self) -> &Int {
        &self.step
    }

    /// Every member, modulo the step.
    pub fn residue(&self) -> &Int {
        &self.residue
    }

    /// Whether `n` is a member.
    #[inline]
    pub fn contains(&self, n: &Int) -> bool {
        self.lo.finite().is_none_or(|lo| lo <= n)
            && self.hi.finite().is_none_or(|hi| n <= hi)
            && (self.step == Int::ONE || n.modulo(&self.step) == self.residue)
    }

    /// The number of members, if it is finite.
    pub fn count(&self) -> Option<Int> {
        let width = self.hi.finite()? - self.lo.finite()?;
        let steps = width.quotient(&self.step).unwrap_or(Int::ZERO);
        Some(&steps + &Int::ONE)
    }

    /// The least member that is at least `n`, or else the greatest member.
    pub fn round_up(&self, n: &Int) -> Int {
        match (self.lo.finite(), self.hi.finite()) {
            (Some(lo), _) if n <= lo => lo.clone(),
            (_, Some(hi)) if n >= hi => hi.clone(),
            _ => n + &(&self.residue - n).modulo(&self.step),
        }
    }

    /// The common members, by the Chinese remainder theorem.
    pub fn intersection(&self, other: &Progression) -> Option<Progression> {
        if self.step.is_zero() {
            return other.contains(&self.residue).then(|| self.clone());
        }
        // Solve self.step · k ≡ gap (mod other.step).
        let (gcd, inverse) = bezout(&self.step, &other.step);
        let gap = &other.residue - &self.residue;
        if !gap.modulo(&gcd).is_zero() {
            return None;
        }
        let k = &inverse * &gap.quotient(&gcd)?;
        let member = &self.residue + &(&self.step * &k);
        let lcm = &self.step * &other.step.quotient(&gcd)?;
        let lo = Ord::max(&self.lo, &other.lo).clone();
        let hi = Ord::min(&self.hi, &other.hi).clone();
        Progression::new(lo, hi, &lcm, &member)
    }
}

/// `gcd(a, b)`, and an `x` with `a·x ≡ gcd (mod b)`, for `a, b ≥ 0`.
fn bezout(a: &Int, b: &Int) -> (Int, Int) {
    // The extended Euclidean algorithm. Throughout, a·x ≡ r and a·next_x ≡ next_r (mod b).
    let mut r = a.clone();
    let mut x = Int::ONE;
    let mut next_r = b.clone();
    let mut next_x = Int::ZERO;
    while let Some(q) = r.quotient(&next_r) {
        r = &r - &(&q * &next_r);
        x = &x - &(&q * &next_x);
        std::mem::swap(&mut r, &mut next_r);
        std::mem::swap(&mut x, &mut next_x);
    }
    (r, x)
}

impl fmt::Display for Progression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Progression { lo, hi, step, residue } = self;
        let class = || if residue.is_zero() { format!("{step}ℤ") } else { format!("{step}ℤ+{residue}") };
        let has_end = lo.finite().is_some() || hi.finite().is_some();
        match step.to_i64() {
            Some(0) => write!(f, "{{{residue}}}"),
            Some(1) if has_end => write!(f, "[{lo}, {hi}]"),
            Some(1) => f.write_str("ℤ"),
            _ if has_end => write!(f, "[{lo}, {hi}] ∩ {}", class()),
            _ => f.write_str(&class()),
        }
    }
}
