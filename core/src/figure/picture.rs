//! The report on an expression, with its picture laid out.

use super::hasse;
use crate::report::expression::{self, Depicted};
use crate::report::{Hasse, NumberLine, Prepared, Refusal, Report, Request};

/// Parses a text, and interprets it both concretely and abstractly.
///
/// # Errors
/// A [`Refusal`], if the text is not an example or is past one of the [`limits`](crate::limits).
pub fn analyze(request: &Request) -> Result<Report, Refusal> {
    Ok(expression::report(request, &Prepared::new(request)?, draw))
}

/// The same as [`analyze`], or `None` if the text defines a domain, has a `claim` or is in a relational
/// domain. A program that calls only this one links none of the code for those.
///
/// # Errors
/// As for [`analyze`].
pub fn analyze_built_in(request: &Request) -> Result<Option<Report>, Refusal> {
    Ok(Prepared::built_in(request)?.map(|prepared| expression::report(request, &prepared, draw)))
}

fn draw(depicted: &Depicted) -> (NumberLine, Hasse) {
    let Depicted { values, region, spurious, selected, domain, marked } = depicted;
    let line = NumberLine::marking(values, region, &[], [*spurious, *selected]);
    (line, hasse::diagram(domain, marked, hasse::NARROW))
}
