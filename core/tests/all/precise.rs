//! `option precise`: what its conditions learn, and that it never proves less.

use alphagamma_core::program::{ProgramAnalysis, Verdict};
use alphagamma_core::{Int, Request};

use crate::generate::Random;
use crate::programs::{report, verdicts};

#[test]
fn conditions_use_literals_exactly_and_round_inward() {
    let expected = [
        ("interval", "top", "2 * x >= 5", "[3, +∞]"),
        ("interval", "top", "-3 * x > 7", "[-∞, -3]"),
        ("interval", "[0, 10]", "x % 2 != 0", "[1, 9]"),
        ("interval", "[0, 100]", "x % 100 != 0", "[1, 99]"),
        ("interval", "[-10, 10]", "x % 4 == -1", "[-9, -1]"),
        ("interval", "top", "x / 3 > 1 && x / -2 > -5", "[6, 9]"),
        ("parity", "top", "x % 2 != 0", "odd"),
        ("parity", "top", "x % 2 == 1", "odd"),
        ("congruence", "top", "x % 2 != 0", "2ℤ+1"),
        ("congruence", "top", "(x + 1) % 3 == 0", "3ℤ+2"),
        ("sign8", "top", "x > -1 && x < 1", "0"),
        ("sign", "top", "2 * x >= 1", "+"),
        ("octagon", "[0, 10]", "x % 2 != 0", "[1, 9]"),
    ];
    for (domain, given, test, value) in expected {
        let found = report(&format!("domain {domain}\noption precise\ngiven x in {given}\nassume({test});"));
        assert_eq!(found.exit.result.unwrap()["x"], value, "{domain}: {test}");
    }
    for source in [
        "given x in +\nassert(x >= 1);",
        "domain parity\ny = x % 2;",
        "domain interval\ngiven x in [0, 10]\nassume(3 * x * 1 == 7); assert(false);",
    ] {
        assert_eq!(verdicts(&report(source)), "unknown", "{source}");
        assert_eq!(verdicts(&report(&format!("option precise\n{source}"))), "proved", "{source}");
    }
}

/// Whether `x op y comparison m` holds, by Rust's own arithmetic. It doesn't if `y` is a zero divisor.
fn passes(x: i64, op: &str, y: i64, comparison: &str, m: i64) -> bool {
    let value = match op {
        "*" => Some(x * y),
        "/" => x.checked_div(y),
        _ => x.checked_rem(y),
    };
    value.is_some_and(|v| match comparison {
        "<" => v < m,
        "<=" => v <= m,
        ">" => v > m,
        ">=" => v >= m,
        "==" => v == m,
        _ => v != m,
    })
}

/// Enumerates a box, so that no state that passes can be lost unseen.
#[test]
fn an_exact_condition_keeps_every_state_that_passes() {
    let mut random = Random::new(21);
    for round in 0..1500 {
        let k = random.between(-4, 4);
        let m = random.between(-6, 6);
        let operand = random.pick(&[k.to_string(), k.to_string(), "y".into()]);
        let op = ["*", "/", "%"][random.below(3)];
        let comparison = ["<", "<=", ">", ">=", "==", "!="][random.below(6)];
        let test = format!("x {op} {operand} {comparison} {m}");
        let domain = ["interval", "congruence", "interval*congruence", "sign8", "octagon"][round % 5];
        let givens = "given x in [-15, 15]\ngiven y in [-3, 4]";
        let source = format!("domain {domain}\noption precise\n{givens}\nassume({test});");
        let analysis = ProgramAnalysis::new(&Request::new(&source)).unwrap();
        for x in -15..=15 {
            for y in -3..=4 {
                let right = if operand == "y" { y } else { k };
                if passes(x, op, right, comparison, m) {
                    assert!(analysis.allows(0, &[Int::from(x), Int::from(y)]), "{source}\n{x}, {y}");
                }
            }
        }
    }
}

#[test]
fn precise_proves_all_that_the_default_does() {
    let loops = ["a", "b", "c", "d", "e"].map(|x| format!("for ({x} = 0; {x} < 6; {x}++) ")).concat();
    let mut sources = vec![format!("domain octagon\nint e = 6; {loops}{{ }} assert(e == 6);")];
    assert_eq!(verdicts(&report(&sources[0])), "proved");
    let mut random = Random::new(22);
    let domains = ["sign", "interval", "octagon", "interval*congruence"];
    for domain in domains.iter().cycle().take(300) {
        sources.push(format!("domain {domain}\n{}", random.program()));
    }
    for source in sources {
        let [default, precise] = [false, true].map(|precise| {
            let mut request = Request::new(&source);
            request.precise = precise;
            ProgramAnalysis::new(&request).unwrap()
        });
        let program = default.program();
        for point in 0..program.points.len() {
            for x in 0..program.example.variables.len() {
                assert!(precise.gamma(point, x).is_subset(&default.gamma(point, x)), "{source}");
            }
        }
        let [default, precise] = [default, precise].map(|analysis| analysis.report(0));
        let pairs = default.asserts.iter().zip(&precise.asserts);
        for (default, precise) in pairs.chain(default.divisions.iter().zip(&precise.divisions)) {
            assert!(default.verdict != Verdict::Proved || precise.verdict == Verdict::Proved, "{source}");
        }
    }
}
