//! What an editor needs while the text may be broken: colours, and edits to the header.

use super::Span;
use super::text::token::{Kind, Token, Tokens};
use super::text::{self, Attempt};
use crate::language::limits;

/// How a token is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// `given`, `in`, `rand` and the like.
    Keyword,
    /// A literal, or the name of a set.
    Constant,
    /// A comment.
    Comment,
}

fn lex(source: &str) -> Tokens {
    text::lex(source, Attempt::Strict).0
}

/// The tokens to colour, in order. A text past the length limit has none.
pub fn highlight(source: &str) -> Vec<(Span, Class)> {
    let class = |token: &Token| match token.kind {
        Kind::Comment if text::is_annotation(&token.text) => Some(Class::Keyword),
        Kind::Notation | Kind::Directive => Some(Class::Keyword),
        Kind::Text => Some(Class::Constant),
        Kind::Domain | Kind::Given | Kind::Option | Kind::Claim | Kind::In | Kind::Reserved(_) => {
            Some(Class::Keyword)
        }
        Kind::Rand | Kind::Suc | Kind::Pred => Some(Class::Keyword),
        Kind::Number | Kind::Integers | Kind::Empty | Kind::Even | Kind::Odd | Kind::Infinity => {
            Some(Class::Constant)
        }
        Kind::Comment => Some(Class::Comment),
        _ => None,
    };
    let tokens = lex(if source.len() > limits::SOURCE_BYTES { "" } else { source });
    tokens.list.into_iter().filter_map(|token| Some((token.span.clone(), class(&token)?))).collect()
}

/// A replacement of one stretch of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What to replace.
    pub span: Span,
    /// What to put there.
    pub text: String,
}

impl Edit {
    /// The edited text.
    pub fn apply(&self, source: &str) -> String {
        [&source[..self.span.start], &self.text, &source[self.span.end..]].concat()
    }
}

/// The edit that makes the source say `option NAME VALUE`.
pub fn set_option(source: &str, name: &str, value: &str) -> Edit {
    let is_it = |tokens: &Tokens, at| {
        tokens.kind(at) == Some(Kind::Option) && tokens.text(at + 1).eq_ignore_ascii_case(name)
    };
    set_line(source, format!("option {name} {value}").trim_end(), is_it, |kind| !kind.starts_header())
}

/// The edit that makes the source say `domain NAME`.
pub fn set_domain(source: &str, name: &str) -> Edit {
    // A line that defines elements is never replaced.
    let is_it = |tokens: &Tokens, at| {
        let mut line = tokens.list[at..].iter().take_while(|token| token.kind != Kind::LineEnd);
        tokens.kind(at) == Some(Kind::Domain) && line.all(|token| token.kind != Kind::OpenBrace)
    };
    set_line(source, &format!("domain {name}"), is_it, |_| true)
}

/// The edit that adds lines at the end of the header.
pub fn add_lines(source: &str, lines: &str) -> Edit {
    set_line(source, lines, |_, _| false, |kind| !kind.starts_header())
}

/// The edit that adds lines at the end of the `domain { … }`.
pub fn add_definitions(source: &str, lines: &[&str]) -> Edit {
    let (tokens, mut open) = (lex(source), 0);
    let closes = |token: &&Token| {
        open += i32::from(token.kind == Kind::OpenBrace) - i32::from(token.kind == Kind::CloseBrace);
        token.kind == Kind::CloseBrace && open == 0
    };
    let from_domain = tokens
        .list
        .split(|token| token.kind == Kind::LineEnd)
        .filter(|line| line.iter().any(|token| token.kind == Kind::Domain));
    let at = from_domain.flatten().find(closes).map_or(0, |token| token.span.start);
    let break_first = if source[..at].trim_end_matches(' ').ends_with('\n') { "" } else { "\n" };
    Edit {
        span: at..at,
        text: lines.iter().fold(break_first.into(), |text: String, line| text + "  " + line + "\n"),
    }
}

/// Replaces the header line that `is_it`. Without one, adds `line` above the first line that `follows` it.
fn set_line(
    source: &str,
    line: &str,
    is_it: impl Fn(&Tokens, usize) -> bool,
    follows: fn(Kind) -> bool,
) -> Edit {
    let mut tokens = lex(source);
    tokens.list.retain(|token| token.kind != Kind::Comment);
    let is_start =
        |&at: &usize| at == 0 || matches!(tokens.kind(at - 1), Some(Kind::LineEnd | Kind::Directive));
    let mut starts = (0..tokens.list.len()).filter(is_start);
    if let Some(at) = starts.clone().find(|&at| is_it(&tokens, at)) {
        let end = (at..tokens.list.len()).find(|&end| tokens.kind(end) == Some(Kind::LineEnd)).unwrap_or(at);
        return Edit { span: tokens.span(at..end), text: line.into() };
    }
    match starts.find(|&at| follows(tokens.list[at].kind)).map(|at| tokens.list[at].span.start) {
        Some(next) => Edit { span: next..next, text: format!("{line}\n") },
        None => Edit { span: source.len()..source.len(), text: format!("\n{line}") },
    }
}
