//! Constant propagation: one known integer, or ⊤.

use super::Domain;
use super::flat::Flat::{self, Bot, Is, Top};
use super::flat::flat_lattice;
use crate::language::syntax::{Binary, Unary};
use crate::language::{Int, IntSet, limits};
use crate::theory::galois::{Classical, Constructive};
use crate::theory::semantics;

/// The domain whose elements are single integers. Every operator is the best possible.
#[derive(Clone, Copy, Debug)]
pub struct Constants;

flat_lattice!(Constants, Flat<Int>, Bot, Top);

fn capped(n: Int) -> Flat<Int> {
    if n.bits() > limits::INT_BITS { Top } else { Is(n) }
}

impl Classical for Constants {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Flat<Int> {
        match values.members(1) {
            Some(members) => members.into_iter().next().map_or(Bot, Is),
            None => Top,
        }
    }

    fn gamma(&self, a: &Flat<Int>) -> IntSet {
        match a {
            Bot => IntSet::empty(),
            Is(n) => IntSet::of([n.clone()]),
            Top => IntSet::all(),
        }
    }
}

impl Constructive for Constants {
    type Point = Int;

    fn eta(&self, n: &Int) -> Flat<Int> {
        Is(n.clone())
    }
}

impl Domain for Constants {
    fn unary(&self, op: Unary, a: &Flat<Int>) -> Flat<Int> {
        if let Is(n) = a { capped(semantics::unary(op, n)) } else { a.clone() }
    }

    fn binary(&self, op: Binary, a: &Flat<Int>, b: &Flat<Int>) -> Flat<Int> {
        match (op, a, b) {
            (_, Bot, _) | (_, _, Bot) => Bot,
            (_, Is(a), Is(b)) => semantics::binary(op, a, b).map_or(Bot, capped),
            (Binary::Div | Binary::Rem, _, Is(b)) if b.is_zero() => Bot,
            (Binary::Mul | Binary::Div | Binary::Rem, Is(n), _) | (Binary::Mul, _, Is(n)) if n.is_zero() => {
                Is(Int::ZERO)
            }
            (Binary::Rem, _, Is(b)) if b.abs() == Int::ONE => Is(Int::ZERO),
            _ => Top,
        }
    }

    fn show(&self, a: &Flat<Int>) -> String {
        match a {
            Bot => "⊥".into(),
            Is(n) => n.to_string(),
            Top => "⊤".into(),
        }
    }

    fn is_eta_exact(&self) -> bool {
        true
    }

    fn nearby(&self, a: &Flat<Int>) -> Vec<Flat<Int>> {
        let centre = if let Is(n) = a { n.clone() } else { Int::ZERO };
        [-1, 0, 1].map(|offset| Is(&centre + &offset.into())).to_vec()
    }

    fn bits(&self, a: &Flat<Int>) -> usize {
        if let Is(n) = a { n.bits() } else { 0 }
    }
}
