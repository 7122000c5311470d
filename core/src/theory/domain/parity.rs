//! Even and odd.

use super::Domain;
use super::flat::Flat::{self, Bot, Is, Top};
use super::flat::flat_lattice;
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// The domain whose elements say whether an integer is odd. Every operator is the best possible.
#[derive(Clone, Copy, Debug)]
pub struct Parities;

const EVEN: Flat<bool> = Is(false);
const ODD: Flat<bool> = Is(true);

flat_lattice!(Parities, Flat<bool>, Bot, Top);

impl Classical for Parities {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Flat<bool> {
        self.join_all([EVEN, ODD].into_iter().filter(|parity| values.meets(&self.gamma(parity))))
    }

    fn gamma(&self, a: &Flat<bool>) -> IntSet {
        match a {
            Bot => IntSet::empty(),
            Is(odd) => IntSet::class(&2.into(), &i64::from(*odd).into()),
            Top => IntSet::all(),
        }
    }
}

impl Constructive for Parities {
    type Point = Int;

    fn eta(&self, n: &Int) -> Flat<bool> {
        Is(!n.modulo(&2.into()).is_zero())
    }
}

impl Domain for Parities {
    fn unary(&self, op: Unary, a: &Flat<bool>) -> Flat<bool> {
        match (op, *a) {
            (Unary::Suc | Unary::Pred, Is(odd)) => Is(!odd),
            _ => *a,
        }
    }

    fn binary(&self, op: Binary, a: &Flat<bool>, b: &Flat<bool>) -> Flat<bool> {
        match (op, *a, *b) {
            (_, Bot, _) | (_, _, Bot) => Bot,
            (Binary::Add | Binary::Sub, Is(a), Is(b)) => Is(a != b),
            (Binary::Mul, EVEN, _) | (Binary::Mul, _, EVEN) => EVEN,
            (Binary::Mul, ODD, ODD) => ODD,
            // a % b is a minus a multiple of b.
            (Binary::Rem, a, EVEN) => a,
            _ => Top,
        }
    }

    fn show(&self, a: &Flat<bool>) -> String {
        match *a {
            Bot => "⊥",
            EVEN => "even",
            ODD => "odd",
            Top => "⊤",
        }
        .into()
    }

    fn elements(&self) -> Option<Vec<Flat<bool>>> {
        Some(vec![Bot, EVEN, ODD, Top])
    }
}
