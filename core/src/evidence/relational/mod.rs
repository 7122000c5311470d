//! The evidence about an expression whose `ρ♯` relates variables.
//!
//! `γ(ρ♯)` is then no box, and a run from the box around it is no witness. So `members` lists the tuples that
//! each relation allows, and `slices` searches among those alone.

mod members;
mod slices;

use super::best::Bounds;
use crate::language::syntax::{Example, Expr, Given, NodeId};
use crate::theory::domain::AnyDomain;
use crate::theory::relational::Evaluation;
use slices::Listed;

/// What an [`Analysis`](super::analysis::Analysis) needs of a relational domain.
pub(crate) struct Relational {
    pub evaluation: Evaluation,
    /// `R`.
    pub(super) given: Box<dyn Region>,
    /// `γ(ρ♯)`.
    pub(super) allowed: Box<dyn Region>,
}

/// A set of environments that need not be a box. It is a trait so that the page can download its code late.
pub(super) trait Region {
    /// A product of givens that lies inside the region.
    fn listed(&self) -> &[Given];

    /// Whether that product gives the subexpression's variables all the values that the region does.
    fn is_all_listed(&self, expr: &Expr, id: NodeId) -> bool;

    /// As [`Bounds::narrow`], for bounds on `α(eval[e](region))`. Each new witness lies in the region.
    fn narrow(&self, bounds: &mut Bounds, domain: &AnyDomain, expr: &Expr, id: NodeId, steps: &mut usize);
}

impl Relational {
    pub fn new(example: &Example, values: &AnyDomain, evaluation: Evaluation) -> Relational {
        let given = Box::new(Listed::given(example));
        let allowed = Box::new(Listed::allowed(example, values, &evaluation));
        Relational { evaluation, given, allowed }
    }
}
