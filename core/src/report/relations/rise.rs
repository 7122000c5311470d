//! A step at which a loop's head rises, in a relational domain: `old ⊑ old ⊔ arrived ⊑ result`.

use super::linear_constraints;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::report::program::{Frame, ProgramAnalysis};
use crate::report::registry::{AFFINE, POLYHEDRA};
use crate::theory::fixpoint::StepKind;
use crate::theory::state::{Constraint, Description, Invariant, State};

pub(crate) struct Rise {
    pub old: State,
    /// The old value, joined with what arrives.
    pub hull: State,
    /// "hull" where the join is the convex or the affine hull, and otherwise "join".
    pub hull_name: &'static str,
    /// What `∇` made of that. A step with `⊔` has none.
    pub widened: Option<State>,
}

impl ProgramAnalysis {
    pub(crate) fn relational_domain(&self) -> Option<&str> {
        self.request().registry().relational_factor(&self.domain_name)
    }

    /// `old` is what the frame's node held before it. A value that the reader is to work out is kept back.
    pub(crate) fn rise(&self, frame: &Frame, old: &dyn Invariant) -> Option<Rise> {
        let domain = self.relational_domain().filter(|_| !self.is_blank(frame) && !old.is_bottom())?;
        let (hull, widened) = match frame.kind {
            StepKind::Join => (frame.state.shared(), None),
            StepKind::Widen => (old.join(&frame.arrived.as_ref()?.shared()), Some(frame.state.shared())),
            _ => return None,
        };
        let is_hull = [AFFINE, POLYHEDRA].contains(&domain) && self.has_relations && !hull.has_weakened();
        Some(Rise { old: old.shared(), hull, hull_name: if is_hull { "hull" } else { "join" }, widened })
    }

    /// One constraint, such as `x ≤ y`.
    pub(crate) fn constraint_text(&self, constraint: &Constraint) -> String {
        self.worded(vec![constraint.clone()]).concat()
    }
}

impl Rise {
    pub fn goes_past_hull(&self) -> bool {
        self.widened.as_ref().is_some_and(|widened| !widened.is_below(&self.hull))
    }

    /// Of the fewest constraints that give the hull on these variables, those that the widened value doesn't
    /// imply. It is `None` if a polyhedron on the way is past a limit.
    pub fn dropped(&self, variables: &[Var]) -> Option<Vec<Constraint>> {
        let Some(widened) = &self.widened else { return Some(Vec::new()) };
        let both = [&self.hull, widened].map(|state| linear_constraints(&**state, variables));
        let mut dropped = Vec::new();
        for group in related_groups(&both.concat()) {
            let [before, after] = both.each_ref().map(|all| -> Vec<Constraint> {
                all.iter().filter(|each| group.contains(&each.terms[0].variable)).cloned().collect()
            });
            if before != after {
                let (before, after) = (Description::of(&group, &before)?, Description::of(&group, &after)?);
                dropped.extend(before.constraints().filter(|constraint| !after.implies(constraint)));
            }
        }
        Some(dropped)
    }
}

/// The variables that constraints tie together. Taken as one, `n` unrelated ranges would have `2ⁿ` vertices.
fn related_groups(constraints: &[Constraint]) -> Vec<Vec<Var>> {
    let mut groups: Vec<Vec<Var>> = Vec::new();
    for constraint in constraints {
        let variables = constraint.variables();
        let touched = groups.extract_if(.., |group| group.iter().any(|x| variables.contains(x)));
        let merged: Vec<Var> = touched.flatten().chain(variables.iter().copied()).collect();
        groups.push(merged.into_set());
    }
    groups.into_set()
}
