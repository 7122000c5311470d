//! `ρ♯ = α(R)` in a relational domain.
//!
//! `R` is a product of `given` lines, so only the variables of one line can be related.

use super::tracked::{Tracked, may_relate};
use crate::language::syntax::{Given, Var};
use crate::language::{Int, IntSet, limits};
use crate::theory::state::{Constraint, State};

/// What `ρ♯` keeps of a `given` line of tuples, beyond the value of each variable.
pub(crate) struct Relation {
    pub variables: Vec<Var>,
    /// There is at least one.
    pub constraints: Vec<Constraint>,
}

pub(super) struct Inputs {
    /// `ρ♯`, for the tracked variables.
    pub state: State,
    pub relations: Vec<Relation>,
    /// Whether some line had too many tuples to join, so that its variables were taken one by one.
    pub has_unjoined_tuples: bool,
}

impl Inputs {
    /// `top` is ⊤ of the domain of states. No given may be empty.
    pub fn of(top: &State, givens: &[Given], tracked: &Tracked) -> Inputs {
        let mut inputs = Inputs { state: top.clone(), relations: Vec::new(), has_unjoined_tuples: false };
        let mut steps = limits::RELATIONAL_STEPS;
        for given in givens {
            if let Given::Tuples(variables, tuples) = given
                && may_relate(given)
                && let Some(places) = tracked.places_of(variables)
            {
                if let Some(joined) = joined(top, &places, tuples, &mut steps) {
                    inputs.relations.extend(relation(&joined, &places, tracked));
                    inputs.state = inputs.state.meet(&joined);
                    continue;
                }
                inputs.has_unjoined_tuples = true;
            }
            for (x, values) in given.projections() {
                if let Some(place) = tracked.places_of(&[x]) {
                    inputs.state = inputs.state.choose(place[0], &values);
                }
            }
        }
        inputs
    }
}

/// `⊔ η(tuple)`, or `None` if that takes more than the `steps`.
fn joined(top: &State, places: &[Var], tuples: &[Vec<Int>], steps: &mut usize) -> Option<State> {
    let mut joined = top.bottom();
    for tuple in tuples {
        let mut point = top.clone();
        for (&place, value) in places.iter().zip(tuple) {
            *steps = steps.checked_sub(point.cost())?;
            point = point.choose(place, &IntSet::of([value.clone()]));
        }
        *steps = steps.checked_sub(joined.cost() + top.take_extra_steps())?;
        joined = joined.join(&point);
    }
    Some(joined)
}

/// What a state says of some places together, in the text's own variables.
fn relation(state: &State, places: &[Var], tracked: &Tracked) -> Option<Relation> {
    let mut constraints = state.constraints(places);
    for term in constraints.iter_mut().flat_map(|constraint| &mut constraint.terms) {
        term.variable = tracked.variables[term.variable];
    }
    let variables = places.iter().map(|&place| tracked.variables[place]).collect();
    (!constraints.is_empty()).then_some(Relation { variables, constraints })
}
