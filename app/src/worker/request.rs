//! What the core is asked for: only as much of a report as the page has room to draw.

use alphagamma_core::Request;
use alphagamma_core::program::Selection;
use alphagamma_core::report::Focus;
use alphagamma_core::syntax::is_program;

use super::memory::with_memory;
use crate::common::protocol::Question;
use crate::common::shown::Shown;

/// The subexpressions on one page of the table. More would mean less paging, but more to redraw at each key.
pub const ROWS_PER_PAGE: usize = 20;

/// The values listed in a cell of the table. More would show more of a set, but make the rows taller.
const VALUES_IN_ROW: usize = 7;

/// The values listed in the picture, above its number line.
const VALUES_IN_PICTURE: usize = 9;

/// The same after "Show more". Each value is a button to redraw at each key, so there is still a limit.
const VALUES_IN_EXPANDED_PICTURE: usize = 300;

/// The first row of the table's page that holds `row`.
pub fn page_start(row: usize) -> usize {
    row - row % ROWS_PER_PAGE
}

pub fn report_request(question: &Question) -> Request {
    let mut focus = Focus::default();
    focus.index = question.shown.row.unwrap_or(0);
    focus.value = question.shown.value.clone();
    focus.values = if question.expanded { VALUES_IN_EXPANDED_PICTURE } else { VALUES_IN_PICTURE };

    let mut request = Request::new(&question.source);
    request.focus = Some(focus);
    request.values = VALUES_IN_ROW;
    // Only the selected value's witness is drawn, and that comes with the picture.
    request.witnesses = false;
    request.first_row = question.first_row;
    request.rows = ROWS_PER_PAGE;
    request
}

/// The request for a view or an export, with the selected subexpression or program point in focus.
pub fn focused_request(source: &str, shown: &Shown) -> Request {
    let mut focus = Focus::default();
    focus.index = match (shown.row, shown.point) {
        (Some(row), _) => row,
        // The core counts points from 1 here, because 0 leaves the choice to it.
        (None, Some(point)) if is_program(source) => point.saturating_add(1),
        (None, _) => 0,
    };
    let mut request = Request::new(source);
    request.focus = Some(focus);
    with_memory(&request)
}

/// What is selected in a program.
pub fn selection(shown: &Shown) -> Selection {
    let mut selection = Selection::default();
    selection.point = shown.point;
    selection.step = shown.step;
    selection.run = shown.run;
    selection.trail = shown.trail;
    selection.axes = [shown.across.clone(), shown.up.clone()];
    selection.beside = shown.beside.clone();
    selection
}
