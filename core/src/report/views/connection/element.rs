//! There and back from an element `a`. It comes back no larger.

use super::window::{in_view, int, kleisli, show_downward};
use super::{Form, Lesson, pair};
use crate::report::roster;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{ByGamma, Carrier, Classical, Poset, laws};

pub(super) fn round_trip(domain: &AnyDomain, form: Form, a: &AnyElem) -> Lesson<i32> {
    let gamma = domain.gamma(a);
    let covered = in_view(&gamma);
    let order = domain.clone();
    let just_a = Carrier::new([a.clone()], |a| domain.show(a), move |a, b| order.leq(a, b));
    // γ(a) may be infinite, so the two forms that go member by member take only those in view.
    let members = covered.iter().map(|&n| int(n)).collect();
    let by_gamma = ByGamma(domain.clone());
    let monadic = kleisli(&by_gamma, members, Some(a.clone()), |a| domain.show(a));
    let images = monadic.concrete.extend(&monadic.alpha, &(monadic.gamma)(a));
    let from_view = |shown: String| format!("{shown}, from the members in view");

    let start = pair("a", domain.show(a));
    match form {
        Form::Classical => Lesson {
            lines: vec![
                start,
                pair("γ(a)", roster(&gamma)),
                pair("α(γ(a))", domain.show(&domain.alpha(&gamma))),
            ],
            law: pair("reductive", "α(γ(a)) ⊑ a"),
            holds: laws::reductive(domain, &just_a).is_ok(),
            covered,
        },
        Form::Kleisli => Lesson {
            lines: vec![
                start,
                pair("γ^{m}(a)", roster(&gamma)),
                pair("α^{m}∗(γ^{m}(a))", from_view(show_downward(&monadic.abstracted, &images))),
            ],
            law: pair("reductive", "α^{m}∗(γ^{m}(a)) ⊑ return(a)"),
            holds: monadic.abstracted.subset(&images, &just_a.unit(a)),
            covered,
        },
        Form::Constructive => Lesson {
            lines: vec![
                start,
                pair("γ^{c}(a)", roster(&gamma)),
                pair("{η(v) | v ∈ γ^{c}(a)}", from_view(monadic.abstracted.show(&images))),
            ],
            law: pair("complete", "η(v) ⊑ a for each v ∈ γ^{c}(a)"),
            holds: laws::complete(&by_gamma, &monadic.concrete, &just_a).is_ok(),
            covered,
        },
    }
}
