//! The helpers that benchmarks define for themselves, such as `__VERIFIER_assert`.
//!
//! Each has a fixed meaning here, and its body is not run. So a body that seems to do something
//! else gets a warning.

use std::ops::Range;

use super::Lowering;
use crate::language::syntax::quoted;
use crate::language::syntax::text::token::{Kind, Token};

/// The words with which the usual definitions report an error.
const ERRORS: [&str; 5] = ["reach_error", "__VERIFIER_error", "__assert_fail", "assert", "ERROR"];

/// Those with which they stop a run, or leave the helper.
const STOPS: [&str; 6] = ["abort", "exit", "goto", "return", "LOOP", "EXIT_FAILURE"];

impl Lowering<'_> {
    /// Warns unless a helper's definition is the usual one.
    pub fn helper(&mut self, name: usize, parameter: Range<usize>, body: Range<usize>) {
        let name = &self.tokens.list[name];
        let parameter_name = self.tokens.text_before(parameter.end);
        // Brackets and literals vary from one benchmark to the next, and are left out.
        let is_kept = |token: &&Token| token.is_word() || matches!(token.kind, Kind::Bang | Kind::Equal);
        let words: Vec<&str> =
            self.tokens.list[body].iter().filter(is_kept).map(|token| &*token.text).collect();
        if !is_usual(&name.text, parameter_name, &words) {
            let written = quoted(&name.text);
            let message =
                format!("This body is not run. {written} keeps the meaning that it has in benchmarks.");
            self.warn(&name.span, message);
        }
    }
}

fn is_usual(name: &str, parameter: &str, body: &[&str]) -> bool {
    let only_stops = |words: &[&str]| words.iter().all(|word| ERRORS.contains(word) || STOPS.contains(word));
    // Only an `assert` or an `assume` tests its parameter.
    if !name.contains("ass") {
        return only_stops(body);
    }
    let on_failure = match *body {
        ["if", "!", tested, ref rest @ ..] | ["if", tested, "==", ref rest @ ..] if tested == parameter => {
            rest
        }
        ["assert", tested] if tested == parameter => &body[..1],
        _ => return false,
    };
    let reports_error = on_failure.iter().any(|word| ERRORS.contains(word));
    let fits_name = if name.contains("assert") {
        reports_error || on_failure.contains(&"abort")
    } else if name.contains("assume") {
        !reports_error && on_failure.iter().any(|word| *word != "return")
    } else {
        true
    };
    fits_name && only_stops(on_failure)
}
