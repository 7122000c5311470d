//! The row of tabs above the picture.

use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Send, show};
use crate::common::view::{TABS, Tab, View};

pub fn tabs(current: View, send: &Send) -> Html {
    let tab = |Tab { view, name, label }: &Tab| {
        let onclick = show(send, &[("view", if *view == View::Picture { "" } else { name }), ("step", "")]);
        let (selected, onkeydown) = (*view == current, Callback::from(|event| drop(arrow(&event))));
        html! { <button role="tab" aria-selected={selected.to_string()} {onclick} {onkeydown}>{ *label }</button> }
    };
    html! { <div class="tabs" role="tablist" aria-label="Views">{ for TABS.iter().map(tab) }</div> }
}

/// The arrow keys move to the neighbouring tab.
fn arrow(event: &KeyboardEvent) -> Option<HtmlElement> {
    let tab: HtmlElement = event.target_dyn_into()?;
    let next = match &*event.key() {
        "ArrowLeft" => tab.previous_element_sibling(),
        "ArrowRight" => tab.next_element_sibling(),
        _ => None,
    };
    let next: HtmlElement = wasm_bindgen::JsCast::unchecked_into(next?);
    next.click();
    next.focus().ok().map(|()| next)
}
