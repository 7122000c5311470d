//! Draws the playground. Every text reaches the page as a text node, never as markup.

pub mod best;
pub mod hasse;
mod header;
pub mod number_line;
mod picture;
mod table;
mod tabs;
pub mod text;
mod values;
mod workbench;

use yew::prelude::*;

use crate::history;
use crate::playground::{Msg, Playground, Props, VIEWS};
use crate::protocol::changes;

/// Where the controls send their messages.
type Send = Callback<Msg>;

/// A click handler that sends a message.
fn on_click(send: &Send, message: impl Fn() -> Msg + 'static) -> Callback<MouseEvent> {
    send.reform(move |_| message())
}

/// A click handler that changes what is shown.
fn show(send: &Send, pairs: &[(&str, &str)]) -> Callback<MouseEvent> {
    let changes = changes(pairs);
    on_click(send, move || Msg::Show(changes.clone()))
}

pub fn playground(state: &Playground, props: &Props) -> Html {
    let send = &state.send;
    let stale = !state.errors.is_empty();
    let on_picture = state.current_view() == VIEWS[0].0;
    let results = state.report.as_ref().and_then(|report| Some((report, report.picture.as_ref()?)));
    html! {
        <div class={classes!("playground", props.embedded.then_some("compact"))}>
            if !props.embedded {
                <header::Header current={state.example()} shared={state.shared.clone()} send={send.clone()} />
            }
            <main>
                if props.embedded {
                    <h1 class="unseen">{ "Alphagamma" }</h1>
                }
                <div role="alert">
                    if let Some(notice) = &state.notice {
                        <div class="notice">
                            <p>{ text::prose(notice) }</p>
                            <button onclick={on_click(send, || Msg::Dismiss)}>{ "Dismiss" }</button>
                        </div>
                    }
                </div>
                { workbench::workbench(state, send) }
                <div class={classes!("results", stale.then_some("stale"))} inert={stale} aria-busy={state.busy.to_string()}>
                    if !props.embedded && results.is_some() {
                        { tabs::tabs(state.current_view(), send) }
                    }
                    <div class="picture" role="tabpanel" aria-label="The view" hidden={results.is_none()}>
                        if let Some((report, picture)) = results.filter(|_| on_picture) {
                            { picture::picture(state, report, picture, send) }
                        }
                        <div ref={state.view_slot.clone()} hidden={on_picture} />
                    </div>
                    if let Some((report, picture)) = results {
                        { table::table(state, report, picture, !props.embedded, send) }
                    }
                </div>
            </main>
            <footer>
                if props.embedded {
                    <a href={history::address(&state.link())} target="_blank" rel="noopener">{ "Open in the playground" }</a>
                } else {
                    { "After Darais and Van Horn, " }
                    <cite>{ "Mechanically Verified Calculational Abstract Interpretation" }</cite>
                    { ". Everything runs in your browser." }
                }
            </footer>
        </div>
    }
}
