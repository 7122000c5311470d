//! The paper's `val = ℤ`: unbounded integers, with a fast path for those that fit a machine word.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};

use super::limits;

/// An integer of any size. Cloning is cheap.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` never holds a value that fits `Small`, so equal integers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Arc<BigInt>),
}
use Repr::{Big, Small};

impl Int {
    /// 0.
    pub const ZERO: Int = Int(Small(0));
    /// 1.
    pub const ONE: Int = Int(Small(1));

    /// The value, if it fits 64 bits.
    #[inline(always)]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// How the integer compares with 0.
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Small(n) => n.cmp(&0),
            Big(n) => n.sign().cmp(&Sign::NoSign),
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// The magnitude.
    pub fn abs(&self) -> Int {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The number of bits in the magnitude.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()) as usize,
            Big(n) => n.bits() as usize,
        }
    }

    /// The quotient, truncated toward zero. A zero divisor gives no value.
    pub fn quotient(&self, divisor: &Int) -> Option<Int> {
        if divisor.is_zero() { None } else { Some(self.combine(divisor, i64::checked_div, |a, b| a / b)) }
    }

    /// The remainder, with the dividend's sign. A zero divisor gives no value.
    pub fn remainder(&self, divisor: &Int) -> Option<Int> {
        if divisor.is_zero() { None } else { Some(self.combine(divisor, i64::checked_rem, |a, b| a % b)) }
    }

    /// The representative in `[0, |modulus|)` of this integer's residue class.
    /// Modulo 0, that is the integer.
    pub fn modulo(&self, modulus: &Int) -> Int {
        match self.remainder(modulus) {
            Some(r) if r.sign().is_lt() => &r + &modulus.abs(),
            Some(r) => r,
            None => self.clone(),
        }
    }

    /// `⌊self / divisor⌋`, for a positive divisor.
    pub(crate) fn floor_quotient(&self, divisor: &Int) -> Int {
        (self - &self.modulo(divisor)).quotient(divisor).unwrap_or_default()
    }

    /// The greatest common divisor, which is never negative. `gcd(0, n)` is `|n|`.
    pub fn gcd(&self, other: &Int) -> Int {
        // Euclid's algorithm. It ends when `b` is 0.
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
            while b != 0 {
                (a, b) = (b, a % b);
            }
            if let Ok(gcd) = i64::try_from(a) {
                return gcd.into();
            }
        }
        let mut a = self.clone();
        let mut b = other.clone();
        while let Some(r) = a.remainder(&b) {
            (a, b) = (b, r);
        }
        a.abs()
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Int) -> Int {
        // The divisor is 0 only if both integers are.
        (self * other).quotient(&self.gcd(other)).unwrap_or(Int::ZERO).abs()
    }

    /// The largest integer of [`INT_BITS`](crate::limits::INT_BITS) bits.
    pub(crate) fn largest() -> Int {
        let all_ones = [u8::MAX; limits::INT_BITS / 8];
        Int::from_big(BigInt::from_bytes_le(Sign::Plus, &all_ones))
    }

    /// This integer to a power.
    pub fn pow(&self, exponent: usize) -> Int {
        (0..exponent).fold(Int::ONE, |power, _| &power * self)
    }

    /// Applies an operator: as `small` on machine words, or as `big` where that would overflow.
    fn combine(
        &self,
        other: &Int,
        small: fn(i64, i64) -> Option<i64>,
        big: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Int {
        if let (Small(a), Small(b)) = (&self.0, &other.0)
            && let Some(n) = small(*a, *b)
        {
            return Int(Small(n));
        }
        self.combine_big(other, big)
    }

    /// Kept out of line, so that the fast path stays small enough to be inlined.
    #[cold]
    #[inline(never)]
    fn combine_big(&self, other: &Int, op: fn(&BigInt, &BigInt) -> BigInt) -> Int {
        Int::from_big(match (&self.0, &other.0) {
            (Small(a), Small(b)) => op(&BigInt::from(*a), &BigInt::from(*b)),
            (Small(a), Big(b)) => op(&BigInt::from(*a), b),
            (Big(a), Small(b)) => op(a, &BigInt::from(*b)),
            (Big(a), Big(b)) => op(a, b),
        })
    }

    fn from_big(n: BigInt) -> Int {
        match i64::try_from(&n) {
            Ok(small) => Int(Small(small)),
            Err(_) => Int(Big(Arc::new(n))),
        }
    }
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

impl From<i64> for Int {
    fn from(n: i64) -> Int {
        Int(Small(n))
    }
}

impl Add for &Int {
    type Output = Int;
    fn add(self, other: &Int) -> Int {
        self.combine(other, i64::checked_add, |a, b| a + b)
    }
}

impl Sub for &Int {
    type Output = Int;
    fn sub(self, other: &Int) -> Int {
        self.combine(other, i64::checked_sub, |a, b| a - b)
    }
}

impl Mul for &Int {
    type Output = Int;
    fn mul(self, other: &Int) -> Int {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }
}

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            // A big integer lies beyond every small one, on the side of its sign.
            (Big(_), Small(_)) => self.sign(),
            (Small(_), Big(_)) => other.sign().reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The text was not an integer in decimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotAnInteger;

impl FromStr for Int {
    type Err = NotAnInteger;
    fn from_str(text: &str) -> Result<Int, NotAnInteger> {
        match text.parse::<i64>() {
            Ok(n) => Ok(Int::from(n)),
            Err(_) => text.parse().map(Int::from_big).map_err(|_| NotAnInteger),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => n.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
