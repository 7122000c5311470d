//! Draws the playground. Every text reaches the page as a text node, never as markup.

pub mod best;
mod header;
mod picture;
mod tab_bar;
mod table;
mod values;
pub mod workbench;

use yew::prelude::*;

use crate::common::protocol::PageUpdate;
use crate::common::view::View;
use crate::first_screen::playground::{Msg, Playground};
use crate::first_screen::setup::Props;
use crate::widgets::text;

/// Where the controls send their messages.
type Send = Callback<Msg>;

/// A click handler that sends a message.
fn on_click(send: &Send, message: impl Fn() -> Msg + 'static) -> Callback<MouseEvent> {
    send.reform(move |_| message())
}

/// A click handler that changes what is shown.
fn show(send: &Send, pairs: &[(&str, &str)]) -> Callback<MouseEvent> {
    let update = PageUpdate::show(pairs);
    on_click(send, move || Msg::Update(update.clone()))
}

pub fn playground(state: &Playground, props: &Props) -> Html {
    let (send, compact) = (&state.send, props.setup.compact);
    let content = html! {
        <>
            <div role="alert">
                if let Some(notice) = &state.notice {
                    <div class="notice">
                        <p>{ text::prose(notice) }</p>
                        <button onclick={on_click(send, || Msg::DismissNotice)}>{ "Dismiss" }</button>
                    </div>
                }
            </div>
            <div class="desk">
                { workbench::workbench(state, &props.setup, send) }
                <div ref={state.prediction_slot.node.clone()} hidden={!state.awaits_guess() && state.shown.get("guess").is_none()} />
                { results(state, props) }
            </div>
            <div class="foot">
                if compact {
                    <button onclick={on_click(send, || Msg::Restart)}>{ "Reset" }</button>
                    <a href={state.address(props)} target="_blank" rel="noopener">{ "Open in the playground" }</a>
                } else {
                    { "New to this? Read " }<a href="lecture.html">{ "Abstract interpretation in an hour" }</a>
                    { ". After Darais and Van Horn, " }
                    <cite>{ "Mechanically Verified Calculational Abstract Interpretation" }</cite>{ "." }
                }
            </div>
        </>
    };
    html! {
        <div class={classes!("playground", compact.then_some("compact"), (state.is_program() && !state.awaits_guess()).then_some("program"))}>
            if !compact {
                <header::Header current={state.example()} shared={state.share_link.clone()} slot={state.sharing_slot.node.clone()} send={send.clone()} />
            }
            // An element adds no landmark to its host page.
            if props.initial.is_some() {
                { content }
            } else {
                <main>
                    if compact {
                        <h1 class="unseen">{ "Alphagamma" }</h1>
                    }
                    { content }
                </main>
            }
        </div>
    }
}

fn results(state: &Playground, props: &Props) -> Html {
    let (send, stale, on_picture) =
        (&state.send, !state.errors.is_empty(), state.current_view() == View::Picture);
    let results = state
        .report()
        .filter(|_| !state.awaits_guess())
        .and_then(|report| Some((report, report.picture.as_ref()?)));
    let tabbed = props.setup.tabs && results.is_some();
    html! {
        <div class={classes!("results", stale.then_some("stale"))} inert={stale} aria-busy={state.busy.to_string()}>
            if tabbed {
                { tab_bar::tabs(state.current_view(), send) }
            }
            <div class="picture" role={tabbed.then_some("tabpanel")} aria-label={tabbed.then_some("The view")} hidden={state.answer.is_none() || state.awaits_guess()}>
                if let Some((report, picture)) = results.filter(|_| on_picture) {
                    { picture::picture(state, report, picture, send) }
                }
                <div ref={state.tab_slot.node.clone()} hidden={on_picture} />
            </div>
            if let Some((report, picture)) = results {
                { table::table(state, report, picture, !props.setup.compact, send) }
            }
        </div>
    }
}
