//! Assignments and comparisons on a polyhedron. Each gives `None` for ⊥.

use super::group::Group;
use super::polyhedron::{Polyhedron, signed_terms};
use crate::language::Int;
use crate::language::syntax::{Comparison, Var};
use crate::theory::state::Constraint;
use crate::theory::state::effort::{Effort, TooLarge};
use crate::theory::state::linear::Linear;

/// One round of tightening can give new fractions, and the exact integer hull can have very many faces.
const TIGHTENINGS: usize = 2;

/// The part in which each form can be at most zero.
pub(super) fn at_most_zero(p: Polyhedron, forms: &[Linear], effort: &Effort) -> Option<Polyhedron> {
    if forms.iter().any(Linear::has_no_value) {
        return None;
    }
    let constraints: Vec<Constraint> =
        forms.iter().filter_map(Linear::at_most_zero).map(|c| c.tightened()).collect();
    let variables: Vec<Var> = constraints.iter().flat_map(Constraint::variables).collect();
    tightened(p.constrained(&constraints, effort)?, &variables, effort)
}

/// Cuts off parts that have no integer point, in the groups of these variables.
fn tightened(mut p: Polyhedron, variables: &[Var], effort: &Effort) -> Option<Polyhedron> {
    for _ in 0..TIGHTENINGS {
        let has_fraction = |group: &&Group| group.vertices().any(|vertex| vertex[0] != Int::ONE);
        let groups = p.groups_of(variables.iter().copied()).into_iter().filter(has_fraction);
        let cuts: Vec<Vec<Constraint>> = groups.map(|group| cuts(group, effort)).collect();
        if cuts.is_empty() {
            break;
        }
        p = cuts.iter().try_fold(p, |p, cuts| p.constrained(cuts, effort))?;
    }
    Some(p)
}

/// Each constraint and each variable's bounds, rounded inward.
fn cuts(group: &Group, effort: &Effort) -> Vec<Constraint> {
    let bounds = signed_terms(&group.variables).filter_map(|term| {
        let terms = vec![term];
        Some(Constraint { bound: group.maximum(&terms, effort)?.floor(), terms })
    });
    group.inequalities().iter().map(Constraint::tightened).chain(bounds).collect()
}

/// `x := form`. `spare` is a variable that has no group, and is left with none.
pub(super) fn assign(
    mut p: Polyhedron,
    x: Var,
    form: &Linear,
    spare: Var,
    effort: &Effort,
) -> Option<Polyhedron> {
    if form.terms.iter().all(|term| term.variable != x) {
        let difference = Linear::variable(x).minus(form);
        return at_most_zero(p.forget(&[x], effort), &difference.compared(Comparison::Eq), effort);
    }
    let Some(offset) = form.offset() else {
        // The choice from the interval goes into the spare variable, and then the form is exact.
        let p = assign(p, spare, &Linear::interval(form.rest.clone()), spare, effort)?;
        let exact = Linear::sum(form.terms.clone()).plus(&Linear::variable(spare));
        return Some(assign(p, x, &exact, spare, effort)?.forget(&[spare], effort));
    };
    let variables: Vec<Var> = form.terms.iter().map(|term| term.variable).collect();
    match p.merged(&variables, effort).and_then(|group| group.image(x, offset, &form.terms, effort)) {
        Ok(image) => p.replace(image, effort),
        Err(TooLarge) => {
            effort.note_weakening();
            let range = Linear::interval(p.range(form, effort));
            return assign(p, x, &range, spare, effort);
        }
    }
    Some(p)
}
