//! Typesets the report's plain text.

pub use alphagamma_core::report::typeset as math;
use yew::prelude::*;

/// A sentence in which backticks enclose code.
pub fn prose(text: &str) -> Html {
    let part = |(at, part): (usize, &str)| if at % 2 == 1 { code(part) } else { math(part).into() };
    text.split('`').enumerate().map(part).collect()
}

pub fn code(text: &str) -> Html {
    html! { <code>{ text }</code> }
}

/// α of concrete values: round, and in the concrete colour.
pub fn seen(element: &str) -> Html {
    html! { <span class="element seen">{ math(element) }</span> }
}

/// An abstract result: square, and in the abstract colour.
pub fn computed(element: &str) -> Html {
    html! { <span class="element computed">{ math(element) }</span> }
}

/// A position from 0 to 1000, as a percentage.
pub fn percent(position: u32) -> String {
    format!("{}.{}%", position / 10, position % 10)
}
