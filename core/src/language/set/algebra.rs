//! Inclusion and difference, decided exactly over all of ℤ.

use super::{Bound, IntSet, Progression};
use crate::language::Int;
use crate::language::sort::Sort;

impl IntSet {
    /// A member that `other` lacks, or `None` if this is a subset of `other`.
    pub fn member_outside(&self, other: &IntSet) -> Option<Int> {
        let near = self.nearest(&Int::ZERO, 3);
        let listed = near.iter().chain(&self.points).find(|n| !other.contains(n)).cloned();
        listed.or_else(|| self.spans.iter().find_map(|span| escape(span, other)))
    }

    /// `self ⊆ other`.
    pub fn is_subset(&self, other: &IntSet) -> bool {
        self.member_outside(other).is_none()
    }

    /// `{±n + offset | n ∈ self}`.
    pub(crate) fn moved(&self, negated: bool, offset: i64) -> IntSet {
        let image = |piece: Progression| {
            let (lo, hi, member) = match negated {
                true => (-piece.hi(), -piece.lo(), -piece.residue()),
                false => (piece.lo().clone(), piece.hi().clone(), piece.residue().clone()),
            };
            Progression::new(
                lo.shifted(offset),
                hi.shifted(offset),
                piece.step(),
                &(&member + &offset.into()),
            )
        };
        IntSet::from_pieces(self.pieces().filter_map(image))
    }

    /// `self \ other`. It takes a piece for each residue of `other`'s moduli, so those must be small.
    pub(crate) fn difference(&self, other: &IntSet) -> IntSet {
        other.pieces().fold(self.clone(), |rest, piece| {
            let (lo, hi) = (piece.lo(), piece.hi());
            let sides = [(Bound::NegInf, lo.shifted(-1)), (hi.shifted(1), Bound::PosInf)];
            let sides =
                sides.into_iter().filter_map(|(lo, hi)| Progression::new(lo, hi, &Int::ONE, &Int::ZERO));
            let between = (1..piece.step().to_i64().unwrap_or(0)).filter_map(|k| {
                Progression::new(lo.clone(), hi.clone(), piece.step(), &(piece.residue() + &k.into()))
            });
            rest.intersection(&IntSet::from_pieces(sides.chain(between)))
        })
    }
}

/// Between two neighbouring ends of its pieces, `other` is periodic. So one period of each stretch decides.
fn escape(span: &Progression, other: &IntSet) -> Option<Int> {
    let ends = other.spans.iter().flat_map(|piece| [piece.lo().clone(), piece.hi().shifted(1)]);
    let points = other.points.iter().flat_map(|n| [Bound::At(n.clone()), Bound::At(n + &Int::ONE)]);
    let cuts =
        ends.chain(points).chain([Bound::NegInf, 0.into(), Bound::PosInf]).collect::<Vec<Bound>>().into_set();
    cuts.windows(2).find_map(|cut| {
        let stretch =
            span.intersection(&Progression::new(cut[0].clone(), cut[1].shifted(-1), &Int::ONE, &Int::ZERO)?)?;
        let covering: Vec<&Progression> =
            other.spans.iter().filter(|piece| piece.intersection(&stretch).is_some()).collect();
        let period = covering.iter().fold(stretch.step().clone(), |lcm, piece| lcm.lcm(piece.step()));
        // If k progressions cover 2ᵏ members in a row, they cover all (Crittenden and Vanden Eynden, 1970).
        let enough = period
            .quotient(stretch.step())
            .and_then(|n| n.to_i64())
            .unwrap_or(i64::MAX)
            .min(1 << covering.len().min(62));
        let step = if cut[0] < 0.into() { -stretch.step() } else { stretch.step().clone() };
        let members = (0..enough).map(|k| &stretch.round_up(&Int::ZERO) + &(&step * &k.into()));
        members.take_while(|n| stretch.contains(n)).find(|n| !other.contains(n))
    })
}
