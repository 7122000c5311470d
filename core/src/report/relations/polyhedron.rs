//! Any invariant as a polyhedron over the rationals. Boxes, zones, octagons and affine spaces are all such.

use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::theory::state::{Constraint, Description, Invariant, Representation, Vertex};

/// All that an invariant, which is not ⊥, says of some variables by linear constraints.
pub(crate) fn linear_constraints(invariant: &dyn Invariant, variables: &[Var]) -> Vec<Constraint> {
    let variables = variables.to_vec().into_set();
    let mut bounds: Vec<Constraint> =
        variables.iter().flat_map(|&x| Constraint::bounds(x, &invariant.gamma(x))).collect();
    let Some(Representation::Groups(groups)) = invariant.representation(&variables) else {
        return [bounds, invariant.constraints(&variables)].concat();
    };
    // `x ≤ 3` may be just `2x ≤ 7`, rounded, and would cut off a vertex that the domain has.
    bounds.retain(|bound| !groups.iter().any(|group| rounds_to(group, bound)));
    groups.iter().flat_map(Description::constraints).chain(bounds).collect()
}

/// Whether a polyhedron stays short of the first integer past a bound on one variable.
fn rounds_to(group: &Description, bound: &Constraint) -> bool {
    let term = &bound.terms[0];
    let Some(column) = group.variables.iter().position(|&x| x == term.variable) else { return false };
    let next = &bound.bound + &Int::ONE;
    let is_short = |v: &Vertex| &term.coefficient * &v.numerators[column] < &next * &v.denominator;
    group.vertices.iter().all(is_short) && group.implies(&Constraint { bound: next.clone(), ..bound.clone() })
}

/// The projection of an invariant on some variables, unless it is empty or past a limit.
pub(crate) fn polyhedron(invariant: &dyn Invariant, variables: &[Var]) -> Option<Description> {
    if invariant.is_bottom() {
        return None;
    }
    Description::of(&variables.to_vec().into_set(), &linear_constraints(invariant, variables))
}

/// Such as `(7/2, 1)`.
pub(crate) fn vertex_name(numerators: &[Int], denominator: &Int) -> String {
    let in_lowest_terms = |numerator: &Int| {
        let factor = numerator.gcd(denominator);
        let [above, below] = [numerator, denominator].map(|n| n.floor_quotient(&factor));
        if below == Int::ONE { above.to_string() } else { format!("{above}/{below}") }
    };
    format!("({})", numerators.iter().map(in_lowest_terms).collect::<Vec<String>>().join(", "))
}

/// Such as `(1, -2)`.
pub(crate) fn direction_name(coordinates: &[Int]) -> String {
    vertex_name(coordinates, &Int::ONE)
}
