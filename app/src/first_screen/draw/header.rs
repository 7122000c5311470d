//! The title bar, with the gallery, the syntax card and Share behind its buttons.

use alphagamma_core::gallery::{ENTRIES, Entry};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Send, on_click};
use crate::first_screen::playground::{Msg, ShareLink};
use crate::widgets::text::prose;

const SYNTAX: &[(&str, &str)] = &[
    (
        "Inputs",
        "`given x > 0`, `given x in [1, 5]`, or `given (a, b) in {(1, -1), (-1, 1)}`. Any other variable is any integer.",
    ),
    (
        "Sets",
        "`{1, 2}` `[0, +inf]` `+` `-` `0` `>=0` `<=0` `!=0` `even` `odd` `3Z+1` `top` `bot`. `|` unites and `&` intersects.",
    ),
    (
        "Operators",
        "`+` `-` `*` `/` `%` `x^2` `suc(e)` `pred(e)`. Integers are unbounded, and `/` truncates toward zero.",
    ),
    ("Chance", "`rand` is any integer, fresh at each use. `[1, 6]`, `{1, 2}` or `(+)` is one of that set."),
    (
        "Programs",
        "`int x = 0; while (x < 9) x++; assert(x == 9);` or `x := 0; while x < 9 do x := x + 1 od`. Also `if`, `for`, `assume` and `print`. C on plain integers, and several courses’ notations, can be pasted.",
    ),
    (
        "Your domain",
        "`domain { neg = -, zero = 0, pos = + }`, and `claim pos - pos = top` to check an entry.",
    ),
    ("α", "The abstraction: the least abstract value that covers a set of integers."),
    ("γ", "The concretization: all the integers that an abstract value stands for."),
    ("eval♯", "The abstract interpreter. It computes with abstract values, and runs nothing."),
    ("⊤ and ⊥", "⊤ (top) stands for every integer, and ⊥ (bottom) for none."),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The gallery example that the editor holds.
    pub current: Option<&'static Entry>,
    pub shared: ShareLink,
    /// Where the rest of Share is drawn.
    pub slot: NodeRef,
    pub send: Send,
}

/// A component of its own, so that typing doesn't redraw the gallery.
#[component]
pub fn Header(Props { current, shared, slot, send }: &Props) -> Html {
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
                { panel("share", "Share", share(shared, slot)) }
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

fn gallery(current: Option<&Entry>, send: &Send) -> Html {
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
        html! { <><h3>{ entries[0].chapter() }</h3><ul>{ for entries.iter().map(item) }</ul></> }
    };
    ENTRIES.chunk_by(|a, b| a.chapter() == b.chapter()).map(chapter).collect()
}

fn help() -> Html {
    html! { <dl>{ for SYNTAX.iter().map(|(term, text)| html! { <><dt>{ *term }</dt><dd>{ prose(text) }</dd></> }) }</dl> }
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
