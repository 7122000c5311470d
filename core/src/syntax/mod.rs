//! From text to an [`Example`], and back.

mod ast;
mod characters;
mod editing;
mod example;
mod grammar;
mod lexer;
mod print;
mod problem;
mod resolve;
mod token;

pub use ast::{Binary, Expr, Node, NodeId, Span, Unary, Var};
pub use editing::{Class, Edit, highlight, set_domain, set_option};
pub use example::{Example, Given, Options};

use crate::{IntSet, limits};
use problem::{Fault, Problem};
use token::{Kind, Token, Tokens};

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
/// Every error that one pass finds, in source order, up to [`limits::DIAGNOSTICS`].
pub fn parse(source: &str) -> Result<Example, Vec<Diagnostic>> {
    read(source, false)
}

/// Like [`parse`], but a text without an expression stands for `0`.
pub(crate) fn parse_header(source: &str) -> Result<Example, Vec<Diagnostic>> {
    read(source, true)
}

/// A set, as a `given` line writes it.
pub(crate) fn parse_set(text: &str) -> Option<IntSet> {
    parse(&format!("given x in {text}\nx")).ok()?.givens[0].projections().pop().map(|projection| projection.1)
}

fn read(source: &str, may_be_bare: bool) -> Result<Example, Vec<Diagnostic>> {
    if source.len() > limits::SOURCE_BYTES {
        let message = format!("The text is too long. The limit is {} KB.", limits::SOURCE_BYTES / 1024);
        return Err(vec![Diagnostic { message, span: 0..0 }]);
    }
    let mut tokens = lexer::lex(source);
    tokens.list.retain(|token| token.kind != Kind::Comment);
    if may_be_bare && tokens.list.last().is_none_or(|last| last.kind == Kind::LineEnd) {
        tokens.plain.push('0');
        let text = tokens.plain.len() - 1..tokens.plain.len();
        tokens.list.push(Token { kind: Kind::Number, span: source.len()..source.len(), text });
    }
    if let Some(fault) = past_a_limit(&tokens) {
        return Err(problem::explain(vec![fault], &tokens));
    }
    let parsed = grammar::parse(&tokens);
    if !parsed.faults.is_empty() {
        return Err(problem::explain(parsed.faults, &tokens));
    }
    resolve::resolve(parsed, &tokens)
}

/// Checked before parsing, because these limits bound the parser's own stack and time.
fn past_a_limit(tokens: &Tokens) -> Option<Fault> {
    let (mut depth, mut set_operators) = (0usize, 0);
    tokens.list.iter().enumerate().find_map(|(at, token)| {
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Union | Kind::Intersect => set_operators += 1,
            Kind::Given => set_operators = 0,
            _ => {}
        }
        let problem = match () {
            () if depth > limits::NESTING => Problem::DeepNesting,
            () if set_operators > limits::SET_OPERATORS => Problem::LongSet,
            () => return None,
        };
        Some(Fault { tokens: at..at + 1, problem })
    })
}

/// The user's text as code in a message, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c == '`' { 'ˋ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(40).is_some() { "…" } else { "" })
}
