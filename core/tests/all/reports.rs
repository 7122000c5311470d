//! What a report claims, and what it doesn't.

use alphagamma_core::report::{Division, Focus, Precision};
use alphagamma_core::{Request, analyze};

use crate::generate::Random;
use crate::report;

#[test]
fn a_sample_proves_nothing() {
    // Zero needs x² = 61y² + 1, whose least solution has x = 1766319049.
    let pell = "(x * x - 61 * y * y - 1)";
    let report = report(&format!("given x, y in +\n1 + 0 / {pell} - 1 / (1 + {pell} * {pell})"));
    assert_eq!((&*report.alpha, report.subexpressions[0].precision), ("+", Precision::Undecided));
    assert!(report.summary.contains("not seen") && !report.concrete.exhaustive);
    assert_eq!(report.alarms[0].verdict, Division::NotSeen);
    assert_eq!(report.picture.unwrap().line.spurious, None);
}

#[test]
fn exhausting_the_runs_proves_imprecision() {
    let report = report("given x in [1, 5]\nx - x");
    assert_eq!(report.subexpressions[0].precision, Precision::Imprecise);
    assert!(
        report.summary.starts_with("Every value is zero, but")
            && report.summary.contains("-1, which never occurs")
    );
}

#[test]
fn a_division_by_zero_comes_with_its_run() {
    let alarm = &report("given x in +\n5 % (7 * x - 861)").alarms[0];
    assert_eq!(
        (alarm.verdict, alarm.witness.as_ref().unwrap().describe()),
        (Division::ByZero, "x = 123".into())
    );
    assert_eq!(report("given x in [1, 3]\nrand / (x + x - 1)").alarms[0].verdict, Division::FalseAlarm);
    assert!(report("given x in +\nrand / x").alarms.is_empty());
}

#[test]
fn bottom_says_why() {
    let expected = [
        ("1 + 1 / 0", "`1 / 0` can only divide"),
        ("rand(5, 3)", "nothing to draw"),
        ("given x in bot\n5", "`x`"),
    ];
    for (source, words) in expected {
        let report = report(source);
        assert!(
            report.result == "⊥" && report.concrete.values.is_empty() && report.summary.contains(words),
            "{source}"
        );
    }
}

#[test]
fn a_list_is_exhaustive_only_when_it_is_whole() {
    let whole = report("given x in [1, 10000]\nx").concrete;
    assert_eq!((whole.exhaustive, whole.values.len(), whole.witnesses.len()), (true, 10_000, 10_000));
    let cut = report("given x in [1, 10001]\nx").concrete;
    assert_eq!((cut.exhaustive, cut.enumerated, cut.count, cut.gaps), (false, true, 10_001, vec![9999]));
}

#[test]
fn a_dropped_run_is_reported_and_spoils_completeness() {
    let report = report(&format!("given x in {{0, {}}}\nx * x", "9".repeat(1000)));
    assert_eq!((report.concrete.exhaustive, report.concrete.dropped), (false, 1));
    assert!(report.warnings[0].message.contains("4096 bits"));
    assert_eq!(report.subexpressions[0].precision, Precision::Undecided);
}

#[test]
fn the_focus_changes_the_picture_and_nothing_else() {
    let mut focus = Focus::default();
    focus.index = 1;
    focus.value = Some("0".into());
    let mut request = Request::new("given x in +\n(x - 1000) * rand");
    request.focus = Some(focus);
    request.rows = 0;
    let focused = analyze(&request).unwrap();
    let whole = report(&request.source);
    let picture = focused.picture.unwrap();
    assert_eq!((picture.row, focused.concrete), (whole.subexpressions[1].clone(), whole.concrete));
    assert_eq!(picture.witness.unwrap().describe(), "x = 1000");
}

#[test]
fn the_region_is_drawn_over_every_dot() {
    let mut random = Random::new(9);
    for (name, ..) in crate::laws::domains() {
        for source in (0..150).map(|_| format!("domain {name}\noption samples 100\n{}", random.example())) {
            let line = report(&source).picture.unwrap().line;
            assert!(line.bands.iter().all(|band| band.from <= band.to && band.to <= 1000), "{source}");
            for dot in line.dots.iter().chain(&line.spurious) {
                assert!(
                    line.bands.iter().any(|band| (band.from..=band.to).contains(&dot.at)),
                    "{source}: {dot:?}"
                );
            }
        }
    }
}
