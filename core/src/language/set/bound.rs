//! The ends of an interval.

use std::fmt;
use std::ops::{Add, Mul, Neg};

use crate::language::Int;

/// An integer or an infinity, in their natural order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bound {
    /// −∞.
    NegInf,
    /// An integer.
    At(Int),
    /// +∞.
    PosInf,
}

impl Bound {
    /// The integer, unless this is an infinity.
    pub fn finite(&self) -> Option<&Int> {
        match self {
            Bound::At(n) => Some(n),
            _ => None,
        }
    }

    /// This bound moved by `offset`. An infinity stays.
    pub fn shifted(&self, offset: i64) -> Bound {
        match self {
            Bound::At(n) => Bound::At(n + &Int::from(offset)),
            infinite => infinite.clone(),
        }
    }
}

impl Neg for &Bound {
    type Output = Bound;
    fn neg(self) -> Bound {
        match self {
            Bound::NegInf => Bound::PosInf,
            Bound::At(n) => Bound::At(-n),
            Bound::PosInf => Bound::NegInf,
        }
    }
}

/// For two lower or two upper bounds, so opposite infinities never meet.
impl Add for &Bound {
    type Output = Bound;
    fn add(self, other: &Bound) -> Bound {
        match (self, other) {
            (Bound::At(a), Bound::At(b)) => Bound::At(a + b),
            (Bound::At(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }
}

/// `0 · ∞` is 0, because an infinite bound stands for ever larger integers.
impl Mul for &Bound {
    type Output = Bound;
    fn mul(self, other: &Bound) -> Bound {
        let zero = Bound::from(0);
        match (self, other) {
            (Bound::At(a), Bound::At(b)) => Bound::At(a * b),
            _ if *self == zero || *other == zero => zero,
            _ if (*self > zero) == (*other > zero) => Bound::PosInf,
            _ => Bound::NegInf,
        }
    }
}

impl From<i64> for Bound {
    fn from(n: i64) -> Bound {
        Bound::At(n.into())
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bound::NegInf => f.write_str("-∞"),
            Bound::At(n) => n.fmt(f),
            Bound::PosInf => f.write_str("+∞"),
        }
    }
}
