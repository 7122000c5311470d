//! The report on an expression, with its picture laid out.

use super::hasse;
use crate::report::expression::{self, Depicted};
use crate::report::{Hasse, NumberLine, Refusal, Report, Request};

/// Parses a text, and interprets it both concretely and abstractly.
///
/// # Errors
/// A [`Refusal`], if the text is not an example or is past one of the [`limits`](crate::limits).
pub fn analyze(request: &Request) -> Result<Report, Refusal> {
    expression::report(request, draw)
}

fn draw(depicted: &Depicted) -> (NumberLine, Hasse) {
    let Depicted { values, region, spurious, selected, domain, marked } = depicted;
    let line = NumberLine::marking(values, region, &[], [*spurious, *selected]);
    (line, hasse::diagram(domain, marked, hasse::NARROW))
}
