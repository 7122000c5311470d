//! The running playground: how each message changes the screen, and what it sets going.

use alphagamma_core::Refusal;
use alphagamma_core::syntax::{set_domain, set_option};
use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::draw;
use super::highlight::highlight;
use super::history::{self, History};
use super::marks::marks;
use super::opening::Opening;
use super::results::Results;
use super::screen::{Screen, Share};
use super::setup::Setup;
use crate::common::host::{Editor, Host, Worker};
use crate::common::protocol::{Answer, Question};
use crate::common::shown::{Change, PageUpdate};
use crate::on_demand::SharingProps;
use crate::parts;
use crate::widgets::text::refusal;
use crate::worker::page_start;

/// The results look busy once an answer has taken this long. Most come sooner, and must not flicker.
const BUSY_AFTER_MS: u32 = 300;

pub enum Msg {
    /// The editor's text changed, by typing or through a control.
    Edited(String),
    Answered(Box<Result<Answer, Refusal>>),
    /// The answer with this number is ready to draw.
    Unpacked(usize, Box<Result<Results, Refusal>>),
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
    /// The rest of the Share panel has loaded.
    ShareMore(Html),
    DismissNotice,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub setup: Setup,
}

pub struct Playground {
    screen: Screen,
    worker: Worker<Question>,
    /// The latest question, which is the only one that the worker answers.
    asked: Question,
    /// How many answers have come. One that had to wait for a download may be overtaken by the next.
    answers: usize,
    busy_timer: Option<Timeout>,
    editor: Option<Editor>,
    /// The text that a control last put in the editor. It tells that edit from typing.
    written_by_control: Option<String>,
    /// `None` in the compact layout, which leaves the browser's history alone.
    history: Option<History>,
}

impl Component for Playground {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Playground {
        let Props { host, setup } = ctx.props();
        let mut screen = Screen::default();
        screen.send = ctx.link().callback(|message| message);
        let send = &screen.send;
        let mut playground = Playground {
            worker: Worker::new(host, send.reform(|answer| Msg::Answered(Box::new(answer)))),
            history: if setup.compact { None } else { Some(History::new(send.reform(|()| Msg::Restart))) },
            screen,
            asked: Question::default(),
            answers: 0,
            busy_timer: None,
            editor: None,
            written_by_control: None,
        };
        let mut opening = first_opening(setup);
        if let Some(link) = &setup.resumed {
            opening.link = link.clone();
        }
        playground.open(opening, setup);
        playground
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        let setup = &ctx.props().setup;
        let source = &self.screen.question.source;
        match message {
            // Nothing looks different until the answer is ready.
            Msg::Edited(source) => {
                self.accept_edit(source);
                return false;
            }
            Msg::Answered(answer) => {
                self.unpack(*answer);
                return false;
            }
            Msg::Unpacked(number, _) if number != self.answers => return false,
            Msg::Unpacked(_, results) => self.receive(*results),
            Msg::AnswerIsLate => self.screen.busy = true,
            Msg::Update(update) => self.apply(update),
            Msg::SetDomain(name) => self.write(set_domain(source, &name).apply(source)),
            Msg::SetOption(name, value) => self.write(set_option(source, name, &value).apply(source)),
            Msg::Resample => {
                if let Some(results) = &mut self.screen.results {
                    // Counted here, so that a second click moves on even before the worker has answered.
                    results.seed = results.seed.wrapping_add(1);
                    self.screen.send.emit(Msg::SetOption("seed", results.seed.to_string()));
                }
            }
            Msg::Expand(expanded) => {
                self.screen.question.expanded = expanded;
                self.ask_worker();
            }
            Msg::TurnPage(first_row) => {
                self.screen.question.first_row = first_row;
                self.ask_worker();
            }
            Msg::OpenExample(name) => {
                let fragment = format!("example={name}");
                if let Some(history) = &mut self.history {
                    history.visit(&fragment);
                }
                self.open(Opening::of_fragment(&fragment), setup);
            }
            Msg::Restart => {
                if let Some(history) = &mut self.history {
                    history.arrive();
                }
                self.open(first_opening(setup), setup);
            }
            Msg::Share => self.share(ctx.props()),
            Msg::Copied(copied) => self.screen.share.copied = Some(copied),
            Msg::ShareMore(more) => self.screen.share.more = more,
            Msg::DismissNotice => self.screen.notice = None,
        }
        self.screen.has_full_editor = self.editor.as_ref().is_some_and(Editor::is_full);
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        draw(&self.screen, &ctx.props().setup)
    }

    fn rendered(&mut self, ctx: &Context<Self>, first_render: bool) {
        let Screen { question, editor_node, send, .. } = &self.screen;
        let host = &ctx.props().host;
        // Yew leaves the editor's node empty.
        if first_render && let Some(parent) = editor_node.cast() {
            let edited = send.reform(Msg::Edited);
            let picked = send.reform(|point| Msg::Update(PageUpdate::show(&[Change::Point(point)])));
            self.editor = Some(host.open_editor(&parent, &question.source, edited, highlight, picked));
        }
        if self.screen.results.is_some() || self.screen.is_stale() {
            host.drawn();
        }
    }
}

/// An element's own example, or else the address's.
fn first_opening(setup: &Setup) -> Opening {
    setup.initial.clone().unwrap_or_else(|| Opening::of_fragment(&history::fragment()))
}

impl Playground {
    pub fn fragment(&self) -> String {
        self.screen.fragment()
    }

    fn open(&mut self, opening: Opening, setup: &Setup) {
        self.screen.open(opening, setup);
        if let Some(editor) = &self.editor {
            editor.load(&self.screen.question.source);
        }
        self.ask_worker();
    }

    fn accept_edit(&mut self, source: String) {
        let shown = &mut self.screen.question.shown;
        // A row's number means nothing in another expression. A control changes only the header.
        let is_typed = self.written_by_control.take().is_none_or(|written| written != source);
        if is_typed {
            shown.row = None;
            shown.value = None;
            shown.step = None;
            shown.run = None;
            shown.why = None;
            shown.apply(Change::Parts(Vec::new()));
        }
        // A guess is about the text that it was made for.
        shown.guess = None;
        self.screen.share.copied = None;
        self.screen.question.source = source;
        self.ask_worker();
        self.save_in_history();
    }

    fn apply(&mut self, PageUpdate { source, changes }: PageUpdate) {
        let question = &mut self.screen.question;
        let old_row = question.shown.row;
        for change in changes {
            question.shown.apply(change);
        }
        if let Some(source) = source {
            self.write(source);
            return;
        }
        if let Some(row) = question.shown.row
            && old_row != Some(row)
        {
            question.first_row = page_start(row);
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
        let Question { source, shown, .. } = &self.screen.question;
        if let Some(history) = &mut self.history {
            history.save(shown.link(source));
        }
    }

    fn share(&mut self, Props { host, setup }: &Props) {
        let address = format!("{}#{}", setup.site, self.fragment());
        let send = self.screen.send.clone();
        host.copy(&address, send.reform(Msg::Copied));
        self.screen.share = Share { address, copied: None, more: self.screen.share.more.clone() };

        let Question { source, shown, .. } = self.screen.question.clone();
        let props = SharingProps { host: host.clone(), site: setup.site.clone(), source, shown };
        spawn_local(async move {
            send.emit(Msg::ShareMore(match parts::sharing_panel().await {
                Ok(draw_panel) => draw_panel(props),
                Err(failure) => refusal(&failure.into()),
            }));
        });
    }

    fn ask_worker(&mut self) {
        self.asked = self.screen.question.clone();
        self.worker.ask(self.asked.clone());
        if self.busy_timer.is_none() {
            let send = self.screen.send.clone();
            self.busy_timer = Some(Timeout::new(BUSY_AFTER_MS, move || send.emit(Msg::AnswerIsLate)));
        }
    }

    fn unpack(&mut self, answer: Result<Answer, Refusal>) {
        self.answers += 1;
        let number = self.answers;
        let question = self.asked.clone();
        let send = self.screen.send.clone();
        spawn_local(async move {
            let results = match answer {
                Ok(answer) => Results::unpack(question, answer).await,
                Err(refusal) => Err(refusal),
            };
            send.emit(Msg::Unpacked(number, Box::new(results)));
        });
    }

    fn receive(&mut self, results: Result<Results, Refusal>) {
        self.busy_timer = None;
        // The table's page lies beyond the end of this expression.
        if let Ok(Results { report: Some(report), .. }) = &results
            && report.subexpressions.is_empty()
        {
            self.screen.question.first_row = 0;
            self.ask_worker();
            return;
        }
        let awaited_guess = self.screen.question.awaits_guess();
        self.screen.receive(results);
        if awaited_guess && !self.screen.question.awaits_guess() {
            self.save_in_history();
        }
        if let Some(editor) = &self.editor {
            // Until a text has its own answer, the old invariants stay, and move with the edits.
            let screen = &self.screen;
            let is_behind = screen
                .visible_results()
                .is_some_and(|results| results.question.source != screen.question.source);
            let labels = if is_behind { None } else { Some(screen.labels()) };
            editor.annotate(&marks(&self.screen), labels);
        }
    }
}
