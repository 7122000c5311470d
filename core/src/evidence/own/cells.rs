//! Cuts ℤ into finitely many cells, so that each of some sets is a union of cells.
//!
//! Between two neighbouring ends of the sets' pieces, membership depends only on the residue modulo the least common
//! multiple of their moduli. So whatever holds of one integer from each cell holds of all integers.

use super::Flaw;
use crate::language::set::{Bound, Progression};
use crate::language::sort::Sort;
use crate::language::{Int, IntSet, limits};

pub(crate) struct Cells {
    /// Segment `i` runs from `cuts[i]` up to just before `cuts[i + 1]`. The first cut is −∞ and the last +∞.
    cuts: Vec<Bound>,
    pub period: usize,
}

impl Cells {
    /// # Errors
    /// The limit that the sets are past.
    pub fn of<'s>(sets: impl Iterator<Item = &'s IntSet>) -> Result<Cells, Flaw> {
        let (mut cuts, mut period) = (vec![Bound::NegInf, Bound::PosInf], Int::ONE);
        for piece in sets.flat_map(IntSet::pieces) {
            cuts.extend([piece.lo().clone(), piece.hi().shifted(1)]);
            period = period.lcm(piece.step().max(&Int::ONE));
            if period > (limits::OWN_PERIOD as i64).into() {
                return Err(Flaw::ModuliTooLarge { limit: limits::OWN_PERIOD });
            }
        }
        let (cuts, period) = (cuts.into_set(), period.to_i64().unwrap_or(1) as usize);
        if cuts.len() > limits::OWN_ENDS + 2 || cuts.len() * period > 40 * limits::OWN_PERIOD {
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

    fn residue(&self, n: &Int) -> usize {
        n.modulo(&(self.period as i64).into()).to_i64().unwrap_or(0) as usize
    }

    /// The cell of an integer.
    pub fn of_integer(&self, n: &Int) -> usize {
        self.segment_of(&Bound::At(n.clone())) * self.period + self.residue(n)
    }

    /// A cell's members, unless it has none.
    pub fn cell(&self, cell: usize) -> Option<Progression> {
        let (segment, residue) = (cell / self.period, (cell % self.period) as i64);
        Progression::new(
            self.cuts[segment].clone(),
            self.cuts[segment + 1].shifted(-1),
            &(self.period as i64).into(),
            &residue.into(),
        )
    }

    /// Calls `visit` on each cell that holds a member of the set, perhaps more than once.
    pub fn meeting(&self, set: &IntSet, mut visit: impl FnMut(usize)) {
        set.points().iter().for_each(|n| visit(self.of_integer(n)));
        for span in set.spans() {
            for segment in self.segment_of(span.lo())..=self.segment_of(span.hi()) {
                let (lo, hi) = (
                    span.lo().max(&self.cuts[segment]).clone(),
                    span.hi().clone().min(self.cuts[segment + 1].shifted(-1)),
                );
                let Some(part) = Progression::new(lo, hi, span.step(), span.residue()) else { continue };
                let (first, step) =
                    (self.residue(part.lo().finite().unwrap_or(part.residue())), self.residue(part.step()));
                let members = part
                    .count()
                    .and_then(|count| count.to_i64())
                    .map_or(self.period, |count| count.min(self.period as i64) as usize);
                let residues = (0..members).map(|k| (first + k * step) % self.period);
                residues
                    .enumerate()
                    .take_while(|&(k, residue)| k == 0 || residue != first)
                    .for_each(|(_, residue)| visit(segment * self.period + residue));
            }
        }
    }
}
