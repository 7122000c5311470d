//! There and back from a set of environments `R`, over two variables.
//!
//! The classical form comes back as one box around `R`, or in a relational domain as one of its elements.
//! The others come back as a box around each point, since a single point has no relation to keep.

use super::window::{grid, int, kleisli, show_downward};
use super::{Choice, Form, Lesson, pair};
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Given;
use crate::report::linear::worded;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{ByGamma, Classical, Constructive, Environments, Pow};
use crate::theory::interpreter::start_of;
use crate::theory::state::{AnyStates, State};

/// `relational` is ⊤ over two variables, if the domain relates them.
pub(super) fn round_trip(
    domain: &AnyDomain,
    relational: Option<&State>,
    choice: &Choice,
) -> Lesson<[i32; 2]> {
    let picked: Vec<Vec<Int>> =
        grid().filter(|point| choice.points.contains(point)).map(environment).collect();
    let environments = Environments::of(&ByGamma(domain.clone()));
    let show = |rho: &Vec<AnyElem>| format!("⟨{}, {}⟩", domain.show(&rho[0]), domain.show(&rho[1]));

    let givens = vec![Given::Tuples(vec![0, 1], picked.clone().into_set())];
    let rho = Environments::of(domain).alpha(&givens);
    let state = relational.map(|top| start_of(&AnyStates(top.clone()), &givens));
    let constraints = state.map(|state| state.constraints(&[0, 1])).unwrap_or_default();
    let obeys_constraints = |point: &Vec<Int>| {
        let values = [(0, point[0].clone()), (1, point[1].clone())];
        constraints.iter().all(|constraint| constraint.holds_of(&values))
    };
    let mut alpha = show(&rho);
    if !constraints.is_empty() {
        alpha += &format!(" with {}", worded(&constraints, &|x| ["x", "y"][x]).join(", "));
    }

    let monadic = kleisli(&environments, picked.clone(), None, show);
    let images = monadic.to_classical().alpha(&Pow::new(|_| true));
    let union = monadic.to_classical().gamma(&images);
    let comes_back = |point: &Vec<Int>| match choice.form {
        Form::Classical => environments.in_gamma(point, &rho) && obeys_constraints(point),
        Form::Kleisli | Form::Constructive => union.contains(point),
    };
    let covered: Vec<[i32; 2]> = grid().filter(|&point| comes_back(&environment(point))).collect();
    let holds = picked.iter().all(comes_back);
    let back = format!("R and {} more in view", covered.len().saturating_sub(picked.len()));

    match choice.form {
        Form::Classical => Lesson {
            lines: vec![pair("α(R)", alpha), pair("γ(α(R))", back)],
            law: pair("extensive", "R ⊆ γ(α(R))"),
            holds,
            covered,
        },
        Form::Kleisli => Lesson {
            lines: vec![
                pair("α^{m}∗(R)", show_downward(&monadic.abstracted, &images)),
                pair("γ^{m}∗(α^{m}∗(R))", back),
            ],
            law: pair("extensive", "return(ρ) ⊑ γ^{m}∗(α^{m}(ρ)) for each ρ ∈ R"),
            holds,
            covered,
        },
        Form::Constructive => Lesson {
            lines: vec![
                pair("{η(ρ) | ρ ∈ R}", monadic.abstracted.show(&images)),
                pair("⋃ γ^{c}(η(ρ))", back),
            ],
            law: pair("sound", "ρ ∈ γ^{c}(η(ρ)) for each ρ ∈ R"),
            holds,
            covered,
        },
    }
}

fn environment(point: [i32; 2]) -> Vec<Int> {
    point.map(int).to_vec()
}
