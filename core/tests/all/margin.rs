//! What stands beside a program's lines.

use crate::programs::report;

/// Each line's invariant, with `dead` for one that is marked so, and nothing for a line that has none.
fn margin(source: &str) -> Vec<String> {
    let lines = report(&format!("domain interval\n{source}")).lines;
    // The lines count from 1, and the first is the header.
    let beside = |number| match lines.iter().find(|line| line.line == number + 2) {
        Some(line) if line.dead => "dead".into(),
        Some(line) => line.invariant.clone(),
        None => String::new(),
    };
    (0..source.lines().count()).map(beside).collect()
}

#[test]
fn a_line_that_runs_reach_is_never_dead() {
    let endless = "no run goes on after the loop";
    assert_eq!(margin("do {\n  x = 1;\n} while (true);\ny = 1;"), ["⊤", "x = 1", endless, "dead"]);
    assert_eq!(margin("while (1) {\n  x = 1;\n}"), ["⊤", "x = 1", endless]);
    assert_eq!(margin("while (1)\n  skip;"), ["⊤", ""]);
    assert_eq!(margin("x = 0;\nif (x == 0 &&\n    x > 0) x = 2;"), ["x = 0", "⊥", "⊥"]);
    assert_eq!(margin("assert(\n  false);"), ["⊥", ""]);
    assert_eq!(margin("while (1) {\n  return;\n}"), ["⊤", "⊤", "dead"]);
}

#[test]
fn a_body_without_braces_shows_its_own_state() {
    assert_eq!(margin("x = 0;\nwhile (x < 5)\n  x++;"), ["x = 0", "x ∈ [0, 5]", "x ∈ [1, 5]"]);
    assert_eq!(margin("x = 0;\nwhile (1)\n  x = 1;"), ["x = 0", "x ∈ [0, 1]", "x = 1"]);
    assert_eq!(
        margin("x = 0;\nif (x > 0)\n  x = 1;\nif (?)\n  x = 2;"),
        ["x = 0", "⊥", "dead", "x = 0", "x = 2"]
    );
    assert_eq!(margin("x = 0;\nif (?) x = 2;"), ["x = 0", "x ∈ [0, 2]"]);
    assert_eq!(margin("x = 0;\nif (?) {\n} else if (?) {\n  x = 2;\n}")[4], "x ∈ [0, 2]");
}

#[test]
fn a_side_effect_shows_the_state_after_its_whole_command() {
    let source = "x = 1; y = 0;\ny = x++ > 0 ? 5 : 6;\nif (x-- > 1) {\n  y = 0;\n}";
    assert_eq!(margin(source)[1..], ["x = 2, y = 5", "x = 2, y = 5", "x = 1, y = 0", "x = 1, y = 0"]);
}
