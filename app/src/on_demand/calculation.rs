//! The chain from the specification to `eval♯`, one line at a time.

use alphagamma_core::views::{Calculation, Effect, Hypothesis, Step};
use yew::prelude::*;

use super::context::{SwitchOption, ViewContext};
use super::formula::formula;
use crate::common::shown::Change;
use crate::widgets::controls::quiet_button;
use crate::widgets::text::{code, math, prose};

pub fn view(data: &Calculation, context: &ViewContext) -> Html {
    let last = data.steps.len() - 1;
    // Without a current step, the whole chain is on show.
    let current = context.shown.step.filter(|&step| step <= last);
    let steps = &data.steps[..=current.unwrap_or(last)];
    let lines = steps.iter().enumerate().map(|(index, step)| line(step, current == Some(index), context));
    html! {
        <div class="calculation">
            <div class="toolbar">
                { figure_switch(context) }
                { stepper(current, last, context) }
            </div>
            <p class="letters">
                <strong>{ &data.case }</strong>
                { ", with " }
                { for data.letters.iter().map(letter) }
                if let Some(parent) = data.parent {
                    { quiet_button("Back to its operator", open_row(parent, context)) }
                }
            </p>
            <ol class="chain" aria-live="polite">{ for lines }</ol>
            if context.shown.is_constructive {
                <p class="caption">
                    { "Each line is a set of abstract values. ↓ adds everything below the listed ones." }
                </p>
            }
        </div>
    }
}

/// A click handler that opens the calculation for another subexpression.
fn open_row(row: usize, context: &ViewContext) -> Callback<MouseEvent> {
    context.show(&[Change::Row(Some(row)), Change::Step(None)])
}

fn figure_switch(context: &ViewContext) -> Html {
    let figure = |is_constructive: bool, label: &'static str| SwitchOption {
        change: Change::IsConstructive(is_constructive),
        is_pressed: is_constructive == context.shown.is_constructive,
        label: label.into(),
    };
    context.switch(
        "Figure",
        vec![figure(false, "Classical (Figure 3)"), figure(true, "Constructive (Figure 5)")],
    )
}

fn stepper(current: Option<usize>, last: usize, context: &ViewContext) -> Html {
    let button = |label: &'static str, step: Option<usize>, disabled: bool| {
        html! { <button onclick={context.show(&[Change::Step(step)])} {disabled}>{ label }</button> }
    };
    let previous = current.unwrap_or(last).saturating_sub(1);
    let (next_label, next) = match current {
        None => ("Step through", Some(0)),
        Some(step) if step < last => ("Next", Some(step + 1)),
        Some(_) => ("Next", None),
    };
    html! {
        <div class="controls">
            { button("Previous", Some(previous), current == Some(0)) }
            { button(next_label, next, false) }
            { button("Show all", None, current.is_none()) }
        </div>
    }
}

/// A letter of the formulas, and the text that it stands for.
fn letter((letter, text): &(String, String)) -> Html {
    html! { <span class="input">{ formula(letter) }{ " = " }{ code(text) }</span> }
}

fn line(step: &Step, is_current: bool, context: &ViewContext) -> Html {
    let is_strict = step.strict == Some(true);
    let hypothesis = |hypothesis: &Hypothesis| {
        html! {
            <button class="quiet" onclick={open_row(hypothesis.index, context)}>
                { "open it for " }{ code(&hypothesis.text) }
            </button>
        }
    };
    html! {
        <li class={classes!(is_strict.then_some("strict"))} aria-current={is_current.then_some("step")}>
            <span class="relation">{ &step.relation }</span>
            <div>
                <p>{ formula(&step.formula) }</p>
                <p class="caption">
                    { formula(&step.reason) }
                    { for step.hypotheses.iter().map(hypothesis) }
                </p>
            </div>
            <div class="outcome">
                <p class="abstract">{ math(&step.value) }</p>
                <p class="caption">
                    { strictness(step) }
                    { step.effect.map(effect_badge) }
                </p>
            </div>
        </li>
    }
}

/// Whether a `⊑` loses precision on this example.
fn strictness(step: &Step) -> Html {
    if step.relation != "⊑" {
        return Html::default();
    }
    match step.strict {
        Some(true) => html! {
            <>
                <strong>{ "strict" }</strong>
                if let Some(what_slips_in) = &step.slip {
                    { prose(&format!(": {what_slips_in}")) }
                }
            </>
        },
        Some(false) => "equal here".into(),
        None => "strict or not is undecided".into(),
    }
}

fn effect_badge(effect: Effect) -> Html {
    let text = match effect {
        Effect::Enters => "the effect enters",
        Effect::Leaves => "the effect leaves",
    };
    html! { <span class="badge harmless">{ text }</span> }
}
