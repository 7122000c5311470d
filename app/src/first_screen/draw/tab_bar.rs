//! The row of tabs above the picture.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Sender, show};
use crate::common::shown::Change;
use crate::common::view::{TABS, Tab, View};

pub fn tab_bar(current: View, send: &Sender) -> Html {
    html! {
        <div class="tabs" role="tablist" aria-label="Views">
            { for TABS.iter().map(|tab| tab_button(tab, current, send)) }
        </div>
    }
}

fn tab_button(tab: &Tab, current: View, send: &Sender) -> Html {
    html! {
        <button
            role="tab"
            aria-selected={(tab.view == current).to_string()}
            onclick={show(send, &[Change::View(tab.view), Change::Step(None)])}
            onkeydown={move_with_arrow_keys}
        >
            { tab.label }
        </button>
    }
}

fn move_with_arrow_keys(event: KeyboardEvent) {
    let Some(tab) = event.target_dyn_into::<HtmlElement>() else { return };
    let neighbour = match event.key().as_str() {
        "ArrowLeft" => tab.previous_element_sibling(),
        "ArrowRight" => tab.next_element_sibling(),
        _ => None,
    };
    if let Some(neighbour) = neighbour {
        let neighbour: HtmlElement = neighbour.unchecked_into();
        neighbour.click();
        let _ = neighbour.focus();
    }
}
