//! What an editor needs while the text may be broken: colours, and edits to the header.

use super::Span;
use super::text::token::{Kind, Token, Tokens};
use super::text::{is_annotation, unexpanded};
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

/// The tokens to colour, in order. A text past the length limit has none.
pub fn highlight(source: &str) -> Vec<(Span, Class)> {
    if source.len() > limits::SOURCE_BYTES {
        return Vec::new();
    }
    let tokens = unexpanded(source).list;
    tokens.into_iter().filter_map(|token| Some((token.span.clone(), class_of(&token)?))).collect()
}

fn class_of(token: &Token) -> Option<Class> {
    use Kind::*;
    match token.kind {
        Comment if is_annotation(&token.text) => Some(Class::Keyword),
        Comment => Some(Class::Comment),
        Notation | Domain | Given | Option | Claim | In => Some(Class::Keyword),
        Directive | Reserved(_) | Rand | Suc | Pred => Some(Class::Keyword),
        Number | Text | Integers | Empty | Even | Odd | Infinity => Some(Class::Constant),
        _ => None,
    }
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
    let lines = Lines::of(source);
    let tokens = &lines.tokens;
    let line = format!("option {name} {value}");
    let sets_option =
        |at: usize| tokens.kind(at) == Some(Kind::Option) && tokens.text(at + 1).eq_ignore_ascii_case(name);
    match lines.find(&sets_option) {
        Some(start) => lines.replace(start, line.trim_end()),
        None => lines.insert_above(lines.first_of_body(), line.trim_end()),
    }
}

/// The edit that makes the source say `domain NAME`.
pub fn set_domain(source: &str, name: &str) -> Edit {
    let lines = Lines::of(source);
    let tokens = &lines.tokens;
    let line = format!("domain {name}");
    // A line that defines elements is never replaced.
    let only_names_domain = |at: usize| {
        let mut rest = tokens.list[at..].iter().take_while(|token| token.kind != Kind::LineEnd);
        tokens.kind(at) == Some(Kind::Domain) && rest.all(|token| token.kind != Kind::OpenBrace)
    };
    match lines.find(&only_names_domain) {
        Some(start) => lines.replace(start, &line),
        None => lines.insert_above(lines.find(&|_| true), &line),
    }
}

/// The edit that adds lines at the end of the header.
pub fn add_lines(source: &str, lines: &str) -> Edit {
    let existing = Lines::of(source);
    existing.insert_above(existing.first_of_body(), lines)
}

/// The edit that adds lines at the end of the `domain { … }`.
pub fn add_definitions(source: &str, lines: &[&str]) -> Edit {
    let at = end_of_definitions(&unexpanded(source)).unwrap_or(0);
    let mut text = String::new();
    if !source[..at].trim_end_matches(' ').ends_with('\n') {
        text.push('\n');
    }
    for line in lines {
        text += &format!("  {line}\n");
    }
    Edit { span: at..at, text }
}

/// Where the `}` of `domain { … }` stands in the source.
fn end_of_definitions(tokens: &Tokens) -> Option<usize> {
    let lines = tokens.list.split(|token| token.kind == Kind::LineEnd);
    let domain_lines = lines.filter(|line| line.iter().any(|token| token.kind == Kind::Domain));
    let mut open_braces = 0;
    for token in domain_lines.flatten() {
        match token.kind {
            Kind::OpenBrace => open_braces += 1,
            Kind::CloseBrace if open_braces == 1 => return Some(token.span.start),
            Kind::CloseBrace => open_braces -= 1,
            _ => {}
        }
    }
    None
}

/// The lines of a text's header, and the first of its body. Each is known by its first token.
struct Lines {
    /// Without comments, so that an edit leaves those where they are.
    tokens: Tokens,
    source_length: usize,
}

impl Lines {
    fn of(source: &str) -> Lines {
        let mut tokens = unexpanded(source);
        tokens.list.retain(|token| token.kind != Kind::Comment);
        Lines { tokens, source_length: source.len() }
    }

    fn find(&self, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let starts_line =
            |at: usize| at == 0 || matches!(self.tokens.kind(at - 1), Some(Kind::LineEnd | Kind::Directive));
        (0..self.tokens.list.len()).find(|&at| starts_line(at) && is_wanted(at))
    }

    fn first_of_body(&self) -> Option<usize> {
        self.find(&|at| !self.tokens.list[at].kind.starts_header())
    }

    fn replace(&self, start: usize, line: &str) -> Edit {
        let tokens = &self.tokens;
        let end = (start..tokens.list.len()).find(|&at| tokens.kind(at) == Some(Kind::LineEnd));
        Edit { span: tokens.span(start..end.unwrap_or(start)), text: line.into() }
    }

    /// Puts `line` above the one at `start`, or at the end of the text if there is none.
    fn insert_above(&self, start: Option<usize>, line: &str) -> Edit {
        match start {
            Some(start) => {
                let at = self.tokens.list[start].span.start;
                Edit { span: at..at, text: format!("{line}\n") }
            }
            None => Edit { span: self.source_length..self.source_length, text: format!("\n{line}") },
        }
    }
}
