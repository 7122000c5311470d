//! Foresees the checks of proofs/Sets.v and proofs/Certificate.v, so that no file is written that Coq would refuse.
//!
//! Nothing here is trusted: Coq repeats each check.

use crate::language::set::Bound::{NegInf, PosInf};
use crate::language::set::Progression;
use crate::language::syntax::Binary;
use crate::language::{Int, IntSet};
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// `spread` takes a piece of at most this width member by member.
const WIDTH: usize = 40;

/// About how many steps one file may take Coq.
const STEPS: i64 = 30_000_000;

/// Counts the classes and pieces that Coq would go through.
#[derive(Default)]
pub(super) struct Checks {
    steps: i64,
}

/// An interval, a modulus and a residue. Unlike a [`Progression`], its ends need not be members.
type Piece = (Interval, (Int, Int));

fn pieces(set: &IntSet) -> Vec<Piece> {
    set.pieces().map(|piece| (Interval::new(piece.lo().clone(), piece.hi().clone()), class(&piece))).collect()
}

fn parted(pieces: &[Piece]) -> Vec<Piece> {
    let parts = [(NegInf, (-17).into()), ((-16).into(), 16.into()), (17.into(), PosInf)]
        .map(|(lo, hi)| Interval::new(lo, hi));
    pieces
        .iter()
        .flat_map(|(ends, class)| parts.iter().map(|part| (Intervals.meet(ends, part), class.clone())))
        .collect()
}

/// A single integer has modulus 0.
pub(super) fn class(piece: &Progression) -> (Int, Int) {
    match piece.lo().finite().filter(|_| piece.lo() == piece.hi()) {
        Some(only) => (Int::ZERO, only.clone()),
        None => (piece.step().clone(), piece.residue().clone()),
    }
}

fn period(set: &IntSet) -> Int {
    set.pieces().fold(Int::ONE, |period, piece| period.lcm(&class(&piece).0.max(Int::ONE)))
}

fn spread(pieces: &[Piece]) -> Vec<Piece> {
    let parts = |piece @ (ends, (modulus, residue)): &Piece| match Intervals.gamma(ends).members(WIDTH) {
        Some(all) => {
            let fits = |n: &Int| modulus.is_zero() || (n - residue).modulo(modulus).is_zero();
            all.into_iter().filter(fits).map(|n| (Intervals.eta(&n), (Int::ZERO, n))).collect()
        }
        None => vec![piece.clone()],
    };
    pieces.iter().flat_map(parts).collect()
}

/// The modulus and residue of `image`.
fn image(op: Binary, (m, r): (Int, Int), (n, s): (Int, Int)) -> (Int, Int) {
    let exactly = |a: &Int| a.quotient(&s).filter(|q| n.is_zero() && q * &s == *a);
    match op {
        Binary::Add => (m.gcd(&n), &r + &s),
        Binary::Sub => (m.gcd(&n), &r - &s),
        Binary::Mul => ((&m * &n).gcd(&(&m * &s).gcd(&(&n * &r))), &r * &s),
        Binary::Div => exactly(&m).zip(exactly(&r)).unwrap_or((Int::ONE, Int::ZERO)),
        Binary::Rem => (m.gcd(&n.gcd(&s)), r),
    }
}

impl Checks {
    pub fn is_too_long(&self) -> bool {
        self.steps > STEPS
    }

    fn spend(&mut self, modulus: &Int, period: &Int, target: &IntSet) -> bool {
        let classes = period.quotient(&modulus.gcd(period)).and_then(|count| count.to_i64());
        let steps = classes.filter(|count| *count <= 20_000).map_or(STEPS, |count| count + 10);
        self.steps = self.steps.saturating_add(steps * (1 + target.pieces().count() as i64));
        !self.is_too_long()
    }

    /// `included`, which is exact.
    pub fn included(&mut self, a: &IntSet, b: &IntSet) -> bool {
        let period = period(b);
        spread(&pieces(a)).iter().all(|(_, (modulus, _))| self.spend(modulus, &period, b)) && a.is_subset(b)
    }

    /// `check_bound` for an arithmetic operator. It may say no where the entry is sound.
    pub fn apply(&mut self, op: Binary, a: &IntSet, b: &IntSet, result: &IntSet) -> bool {
        let (a, b) = (pieces(a), pieces(b));
        self.image(op, &a, &b, result) || self.image(op, &parted(&a), &parted(&b), result)
    }

    fn image(&mut self, op: Binary, a: &[Piece], b: &[Piece], result: &IntSet) -> bool {
        let (rights, period) = (spread(b), period(result));
        spread(a).iter().flat_map(|p| rights.iter().map(move |q| (p, q))).all(|(p, q)| {
            let (modulus, residue) = image(op, p.1.clone(), q.1.clone());
            let values = Intervals.gamma(&Intervals.binary(op, &p.0, &q.0));
            self.spend(&modulus, &period, result)
                && values
                    .intersection(&IntSet::class(
                        if modulus.is_zero() { &period } else { &modulus },
                        &residue,
                    ))
                    .is_subset(result)
        })
    }
}
