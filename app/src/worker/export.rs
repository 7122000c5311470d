//! The job that writes a file for the Share panel.

use alphagamma_core::Refusal;
use alphagamma_core::export::{self, Format};

use super::view_data::core_request;
use crate::common::protocol::ViewRequest;
use crate::common::selection::is_constructive;

/// The text of the export with this name. A calculation is that of the figure on show.
pub fn export((name, request): &(String, ViewRequest)) -> Result<String, Refusal> {
    let format = match Format::named(name) {
        Some(Format::Calculation) if is_constructive(&request.shown) => Format::Constructive,
        Some(format) => format,
        None => return Err(Refusal::because("There is no such export.")),
    };
    export::export(&core_request(request), format)
}
