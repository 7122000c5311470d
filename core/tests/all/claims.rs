//! Claimed invariants: how they are read, their verdicts, and what they add to the analysis.

use alphagamma_core::export::plain;
use alphagamma_core::program::{ClaimVerdict, Counterexample, End, Input, Selection, analyze, replay};
use alphagamma_core::syntax::{Program, parse_program};
use alphagamma_core::{Int, Request};

use crate::generate::{Place, Random};
use crate::orders::{ORDERS, analysis};
use crate::programs::{check_runs, report, verdicts};

fn claimed(source: &str) -> String {
    report(source).invariants.iter().map(|claim| claim.verdict.name()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_claim_gets_its_verdict_in_any_domain() {
    let expected = [
        ("x = 0; invariant x <= 10; while (x < 10) x++;", "inductive"),
        ("x = 0; invariant x < 10; while (x < 10) x++;", "false"),
        ("x = 1; invariant x <= 0; while (x < 0) x--;", "false"),
        ("x = 0; y = 0; invariant x >= 0; while (?) { x = x + y; y++; }", "not-inductive"),
        (
            "x = 0; y = 0; invariant x >= 0; invariant y >= 0; while (?) { x = x + y; y++; }",
            "inductive inductive",
        ),
        (
            "x = 0; y = -1; invariant x >= 0; invariant y >= 0; while (?) { x = x + y * y; y++; }",
            "inductive false",
        ),
        ("x = 0; invariant x != 731941; while (?) x += 2;", "not-inductive"),
        ("x = 0; invariant x % 2 == 0; while (?) x += 2;", "inductive"),
        ("x = 1; invariant x % 2 != 0; while (?) x -= 4;", "inductive"),
        ("x = 1; invariant x % 2 == 1; while (x > 2) x -= 2;", "inductive"),
        ("x = 1; invariant x % 2 == 1; while (?) x -= 2;", "false"),
        ("x = n; y = 0; invariant x + y == n; while (x > 0) { x--; y++; }", "inductive"),
        ("s = 0; invariant 2 * s == i * (i - 1); for (int i = 0; i < n; i++) s += i;", "inductive"),
        ("p = 1; invariant p >= 1 && i >= 1; for (int i = 1; i < n; i++) p *= i;", "inductive"),
        (
            "assume(b > 0); q = 0; r = a; invariant a == q * b + r; while (r >= b) { r -= b; q++; }",
            "inductive",
        ),
        (
            "x = 0; y = 50; invariant (x <= 50 && y == 50) || (x > 50 && x == y); while (x < 100) { x++; \
             if (x > 50) y++; }",
            "inductive",
        ),
        ("given n in [1, 100]\ni = 1; invariant i <= n; while (i < n) i++;", "inductive"),
        ("x = 0; invariant x <= 9; do { x++; if (x == 3) continue; } while (x < 10);", "inductive"),
        ("x = 0; invariant x <= 8; do { x++; } while (x < 10);", "false"),
        ("x = 0; invariant x <= 5; while (true) { if (x == 5) break; x++; }", "inductive"),
        ("x = 0; invariant x <= 9; while (x++ < 9) {}", "inductive"),
        (
            "i = 0; invariant i >= 0; while (?) { j = 0; invariant j >= 0; while (j < i) j++; i += j; }",
            "inductive inductive",
        ),
        (
            "i = 0; invariant i >= 0; while (?) { j = 0; invariant j >= 1; while (j < i) j++; i += 1; }",
            "inductive false",
        ),
        // The inner claim holds in every run, but a pass from `k = -1` may not assume it.
        (
            "i = 0; k = 0; invariant i >= 0; while (?) { j = k; invariant j >= 0; while (j > 9) j--; i += \
             j; }",
            "not-inductive inductive",
        ),
        // It has no value where `x` is 0, so it is not proved.
        ("x = 1; invariant 1 / x >= 0; while (x > 0) x--;", "unknown"),
        // It is true, since no cube is the sum of two, but that is not shown.
        (
            "assume(x > 0 && y > 0 && z > 0); invariant x * x * x + y * y * y != z * z * z; while (?) {}",
            "unknown",
        ),
        (
            "x := 0; y := 0; invariant x = y and 0 ≤ x ≤ 9; while x < 9 do x := x + 1; y := y + 1 od",
            "inductive",
        ),
        (
            "int main() { int i = 0;\n/*@ loop invariant 0 <= i <= 9;\n  @ loop invariant up: i > 0 ==> i \
             >= 2; */\nwhile (i < 9) i++; }",
            "inductive false",
        ),
    ];
    for (source, verdicts) in expected {
        for domain in ["sign", "octagon"] {
            assert_eq!(claimed(&format!("domain {domain}\n{source}")), verdicts, "{domain}: {source}");
        }
        let read_back = plain(&Request::new(source)).unwrap();
        assert_eq!(claimed(&read_back), verdicts, "{read_back}");
    }
    let many_paths = "if (?) x++; else y++; ".repeat(12);
    for body in ["j = 0; while (j < 5) { j++; x++; }", &many_paths] {
        let first = format!("x = 0; y = 0; invariant x >= 0; while (?) {{ {body} }}");
        assert_eq!(
            claimed(&format!("{first} invariant x >= 0; while (?) x++;")),
            "inductive inductive",
            "{body}"
        );
    }
}

#[test]
fn a_proved_claim_strengthens_the_analysis_and_no_other_is_used() {
    let program = |header: &str, claim: &str| {
        format!(
            "domain interval\n{header}x = 0; {claim}\nwhile (?) if (x != 40) x++;\nassert(x <= 40); y = 1 \
             / (x - 41);"
        )
    };
    for order in ORDERS {
        let header = format!("option order {order}\n");
        assert_eq!(verdicts(&report(&program(&header, ""))), "unknown proved");
        assert_eq!(verdicts(&report(&program(&header, "invariant x <= 40;"))), "proved proved");
    }
    for header in ["", "option thresholds\n", "option precise\n"] {
        for claim in ["invariant x <= 39;", "invariant x <= 45 && x / 7 < 99;"] {
            let [without, with] = ["", claim].map(|claim| report(&program(header, claim)));
            assert_ne!(with.invariants[0].verdict, ClaimVerdict::Inductive);
            assert_eq!(
                (verdicts(&with), with.lines, with.exit),
                (verdicts(&without), without.lines, without.exit)
            );
        }
    }
}

#[test]
fn a_claim_that_cannot_be_used_names_its_cause() {
    let expected = [
        ("x = 0; invariant x > 0; x++; while (?) {}", "just before a loop"),
        ("x = 0; while (?) { invariant x > 0; }", "just before a loop"),
        ("x = 0; if (x) invariant x > 0; while (?) {}", "just before a loop"),
        ("int main() { int x = 0; invariant x > 0; }", "just before a loop"),
        ("x = 0; invariant y > 0; while (?) x++;", "`y` is not a variable"),
        ("invariant k > 0; while (?) { int k = 1; }", "`k` is not a variable"),
        ("x = 0; invariant x < rand(0, 1); while (?) x++;", "can't choose"),
        ("x = 0; invariant x++ > 0; while (?) x++;", "can't assign"),
    ];
    for (source, cause) in expected {
        let refusal = analyze(&Request::new(source)).unwrap_err();
        assert!(refusal.errors[0].message.contains(cause), "{source}: {refusal:?}");
    }
    // To a compiler an annotation is a comment, so these texts still open.
    for (annotation, cause) in
        [("//@ loop invariant ghost > 0;\n", "`ghost`"), ("//@ loop invariant x > 0;\nx++;", "just before")]
    {
        let report = report(&format!("int x = 0;\n{annotation} while (x < 3) x++;"));
        assert!(report.invariants.is_empty() && report.warnings[0].message.contains(cause), "{report:?}");
    }
    assert_eq!(
        verdicts(&report("domain constant\ninvariant = 3; invariant -= 1; assert(invariant == 2);")),
        "proved"
    );
}

#[test]
fn the_pass_that_leaves_a_claim_is_on_the_plot() {
    let analysis = analysis("z = 5; x = 0; y = 0; invariant x >= 0; while (?) { x = x + y; y++; }");
    let scene = analysis.scene(&Selection::default());
    let pass = scene.claims[0].pass.as_ref().unwrap();
    assert_eq!(
        [&pass.inputs["x"], &pass.inputs["y"], &pass.state["x"], &pass.state["y"]],
        ["0", "-1", "-1", "0"]
    );
    let plot = scene.plot.unwrap();
    let [before, after] = plot.pass.unwrap();
    assert_eq!(plot.axes, ["x", "y"]);
    assert!(after[0] < before[0] && after[1] > before[1]);
}

/// A loop with the claim as an assertion at its head. With `is_once`, it assumes the claim and makes one
/// pass. It is an ordinary program, so running it shares nothing with the prover.
fn with_assertion(start: &str, claim: &str, test: &str, body: &str, is_once: bool) -> Program {
    let (before, stop) = if is_once { (&*format!("assume({claim});"), "if (t) halt;") } else { (start, "") };
    let head = format!("assert({claim}); {stop} t = 1; if (!({test})) break;");
    parse_program(&format!("given x, y, z in Z\n{before} t = 0; while (true) {{ {head} {body} }}")).unwrap()
}

/// Whether a run fails the first assertion, which is the claim.
fn breaks_claim(program: &Program, env: [Int; 3], draws: Vec<Int>, steps: usize) -> bool {
    let mut input = Input::default();
    input.env = env.into_iter().chain([Int::ZERO]).collect();
    input.draws = draws;
    let head =
        program.points.iter().position(|point| point.place == alphagamma_core::syntax::Place::Head).unwrap();
    replay(program, &input, steps, |_, _| {}) == End::Violated(head + 1)
}

fn is_confirmed(program: &Program, run: &Counterexample) -> bool {
    let draws = run.draws.iter().map(|draw| draw.parse().unwrap()).collect();
    breaks_claim(program, ["x", "y", "z"].map(|x| run.inputs[x].parse().unwrap()), draws, 10_000_000)
}

#[test]
fn verdicts_on_seeded_loops_agree_with_enumeration() {
    let facts = [
        "x >= 0",
        "x <= 9",
        "y >= -3",
        "x <= y",
        "x == y",
        "x + y <= 5",
        "z != 4",
        "x % 2 == 0",
        "y % 3 != 1",
        "x - 2 * z <= 6",
        "x * y >= 0",
        "x / 2 <= z",
        "z < 3",
        "x + y + z >= -9",
    ];
    let mut random = Random::new(17);
    let mut counts = std::collections::BTreeMap::<&str, usize>::new();
    let loops = std::env::var("PROGRAMS").map_or(240, |count| count.parse().unwrap());
    for number in 0..loops {
        let parts: Vec<&str> = (0..random.between(1, 2)).map(|_| random.pick(&facts)).collect();
        let claim = parts.join(random.pick(&[" && ", " || "]));
        let start = ["x", "y", "z"]
            .map(|x| format!("{x} = {};", random.pick(&["0", "0", "2", "rand(0, 2)"])))
            .join(" ");
        let (test, body) = (random.condition(0), random.block(number % 2, Place::InLoop));
        let header = format!(
            "domain {}\noption order {}",
            ["interval", "octagon", "sign"][number % 3],
            ORDERS[number % 4]
        );
        let source =
            format!("{header}\ngiven x, y, z in Z\n{start} invariant {claim}; while ({test}) {body}");
        let analysis = analysis(&source);
        check_runs(&source, &analysis, None, &mut random);

        let judged = analysis.report(1).invariants.remove(0);
        let [whole, once] =
            [false, true].map(|is_once| with_assertion(&start, &claim, &test, &body, is_once));
        *counts.entry(judged.verdict.name()).or_default() += 1;
        match judged.verdict {
            ClaimVerdict::False => assert!(is_confirmed(&whole, &judged.run.unwrap()), "{source}"),
            ClaimVerdict::NotInductive => assert!(is_confirmed(&once, &judged.pass.unwrap()), "{source}"),
            ClaimVerdict::Inductive => {
                for state in 0..11 * 11 * 11_i64 {
                    let env = [state % 11, state / 11 % 11, state / 121].map(|n| Int::from(n - 5));
                    let draws: Vec<Int> = (0..12).map(|_| random.between(0, 2).into()).collect();
                    let is_broken = [&whole, &once]
                        .iter()
                        .any(|program| breaks_claim(program, env.clone(), draws.clone(), 400));
                    assert!(!is_broken, "{source}\n{env:?}");
                }
            }
            _ => {}
        }
    }
    println!("{counts:?}");
    assert!(["inductive", "not-inductive", "false"].iter().all(|verdict| counts[verdict] > loops / 20));
    assert!(counts.get("unknown").is_none_or(|&unknown| unknown < loops / 10));
}
