//! Text in aligned columns.

use unicode_width::UnicodeWidthStr;

/// A longer cell pushes its own row along, and leaves the others alone.
const WIDEST: usize = 48;

/// The rows, with a rule under the first.
pub fn render(rows: &[Vec<String>]) -> String {
    let column_width =
        |column: usize| rows.iter().map(|row| row[column].width().min(WIDEST)).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(column_width).collect();
    let rule = rows[0]
        .iter()
        .zip(&widths)
        .map(|(title, &width)| "─".repeat(if title.is_empty() { 0 } else { width }))
        .collect();
    let line = |row: &Vec<String>| {
        let pad = |(cell, width): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()) + 2))
        };
        row.iter().zip(&widths).map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows[..1].iter().chain([&rule]).chain(&rows[1..]).map(line).collect()
}
