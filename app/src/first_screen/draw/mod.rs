//! Lays out the first screen. Each of its parts has a file here.

mod best;
mod controls;
mod header;
mod help;
mod picture;
mod tab_bar;
mod table;
mod values;
mod workbench;

use yew::prelude::*;

use self::header::Header;
use super::playground::{Msg, Playground};
use super::setup::{Props, Setup};
use crate::common::protocol::PageUpdate;
use crate::common::view::View;
use crate::widgets::controls::button;
use crate::widgets::text::prose;

/// Where the controls send their messages.
type Sender = Callback<Msg>;

/// A click handler that sends a message.
fn on_click(send: &Sender, message: impl Fn() -> Msg + 'static) -> Callback<MouseEvent> {
    send.reform(move |_| message())
}

/// A click handler that changes what is shown.
fn show(send: &Sender, changes: &[(&str, &str)]) -> Callback<MouseEvent> {
    let update = PageUpdate::show(changes);
    on_click(send, move || Msg::Update(update.clone()))
}

pub fn playground(state: &Playground, props: &Props) -> Html {
    let compact = props.setup.compact;
    let is_element = props.initial.is_some();
    let shows_program = state.is_program() && !state.awaits_guess();
    let class = classes!("playground", compact.then_some("compact"), shows_program.then_some("program"));
    let content = content(state, props);
    html! {
        <div {class}>
            if !compact {
                <Header
                    current={state.example()}
                    share_link={state.share_link.clone()}
                    sharing_slot={state.sharing_slot.node.clone()}
                    send={state.send.clone()}
                />
            }
            // An element adds no landmark to its host page.
            if is_element {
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

/// Everything below the title bar.
fn content(state: &Playground, props: &Props) -> Html {
    let send = &state.send;
    html! {
        <>
            <div role="alert">
                if let Some(notice) = &state.notice {
                    <div class="notice">
                        <p>{ prose(notice) }</p>
                        { button("Dismiss", on_click(send, || Msg::DismissNotice)) }
                    </div>
                }
            </div>
            <div class="desk">
                { workbench::workbench(state, &props.setup) }
                <div ref={state.prediction_slot.node.clone()} hidden={!state.shows_prediction()} />
                { results(state, &props.setup) }
            </div>
            <div class="foot">
                if props.setup.compact {
                    { button("Reset", on_click(send, || Msg::Restart)) }
                    <a href={state.address(props)} target="_blank" rel="noopener">
                        { "Open in the playground" }
                    </a>
                } else {
                    { "New to this? Read " }
                    <a href="lecture.html">{ "Abstract interpretation in an hour" }</a>
                    { ". After Darais and Van Horn, " }
                    <cite>{ "Mechanically Verified Calculational Abstract Interpretation" }</cite>
                    { "." }
                }
            </div>
        </>
    }
}

/// The tabs, the view behind the current one, and the table.
fn results(state: &Playground, setup: &Setup) -> Html {
    let stale = state.is_stale();
    let view = state.current_view();
    let pictured = state.visible_report().and_then(|report| Some((report, report.picture.as_ref()?)));
    let has_tabs = setup.tabs && pictured.is_some();
    html! {
        <div
            class={classes!("results", stale.then_some("stale"))}
            inert={stale}
            aria-busy={state.busy.to_string()}
        >
            if has_tabs {
                { tab_bar::tab_bar(view, &state.send) }
            }
            <div
                class="picture"
                role={has_tabs.then_some("tabpanel")}
                aria-label={has_tabs.then_some("The view")}
                hidden={state.answer.is_none() || state.awaits_guess()}
            >
                if let (View::Picture, Some((report, picture))) = (view, pictured) {
                    { picture::picture(state, report, picture) }
                }
                <div ref={state.tab_slot.node.clone()} hidden={view == View::Picture} />
            </div>
            if let Some((report, picture)) = pictured {
                { table::table(state, setup, report, picture) }
            }
        </div>
    }
}
