//! "Read as": the text as it was read, in one plain notation.

use web_sys::Element;
use yew::prelude::*;

use super::ViewContext;
use crate::common::shown::{Change, PageUpdate};
use crate::common::view::View;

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
pub fn disclosure(context: &ViewContext) -> Html {
    let was_open = context.shown.view == View::Plain;
    let update_page = context.update_page.clone();
    let ontoggle = move |event: Event| {
        let is_open = event.target_unchecked_into::<Element>().has_attribute("open");
        // The event also comes when a link, and not the reader, has opened it.
        if is_open != was_open {
            let view = if is_open { View::Plain } else { View::Picture };
            update_page.emit(PageUpdate::show(&[Change::View(view)]));
        }
    };
    html! {
        <details open={was_open} {ontoggle}>
            <summary>{ "Read as" }</summary>
            { context.as_read.clone() }
        </details>
    }
}
