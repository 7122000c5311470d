//! Signs with the three elements that the paper's domain lacks: ≤0, ≥0 and ≠0.

use std::cmp::Ordering;

use super::{Domain, Sign, Signs};
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// A set of the three signs, with one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SignSet(u8);

const N: u8 = 1;
const Z: u8 = 2;
const P: u8 = 4;
const ANY: u8 = N | Z | P;

/// The signs, in the order of their bits and of the tables' rows.
const SIGNS: [Sign; 3] = [Sign::Neg, Sign::Zero, Sign::Pos];

impl SignSet {
    /// Its signs, as indices into [`SIGNS`].
    fn signs(self) -> impl Iterator<Item = usize> {
        (0..3).filter(move |sign| self.0 & (1 << sign) != 0)
    }
}

/// The domain whose elements are [`SignSet`]s. Every operator is the best possible.
#[derive(Clone, Copy, Debug)]
pub struct SignSets;

impl Poset for SignSets {
    type Elem = SignSet;

    fn leq(&self, a: &SignSet, b: &SignSet) -> bool {
        a.0 & !b.0 == 0
    }
}

impl Lattice for SignSets {
    fn bottom(&self) -> SignSet {
        SignSet(0)
    }

    fn top(&self) -> SignSet {
        SignSet(ANY)
    }

    fn join(&self, a: &SignSet, b: &SignSet) -> SignSet {
        SignSet(a.0 | b.0)
    }

    fn meet(&self, a: &SignSet, b: &SignSet) -> SignSet {
        SignSet(a.0 & b.0)
    }
}

impl Classical for SignSets {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> SignSet {
        self.join_all([N, Z, P].map(SignSet).into_iter().filter(|sign| values.meets(&self.gamma(sign))))
    }

    fn gamma(&self, a: &SignSet) -> IntSet {
        const NOT_POSITIVE: u8 = N | Z;
        const NOT_NEGATIVE: u8 = Z | P;
        // Adjacent signs make one interval, and not a union of two.
        match a.0 {
            NOT_POSITIVE => IntSet::interval(Bound::NegInf, 0.into()),
            NOT_NEGATIVE => IntSet::interval(0.into(), Bound::PosInf),
            ANY => IntSet::all(),
            _ => a.signs().fold(IntSet::empty(), |set, i| set.union(&Signs.gamma(&SIGNS[i]))),
        }
    }
}

impl Constructive for SignSets {
    type Point = Int;

    fn eta(&self, n: &Int) -> SignSet {
        match n.sign() {
            Ordering::Less => SignSet(N),
            Ordering::Equal => SignSet(Z),
            Ordering::Greater => SignSet(P),
        }
    }
}

impl Domain for SignSets {
    #[rustfmt::skip]
    fn unary(&self, op: Unary, a: &SignSet) -> SignSet {
        let table = match op {
            //              −      0  +
            Unary::Neg  => [P,     Z, N    ],
            Unary::Plus => [N,     Z, P    ],
            Unary::Suc  => [N | Z, P, P    ],
            Unary::Pred => [N,     N, Z | P],
        };
        self.join_all(a.signs().map(|a| SignSet(table[a])))
    }

    #[rustfmt::skip]
    fn binary(&self, op: Binary, a: &SignSet, b: &SignSet) -> SignSet {
        // Rows are the left operand and columns the right, both in the order − 0 +.
        let table = match op {
            Binary::Add => [[N,     N, ANY  ], [N, Z, P], [ANY,   P, P    ]],
            Binary::Sub => [[ANY,   N, N    ], [P, Z, N], [P,     P, ANY  ]],
            Binary::Mul => [[P,     Z, N    ], [Z, Z, Z], [N,     Z, P    ]],
            Binary::Div => [[Z | P, 0, N | Z], [Z, 0, Z], [N | Z, 0, Z | P]],
            Binary::Rem => [[N | Z, 0, N | Z], [Z, 0, Z], [Z | P, 0, Z | P]],
        };
        self.join_all(a.signs().flat_map(|a| b.signs().map(move |b| SignSet(table[a][b]))))
    }

    fn show(&self, a: &SignSet) -> String {
        let has = |sign: u8| a.0 & sign != 0;
        match [has(N), has(Z), has(P)] {
            [false, false, false] => "⊥",
            [true, false, false] => "-",
            [false, true, false] => "0",
            [false, false, true] => "+",
            [true, true, false] => "≤0",
            [true, false, true] => "≠0",
            [false, true, true] => "≥0",
            [true, true, true] => "⊤",
        }
        .into()
    }

    fn elements(&self) -> Option<Vec<SignSet>> {
        Some([0, N, Z, P, N | Z, N | P, Z | P, ANY].map(SignSet).to_vec())
    }
}
