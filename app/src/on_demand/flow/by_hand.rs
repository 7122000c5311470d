//! Iterating by hand. Hidden cells and answers are `claim step` lines of the text, so links keep them.

use alphagamma_core::program::{HandStep, IterationRow, IterationTable};
use alphagamma_core::syntax::add_lines;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::common::protocol::FlowData;
use crate::common::shown::{Change, PageUpdate};
use crate::on_demand::ViewContext;
use crate::on_demand::editing::{replaced, without_line};
use crate::widgets::text::prose;

/// A handler that edits the text, and leaves the timeline at a step. An edit alone would take it to the end.
fn edit<E: 'static>(
    step: Option<usize>,
    context: &ViewContext,
    edit: impl Fn(&str, E) -> String + 'static,
) -> Callback<E> {
    let source = context.source.to_owned();
    context.update_page.reform(move |event| PageUpdate::write(edit(&source, event), &[Change::Step(step)]))
}

fn blank_claim(row: &IterationRow) -> String {
    format!("claim step {}: X{} = ?", row.step, row.node)
}

/// Goes on by one step, with its values hidden. From the end it starts again.
pub fn next_step_button(table: &IterationTable, data: &FlowData, context: &ViewContext) -> Html {
    let next = table.rows.iter().map(|row| row.step).find(|&step| Some(step) > data.step);
    let unasked = table.rows.iter().filter(|row| Some(row.step) == next && row.by_hand.is_none());
    let lines = unasked.map(blank_claim).collect::<Vec<String>>().join("\n");
    let onclick = if lines.is_empty() {
        context.show(&[Change::Step(next)])
    } else {
        edit(next, context, move |source, _| add_lines(source, &lines).apply(source))
    };
    html! { <button {onclick} disabled={next.is_none()}>{ "Ask me the next step" }</button> }
}

pub fn hide_button(row: &IterationRow, data: &FlowData, context: &ViewContext) -> Html {
    let line = blank_claim(row);
    let onclick = edit(data.step, context, move |source, _| add_lines(source, &line).apply(source));
    let label = format!("Hide X{} at step {}", row.node, row.step);
    html! { <button class="quiet hide" aria-label={label} {onclick}>{ "hide" }</button> }
}

/// A field for the answer, and its grade.
pub fn cell(row: &IterationRow, by_hand: &HandStep, data: &FlowData, context: &ViewContext) -> Html {
    let [whole_claim, answer] = by_hand.locations.each_ref().map(|location| location.bytes);
    let onchange = edit(data.step, context, move |source, event: Event| {
        // A `;` would end the header's line, and what follows would become part of the program.
        let typed = event.target_unchecked_into::<HtmlInputElement>().value().replace(';', ",");
        replaced(source, answer, if typed.trim().is_empty() { "?" } else { typed.trim() })
    });
    let onclick = edit(data.step, context, move |source, _| without_line(source, whole_claim));
    let name = format!("X{} at step {}", row.node, row.step);
    html! {
        <div class="by-hand">
            if context.is_still {
                { field(&name, by_hand.answer.clone(), NodeRef::default(), onchange) }
            } else {
                <Field name={name.clone()} answer={by_hand.answer.clone().unwrap_or_default()} {onchange} />
            }
            <button class="quiet" aria-label={format!("Show {name}")} {onclick}>{ "show" }</button>
            <p class={classes!("judgement", by_hand.verdict.name())} aria-live="polite">
                { prose(&by_hand.message) }
            </p>
        </div>
    }
}

fn field(name: &str, value: Option<String>, node: NodeRef, onchange: Callback<Event>) -> Html {
    html! {
        <input
            aria-label={name.to_owned()}
            placeholder="?"
            spellcheck="false"
            autocapitalize="off"
            ref={node}
            {value}
            {onchange}
        />
    }
}

#[derive(Properties, PartialEq)]
struct FieldProps {
    name: String,
    answer: String,
    onchange: Callback<Event>,
}

/// It is filled only when the text's answer changes, so that redrawing the table never undoes typing.
#[component]
fn Field(FieldProps { name, answer, onchange }: &FieldProps) -> Html {
    let node = use_node_ref();
    let filled = node.clone();
    use_effect_with(answer.clone(), move |answer| {
        if let Some(input) = filled.cast::<HtmlInputElement>() {
            input.set_value(answer);
        }
    });
    field(name, None, node, onchange.clone())
}
