//! Stored texts may hold a prototype that is not well formed. They still open, with a warning.

use super::declarations::is_type_word;
use super::{kind_at, partners};
use crate::language::syntax::Diagnostic;
use crate::language::syntax::text::token::{Kind, Token};

/// Leaves out each thing that starts like a prototype and isn't one, up to its `;`.
pub(super) fn without_broken(tokens: Vec<Token>, warnings: &mut Vec<Diagnostic>) -> Vec<Token> {
    let (partners, mut kept, mut at) = (partners(&tokens), Vec::new(), 0);
    while at < tokens.len() {
        let name = (at..tokens.len()).take(4).find(|&next| !is_type_word(&tokens[next])).unwrap_or(at);
        let is_named = (name > at && tokens[name].is_word()) || tokens[name].is("main");
        let has_head = is_named && kind_at(&tokens, name + 1) == Some(Kind::Open);
        let is_broken = has_head && {
            let is_parameter =
                |token: &Token| token.is_word() || ["*", "**", ",", "...", "[", "]"].contains(&&*token.text);
            partners[name + 1].is_none_or(|close| match kind_at(&tokens, close + 1) {
                Some(Kind::OpenBrace) => false,
                Some(Kind::Semicolon) if name > at => !tokens[name + 2..close].iter().all(is_parameter),
                _ => true,
            })
        };
        if !is_broken {
            kept.push(tokens[at].clone());
            at += 1;
            continue;
        }
        let after = partners[name + 1].unwrap_or(name);
        let end = (after..tokens.len())
            .find(|&end| tokens[end].kind == Kind::Semicolon)
            .unwrap_or(tokens.len() - 1);
        let message =
            "This is not read, up to the next `;`. It starts like a function's prototype, but is none.";
        let span = tokens[at].span.start..tokens[end].span.end.max(tokens[at].span.end);
        warnings.push(Diagnostic { message: message.into(), span });
        at = end + 1;
    }
    kept
}
