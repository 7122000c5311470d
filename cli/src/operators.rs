//! A domain's operator tables, for reading in a terminal.

use std::collections::BTreeMap;

use alphagamma_core::views::{Missing, Tables};

use crate::table;

/// A row of a table: the result under each element.
type Entries = BTreeMap<String, String>;

pub fn render(tables: &Tables) -> String {
    let elements = &tables.elements;
    let mut paragraphs = Vec::new();
    if tables.missing.is_empty() {
        paragraphs.push(format!("domain {}; rows are the left operand\n", tables.domain));
    } else {
        paragraphs.push("This is not a Galois connection, so it has no best tables.\n".into());
        paragraphs.extend(tables.missing.iter().map(missing_element));
    }
    for (operator, entries) in tables.in_order() {
        let rows = elements.iter().map(|left| (left, &entries[left]));
        paragraphs.push(operator_table(&format!("a {operator} b"), elements, rows));
    }
    if !tables.unary.is_empty() {
        paragraphs.push(operator_table("a", elements, tables.unary.iter()));
    }
    let notes = notes(tables);
    if !notes.is_empty() {
        paragraphs.push(notes);
    }
    paragraphs.join("\n")
}

fn missing_element(Missing { set, minimal, definition, .. }: &Missing) -> String {
    let minimal = minimal.join(" and ");
    format!("{set} has no best abstraction: {minimal} are each minimal. Add `{definition}`.\n")
}

/// A column for each element, after one for the rows' names.
fn operator_table<'a>(
    corner: &str,
    elements: &[String],
    named_rows: impl Iterator<Item = (&'a String, &'a Entries)>,
) -> String {
    let mut headings = vec![corner];
    headings.extend(elements.iter().map(String::as_str));
    let mut rows = Vec::new();
    for (name, entries) in named_rows {
        let mut row = vec![name.clone()];
        row.extend(elements.iter().map(|element| entries[element].clone()));
        rows.push(row);
    }
    table::render(&headings, &rows)
}

/// The entries that may not be best, and the judgement of each claim.
fn notes(tables: &Tables) -> String {
    let mut notes = String::new();
    for entry in &tables.unproved {
        notes += &format!("{entry} is sound, but not shown to be best.\n");
    }
    for claim in &tables.claims {
        let claimed = claim.claimed.as_deref().unwrap_or("?");
        notes += &format!("line {}: {} = {claimed}. {}\n", claim.line, claim.operation, claim.message);
    }
    for monotonicity in &tables.monotonicity {
        notes += &format!("{}\n", monotonicity.message);
    }
    notes
}
