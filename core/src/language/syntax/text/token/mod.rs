//! The words and symbols of the language.

mod kind;
mod tables;

use std::ops::Range;
use std::rc::Rc;

pub(in crate::language::syntax) use kind::{Cause, Kind, Type, Word};

use super::characters::starts_name;
use super::notation::Dialect;
use crate::language::syntax::Span;
use crate::language::{Int, limits};

#[derive(Clone, Debug)]
pub(in crate::language::syntax) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The token in plain characters.
    pub text: Rc<str>,
    /// Whether a line has ended since the token before, not counting comments.
    pub starts_line: bool,
    /// Whether it touches the token before.
    pub is_glued: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    /// The value of a [`Kind::Number`], unless it is past [`limits::INT_BITS`].
    pub fn number(&self) -> Option<Int> {
        let (radix, digits) = match self.text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &self.text[2..]),
            [b'0', _, ..] => (8, &*self.text),
            _ => (10, &*self.text),
        };
        // Each digit after the first adds at least three bits. So the length rules out a huge
        // literal before it is converted, which takes quadratic time.
        if digits.len().saturating_sub(1) * 3 > limits::INT_BITS {
            return None;
        }
        let value = if radix == 10 { digits.parse().ok()? } else { from_digits(digits, radix)? };
        (value.bits() <= limits::INT_BITS).then_some(value)
    }

    /// Whether it is a name or a keyword.
    pub fn is_word(&self) -> bool {
        self.text.starts_with(starts_name) && self.kind != Kind::Clause
    }
}

fn from_digits(digits: &str, radix: u32) -> Option<Int> {
    let base = Int::from(i64::from(radix));
    let mut value = Int::ZERO;
    for digit in digits.chars() {
        let digit = Int::from(i64::from(digit.to_digit(radix)?));
        value = &(&value * &base) + &digit;
    }
    Some(value)
}

/// The least span that covers two others. A macro may put its arguments in another order, so of two
/// tokens the later may come first in the source.
pub(in crate::language::syntax) fn covering(a: &Span, b: &Span) -> Span {
    a.start.min(b.start)..a.end.max(b.end)
}

/// The source from the first of some tokens to the last. There must be one.
pub(in crate::language::syntax) fn from_first_to_last(tokens: &[Token]) -> Span {
    let first = &tokens[0].span;
    let last = &tokens[tokens.len() - 1].span;
    first.start..first.end.max(last.end)
}

/// The tokens of a source text. An index may be out of range, so that a rule can look ahead freely.
pub(in crate::language::syntax) struct Tokens {
    pub list: Vec<Token>,
    pub dialect: Dialect,
}

impl Tokens {
    pub fn kind(&self, at: usize) -> Option<Kind> {
        self.list.get(at).map(|token| token.kind)
    }

    pub fn kind_before(&self, at: usize) -> Option<Kind> {
        self.kind(at.checked_sub(1)?)
    }

    pub fn kinds(&self) -> Vec<Kind> {
        self.list.iter().map(|token| token.kind).collect()
    }

    pub fn text(&self, at: usize) -> &str {
        self.list.get(at).map_or("", |token| &token.text)
    }

    pub fn text_before(&self, at: usize) -> &str {
        at.checked_sub(1).map_or("", |before| self.text(before))
    }

    /// The end of the text counts as a new line.
    pub fn starts_line(&self, at: usize) -> bool {
        self.list.get(at).is_none_or(|token| token.starts_line)
    }

    pub fn is_glued(&self, at: usize) -> bool {
        self.list.get(at).is_some_and(|token| token.is_glued)
    }

    /// The tokens after the header.
    pub fn body(&self) -> Range<usize> {
        let end_of_header = self.list.iter().rposition(|token| token.kind == Kind::LineEnd);
        let start = end_of_header.map_or(0, |end| end + 1);
        start..self.list.len()
    }

    /// The source that a range of tokens covers. An empty range stands for its first token.
    pub fn span(&self, tokens: Range<usize>) -> Span {
        let last = tokens.end.saturating_sub(1).max(tokens.start);
        covering(&self.span_of(tokens.start), &self.span_of(last))
    }

    /// The source of one token. Past the end, it is that of the last.
    pub fn span_of(&self, at: usize) -> Span {
        self.list.get(at).or(self.list.last()).map_or(0..0, |token| token.span.clone())
    }
}
