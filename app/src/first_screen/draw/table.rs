//! The picture's columns, for every subexpression.

use alphagamma_core::Report;
use alphagamma_core::report::{Division, Picture, Precision, Row};
use yew::prelude::*;

use super::{Send, best, on_click, show, values};
use crate::first_screen::playground::{Msg, Playground};
use crate::first_screen::request::ROWS_PER_PAGE as ROWS;
use crate::widgets::text::{code, computed, math, seen};

/// Deeper rows are indented no further.
const INDENTS: usize = 8;

pub fn table(state: &Playground, report: &Report, picture: &Picture, open: bool, send: &Send) -> Html {
    let heads = ["Subexpression", "Values", "α", "best", "eval♯", "γ", "Notes"];
    html! {
        <details class="parts" {open}>
            <summary><h2>{ "Every subexpression" }</h2></summary>
            <table>
                <thead><tr>{ for heads.map(|head| html! { <th scope="col">{ head }</th> }) }</tr></thead>
                <tbody>{ for report.subexpressions.iter().map(|each| row(each, picture, send)) }</tbody>
            </table>
            <p class="caption">{ "= marks a complete set, and ⊇ a sample. Select a subexpression to picture it." }</p>
            if report.subexpression_count > ROWS {
                { pager(state.first_row, report.subexpression_count, send) }
            }
        </details>
    }
}

fn row(row: &Row, picture: &Picture, send: &Send) -> Html {
    let (index, selected) = (row.index, row.index == picture.row.index);
    let onclick = show(send, &[("row", &index.to_string()), ("value", ""), ("step", "")]);
    html! {
        <tr class={classes!(selected.then_some("selected"))}>
            <th scope="row" style={format!("--depth:{}", row.depth.min(INDENTS))}>
                <button aria-pressed={selected.to_string()} {onclick}>{ code(&row.text) }</button>
            </th>
            <td class="values">
                { values::set(row, picture, send) }
                if let Some(witness) = values::witness(picture).filter(|_| selected) {
                    <p class="witness">{ witness }</p>
                }
            </td>
            <td data-label="α">{ seen(&row.alpha) }</td>
            <td data-label="best">{ best::bounds(&row.best) }</td>
            <td data-label="eval♯">{ computed(&row.result) }</td>
            <td data-label="γ" class="abstract">{ math(&row.gamma) }</td>
            <td class="notes">
                if row.precision == Precision::Unsound {
                    <span class="badge">{ "unsound" }</span>
                } else if picture.best.loss == Some(index) {
                    <span class="badge harmless">{ "first loss" }</span>
                } else if row.precision == Precision::Imprecise {
                    <span class="badge harmless">{ "imprecise" }</span>
                }
                if let Some(division) = row.division {
                    <span class={classes!("badge", (division == Division::FalseAlarm).then_some("harmless"))}>{ division.label() }</span>
                }
            </td>
        </tr>
    }
}

fn pager(first: usize, count: usize, send: &Send) -> Html {
    let turn = |label: &'static str, to: Option<usize>| {
        html! { <button disabled={to.is_none()} onclick={on_click(send, move || Msg::TurnPage(to.unwrap_or(0)))}>{ label }</button> }
    };
    html! {
        <p class="controls">
            { turn("Previous", first.checked_sub(ROWS)) }
            { format!("{} to {} of {count}", first + 1, count.min(first + ROWS)) }
            { turn("Next", Some(first + ROWS).filter(|&next| next < count)) }
        </p>
    }
}
