//! The title bar, with the gallery, Help and Share behind its buttons.

use alphagamma_core::gallery::{ENTRIES, Entry};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::help::help;
use super::{Sender, on_click};
use crate::first_screen::playground::Msg;
use crate::first_screen::screen::{Screen, Share};
use crate::widgets::text::prose;

/// A still has the buttons, and nothing behind them.
pub fn header(state: &Screen) -> Html {
    html! {
        <header>
            <h1>
                <span class="logo" aria-hidden="true"><i>{ "α" }</i><i>{ "γ" }</i></span>
                { "Alphagamma" }
            </h1>
            <p class="tagline">{ "a playground for abstract interpretation" }</p>
            <nav aria-label="Playground">
                <button popovertarget="gallery">{ "Examples" }</button>
                if !state.is_still {
                    <Gallery current={state.example()} send={state.send.clone()} />
                }
                <button popovertarget="help">{ "Help" }</button>
                if !state.is_still {
                    <Help />
                }
                <button popovertarget="share" onclick={on_click(&state.send, || Msg::Share)}>{ "Share" }</button>
                if !state.is_still {
                    { panel("share", "Share", share(&state.share)) }
                }
            </nav>
        </header>
    }
}

#[derive(Properties, PartialEq)]
struct GalleryProps {
    /// The example that the editor holds.
    current: Option<&'static Entry>,
    send: Sender,
}

/// This and [`Help`] are components of their own, so that typing doesn't redraw them.
#[component]
fn Gallery(GalleryProps { current, send }: &GalleryProps) -> Html {
    panel("gallery", "Examples", gallery(*current, send))
}

#[component]
fn Help() -> Html {
    panel("help", "Help", help())
}

fn panel(id: &'static str, title: &'static str, content: Html) -> Html {
    html! {
        <div {id} class="panel" popover="auto" role="dialog" aria-label={title}>
            <div class="panel-head">
                <h2>{ title }</h2>
                <button popovertarget={id} popovertargetaction="hide">{ "Close" }</button>
            </div>
            { content }
        </div>
    }
}

fn gallery(current: Option<&Entry>, send: &Sender) -> Html {
    let item = |entry: &'static Entry| {
        let onclick = on_click(send, || Msg::OpenExample(entry.name()));
        let current = (current == Some(entry)).then_some("true");
        html! {
            <li>
                <button {onclick} popovertarget="gallery" popovertargetaction="hide" aria-current={current}>
                    <strong>{ entry.title() }</strong>
                    <span>{ prose(entry.lesson()) }</span>
                </button>
            </li>
        }
    };
    let chapter = |entries: &'static [Entry]| {
        html! {
            <>
                <h3>{ entries[0].chapter() }</h3>
                <ul>{ for entries.iter().map(item) }</ul>
            </>
        }
    };
    ENTRIES.chunk_by(|a, b| a.chapter() == b.chapter()).map(chapter).collect()
}

fn share(Share { address, copied, more }: &Share) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let status = match copied {
        Some(true) => "The link is copied. It holds the text and what is selected.",
        _ => "Copy this link. It holds the text and what is selected.",
    };
    html! {
        <>
            <p role="status">{ status }</p>
            <input readonly=true aria-label="Link" value={address.clone()} onfocus={select} />
            { more.clone() }
        </>
    }
}
