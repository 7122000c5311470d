//! The best result: its bounds against concrete runs, and the reasons given for a loss.

use alphagamma_core::concrete::{Outcome, collect};
use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, by_name};
use alphagamma_core::galois::{Classical, Lattice, Poset};
use alphagamma_core::report::{Cause, Precision};
use alphagamma_core::syntax::{Given, parse};
use alphagamma_core::{Int, best};

use crate::collecting::replayed;
use crate::generate::{Random, set};
use crate::report;

/// The element that a report calls by this name. In an infinite domain, only a name that the domain reads,
/// or that is also a set, can be looked up.
pub fn element(domain: &AnyDomain, name: &str) -> Option<AnyElem> {
    let mut candidates = domain.elements().unwrap_or_default();
    candidates.extend(domain.read(name));
    if parse(&format!("given x in {name}\nx")).is_ok() {
        candidates.push(domain.alpha(&set(name)));
    }
    candidates.into_iter().find(|a| domain.show(a) == name)
}

/// The search is given no samples to start from, so its reasoning has to stand alone.
#[test]
fn the_upper_bound_holds_every_run_and_the_lower_bound_has_witnesses() {
    let mut random = Random::new(12);
    let domains =
        ["sign8", "interval", "congruence", "interval*congruence*sign8"].map(|name| by_name(name).unwrap());
    for round in 0..std::env::var("ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap()) {
        let texts: [String; 3] = std::array::from_fn(|_| {
            if round % 2 == 0 {
                random.set_text()
            } else {
                random.pick(&["+", "-", ">=0", "top", "[-9, 9]"]).into()
            }
        });
        let [x, y, z] = &texts;
        let expression = random.expression(2 + round % 3);
        let source = format!("given x in {x}\ngiven y in {y}\ngiven z in {z}\n{expression}");
        let example = parse(&source).unwrap();
        let domain = &domains[round / 2 % domains.len()];
        let expr = &example.expr;
        let root = expr.root();
        let sets = texts.map(|text| set(&text));
        if example.givens.iter().any(Given::is_empty) {
            continue;
        }
        let mut bounds = best::Bounds::under(domain, domain.top());
        let mut steps = best::STEPS / 4;
        bounds.narrow(domain, expr, root, &sets, &mut steps);
        let upper = domain.show(&bounds.upper);
        let collection = collect(expr, &example.givens, &example.options, &[root]);
        assert!(
            collection.values(root).iter().all(|v| domain.gamma(&bounds.upper).contains(v)),
            "{source}\nescapes {upper}"
        );
        assert!(domain.leq(&bounds.lower, &bounds.upper), "{source}");
        assert!(
            !collection.values(root).is_exhaustive()
                || bounds.evidence.iter().all(|run| run.diverges.is_none())
        );
        for best::Evidence { value, witness, .. } in &bounds.evidence {
            assert!(sets.iter().zip(&witness.env).all(|(set, v)| set.contains(v)), "{source}");
            assert_eq!(replayed(expr, root, witness), Outcome::Value(value.clone()), "{source}");
        }
    }
}

#[test]
fn the_bounds_meet_in_every_kind_of_domain() {
    let expected = [
        ("sign8", "x * x - x", "≥0"),
        ("sign8", "2 * x + 1", "≠0"),
        ("sign", "given x, y in +\n(x / y) * y + x % y - x", "0"),
        ("sign8", "given x in +\nx - x / 2", "+"),
        ("sign", "x * x - 10 * x + 26", "+"),
        ("sign", "1 / (x - x)", "⊥"),
        ("parity", "x * x + x", "even"),
        ("constant", "(x + 1) * (x - 1) - x * x", "-1"),
        ("interval", "given x in [-1000, 1000]\nx * (10 - x)", "[-1010000, 25]"),
        ("interval", "x * x - 4 * x", "[-4, +∞]"),
        ("interval", "given x in +\n5 - x / 3", "[-∞, 5]"),
        ("interval", "x / 11", "⊤"),
        ("interval", "given x in -\nx / 9223372036854775807", "[-∞, 0]"),
        ("interval", "x / y", "⊤"),
        ("interval", "x % y", "⊤"),
        ("interval", "given x, y in +\nx / y", "[0, +∞]"),
        ("interval", "given x, y in +\nx % y", "[0, +∞]"),
        ("interval", "given x in +\nx * x / (3 * x + 1) / -7", "[-∞, 0]"),
        ("congruence", "x * x * x - x", "6ℤ"),
        ("interval*parity", "given x in +\nx + x", "[2, +∞] ∩ even"),
    ];
    for (domain, source, best) in expected {
        let found = report(&format!("domain {domain}\n{source}")).best;
        assert_eq!([found.lower, found.upper], [best; 2], "{source}");
    }
}

#[test]
fn a_bounded_quotient_is_not_taken_to_diverge() {
    let best = report("domain interval\ngiven x in +\n(1000000000000 * x) / (x + 1000000000000)").best;
    assert!(!set(&best.lower).contains(&Int::from(10).pow(12)), "{best:?}");
    assert!(best.witnesses.iter().all(|run| run.diverges.is_none()));
}

/// Sums of bounded terms, whose parts grow. No ray may be taken for one on which the whole does.
#[test]
fn what_cancels_is_not_taken_to_diverge() {
    let sources = [
        "x / 11 * 11 - x",
        "x / y * y + x % y - x",
        "(x * x + 3) / (x * x + 1)",
        "(3 * x + y) / 3 - x - y / 3",
        "-x / 7 + x / 7",
        "x * y % x",
        "(2 * x + 1) / x",
    ];
    for source in sources {
        let best = report(&format!("domain interval\n{source}")).best;
        assert!(best.witnesses.iter().all(|run| run.diverges.is_none()), "{source}: {best:?}");
    }
}

#[test]
fn the_best_interval_is_decided_for_98_percent_of_generated_expressions() {
    let mut random = Random::new(2016);
    let is_decided = |_: &usize| {
        let sets = ["+", "-", "0", ">=0", "<=0", "!=0", "top"];
        let givens = ["x", "y", "z"].map(|x| format!("given {x} in {}\n", random.pick(&sets)));
        let best = report(&format!("domain interval\n{}{}", givens.concat(), random.expression(3))).best;
        best.lower == best.upper
    };
    let decided = (0..1000).filter(is_decided).count();
    assert!(decided >= 980, "{decided}");
}

#[test]
fn a_loss_has_a_place_and_a_cause() {
    let expected: [(&str, Option<&str>, &[Cause], &str); 5] = [
        ("given x in +\n3 * (x - x) + 1", Some("x - x"), &[Cause::Operands], "share a variable"),
        ("given x in +\npred(x) + 1", Some("pred(x) + 1"), &[Cause::Domain], "`-1 + 1 = 0` slips in"),
        ("given (a, b) in {(1, -1), (-1, 1)}\na * b", None, &[Cause::Inputs], "α forgot"),
        (
            "domain congruence\ngiven x in 100Z+50\n5 / x",
            Some("5 / x"),
            &[Cause::Operator],
            "operator is not the best",
        ),
        ("given x in +\nx * 2", None, &[], "No sound analysis"),
    ];
    for (source, place, causes, words) in expected {
        let report = report(source);
        assert_eq!(report.best.loss.map(|index| &*report.subexpressions[index].text), place, "{source}");
        assert_eq!(
            report.best.verdict,
            if place.is_some() { Precision::Imprecise } else { Precision::Optimal }
        );
        assert!(
            report.best.causes == causes && report.best.reason.contains(words),
            "{source}: {:?}",
            report.best
        );
    }
}

#[test]
fn every_claim_of_a_report_agrees_with_other_samples() {
    let mut random = Random::new(13);
    for (name, domain, _) in crate::laws::domains() {
        let mut compared = 0;
        for _ in 0..60 {
            let source = format!("domain {name}\n{}", random.example());
            let few = report(&format!("option samples 10\n{source}"));
            let many = report(&format!("option seed 5\n{source}"));
            for (row, other) in few.subexpressions.iter().zip(&many.subexpressions) {
                let chain = [&other.alpha, &row.best[1], &row.result].map(|name| element(&domain, name));
                if let [Some(seen), Some(best), Some(result)] = chain {
                    assert!(domain.leq(&seen, &best) && domain.leq(&best, &result), "{source}");
                    compared += 1;
                }
                assert!(
                    row.precision != Precision::Imprecise || other.precision != Precision::Optimal,
                    "{source}"
                );
                let verdicts =
                    [row.division, other.division].map(|division| division.map(|verdict| verdict.label()));
                assert_ne!(verdicts, [Some("false alarm"), Some("divides by zero")], "{source}");
            }
            let spurious = few.picture.unwrap().line.spurious;
            assert!(spurious.is_none_or(|mark| !many.concrete.values.contains(&mark.label)), "{source}");
        }
        assert!(compared > 0, "no name of {name} could be looked up");
    }
}

#[test]
fn huge_bounds_end_in_a_sound_answer() {
    let huge = "9".repeat(1200);
    for name in ["interval", "congruence", "constant", "interval*congruence"] {
        let report = report(&format!(
            "domain {name}\ngiven x in [{huge}, +inf] & {huge}Z+1\n{huge}{}",
            " * x / x % x + 7".repeat(500)
        ));
        let region = set(&report.result);
        assert!(report.concrete.values.iter().all(|v| region.contains(&v.parse().unwrap())), "{name}");
    }
    let squared = report(&format!("domain interval\n{huge} * {huge}"));
    assert!(squared.result.ends_with(", +∞]") && squared.result.len() > 1233);
}
