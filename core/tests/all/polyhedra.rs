//! Zones, affine equalities, polyhedra and their products: what each finds, and its limits.

use alphagamma_core::program::{Selection, analyze};
use alphagamma_core::{Request, domain};

use crate::orders::analysis;
use crate::programs::{report, verdicts};

/// The invariant at the first loop's head, or else at the exit.
fn invariant(source: &str) -> String {
    analysis(source).scene(&Selection::default()).concise
}

#[test]
fn each_domain_finds_the_facts_of_its_kind() {
    let moved = "x = 0; y = n; assume(n >= 0); while (y > 0) { x++; y--; }";
    let twice = "x = 0; y = 1; while (x < 10) { x++; y += 2; }";
    let expected = [
        ("zone", "x = 0; y = 3; while (x < n) { x++; y++; }", "0 ≤ x, y = x + 3"),
        ("zone", "x = 0; y = 9; while (x < 9) { x++; y--; }", "x ∈ [0, 9], y ∈ [-∞, 9]"),
        ("affine", moved, "x + y = n"),
        ("affine", twice, "2 * x - y = -1"),
        ("polyhedra", moved, "x + y = n, 0 ≤ x, 0 ≤ y"),
        ("polyhedra", twice, "0 ≤ x ≤ 10, 2 * x - y = -1"),
        (
            "octagon*congruence",
            "x = 0; n = 2 * rand(0, 9); while (x < n) x += 2;",
            "x ∈ [0, 18] ∩ 2ℤ, x ≤ n, n ∈ [0, 18] ∩ 2ℤ",
        ),
    ];
    for (domain, source, facts) in expected {
        let sorted = |facts: &str| {
            let mut parts: Vec<String> = facts.split(", ").map(String::from).collect();
            parts.sort();
            parts
        };
        let found = invariant(&format!("domain {domain}\n{source}"));
        assert_eq!(sorted(&found), sorted(facts), "{domain}: {source}: {found}");
    }
}

#[test]
fn polyhedra_use_integers_products_and_quotients() {
    let proved = [
        "assume(2 * x >= 1); assert(x >= 1);",
        "assert(2 * x != 2 * y + 1);",
        "y = 2 * x; assume(y <= 5); assert(y <= 4);",
        "k = rand(2, 3); assume(x >= 0); y = k * x; assert(y >= 2 * x && y <= 3 * x);",
        "assume(x >= 0); y = x / 3; assert(3 * y <= x && x < 3 * y + 3);",
        "assume(x <= 0); y = x % -4; assert(x <= y && y <= 0);",
        "assume(x >= 0 && m > 0); y = x % m; assert(y < m);",
        "y = x * x; assert(y >= x);",
        "x = 100000000000000000000000000000 * 1; y = x + n; z = y - n; assert(z == x);",
    ];
    for source in proved {
        assert!(report(&format!("domain polyhedra\n{source}")).is_all_proved(), "{source}");
    }
}

#[test]
fn thresholds_stop_a_polyhedron_from_widening_further() {
    let source = "domain polyhedra\noption narrowing off\nx = 0; y = 0; while (x < 10) { x++; y += 2; }";
    assert_eq!(invariant(source), "0 ≤ x, 2 * x = y");
    assert_eq!(invariant(&format!("option thresholds\n{source}")), "0 ≤ x ≤ 10, 2 * x = y");
}

#[test]
fn narrowing_stops_before_the_coefficients_grow() {
    let found = invariant(
        "domain polyhedra\ngiven (x, y) in {(0, 0), (3, 1), (1, 4)}\nwhile (x + y < 20) { x += 2; y += 1; }",
    );
    let longest_number = found.split(|c: char| !c.is_ascii_digit()).map(str::len).max();
    assert!(found.contains("x + y ≤ 22") && longest_number <= Some(3), "{found}");
}

#[test]
fn a_value_that_no_integer_state_has_is_not_given_as_allowed() {
    let message = &report("domain affine\ny = 2 * x; assert(y * y != 1);").asserts[0].message;
    assert!(!message.contains("allows"), "{message}");
}

fn each_of_twenty(text: impl Fn(usize) -> String) -> String {
    (0..20).map(text).collect()
}

#[test]
fn unrelated_variables_are_kept_apart_exactly() {
    let boxes = each_of_twenty(|i| format!("x{i} = rand(0, 10);\n"));
    let steps = each_of_twenty(|i| format!("if (x{i} < 10) x{i}++;\n"));
    let found = report(&format!("domain polyhedra\n{boxes}y = x0 + x19;\n{steps}assert(y <= x0 + x19);"));
    assert!(found.is_all_proved() && found.warnings.is_empty(), "{:?}", found.warnings);
}

#[test]
fn past_a_limit_the_result_is_weaker_and_a_warning_says_so() {
    let boxes = |lo: usize| each_of_twenty(|i| format!("x{i} = rand({lo}, {});\n", lo + 10));
    let sum = each_of_twenty(|i| format!(" + x{i}"));
    let many: String = (0..300).map(|i| format!("x{i} = {i};")).collect();
    let expected = [
        ("polyhedra", format!("{}s = 0{sum}; assert(s <= 200);", boxes(0)), "256 inequalities"),
        (
            "polyhedra",
            format!("if (?) {{ {} }} else {{ {} }} assert(x7 <= 15);", boxes(0), boxes(5)),
            "256 inequalities",
        ),
        ("polyhedra", format!("{many} assert(x9 == 9);"), "200 variables"),
        ("zone", format!("{many} assert(x9 == 9);"), "40 variables"),
        ("affine", format!("y = x; z = 1; {} assert(z == 1);", "y = 1000003 * y;".repeat(20)), "too large"),
    ];
    for (domain, source, words) in expected {
        let found = report(&format!("domain {domain}\n{source}"));
        assert!(found.is_all_proved(), "{source}");
        assert!(found.warnings.iter().any(|warning| warning.message.contains(words)), "{:?}", found.warnings);
    }
}

#[test]
fn a_product_has_one_relational_factor_in_any_place() {
    let source = "x = 0; n = 4 * rand(0, 99); while (x < n) x += 4; assert(x == n);";
    for name in ["polyhedra*congruence", "congruence * zone", "octagon*interval*congruence"] {
        assert!(report(&format!("domain {name}\n{source}")).is_all_proved(), "{name}");
    }
    let refusal = analyze(&Request::new(format!("domain zone*polyhedra\n{source}"))).unwrap_err();
    assert!(refusal.errors[0].message.contains("`zone` or `polyhedra`, but not both"));
    assert!(domain::RELATIONAL.iter().all(|name| domain::by_name(name).is_ok()));
}

/// Refutes each unsafe loop and no other, and gives the safe ones that are left open.
fn left_open(loops: &str) -> Vec<&str> {
    let mut open = Vec::new();
    for (label, source) in loops.lines().map(|line| line.split_once(": ").unwrap()) {
        let found = verdicts(&report(&format!("domain polyhedra\noption precise\n{source}")));
        assert_eq!(found.contains("violated"), label.starts_with("unsafe"), "{label}");
        open.extend(label.strip_prefix("safe ").filter(|_| found.contains("unknown")));
    }
    open
}

#[test]
fn precise_polyhedra_decide_the_loops() {
    assert_eq!(left_open(include_str!("../cases/loops.txt")), [""; 0]);
    assert_eq!(left_open(include_str!("../cases/harder-loops.txt")), ["parity-bit"]);
}

#[test]
fn a_guess_is_named_and_proves_nothing_unless_it_is_inductive() {
    let squares = |extra: &str| {
        let body = format!(
            "int i = 0, s = 0; while (unknown()) {{ s += 2 * i + 1; i++; {extra} }} assert(s == i * i);"
        );
        report(&format!("domain polyhedra\noption precise\n{body}"))
    };
    let message = &squares("").asserts[0].message;
    assert!(message.contains("`i * i == s`") && message.contains("proved inductive"), "{message}");
    // No sampled run is long enough to tell this one from the first.
    assert_eq!(verdicts(&squares("if (i == 123456789) s++;")), "unknown");
}
