//! Every example shows what its lesson says.

use alphagamma_core::gallery::{ENTRIES, find};

use crate::{programs, report};

/// Each published name, with α of its values and its abstract result. Names are never removed.
const EXPRESSIONS: &[(&str, &str, &str)] = &[
    ("welcome", "+", "⊤"),
    ("rule-of-signs", "-", "-"),
    ("sum-of-opposites", "⊤", "⊤"),
    ("times-zero", "0", "0"),
    ("predecessor", "⊤", "⊤"),
    ("needle", "⊤", "⊤"),
    ("x-minus-x", "0", "⊤"),
    ("square", "+", "⊤"),
    ("relation", "-", "⊤"),
    ("same-value", "+", "⊤"),
    ("rand-minus-rand", "⊤", "⊤"),
    ("big-numbers", "+", "⊤"),
    ("divide-by-zero", "⊥", "⊥"),
    ("maybe-zero", "⊤", "⊤"),
    ("false-alarm", "+", "⊤"),
    ("truncation", "⊤", "⊤"),
    ("no-environment", "⊥", "⊥"),
    ("eight-signs", "+", "+"),
    ("parity", "even", "⊤"),
    ("constants", "42", "42"),
    ("intervals", "[0, 25]", "[0, 100]"),
    ("congruences", "8ℤ+3", "4ℤ+3"),
    ("reduced-product", "[1, 12]", "[1, 12]"),
    ("kept-relation", "[1, 1]", "[1, 1]"),
    ("calculation", "+", "⊤"),
    ("there-and-back", "[-2, 3]", "[-2, 3]"),
    ("table-lookup", "+", "+"),
    ("nine-domains", "+", "+"),
    ("no-least-polyhedron", "[0, 11]", "[0, 11]"),
    ("mod-three", "r2", "r2"),
    ("casting-out-nines", "r1", "r1"),
    ("sign-with-parity", "nonneg", "nonneg"),
    ("no-best", "nonpos ∩ nonneg", "nonpos ∩ nonneg"),
    ("exercise", "pos", "pos"),
    ("unsound-table", "⊤", "pos"),
];

/// Each published program, with its verdicts,
/// and with those that it gets without its `option` line.
const PROGRAMS: &[(&str, &str, &str)] = &[
    ("count-to-ten", "proved", "proved"),
    ("overshoot", "unknown", "proved"),
    ("no-widening", "", ""),
    ("thresholds", "proved", "unknown"),
    ("delay", "proved", "unknown"),
    ("unrolling", "proved", "unknown"),
    ("loop-false-alarm", "unknown", "unknown"),
    ("octagon", "proved", "proved"),
    ("off-by-one", "violated", "violated"),
    ("even-steps", "proved", "proved"),
    ("dead-code", "proved", "proved"),
    ("backward", "proved", "proved"),
    ("two-cases", "proved", "unknown"),
    ("triangle", "proved", "proved"),
    ("flow-graph", "proved", "proved"),
    ("two-orders", "proved", "proved"),
    ("by-hand", "", ""),
    ("not-inductive", "unknown", "unknown"),
    ("own-invariant", "proved", "proved"),
    ("four-shapes", "unknown", "unknown"),
    ("zone", "proved", "proved"),
    ("karr", "proved", "proved"),
    ("polyhedra", "proved", "proved"),
    ("polyhedra-widening", "proved", "proved"),
    ("generators", "proved", "proved"),
    ("even-gap", "proved", "proved"),
    ("going-back", "violated", "violated"),
    ("no-way-back", "proved", "unknown"),
    ("one-bad-input", "violated", "unknown"),
    ("guessed", "proved", "unknown"),
];

#[test]
fn each_program_gets_its_verdicts() {
    for (name, with, without) in PROGRAMS {
        let source = find(name).unwrap().source();
        let found = [source, &source.replace("option", "//")]
            .map(|source| programs::verdicts(&programs::report(source)));
        assert_eq!(found, [*with, *without], "{name}");
        assert_eq!(programs::report(source).warnings.is_empty(), *name != "no-widening", "{name}");
    }
}

#[test]
fn each_claim_teaches_what_its_lesson_says() {
    let verdicts = |source: &str| {
        let report = programs::report(source);
        let claims = report.invariants.iter().map(|claim| claim.verdict.name());
        claims.chain([&*programs::verdicts(&report)]).collect::<Vec<_>>().join(" ")
    };
    let [weak, own] = ["not-inductive", "own-invariant"].map(|name| find(name).unwrap().source());
    assert_eq!(verdicts(weak), "not-inductive unknown");
    for stronger in ["x == y && y <= 10", "x <= y && y <= 10", "x == y && x <= 10"] {
        assert_eq!(verdicts(&weak.replacen("x <= 10", stronger, 1)), "inductive proved");
    }
    assert_eq!(verdicts(own), "inductive proved");
    assert_eq!(verdicts(&own.replace("invariant", "//")), "unknown");
}

#[test]
fn each_example_gives_its_result() {
    for (name, alpha, result) in EXPRESSIONS {
        let report = report(find(name).unwrap().source());
        assert_eq!((&*report.alpha, &*report.result), (*alpha, *result), "{name}");
        let warnings = if ["no-best", "unsound-table"].contains(name) { 1 } else { 0 };
        assert_eq!(report.warnings.len(), warnings, "{name}");
    }
}

#[test]
fn every_file_is_listed_and_tested() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap();
    assert_eq!(files.count(), ENTRIES.len());
    assert_eq!(EXPRESSIONS.len() + PROGRAMS.len(), ENTRIES.len());
}
