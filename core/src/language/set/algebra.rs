//! Inclusion and difference, decided exactly over all of ℤ.

use super::{Bound, IntSet, Progression};
use crate::language::Int;
use crate::language::sort::Sort;

/// How many members near 0 are tried first, since a small counterexample is the easiest to read.
/// Three are enough for 0, 1 and −1.
const SMALL_MEMBERS: usize = 3;

/// The largest `k` for which 2ᵏ fits an `i64`.
const LARGEST_SHIFT: usize = 62;

impl IntSet {
    /// A member that `other` lacks, or `None` if this is a subset of `other`.
    pub fn member_outside(&self, other: &IntSet) -> Option<Int> {
        let small = self.nearest(&Int::ZERO, SMALL_MEMBERS);
        if let Some(n) = small.iter().chain(&self.points).find(|n| !other.contains(n)) {
            return Some(n.clone());
        }
        self.spans.iter().find_map(|span| outside_in_span(span, other))
    }

    /// `self ⊆ other`.
    pub fn is_subset(&self, other: &IntSet) -> bool {
        self.member_outside(other).is_none()
    }

    /// `{±n + offset | n ∈ self}`.
    pub(crate) fn moved(&self, negated: bool, offset: i64) -> IntSet {
        let image = |piece: Progression| {
            let (lo, hi, member) = if negated {
                (-piece.hi(), -piece.lo(), -piece.residue())
            } else {
                (piece.lo().clone(), piece.hi().clone(), piece.residue().clone())
            };
            let member = &member + &Int::from(offset);
            Progression::new(lo.shifted(offset), hi.shifted(offset), piece.step(), &member)
        };
        IntSet::from_pieces(self.pieces().filter_map(image))
    }

    /// `self \ other`.
    /// It takes a piece for each residue of `other`'s moduli, so those must be small.
    pub(crate) fn difference(&self, other: &IntSet) -> IntSet {
        other.pieces().fold(self.clone(), |rest, piece| rest.intersection(&complement(&piece)))
    }
}

/// `ℤ \ piece`: what lies below it, what lies above it, and the other residue classes in between.
fn complement(piece: &Progression) -> IntSet {
    let below = Progression::interval(Bound::NegInf, piece.lo().shifted(-1));
    let above = Progression::interval(piece.hi().shifted(1), Bound::PosInf);
    let between = (1..piece.step().to_i64().unwrap_or(0)).filter_map(|offset| {
        let member = piece.residue() + &Int::from(offset);
        Progression::new(piece.lo().clone(), piece.hi().clone(), piece.step(), &member)
    });
    IntSet::from_pieces(below.into_iter().chain(above).chain(between))
}

/// A member of `span` that `other` lacks.
///
/// ℤ is cut wherever a piece of `other` starts or stops. Between two cuts, `other` is periodic.
fn outside_in_span(span: &Progression, other: &IntSet) -> Option<Int> {
    // With a cut at 0, every stretch has a finite end to start from.
    let mut cuts = vec![Bound::NegInf, Bound::from(0), Bound::PosInf];
    for piece in other.pieces() {
        cuts.push(piece.lo().clone());
        cuts.push(piece.hi().shifted(1));
    }
    cuts.into_set().windows(2).find_map(|neighbours| {
        let between = Progression::interval(neighbours[0].clone(), neighbours[1].shifted(-1))?;
        outside_in_stretch(&span.intersection(&between)?, other)
    })
}

/// A member of `stretch` that `other` lacks.
/// The stretch lies between two cuts, so one period decides.
fn outside_in_stretch(stretch: &Progression, other: &IntSet) -> Option<Int> {
    let step = stretch.step();
    let covering: Vec<&Progression> =
        other.spans.iter().filter(|piece| piece.intersection(stretch).is_some()).collect();
    let period = covering.iter().fold(step.clone(), |lcm, piece| lcm.lcm(piece.step()));
    let members_in_period = period.quotient(step).and_then(|n| n.to_i64()).unwrap_or(i64::MAX);
    // If k progressions cover 2ᵏ members in a row, they cover all (Crittenden and Vanden Eynden,
    // 1970).
    let members_to_try = members_in_period.min(1 << covering.len().min(LARGEST_SHIFT));

    let nearest_to_zero = stretch.round_up(&Int::ZERO);
    let outward = if nearest_to_zero.sign().is_lt() { -step } else { step.clone() };
    let members = (0..members_to_try).map(|k| &nearest_to_zero + &(&outward * &Int::from(k)));
    members.take_while(|n| stretch.contains(n)).find(|n| !other.contains(n))
}
