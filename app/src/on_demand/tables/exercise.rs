//! Filling in a table. Each hidden cell and each answer is a `claim` line of the text, so links keep them.

use alphagamma_core::syntax::{add_lines, set_option};
use alphagamma_core::views::{Cell, Grid, Judgement};
use yew::prelude::*;

use crate::common::protocol::PageUpdate;
use crate::on_demand::ViewContext;
use crate::widgets::controls::picker;
use crate::widgets::text::{math, prose};

/// The source with a stretch replaced. A stretch that no longer fits, because the text has moved on, changes nothing.
fn replaced(source: &str, [start, end]: [usize; 2], text: &str) -> String {
    source
        .get(..start)
        .zip(source.get(end..))
        .map_or(source.into(), |(before, after)| format!("{before}{text}{after}"))
}

/// A update_page for another text that keeps this table and cell on show.
fn staying(data: &Grid, cell: usize, source: String) -> PageUpdate {
    PageUpdate {
        source: Some(source),
        ..PageUpdate::show(&[("operator", &data.operator), ("cell", &cell.to_string())])
    }
}

pub fn answer(data: &Grid, claim: &Judgement, at: usize, context: &ViewContext) -> Html {
    let choices = ["?".to_owned()]
        .into_iter()
        .chain(data.elements.iter().cloned())
        .map(|name| (name.clone(), math(&name)))
        .collect();
    let (source, bytes, update_page) =
        (context.source.to_owned(), claim.locations[1].bytes, staying(data, at, String::new()));
    let chosen = context.update_page.reform(move |name: String| PageUpdate {
        source: Some(replaced(&source, bytes, &name)),
        ..update_page.clone()
    });
    html! {
        <>
            <div class="controls">{ picker(&format!("{} =", math(&claim.operation)), choices, claim.claimed.as_deref().unwrap_or("?"), false, chosen) }</div>
            <p class="judgement">{ prose(&claim.message) }</p>
        </>
    }
}

pub fn tools(data: &Grid, picked: &Cell, at: usize, context: &ViewContext) -> Html {
    let button = |label: &'static str, source: String| {
        let update_page = staying(data, at, source);
        html! { <button onclick={context.update_page.reform(move |_| update_page.clone())}>{ label }</button> }
    };
    let hidden = |cells: &mut dyn Iterator<Item = &Cell>| {
        let lines: Vec<String> = cells
            .filter(|cell| cell.claim.is_none())
            .map(|cell| format!("claim {} = ?", cell.spelling))
            .collect();
        (!lines.is_empty()).then(|| add_lines(context.source, &lines.join("\n")).apply(context.source))
    };
    // The row and the column of ⊥ teach nothing.
    let inhabited = hidden(&mut data.cells[1..].iter().flat_map(|row| &row[usize::from(row.len() > 1)..]));
    let revealed = picked.claim.as_ref().map(|claim| {
        let [start, end] = claim.locations[0].bytes;
        replaced(
            context.source,
            [start, end + usize::from(context.source.get(end..).is_some_and(|rest| rest.starts_with('\n')))],
            "",
        )
    });
    let is_answered = data
        .cells
        .iter()
        .flatten()
        .any(|cell| cell.claim.as_ref().is_some_and(|claim| claim.claimed.is_some()));
    let (label, switched) =
        if data.uses_claims { ("Use the calculated table", "off") } else { ("Analyse with my table", "on") };
    html! {
        <>
            if let Some(monotonicity) = &data.monotonicity {
                <p class="judgement">{ prose(&monotonicity.message) }</p>
            }
            if is_answered || data.uses_claims {
                <div class="controls">{ button(label, set_option(context.source, "claims", switched).apply(context.source)) }</div>
            }
            <details class="caption">
                <summary>{ "Make an exercise" }</summary>
                <div class="controls">
                    { for hidden(&mut [picked].into_iter()).map(|source| button("Hide this cell", source)) }
                    { for revealed.map(|source| button("Show this cell", source)) }
                    { for inhabited.map(|source| button("Hide the whole table", source)) }
                </div>
            </details>
        </>
    }
}
