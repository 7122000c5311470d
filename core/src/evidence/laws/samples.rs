//! The elements, sets and integers on which the laws are tried. They are awkward on purpose.

use std::fmt;
use std::ops::Deref;

use crate::language::sort::Sort;
use crate::language::syntax::parse_set;
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Classical, Poset};

/// Empty sets, single integers, ranges with and without zero, half-lines, classes, and all of those
/// beside 2⁶³.
#[rustfmt::skip]
const SETS: &[&str] = &[
    "bot", "top", "0", "1", "-1", "7", "-4",
    "[-2, 3]", "[0, 5]", "[3, 4]", "[-7, -2]", "[5, 40]", "{-100, 1000}",
    ">=0", "<-3", ">=-2", "!=0",
    "even", "4Z+1", "6Z+3", "3Z & [-6, 9]",
    "9223372036854775807", "-9223372036854775808", "[9223372036854775806, 9223372036854775809]",
    "9223372036854775808Z+1",
];

/// So many members nearest zero reach every case of a rule of signs or of a small modulus.
const MEMBERS_NEAR_ZERO: usize = 9;

/// An element, with what the laws need of it. It can be used wherever the element can.
pub(super) struct Sample {
    element: AnyElem,
    pub name: String,
    pub gamma: IntSet,
    pub members: Vec<Int>,
}

impl Deref for Sample {
    type Target = AnyElem;

    fn deref(&self) -> &AnyElem {
        &self.element
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

pub(super) fn sets() -> Vec<IntSet> {
    SETS.iter().map(|text| parse_set(text).expect("a sample is a set")).collect()
}

/// Every element of a finite domain, and α of each set in any other.
pub(super) fn elements(domain: &AnyDomain) -> Vec<Sample> {
    let elements = domain.elements().unwrap_or_else(|| {
        let mut distinct: Vec<AnyElem> = Vec::new();
        for a in sets().iter().map(|set| domain.alpha(set)) {
            if !distinct.iter().any(|known| domain.same(known, &a)) {
                distinct.push(a);
            }
        }
        distinct
    });
    let sample = |element: AnyElem| {
        let gamma = domain.gamma(&element);
        Sample { name: domain.show(&element), members: members(&gamma), gamma, element }
    };
    elements.into_iter().map(sample).collect()
}

/// The members around zero, and two each at the set's ends and beside ±2⁶³.
pub(super) fn members(set: &IntSet) -> Vec<Int> {
    let mut members = set.nearest(&Int::ZERO, MEMBERS_NEAR_ZERO);
    for centre in set.ends().chain(&[i64::MIN, i64::MAX].map(Int::from)) {
        members.extend(set.nearest(centre, 2));
    }
    members.into_set()
}

/// The values of some loops' variables, each with its assignment. The last three grow fast enough to climb a
/// chain of magnitudes.
pub(super) fn sequences(length: usize) -> Vec<(&'static str, Vec<Int>)> {
    let affine = |factor: i64, offset: i64| {
        let next = |x: &Int| Some(&(x * &factor.into()) + &offset.into());
        std::iter::successors(Some(Int::ZERO), next).take(length).collect()
    };
    vec![
        ("x = x + 1", affine(1, 1)),
        ("x = x - 1", affine(1, -1)),
        ("x = x + 6", affine(1, 6)),
        ("x = 16 * x + 2", affine(16, 2)),
        ("x = 16 * x - 2", affine(16, -2)),
        ("x = 1 - 16 * x", affine(-16, 1)),
    ]
}
