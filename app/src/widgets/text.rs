//! Typesets the report's plain text.

use alphagamma_core::Refusal;
pub use alphagamma_core::report::typeset as math;
use yew::prelude::*;

/// A sentence in which backticks enclose code.
pub fn prose(text: &str) -> Html {
    let mut parts = Vec::new();
    let mut is_code = false;
    for part in text.split('`') {
        parts.push(if is_code { code(part) } else { math(part).into() });
        is_code = !is_code;
    }
    html! { { for parts } }
}

pub fn code(text: &str) -> Html {
    html! { <code>{ text }</code> }
}

/// A few words in small, faint type.
pub fn caption(text: &str) -> Html {
    html! { <span class="caption">{ text }</span> }
}

/// α of the concrete values that were seen: round, and in the concrete colour.
pub fn seen_element(element: &str) -> Html {
    html! { <span class="element seen">{ math(element) }</span> }
}

/// A result that `eval♯` computed: square, and in the abstract colour.
pub fn computed_element(element: &str) -> Html {
    html! { <span class="element computed">{ math(element) }</span> }
}

/// Why a view has nothing to show.
pub fn refusal(refusal: &Refusal) -> Html {
    html! { <p class="refusal">{ prose(&refusal.errors[0].message) }</p> }
}
