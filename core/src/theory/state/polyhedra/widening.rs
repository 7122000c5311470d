//! The standard widening, from Halbwachs's thesis.
//!
//! Cousot and Halbwachs first kept just those constraints of the old polyhedron that the new one obeys. That
//! depends on how the old one is written: `x = 0, y = 0` is also `x = 0, x = y`, and only the second survives
//! `x++; y++`. The standard widening keeps what any way of writing it would have kept.

use super::group::{Group, has_terms};
use super::hull::differing_blocks;
use super::polyhedron::{Polyhedron, signed_terms};
use crate::language::Int;
use crate::language::syntax::Var;
use crate::theory::state::Constraint;
use crate::theory::state::effort::{Effort, TooLarge};
use crate::theory::state::vector::{self, Vector, dot};

/// `old ∇ new`, for `old ⊆ new`.
pub(super) fn widened(old: &Polyhedron, new: &Polyhedron, thresholds: &[Int], effort: &Effort) -> Polyhedron {
    let mut result = new.clone();
    for block in differing_blocks(old, new, effort) {
        let constraints_of = |p: &Polyhedron| -> Vec<Constraint> {
            p.groups_of(block.iter().copied()).into_iter().flat_map(Group::inequalities).collect()
        };
        let kept = match old.merged(&block, effort) {
            Ok(old) => replacements(&old, constraints_of(new), effort),
            Err(TooLarge) => {
                effort.note_weakening();
                constraints_of(old).into_iter().filter(|constraint| new.implies(constraint, effort)).collect()
            }
        };
        result.clear(&block);
        result = result.constrained(&kept, effort).unwrap_or_default();
        result = result.with_each(stops(new, &block, thresholds, effort).into_iter(), effort);
    }
    result
}

/// The constraints that could take the place of one of the old ones, and leave the old polyhedron as it is.
/// That is so if the same old generators saturate both.
fn replacements(old: &Group, mut constraints: Vec<Constraint>, effort: &Effort) -> Vec<Constraint> {
    let face = |row: &Vector| -> Vec<bool> {
        effort.spend(old.generators.one_way.len() * row.len());
        old.generators.one_way.iter().map(|generator| dot(row, generator).is_zero()).collect()
    };
    let old_faces: Vec<Vec<bool>> = old.constraints.rows().filter(|row| has_terms(row)).map(face).collect();
    constraints.retain(|new| old_faces.contains(&face(&vector::of_constraint(new, &old.variables))));
    constraints
}

/// Bounds each variable from each side by the first threshold that the new polyhedron stays within.
fn stops(new: &Polyhedron, variables: &[Var], thresholds: &[Int], effort: &Effort) -> Vec<Constraint> {
    let mut stops = Vec::new();
    for terms in signed_terms(variables).filter(|_| !thresholds.is_empty()).map(|term| vec![term]) {
        if let Some(most) = new.maximum(&terms, effort)
            && let Some(bound) = thresholds.iter().find(|threshold| most.is_at_most(threshold))
        {
            stops.push(Constraint { terms, bound: bound.clone() });
        }
    }
    stops
}
