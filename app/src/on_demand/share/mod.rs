//! The rest of the Share panel: snippets, exports and the offline copy.

mod downloads;
mod snippets;

use alphagamma_core::Refusal;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use self::downloads::{Download, downloads_for};
use self::snippets::{Snippet, snippets};
use super::Props;
use crate::common::host::Channel;
use crate::widgets::controls::button;
use crate::widgets::text::prose;

pub enum Msg {
    SelectSnippet(usize),
    Copy(String),
    Export(&'static Download),
    Exported(Result<String, Refusal>),
    SaveOfflineCopy,
    SetStatus(String),
}

pub struct Sharing {
    worker: Channel,
    selected_snippet: usize,
    /// The file that the worker's next answer is saved as.
    export_file: &'static str,
    /// How the last copy or download went.
    status: String,
}

impl Component for Sharing {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Sharing {
        let worker = ctx.props().host.open_channel("views", ctx.link().callback(Msg::Exported));
        Sharing { worker, selected_snippet: 0, export_file: "", status: String::new() }
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let Props { host, request, .. } = ctx.props();
        let set_status = ctx.link().callback(Msg::SetStatus);
        self.status.clear();
        match message {
            Msg::SelectSnippet(index) => self.selected_snippet = index,
            Msg::Copy(text) => host.copy(&text, set_status.reform(copy_status)),
            Msg::Export(download) => {
                self.export_file = download.file;
                self.worker.ask("figure", &(download.format, request));
            }
            Msg::Exported(Ok(text)) => host.save(self.export_file, &text, set_status),
            Msg::Exported(Err(refusal)) => self.status = refusal.errors[0].message.clone(),
            Msg::SaveOfflineCopy => {
                let fragment = request.shown.link(&request.source).encode();
                host.save("alphagamma.html", &fragment, set_status);
            }
            Msg::SetStatus(status) => self.status = status,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let export = |download: &'static Download| {
            button(download.label, ctx.link().callback(move |_| Msg::Export(download)))
        };
        html! {
            <div class="sharing">
                <h3>{ "Put it in your notes" }</h3>
                { self.snippet_chooser(ctx) }
                <h3>{ "Download" }</h3>
                <div class="switch">
                    { for downloads_for(&ctx.props().request.source).map(export) }
                    { button("Offline copy (HTML)", ctx.link().callback(|_| Msg::SaveOfflineCopy)) }
                </div>
                <p role="status">{ prose(&self.status) }</p>
            </div>
        }
    }
}

impl Sharing {
    fn snippet_chooser(&self, ctx: &Context<Self>) -> Html {
        let snippets = snippets(&site(), &ctx.props().request);
        let choice = |(index, snippet): (usize, &Snippet)| {
            let is_selected = index == self.selected_snippet;
            let onclick = ctx.link().callback(move |_| Msg::SelectSnippet(index));
            html! { <button aria-pressed={is_selected.to_string()} {onclick}>{ snippet.name }</button> }
        };
        let selected = &snippets[self.selected_snippet];
        let text = selected.text.clone();
        let copy = ctx.link().callback(move |_| Msg::Copy(text.clone()));
        let select_all = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
        html! {
            <>
                <div class="toolbar">
                    <div class="switch" role="group" aria-label="Snippet">
                        { for snippets.iter().enumerate().map(choice) }
                    </div>
                    <div class="switch">{ button("Copy", copy) }</div>
                </div>
                <textarea
                    readonly=true
                    rows="5"
                    aria-label={format!("{} snippet", selected.name)}
                    value={selected.text.clone()}
                    onfocus={select_all}
                />
            </>
        }
    }
}

fn copy_status(copied: bool) -> String {
    let status = if copied { "Copied." } else { "Select the text and copy it." };
    status.into()
}

/// The page's address, without its query or fragment.
fn site() -> String {
    let window = web_sys::window().expect("the page has a window");
    let address = window.location().href().unwrap_or_default();
    address.split(['#', '?']).next().unwrap_or_default().into()
}
