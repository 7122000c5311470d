//! Looks for a run of an operator whose operands and value lie in three given sets.

use std::ops::RangeInclusive;

use super::members;
use super::witnesses::Run;
use crate::language::syntax::Binary;
use crate::language::{Int, IntSet};
use crate::theory::semantics;

/// How many of the wanted values are solved for, the smallest first. Each is tried with every operand.
const VALUES: usize = 16;

/// Many dividends give the same quotient or remainder: `x = q·y + r`. For a wanted `q` these are
/// tried as `r`, and for a wanted `r` as `q`.
const FREE_PARTS: RangeInclusive<i64> = -6..=6;

/// First tries pairs of operands, and then solves for one operand from the other and a value.
pub(super) fn solve(op: Binary, [lefts, rights, values]: [&IntSet; 3]) -> Option<Run> {
    let run = |[x, y]: [Int; 2]| {
        let value = semantics::binary(op, &x, &y)?;
        let fits = values.contains(&value) && lefts.contains(&x) && rights.contains(&y);
        fits.then(|| (vec![x, y], value))
    };
    let xs = members::of_set(lefts);
    let ys = members::of_set(rights);
    for x in &xs {
        if let Some(found) = ys.iter().find_map(|y| run([x.clone(), y.clone()])) {
            return Some(found);
        }
    }
    for v in members::of_set(values).iter().take(VALUES) {
        for n in xs.iter().chain(&ys) {
            if let Some(found) = guesses(op, n, v).into_iter().find_map(run) {
                return Some(found);
            }
        }
    }
    None
}

/// Pairs of operands that are likely to give `v`, with `n` as one of the two.
fn guesses(op: Binary, n: &Int, v: &Int) -> Vec<[Int; 2]> {
    let left = |x: Int| [x, n.clone()];
    let right = |y: Int| [n.clone(), y];
    let quotient = |a: &Int, b: &Int| a.quotient(b).unwrap_or_default();
    let free = FREE_PARTS.map(Int::from);
    match op {
        Binary::Add => vec![left(v - n), right(v - n)],
        Binary::Sub => vec![left(v + n), right(n - v)],
        Binary::Mul => vec![left(quotient(v, n)), right(quotient(v, n))],
        Binary::Div => free.map(|r| left(&(v * n) + &r)).chain([right(quotient(n, v))]).collect(),
        Binary::Rem => free.map(|q| left(v + &(n * &q))).chain([right(n - v), right(v - n)]).collect(),
    }
}
