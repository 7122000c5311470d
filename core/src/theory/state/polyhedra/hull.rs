//! The convex hull of two polyhedra.

use std::rc::Rc;

use super::polyhedron::Polyhedron;
use crate::language::syntax::Var;
use crate::theory::state::effort::{Effort, Fits};

/// Variables that neither of two polyhedra relates to any other.
pub(super) type Block = Vec<Var>;

/// The smallest blocks, of those in which the polyhedra differ.
pub(super) fn differing_blocks(a: &Polyhedron, b: &Polyhedron, effort: &Effort) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for x in a.variables().chain(b.variables()) {
        let is_shared =
            a.group_of(x).zip(b.group_of(x)).is_some_and(|(ours, theirs)| Rc::ptr_eq(ours, theirs));
        if is_shared || blocks.iter().any(|block| block.contains(&x)) {
            continue;
        }
        let mut block = Vec::new();
        let mut pending = vec![x];
        while let Some(y) = pending.pop() {
            if !block.contains(&y) {
                block.push(y);
                pending
                    .extend([a, b].iter().filter_map(|p| p.group_of(y)).flat_map(|group| &group.variables));
            }
        }
        blocks.push(block);
    }
    blocks.retain(|block| !(a.is_within(b, block, effort) && b.is_within(a, block, effort)));
    blocks
}

/// The least closed polyhedron around both, which has the generators of both.
pub(super) fn hull(a: &Polyhedron, b: &Polyhedron, effort: &Effort) -> Polyhedron {
    // A variable that is free in one of them is free in the hull.
    let free_in = |p: &Polyhedron, other: &Polyhedron| -> Vec<Var> {
        other.variables().filter(|&x| p.group_of(x).is_none()).collect()
    };
    let (a, b) = (&a.forget(&free_in(b, a), effort), &b.forget(&free_in(a, b), effort));
    // A block in which they are the same stays as it is. The others can't be taken one at a time: the hull of
    // `x = y = 0` and `x = y = 1` relates the two.
    with_hull_in(a.clone(), [a, b], &differing_blocks(a, b, effort), effort)
}

/// Past a limit, it loses the relations between two halves of the blocks. In a single block it loses all.
fn with_hull_in(
    mut result: Polyhedron,
    [a, b]: [&Polyhedron; 2],
    blocks: &[Block],
    effort: &Effort,
) -> Polyhedron {
    let variables = blocks.concat();
    if b.is_within(a, &variables, effort) {
        return result;
    }
    if a.is_within(b, &variables, effort) {
        result.take_from(b, &variables);
        return result;
    }
    let exact = || -> Fits<_> {
        a.merged(&variables, effort)?.stretched(&b.merged(&variables, effort)?.generators, effort)
    };
    if let Ok(group) = exact() {
        result.replace(group, effort);
        return result;
    }
    effort.note_weakening();
    if blocks.len() == 1 {
        result.clear(&variables);
        return result.with_box_around(&[a, b], &variables, effort);
    }
    let (first, second) = blocks.split_at(blocks.len() / 2);
    with_hull_in(with_hull_in(result, [a, b], first, effort), [a, b], second, effort)
}
