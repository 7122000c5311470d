//! The calculation, the connection, the tables and the comparison.

use alphagamma_core::Request;
use alphagamma_core::galois::{Classical, Poset};
use alphagamma_core::report::Focus;
use alphagamma_core::views::{Choice, Effect, Form, calculation, comparison, connection, grid, tables};

use crate::generate::{Random, set};

/// Each line's relation and value, with `⊏` or `≡` for a `⊑` that is strict or not.
fn chain(source: &str, constructive: bool) -> String {
    let steps = calculation(&Request::new(source), constructive).unwrap().steps;
    let moves = steps.iter().filter(|step| matches!(&*step.relation, "" | "⊑"));
    let lines: Vec<String> = moves
        .map(|step| {
            format!(
                "{}{}",
                step.strict.map_or(&*step.relation, |strict| if strict { "⊏" } else { "≡" }),
                step.value
            )
        })
        .collect();
    lines.join(" ")
}

#[test]
fn the_strict_step_is_the_one_that_loses() {
    assert_eq!(chain("given x in +\nx - x", false), "0 ⊏⊤ ≡⊤ ≡⊤ ≡⊤");
    assert_eq!(chain("given x in +\nsuc(pred(x))", false), "+ ⊏⊤ ≡⊤ ≡⊤");
    assert_eq!(chain("given x in +\n(x - x) * 2", false), "0 ≡0 ≡0 ⊏⊤ ≡⊤");
    assert_eq!(chain("domain congruence\ngiven x in 100Z+50\n5 / x", false), "0 ≡0 ≡0 ≡0 ⊏⊤");
    assert_eq!(chain("given x in -\nx", false), "- ≡-");
}

#[test]
fn the_constructive_chain_has_sets_of_elements() {
    assert_eq!(chain("given x in +\nx - x", true), "↓{0} ⊏↓{-, 0, +} ≡↓{-, 0, +} ≡↓{-, 0, +} ⊏↓{⊤}");
    // {0, +} survives γᵐ ⋄ αᵐ, so here the loss is in the hypothesis and not in extensiveness.
    assert_eq!(chain("given x in +\nsuc(pred(x))", true), "↓{+} ≡↓{+} ⊏↓{-, 0, +} ⊏↓{⊤}");
    assert_eq!(chain("7", true), "↓{+} ≡↓{+}");
    assert_eq!(chain("given x in bot\n7", true), "∅ ⊏↓{⊥}");
    assert_eq!(
        chain("domain interval\n2 + 3", true),
        "↓{[5, 5]} ≡↓{[5, 5]} ≡↓{[5, 5]} ≡↓{[5, 5]} ≡↓{[5, 5]}"
    );
    assert_eq!(
        chain("domain interval\nrand(1, 9)", true),
        "↓η(V), where V ⊆ [1, 9] ≡↓η(V), where V ⊆ [1, 9] ⊏↓{[1, 9]}"
    );
}

#[test]
fn every_chain_rises_from_the_best_result_to_the_computed_one() {
    let mut random = Random::new(14);
    for (name, domain, _) in crate::laws::domains() {
        for _ in 0..25 {
            let (mut request, mut focus) =
                (Request::new(format!("domain {name}\n{}", random.example())), Focus::default());
            focus.index = random.below(3);
            request.focus = Some(focus);
            let row = alphagamma_core::analyze(&request).unwrap().picture.unwrap().row;
            let steps = calculation(&request, false).unwrap().steps;
            assert_eq!(steps.last().unwrap().value, row.result);
            for pair in
                steps.windows(2).filter(|pair| !pair.iter().any(|step| step.value.starts_with("between")))
            {
                let [a, b] = [&pair[0], &pair[1]].map(|step| domain.alpha(&set(&step.value)));
                assert!(
                    domain.leq(&a, &b) && domain.leq(&b, &a) != (pair[1].strict == Some(true)),
                    "{}: {pair:?}",
                    request.source
                );
            }
            let effects: Vec<Effect> =
                calculation(&request, true).unwrap().steps.iter().filter_map(|step| step.effect).collect();
            assert_eq!((effects.first(), effects.last()), (Some(&Effect::Enters), Some(&Effect::Leaves)));
        }
    }
}

#[test]
fn the_classical_round_trip_makes_a_box_and_the_others_a_union() {
    let mut choice = Choice::default();
    (choice.integers, choice.points, choice.element) =
        (vec![-2, 3, 99], vec![[1, -1], [-1, 1]], Some("+".into()));
    for (form, integers, points) in
        [(Form::Classical, 17, 49), (Form::Kleisli, 16, 18), (Form::Constructive, 16, 18)]
    {
        choice.form = form;
        let found = connection(&Request::new(""), &choice).unwrap();
        assert_eq!((found.values.covered.len(), found.environments.covered.len()), (integers, points));
        assert_eq!(found.element.covered, [1, 2, 3, 4, 5, 6, 7, 8]);
        assert!(found.values.holds && found.element.holds && found.environments.holds);
    }
    (choice.form, choice.element) = (Form::Classical, Some("5ℤ+3".into()));
    let found = connection(&Request::new("domain congruence"), &choice).unwrap();
    assert_eq!([found.values.covered, found.element.covered], [[-7, -2, 3, 8]; 2]);
}

#[test]
fn every_cell_of_a_finite_domain_is_witnessed_to_be_best() {
    for name in ["sign", "sign8", "parity", "sign8*parity"] {
        let request = Request::new(format!("domain {name}"));
        for (operator, _) in grid(&request, None, None).unwrap().operators {
            assert!(
                grid(&request, Some(&operator), None).unwrap().cells.concat().iter().all(|cell| cell.best),
                "{name} {operator}"
            );
        }
    }
    assert_eq!(tables(&Request::new("domain sign*parity")).unwrap().unary["pred"]["+ ∩ even"], "+ ∩ odd");
    assert!(
        tables(&Request::new("domain interval")).unwrap_err().errors[0].message.contains("infinitely many")
    );
}

#[test]
fn the_cells_that_the_expression_used_are_lit() {
    let cells = grid(&Request::new("given x in +\n(x - 1) - -2"), None, None).unwrap().cells.concat();
    let used: Vec<_> = cells.iter().filter(|cell| cell.used).map(|cell| &cell.operation).collect();
    assert_eq!(used, ["(+) - (+)", "(⊤) - (-)"]);
}

#[test]
fn the_comparison_shares_one_axis() {
    let found = comparison(&Request::new("given x in [1, 4]\n3 * x")).unwrap().contenders;
    let results: Vec<&str> = found.iter().map(|each| &*each.result).collect();
    assert_eq!(results, ["+", "+", "⊤", "⊤", "[3, 12]", "3ℤ", "+", "[3, 12]", "[3, 12] ∩ 3ℤ"]);
    assert!(found.iter().all(|each| each.line.dots == found[0].line.dots));
}
