//! Programs: both spellings, the messages, the verdicts, and soundness on generated ones.

use std::collections::BTreeMap;

use alphagamma_core::domain::{NAMES, PRODUCTS, RELATIONAL};
use alphagamma_core::program::{
    Check, End, Input, ProgramAnalysis, Report, Selection, Verdict, analyze, replay,
};
use alphagamma_core::syntax::{Program, is_program, parse_program};
use alphagamma_core::{Int, Request};

use crate::generate::Random;

pub fn report(source: &str) -> Report {
    assert!(is_program(source), "{source}");
    analyze(&Request::new(source)).unwrap_or_else(|refusal| panic!("{source}: {refusal:?}"))
}

/// The values of `x` at the exit, with `…` if they may not be all.
pub fn ends(source: &str) -> String {
    let concrete = report(source).exit.concrete;
    let mut values: Vec<&str> = concrete.states.iter().map(|state| &*state["x"]).collect();
    values.dedup();
    values.join(" ") + if concrete.exhaustive { "" } else { " …" }
}

pub fn verdicts(report: &Report) -> String {
    report
        .asserts
        .iter()
        .chain(&report.divisions)
        .map(|check| check.verdict.name())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn both_spellings_run_as_they_read() {
    let expected = [
        ("int x, n = 10; x = 0; while (x < n && true) { if (x % 2 == 0) x += 1; else x++; }", "10"),
        (
            "x := 0;\nwhile x < 10 & true do\n  \
             if x mod 2 = 0 then x := x + 1 else skip fi;\n x ← x + 1\nod;;",
            "10",
        ),
        ("x <- 0\nWHILE not x >= 3 and x <> 7 DO x <- x + 1 DONE", "3"),
        ("x := 1; if ¬(x = 1) ∨ (x > 0 ∧ x ≠ 2) then x := 5 endif", "5"),
        (
            "int x = 0; for (int i = 0, j = 9; i < j; ++i, j--) \
             { if (i == 1) continue; x += 10; if (i == 3) break; }",
            "30",
        ),
        ("int x = 0; do { x++; if (x < 9) continue; x = 50; } while (x < 3);", "3"),
        ("{ int x = 7; { { x *= 3; } x /= 2; x %= 6; x -= 1; --x; } }", "2"),
        ("x = rand(-1, 1); if (!x) x = 5; else if (x < 0) halt;", "1 5"),
        ("x = 1; if (x) if (!x) x = 2; else x = 3;", "3"),
        ("x = 0; if (x != 0 && 1 / x > 0 || x == 0) x = 4;", "4"),
        ("x = rand(0, 2); x = 6 / x;", "3 6"),
        ("x = rand(0, 3); assert(x < 2);", "0 1"),
        ("int x; assume(x >= 2); assume(x < 5);", "2 3 4"),
        ("given (x, y) in {(1, 2), (3, 4)}\nint x; x += y;", "3 7"),
        ("x = 0; while (?) { x = (x + 1) % 3; }", "0 1 2"),
        ("x = 0; while (true) { x = 1 - x; }", ""),
        (
            "#include <assert.h>\nint x;\n\
             int main(void) { (x = (x + 1)); if (unknown()) return 0; ((x = 9)); }",
            "1 9",
        ),
        (
            "#define N (3)\nextern void abort(void);\nvoid reach_error() { assert(0); }\n\
             extern int __VERIFIER_nondet_int();\n\
             void __VERIFIER_assert(int c) { if (!c) { ERROR: reach_error(); } }\n\
             int main() { int x = N; if (__VERIFIER_nondet_int()) abort(); \
             __VERIFIER_assert(x == 3); return x; }",
            "3",
        ),
    ];
    for (source, values) in expected {
        assert_eq!(ends(source), values, "{source}");
    }
}

#[test]
fn what_is_not_supported_is_named() {
    let chained = format!("assert({}x);", "not x + ".repeat(20_000));
    let deep = format!("{}x = 1;", "if (x) ".repeat(5000));
    let expected = [
        ("int *p;", "Pointers"),
        ("x = &y;", "Pointers"),
        ("*p = 1;", "Pointers"),
        ("int a[10];", "Arrays"),
        ("x = a[1];", "Arrays"),
        ("float f = 1;", "Floats"),
        ("x = 1.5;", "Floats"),
        ("unsigned int n;", "`unsigned`"),
        ("x = __VERIFIER_nondet_uint();", "other than `int`"),
        ("x = f(1);", "Function calls"),
        ("int f(int a) { return a; }", "Functions such as `f`"),
        ("if (x & 1) skip;", "Bitwise"),
        ("x = y << 1;", "Shifts"),
        ("x = y++ + y;", "leaves the order"),
        (&chained, "after an operator"),
        ("x = y ? 1;", "needs its `:`"),
        ("#define F(a) #a\nx = F(1);", "`#` and `##`"),
        ("int x; int x;", "already declared"),
        ("break;", "inside a loop"),
        ("x == 1;", "Write a command"),
        ("x + 1;", "Write a command"),
        ("x = 1 y = 2;", "Type `;`"),
        ("while y < 1 do y := 1 od; while x < 1 do x := 1", "`od`"),
        ("if y < 1 then y := 1 fi; if x < 1 then x := 1", "`fi`"),
        ("while (x) { x = 1;", "never closed"),
        ("x = (1 + ;", "Type a number"),
        (&deep, "210 levels"),
    ];
    for (source, words) in expected {
        let errors = parse_program(source).expect_err(source);
        assert!(
            is_program(source) && errors[0].message.contains(words),
            "{}: {errors:?}",
            &source[..source.len().min(60)]
        );
    }
}

#[test]
fn the_default_is_widening_and_then_narrowing() {
    let head = |header: &str| {
        report(&format!("domain {header}\nx = 0;\nwhile (x < 10)\nx++;")).lines[1].invariant.clone()
    };
    assert_eq!(head("interval"), "x ∈ [0, 10]");
    assert_eq!(head("octagon"), "x ∈ [0, 10]");
    assert_eq!(head("interval\noption narrowing off"), "x ∈ [0, +∞]");
    assert_eq!(head("interval\noption narrowing off\noption thresholds"), "x ∈ [0, 10]");
    assert_eq!(head("interval\noption narrowing off\noption widening off"), "x ∈ [0, 10]");
    assert_eq!(head("sign8"), "x ∈ ≥0");

    let analysis =
        ProgramAnalysis::new(&Request::new("domain interval\nx = 0; while (x < 10) x++;")).unwrap();
    let mut selection = Selection::default();
    let steps = (0..analysis.scene(&selection).moment.last).filter_map(|step| {
        selection.step = Some(step);
        let scene = analysis.scene(&selection);
        Some(format!("{} {}", scene.moment.operator?, scene.invariant))
    });
    assert_eq!(steps.collect::<Vec<_>>(), ["∇ x ∈ [0, +∞]", "Δ x ∈ [0, 10]"]);
}

#[test]
fn conditions_refine_through_every_operator() {
    let expected = [
        ("interval", "3 - suc(-x) >= 4", "[2, +∞]"),
        ("interval", "x * 3 <= 10 && x * 2 >= -4", "[-2, 3]"),
        ("interval", "x / 4 == 2", "[8, 11]"),
        ("interval", "x >= 0 && 100 / x >= 20", "[1, 5]"),
        ("interval", "x % 5 >= 3", "[3, +∞]"),
        ("parity", "x % 2 == 0", "even"),
        ("congruence", "x % 3 == 1", "3ℤ+1"),
        ("constant", "x + 2 == 9", "7"),
        ("sign", "y > 0 && x * y < 0", "-"),
        ("sign", "x - 1 > 0", "+"),
        ("octagon", "x + y <= 3 && x - y <= 2", "[-∞, 2]"),
    ];
    for (domain, test, value) in expected {
        let found = report(&format!("domain {domain}\nassume({test});")).exit.result.unwrap();
        assert_eq!(found["x"], value, "{test}");
    }
}

#[test]
fn a_violation_comes_with_a_run_that_replays() {
    let source = "int n, k; assume(n > 700); assume(k == n + 5); \
                  i = 0; while (i < n) i++; assert(i != 777); x = 1 / (k - 900);";
    let found = report(&format!("domain interval\noption precise\n{source}"));
    assert_eq!(found.asserts[0].verdict, Verdict::Violated);
    let run = found.asserts[0].run.as_ref().unwrap();
    let program = parse_program(source).unwrap();
    let mut input = Input::default();
    input.env = program.example.variables.iter().map(|name| run.inputs[name].parse().unwrap()).collect();
    input.draws = run.draws.iter().map(|draw| draw.parse().unwrap()).collect();
    assert!(matches!(replay(&program, &input, 100_000, |_, _| {}), End::Violated(_)));
    assert_eq!(run.state["i"], "777");
}

#[test]
fn only_the_abstract_result_proves() {
    let found = report("x = 1; x = x - 1; assert(x == 0);");
    assert!(found.exit.concrete.exhaustive && found.asserts[0].verdict == Verdict::Unknown);
    assert!(found.asserts[0].message.contains("false alarm"));
    let dead = report("x = 1; if (x < 0) {\n print(x); assert(false); }");
    assert!(dead.prints[0].result.is_none() && dead.asserts[0].verdict == Verdict::Proved);
}

#[test]
fn a_line_is_dead_only_if_no_run_reaches_it() {
    let lines = report("x = 1;\nif (x < 0) {\nx = 2;\n}\nassert(x < 0);\nx = 3;").lines;
    assert_eq!(lines.iter().filter(|line| line.dead).map(|line| line.line).collect::<Vec<_>>(), [3, 6]);
}

#[test]
fn endless_work_ends_in_a_report() {
    let loops: String = (0..200).map(|at| format!("for (i{0} = 0; i{0} < 5; i{0}++) ", at % 30)).collect();
    let nested = format!("{loops}x++;");
    let expected = [
        ("domain interval\nx = 0; while (true) x++;", "had not ended"),
        ("domain interval\noption widening off\nx = 2; while (true) x = x * x;", "4096 bits"),
        ("domain octagon\noption widening off\nx = 0; while (?) x++;", "still rising"),
        (&format!("domain interval\n{nested}"), "ran out of steps"),
        (&format!("domain octagon\noption precise\n{nested}"), "ran out of steps"),
    ];
    for (source, words) in expected {
        let found = report(source);
        assert!(
            found.warnings.iter().any(|warning| warning.message.contains(words)),
            "{words}: {:?}",
            found.warnings
        );
    }
    // Miné's example of a widening that never ends if its result is closed.
    let drift = "domain octagon\nx = 0; y = rand(-1, 1); while (?) \
                 { if (x == y) { if (?) x = y + rand(-1, 1); else y = x + rand(-1, 1); } }";
    assert!(report(drift).warnings.is_empty());
}

/// If the report says that it lists every state at the exit, this one is among them.
fn assert_is_listed(report: &Report, env: &[Int], source: &str) {
    let exit = &report.exit.concrete;
    let is_this = |state: &BTreeMap<String, String>| {
        ["x", "y", "z"].iter().zip(env).all(|(name, v)| state[*name] == v.to_string())
    };
    assert!(!exit.exhaustive || exit.states.iter().any(is_this), "{source}\n{env:?} is missing");
}

/// The check at which a run with this end failed, if it did.
fn failed_check<'r>(report: &'r Report, program: &Program, end: End) -> Option<&'r Check> {
    let (checks, span) = match end {
        End::Violated(point) => (&report.asserts, program.points[point].span.clone()),
        End::DividedByZero(node) => (&report.divisions, program.example.expr.span(node)),
        _ => return None,
    };
    Some(checks.iter().find(|check| check.location.bytes == [span.start, span.end]).unwrap())
}

/// Checks some random runs against the invariants, and against the report if there is one. Returns how
/// many states they had.
pub fn check_runs(
    source: &str,
    analysis: &ProgramAnalysis,
    report: Option<&Report>,
    random: &mut Random,
) -> usize {
    let program = analysis.program();
    let exit = program.points.len() - 1;
    let mut states = 0;
    for _ in 0..12 {
        let mut input = Input::default();
        input.env = (0..3).map(|_| random.int()).collect();
        input.draws = (0..40).map(|_| random.between(-1, 2).into()).collect();
        let end = replay(program, &input, 600, |point, env| {
            assert!(analysis.allows(point, env), "{source}\n{env:?} at point {point}");
            states += 1;
            if let Some(report) = report
                && point == exit
            {
                assert_is_listed(report, env, source);
            }
        });
        if let Some(check) = report.and_then(|report| failed_check(report, program, end)) {
            let is_denied = check.verdict == Verdict::Proved || check.message.contains("false alarm");
            assert!(!is_denied, "{source}\n{check:?}");
        }
    }
    states
}

/// Checks generated programs against runs of the operational semantics, in every domain and under every
/// option.
#[test]
fn every_state_lies_in_gamma_of_its_invariant() {
    let domains = [NAMES, PRODUCTS, RELATIONAL, &["polyhedra*congruence", "octagon*congruence"]].concat();
    let options = [
        "",
        "option precise\n",
        "option thresholds\n",
        "option delay 2\n",
        "option unroll 2\n",
        "option widening off\n",
        "option narrowing off\n",
        "option backward\n",
    ];
    let each_pair_10_times = 10 * domains.len() * options.len();
    let count = std::env::var("PROGRAMS").map_or(each_pair_10_times, |count| count.parse().unwrap());
    let mut random = Random::new(16);
    let mut states = 0;
    for number in 0..count {
        let domain = domains[number % domains.len()];
        let round = number / domains.len();
        let source = format!("domain {domain}\n{}{}", options[round % options.len()], random.program());
        let analysis = ProgramAnalysis::new(&Request::new(&source))
            .unwrap_or_else(|refusal| panic!("{source}\n{refusal:?}"));
        // A report runs the program too, which is slow, so only some rounds have one.
        let report = (round % 5 == 0).then(|| analysis.report(10_000));
        states += check_runs(&source, &analysis, report.as_ref(), &mut random);
    }
    println!("{count} programs, {states} states");
    assert!(states > 50 * count);
}

#[test]
fn the_precise_octagon_refutes_every_unsafe_loop_and_proves_most_safe_ones() {
    let mut open = Vec::new();
    for (label, source) in
        include_str!("../cases/loops.txt").lines().map(|line| line.split_once(": ").unwrap())
    {
        let found = verdicts(&report(&format!("domain octagon\noption precise\n{source}")));
        assert_eq!(found.contains("violated"), label.starts_with("unsafe"), "{label}");
        if let Some(name) = label.strip_prefix("safe ")
            && found.contains("unknown")
        {
            open.push(name);
        }
    }
    // Each of these needs more than two variables, or more than unit coefficients, in one invariant.
    assert_eq!(
        open,
        [
            "sum-conserved",
            "twice-as-fast",
            "three-way-split",
            "both-to-zero",
            "stays-even",
            "triangular",
            "fixed-slopes"
        ]
    );
}

#[test]
fn a_variable_may_be_called_in() {
    assert_eq!(ends("given x in {1}\nint in = 4; x += in;"), "5");
}
