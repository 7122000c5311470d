//! There and back from a set of integers `V`. Nothing is lost, but something may be added.

use super::window::{in_view, kleisli, show_downward};
use super::{Form, Lesson, pair};
use crate::language::{Int, IntSet};
use crate::report::roster;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{ByGamma, Carrier, Classical, Constructive, Kleisli, Poset, Pow, laws};

pub(super) fn round_trip(domain: &AnyDomain, form: Form, picked: &[Int]) -> Lesson<i32> {
    let values = IntSet::of(picked.to_vec());
    let monadic = || kleisli(&ByGamma(domain.clone()), picked.to_vec(), None, |a| domain.show(a));
    let mut lesson = match form {
        Form::Classical => classical(domain, &values),
        Form::Kleisli => in_the_monad(domain, &monadic()),
        Form::Constructive => constructive(domain, &monadic()),
    };
    lesson.lines.insert(0, pair("V", values.to_string()));
    lesson
}

fn classical(domain: &AnyDomain, values: &IntSet) -> Lesson<i32> {
    let there = domain.alpha(values);
    let back = domain.gamma(&there);
    let just_values = Carrier::new([values.clone()], IntSet::to_string, IntSet::is_subset);
    Lesson {
        lines: vec![pair("α(V)", domain.show(&there)), pair("γ(α(V))", roster(&back))],
        law: pair("extensive", "V ⊆ γ(α(V))"),
        holds: laws::extensive(domain, &just_values).is_ok(),
        covered: in_view(&back),
    }
}

fn in_the_monad(domain: &AnyDomain, monadic: &Kleisli<Int, AnyElem>) -> Lesson<i32> {
    let there = monadic.to_classical().alpha(&Pow::new(|_| true));
    let back = gamma_of_images(domain, monadic);
    Lesson {
        lines: vec![
            pair("α^{m}∗(V)", show_downward(&monadic.abstracted, &there)),
            pair("γ^{m}∗(α^{m}∗(V))", back.to_string()),
        ],
        law: pair("extensive", "return(v) ⊑ γ^{m}∗(α^{m}(v)) for each v ∈ V"),
        holds: laws::kleisli(monadic).is_ok(),
        covered: in_view(&back),
    }
}

/// A line for each image under η, such as `η(1) = η(2) = +`.
fn constructive(domain: &AnyDomain, monadic: &Kleisli<Int, AnyElem>) -> Lesson<i32> {
    let line = |(name, a): (&str, &AnyElem)| {
        let sources = monadic.concrete.iter().filter(|n| domain.same(&domain.eta(n), a));
        let etas: Vec<String> = sources.map(|n| format!("η({n})")).collect();
        (etas.join(" = "), format!("{name}, which stands for {}", roster(&domain.gamma(a))))
    };
    Lesson {
        lines: monadic.abstracted.named().map(line).collect(),
        law: pair("sound", "v ∈ γ^{c}(η(v)) for each v ∈ V"),
        holds: laws::sound(&ByGamma(domain.clone()), &monadic.concrete).is_ok(),
        covered: in_view(&gamma_of_images(domain, monadic)),
    }
}

/// `⋃ γ(η(v))` over `v ∈ V`, in all of ℤ.
fn gamma_of_images(domain: &AnyDomain, monadic: &Kleisli<Int, AnyElem>) -> IntSet {
    monadic.abstracted.iter().fold(IntSet::empty(), |union, a| union.union(&domain.gamma(a)))
}
