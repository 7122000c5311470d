//! The verdict on each assertion and division, with a button that replays a failing run or explains an alarm.

use alphagamma_core::program::{Check, Scene, Verdict};
use yew::prelude::*;

use super::why::why;
use crate::common::protocol::Explained;
use crate::common::shown::Change;
use crate::on_demand::ViewContext;
use crate::widgets::controls::quiet_button;
use crate::widgets::lists::shortened;
use crate::widgets::text::prose;

/// The verdicts that are listed before "more". A longer list would push the timeline down.
const CHECKS_LISTED: usize = 12;

/// Repeats what the verdict's colour says.
pub fn symbol(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "✓",
        Verdict::Violated => "✗",
        Verdict::Unknown => "?",
    }
}

pub fn checks(data: &Scene, explained: &Explained, context: &ViewContext) -> Html {
    let replayed = if data.moment.is_run { context.shown.run } else { None };
    let mut items = Vec::new();
    for (index, check) in data.checks.iter().enumerate() {
        items.push(item(check, index, replayed == Some(index), explained, context));
    }
    shortened(classes!("checks"), CHECKS_LISTED, items)
}

fn item(
    check: &Check,
    index: usize,
    is_replayed: bool,
    explained: &Explained,
    context: &ViewContext,
) -> Html {
    let verdict = check.verdict.name();
    let replay_button = || {
        if is_replayed {
            quiet_button("Back to the analysis", context.show(&[Change::Run(None), Change::Step(None)]))
        } else {
            quiet_button("Replay it", context.show(&[Change::Run(Some(index)), Change::Step(None)]))
        }
    };
    let explanation = explained.why.as_ref().filter(|_| context.shown.why == Some(index));
    let toggle_why = context.show(&[Change::Why(explanation.is_none().then_some(index))]);
    html! {
        <li>
            <span class={classes!("badge", verdict)}>{ format!("{} {verdict}", symbol(check.verdict)) }</span>
            { format!("Line {}. ", check.line) }
            { prose(&check.message) }
            if check.run.is_some() {
                { replay_button() }
            }
            if check.verdict == Verdict::Unknown {
                <button class="quiet" aria-expanded={explanation.is_some().to_string()} onclick={toggle_why}>
                    { "Why?" }
                </button>
                { explanation.map(|explanation| why(explanation, context)) }
            }
        </li>
    }
}
