//! There and back from a set of environments `R`, over two variables.
//!
//! The classical form comes back as one box around `R`.
//! The others come back as a box around each point.

use super::window::{grid, int, kleisli, show_downward};
use super::{Choice, Form, Lesson, pair};
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Given;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{ByGamma, Classical, Constructive, Environments, Pow};

pub(super) fn round_trip(domain: &AnyDomain, choice: &Choice) -> Lesson<[i32; 2]> {
    let picked: Vec<Vec<Int>> =
        grid().filter(|point| choice.points.contains(point)).map(environment).collect();
    let environments = Environments::of(&ByGamma(domain.clone()));
    let show = |rho: &Vec<AnyElem>| format!("⟨{}, {}⟩", domain.show(&rho[0]), domain.show(&rho[1]));

    let rho = Environments::of(domain).alpha(&vec![Given::Tuples(vec![0, 1], picked.clone().into_set())]);
    let monadic = kleisli(&environments, picked.clone(), None, show);
    let images = monadic.to_classical().alpha(&Pow::new(|_| true));
    let union = monadic.to_classical().gamma(&images);
    let comes_back = |point: &Vec<Int>| match choice.form {
        Form::Classical => environments.in_gamma(point, &rho),
        Form::Kleisli | Form::Constructive => union.contains(point),
    };
    let covered: Vec<[i32; 2]> = grid().filter(|&point| comes_back(&environment(point))).collect();
    let holds = picked.iter().all(comes_back);
    let back = format!("R and {} more in view", covered.len().saturating_sub(picked.len()));

    match choice.form {
        Form::Classical => Lesson {
            lines: vec![pair("α(R)", show(&rho)), pair("γ(α(R))", back)],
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
