//! Lists that show their first items, and the rest on request.

use alphagamma_core::report::Message;
use yew::prelude::*;

use super::text::prose;

/// The errors or warnings that are listed before "more". A longer list would push the results down.
const MESSAGES_LISTED: usize = 4;

/// `severity` is `error` or `warning`.
pub fn messages(severity: &'static str, messages: &[Message]) -> Html {
    if messages.is_empty() {
        return Html::default();
    }
    let items = messages.iter().map(|message| message_item(severity, message)).collect();
    shortened(classes!("messages", severity), MESSAGES_LISTED, items)
}

fn message_item(severity: &'static str, message: &Message) -> Html {
    let place = match &message.location {
        Some(location) => format!(", line {}", location.line),
        None => String::new(),
    };
    html! {
        <li>
            <strong>{ severity }{ place }{ ": " }</strong>
            { prose(&message.message) }
        </li>
    }
}

/// A list whose items after the first `listed` are shown on request.
pub fn shortened(class: Classes, listed: usize, mut items: Vec<Html>) -> Html {
    let rest = items.split_off(listed.min(items.len()));
    html! {
        <>
            <ul class={class.clone()}>{ for items }</ul>
            if !rest.is_empty() {
                <details>
                    <summary>{ format!("{} more", rest.len()) }</summary>
                    <ul {class}>{ for rest }</ul>
                </details>
            }
        </>
    }
}
