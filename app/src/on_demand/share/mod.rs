//! The rest of the Share panel: snippets, exports and the offline copy.

mod snippets;

use alphagamma_core::Refusal;
use alphagamma_core::syntax::is_program;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use self::snippets::snippets;
use super::Props;
use crate::common::host::Channel;
use crate::first_screen::history;
use crate::widgets::text::prose;

/// Each export's label, its format and its file.
const EXPORTS: &[(&str, &str, &str)] = &[
    ("Picture (SVG)", "svg", "picture.svg"),
    ("Picture (PNG)", "svg", "picture.png"),
    ("Subexpressions (LaTeX)", "subexpressions", "subexpressions.tex"),
    ("Operator tables (LaTeX)", "tables", "tables.tex"),
    ("Calculation (LaTeX)", "calculation", "calculation.tex"),
    ("Program (LaTeX)", "program", "program.tex"),
    ("Download proof (Coq)", "proof", "proof.v"),
];

pub enum Msg {
    Snippet(usize),
    Copy(String),
    Export(usize),
    Exported(Result<String, Refusal>),
    SaveOffline,
    Said(String),
}

pub struct Sharing {
    channel: Channel,
    snippet: usize,
    file: &'static str,
    status: String,
}

impl Component for Sharing {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Sharing {
        let channel = ctx.props().host.open_channel("views", ctx.link().callback(Msg::Exported));
        Sharing { channel, snippet: 0, file: "", status: String::new() }
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let (Props { host, request, .. }, said) = (ctx.props(), ctx.link().callback(Msg::Said));
        self.status.clear();
        match message {
            Msg::Snippet(at) => self.snippet = at,
            Msg::Copy(text) => host.copy(
                &text,
                said.reform(|copied| if copied { "Copied." } else { "Select the text and copy it." }.into()),
            ),
            Msg::Export(at) => {
                self.file = EXPORTS[at].2;
                self.channel.ask("figure", &(EXPORTS[at].1, request));
            }
            Msg::Exported(Ok(text)) => host.save(self.file, &text, said),
            Msg::Exported(Err(refusal)) => self.status = refusal.errors[0].message.clone(),
            Msg::SaveOffline => {
                let link = request.shown.link(&request.source);
                host.save("alphagamma.html", &link.encode(), said);
            }
            Msg::Said(status) => self.status = status,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        let snippets = snippets(&history::site(), &ctx.props().request);
        let (name, text) = snippets[self.snippet].clone();
        let snippet = |at: usize| {
            html! { <button aria-pressed={(at == self.snippet).to_string()} onclick={ctx.link().callback(move |_| Msg::Snippet(at))}>{ snippets[at].0 }</button> }
        };
        let export = |at: usize| html! { <button onclick={ctx.link().callback(move |_| Msg::Export(at))}>{ EXPORTS[at].0 }</button> };
        let lacking = if is_program(&ctx.props().request.source) {
            &["subexpressions", "calculation"][..]
        } else {
            &["program"]
        };
        let select = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
        html! {
            <div class="sharing">
                <h3>{ "Put it in your notes" }</h3>
                <div class="toolbar">
                    <div class="switch" role="group" aria-label="Snippet">{ for (0..snippets.len()).map(snippet) }</div>
                    <div class="switch"><button onclick={ctx.link().callback({ let text = text.clone(); move |_| Msg::Copy(text.clone()) })}>{ "Copy" }</button></div>
                </div>
                <textarea readonly=true rows="5" aria-label={format!("{name} snippet")} value={text} onfocus={select} />
                <h3>{ "Download" }</h3>
                <div class="switch">
                    { for (0..EXPORTS.len()).filter(|&at| !lacking.contains(&EXPORTS[at].1)).map(export) }
                    <button onclick={ctx.link().callback(|_| Msg::SaveOffline)}>{ "Offline copy (HTML)" }</button>
                </div>
                <p role="status">{ prose(&self.status) }</p>
            </div>
        }
    }
}
