//! The ends of an interval.

use std::fmt;

use crate::Int;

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
        self.finite().map_or_else(|| self.clone(), |n| Bound::At(n + &Int::from(offset)))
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
