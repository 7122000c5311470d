//! Whether a text holds an expression or a program. It can be told even if the text is broken.

use super::token::{Kind, Tokens};
use super::{Attempt, scan, unexpanded};
use crate::language::limits;

/// What follows a text's header.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::language::syntax) enum Body {
    /// Nothing does, or the text is too long to look at.
    Missing,
    Expression,
    Program,
}

/// Words that start a program if an operand follows. No expression has a name and then an operand.
const OPENERS: [&str; 16] = [
    "main", "begin", "var", "input", "output", "read", "write", "error", "def", "proc", "printf", "scanf",
    "exit", "long", "bool", "import",
];

impl Body {
    /// If the text's directives are broken, they are passed over.
    pub fn of_source(source: &str) -> Body {
        if source.len() > limits::SOURCE_BYTES {
            return Body::Missing;
        }
        let tokens = match scan(source, Attempt::Strict) {
            Ok(scanned) => scanned.tokens,
            Err(_) => {
                let mut tokens = unexpanded(source);
                tokens.list.retain(|token| token.kind.is_code());
                tokens
            }
        };
        Body::of(&tokens)
    }

    /// There must be no comments among the tokens.
    pub fn of(tokens: &Tokens) -> Body {
        if tokens.body().is_empty() {
            Body::Missing
        } else if starts_as_command(tokens) || has_token_of_programs(tokens) {
            Body::Program
        } else {
            Body::Expression
        }
    }
}

/// Whether the body starts as `x = …`, `x += …` or `input x` do, perhaps in brackets.
fn starts_as_command(tokens: &Tokens) -> bool {
    let is_bracket =
        |at: usize| matches!(tokens.kind(at), Some(Kind::Open | Kind::OpenBracket | Kind::OpenBrace));
    let Some(first) = tokens.body().find(|&at| !is_bracket(at)) else { return false };
    if tokens.kind(first) != Some(Kind::Name) {
        return false;
    }
    let assigns = tokens.text(first + 1) == "=";
    let updates = tokens.text(first + 2) == "=" && tokens.kind(first + 1) != Some(Kind::Name);
    let is_opener = OPENERS.iter().any(|word| tokens.text(first).eq_ignore_ascii_case(word));
    assigns || updates || (is_opener && tokens.kind(first + 1).is_some_and(Kind::starts_operand))
}

/// Whether the body has a reserved word, a `:=` or a `;`.
fn has_token_of_programs(tokens: &Tokens) -> bool {
    // In French, `[1; 5]` is an interval.
    let mut in_interval = false;
    for token in &tokens.list[tokens.body()] {
        match token.kind {
            Kind::OpenBracket => in_interval = true,
            Kind::CloseBracket => in_interval = false,
            Kind::Reserved(_) | Kind::Assign => return true,
            _ if token.is(";") && !in_interval => return true,
            _ => {}
        }
    }
    false
}
