//! Stored texts may hold a prototype that is not well formed. They still open, with a warning.

use super::types::is_type_word;
use super::{kind_at, partners};
use crate::language::syntax::Diagnostic;
use crate::language::syntax::text::token::{Kind, Token, from_first_to_last};

/// The most type words before a prototype's name: enough for `extern unsigned int f`. The bound
/// keeps the pass linear in a long row of them.
const TYPE_WORDS: usize = 3;

/// Leaves out each thing that starts like a prototype and isn't one, up to its `;`.
pub(super) fn without_broken(tokens: Vec<Token>, warnings: &mut Vec<Diagnostic>) -> Vec<Token> {
    let partners = partners(&tokens);
    let mut kept = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let Some(name) = name_of_broken(&tokens, &partners, at) else {
            kept.push(tokens[at].clone());
            at += 1;
            continue;
        };
        let close = partners[name + 1].unwrap_or(name);
        let semicolon = (close..tokens.len()).find(|&next| tokens[next].kind == Kind::Semicolon);
        let last = semicolon.unwrap_or(tokens.len() - 1);
        let message =
            "This is not read, up to the next `;`. It starts like a function's prototype, but is none.";
        warnings.push(Diagnostic { message: message.into(), span: from_first_to_last(&tokens[at..=last]) });
        at = last + 1;
    }
    kept
}

/// The function's name, if a broken prototype starts at `start`.
fn name_of_broken(tokens: &[Token], partners: &[Option<usize>], start: usize) -> Option<usize> {
    let name = (start..tokens.len()).take(TYPE_WORDS + 1).find(|&at| !is_type_word(&tokens[at]))?;
    let has_type = name > start;
    let is_named = (has_type && tokens[name].is_word()) || tokens[name].is("main");
    if !is_named || kind_at(tokens, name + 1) != Some(Kind::Open) {
        return None;
    }
    let Some(close) = partners[name + 1] else { return Some(name) };
    let fits_parameters =
        |token: &Token| token.is_word() || ["*", "**", ",", "...", "[", "]"].contains(&&*token.text);
    let is_well_formed = match kind_at(tokens, close + 1) {
        Some(Kind::OpenBrace) => true,
        Some(Kind::Semicolon) => has_type && tokens[name + 2..close].iter().all(fits_parameters),
        _ => false,
    };
    if is_well_formed { None } else { Some(name) }
}
