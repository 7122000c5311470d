//! Symbols of two or three characters.
//! The lexer leaves them apart, because `x--1` is an expression.

use super::{joined, kind_on_line};
use crate::language::syntax::Binary;
use crate::language::syntax::text::token::{Cause, Kind, Token, Word};

pub(super) fn merged(tokens: Vec<Token>) -> Vec<Token> {
    let mut merged: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while at < tokens.len() {
        let touching =
            |ahead: usize| tokens.get(at + ahead).filter(|next| next.is_glued).map_or("", |next| &next.text);
        let step = |op: Binary| {
            if is_prefix(merged.last(), &tokens, at) { Kind::Prefix(op) } else { Kind::Postfix(op) }
        };
        let (kind, length) = match (&*tokens[at].text, touching(1), touching(2)) {
            ("+", "+", _) => (step(Binary::Add), 2),
            ("-", "-", _) => (step(Binary::Sub), 2),
            ("&", "&", _) => (Kind::Reserved(Word::And), 2),
            ("|", "|", _) => (Kind::Reserved(Word::Or), 2),
            ("<=", "=", ">") => (Kind::Equivalent, 3),
            ("==", ">", _) => (Kind::Implies, 2),
            ("<", "<" | "<=", _) | (">", ">" | ">=", _) => (Kind::Bad(Cause::Shift), 2),
            ("&" | "|" | "^", "=", _) => (Kind::Bad(Cause::Bitwise), 2),
            ("-", ">", _) => (Kind::Bad(Cause::Pointer), 2),
            _ => (tokens[at].kind, 1),
        };
        merged.push(joined(kind, &tokens[at..at + length]));
        at += length;
    }
    merged
}

/// Whether the `++` or `--` at `at` belongs to what follows it, as in `if (c) ++x`.
fn is_prefix(previous: Option<&Token>, tokens: &[Token], at: usize) -> bool {
    let Some(previous) = previous else { return true };
    if previous.kind.expects_operand() || matches!(previous.kind, Kind::Semicolon | Kind::OpenBrace) {
        return true;
    }
    let touches_next = tokens.get(at + 2).is_some_and(|next| next.is_glued && next.is_word());
    // The `++` of `x++ end` touches only `x`.
    let touches_previous = previous.kind == Kind::Name && tokens[at].is_glued;
    let operand_follows = matches!(kind_on_line(tokens, at + 2), Some(Kind::Name | Kind::Open));
    touches_next || (operand_follows && !touches_previous)
}
