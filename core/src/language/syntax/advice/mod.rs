//! The words for what is wrong with a text, or probably not meant.

mod closers;
mod constructs;
mod doubts;
mod layout;
mod problem;
mod python;

pub(super) use doubts::{Doubt, doubts, doubts_of_program, or_doubt, unread_annotation};
pub(super) use layout::misleading_layout;
pub(super) use problem::{Fault, Problem, explain, no_wording};
pub(super) use python::python;

use super::Diagnostic;
use super::text::token::Tokens;

/// The header's errors, and the first in the program. Any later one may only follow from that.
pub(super) fn explain_program(
    faults: Vec<Fault>,
    source: &str,
    tokens: &Tokens,
    doubts: &[Doubt],
    python: Option<&Diagnostic>,
) -> Vec<Diagnostic> {
    let (in_header, in_body): (Vec<Fault>, Vec<Fault>) =
        faults.into_iter().partition(|fault| fault.tokens.start < tokens.body().start);
    let mut errors = explain(in_header, tokens, doubts, no_wording);
    if let Some(first) = in_body.into_iter().min_by_key(|fault| fault.tokens.start) {
        let by_layout = closers::misplaced_closer(source, tokens, &first);
        if let Some(error) = by_layout.or(explain(vec![first], tokens, doubts, constructs::of_program).pop())
        {
            errors.push(match python {
                // A line of Python before the error, or around it, is its likely cause.
                Some(line) if line.span.start < error.span.end => line.clone(),
                _ => error,
            });
        }
    }
    errors
}
