//! An expression's report, for reading in a terminal.

use alphagamma_core::Report;
use alphagamma_core::report::{Precision, Row, count};

use crate::table;

/// The values that fit a table cell.
pub const VALUES: usize = 7;

pub fn render(report: &Report) -> String {
    let inputs: Vec<String> =
        report.inputs.iter().map(|input| format!("{} ↦ {}", input.name, input.result)).collect();
    let mut parts = vec![format!("domain {}, ρ♯ = {{{}}}\n", report.domain, inputs.join(", "))];

    let head = ["expression", "values", "runs", "α(values)", "best", "eval♯", "γ(eval♯)", ""]
        .map(String::from)
        .to_vec();
    let mut rows =
        table::render(&[head].into_iter().chain(report.subexpressions.iter().map(row)).collect::<Vec<_>>());
    if let more @ 1.. = report.subexpression_count - report.subexpressions.len() {
        rows += &format!("… and {}; --rows lists more\n", count(more, "other subexpression"));
    }
    parts.push(rows);

    if report.concrete.witnesses.iter().any(|witness| !witness.env.is_empty() || !witness.draws.is_empty()) {
        let witnessed = report.concrete.values.iter().zip(&report.concrete.witnesses);
        let rows = witnessed.map(|(value, witness)| vec![value.clone(), witness.describe()]);
        parts.push(table::render(
            &[vec!["value".into(), "witness".into()]].into_iter().chain(rows).collect::<Vec<_>>(),
        ));
    }
    parts.extend(
        report.alarms.iter().map(|alarm| format!("line {}: {}\n", alarm.location.line, alarm.message)),
    );
    parts.push(format!("{}\n{}\n", report.summary, report.best.reason));
    parts.join("\n")
}

fn row(row: &Row) -> Vec<String> {
    let runs = if row.concrete.enumerated {
        format!("all {}", row.concrete.runs)
    } else {
        format!("{} tried", row.concrete.runs)
    };
    let imprecise = [(Precision::Imprecise, "imprecise"), (Precision::Unsound, "unsound")]
        .into_iter()
        .find(|note| note.0 == row.precision)
        .map(|note| note.1);
    let notes: Vec<&str> =
        imprecise.into_iter().chain(row.division.map(|division| division.label())).collect();
    let [lower, upper] = &row.best;
    let best = if lower == upper { upper.clone() } else { format!("{lower} to {upper}") };
    let text = format!("{}{}", "  ".repeat(row.depth.min(12)), row.text);
    vec![
        text,
        format!("{} {}", row.concrete.relation(), row.concrete.roster()),
        runs,
        row.alpha.clone(),
        best,
        row.result.clone(),
        row.gamma.clone(),
        notes.join(", "),
    ]
}
