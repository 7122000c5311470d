//! The user's sets, ordered by inclusion. They form a Galois connection exactly if they are closed under intersection.

use std::sync::{Mutex, MutexGuard};

use super::calculate::Memo;
use super::cells::Cells;
use super::{Flaw, OwnError};
use crate::language::sort::Sort;
use crate::language::syntax::Definition;
use crate::language::{Int, IntSet, limits};

/// A set of elements, or of classes, as one bit for each.
pub(super) type Bits = u64;

pub(super) fn bits(set: Bits) -> impl Iterator<Item = usize> + Clone {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// A set that has no best abstraction: the intersection of two elements, which is no element.
#[derive(Clone)]
pub(crate) struct Gap {
    pub set: IntSet,
    /// A name for it, made of theirs.
    pub name: String,
    /// The names of its minimal abstractions.
    pub minimal: Vec<String>,
}

pub(crate) struct Family {
    defined: Vec<(String, IntSet)>,
    /// ⊥, the user's elements, then ⊤, with those that fill the gaps before ⊤.
    pub elements: Vec<(String, IntSet)>,
    /// The number of elements before any gap was filled, ⊤ included.
    pub written: usize,
    pub gaps: Vec<Gap>,
    /// Whether every gap could be filled within the limit on elements. Only then do the fields below mean anything.
    pub closed: bool,
    pub(super) cells: Cells,
    /// η of each cell's members.
    pub(super) images: Vec<u8>,
    /// The elements above each element, itself included.
    pub(super) above: Vec<Bits>,
    memo: Mutex<Memo>,
}

impl Family {
    pub(super) fn new(definitions: &[Definition]) -> Result<Family, OwnError> {
        let refuse = |at: usize, flaw: Flaw| OwnError {
            flaw,
            span: definitions.get(at).map_or(0..0, |each| each.span.clone()),
        };
        if definitions.len() > limits::OWN_ELEMENTS - 2 {
            return Err(refuse(
                limits::OWN_ELEMENTS - 2,
                Flaw::TooManyElements { limit: limits::OWN_ELEMENTS - 2 },
            ));
        }
        let cells = Cells::of(definitions.iter().map(|each| &each.set)).map_err(|flaw| refuse(0, flaw))?;
        let cover = |set: &IntSet| {
            let mut cover = vec![0u64; cells.count().div_ceil(64)];
            cells.meeting(set, |cell| cover[cell / 64] |= 1 << (cell % 64));
            cover
        };
        let mut family: Vec<(String, IntSet, Vec<u64>)> = Vec::new();
        for (at, Definition { name, set, .. }) in definitions.iter().enumerate() {
            let covered = cover(set);
            if let Some(twin) = family.iter().find(|other| other.0 == *name || other.2 == covered) {
                return Err(refuse(at, Flaw::Repeated { name: name.clone(), earlier: twin.0.clone() }));
            }
            family.push((name.clone(), set.clone(), covered));
        }
        let mut take = |name: &str, set: IntSet| {
            let covered = cover(&set);
            family
                .iter()
                .position(|each| each.2 == covered)
                .map_or((name.into(), set, covered), |at| family.remove(at))
        };
        let (bottom, top) = (take("⊥", IntSet::empty()), take("⊤", IntSet::all()));
        family.insert(0, bottom);

        let within = |a: &[u64], b: &[u64]| a.iter().zip(b).all(|(a, b)| a & !b == 0);
        let (written, mut gaps, mut closed, mut a) = (family.len(), Vec::new(), true, 1);
        while a < family.len() && closed {
            for b in 1..a {
                let common: Vec<u64> = family[a].2.iter().zip(&family[b].2).map(|(a, b)| a & b).collect();
                if closed && family.iter().all(|each| each.2 != common) {
                    let holding: Vec<_> =
                        family[..written].iter().filter(|each| within(&common, &each.2)).collect();
                    let is_minimal = |each: &&&(String, IntSet, Vec<u64>)| {
                        holding.iter().all(|other| other.0 == each.0 || !within(&other.2, &each.2))
                    };
                    let minimal: Vec<String> =
                        holding.iter().filter(is_minimal).map(|each| each.0.clone()).collect();
                    let set = family[a].1.intersection(&family[b].1);
                    closed =
                        family.len() + 1 < limits::OWN_ELEMENTS && set.spans().len() <= limits::SET_PIECES;
                    let mut name = minimal.join("_");
                    while family.iter().chain([&top]).any(|each| each.0 == name) {
                        name.push('\'');
                    }
                    family.extend(closed.then(|| (minimal.join(" ∩ "), set.clone(), common)));
                    gaps.push(Gap { set, name, minimal });
                }
            }
            a += 1;
        }
        family.push(top);

        let above: Vec<Bits> = family
            .iter()
            .map(|a| (0..family.len()).filter(|&b| within(&a.2, &family[b].2)).map(|b| 1 << b).sum())
            .collect();
        let mut smallest_first: Vec<usize> = (0..family.len()).collect();
        smallest_first.order_by_key(|&a| above[a].count_zeros());
        let image = |cell: usize| {
            smallest_first
                .iter()
                .find(|&&a| family[a].2[cell / 64] >> (cell % 64) & 1 == 1)
                .map_or(0, |&a| a as u8)
        };
        Ok(Family {
            defined: definitions.iter().map(|each| (each.name.clone(), each.set.clone())).collect(),
            images: (0..cells.count()).map(image).collect(),
            elements: family.into_iter().map(|(name, set, _)| (name, set)).collect(),
            written: written + 1,
            gaps,
            closed,
            cells,
            above,
            memo: Mutex::default(),
        })
    }

    pub(super) fn is_defined_by(&self, definitions: &[Definition]) -> bool {
        self.defined
            .iter()
            .map(|each| (&each.0, &each.1))
            .eq(definitions.iter().map(|each| (&each.name, &each.set)))
    }

    pub(super) fn memo(&self) -> MutexGuard<'_, Memo> {
        self.memo.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    /// Whether the user wrote this element, or it is ⊥ or ⊤.
    pub fn is_written(&self, a: usize) -> bool {
        a + 1 < self.written || a + 1 == self.elements.len()
    }

    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.above[a] >> b & 1 == 1
    }

    pub(super) fn eta(&self, n: &Int) -> usize {
        self.images[self.cells.of_integer(n)].into()
    }

    /// `{η(v) | v ∈ set}`.
    pub(super) fn classes(&self, set: &IntSet) -> Bits {
        let mut classes = 0;
        self.cells.meeting(set, |cell| classes |= 1 << self.images[cell]);
        classes
    }

    /// The least element above all of these.
    pub(super) fn least_above(&self, elements: Bits) -> usize {
        let common = bits(elements).fold(self.above[0], |common, a| common & self.above[a]);
        self.above.iter().position(|&above| above == common).unwrap_or(self.elements.len() - 1)
    }

    /// The elements below `a`.
    pub(super) fn below(&self, a: usize) -> Bits {
        (0..self.elements.len()).filter(|&b| self.leq(b, a)).map(|b| 1 << b).sum()
    }
}
