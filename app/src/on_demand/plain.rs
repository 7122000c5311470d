//! "Read as": the text as it was read, in one plain notation.

use yew::prelude::*;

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
