//! The job that writes a figure for the Share panel.

use alphagamma_core::Refusal;
use alphagamma_core::export::{self, Format};

use super::request::{focused_request, selection};
use crate::common::shown::Shown;

/// The text of the export with this name. A calculation is that of the figure on show.
pub fn export(name: &str, source: &str, shown: &Shown) -> Result<String, Refusal> {
    let format = match Format::named(name) {
        Some(Format::Calculation) if shown.is_constructive => Format::Constructive,
        Some(format) => format,
        None => return Err(Refusal::because("There is no such export.")),
    };
    export::export_selected(&focused_request(source, shown), format, &selection(shown))
}
