//! A finite domain's operator tables.

use alphagamma_core::views::{Cell, Grid};
use yew::prelude::*;

use super::Stage;
use crate::view::text::{code, computed, math};

pub fn view(data: &Grid, stage: &Stage) -> Html {
    let (cells, width) = (data.cells.concat(), data.cells[0].len());
    let opening = cells.iter().position(|cell| cell.used).unwrap_or(cells.len() - 1);
    let picked = stage.shown.number("cell").filter(|&at| at < cells.len()).unwrap_or(opening);
    let operator = |(name, used): &(String, bool)| {
        (name.clone(), html! { <span class={classes!(used.then_some("used"))}>{ code(name) }</span> })
    };
    let cell = |at: usize| {
        let Cell { operation, result, used, .. } = &cells[at];
        let label = format!("{operation} = {result}{}", if *used { ", used" } else { "" });
        html! {
            <td class={classes!(used.then_some("used"))}>
                <button aria-pressed={(at == picked).to_string()} aria-label={label} onclick={stage.show(&[("cell", &at.to_string())])}>
                    { math(result) }
                </button>
            </td>
        }
    };
    let row = |(at, name): (usize, &String)| html! { <tr><th scope="row">{ math(name) }</th>{ for (at * width..(at + 1) * width).map(cell) }</tr> };
    html! {
        <div class="tables">
            <div class="toolbar">
                { stage.switch("Operator", "operator", &data.operator, data.operators.iter().map(operator)) }
                <p class="caption"><span class="used">{ "Lit and underlined" }</span>{ ": used by this expression." }</p>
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
                </div>
                { reasons(&cells[picked]) }
            </div>
        </div>
    }
}

fn reasons(cell: &Cell) -> Html {
    let verdict = match (cell.best, cell.witnesses.len()) {
        (true, 0) => "No pair of operands gives a value.",
        (true, 1) => "Nothing smaller holds this value, so the entry is the best:",
        (true, _) => "Nothing smaller holds all these values, so the entry is the best:",
        (false, _) => "The entry is sound, but it is not shown to be the best. These values occur:",
    };
    html! {
        <div class="reasons" aria-live="polite">
            <p>{ math(&cell.operation) }{ " = " }{ computed(&cell.result) }</p>
            <p class="caption">{ verdict }</p>
            { for cell.witnesses.iter().map(|witness| html! { <p class="concrete">{ code(witness) }</p> }) }
        </div>
    }
}
