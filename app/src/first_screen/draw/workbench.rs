//! The editor with its controls, and beside it the lesson, the inputs or the errors.

use alphagamma_core::domain::{DEFAULT, NAMES, OCTAGON, OWN, PRODUCTS};
use alphagamma_core::report::{Input, Message, count};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{Send, on_click};
use crate::common::protocol::Answer;
use crate::first_screen::playground::{Msg, Playground};
use crate::first_screen::setup::Setup;
use crate::widgets::text::{math, prose};

const SAMPLE_COUNTS: [usize; 5] = [10, 100, 1000, 10_000, 100_000];

/// The variables of `ρ♯` that there is room for.
const INPUTS: usize = 8;

/// The errors or warnings that are listed before "more".
const MESSAGES: usize = 4;

pub fn workbench(state: &Playground, setup: &Setup, send: &Send) -> Html {
    let stale = !state.errors.is_empty();
    let lesson = state.example().filter(|_| !state.awaits_guess());
    let warnings = state.report().map_or(&[][..], |report| &report.warnings);
    html! {
        <div class="workbench">
            <div class="source">
                <div class="editor" ref={state.editor_node.clone()} />
                if !setup.readonly && setup.tabs {
                    { controls(&state.source, state.answer.as_ref(), stale, send) }
                }
            </div>
            <div class="margin">
                <div aria-live="polite">
                    { if stale { messages("error", &state.errors) } else { messages("warning", warnings) } }
                </div>
                if let Some(entry) = lesson.filter(|_| !stale) {
                    <p class="lesson"><strong>{ entry.title() }{ ". " }</strong>{ prose(entry.lesson()) }</p>
                }
                if let Some(report) = state.report() {
                    <div class={classes!("verdict", stale.then_some("stale"))} inert={stale}>
                        if !report.inputs.is_empty() {
                            <p><span class="caption">{ "The analysis knows only" }</span>{ inputs(&report.inputs) }</p>
                        }
                        if !state.awaits_guess() {
                            <p>
                                <span class="caption">{ "Its result" }</span>
                                <span class="element computed" data-result="abstract">{ &report.result }</span>
                            </p>
                        }
                    </div>
                }
            </div>
        </div>
    }
}

fn inputs(inputs: &[Input]) -> Html {
    let input = |input: &Input| {
        html! {
            <span class="input">
                <code>{ &input.name }</code>{ " ↦ " }<span class="abstract">{ math(&input.result) }</span>
                if !input.given {
                    <span class="caption">{ " (not given)" }</span>
                }
            </span>
        }
    };
    inputs.iter().take(INPUTS).map(input).chain((inputs.len() > INPUTS).then(|| "…".into())).collect()
}

pub fn messages(class: &'static str, messages: &[Message]) -> Html {
    let message = |message: &Message| {
        let place = message.location.as_ref().map(|location| format!(", line {}", location.line));
        html! { <li><strong>{ class }{ place.unwrap_or_default() }{ ": " }</strong>{ prose(&message.message) }</li> }
    };
    html! {
        if !messages.is_empty() {
            { shortened(classes!("messages", class), MESSAGES, messages.iter().map(message).collect()) }
        }
    }
}

/// A list whose items after the `first` few are shown on request.
pub fn shortened(class: Classes, first: usize, mut items: Vec<Html>) -> Html {
    let rest = items.split_off(first.min(items.len()));
    html! {
        <>
            <ul class={class.clone()}>{ for items }</ul>
            if !rest.is_empty() {
                <details>
                    <summary>{ format!("{} more", rest.len()) }</summary>
                    <ul {class}>{ for rest }</ul>
                </details>
            }
        </>
    }
}

/// A labelled drop-down list of values and their names.
pub fn picker(
    label: &str,
    choices: Vec<(String, String)>,
    current: &str,
    disabled: bool,
    chosen: Callback<String>,
) -> Html {
    let onchange = chosen.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    // An option that the user has picked ignores its `selected` attribute from then on. The key makes it anew.
    let option = |(value, name): (String, String)| {
        let selected = value == current;
        html! { <option key={format!("{value}{selected}")} {selected} value={value.clone()}>{ name }</option> }
    };
    html! { <label>{ label }<select {onchange} {disabled}>{ for choices.into_iter().map(option) }</select></label> }
}

fn controls(source: &str, answer: Option<&Answer>, stale: bool, send: &Send) -> Html {
    let samples = answer.map_or(SAMPLE_COUNTS[2], |answer| answer.samples);
    let mut counts = SAMPLE_COUNTS.to_vec();
    if let Err(at) = counts.binary_search(&samples) {
        counts.insert(at, samples);
    }
    let domain = answer.map_or(DEFAULT, |answer| &answer.domain);
    let mut domains: Vec<&str> = [NAMES, PRODUCTS].concat();
    let report = answer.and_then(|answer| answer.report.as_ref());
    domains.extend(report.is_none().then_some(OCTAGON));
    domains.extend(source.replace(' ', "").contains("domain{").then_some(OWN));
    domains.extend(Some(domain).filter(|name| !domains.contains(name)));
    let domains = domains.into_iter().map(|name| (name.into(), name.into())).collect();
    let counts = counts.into_iter().map(|n| (n.to_string(), count(n, "run"))).collect();
    let idle =
        report.filter(|report| report.concrete.enumerated).map(|_| "Not needed here: every run is made.");
    html! {
        <div class="controls">
            { picker("Domain", domains, domain, false, send.reform(Msg::SetDomain)) }
            { picker("Samples", counts, &samples.to_string(), stale, send.reform(|n| Msg::SetOption("samples", n))) }
            <button onclick={on_click(send, || Msg::Resample)} disabled={stale} title={idle}>{ "Resample" }</button>
        </div>
    }
}
