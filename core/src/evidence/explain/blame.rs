//! The loss behind a strict step of a chain.

use super::Partial;
use super::action::What;
use super::loss::Loss;
use super::origin::{Origin, origin};
use super::piece::{Calculator, Piece, Rule};
use crate::language::syntax::PointId;

/// The loss by which `state` slips in at the `step`-th `⊑` of a piece's chain, counted from 0. With it comes
/// the point of that loss, if it has one.
///
/// Some steps can lose in only one way. For the others, the state is followed back.
pub(crate) fn blame(
    calculator: &Calculator,
    piece: &Piece,
    step: usize,
    state: &Partial,
) -> Option<(Loss, Option<PointId>)> {
    let follow = |piece: &Piece, state: &Partial| origin(calculator, piece, state, false).0;
    let is_assignment = piece.atom().is_some_and(|atom| matches!(atom.what, What::Assign(..)));
    let found = match (&piece.rule, step) {
        (Rule::Atom, 0) if is_assignment && !calculator.is_relational => return Some((Loss::Relation, None)),
        (Rule::After(_) | Rule::Repeat(_), 0) => return Some((Loss::Abstraction, None)),
        (Rule::After(parts), 1) => match follow(&parts[1], state) {
            Origin::Start(between) => follow(&parts[0], &between),
            _ => return None,
        },
        (Rule::Round(body), 2) => {
            return Some((Loss::LoopJoin([piece.before.clone(), body.after.clone()]), None));
        }
        _ => follow(piece, state),
    };
    match found {
        Origin::Slipped(slip) => Some((slip.loss, Some(slip.point))),
        _ => None,
    }
}
