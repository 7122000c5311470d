//! A domain from another crate gets every report and view. This one has infinite height, an η that is not
//! exact, and names that are no sets.

use alphagamma_core::domain::{AnyDomain, Parities};
use alphagamma_core::export::{Format, export};
use alphagamma_core::program::{self, ProgramAnalysis, Selection, Verdict};
use alphagamma_core::report::{Focus, Precision};
use alphagamma_core::views::{self, Step};
use alphagamma_core::{Request, analyze};

#[path = "../../examples/own_domain.rs"]
mod own_domain;

fn request(text: &str) -> Request {
    own_domain::request(&format!("domain digits\n{text}"))
}

fn inequalities(text: &str) -> Vec<Step> {
    let mut steps = views::calculation(&request(text), true).unwrap().steps;
    steps.retain(|step| step.relation == "⊑");
    steps
}

#[test]
fn the_example_runs_and_its_domain_is_lawful() {
    own_domain::main();
}

#[test]
fn an_expression_gets_a_full_report() {
    let mut request = request("given x in [0, 5]\nx + 1");
    request.focus = Some(Focus::default());
    let report = analyze(&request).unwrap();
    assert_eq!([&report.result, &report.gamma, &report.alpha], ["2-digit", "[-99, 99]", "1-digit"]);
    // γ(ρ♯) allows x = 9, which gives 10.
    assert_eq!((&*report.best.upper, report.best.verdict), ("2-digit", Precision::Optimal));
    assert!(report.picture.unwrap().lattice.vertices.iter().any(|vertex| vertex.label == "2-digit"));

    let comparison = views::comparison(&request).unwrap();
    assert_eq!(comparison.contenders.last().unwrap().result, "2-digit");
    assert!(views::connection(&request, &Default::default()).unwrap().values.holds);
    for format in [Format::Picture, Format::Subexpressions, Format::Calculation, Format::Constructive] {
        assert!(export(&request, format).unwrap().contains("digit"), "{format:?}");
    }
}

#[test]
fn the_default_widening_ends_at_infinite_height() {
    let request = request("x = 1; y = 1; while (rand > 0) { x = x * 10; y = y * 7 % 9; } assert(y < 10);");
    let report = program::analyze(&request).unwrap();
    let exit = report.exit.result.unwrap();
    assert_eq!([&exit["x"], &exit["y"]], ["⊤", "1-digit"]);
    assert_eq!(report.warnings, []);
    // One pass widens and one confirms. Joining would take a hundred.
    assert!(ProgramAnalysis::new(&request).unwrap().scene(&Selection::default()).moment.last < 15);
    // The literal is abstracted to `2-digit`, which holds integers below y too.
    assert_eq!(report.asserts[0].verdict, Verdict::Unknown);
}

#[test]
fn the_calculation_does_not_take_eta_to_be_exact() {
    // The first line is ↓{η(3)}. After γ ∘ α the operands reach 9 and 9, so the set grows to ↓{η(18)}.
    let steps = inequalities("1 + 2");
    assert_eq!(steps[0].value, "↓{1-digit}");
    assert_ne!(steps[1].strict, Some(false));
    assert_eq!(steps[1].value, "↓η(V), where V ⊆ [-18, 18]");
    // η(18) is the result itself, so the last step adds nothing.
    assert_ne!(steps[3].strict, Some(true));

    // Separating the operands lets new integers slip in, but none with more digits.
    for text in ["given x in [0, 5]\nx * x", "given x in [0, 5]\nx * -x"] {
        assert_ne!(inequalities(text)[0].strict, Some(true), "{text}");
    }
}

#[test]
fn a_name_need_not_be_a_set() {
    let respond =
        |text: &str, guess| views::prediction(&request(text), Some(guess)).unwrap().response.unwrap();
    assert_eq!(respond("x = 42;", "[-99, 99]"), "Right: the analysis finds 2-digit.");
    assert!(respond("42", "big").ends_with("Type one such as `[-9, 9]` or `top`."));
}

#[test]
fn an_added_domain_hides_a_built_in_one_and_is_listed_in_errors() {
    for name in ["sign", "octagon"] {
        let mut request = Request::new(format!("domain {name}\n3"));
        request.add_domain(name, || AnyDomain::new(Parities));
        let report = analyze(&request).unwrap();
        assert_eq!((&*report.result, report.warnings.len()), ("odd", 0));
        let comparison = views::comparison(&request).unwrap();
        assert_eq!(comparison.contenders.iter().find(|each| each.domain == name).unwrap().result, "odd");
    }
    let refusal = analyze(&own_domain::request("domain digit\n3")).unwrap_err();
    assert!(refusal.errors[0].message.contains("`digits`"));
}
