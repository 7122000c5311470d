//! What the worker does for a view.

use std::cell::RefCell;
use std::rc::Rc;

use alphagamma_core::export::{Format, export};
use alphagamma_core::program::{self, Selection, Study};
use alphagamma_core::report::Focus;
use alphagamma_core::syntax::is_program;
use alphagamma_core::views::{self, Calculation, Choice, Comparison, Connection, Form, Grid, Prediction};
use alphagamma_core::{Refusal, Report, Request};
use serde::{Deserialize, Serialize};

use crate::common::protocol::{Answer, Shown, ViewRequest, with_memory};

#[derive(Serialize, Deserialize)]
pub enum ViewData {
    Calculation(Calculation),
    Connection(Box<Connection>),
    Tables(Box<Grid>),
    /// With the text as it was read, if that is on show.
    Program(Box<program::Scene>, Option<String>),
    Plain(String),
    Prediction(Prediction),
    Comparison(Comparison),
}

pub const FORMS: [(&str, Form); 3] =
    [("classical", Form::Classical), ("kleisli", Form::Kleisli), ("constructive", Form::Constructive)];

fn request(ViewRequest { source, shown, .. }: &ViewRequest) -> Request {
    let (mut request, mut focus) = (Request::new(source), Focus::default());
    focus.index = shown
        .number("row")
        .or(shown.number("point").map(|point| point.saturating_add(1)).filter(|_| is_program(source)))
        .unwrap_or(0);
    request.focus = Some(focus);
    with_memory(&request)
}

/// Stepping and selecting ask about one program again and again, so the latest is kept.
fn study(request: &Request) -> Result<Rc<Study>, Refusal> {
    thread_local!(static LATEST: RefCell<Option<(String, Rc<Study>)>> = RefCell::default());
    LATEST.with_borrow_mut(|latest| match latest {
        Some((source, study)) if *source == request.source => Ok(study.clone()),
        _ => {
            Ok(latest.insert((request.source.clone(), Rc::new(Study::new(&with_memory(request))?))).1.clone())
        }
    })
}

fn selection(shown: &Shown) -> Selection {
    let mut selection = Selection::default();
    (selection.point, selection.step, selection.run) =
        (shown.number("point"), shown.number("step"), shown.number("run"));
    selection.axes = ["x", "y"].map(|axis| shown.get(axis).map(String::from));
    selection
}

/// What the page needs to know of any text.
pub fn brief(request: &Request) -> Result<Answer, Refusal> {
    if !is_program(&request.source) {
        return alphagamma_core::analyze(request).map(Answer::of);
    }
    let study = study(request)?;
    let options = &study.program().example.options;
    Ok(Answer {
        warnings: study.reading_warnings(),
        domain: study.domain_name().into(),
        samples: options.samples,
        seed: options.seed,
        ..Answer::default()
    })
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Reported {
    Expression(Box<Report>),
    Program(Box<program::Report>),
}

/// The JavaScript API's `analyze`.
pub fn report(request: &Request) -> Result<Reported, Refusal> {
    Ok(match is_program(&request.source) {
        true => Reported::Program(Box::new(program::analyze(request)?)),
        false => Reported::Expression(Box::new(alphagamma_core::analyze(&with_memory(request))?)),
    })
}

/// The export with this name. The calculation is that of the figure on show.
pub fn figure((name, asked): &(String, ViewRequest)) -> Result<String, Refusal> {
    let name =
        if name == "calculation" && asked.shown.get("figure") == Some("5") { "constructive" } else { name };
    export(&request(asked), Format::named(name).ok_or_else(|| Refusal::because("There is no such export."))?)
}

/// The data of the view that a asked names.
pub fn answer(asked: &ViewRequest) -> Result<ViewData, Refusal> {
    let (request, shown) = (request(asked), &asked.shown);
    match &*asked.view {
        "calculation" => {
            views::calculation(&request, shown.get("figure") == Some("5")).map(ViewData::Calculation)
        }
        "connection" => {
            views::connection(&request, &choice(shown)).map(|data| ViewData::Connection(Box::new(data)))
        }
        "program" => {
            let plain =
                (shown.get("view") == Some("plain")).then(|| export(&request, Format::Plain)).transpose()?;
            Ok(ViewData::Program(Box::new(study(&request)?.scene(&selection(shown))), plain))
        }
        "plain" => export(&request, Format::Plain).map(ViewData::Plain),
        "prediction" => views::prediction(&request, shown.get("guess")).map(ViewData::Prediction),
        "tables" => views::grid(&request, shown.get("operator"), shown.get("result"))
            .map(|data| ViewData::Tables(Box::new(data))),
        _ => views::comparison(&request).map(ViewData::Comparison),
    }
}

/// Stepping, and picking a cell, only change how the same data is drawn.
pub fn asks_for_more(old: &ViewRequest, new: &ViewRequest) -> bool {
    let asked = |shown: &Shown| {
        shown
            .0
            .clone()
            .into_iter()
            .filter(|entry| !matches!(&*entry.0, "step" | "cell" | "value"))
            .collect::<Vec<_>>()
    };
    new.view == "program"
        || old.view != new.view
        || old.source != new.source
        || asked(&old.shown) != asked(&new.shown)
}

/// What is picked in the Galois connection's view. It opens on a choice that shows something.
pub fn choice(shown: &Shown) -> Choice {
    let numbers = |key, opening| {
        shown.get(key).unwrap_or(opening).split(',').filter_map(|n| n.parse().ok()).collect::<Vec<i32>>()
    };
    let mut choice = Choice::default();
    choice.form =
        FORMS.iter().find(|form| Some(form.0) == shown.get("form")).map_or(Form::Classical, |form| form.1);
    choice.integers = numbers("integers", "2,5");
    choice.element = shown.get("element").map(String::from);
    choice.points = numbers("points", "1,-1,-1,1").as_chunks().0.to_vec();
    choice
}
