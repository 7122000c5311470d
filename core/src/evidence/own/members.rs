//! Picks the integers that are tried as operands. Any choice is sound, since runs only show that an
//! entry is the best. More of them show that for more entries, and take longer.

use super::Family;
use crate::language::set::Progression;
use crate::language::sort::Sort;
use crate::language::{Int, IntSet};

/// How many steps from a cell's middle its representatives lie. The far ones give quotients that
/// are large, or zero.
const CELL_OFFSETS: [i64; 11] = [0, 1, -1, 2, -2, 3, -4, 7, -11, 60, -97];

/// With more cells than this, listing all those takes long, and only the first few are used.
const MANY_CELLS: usize = 500;
const FEW_OFFSETS: usize = 3;

/// About how many representatives all classes have together. Every pair of them is run.
const REPRESENTATIVES: usize = 160;
const LEAST_PER_CLASS: usize = 4;
const MOST_PER_CLASS: usize = 12;

/// How many of a set's pieces give operands to `solve`, which runs every pair of those too.
const PIECES: usize = 12;

/// How many steps from a piece's middle, and from each of its ends, those operands lie.
const PIECE_OFFSETS: [i64; 15] = [-97, -6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 60];

/// A few members of each class, the smallest first: those at the ends of its cells, those near zero,
/// and some further out.
pub(super) fn representatives(family: &Family) -> Vec<Int> {
    let cells = &family.cells;
    let offsets = if cells.count() > MANY_CELLS { &CELL_OFFSETS[..FEW_OFFSETS] } else { &CELL_OFFSETS };
    let mut classes: Vec<Vec<Int>> = vec![Vec::new(); family.elements.len()];
    for at in 0..cells.count() {
        if let Some(cell) = cells.cell(at) {
            add_members(&cell, offsets, &[0], &mut classes[family.class_of_cell(at)]);
        }
    }

    let per_class = (REPRESENTATIVES / classes.len()).clamp(LEAST_PER_CLASS, MOST_PER_CLASS);
    let mut picked = Vec::new();
    for members in classes {
        // About half are the smallest. The others are spread evenly over the rest, from the largest.
        let members = smallest_first(members);
        let (near, far) = members.split_at(members.len().min(per_class / 2 + 1));
        picked.extend_from_slice(near);
        picked.extend(far.iter().rev().step_by(1 + 2 * far.len() / per_class).cloned());
    }
    picked.order_by_key(Int::abs);
    picked
}

/// Members around the ends of each piece and around zero, the smallest first.
pub(super) fn of_set(set: &IntSet) -> Vec<Int> {
    let mut members = Vec::new();
    for piece in set.pieces().take(PIECES) {
        add_members(&piece, &PIECE_OFFSETS, &PIECE_OFFSETS, &mut members);
    }
    smallest_first(members)
}

/// Adds the members of a piece that lie so many steps from its middle, where it passes zero or comes
/// nearest to it, and so many from each finite end.
fn add_members(piece: &Progression, from_middle: &[i64], from_ends: &[i64], members: &mut Vec<Int>) {
    let mut add_around = |centre: &Int, offsets: &[i64]| {
        for &offset in offsets {
            let n = centre + &(piece.step() * &offset.into());
            if piece.contains(&n) {
                members.push(n);
            }
        }
    };
    add_around(&piece.round_up(&Int::ZERO), from_middle);
    for end in [piece.lo(), piece.hi()] {
        if let Some(end) = end.finite() {
            add_around(end, from_ends);
        }
    }
}

/// In order of magnitude, and without repeats.
fn smallest_first(members: Vec<Int>) -> Vec<Int> {
    let mut members = members.into_set();
    members.order_by_key(Int::abs);
    members
}
