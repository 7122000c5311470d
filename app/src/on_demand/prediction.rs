//! Asks for a guess before the result is shown.

use alphagamma_core::views::Prediction;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::ViewContext;
use crate::common::shown::Change;
use crate::widgets::text::{math, prose};

pub fn view(data: &Prediction, context: &ViewContext) -> Html {
    html! {
        <div class="prediction">
            if !data.answered {
                { question(data, context) }
            }
            <p role="status">{ data.response.as_deref().map(prose) }</p>
        </div>
    }
}

/// A button for each choice, or else a field to type in.
fn question(data: &Prediction, context: &ViewContext) -> Html {
    let field = NodeRef::default();
    let onsubmit = {
        let field = field.clone();
        let set_guess = context.setter(|guess| Change::Guess(Some(guess).filter(|guess| !guess.is_empty())));
        move |event: SubmitEvent| {
            event.prevent_default();
            let guess = field.cast::<HtmlInputElement>().map(|field| field.value()).unwrap_or_default();
            set_guess.emit(guess.trim().into());
        }
    };
    let choice = |name: &String| {
        let onclick = context.show(&[Change::Guess(Some(name.clone()))]);
        html! { <button type="button" {onclick}>{ math(name) }</button> }
    };
    html! {
        <form {onsubmit}>
            <strong>{ prose(&data.question) }</strong>
            if data.choices.is_empty() {
                <input
                    ref={field}
                    aria-label="Your prediction"
                    required=true
                    size="14"
                    autocapitalize="off"
                />
                <button>{ "Reveal" }</button>
            } else {
                { for data.choices.iter().map(choice) }
            }
        </form>
    }
}
