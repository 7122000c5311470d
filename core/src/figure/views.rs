//! The views that hold a diagram. `report` says what is in each, and is lent the layout for it.

use super::hasse;
use crate::report::views::{self, Choice, Comparison, Connection};
use crate::report::{NumberLine, Refusal, Request};

/// Compares the domains on the subexpression in focus.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn comparison(request: &Request) -> Result<Comparison, Refusal> {
    views::comparison(request, NumberLine::new)
}

/// The connection of the text's domain. The text needs no expression.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn connection(request: &Request, choice: &Choice) -> Result<Connection, Refusal> {
    views::connection(request, choice, |domain, element| hasse::diagram(domain, &[element], hasse::WIDE))
}
