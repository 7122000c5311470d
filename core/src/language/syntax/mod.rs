//! From text to an [`Example`] or a [`Program`], and back.
//!
//! | step | module | gives |
//! | --- | --- | --- |
//! | lex, choose the notation, preprocess | `text` | tokens |
//! | for a program, tell apart what is spelt alike | `spelling` | tokens of finer kinds |
//! | parse | `grammar` | the forms of `written` |
//! | remove powers, scopes and side effects | `arithmetic`, `lower` | the paper's syntax |
//!
//! `advice` words the errors and the warnings, and `plain` prints what was read.

mod advice;
mod arithmetic;
mod ast;
mod commands;
mod editing;
mod example;
mod grammar;
mod lower;
mod nesting;
mod operator;
mod options;
mod plain;
mod print;
mod resolve;
mod spelling;
mod text;
mod written;

pub use ast::{Binary, Expr, Node, NodeId, Span, Unary, Var};
pub(crate) use commands::each_command;
pub use commands::{Branch, Command, Comparison, Condition, Jump, Loop, Place, Point, PointId, Program};
pub use editing::{Class, Edit, add_definitions, add_lines, highlight, set_domain, set_option};
pub(crate) use example::Claim;
pub use example::{Definition, Example, Given, OWN};
pub(crate) use operator::Operator;
pub use options::Options;
pub(crate) use text::notation::Notation;

use crate::language::IntSet;
use text::token::{Kind, Token};
use text::{Attempt, Scanned};

/// An error or a warning about a stretch of the source. In the message, backticks enclose code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong, and what to type.
    pub message: String,
    /// Where.
    pub span: Span,
}

/// Reads a source text.
///
/// ```
/// let example = alphagamma_core::syntax::parse("GIVEN 𝑥 ∈ [1, 3]\n(𝑥 × 2) − 1").unwrap();
/// assert_eq!(example.to_string(), "given x in [1, 3]\nx * 2 - 1");
/// ```
///
/// # Errors
/// Every error that one pass finds, in source order, up to
/// [`limits::DIAGNOSTICS`](crate::limits::DIAGNOSTICS).
pub fn parse(source: &str) -> Result<Example, Vec<Diagnostic>> {
    text::either_way(source, false, &|scanned| read_expression(source, scanned))
}

/// Like [`parse`], but a text with a program, or with no expression, stands for `0`.
pub(crate) fn parse_header(source: &str) -> Result<Example, Vec<Diagnostic>> {
    text::either_way(source, is_program(source), &|mut scanned| {
        let tokens = &mut scanned.tokens;
        if tokens.is_program() || tokens.body().is_empty() {
            let (span, text) = (source.len()..source.len(), "0".into());
            tokens.list.truncate(tokens.body().start);
            tokens.list.push(Token { kind: Kind::Number, span, text, starts_line: true, is_glued: false });
        }
        read_expression(source, scanned)
    })
}

/// A set, as a `given` line writes it.
pub(crate) fn parse_set(text: &str) -> Option<IntSet> {
    parse(&format!("given x in {text}\nx")).ok()?.givens[0].projections().pop().map(|projection| projection.1)
}

/// The tokens of a text that may be broken. If its directives are, they are passed over.
fn tokens_of(source: &str) -> Option<text::token::Tokens> {
    let unexpanded = || {
        let mut tokens = text::lex(source, Attempt::Strict).0;
        tokens.list.retain(|token| !matches!(token.kind, Kind::Comment | Kind::Directive));
        tokens
    };
    let is_readable = source.len() <= crate::language::limits::SOURCE_BYTES;
    is_readable
        .then(|| text::scan(source, Attempt::Strict).map_or_else(|_| unexpanded(), |scanned| scanned.tokens))
}

/// Whether a text holds a program, and not an expression. It may be broken.
pub fn is_program(source: &str) -> bool {
    tokens_of(source).is_some_and(|tokens| tokens.is_program())
}

/// Whether anything follows the header, and it is no program.
pub(crate) fn has_expression(source: &str) -> bool {
    tokens_of(source).is_some_and(|tokens| !tokens.is_program() && !tokens.body().is_empty())
}

/// Reads a source text that holds a program.
///
/// # Errors
/// The header's errors, and the first in the program.
pub fn parse_program(source: &str) -> Result<Program, Vec<Diagnostic>> {
    text::either_way(source, true, &|scanned| read_program(source, scanned))
}

fn read_expression(source: &str, scanned: Scanned) -> Result<Example, Vec<Diagnostic>> {
    let doubts = advice::doubts(source, &scanned);
    let Scanned { tokens, annotations, mut warnings, .. } = scanned;
    if tokens.is_program() {
        let message = "This needs an expression, and the text is a program.".into();
        return Err(vec![Diagnostic { message, span: 0..0 }]);
    }
    let explain = |faults| advice::explain(faults, &tokens, &doubts, |_, _, _| None);
    nesting::check(&tokens).map_err(|fault| explain(vec![fault]))?;
    let (lines, term) = grammar::expression(&tokens).map_err(explain)?;
    let mut header = resolve::header(lines, &tokens)?;
    arithmetic::remarks(&term, source, &mut warnings);
    let given = header.names.first_seen.len();
    let nodes = arithmetic::flattened(term, |name, span| header.names.number(name, span));
    let expr = arithmetic::numbered(nodes.map_err(|error| vec![error])?);
    warnings.extend(header.names.misspellings(given, &expr));
    warnings.extend(doubts.into_iter().map(|doubt| doubt.warning));
    warnings.extend(annotations.into_iter().map(|annotation| advice::unread_annotation(annotation.span)));
    let variables = header.names.first_seen.iter().map(|(name, _)| name.clone()).collect();
    Ok(header.example(variables, expr, warnings))
}

fn read_program(source: &str, mut scanned: Scanned) -> Result<Program, Vec<Diagnostic>> {
    if scanned.tokens.body().is_empty() {
        let message = "Type a program, such as `x = 0; while (x < 9) x++;`.".into();
        return Err(vec![Diagnostic { message, span: 0..0 }]);
    }
    let mut doubts = advice::doubts(source, &scanned);
    doubts.extend(advice::doubts_of_program(&scanned.tokens));
    let python = advice::python(&scanned.tokens);
    let vocabulary = spelling::respell(&mut scanned.tokens, &mut scanned.warnings);
    let tokens = &scanned.tokens;
    let explain = |faults| advice::explain_program(faults, source, tokens, &doubts, python.as_ref());
    let depth = nesting::check(tokens).map_err(|fault| explain(vec![fault]))?;
    // The parentheses of an `if` or a `while` are no level of their own.
    let (lines, statements) = grammar::program(tokens, depth.saturating_sub(1)).map_err(explain)?;
    let header = resolve::header(lines, tokens)?;
    advice::misleading_layout(source, tokens, &statements, &mut scanned.warnings);
    scanned.warnings.extend(doubts.iter().map(|doubt| doubt.warning.clone()));
    lower::program(source, scanned, &vocabulary, header, statements)
        .map_err(|error| vec![advice::or_doubt(error, &doubts)])
}

/// The user's text as code in a message, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c == '`' { 'ˋ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(40).is_some() { "…" } else { "" })
}
