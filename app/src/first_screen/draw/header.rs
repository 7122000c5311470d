//! The title bar, with the gallery, Help and Share behind its buttons.

use alphagamma_core::gallery::{ENTRIES, Entry};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::help::help;
use super::{Sender, on_click};
use crate::first_screen::playground::{Msg, ShareLink};
use crate::widgets::text::prose;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The gallery example that the editor holds.
    pub current: Option<&'static Entry>,
    pub share_link: ShareLink,
    /// Where the rest of Share is drawn.
    pub sharing_slot: NodeRef,
    pub send: Sender,
}

/// A component of its own, so that typing doesn't redraw the gallery.
#[component]
pub fn Header(Props { current, share_link, sharing_slot, send }: &Props) -> Html {
    html! {
        <header>
            <h1>
                <span class="logo" aria-hidden="true"><i>{ "α" }</i><i>{ "γ" }</i></span>
                { "Alphagamma" }
            </h1>
            <p class="tagline">{ "a playground for abstract interpretation" }</p>
            <nav aria-label="Playground">
                <button popovertarget="gallery">{ "Examples" }</button>
                { panel("gallery", "Examples", gallery(*current, send)) }
                <button popovertarget="help">{ "Help" }</button>
                { panel("help", "Help", help()) }
                <button popovertarget="share" onclick={on_click(send, || Msg::Share)}>{ "Share" }</button>
                { panel("share", "Share", share(share_link, sharing_slot)) }
            </nav>
        </header>
    }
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

fn share(ShareLink { address, copied }: &ShareLink, slot: &NodeRef) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let status = match copied {
        Some(true) => "The link is copied. It holds the text and what is selected.",
        _ => "Copy this link. It holds the text and what is selected.",
    };
    html! {
        <>
            <p role="status">{ status }</p>
            <input readonly=true aria-label="Link" value={address.clone()} onfocus={select} />
            <div ref={slot.clone()} />
        </>
    }
}
