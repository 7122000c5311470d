//! An expression's report, for reading in a terminal.

use alphagamma_core::Report;
use alphagamma_core::report::{Concrete, Precision, Row, count};

use crate::table;

/// The values listed in a cell of the table. More would show more of a set, but make every line longer.
pub const VALUES_LISTED: usize = 7;

/// Deeper rows are indented no further, or the indent of a long sum would leave no room for its text.
const DEEPEST_INDENT: usize = 12;

pub fn render(report: &Report) -> String {
    let mut paragraphs = vec![inputs(report), subexpressions(report)];
    if let Some(table) = witnesses(&report.concrete) {
        paragraphs.push(table);
    }
    for alarm in &report.alarms {
        paragraphs.push(format!("line {}: {}\n", alarm.location.line, alarm.message));
    }
    paragraphs.push(format!("{}\n{}\n", report.summary, report.best.reason));
    paragraphs.join("\n")
}

fn inputs(report: &Report) -> String {
    let mut inputs: Vec<String> =
        report.inputs.iter().map(|input| format!("{} ↦ {}", input.name, input.result)).collect();
    inputs.extend(report.relations.iter().cloned());
    format!("domain {}, ρ♯ = {{{}}}\n", report.domain, inputs.join(", "))
}

fn subexpressions(report: &Report) -> String {
    let headings = ["expression", "values", "runs", "α(values)", "best", "eval♯", "γ(eval♯)", ""];
    let rows: Vec<_> = report.subexpressions.iter().map(row).collect();
    let mut text = table::render(&headings, &rows);
    let unlisted = report.subexpression_count - rows.len();
    if unlisted > 0 {
        text += &format!("… and {}; --rows lists more\n", count(unlisted, "other subexpression"));
    }
    text
}

fn row(row: &Row) -> Vec<String> {
    let concrete = &row.concrete;
    let text = "  ".repeat(row.depth.min(DEEPEST_INDENT)) + &row.text;
    let values = format!("{} {}", concrete.relation(), concrete.roster());
    let runs = concrete.runs;
    let runs = if concrete.enumerated { format!("all {runs}") } else { format!("{runs} tried") };
    let [lower, upper] = &row.best;
    let best = if lower == upper { upper.clone() } else { format!("{lower} to {upper}") };
    vec![text, values, runs, row.alpha.clone(), best, row.result.clone(), row.gamma.clone(), notes(row)]
}

fn notes(row: &Row) -> String {
    let mut notes = Vec::new();
    match row.precision {
        Precision::Imprecise => notes.push("imprecise"),
        Precision::Unsound => notes.push("unsound"),
        _ => {}
    }
    if let Some(division) = row.division {
        notes.push(division.label());
    }
    notes.join(", ")
}

/// A run for each value, unless no run has an input or a draw to tell of.
fn witnesses(Concrete { values, witnesses, .. }: &Concrete) -> Option<String> {
    if witnesses.iter().all(|witness| witness.env.is_empty() && witness.draws.is_empty()) {
        return None;
    }
    let rows: Vec<_> = values
        .iter()
        .zip(witnesses)
        .map(|(value, witness)| vec![value.clone(), witness.describe()])
        .collect();
    Some(table::render(&["value", "witness"], &rows))
}
