//! From text to an [`Example`], and back.

mod ast;
mod characters;
mod commands;
mod constructs;
mod editing;
mod example;
mod grammar;
mod lexer;
mod lower;
mod prelude;
mod print;
mod problem;
mod resolve;
mod token;

pub use ast::{Binary, Expr, Node, NodeId, Span, Unary, Var};
pub(crate) use commands::each_command;
pub use commands::{Branch, Command, Comparison, Condition, Jump, Loop, Place, Point, PointId, Program};
pub use editing::{Class, Edit, add_definitions, add_lines, highlight, set_domain, set_option};
pub(crate) use example::Claim;
pub use example::{Definition, Example, Given, Options};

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

/// Like [`parse`], but a text with a program, or with no expression, stands for `0`.
pub(crate) fn parse_header(source: &str) -> Result<Example, Vec<Diagnostic>> {
    read(source, true)
}

/// A set, as a `given` line writes it.
pub(crate) fn parse_set(text: &str) -> Option<IntSet> {
    parse(&format!("given x in {text}\nx")).ok()?.givens[0].projections().pop().map(|projection| projection.1)
}

/// Whether a text holds a program, and not an expression. It may be broken.
pub fn is_program(source: &str) -> bool {
    tokens(source).is_ok_and(|mut tokens| {
        tokens.list.retain(|token| token.kind != Kind::Comment);
        tokens.is_program()
    })
}

/// Whether anything follows the header, and it is no program.
pub(crate) fn has_expression(source: &str) -> bool {
    tokens(source).is_ok_and(|mut tokens| {
        tokens.list.retain(|token| token.kind != Kind::Comment);
        !tokens.is_program() && tokens.list.last().is_some_and(|last| last.kind != Kind::LineEnd)
    })
}

/// Reads a source text that holds a program.
///
/// # Errors
/// The header's errors, and the first in the program.
pub fn parse_program(source: &str) -> Result<Program, Vec<Diagnostic>> {
    let mut tokens = tokens(source)?;
    let has_main = prelude::prepare(&mut tokens, source).map_err(|error| vec![error])?;
    if tokens.list.last().is_none_or(|last| last.kind == Kind::LineEnd) {
        return Err(vec![Diagnostic {
            message: "Type a program, such as `x = 0; while (x < 9) x++;`.".into(),
            span: 0..0,
        }]);
    }
    let explain = |faults| problem::explain(faults, &tokens, constructs::of_program);
    past_a_limit(&tokens).map_err(|fault| explain(vec![fault]))?;
    let (mut parsed, mut statements) = grammar::program(&tokens, source);
    if !parsed.faults.is_empty() {
        return Err(explain(parsed.faults));
    }
    // An `Expr` is never empty.
    parsed.nodes.push((Node::Num(0.into()), 0..1));
    let mut lowered = Default::default();
    let mut example = resolve::resolve(parsed, &tokens, &mut |resolver, nodes, given| {
        let (points, live, scopes) = Default::default();
        let lowering = lower::Lowering {
            resolver,
            tokens: &tokens,
            nodes,
            given,
            has_main,
            points,
            live,
            scopes,
            loops: 0,
        };
        lowered = lowering.program(std::mem::take(&mut statements));
    })?;
    // In a program, a variable without a `given` is the usual thing.
    example.warnings.clear();
    Ok(Program { example, body: lowered.0, points: lowered.1 })
}

fn tokens(source: &str) -> Result<Tokens, Vec<Diagnostic>> {
    let message = || format!("The text is too long. The limit is {} KB.", limits::SOURCE_BYTES / 1024);
    if source.len() > limits::SOURCE_BYTES {
        Err(vec![Diagnostic { message: message(), span: 0..0 }])
    } else {
        Ok(lexer::lex(source))
    }
}

/// With `header_only`, a missing expression or a program stands for `0`.
fn read(source: &str, header_only: bool) -> Result<Example, Vec<Diagnostic>> {
    let mut tokens = tokens(source)?;
    tokens.list.retain(|token| token.kind != Kind::Comment);
    if tokens.is_program() {
        if !header_only {
            return Err(vec![Diagnostic {
                message: "This needs an expression, and the text is a program.".into(),
                span: 0..0,
            }]);
        }
        tokens.list.truncate(
            tokens.list.iter().rposition(|token| token.kind == Kind::LineEnd).map_or(0, |end| end + 1),
        );
    }
    if header_only && tokens.list.last().is_none_or(|last| last.kind == Kind::LineEnd) {
        tokens.plain.push('0');
        let text = tokens.plain.len() - 1..tokens.plain.len();
        tokens.list.push(Token { kind: Kind::Number, span: source.len()..source.len(), text });
    }
    let explain = |faults| problem::explain(faults, &tokens, |_, _, _| None);
    past_a_limit(&tokens).map_err(|fault| explain(vec![fault]))?;
    let parsed = grammar::expression(&tokens);
    if !parsed.faults.is_empty() {
        return Err(explain(parsed.faults));
    }
    resolve::resolve(parsed, &tokens, &mut |_, _, _| {})
}

/// Checked before parsing, because these limits bound the parser's own stack and time.
fn past_a_limit(tokens: &Tokens) -> Result<(), Fault> {
    let (mut depth, mut set_operators) = (0usize, None);
    tokens.list.iter().enumerate().try_for_each(|(at, token)| {
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Union | Kind::Intersect => set_operators = set_operators.map(|count| count + 1),
            Kind::In | Kind::Domain | Kind::Claim => set_operators = Some(0),
            Kind::Equal => set_operators = set_operators.and(Some(0)),
            Kind::LineEnd => set_operators = None,
            _ => {}
        }
        let problem = match () {
            () if depth > limits::NESTING => Problem::DeepNesting,
            () if set_operators > Some(limits::SET_OPERATORS) => Problem::LongSet,
            () => return Ok(()),
        };
        Err(Fault { tokens: at..at + 1, problem })
    })
}

/// The user's text as code in a message, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c == '`' { 'ˋ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(40).is_some() { "…" } else { "" })
}
