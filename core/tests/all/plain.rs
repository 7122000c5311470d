//! `export plain` reads back to the same result.

use alphagamma_core::export::{Format, export};
use alphagamma_core::{Request, analyze, gallery, program, syntax};
use serde_json::{Value, json};

use crate::c_programs::Writer;
use crate::generate::Random;

fn plain(source: &str) -> String {
    export(&Request::new(source), Format::Plain).unwrap_or_else(|refusal| panic!("{source}\n{refusal:?}"))
}

/// What a report says, without its places in the text.
fn result(source: &str) -> Value {
    let request = Request::new(source);
    if !syntax::is_program(source) {
        let report = analyze(&request).unwrap();
        return json!([report.domain, report.result, report.concrete.values, report.summary]);
    }
    let report = program::analyze(&request).unwrap_or_else(|refusal| panic!("{source}\n{refusal:?}"));
    // A failing run is found by sampling, so only a proof has to be the same.
    let checks = report.asserts.iter().chain(&report.divisions);
    let proved: Vec<bool> = checks.map(|check| check.verdict == program::Verdict::Proved).collect();
    let state = |print: &program::Print| {
        json!([print.result, print.relations, print.concrete.exhaustive.then_some(&print.concrete.states)])
    };
    json!([report.domain, proved, report.prints.iter().chain([&report.exit]).map(state).collect::<Vec<_>>()])
}

fn check(source: &str) {
    let printed = plain(source);
    assert_eq!(result(&printed), result(source), "{source}\n{printed}");
    let without_remarks =
        |text: &str| text.lines().filter(|line| !line.starts_with("//")).collect::<String>();
    // The declaration that makes a variable of a keyword is one more command.
    if !printed.contains("\nint ") {
        assert_eq!(without_remarks(&plain(&printed)), without_remarks(&printed), "{source}");
    }
}

#[test]
fn the_gallery_and_the_recorded_texts_read_back() {
    for entry in gallery::ENTRIES {
        check(entry.source());
    }
    for line in include_str!("../cases/reading.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        if case["refused"].is_null() {
            check(&format!("domain octagon\n{}", case["source"].as_str().unwrap()));
        }
    }
    check(
        "int main(int input, int rand) { int done = 0, halt = 1, true = 2; for (;;) if (input) exit(done); }",
    );
    check("given x in {1, 2}\nint main() { int x; print(x + 1, 1 / x); return y; }");
    check("(!=3) * {1, 5} - ⊤ * ⊥ + [2, +oo] - 2x^2");
}

#[test]
fn seeded_programs_read_back() {
    let mut random = Random::new(32);
    for round in 0..120 {
        let header = ["domain interval", "domain octagon", "domain interval\noption precise"][round % 3];
        check(&format!("{header}\n{}", Writer::program(&mut random)));
        check(&format!("{header}\n{}", random.program()));
    }
}

#[test]
fn blocks_and_side_effects_are_spelt_out() {
    let source = "int main() {\n  int n = 3, x = 0;\n  while (n--) { int x = n > 1 ? 5 : 6; }\n}";
    let expected = "// Read as C, but `int` is unbounded here.
// x' is the x of line 3, which hides another.
n = 3;
x = 0;
while (true) {
  if (!(n != 0)) {
    n = n - 1;
    break;
  }
  n = n - 1;
  if (n > 1) {
    x' = 5;
  } else {
    x' = 6;
  }
}
";
    assert_eq!(plain(source), expected);
    assert_eq!(
        plain("if a > 0 then b := 1 else b := 2; c := b"),
        "if (a > 0) {\n  b = 1;\n} else {\n  b = 2;\n}\nc = b;\n"
    );
}
