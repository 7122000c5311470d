//! A domain's operator tables, for reading in a terminal.

use std::collections::BTreeMap;

use alphagamma_core::views::Tables;

use crate::table;

pub fn render(tables: &Tables) -> String {
    let head =
        |corner: &str| [corner.to_owned()].into_iter().chain(tables.elements.iter().cloned()).collect();
    let row = |(name, entries): (&String, &BTreeMap<String, String>)| {
        [name].into_iter().chain(tables.elements.iter().map(|b| &entries[b])).cloned().collect()
    };
    let mut parts = vec![format!("domain {}; rows are the left operand\n", tables.domain)];
    for (op, entries) in tables.in_order() {
        let rows = tables.elements.iter().map(|a| row((a, &entries[a])));
        parts.push(table::render(&[head(&format!("a {op} b"))].into_iter().chain(rows).collect::<Vec<_>>()));
    }
    parts.push(table::render(
        &[head("a")].into_iter().chain(tables.unary.iter().map(row)).collect::<Vec<_>>(),
    ));
    parts.join("\n")
}
