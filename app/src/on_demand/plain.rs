//! "Read as": the text as it was read, in one plain notation.

use web_sys::Element;
use yew::prelude::*;

use super::ViewContext;
use crate::common::selection::is_plain;

pub fn view(text: &str) -> Html {
    html! {
        <div class="plain">
            <p class="caption">
                { "This is what is analysed. Pasted into the editor, it gives the same result." }
            </p>
            <pre tabindex="0" role="region" aria-label="The text as it was read">{ text }</pre>
        </div>
    }
}

/// For a program, which has no tabs. The text is asked for only while this is open.
pub fn disclosure(text: Option<&str>, context: &ViewContext) -> Html {
    let was_open = is_plain(context.shown);
    let set_view = context.setter("view");
    let ontoggle = move |event: Event| {
        let is_open = event.target_unchecked_into::<Element>().has_attribute("open");
        // The event also comes when a link, and not the reader, has opened it.
        if is_open != was_open {
            let view = if is_open { "plain" } else { "" };
            set_view.emit(view.into());
        }
    };
    html! {
        <details open={was_open} {ontoggle}>
            <summary>{ "Read as" }</summary>
            { text.map(view) }
        </details>
    }
}
