//! A program: the verdicts, the timeline, and the picture at one point.

mod calculation;
mod checks;
mod labels;
mod plot;
mod settings;
mod timeline;
mod why;

use alphagamma_core::program::{Line, Plot, Scene, Variable};
use yew::prelude::*;

pub use self::labels::invariant_labels;
use super::ViewContext;
use crate::common::protocol::ProgramData;
use crate::common::shown::Change;
use crate::common::view::View;
use crate::widgets::controls::{Picker, PickerOption};
use crate::widgets::lists::messages;
use crate::widgets::number_line::{Layers, number_line};
use crate::widgets::precision::order_symbol;
use crate::widgets::text::{code, computed_element, math, seen_element};

/// The lines of "Every invariant, in full". The list is redrawn at each step, even while it is closed, so a
/// higher limit would make stepping through a long program slower.
const INVARIANTS_LISTED: usize = 500;

pub fn view(ProgramData { scene: data, explained }: &ProgramData, context: &ViewContext) -> Html {
    html! {
        <div class="listing">
            { messages("warning", &data.warnings) }
            { context.disclosure(View::Plain, "Read as", context.as_read.clone()) }
            { checks::checks(data, explained, context) }
            { timeline::timeline(&data.moment, context) }
            <div class="controls where">
                { point_picker(data, context) }
                <span class="concrete">{ &data.coverage }</span>
            </div>
            <p class="abstract invariant">{ math(&data.invariant) }</p>
            { calculation::disclosure(explained, context) }
            <div class="states">
                <div>{ for data.variables.iter().map(variable) }</div>
                if let Some(plot) = &data.plot {
                    { plot_with_controls(plot, &data.variables, context) }
                }
            </div>
            { settings::settings(&data.settings, context) }
            { every_invariant(&data.lines) }
        </div>
    }
}

fn point_picker(data: &Scene, context: &ViewContext) -> Html {
    let option =
        |(point, name): &(usize, String)| PickerOption { value: point.to_string(), label: name.clone() };
    let options = data.points.iter().map(option).collect();
    let current = &data.point.to_string();
    let picked = context.setter(|point| Change::Point(point.parse().unwrap_or(0)));
    Picker { label: "At", options, current, disabled: false, picked }.draw()
}

/// One variable's values at the selected point, beside its abstract value.
fn variable(variable: &Variable) -> Html {
    let Variable { name, concrete, alpha, result, .. } = variable;
    let relation = if concrete.enumerated { "∈" } else { "takes at least" };
    let values = format!("{relation} {}", concrete.roster());
    let order = order_symbol(alpha, result, variable.covered);
    let label = format!("The values of {name}, under the region {}", variable.roster);
    html! {
        <div class="variable">
            <p>{ code(name) }{ " " }<span class="concrete">{ math(&values) }</span></p>
            <p>
                <i>{ "α" }</i>
                { " " }
                { seen_element(alpha) }
                { format!(" {order} ") }
                { computed_element(result) }
            </p>
            { number_line(&variable.line, Layers::ValuesAndRegion, label, &Callback::noop()) }
        </div>
    }
}

fn plot_with_controls(plot: &Plot, variables: &[Variable], context: &ViewContext) -> Html {
    let axis_picker = |label: &str, change: fn(String) -> Change, current: &str| {
        let options = variables.iter().map(|variable| PickerOption::plain(&variable.name)).collect();
        Picker { label, options, current, disabled: false, picked: context.setter(change) }.draw()
    };
    let [across, up] = &plot.axes;
    html! {
        <div>
            { plot::plot(plot) }
            <div class="controls">
                { axis_picker("Across", Change::Across, across) }
                { axis_picker("Up", Change::Up, up) }
            </div>
            if plot.outside > 0 {
                <p class="caption">{ format!("{} more lie beyond the plot.", plot.outside) }</p>
            }
        </div>
    }
}

fn every_invariant(lines: &[Line]) -> Html {
    let item = |line: &Line| html! { <li>{ format!("line {}: {}", line.line, math(&line.invariant)) }</li> };
    html! {
        <details>
            <summary>{ "Every invariant, in full" }</summary>
            <ul>{ for lines.iter().take(INVARIANTS_LISTED).map(item) }</ul>
        </details>
    }
}
