//! Looks for a run of an operator whose operands and value lie in three given sets.

use super::calculate::Run;
use crate::language::sort::Sort;
use crate::language::syntax::Binary;
use crate::language::{Int, IntSet};
use crate::theory::semantics;

/// The members at the ends of each piece and nearest to zero, and some further out.
fn members(set: &IntSet) -> Vec<Int> {
    let mut members = Vec::new();
    for piece in set.pieces().take(12) {
        let starts =
            [piece.lo().finite().cloned(), piece.hi().finite().cloned(), Some(piece.round_up(&Int::ZERO))];
        for start in starts.into_iter().flatten() {
            let near = (-6..=6).chain([-97, 60]).map(|k| &start + &(piece.step() * &k.into()));
            members.extend(near.filter(|n| piece.contains(n)));
        }
    }
    members = members.into_set();
    members.order_by_key(Int::abs);
    members
}

/// Pairs of operands that are likely to give `v`, with `n` as one of the two.
fn guesses(op: Binary, n: &Int, v: &Int) -> Vec<[Int; 2]> {
    let (left, right) = (|x: Int| [x, n.clone()], |y: Int| [n.clone(), y]);
    let over = |a: &Int, b: &Int| a.quotient(b).unwrap_or_default();
    let steps = (-6..=6).map(Int::from);
    match op {
        Binary::Add => vec![left(v - n), right(v - n)],
        Binary::Sub => vec![left(v + n), right(n - v)],
        Binary::Mul => vec![left(over(v, n)), right(over(v, n))],
        Binary::Div => steps.map(|k| left(&(v * n) + &k)).chain([right(over(n, v))]).collect(),
        Binary::Rem => steps.map(|k| left(v + &(n * &k))).chain([right(n - v), right(v - n)]).collect(),
    }
}

pub(super) fn solve(op: Binary, sets: [&IntSet; 3]) -> Option<Run> {
    let [xs, ys, values] = sets.map(members);
    let pairs = xs.iter().flat_map(|x| ys.iter().map(move |y| [x.clone(), y.clone()]));
    let guessed =
        values.iter().take(16).flat_map(|v| xs.iter().chain(&ys).flat_map(move |n| guesses(op, n, v)));
    pairs.chain(guessed).find_map(|[x, y]| {
        let value = semantics::binary(op, &x, &y).filter(|value| sets[2].contains(value))?;
        (sets[0].contains(&x) && sets[1].contains(&y)).then(|| (vec![x, y], value))
    })
}
