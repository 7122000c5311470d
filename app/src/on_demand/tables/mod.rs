//! A finite domain's operator tables.

mod exercise;
mod own_domain;

use alphagamma_core::views::{Cell, Grade, Grid};
use yew::prelude::*;

use super::ViewContext;
use crate::common::protocol::PageUpdate;
use crate::widgets::controls::picker;
use crate::widgets::text::{code, computed_element, math};

pub fn view(data: &Grid, context: &ViewContext) -> Html {
    if !data.missing.is_empty() {
        return html! { <div class="tables">{ own_domain::gaps(data, context) }{ own_domain::elements(data) }</div> };
    }
    let (cells, width) = (data.cells.concat(), data.cells[0].len());
    let opening = cells
        .iter()
        .position(|cell| cell.claim.is_some())
        .or(cells.iter().position(|cell| cell.used))
        .unwrap_or(cells.len() - 1);
    let picked = context.shown.number("cell").filter(|&at| at < cells.len()).unwrap_or(opening);
    let operator = |(name, used): &(String, bool)| {
        (name.clone(), html! { <span class={classes!(used.then_some("used"))}>{ code(name) }</span> })
    };
    let cell = |at: usize| {
        let Cell { operation, used, claim, .. } = &cells[at];
        let (entry, look) = shown(&cells[at]);
        let label = format!("{operation} = {entry}{}", if *used { ", used" } else { "" });
        html! {
            <td class={classes!(used.then_some("used"), claim.as_ref().map(|_| look))}>
                <button aria-pressed={(at == picked).to_string()} aria-label={label} onclick={context.show(&[("cell", &at.to_string())])}>
                    { math(&entry) }
                </button>
            </td>
        }
    };
    let row = |(at, name): (usize, &String)| html! { <tr><th scope="row">{ math(name) }</th>{ for (at * width..(at + 1) * width).map(cell) }</tr> };
    let results = data.elements.iter().map(|name| (name.clone(), format!("backward from {}", math(name))));
    let results = [(String::new(), "forward".into())].into_iter().chain(results).collect();
    let read = context.update_page.reform(|name: String| PageUpdate::show(&[("result", &name)]));
    html! {
        <div class="tables">
            <div class="toolbar">
                { context.switch("Operator", "operator", &data.operator, data.operators.iter().map(operator)) }
                if data.invertible {
                    <div class="controls">{ picker("Read", results, context.shown.get("result").unwrap_or(""), false, read) }</div>
                }
            </div>
            <div class="beside">
                <div class="scroll">
                    <table>
                        <thead>
                            <tr>
                                <th scope="col">{ code(&data.operator) }</th>
                                if width > 1 {
                                    { for data.elements.iter().map(|name| html! { <th scope="col">{ math(name) }</th> }) }
                                } else {
                                    <th scope="col">{ "result" }</th>
                                }
                            </tr>
                        </thead>
                        <tbody>{ for data.elements.iter().enumerate().map(row) }</tbody>
                    </table>
                    if cells.iter().any(|cell| cell.used) {
                        <p class="caption"><span class="used">{ "Lit and underlined" }</span>{ ": used by this expression." }</p>
                    }
                </div>
                <div class="reasons" aria-live="polite">
                    { match &cells[picked].claim {
                        Some(claim) => exercise::answer(data, claim, picked, context),
                        None => reasons(data, &cells[picked]),
                    } }
                    if data.claimable {
                        { exercise::tools(data, &cells[picked], picked, context) }
                    }
                </div>
            </div>
            { own_domain::elements(data) }
        </div>
    }
}

/// What a cell shows, and its look. A mark repeats what the colour says.
fn shown(cell: &Cell) -> (String, &'static str) {
    match cell.claim.as_ref().map(|claim| (&claim.claimed, claim.verdict)) {
        None => (format!("{}{}", cell.result, if cell.best { "" } else { " *" }), ""),
        Some((None, _)) => ("?".into(), "blank"),
        Some((Some(name), grade)) => {
            (format!("{name} {}", ["✓", "△", "✗", "?"][grade as usize]), Grade::name(grade))
        }
    }
}

fn reasons(data: &Grid, cell: &Cell) -> Html {
    let is_bound = matches!(&*data.operator, "⊔" | "⊓");
    let verdict = match (cell.best, cell.witnesses.len()) {
        _ if is_bound => "The order alone decides this.",
        (true, 0) if data.claimable => "No operands of these kinds give a value.",
        (true, 0) => "There is no such pair of operands.",
        (true, _) => "Nothing smaller allows all of these, so the entry is the best:",
        (false, _) => "* The entry is sound, but it is not shown to be the best.",
    };
    html! {
        <>
            <p>{ math(&cell.operation) }{ if data.claimable || is_bound { " = " } else { " leaves " } }{ computed_element(&cell.result) }</p>
            <p class="caption">{ verdict }</p>
            { for cell.witnesses.iter().map(|witness| html! { <p class="concrete">{ code(witness) }</p> }) }
        </>
    }
}
