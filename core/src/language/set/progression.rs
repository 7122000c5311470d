//! Arithmetic progressions: the pieces that sets of integers are made of.

use std::fmt;

use super::Bound;
use crate::language::Int;

/// The integers between two bounds that lie in one residue class. It is never empty, and a finite bound is a member.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Progression {
    lo: Bound,
    hi: Bound,
    step: Int,
    residue: Int,
}

impl Progression {
    /// `[lo, hi] ∩ (step·ℤ + member)`, or `None` if that is empty. A `step` of 0 leaves at most `member`.
    pub fn new(lo: Bound, hi: Bound, step: &Int, member: &Int) -> Option<Progression> {
        if step.is_zero() {
            let at = Bound::At(member.clone());
            return (lo <= at && at <= hi).then(|| Progression::single(member.clone()));
        }
        let step = step.abs();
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
        Some(&width.quotient(&self.step).unwrap_or(Int::ZERO) + &Int::ONE)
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
        let member = &self.residue + &(&self.step * &(&inverse * &gap.quotient(&gcd)?));
        let lcm = &self.step * &other.step.quotient(&gcd)?;
        Progression::new((&self.lo).max(&other.lo).clone(), (&self.hi).min(&other.hi).clone(), &lcm, &member)
    }
}

/// `gcd(a, b)`, and an `x` with `a·x ≡ gcd (mod b)`, for `a, b ≥ 0`.
fn bezout(a: &Int, b: &Int) -> (Int, Int) {
    let (mut old, mut new) = ((a.clone(), Int::ONE), (b.clone(), Int::ZERO));
    while let Some(q) = old.0.quotient(&new.0) {
        let next = (&old.0 - &(&q * &new.0), &old.1 - &(&q * &new.1));
        old = std::mem::replace(&mut new, next);
    }
    old
}

impl fmt::Display for Progression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Progression { lo, hi, step, residue } = self;
        let class = || if residue.is_zero() { format!("{step}ℤ") } else { format!("{step}ℤ+{residue}") };
        match (lo.finite().or(hi.finite()), step.to_i64()) {
            (_, Some(0)) => write!(f, "{{{residue}}}"),
            (None, Some(1)) => f.write_str("ℤ"),
            (None, _) => f.write_str(&class()),
            (Some(_), Some(1)) => write!(f, "[{lo}, {hi}]"),
            (Some(_), _) => write!(f, "[{lo}, {hi}] ∩ {}", class()),
        }
    }
}
