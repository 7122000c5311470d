//! The iteration's settings. Each edits an `option` line of the text.

use alphagamma_core::syntax::set_option;
use yew::prelude::*;

use crate::common::shown::{Change, PageUpdate};
use crate::on_demand::ViewContext;
use crate::widgets::controls::{Picker, PickerOption};

/// The choices for a number of passes. The list is kept short, since any other number can be typed.
const COUNTS: &[&str] = &["0", "1", "2", "3", "5", "10"];

const ON_OFF: &[&str] = &["on", "off"];

pub const ORDERS: &[&str] = &["recursive", "round-robin", "worklist", "simultaneous"];

/// `settings` has each option's name and value.
pub fn settings(settings: &[(String, String)], context: &ViewContext) -> Html {
    html! {
        <details>
            <summary>{ "Iteration settings" }</summary>
            <div class="controls">
                { for settings.iter().map(|(name, value)| setting(name, value, context)) }
            </div>
        </details>
    }
}

pub fn setting(name: &str, current: &str, context: &ViewContext) -> Html {
    let mut values = match name {
        "order" => ORDERS.to_vec(),
        _ if current.parse::<u32>().is_ok() => COUNTS.to_vec(),
        _ => ON_OFF.to_vec(),
    };
    if !values.contains(&current) {
        values.push(current);
    }
    let options = values.into_iter().map(PickerOption::plain).collect();

    let option_name = name.to_owned();
    let source = context.source.to_owned();
    let picked = context.update_page.reform(move |value: String| {
        let edited = set_option(&source, &option_name, &value).apply(&source);
        // The iteration will be another, so its step is cleared.
        PageUpdate::write(edited, &[Change::Step(None)])
    });
    Picker { label: name, options, current, disabled: false, picked }.draw()
}
