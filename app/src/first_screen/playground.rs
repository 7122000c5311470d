//! The playground's state, and how it changes. `draw` draws it.

use alphagamma_core::link::Link;
use alphagamma_core::report::{Division, Focus, Message};
use alphagamma_core::syntax::{set_domain, set_option};
use alphagamma_core::{Refusal, Report, Request, gallery};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::common::host::{Annotation, Channel, Editor};
use crate::common::protocol::{Answer, Changes, PageUpdate, Shown, ViewRequest, changes};
use crate::first_screen::draw;
use crate::first_screen::history::{self, History};
use crate::first_screen::setup::Props;
use crate::first_screen::slot::Slot;

/// The subexpressions on one page of the table.
pub const ROWS: usize = 40;

/// The values shown in a row, in the picture, and in the picture once it is expanded.
const VALUES: [usize; 3] = [7, 9, 300];

/// Each view's name in links, and its tab. All but the first are drawn by `tabs`.
pub const VIEWS: &[(&str, &str)] = &[
    ("picture", "Picture"),
    ("calculation", "Calculation"),
    ("connection", "Galois connection"),
    ("tables", "Operator tables"),
    ("comparison", "Compare domains"),
    ("plain", "Read as"),
];

pub enum Msg {
    Edited(String),
    Answered(Box<Result<Answer, Refusal>>),
    Overdue,
    Show(Changes),
    Update(PageUpdate),
    SetDomain(String),
    Expand(bool),
    Page(usize),
    SetOption(&'static str, String),
    Resample,
    OpenExample(&'static str),
    /// The address changed, or Reset was pressed.
    Moved,
    Share,
    Copied(bool),
    Dismiss,
}

pub struct Playground {
    pub source: String,
    pub shown: Shown,
    pub expanded: bool,
    pub first_row: usize,
    /// The last good answer. It is stale while there are `errors`.
    pub answer: Option<Answer>,
    pub errors: Vec<Message>,
    /// Whether the worker has owed an answer for long enough to show it.
    pub busy: bool,
    busy_timer: Option<Timeout>,
    pub send: Callback<Msg>,
    /// What was wrong with the link that was opened.
    pub notice: Option<String>,
    /// The link that Share made, and whether the clipboard took it.
    pub shared: (String, Option<bool>),
    pub editor_slot: NodeRef,
    /// Where the on-demand module draws a tab, the prediction and the rest of Share.
    pub tab: Slot,
    pub aside: Slot,
    pub sharing: Slot,
    /// Whether the result waits for a guess.
    predict: bool,
    editor: Option<Editor>,
    /// The text that a control's edit is about to give.
    controlled: Option<String>,
    channel: Channel,
    history: Option<History>,
}

impl Component for Playground {
    type Message = Msg;
    type Properties = Props;

    fn create(ctx: &Context<Self>) -> Playground {
        let mut playground = Playground {
            source: String::new(),
            shown: Shown::default(),
            expanded: false,
            first_row: 0,
            answer: None,
            errors: Vec::new(),
            busy: false,
            busy_timer: None,
            send: ctx.link().callback(|message| message),
            notice: None,
            shared: (String::new(), None),
            editor_slot: NodeRef::default(),
            tab: Slot::default(),
            aside: Slot::default(),
            sharing: Slot::default(),
            predict: ctx.props().setup.predict,
            editor: None,
            controlled: None,
            channel: ctx
                .props()
                .host
                .open_channel("page", ctx.link().callback(|answer| Msg::Answered(Box::new(answer)))),
            history: (!ctx.props().setup.compact).then(|| History::new(ctx.link().callback(|()| Msg::Moved))),
        };
        playground.start(ctx.props());
        playground
    }

    fn update(&mut self, ctx: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Edited(source) => {
                // A row's number means nothing in another expression. A control changes only the header.
                if self.controlled.take().is_none_or(|text| text != source) {
                    self.shown.change(changes(&[("row", ""), ("value", ""), ("step", ""), ("run", "")]));
                }
                self.shown.change(changes(&[("guess", "")]));
                self.shared.1 = None;
                self.source = source;
                self.record();
                // Nothing looks different until the answer comes.
                return false;
            }
            Msg::Overdue => self.busy = true,
            Msg::Answered(answer) => self.receive(*answer),
            Msg::Show(changes) | Msg::Update(PageUpdate { source: None, changes }) => {
                let row = self.shown.number("row");
                self.shown.change(changes);
                if let Some(row) = self.shown.number("row").filter(|&new| Some(new) != row) {
                    self.first_row = row / ROWS * ROWS;
                }
                self.record();
            }
            Msg::Update(PageUpdate { source: Some(source), changes }) => {
                self.shown.change(changes);
                self.write(source);
            }
            Msg::SetDomain(name) => self.write(set_domain(&self.source, &name).apply(&self.source)),
            Msg::Expand(expanded) => {
                self.expanded = expanded;
                self.ask();
            }
            Msg::Page(first_row) => {
                self.first_row = first_row;
                self.ask();
            }
            Msg::SetOption(name, value) => {
                self.write(set_option(&self.source, name, &value).apply(&self.source))
            }
            Msg::Resample => {
                if let Some(answer) = &mut self.answer {
                    answer.seed = answer.seed.wrapping_add(1);
                    ctx.link().send_message(Msg::SetOption("seed", answer.seed.to_string()));
                }
            }
            Msg::OpenExample(name) => {
                let fragment = format!("example={name}");
                self.history.iter_mut().for_each(|history| history.visit(&fragment));
                self.open(&fragment);
            }
            Msg::Moved => {
                self.history.iter_mut().for_each(History::arrive);
                self.start(ctx.props());
            }
            Msg::Share => {
                self.shared = (self.address(ctx.props()), None);
                ctx.props().host.copy(&self.shared.0, ctx.link().callback(Msg::Copied));
            }
            Msg::Copied(copied) => self.shared.1 = Some(copied),
            Msg::Dismiss => self.notice = None,
        }
        true
    }

    fn view(&self, ctx: &Context<Self>) -> Html {
        draw::playground(self, ctx.props())
    }

    fn rendered(&mut self, ctx: &Context<Self>, first_render: bool) {
        if first_render && let Some(slot) = self.editor_slot.cast() {
            self.editor =
                Some(ctx.props().host.open_editor(&slot, &self.source, ctx.link().callback(Msg::Edited)));
        }
        let (host, on_update) = (&ctx.props().host, ctx.link().callback(Msg::Update));
        let request = |view: &str| ViewRequest {
            view: view.into(),
            source: self.source.clone(),
            shown: self.shown.clone(),
        };
        let tab =
            (self.current_view() != VIEWS[0].0 && !self.is_hidden()).then(|| request(self.current_view()));
        // A guess is about the text that it was made for.
        let asking = self
            .predict
            .then(|| request("prediction"))
            .filter(|_| self.is_hidden() || self.shown.get("guess").is_some());
        let sharing = self.shared.1.map(|_| request("sharing"));
        self.tab.update(host, tab, &on_update);
        self.aside.update(host, asking, &on_update);
        self.sharing.update(host, sharing, &on_update);
    }
}

impl Playground {
    /// Shows an element's own example, or else the address's.
    fn start(&mut self, props: &Props) {
        match &props.own {
            Some(link) => self.show(link.clone(), None),
            None => self.open(&history::fragment()),
        }
    }

    /// Shows what a fragment holds. A damaged one leaves a notice, and an editor that works.
    fn open(&mut self, fragment: &str) {
        let welcome = || Link::new(gallery::ENTRIES[0].source());
        let (link, notice) = match Link::decode(fragment) {
            _ if fragment.is_empty() => (welcome(), None),
            Ok(link) => (link, None),
            Err(damaged) if damaged.salvaged.trim().is_empty() => {
                (welcome(), Some(format!("{} The opening example is shown instead.", damaged.message)))
            }
            Err(damaged) => {
                let notice = format!(
                    "{} What could be read is below, and may differ from what was shared.",
                    damaged.message
                );
                (Link::new(damaged.salvaged), Some(notice))
            }
        };
        self.show(link, notice);
    }

    fn show(&mut self, link: Link, notice: Option<String>) {
        self.shown = Shown(link.state);
        self.first_row = self.shown.number("row").unwrap_or(0) / ROWS * ROWS;
        // The editor knows one kind of line end, and marks are offsets into its text.
        self.source = link.source.replace("\r\n", "\n").replace('\r', "\n");
        (self.notice, self.expanded) = (notice, false);
        self.editor.iter().for_each(|editor| editor.load(&self.source));
        self.ask();
    }

    pub fn report(&self) -> Option<&Report> {
        self.answer.as_ref()?.report.as_ref()
    }

    pub fn is_program(&self) -> bool {
        self.answer.is_some() && self.report().is_none()
    }

    /// The name of the view on show.
    pub fn current_view(&self) -> &'static str {
        if self.is_program() {
            return "program";
        }
        VIEWS.iter().find(|view| Some(view.0) == self.shown.get("view")).unwrap_or(&VIEWS[0]).0
    }

    /// The gallery example that the editor holds.
    pub fn example(&self) -> Option<&'static gallery::Entry> {
        gallery::ENTRIES.iter().find(|entry| entry.source() == self.source)
    }

    /// Whether the results are kept back until the reader has guessed.
    pub fn is_hidden(&self) -> bool {
        self.predict && self.shown.get("revealed").is_none()
    }

    /// The address of the full playground, showing what this one shows.
    pub fn address(&self, props: &Props) -> String {
        format!("{}#{}", props.setup.site, self.link().encode())
    }

    fn link(&self) -> Link {
        let mut link = Link::new(&self.source);
        link.state = self.shown.0.clone();
        link
    }

    fn record(&mut self) {
        self.ask();
        let link = self.link();
        self.history.iter_mut().for_each(|history| history.save(link.clone()));
    }

    fn write(&mut self, source: String) {
        self.editor.iter().for_each(|editor| editor.write(&source));
        self.controlled = Some(source);
    }

    fn ask(&mut self) {
        let (mut request, mut focus) = (Request::new(&self.source), Focus::default());
        (focus.index, focus.value) =
            (self.shown.number("row").unwrap_or(0), self.shown.get("value").map(String::from));
        focus.values = VALUES[1 + usize::from(self.expanded)];
        (request.values, request.witnesses, request.focus) = (VALUES[0], false, Some(focus));
        (request.first_row, request.rows) = (self.first_row, ROWS);
        self.channel.ask("answer", &request);
        let send = self.send.clone();
        self.busy_timer.get_or_insert_with(|| Timeout::new(300, move || send.emit(Msg::Overdue)));
    }

    fn receive(&mut self, answer: Result<Answer, Refusal>) {
        (self.busy, self.busy_timer) = (false, None);
        match answer {
            Ok(Answer { report: Some(report), .. }) if report.subexpressions.is_empty() => {
                self.first_row = 0;
                return self.ask();
            }
            Ok(answer) => {
                (self.answer, self.errors) = (Some(answer), Vec::new());
            }
            Err(refusal) => self.errors = refusal.errors,
        }
        self.editor.iter().for_each(|editor| editor.annotate(&self.annotations()));
    }

    fn annotations(&self) -> Vec<Annotation<'_>> {
        fn located<'a>(kind: &'static str, messages: &'a [Message]) -> impl Iterator<Item = Annotation<'a>> {
            messages.iter().filter_map(move |m| {
                Some(Annotation { range: m.location.as_ref()?.utf16, kind, message: &m.message })
            })
        }
        let Some(report) = self.report().filter(|_| self.errors.is_empty() && !self.is_hidden()) else {
            let of_program = self.answer.iter().filter(|_| self.errors.is_empty());
            let warnings = of_program.flat_map(|answer| located("warning", &answer.warnings));
            return located("error", &self.errors).chain(warnings).collect();
        };
        let alarms = report.alarms.iter().filter(|alarm| alarm.verdict != Division::FalseAlarm);
        let alarms = alarms.map(|alarm| Annotation {
            range: alarm.location.utf16,
            kind: "warning",
            message: &alarm.message,
        });
        let picture = report.picture.as_ref().filter(|_| self.shown.get("row").is_some());
        let selected = picture.map(|picture| Annotation {
            range: picture.row.location.utf16,
            kind: "selected",
            message: "",
        });
        located("warning", &report.warnings).chain(alarms).chain(selected).collect()
    }
}
