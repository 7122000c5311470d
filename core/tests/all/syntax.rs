//! Parsing, printing and editing.

use alphagamma_core::syntax::{Class, highlight, parse, set_domain, set_option};

use crate::generate::Random;
use crate::report;

#[test]
fn printing_then_parsing_gives_the_same_example() {
    let mut random = Random::new(2);
    for _ in 0..3000 {
        let source = format!("option seed {}\n{}{}", random.below(3), random.givens(), random.expression(4));
        let first = parse(&source).unwrap();
        let second = parse(&first.to_string()).unwrap_or_else(|errors| panic!("{first}: {errors:?}"));
        assert_eq!(first.expr.nodes(), second.expr.nodes(), "{source}");
        assert_eq!((first.givens, first.options), (second.givens, second.options), "{source}");
    }
}

#[test]
fn each_span_holds_its_subexpression() {
    let mut random = Random::new(3);
    for _ in 0..300 {
        let source = format!("// 🙂\n{}", random.expression(3));
        let example = parse(&source).unwrap();
        for id in 0..example.expr.nodes().len() {
            let part = parse(&source[example.expr.span(id)]).unwrap();
            assert_eq!(part.to_string(), example.expr.show(id, &example.variables), "{source}");
        }
    }
}

#[test]
fn operators_group_and_compute_as_documented() {
    let expected = [
        ("2 + 3 * 4", "14"),
        ("10 - 3 - 2", "5"),
        ("100 / 10 / 5", "2"),
        ("2 * 7 % 4", "2"),
        ("- 2 - -3", "1"),
        ("-(2 + 3) * +2", "-10"),
        ("-8 / 6", "-1"),
        ("-8 % 6", "-2"),
        ("8 / -6", "-1"),
        ("8 mod -6", "2"),
        ("suc(4) * pred(4)", "15"),
        ("-9223372036854775808 / -1", "9223372036854775808"),
        ("1 /* a */ +\n 2 # b\n // c", "3"),
    ];
    for (source, value) in expected {
        assert_eq!(report(source).concrete.values, [value], "{source}");
    }
}

#[test]
fn a_control_changes_only_its_own_line() {
    let seed = |source: &str| set_option(source, "seed", "2").apply(source);
    assert_eq!(seed("given x in + // why\nx"), "given x in + // why\noption seed 2\nx");
    assert_eq!(seed("OPTION Seed = 1 // keep\nx"), "option seed 2 // keep\nx");
    assert_eq!(seed("/* option seed 1 */\nx"), "/* option seed 1 */\noption seed 2\nx");
    let domain = |source: &str| set_domain(source, "sign").apply(source);
    assert_eq!(domain("// 🙂\ngiven x in +\nx"), "// 🙂\ndomain sign\ngiven x in +\nx");
    assert_eq!(domain("given x in +\ndomain a * b\nx"), "given x in +\ndomain sign\nx");
}

#[test]
fn set_names_are_coloured_only_in_sets() {
    let source = "given top in top # c\ntop";
    let coloured: Vec<_> = highlight(source).into_iter().map(|(span, class)| (span.start, class)).collect();
    assert_eq!(
        coloured,
        [(0, Class::Keyword), (10, Class::Keyword), (13, Class::Constant), (17, Class::Comment)]
    );
}

#[test]
fn any_jumble_of_tokens_is_read_or_refused_in_place() {
    let pieces = "given domain option in x 1 007 1.5 rand suc ( ) [ ] { } , + - * / | & \
                  \n \n \r ∞ Z 🙂 /* */ // \\ ^ \u{200b} if = <";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "; 6]).collect();
    let mut random = Random::new(4);
    for _ in 0..30_000 {
        let source: String = (0..random.below(14)).map(|_| random.pick(&pieces)).collect();
        if let Err(errors) = parse(&source) {
            assert!(
                !errors.is_empty() && errors.iter().all(|error| source.get(error.span.clone()).is_some()),
                "{source:?}"
            );
        }
        assert!(set_option(&source, "seed", "1").apply(&source).contains("option seed 1"), "{source:?}");
    }
}
