//! Text in aligned columns.

use unicode_width::UnicodeWidthStr;

/// A column grows no wider, so that one long cell pushes only its own row along, and not the whole table.
const MAX_COLUMN_WIDTH: usize = 48;

/// The spaces between two columns.
const GAP: usize = 2;

/// The headings, a rule under those that are not empty, and the rows.
pub fn render(headings: &[&str], rows: &[Vec<String>]) -> String {
    let mut widths = Vec::new();
    let mut rule = Vec::new();
    for (column, heading) in headings.iter().enumerate() {
        let widest = rows.iter().map(|row| row[column].width()).fold(heading.width(), usize::max);
        let width = widest.min(MAX_COLUMN_WIDTH);
        widths.push(width);
        rule.push(if heading.is_empty() { String::new() } else { "─".repeat(width) });
    }
    let mut table = line(headings, &widths);
    table += &line(&rule, &widths);
    for row in rows {
        table += &line(row, &widths);
    }
    table
}

fn line(cells: &[impl AsRef<str>], widths: &[usize]) -> String {
    let mut line = String::new();
    for (cell, width) in cells.iter().zip(widths) {
        let cell = cell.as_ref();
        line += cell;
        line += &" ".repeat(width.saturating_sub(cell.width()) + GAP);
    }
    format!("{}\n", line.trim_end())
}
