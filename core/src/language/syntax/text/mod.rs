//! From characters to tokens: the lexer, the choice of notation, and C's preprocessor.

pub(super) mod characters;
mod comments;
mod conditions;
mod directives;
pub(super) mod lexer;
mod macros;
pub(super) mod notation;
pub(super) mod token;

use super::{Diagnostic, Span};
use crate::language::limits;
use notation::Dialect;
use token::{Kind, Token, Tokens};

pub(super) use directives::is_annotation;
pub(super) use macros::c_constant;

/// How much of a text is taken for C.
#[derive(Clone, Copy)]
pub(super) enum Attempt<'r> {
    /// All that looks like it.
    Strict,
    /// The strict reading was refused, for this reason. Stored texts may rely on this one, in which doubtful
    /// directives are comments, `=` compares in a condition, and a broken prototype is passed over.
    Lenient { reason: &'r str, is_program: bool },
}

/// A text, ready for a grammar.
pub(super) struct Scanned {
    /// The header and the body, with macros expanded.
    pub tokens: Tokens,
    pub comments: Vec<Token>,
    pub annotations: Vec<Annotation>,
    pub warnings: Vec<Diagnostic>,
}

/// A comment that starts with `@`, as ACSL's do.
pub(super) struct Annotation {
    pub span: Span,
    /// What follows the `@`, with macros expanded.
    pub tokens: Vec<Token>,
}

pub(super) fn scan(source: &str, attempt: Attempt) -> Result<Scanned, Diagnostic> {
    if source.len() > limits::SOURCE_BYTES {
        let message = format!("The text is too long. The limit is {} KB.", limits::SOURCE_BYTES / 1024);
        return Err(Diagnostic { message, span: 0..0 });
    }
    let (tokens, warnings) = lex(source, attempt);
    directives::preprocess(source, tokens, warnings)
}

/// The tokens as the text's notation has them, comments and directives included.
pub(super) fn lex(source: &str, attempt: Attempt) -> (Tokens, Vec<Diagnostic>) {
    let lex_as = |is_c: bool| {
        let mut list = lexer::lex(source, 0..source.len(), is_c);
        let warnings = directives::set_aside(&mut list, attempt);
        (list, warnings)
    };
    // The notation shows in the tokens, and decides some of them.
    let (mut list, mut warnings) = lex_as(false);
    let dialect = Dialect::of(&list, matches!(attempt, Attempt::Lenient { .. }));
    if dialect.has_c_characters() {
        (list, warnings) = lex_as(true);
    }
    (Tokens { list, dialect }, warnings)
}

/// Reads a text strictly, and leniently if that fails. If both fail, the strict reading's errors count.
pub(super) fn either_way<T>(
    source: &str,
    is_program: bool,
    read: &dyn Fn(Scanned) -> Result<T, Vec<Diagnostic>>,
) -> Result<T, Vec<Diagnostic>> {
    let read = |attempt: Attempt| read(scan(source, attempt).map_err(|error| vec![error])?);
    read(Attempt::Strict).or_else(|errors| {
        let could_differ = source.len() <= limits::SOURCE_BYTES && {
            let tokens = lex(source, Attempt::Strict).0;
            !tokens.dialect.is_stated
                && (is_program || tokens.list.iter().any(|token| token.kind == Kind::Directive))
        };
        let lenient = Attempt::Lenient { reason: &errors[0].message, is_program };
        let reread = if could_differ { read(lenient).ok() } else { None };
        reread.ok_or(errors)
    })
}
