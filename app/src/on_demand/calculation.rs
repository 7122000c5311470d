//! The chain from the specification to `eval♯`, one line at a time.

use alphagamma_core::views::{Calculation, Effect, Hypothesis, Step};
use yew::prelude::*;

use super::ViewContext;
use super::formula::formula;
use crate::widgets::text::{code, math, prose};

pub fn view(data: &Calculation, context: &ViewContext) -> Html {
    let last = data.steps.len() - 1;
    let at = context.shown.number("step").filter(|&step| step <= last);
    let figure = if context.shown.get("figure") == Some("5") { "5" } else { "3" };
    let figures = [("3", "Classical (Figure 3)"), ("5", "Constructive (Figure 5)")]
        .map(|(value, label)| (value.into(), label.into()));
    let go = |label: &'static str, step: Option<usize>, enabled: bool| {
        let onclick = context.show(&[("step", &step.map(|step| step.to_string()).unwrap_or_default())]);
        html! { <button {onclick} disabled={!enabled}>{ label }</button> }
    };
    let letter = |(letter, text): &(String, String)| html! { <span class="input">{ formula(letter) }{ " = " }{ code(text) }</span> };
    let lines = data.steps.iter().enumerate().take(at.unwrap_or(last) + 1);
    html! {
        <div class="calculation">
            <div class="toolbar">
                { context.switch("Figure", "figure", figure, figures) }
                <div class="controls">
                    { go("Previous", Some(at.unwrap_or(last).saturating_sub(1)), at != Some(0)) }
                    { go(if at.is_some() { "Next" } else { "Step through" }, Some(at.map_or(0, |at| at + 1)).filter(|&next| next <= last), true) }
                    { go("Show all", None, at.is_some()) }
                </div>
            </div>
            <p class="letters">
                <strong>{ &data.case }</strong>{ ", with " }{ for data.letters.iter().map(letter) }
                if let Some(parent) = data.parent {
                    <button class="quiet" onclick={context.show(&[("row", &parent.to_string()), ("step", "")])}>{ "Back to its operator" }</button>
                }
            </p>
            <ol class="chain" aria-live="polite">{ for lines.map(|(number, step)| line(step, at == Some(number), context)) }</ol>
            if figure == "5" {
                <p class="caption">{ "Each line is a set of abstract values. ↓ adds everything below the listed ones." }</p>
            }
        </div>
    }
}

fn line(step: &Step, current: bool, context: &ViewContext) -> Html {
    let open = |hypothesis: &Hypothesis| {
        let onclick = context.show(&[("row", &hypothesis.index.to_string()), ("step", "")]);
        html! { <button class="quiet" {onclick}>{ "open it for " }{ code(&hypothesis.text) }</button> }
    };
    html! {
        <li class={classes!((step.strict == Some(true)).then_some("strict"))} aria-current={current.then_some("step")}>
            <span class="relation">{ &step.relation }</span>
            <div>
                <p>{ formula(&step.formula) }</p>
                <p class="caption">{ formula(&step.reason) }{ for step.hypotheses.iter().map(open) }</p>
            </div>
            <div class="outcome">
                <p class="abstract">{ math(&step.value) }</p>
                <p class="caption">
                    { match (&*step.relation, step.strict) {
                        ("⊑", Some(true)) => html! { <><strong>{ "strict" }</strong>{ for step.slip.iter().map(|slip| prose(&format!(": {slip}"))) }</> },
                        ("⊑", Some(false)) => "equal here".into(),
                        ("⊑", None) => "strict or not is undecided".into(),
                        _ => Html::default(),
                    } }
                    if let Some(effect) = step.effect {
                        <span class="badge harmless">{ if effect == Effect::Enters { "the effect enters" } else { "the effect leaves" } }</span>
                    }
                </p>
            </div>
        </li>
    }
}
