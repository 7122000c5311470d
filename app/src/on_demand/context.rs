//! What a view has besides its data: the text, what is shown, and handlers that change them.

use yew::prelude::*;

use crate::common::protocol::PageUpdate;
use crate::common::shown::Shown;

pub struct ViewContext<'a> {
    pub source: &'a str,
    pub shown: &'a Shown,
    pub update_page: &'a Callback<PageUpdate>,
}

/// One button of a [`ViewContext::switch`].
pub struct SwitchOption<'a> {
    pub value: &'a str,
    pub label: Html,
}

impl ViewContext<'_> {
    /// A click handler that sends this update.
    pub fn send(&self, update: PageUpdate) -> Callback<MouseEvent> {
        self.update_page.reform(move |_| update.clone())
    }

    /// A click handler that changes what is shown.
    pub fn show(&self, changes: &[(&str, &str)]) -> Callback<MouseEvent> {
        self.send(PageUpdate::show(changes))
    }

    /// A click handler that edits the text.
    pub fn write(&self, edit: impl Fn(&str) -> String + 'static) -> Callback<MouseEvent> {
        let source = self.source.to_owned();
        self.update_page.reform(move |_| PageUpdate::write(edit(&source), &[]))
    }

    /// A handler that sets `key` to the value that it is given.
    pub fn setter(&self, key: &'static str) -> Callback<String> {
        self.update_page.reform(move |value: String| PageUpdate::show(&[(key, &value)]))
    }

    /// Buttons of which one is pressed. Each sets `key`, and clears what was selected under the old value.
    pub fn switch(&self, name: &'static str, key: &str, current: &str, options: Vec<SwitchOption>) -> Html {
        let button = |SwitchOption { value, label }| {
            let onclick = self.show(&[(key, value), ("step", ""), ("cell", ""), ("result", "")]);
            html! { <button aria-pressed={(value == current).to_string()} {onclick}>{ label }</button> }
        };
        html! {
            <div class="switch" role="group" aria-label={name}>
                { for options.into_iter().map(button) }
            </div>
        }
    }
}
