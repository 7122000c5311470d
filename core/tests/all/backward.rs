//! `option backward`: the failing inputs, the proofs, the steered search and the wording.

use alphagamma_core::domain::{NAMES, RELATIONAL};
use alphagamma_core::program::{Check, Report, Selection, Verdict};
use serde_json::{Value, json};

use crate::orders::analysis;
use crate::programs::{report, verdicts};

fn backward(domain: &str, source: &str) -> Report {
    report(&format!("domain {domain}\noption backward\n{source}"))
}

fn last_check(report: &Report) -> &Check {
    report.asserts.iter().chain(&report.divisions).next_back().unwrap()
}

#[test]
fn each_check_has_its_failing_inputs() {
    let count = "i = 0; while (i < n) i++; assert(i <= 10);";
    let expected = [
        ("interval", "x = n + 1; assert(x <= 11);", json!({ "n": "[11, +∞]" })),
        ("interval", "y = 2 * (n + 1); assert(y <= 22);", json!({ "n": "[11, +∞]" })),
        ("octagon", count, json!({ "n": "[11, +∞]" })),
        ("polyhedra", &format!("int n, i; {count}"), json!({ "n": "[11, +∞]" })),
        (
            "interval",
            "given n in [0, 50]\ngiven k in {7}\nassert(n < 11);",
            json!({ "n": "[11, 50]", "k": "[7, 7]" }),
        ),
        ("interval", "int n; n = rand(0, 99); n = n - 5; x = 1 / n;", json!({ "n": "[5, 5]" })),
        ("interval", "assume(n > 3 && n < 9); assert(n == 4);", json!({ "n": "[5, 8]" })),
        ("interval", "assert(n <= 0 || 7 / (n * (n - 3)) < 9 && n < 4);", json!({ "n": "[3, 3]" })),
        ("parity", "x = n + 1; assert(x != 0);", json!({ "n": "odd" })),
        ("sign", "if (n > 0) assert(0 > n);", json!({ "n": "+" })),
        ("affine", "x = 3 * n + 7; assert(x * 1 != 22);", json!({ "n": "5" })),
        // What is chosen after the check, or in a loop, is no input to it.
        ("interval", "assert(n != 2); int k; n = k;", json!({ "n": "[2, 2]" })),
        ("interval", "while (?) { int k; assert(k != 2); }", json!({})),
        ("interval", "x = n % 5; assert(x < 5);", Value::Null),
    ];
    for (domain, source, failing) in expected {
        let check = serde_json::to_value(last_check(&backward(domain, source))).unwrap();
        assert_eq!(check.get("failing"), Some(&failing), "{domain}: {source}");
    }
}

#[test]
fn the_field_is_left_out_without_the_option_and_read_back_with_it() {
    let source = "x = 1; assert(x > 0); assert(n > 0);";
    for (report, count) in [(report(source), 0), (backward("sign", source), 2)] {
        let text = serde_json::to_string(&report).unwrap();
        assert_eq!(text.matches("\"failing\"").count(), count);
        assert_eq!(serde_json::from_str::<Report>(&text).unwrap(), report);
    }
}

#[test]
fn an_empty_set_proves_what_the_invariants_do_not() {
    let source = "if (x > 50) y = 1; else y = 0; if (y == 1) assert(x > 50);";
    for domain in ["interval", "zone", "octagon", "interval*parity"] {
        assert_eq!(verdicts(&report(&format!("domain {domain}\n{source}"))), "unknown");
        let check = &backward(domain, source).asserts[0];
        assert!(check.verdict == Verdict::Proved && check.failing == Some(None), "{domain}");
        assert!(check.message.contains("Going backward"));
    }
}

#[test]
fn a_needle_is_found() {
    for domain in NAMES.iter().chain(RELATIONAL) {
        let found = backward(domain, "int n; if (n == 731942) assert(0);");
        assert_eq!(found.asserts[0].run.as_ref().unwrap().state["n"], "731942", "{domain}");
    }
    let hidden = [
        (
            "interval",
            "int n, k; x = 3 * n + 7; y = k - x; if (x - 1000 == 2194833 && k / 100 == 777) assert(k % 100 \
             != 42);",
        ),
        (
            "polyhedra",
            "int a, b, c; if (a + b == 1000003 && a - 2 * b == 77776 && c > a) assert(c != 2 * a);",
        ),
        ("polyhedra", "x = n; for (i = 0; i < 50; i++) x += 7; y = 5 * x; assert(y != 3661460);"),
        ("interval", "for (i = 0; i < 3; i++) { k = rand; k = k * 17; if (i == 2) assert(k != 12443014); }"),
    ];
    for (domain, source) in hidden {
        assert_eq!(backward(domain, source).asserts[0].verdict, Verdict::Violated, "{source}");
    }
}

#[test]
fn the_simplest_failing_input_is_shown() {
    let found = backward("octagon", "int n, i = 0; while (i < n) i++; assert(i <= 10);");
    assert_eq!(found.asserts[0].run.as_ref().unwrap().inputs["n"], "11");
}

#[test]
fn the_condition_is_given_as_necessary_and_has_the_relations() {
    let found = backward("polyhedra", "int a, b; if (a + b > 9) assert(a * a != 2 * b * b);");
    let check = &found.asserts[0];
    assert_eq!(check.verdict, Verdict::Unknown);
    assert!(check.message.ends_with("A run can fail here only if its input has `a + b ≥ 10`."), "{check:?}");
}

#[test]
fn the_lines_follow_the_selected_check() {
    let analysis = analysis("domain interval\noption backward\nx = n + 1;\nassert(x != 5);\nassert(x != 8);");
    let mut selection = Selection::default();
    for (check, needs) in [(None, "x = 5, n = 4"), (Some(1), "x = 8, n = 7"), (Some(9), "x = 5, n = 4")] {
        selection.trail = check;
        let trail = analysis.scene(&selection).trail.unwrap();
        assert_eq!((trail.lines[0].line, trail.lines[0].needs.as_deref()), (3, Some(needs)));
    }
}

#[test]
fn running_out_of_steps_is_told_and_proves_nothing() {
    let found = backward("interval", &"x++; assert(x != 0);\n".repeat(600));
    assert!(found.warnings.iter().any(|warning| warning.message.contains("Backward analysis ran out")));
    assert!(found.asserts.iter().all(|check| matches!(check.failing, Some(Some(_)))));
}
