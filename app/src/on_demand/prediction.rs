//! Asks for a guess before the result is shown.

use alphagamma_core::views::Prediction;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::ViewContext;
use crate::common::protocol::PageUpdate;
use crate::widgets::text::{math, prose};

pub fn view(data: &Prediction, context: &ViewContext) -> Html {
    let typed = NodeRef::default();
    let (field, update_page) = (typed.clone(), context.update_page.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let guess = field.cast::<HtmlInputElement>().map(|field| field.value()).unwrap_or_default();
        update_page.emit(PageUpdate::show(&[("guess", guess.trim())]));
    };
    let choice = |name: &String| html! { <button type="button" onclick={context.show(&[("guess", name)])}>{ math(name) }</button> };
    html! {
        <div class="prediction">
            if !data.answered {
                <form {onsubmit}>
                    <strong>{ prose(&data.question) }</strong>
                    if data.choices.is_empty() {
                        <input ref={typed} aria-label="Your prediction" required=true size="14" autocapitalize="off" />
                        <button>{ "Reveal" }</button>
                    } else {
                        { for data.choices.iter().map(choice) }
                    }
                </form>
            }
            <p role="status">{ for data.response.as_deref().map(prose) }</p>
        </div>
    }
}
