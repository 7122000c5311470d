//! What the first screen asks the worker for: only as much of a report as it has room to draw.

use alphagamma_core::Request;
use alphagamma_core::report::Focus;

use super::playground::Playground;

/// The subexpressions on one page of the table. More would mean less paging, but more to redraw at each key.
pub const ROWS_PER_PAGE: usize = 40;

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

pub fn report_request(state: &Playground) -> Request {
    let mut focus = Focus::default();
    focus.index = state.shown.number("row").unwrap_or(0);
    focus.value = state.shown.get("value").map(String::from);
    focus.values = if state.expanded { VALUES_IN_EXPANDED_PICTURE } else { VALUES_IN_PICTURE };

    let mut request = Request::new(&state.source);
    request.focus = Some(focus);
    request.values = VALUES_IN_ROW;
    // Only the selected value's witness is drawn, and that comes with the picture.
    request.witnesses = false;
    request.first_row = state.first_row;
    request.rows = ROWS_PER_PAGE;
    request
}
