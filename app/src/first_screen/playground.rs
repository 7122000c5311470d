//! The playground's state, and how each message changes it. `draw` turns it into markup.

use alphagamma_core::report::Message;
use alphagamma_core::syntax::{set_domain, set_option};
use alphagamma_core::{Refusal, Report, gallery};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::draw;
use super::highlight::highlight;
use super::history::{self, History};
use super::marks::marks;
use super::opening::Opening;
use super::request::{page_start, report_request};
use super::setup::Props;
use super::slot::Slot;
use crate::common::host::{Channel, Editor};
use crate::common::protocol::{Answer, PageUpdate, ViewRequest};
use crate::common::shown::Shown;
use crate::common::view::View;

/// The results look busy once an answer has taken this long. Most come sooner, and must not flicker.
const BUSY_AFTER_MS: u32 = 300;

pub enum Msg {
    /// The editor's text changed, by typing or through a control.
    Edited(String),
    Answered(Box<Result<Answer, Refusal>>),
    AnswerIsLate,
    Update(PageUpdate),
    SetDomain(String),
    SetOption(&'static str, String),
    Resample,
    /// "Show more" or "Show fewer" of the picture's values.
    Expand(bool),
    /// Turns the table to the page that starts at this row.
    TurnPage(usize),
    OpenExample(&'static str),
    /// The address changed, or Reset was pressed.
    Restart,
    Share,
    /// Whether the clipboard took the link.
    Copied(bool),
    DismissNotice,
}

/// The link that Share made.
#[derive(Clone, Default, PartialEq)]
pub struct ShareLink {
    pub address: String,
    /// Whether the clipboard took it. `None` until the clipboard has answered, and again after an edit.
    pub copied: Option<bool>,
}

pub struct Playground {
    pub source: String,
    pub shown: Shown,
    /// Whether the picture lists more values than usual.
    pub expanded: bool,
    /// Where the table's page starts.
    pub first_row: usize,
    /// Whether the result waits for a guess.
    predict: bool,
    /// What was wrong with the link that was opened.
    pub notice: Option<String>,
    pub share_link: ShareLink,

    worker: Channel,
    /// The last good answer. It is stale while there are `errors`.
    pub answer: Option<Answer>,
    pub errors: Vec<Message>,
    /// Whether the worker has owed an answer for long enough to show it.
    pub busy: bool,
    busy_timer: Option<Timeout>,

    pub editor_node: NodeRef,
    editor: Option<Editor>,
    /// The text that a control last put in the editor. It tells that edit from typing.
    written_by_control: Option<String>,

    pub tab_slot: Slot,
    pub prediction_slot: Slot,
    pub sharing_slot: Slot,

    /// `None` in the compact layout, which leaves the browser's history alone.
    history: Option<History>,
    pub send: Callback<Msg>,
}

impl Component for Playground {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Playground {
        let Props { host, setup, .. } = ctx.props();
        let send = ctx.link().callback(|message| message);
        let worker = host.open_channel("page", send.reform(|answer| Msg::Answered(Box::new(answer))));
        let history = if setup.compact { None } else { Some(History::new(send.reform(|()| Msg::Restart))) };
        let mut playground = Playground {
            source: String::new(),
            shown: Shown::default(),
            expanded: false,
            first_row: 0,
            predict: setup.predict,
            notice: None,
            share_link: ShareLink::default(),
            worker,
            answer: None,
            errors: Vec::new(),
            busy: false,
            busy_timer: None,
            editor_node: NodeRef::default(),
            editor: None,
            written_by_control: None,
            tab_slot: Slot::default(),
            prediction_slot: Slot::default(),
            sharing_slot: Slot::default(),
            history,
            send,
        };
        playground.start(ctx.props());
        playground
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Edited(source) => {
                self.accept_edit(source);
                // Nothing looks different until the answer comes.
                return false;
            }
            Msg::Answered(answer) => self.receive(*answer),
            Msg::AnswerIsLate => self.busy = true,
            Msg::Update(update) => self.apply(update),
            Msg::SetDomain(name) => self.write(set_domain(&self.source, &name).apply(&self.source)),
            Msg::SetOption(name, value) => {
                self.write(set_option(&self.source, name, &value).apply(&self.source));
            }
            Msg::Resample => {
                if let Some(answer) = &mut self.answer {
                    // Counted here, so that a second click moves on even before the worker has answered.
                    answer.seed = answer.seed.wrapping_add(1);
                    self.send.emit(Msg::SetOption("seed", answer.seed.to_string()));
                }
            }
            Msg::Expand(expanded) => {
                self.expanded = expanded;
                self.ask_worker();
            }
            Msg::TurnPage(first_row) => {
                self.first_row = first_row;
                self.ask_worker();
            }
            Msg::OpenExample(name) => {
                let fragment = format!("example={name}");
                if let Some(history) = &mut self.history {
                    history.visit(&fragment);
                }
                self.open(Opening::of_fragment(&fragment));
            }
            Msg::Restart => {
                if let Some(history) = &mut self.history {
                    history.arrive();
                }
                self.start(ctx.props());
            }
            Msg::Share => {
                self.share_link = ShareLink { address: self.address(ctx.props()), copied: None };
                ctx.props().host.copy(&self.share_link.address, self.send.reform(Msg::Copied));
            }
            Msg::Copied(copied) => self.share_link.copied = Some(copied),
            Msg::DismissNotice => self.notice = None,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        draw::playground(self, ctx.props())
    }

    /// Fills the nodes that Yew leaves empty: the editor's, and those of the views on demand.
    fn rendered(&mut self, ctx: &Context<Self>, first_render: bool) {
        let host = &ctx.props().host;
        if first_render && let Some(parent) = self.editor_node.cast() {
            let edited = self.send.reform(Msg::Edited);
            self.editor = Some(host.open_editor(&parent, &self.source, edited, highlight));
        }

        let view = self.current_view();
        let tab = self.request_if(view != View::Picture && !self.awaits_guess(), view);
        let prediction = self.request_if(self.predict && self.shows_prediction(), View::Prediction);
        let sharing = self.request_if(self.share_link.copied.is_some(), View::Sharing);
        let update_page = self.send.reform(Msg::Update);
        self.tab_slot.update(host, tab, &update_page);
        self.prediction_slot.update(host, prediction, &update_page);
        self.sharing_slot.update(host, sharing, &update_page);
    }
}

/// What follows from the state.
impl Playground {
    /// The last good report, if it is about an expression.
    pub fn report(&self) -> Option<&Report> {
        self.answer.as_ref()?.report.as_ref()
    }

    /// The same, unless it would give away what the reader is to guess.
    pub fn visible_report(&self) -> Option<&Report> {
        if self.awaits_guess() { None } else { self.report() }
    }

    pub fn is_program(&self) -> bool {
        self.answer.is_some() && self.report().is_none()
    }

    /// Whether the text has errors, so that the results on show are those of an earlier text.
    pub fn is_stale(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether the results are kept back until the reader has guessed.
    pub fn awaits_guess(&self) -> bool {
        self.predict && !self.shown.has("revealed")
    }

    /// Whether there is a question to put, or a guess to respond to.
    pub fn shows_prediction(&self) -> bool {
        self.awaits_guess() || self.shown.has("guess")
    }

    pub fn current_view(&self) -> View {
        if self.is_program() {
            return View::Program;
        }
        self.shown.get("view").and_then(View::of_tab).unwrap_or(View::Picture)
    }

    /// The gallery example that the editor holds.
    pub fn example(&self) -> Option<&'static gallery::Entry> {
        gallery::ENTRIES.iter().find(|entry| entry.source() == self.source)
    }

    /// The address of the full playground, showing what this one shows.
    pub fn address(&self, props: &Props) -> String {
        format!("{}#{}", props.setup.site, self.shown.link(&self.source).encode())
    }

    fn request_if(&self, is_on_show: bool, view: View) -> Option<ViewRequest> {
        is_on_show.then(|| ViewRequest { view, source: self.source.clone(), shown: self.shown.clone() })
    }
}

/// How the state changes.
impl Playground {
    /// Opens an element's own example, or else the address's.
    fn start(&mut self, props: &Props) {
        let opening = match &props.initial {
            Some(link) => Opening { link: link.clone(), notice: None },
            None => Opening::of_fragment(&history::fragment()),
        };
        self.open(opening);
    }

    fn open(&mut self, Opening { link, notice }: Opening) {
        // The editor knows one kind of line end, and marks are offsets into its text.
        self.source = link.source.replace("\r\n", "\n").replace('\r', "\n");
        self.shown = Shown::new(link.state);
        self.first_row = page_start(self.shown.number("row").unwrap_or(0));
        self.expanded = false;
        self.notice = notice;
        if let Some(editor) = &self.editor {
            editor.load(&self.source);
        }
        self.ask_worker();
    }

    fn accept_edit(&mut self, source: String) {
        // A row's number means nothing in another expression. A control changes only the header.
        let is_typed = self.written_by_control.take().is_none_or(|written| written != source);
        if is_typed {
            self.shown.remove(&["row", "value", "step", "run"]);
        }
        // A guess is about the text that it was made for.
        self.shown.remove(&["guess"]);
        self.share_link.copied = None;
        self.source = source;
        self.ask_worker();
        self.save_in_history();
    }

    fn apply(&mut self, PageUpdate { source, changes }: PageUpdate) {
        let old_row = self.shown.number("row");
        self.shown.apply(changes);
        if let Some(source) = source {
            self.write(source);
            return;
        }
        if let Some(row) = self.shown.number("row")
            && old_row != Some(row)
        {
            self.first_row = page_start(row);
        }
        self.ask_worker();
        self.save_in_history();
    }

    /// A control's edit goes through the editor, so that it can be undone. It comes back as `Msg::Edited`.
    fn write(&mut self, source: String) {
        if let Some(editor) = &self.editor {
            editor.write(&source);
        }
        self.written_by_control = Some(source);
    }

    fn save_in_history(&mut self) {
        if let Some(history) = &mut self.history {
            history.save(self.shown.link(&self.source));
        }
    }

    fn ask_worker(&mut self) {
        self.worker.ask("answer", &report_request(self));
        if self.busy_timer.is_none() {
            let send = self.send.clone();
            self.busy_timer = Some(Timeout::new(BUSY_AFTER_MS, move || send.emit(Msg::AnswerIsLate)));
        }
    }

    fn receive(&mut self, answer: Result<Answer, Refusal>) {
        self.busy = false;
        self.busy_timer = None;
        match answer {
            // The table's page lies beyond the end of this expression.
            Ok(Answer { report: Some(report), .. }) if report.subexpressions.is_empty() => {
                self.first_row = 0;
                self.ask_worker();
                return;
            }
            Ok(answer) => {
                self.answer = Some(answer);
                self.errors.clear();
            }
            Err(refusal) => self.errors = refusal.errors,
        }
        if let Some(editor) = &self.editor {
            editor.annotate(&marks(self));
        }
    }
}
