//! The job that works out what a view on demand draws.

use alphagamma_core::export::{Format, export};
use alphagamma_core::report::Focus;
use alphagamma_core::syntax::is_program;
use alphagamma_core::views::{self, Calculation, Comparison, Connection, Grid, Prediction};
use alphagamma_core::{Refusal, Request, program};
use serde::{Deserialize, Serialize};

use super::memory::{program_analysis, with_memory};
use crate::common::protocol::ViewRequest;
use crate::common::selection;
use crate::common::shown::Shown;
use crate::common::view::View;

#[derive(Serialize, Deserialize)]
pub enum ViewData {
    Calculation(Calculation),
    Connection(Box<Connection>),
    Tables(Box<Grid>),
    Comparison(Comparison),
    Plain(String),
    /// With the text as it was read, if that is on show.
    Program(Box<program::Scene>, Option<String>),
    Prediction(Prediction),
}

pub fn view_data(view_request: &ViewRequest) -> Result<ViewData, Refusal> {
    let request = &core_request(view_request);
    let shown = &view_request.shown;
    match view_request.view {
        View::Calculation => {
            views::calculation(request, selection::is_constructive(shown)).map(ViewData::Calculation)
        }
        View::Connection => {
            let connection = views::connection(request, &selection::in_connection(shown))?;
            Ok(ViewData::Connection(Box::new(connection)))
        }
        View::Tables => {
            let table = views::grid(request, shown.get("operator"), shown.get("result"))?;
            Ok(ViewData::Tables(Box::new(table)))
        }
        View::Comparison => views::comparison(request).map(ViewData::Comparison),
        View::Plain => export(request, Format::Plain).map(ViewData::Plain),
        View::Program => program_data(request, shown),
        View::Prediction => views::prediction(request, shown.get("guess")).map(ViewData::Prediction),
        View::Picture | View::Sharing => Err(Refusal::because("This view needs no data of its own.")),
    }
}

fn program_data(request: &Request, shown: &Shown) -> Result<ViewData, Refusal> {
    let plain = if selection::is_plain(shown) { Some(export(request, Format::Plain)?) } else { None };
    let scene = program_analysis(request)?.scene(&selection::in_program(shown));
    Ok(ViewData::Program(Box::new(scene), plain))
}

/// Whether [`view_data`] may answer `new` differently from `old`.
pub fn needs_new_data(old: &ViewRequest, new: &ViewRequest) -> bool {
    // These keys only change how the same data is drawn, except that a program has data for each step.
    let keys_that_matter = |request: &ViewRequest| {
        let mut shown = request.shown.clone();
        shown.remove(&["step", "cell", "value"]);
        shown
    };
    new.view == View::Program
        || old.view != new.view
        || old.source != new.source
        || keys_that_matter(old) != keys_that_matter(new)
}

/// The core's request for the text, with the selected subexpression or program point in focus.
pub(super) fn core_request(ViewRequest { source, shown, .. }: &ViewRequest) -> Request {
    let mut focus = Focus::default();
    focus.index = match (shown.number("row"), shown.number("point")) {
        (Some(row), _) => row,
        // The core counts points from 1 here, because 0 leaves the choice to it.
        (None, Some(point)) if is_program(source) => point.saturating_add(1),
        (None, _) => 0,
    };
    let mut request = Request::new(source);
    request.focus = Some(focus);
    with_memory(&request)
}
