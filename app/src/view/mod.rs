//! Draws the playground. Every text reaches the page as a text node, never as markup.

mod hasse;
mod header;
mod number_line;
mod picture;
mod table;
mod text;
mod values;
mod workbench;

use yew::prelude::*;

use crate::history;
use crate::playground::{Msg, Playground, Props};

/// Where the controls send their messages.
type Send = Callback<Msg>;

/// A click handler that sends a message.
fn on_click(send: &Send, message: impl Fn() -> Msg + 'static) -> Callback<MouseEvent> {
    send.reform(move |_| message())
}

pub fn playground(state: &Playground, props: &Props) -> Html {
    let send = &state.send;
    let stale = !state.errors.is_empty();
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
                    if let Some((report, picture)) = results {
                        { picture::picture(state, report, picture, send) }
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
