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
    for gap in &tables.missing {
        parts[0] = "This is not a Galois connection, so it has no best tables.\n".into();
        parts.push(format!(
            "{} has no best abstraction: {} are each minimal. Add `{}`.\n",
            gap.set,
            gap.minimal.join(" and "),
            gap.definition
        ));
    }
    for (op, entries) in tables.in_order() {
        let rows = tables.elements.iter().map(|a| row((a, &entries[a])));
        parts.push(table::render(&[head(&format!("a {op} b"))].into_iter().chain(rows).collect::<Vec<_>>()));
    }
    if !tables.unary.is_empty() {
        parts.push(table::render(
            &[head("a")].into_iter().chain(tables.unary.iter().map(row)).collect::<Vec<_>>(),
        ));
    }
    let unproved =
        tables.unproved.iter().map(|entry| format!("{entry} is sound, but not shown to be best.\n"));
    let claims = tables.claims.iter().map(|claim| {
        format!(
            "line {}: {} = {}. {}\n",
            claim.line,
            claim.operation,
            claim.claimed.as_deref().unwrap_or("?"),
            claim.message
        )
    });
    let notes: String = unproved
        .chain(claims)
        .chain(tables.monotonicity.iter().map(|each| format!("{}\n", each.message)))
        .collect();
    parts.extend(Some(notes).filter(|notes| !notes.is_empty()));
    parts.join("\n")
}
