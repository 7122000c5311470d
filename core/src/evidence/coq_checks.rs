//! Foresees the checks that a generated proof runs,
//! so that no file is written that Coq would refuse.
//!
//! This mirrors Sets.v and Tables.v of proofs/Certificates/ on purpose, under the same names,
//! and the two change together. Nothing here is trusted: Coq repeats each check.

use crate::language::set::Bound::{NegInf, PosInf};
use crate::language::set::Progression;
use crate::language::syntax::{Binary, Comparison};
use crate::language::{Int, IntSet};
use crate::theory::domain::backward::passing;
use crate::theory::domain::{Domain, Interval, Intervals};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// `spread` takes a piece of at most this width member by member, as in Sets.v.
const SPREAD_WIDTH: usize = 40;

/// `parted` cuts out the integers within this distance of zero, as in Sets.v.
const NEAR_ZERO: i64 = 16;

/// About how many steps one file may take Coq. More would admit larger domains, with a longer wait.
const COQ_STEPS: i64 = 30_000_000;

/// The most classes that one piece may be split into. Coq builds a list of them all.
const MOST_CLASSES: i64 = 20_000;

/// What the split itself is charged, counted in classes, so that many small checks add up too.
const SPLIT_COST: i64 = 10;

/// `modulus·ℤ + residue`. A single integer has modulus 0.
#[derive(Clone)]
pub struct Class {
    pub modulus: Int,
    pub residue: Int,
}

impl Class {
    pub fn of(progression: &Progression) -> Class {
        match progression.lo().finite() {
            Some(only) if progression.lo() == progression.hi() => Class::single(only.clone()),
            _ => Class { modulus: progression.step().clone(), residue: progression.residue().clone() },
        }
    }

    fn single(n: Int) -> Class {
        Class { modulus: Int::ZERO, residue: n }
    }
}

/// The integers of an interval that are in a class.
/// Unlike a [`Progression`]'s, its ends need not be members.
#[derive(Clone)]
struct Piece {
    ends: Interval,
    class: Class,
}

fn pieces(set: &IntSet) -> Vec<Piece> {
    let piece = |progression: Progression| Piece {
        ends: Interval::new(progression.lo().clone(), progression.hi().clone()),
        class: Class::of(&progression),
    };
    set.pieces().map(piece).collect()
}

/// A modulus that those of all the set's pieces divide.
fn period(set: &IntSet) -> Int {
    set.pieces().fold(Int::ONE, |period, piece| period.lcm(&Class::of(&piece).modulus.max(Int::ONE)))
}

/// A short piece is taken member by member.
fn spread(pieces: &[Piece]) -> Vec<Piece> {
    let mut spread = Vec::new();
    for piece in pieces {
        let Class { modulus, residue } = &piece.class;
        let fits = |n: &Int| modulus.is_zero() || (n - residue).modulo(modulus).is_zero();
        let single = |n: Int| Piece { ends: Intervals.eta(&n), class: Class::single(n) };
        match Intervals.gamma(&piece.ends).members(SPREAD_WIDTH) {
            Some(members) => spread.extend(members.into_iter().filter(fits).map(single)),
            None => spread.push(piece.clone()),
        }
    }
    spread
}

/// Division is irregular near zero, so a long piece can have that part cut out and spread.
fn parted(pieces: &[Piece]) -> Vec<Piece> {
    let parts = [
        Interval::new(NegInf, (-NEAR_ZERO - 1).into()),
        Interval::new((-NEAR_ZERO).into(), NEAR_ZERO.into()),
        Interval::new((NEAR_ZERO + 1).into(), PosInf),
    ];
    let mut parted = Vec::new();
    for piece in pieces {
        for part in &parts {
            parted.push(Piece { ends: Intervals.meet(&piece.ends, part), class: piece.class.clone() });
        }
    }
    parted
}

/// A piece that holds `x op y` for every `x` in `p` and `y` in `q`.
fn image(op: Binary, p: &Piece, q: &Piece) -> Piece {
    let Class { modulus: m, residue: r } = &p.class;
    let Class { modulus: n, residue: s } = &q.class;
    let over_s = |a: &Int| a.quotient(s).filter(|quotient| quotient * s == *a);
    let (modulus, residue) = match op {
        Binary::Add => (m.gcd(n), r + s),
        Binary::Sub => (m.gcd(n), r - s),
        Binary::Mul => ((m * n).gcd(&(m * s).gcd(&(n * r))), r * s),
        // Only a single divisor that divides every dividend keeps a class.
        Binary::Div => match (over_s(m), over_s(r)) {
            (Some(modulus), Some(residue)) if n.is_zero() => (modulus, residue),
            _ => (Int::ONE, Int::ZERO),
        },
        Binary::Rem => (m.gcd(&n.gcd(s)), r.clone()),
    };
    Piece { ends: Intervals.binary(op, &p.ends, &q.ends), class: Class { modulus, residue } }
}

/// The checks of one file. They count the steps that Coq would take,
/// and all fail once those are too many.
#[derive(Default)]
pub struct CoqChecks {
    steps: i64,
}

impl CoqChecks {
    pub fn is_over_budget(&self) -> bool {
        self.steps > COQ_STEPS
    }

    /// `included`, which is exact.
    pub fn included(&mut self, a: &IntSet, b: &IntSet) -> bool {
        let period = period(b);
        for piece in spread(&pieces(a)) {
            self.charge(&piece, b, &period);
            if self.is_over_budget() {
                return false;
            }
        }
        a.is_subset(b)
    }

    /// `check_bound` for an arithmetic operator. It may say no where the entry is sound.
    pub fn check_bound(&mut self, op: Binary, a: &IntSet, b: &IntSet, result: &IntSet) -> bool {
        let a = pieces(a);
        let b = pieces(b);
        self.check_image(op, &a, &b, result) || self.check_image(op, &parted(&a), &parted(&b), result)
    }

    /// `check_bound` for a comparison, which is exact.
    pub fn check_keep(&mut self, op: Comparison, a: &IntSet, b: &IntSet, kept: &IntSet) -> bool {
        let period = period(kept).lcm(&period(b));
        for piece in pieces(a) {
            for _ in b.pieces() {
                self.charge(&piece, kept, &period);
            }
        }
        !self.is_over_budget() && passing(op, a, b).is_subset(kept)
    }

    fn check_image(&mut self, op: Binary, a: &[Piece], b: &[Piece], result: &IntSet) -> bool {
        let period = period(result);
        let rights = spread(b);
        spread(a).iter().all(|p| rights.iter().all(|q| self.part_in(&image(op, p, q), result, &period)))
    }

    /// Whether the piece lies within `target`, which has this period.
    fn part_in(&mut self, piece: &Piece, target: &IntSet, period: &Int) -> bool {
        self.charge(piece, target, period);
        if self.is_over_budget() {
            return false;
        }
        // Coq takes a single integer as its class modulo the period.
        let Class { modulus, residue } = &piece.class;
        let class = IntSet::class(if modulus.is_zero() { period } else { modulus }, residue);
        Intervals.gamma(&piece.ends).intersection(&class).is_subset(target)
    }

    /// `common_in` splits the piece into classes modulo the period,
    /// and goes through `target` for each.
    fn charge(&mut self, piece: &Piece, target: &IntSet, period: &Int) {
        let classes = period.quotient(&piece.class.modulus.gcd(period)).and_then(|count| count.to_i64());
        let passes = match classes {
            Some(count) if count <= MOST_CLASSES => count + SPLIT_COST,
            _ => COQ_STEPS,
        };
        let steps_in_a_pass = 1 + target.pieces().count() as i64;
        self.steps = self.steps.saturating_add(passes * steps_in_a_pass);
    }
}
