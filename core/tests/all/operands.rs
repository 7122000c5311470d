//! What students type on the first screen: sets as operands, bounds on inputs, and powers.

use alphagamma_core::syntax::parse;
use alphagamma_core::{Request, views};

use crate::report;

#[test]
fn a_set_is_a_fresh_choice() {
    let expected = [
        ("{1, 2} * {-3}", "-6 -3", "-"),
        ("{1, 2} - {1, 2}", "-1 0 1", "⊤"),
        ("[1, 2] + [10; 12)", "11 12 13", "+"),
        ("{} + 1", "", "⊥"),
        ("{7} % 4 % {2, 5}", "1 3", "⊤"),
    ];
    for (source, values, sign) in expected {
        let found = report(source);
        assert!(found.concrete.exhaustive, "{source}");
        assert_eq!((&*found.concrete.values.join(" "), &*found.result), (values, sign), "{source}");
    }
    assert_eq!(report("{1, 2} * {-3}").concrete.witnesses[0].draws, ["2", "-3"]);
    for (source, sign) in [("(+) * (-)", "-"), ("(>=0) + (>0)", "+"), ("(!=0) * (!=0)", "≠0"), ("⊤ * 0", "0")]
    {
        let found = report(&format!("domain sign8\n{source}"));
        assert_eq!((&*found.result, &*found.best.lower), (sign, sign), "{source}");
    }
}

#[test]
fn a_set_has_the_calculation_of_rand() {
    for constructive in [false, true] {
        let values = |source: &str| {
            let steps = views::calculation(&Request::new(source), constructive).unwrap().steps;
            steps.into_iter().map(|step| (step.value, step.strict)).collect::<Vec<_>>()
        };
        assert_eq!(values("[1, 5]"), values("rand(1, 5)"));
        assert_eq!(values("{1, 2} - (+)"), values("rand(1, 2) - rand(1, +oo)"));
    }
}

#[test]
fn school_notation_reads_as_the_plain_one() {
    let expected = [
        ("given x > 0\nx", "given x in [1, +∞]\nx"),
        ("given 1 <= x < 4\nx", "given x in [1, 3]\nx"),
        ("given 5 ≥ x > -2\nx", "given x in [-1, 5]\nx"),
        ("given x, y = 2\nx", "given x in {2}\ngiven y in {2}\nx"),
        ("given x > 0 and y < 0, x <= 2\nx", "given x in [1, 2]\ngiven y in [-∞, -1]\nx"),
        ("2x + -3y", "2 * x + -3 * y"),
        ("2(x + 1)(x - 1)", "2 * (x + 1) * (x - 1)"),
        ("1/2x", "1 / 2 * x"),
        ("2x^2", "2 * (x * x)"),
        ("-x² + x^{3} - x**1", "-(x * x) + x * x * x - x"),
        ("-2^2 + (-2)^3 + 2^31", "-(4) + -8 + 2147483648"),
        ("(1 / x)^0", "1 / x * 0 + 1"),
        ("0x1F", "31"),
    ];
    for (source, plain) in expected {
        assert_eq!(parse(source).unwrap_or_else(|errors| panic!("{source}: {errors:?}")).to_string(), plain);
    }
}
