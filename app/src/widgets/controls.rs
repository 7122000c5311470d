//! Buttons and drop-down lists.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

pub fn button(label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {onclick}>{ label }</button> }
}

/// A button that stands in running text.
pub fn quiet_button(label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="quiet" {onclick}>{ label }</button> }
}

/// One entry of a [`Picker`].
pub struct PickerOption {
    /// What the picker's callback hears.
    pub value: String,
    pub label: String,
}

impl PickerOption {
    /// An entry whose label is its value.
    pub fn plain(value: &str) -> PickerOption {
        PickerOption { value: value.into(), label: value.into() }
    }
}

/// A labelled drop-down list.
pub struct Picker<'a> {
    pub label: &'a str,
    pub options: Vec<PickerOption>,
    pub current: &'a str,
    pub disabled: bool,
    pub picked: Callback<String>,
}

impl Picker<'_> {
    pub fn draw(self) -> Html {
        let Picker { label, options, current, disabled, picked } = self;
        let value_of = |event: Event| event.target_unchecked_into::<HtmlSelectElement>().value();
        let option = |PickerOption { value, label }| {
            let selected = value == current;
            // An option that the user has picked ignores its `selected` attribute from then on.
            // With `selected` in the key, Yew makes the option anew.
            let key = format!("{value}{selected}");
            html! { <option {key} {selected} {value}>{ label }</option> }
        };
        html! {
            <label>
                { label }
                <select onchange={picked.reform(value_of)} {disabled}>
                    { for options.into_iter().map(option) }
                </select>
            </label>
        }
    }
}
