//! The user's sets, ordered by inclusion.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::cells::Cells;
use super::closure::{Closure, Element, Gap};
use super::memory::Memo;
use super::{Flaw, OwnError};
use crate::language::sort::Sort;
use crate::language::syntax::Definition;
use crate::language::{Int, IntSet, limits};

/// The index of ⊥.
pub(super) const BOTTOM: usize = 0;

/// The limit on elements leaves room for ⊥ and ⊤.
const DEFINITIONS: usize = limits::OWN_ELEMENTS - 2;

/// The most cells that a class is spelled out from. Each becomes a piece of a set, and every piece
/// costs steps of reasoning.
const CELLS_PER_CLASS: usize = 120;

/// A set of elements, or of their classes, as one bit for each.
pub(super) type Bits = u64;

/// The members of a set of elements, in increasing order.
pub(super) fn indices(mut set: Bits) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = set.trailing_zeros() as usize;
        set ^= 1 << lowest;
        Some(lowest)
    })
}

pub(crate) struct Family {
    /// The names and sets as the user wrote them.
    defined: Vec<(String, IntSet)>,
    /// Each name and γ: of ⊥, the user's elements, those that fill the gaps, and last ⊤.
    pub elements: Vec<(String, IntSet)>,
    /// The number of elements before any gap was filled, ⊤ included.
    pub written: usize,
    pub gaps: Vec<Gap>,
    /// Whether every gap could be filled within the limit on elements. Only then is there a
    /// lattice, and do the fields below mean anything.
    pub closed: bool,
    pub(super) cells: Cells,
    /// η of each cell's members.
    images: Vec<u8>,
    /// The elements above each element, itself included.
    above: Vec<Bits>,
    memo: Mutex<Memo>,
}

impl Family {
    pub(super) fn new(definitions: &[Definition]) -> Result<Family, OwnError> {
        if let Some(extra) = definitions.get(DEFINITIONS) {
            let flaw = Flaw::TooManyElements { limit: DEFINITIONS };
            return Err(OwnError { flaw, span: extra.span.clone() });
        }
        let cells = Cells::of(definitions.iter().map(|definition| &definition.set)).map_err(|flaw| {
            let span = definitions.first().map_or(0..0, |first| first.span.clone());
            OwnError { flaw, span }
        })?;

        let mut closure = Closure::new(definitions, &cells)?;
        let closed = closure.fill_gaps();
        let mut elements = closure.below_top;
        elements.push(closure.top);

        let above: Vec<Bits> = elements.iter().map(|a| supersets(a, &elements)).collect();
        Ok(Family {
            defined: definitions
                .iter()
                .map(|Definition { name, set, .. }| (name.clone(), set.clone()))
                .collect(),
            images: images(&cells, &elements, &above),
            elements: elements.into_iter().map(|element| (element.name, element.set)).collect(),
            written: closure.written + 1,
            gaps: closure.gaps,
            closed,
            cells,
            above,
            memo: Mutex::default(),
        })
    }

    pub(super) fn is_defined_by(&self, definitions: &[Definition]) -> bool {
        let old = self.defined.iter().map(|(name, set)| (name, set));
        let new = definitions.iter().map(|Definition { name, set, .. }| (name, set));
        old.eq(new)
    }

    pub(super) fn memo(&self) -> MutexGuard<'_, Memo> {
        self.memo.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the user wrote this element, or it is ⊥ or ⊤.
    pub fn is_written(&self, a: usize) -> bool {
        a + 1 < self.written || a + 1 == self.elements.len()
    }

    pub fn leq(&self, a: usize, b: usize) -> bool {
        self.above[a] & (1 << b) != 0
    }

    pub(super) fn eta(&self, n: &Int) -> usize {
        self.class_of_cell(self.cells.of_integer(n))
    }

    /// η of a cell's members.
    pub(super) fn class_of_cell(&self, cell: usize) -> usize {
        self.images[cell].into()
    }

    /// The integers that η takes to `a`, or all of `γ(a)` if they are scattered over many cells.
    pub(super) fn class(&self, a: usize) -> IntSet {
        let (_, whole) = &self.elements[a];
        let has_no_smaller = indices(self.below(a)).all(|b| b == a || b == BOTTOM);
        if has_no_smaller {
            return whole.clone();
        }
        let cells = (0..self.cells.count()).filter(|&cell| self.class_of_cell(cell) == a);
        let pieces: Vec<_> =
            cells.filter_map(|cell| self.cells.cell(cell)).take(CELLS_PER_CLASS + 1).collect();
        if pieces.len() > CELLS_PER_CLASS { whole.clone() } else { IntSet::from_pieces(pieces) }
    }

    /// `{η(v) | v ∈ set}`.
    pub(super) fn classes(&self, set: &IntSet) -> Bits {
        let mut classes = 0;
        self.cells.meeting(set, |cell| classes |= 1 << self.class_of_cell(cell));
        classes
    }

    /// The least element above all of these: the one whose upper bounds are just their common ones.
    pub(super) fn least_above(&self, elements: Bits) -> usize {
        let common = indices(elements).fold(self.above[BOTTOM], |common, a| common & self.above[a]);
        self.above.iter().position(|&above| above == common).unwrap_or(self.elements.len() - 1)
    }

    /// The elements below `a`.
    pub(super) fn below(&self, a: usize) -> Bits {
        (0..self.elements.len()).filter(|&b| self.leq(b, a)).map(|b| 1 << b).sum()
    }
}

/// The elements whose sets include that of `a`.
fn supersets(a: &Element, elements: &[Element]) -> Bits {
    (0..elements.len()).filter(|&b| a.cells.is_subset(&elements[b].cells)).map(|b| 1 << b).sum()
}

/// For each cell, the least element that holds it. A cell without members gets ⊥.
fn images(cells: &Cells, elements: &[Element], above: &[Bits]) -> Vec<u8> {
    // A smaller element has more above it.
    let mut smallest_first: Vec<usize> = (0..elements.len()).collect();
    smallest_first.order_by_key(|&a| above[a].count_zeros());
    let image = |cell: usize| {
        let least = smallest_first.iter().find(|&&a| elements[a].cells.contains(cell));
        least.copied().unwrap_or(BOTTOM) as u8
    };
    (0..cells.count()).map(image).collect()
}
