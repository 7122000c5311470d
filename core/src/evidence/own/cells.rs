//! Cuts ℤ into finitely many cells, so that each of some sets is a union of cells.
//!
//! Between two neighbouring ends of the sets' pieces, membership depends only on the residue modulo
//! the period, which is the least common multiple of their moduli. A cell is one residue class in
//! one such segment. So whatever holds of one integer from each cell holds of all integers.

use super::Flaw;
use crate::language::set::{Bound, Progression};
use crate::language::sort::Sort;
use crate::language::{Int, IntSet, limits};

/// The most cells. Every element keeps a bit for each, and α may visit them all. It allows 40 cuts
/// at the longest period.
const CELLS: usize = 40 * limits::OWN_PERIOD;

pub(super) struct Cells {
    /// Segment `i` runs from `cuts[i]` up to just before `cuts[i + 1]`. The first cut is −∞ and
    /// the last +∞.
    cuts: Vec<Bound>,
    period: usize,
}

impl Cells {
    /// # Errors
    /// The limit that the sets are past.
    pub fn of<'s>(sets: impl Iterator<Item = &'s IntSet>) -> Result<Cells, Flaw> {
        let mut cuts = vec![Bound::NegInf, Bound::PosInf];
        let mut period = Int::ONE;
        for piece in sets.flat_map(IntSet::pieces) {
            cuts.extend([piece.lo().clone(), piece.hi().shifted(1)]);
            period = period.lcm(piece.step().max(&Int::ONE));
            if period > (limits::OWN_PERIOD as i64).into() {
                return Err(Flaw::ModuliTooLarge { limit: limits::OWN_PERIOD });
            }
        }
        let cuts = cuts.into_set();
        let period = period.to_i64().unwrap_or(1) as usize;
        let finite_cuts = cuts.len() - 2;
        if finite_cuts > limits::OWN_ENDS || cuts.len() * period > CELLS {
            return Err(Flaw::TooManyEnds { limit: limits::OWN_ENDS });
        }
        Ok(Cells { cuts, period })
    }

    pub fn count(&self) -> usize {
        (self.cuts.len() - 1) * self.period
    }

    fn segment_of(&self, end: &Bound) -> usize {
        self.cuts.partition_point(|cut| cut <= end).min(self.cuts.len() - 1) - 1
    }

    fn last_of(&self, segment: usize) -> Bound {
        self.cuts[segment + 1].shifted(-1)
    }

    fn residue(&self, n: &Int) -> usize {
        n.modulo(&(self.period as i64).into()).to_i64().unwrap_or(0) as usize
    }

    /// The cell of an integer.
    pub fn of_integer(&self, n: &Int) -> usize {
        self.segment_of(&Bound::At(n.clone())) * self.period + self.residue(n)
    }

    /// A cell's members, unless it has none.
    pub fn cell(&self, cell: usize) -> Option<Progression> {
        let segment = cell / self.period;
        let residue = Int::from((cell % self.period) as i64);
        let period = Int::from(self.period as i64);
        Progression::new(self.cuts[segment].clone(), self.last_of(segment), &period, &residue)
    }

    /// Calls `visit` on each cell that holds a member of the set, perhaps more than once.
    pub fn meeting(&self, set: &IntSet, mut visit: impl FnMut(usize)) {
        for n in set.points() {
            visit(self.of_integer(n));
        }
        for span in set.spans() {
            for segment in self.segment_of(span.lo())..=self.segment_of(span.hi()) {
                let lo = span.lo().max(&self.cuts[segment]).clone();
                let hi = span.hi().clone().min(self.last_of(segment));
                if let Some(part) = Progression::new(lo, hi, span.step(), span.residue()) {
                    for residue in self.residues(&part) {
                        visit(segment * self.period + residue);
                    }
                }
            }
        }
    }

    /// The residues of a progression's members, until they end or come round to the first again.
    fn residues(&self, part: &Progression) -> impl Iterator<Item = usize> {
        let first = self.residue(part.lo().finite().unwrap_or(part.residue()));
        let step = self.residue(part.step());
        let members = match part.count().and_then(|count| count.to_i64()) {
            Some(count) => count.min(self.period as i64) as usize,
            None => self.period,
        };
        let later = (1..members).map(move |k| (first + k * step) % self.period);
        std::iter::once(first).chain(later.take_while(move |&residue| residue != first))
    }

    /// The cells that hold a member of the set.
    pub fn cover(&self, set: &IntSet) -> CellSet {
        let mut words = vec![0; self.count().div_ceil(WORD_BITS)];
        self.meeting(set, |cell| words[cell / WORD_BITS] |= 1 << (cell % WORD_BITS));
        CellSet { words }
    }
}

const WORD_BITS: usize = u64::BITS as usize;

/// A set of cells, as one bit for each.
#[derive(PartialEq)]
pub(super) struct CellSet {
    words: Vec<u64>,
}

impl CellSet {
    pub fn contains(&self, cell: usize) -> bool {
        self.words[cell / WORD_BITS] & (1 << (cell % WORD_BITS)) != 0
    }

    pub fn is_subset(&self, other: &CellSet) -> bool {
        self.words.iter().zip(&other.words).all(|(a, b)| a & !b == 0)
    }

    pub fn intersection(&self, other: &CellSet) -> CellSet {
        CellSet { words: self.words.iter().zip(&other.words).map(|(a, b)| a & b).collect() }
    }
}
