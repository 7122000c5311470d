//! The centre of the page: values →α→ lattice →γ→ region, and one sentence.

use alphagamma_core::Report;
use alphagamma_core::report::{Alarm, Division, Picture};
use yew::prelude::*;

use super::{Send, best, on_click, show, values};
use crate::common::protocol::PageUpdate;
use crate::first_screen::playground::{Msg, Playground};
use crate::widgets::hasse::hasse;
use crate::widgets::number_line::number_line;
use crate::widgets::text::{code, computed, math, prose, seen};

/// The alarms that are spelt out. The table and the editor mark the rest.
const ALARMS: usize = 3;

pub fn picture(state: &Playground, report: &Report, picture: &Picture, send: &Send) -> Html {
    let row = &picture.row;
    let index = row.index;
    let picked = send.reform(move |value: String| {
        Msg::Update(PageUpdate::show(&[("row", &index.to_string()), ("value", &value)]))
    });
    let inside = |alarm: &&Alarm| {
        row.location.bytes[0] <= alarm.location.bytes[0]
            && alarm.location.bytes[1] <= row.location.bytes[1]
            && alarm.index >= index
    };
    html! {
        <>
            if report.own_table {
                <p class="notice">{ "This picture uses your own table, which may be unsound." }</p>
            }
            if index > 0 {
                <p class="subject">
                    { "The subexpression " }{ code(&row.text) }
                    <button class="quiet" onclick={show(send, &[("row", ""), ("value", "")])}>
                        { "Back to the whole" }
                    </button>
                </p>
            }
            <div class="stages">
                { concrete(state.expanded, picture, &picked, send) }
                { arrow("α", "abstract") }
                { lattice(report, picture) }
                { arrow("γ", "concretize") }
                { region(picture, &picked) }
            </div>
            <p class="summary" aria-live="polite">{ prose(&picture.summary) }</p>
            { for report.alarms.iter().filter(inside).take(ALARMS).map(alarm) }
            { best::details(&picture.best, send) }
        </>
    }
}

fn concrete(expanded: bool, picture: &Picture, picked: &Callback<String>, send: &Send) -> Html {
    let concrete = &picture.row.concrete;
    html! {
        <div class="stage">
            <h2 class="concrete">{ "Values that occur" }</h2>
            <div class="members">
                <p>{ values::set(&picture.row, picture, send) }</p>
                <p class="caption">
                    { concrete.coverage() }
                    if expanded || !concrete.gaps.is_empty() {
                        <button class="quiet" onclick={on_click(send, move || Msg::Expand(!expanded))}>
                            { if expanded { "Show fewer" } else { "Show more" } }
                        </button>
                    }
                </p>
            </div>
            { number_line(&picture.line, false, "The values on a number line".into(), picked) }
            <p class="note witness" aria-live="polite">
                { values::witness(picture).unwrap_or_else(|| html! {
                    <span class="caption">{ if concrete.count > 0 { "Select a value to see a run that gives it." } else { "" } }</span>
                }) }
            </p>
        </div>
    }
}

fn arrow(name: &'static str, verb: &'static str) -> Html {
    html! { <div class="arrow"><i>{ name }</i><span class="shaft" /><span class="caption">{ verb }</span></div> }
}

fn lattice(report: &Report, picture: &Picture) -> Html {
    let row = &picture.row;
    let label = format!("The {} lattice, with {} and {} marked", report.domain, row.alpha, row.result);
    html! {
        <div class="stage middle">
            <h2>{ if report.domain == "sign" { "Their sign" } else { "Their abstraction" } }</h2>
            { hasse(&picture.lattice, &["seen", "computed", "best"], label, None) }
            <div class="legend">
                <p>{ seen(&row.alpha) }<span class="caption">{ "α of the values" }</span></p>
                <span class="order">{ if row.alpha == row.result { "=" } else if picture.covered { "⊏" } else { "⋢" } }</span>
                <p>{ computed(&row.result) }<span class="caption">{ "eval♯, with no run" }</span></p>
            </div>
        </div>
    }
}

fn region(picture: &Picture, picked: &Callback<String>) -> Html {
    let result = math(&picture.row.result);
    html! {
        <div class="stage">
            <h2 class="abstract">{ "What the result stands for" }</h2>
            <div class="members">
                <p class="set abstract">{ format!("γ({result}) = {}", math(&picture.roster)) }</p>
                <p class="caption">{ math(&picture.meaning) }</p>
            </div>
            { number_line(&picture.line, true, format!("The region {}, under the values", picture.row.gamma), picked) }
            <p class="note caption">
                if let Some(mark) = &picture.line.spurious {
                    <span class="cross">{ "×" }</span>{ format!(" {} is in the region, but never occurs. ", math(&mark.label)) }
                }
                if picture.line.logarithmic {
                    { "The scale is logarithmic beyond ±4." }
                }
            </p>
        </div>
    }
}

fn alarm(alarm: &Alarm) -> Html {
    let class = classes!("alarm", (alarm.verdict == Division::FalseAlarm).then_some("harmless"));
    html! { <p {class}><span class="badge" aria-hidden="true">{ "÷0" }</span>{ " " }{ prose(&alarm.message) }</p> }
}
