//! Filling in a table. Each hidden cell and each answer is a `claim` line of the text, so links keep them.

use alphagamma_core::syntax::{add_lines, set_option};
use alphagamma_core::views::{Cell, Grid, Judgement};
use yew::prelude::*;

use super::Picked;
use crate::common::shown::{Change, PageUpdate};
use crate::on_demand::ViewContext;
use crate::on_demand::editing::{replaced, without_line};
use crate::widgets::controls::{Picker, PickerOption, button};
use crate::widgets::text::{math, prose};

/// The result of a claim that is yet to be answered.
pub const BLANK: &str = "?";

/// A list to answer the picked cell from, and the judgement of the answer.
pub fn answer(data: &Grid, picked: Picked, claim: &Judgement, context: &ViewContext) -> Html {
    let mut options = vec![PickerOption::plain(BLANK)];
    for name in &data.elements {
        options.push(PickerOption { value: name.clone(), label: math(name) });
    }
    let [_whole_claim, result] = &claim.locations;
    let result_bytes = result.bytes;
    let source = context.source.to_owned();
    let operator = data.operator.clone();
    let index = picked.index;
    let spellings: Vec<_> = data.elements.iter().cloned().zip(data.spellings.clone()).collect();
    let write_answer = move |name: String| {
        let spelling =
            spellings.iter().find(|(each, _)| *each == name).map_or(&name, |(_, spelling)| spelling);
        edit(replaced(&source, result_bytes, spelling), &operator, index)
    };
    let picker = Picker {
        label: &format!("{} =", math(&claim.operation)),
        options,
        current: claim.claimed.as_deref().unwrap_or(BLANK),
        disabled: false,
        picked: context.update_page.reform(write_answer),
    };
    html! {
        <>
            <div class="controls">{ picker.draw() }</div>
            <p class="judgement">{ prose(&claim.message) }</p>
        </>
    }
}

/// The buttons that hide cells, and that put the reader's table to use.
pub fn tools(data: &Grid, picked: Picked, context: &ViewContext) -> Html {
    let source = context.source;
    let edit_button = |label: &'static str, edited: String| {
        button(label, context.send(edit(edited, &data.operator, picked.index)))
    };
    let mut claims = data.cells.iter().flatten().filter_map(|cell| cell.claim.as_ref());
    let has_answer = claims.any(|claim| claim.claimed.is_some());
    let (switch_label, switch_to) =
        if data.uses_claims { ("Use the calculated table", "off") } else { ("Analyse with my table", "on") };
    html! {
        <>
            if let Some(monotonicity) = &data.monotonicity {
                <p class="judgement">{ prose(&monotonicity.message) }</p>
            }
            if has_answer || data.uses_claims {
                <div class="controls">
                    { edit_button(switch_label, set_option(source, "claims", switch_to).apply(source)) }
                </div>
            }
            <details class="caption">
                <summary>{ "Make an exercise" }</summary>
                <div class="controls">
                    if let Some(edited) = with_blanks(source, &[picked.cell]) {
                        { edit_button("Hide this cell", edited) }
                    }
                    if let Some(claim) = &picked.cell.claim {
                        { edit_button("Show this cell", without_line(source, claim.locations[0].bytes)) }
                    }
                    if let Some(edited) = with_blanks(source, &cells_without_bottom(data)) {
                        { edit_button("Hide the whole table", edited) }
                    }
                </div>
            </details>
        </>
    }
}

/// Replaces the text, and keeps this table and cell on show. The defaults would move with the claims.
fn edit(source: String, operator: &str, cell: usize) -> PageUpdate {
    PageUpdate::write(source, &[Change::Operator(operator.into()), Change::Cell(Some(cell))])
}

/// The row and the column of ⊥ come first, and teach nothing. A unary operator has no such column.
fn cells_without_bottom(data: &Grid) -> Vec<&Cell> {
    let mut cells = Vec::new();
    for row in &data.cells[1..] {
        let is_binary = row.len() > 1;
        cells.extend(if is_binary { &row[1..] } else { row });
    }
    cells
}

/// The source with a blank claim for each of these cells that has no claim, if any has none.
fn with_blanks(source: &str, cells: &[&Cell]) -> Option<String> {
    let unclaimed = cells.iter().filter(|cell| cell.claim.is_none());
    let lines: Vec<String> = unclaimed.map(|cell| format!("claim {} = {BLANK}", cell.spelling)).collect();
    if lines.is_empty() {
        return None;
    }
    Some(add_lines(source, &lines.join("\n")).apply(source))
}
