//! "Why?": where an alarm's state slipped in, its way to the failure, and what removes the alarm.

use alphagamma_core::Refusal;
use alphagamma_core::program::{Explanation, Remedy, Waypoint};
use alphagamma_core::report::count;
use web_sys::Element;
use yew::prelude::*;

use crate::common::shown::{Change, PageUpdate};
use crate::common::view::View;
use crate::on_demand::ViewContext;
use crate::widgets::controls::quiet_button;
use crate::widgets::text::{code, prose, refusal};

pub fn why(explanation: &Result<Explanation, Refusal>, context: &ViewContext) -> Html {
    let Explanation { point, summary, detail, way, remedies, notes, .. } = match explanation {
        Ok(explanation) => explanation,
        Err(reason) => return refusal(reason),
    };
    html! {
        <div class="why">
            <p><strong>{ prose(summary) }</strong></p>
            <p>{ prose(detail) }{ point.map(|point| calculation_button(point, context)) }</p>
            if !way.is_empty() {
                <p class="caption">{ "From there, a run can go on like this:" }</p>
                <ol>{ for way.iter().map(waypoint) }</ol>
            }
            if !remedies.is_empty() {
                <div class="controls">
                    { "Tried, and proves the check:" }
                    { for remedies.iter().map(|remedy| remedy_button(remedy, context)) }
                </div>
            }
            { for notes.iter().map(|note| html! { <p class="caption">{ prose(note) }</p> }) }
        </div>
    }
}

/// Selects the point, and scrolls to it.
fn calculation_button(point: usize, context: &ViewContext) -> Html {
    let select = context.show(&[Change::Point(point), Change::View(View::Calculation), Change::Step(None)]);
    let onclick = move |event: MouseEvent| {
        let picker = || {
            event.target_dyn_into::<Element>()?.closest(".listing").ok()??.query_selector(".where").ok()?
        };
        if let Some(picker) = picker() {
            picker.scroll_into_view();
        }
        select.emit(event);
    };
    quiet_button("See its calculation", onclick.into())
}

fn waypoint(Waypoint { skipped, line, text, .. }: &Waypoint) -> Html {
    html! {
        <>
            if *skipped > 0 {
                <li class="caption">{ format!("… {} …", count(*skipped, "more step")) }</li>
            }
            <li><span class="caption">{ format!("line {line}") }</span>{ " " }{ prose(text) }</li>
        </>
    }
}

fn remedy_button(remedy: &Remedy, context: &ViewContext) -> Html {
    let onclick = context.send(PageUpdate::write(remedy.source.clone(), &[Change::Why(None)]));
    html! { <button {onclick}>{ code(&remedy.lines.join(", ")) }</button> }
}
