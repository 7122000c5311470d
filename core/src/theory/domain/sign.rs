//! The paper's sign domain (section 2).

use std::cmp::Ordering;

use super::Domain;
use super::flat::flat_lattice;
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice};

/// `val♯ = {−, 0, +, ⊤, ⊥}`, with `⊥ ⊑ − ∥ 0 ∥ + ⊑ ⊤`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// No value.
    Bot,
    /// Negative.
    Neg,
    /// Zero.
    Zero,
    /// Positive.
    Pos,
    /// Any integer.
    Top,
}
use Sign::{Bot, Neg, Pos, Top, Zero};

/// The domain whose elements are [`Sign`]s. Every operator is the best possible.
#[derive(Clone, Copy, Debug)]
pub struct Signs;

flat_lattice!(Signs, Sign, Bot, Top);

impl Classical for Signs {
    type Concrete = IntSet;

    /// `αᵛ(V) = (− if ∃v ∈ V: v < 0) ⊔ (0 if 0 ∈ V) ⊔ (+ if ∃v ∈ V: v > 0)`
    fn alpha(&self, values: &IntSet) -> Sign {
        self.join_all([Neg, Zero, Pos].into_iter().filter(|sign| values.meets(&self.gamma(sign))))
    }

    fn gamma(&self, a: &Sign) -> IntSet {
        match a {
            Bot => IntSet::empty(),
            Neg => IntSet::interval(Bound::NegInf, Bound::from(-1)),
            Zero => IntSet::of([Int::ZERO]),
            Pos => IntSet::interval(Bound::from(1), Bound::PosInf),
            Top => IntSet::all(),
        }
    }
}

impl Constructive for Signs {
    type Point = Int;

    fn eta(&self, n: &Int) -> Sign {
        match n.sign() {
            Ordering::Less => Neg,
            Ordering::Equal => Zero,
            Ordering::Greater => Pos,
        }
    }
}

impl Domain for Signs {
    #[rustfmt::skip]
    fn unary(&self, op: Unary, a: &Sign) -> Sign {
        let table = match op {
            //              ⊥    −    0     +    ⊤
            Unary::Neg  => [Bot, Pos, Zero, Neg, Top],
            Unary::Plus => [Bot, Neg, Zero, Pos, Top],
            Unary::Suc  => [Bot, Top, Pos,  Pos, Top],
            Unary::Pred => [Bot, Neg, Neg,  Top, Top],
        };
        table[*a as usize]
    }

    #[rustfmt::skip]
    fn binary(&self, op: Binary, a: &Sign, b: &Sign) -> Sign {
        // Rows are the left operand and columns the right, both in the order − 0 + ⊤.
        let table = match op {
            Binary::Add => [[Neg,  Neg,  Top,  Top ],
                            [Neg,  Zero, Pos,  Top ],
                            [Top,  Pos,  Pos,  Top ],
                            [Top,  Top,  Top,  Top ]],

            Binary::Sub => [[Top,  Neg,  Neg,  Top ],
                            [Pos,  Zero, Neg,  Top ],
                            [Pos,  Pos,  Top,  Top ],
                            [Top,  Top,  Top,  Top ]],

            Binary::Mul => [[Pos,  Zero, Neg,  Top ],
                            [Zero, Zero, Zero, Zero],
                            [Neg,  Zero, Pos,  Top ],
                            [Top,  Zero, Top,  Top ]],

            // 1 / 2 = 0 and 2 % 2 = 0, so a quotient or remainder of positives is 0 or +, which
            // only ⊤ covers.
            Binary::Div |
            Binary::Rem => [[Top,  Bot,  Top,  Top ],
                            [Zero, Bot,  Zero, Zero],
                            [Top,  Bot,  Top,  Top ],
                            [Top,  Bot,  Top,  Top ]],
        };
        if *a == Bot || *b == Bot { Bot } else { table[*a as usize - 1][*b as usize - 1] }
    }

    fn show(&self, a: &Sign) -> String {
        match a {
            Bot => "⊥",
            Neg => "-",
            Zero => "0",
            Pos => "+",
            Top => "⊤",
        }
        .into()
    }

    fn elements(&self) -> Option<Vec<Sign>> {
        Some(vec![Bot, Neg, Zero, Pos, Top])
    }
}
