//! Brackets that are not what they are in C: Nielson's `[x := 1]¹`, and parentheses around
//! commands.

use super::{Vocabulary, kind_at, kind_before, kind_on_line};
use crate::language::syntax::text::token::{Cause, Kind, Token, Word};

/// For each opening bracket, the closing one of its kind. `[0, +∞)` is a pair too.
pub(super) fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut partners = vec![None; tokens.len()];
    // The brackets that are open: round and square ones together, and curly ones.
    let mut round = Vec::new();
    let mut curly = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let opener = match token.kind {
            Kind::Open | Kind::OpenGroup | Kind::OpenBracket => {
                round.push(at);
                None
            }
            Kind::OpenBrace => {
                curly.push(at);
                None
            }
            Kind::Close | Kind::CloseGroup | Kind::CloseBracket => round.pop(),
            Kind::CloseBrace => curly.pop(),
            _ => None,
        };
        if let Some(opener) = opener {
            partners[opener] = Some(at);
        }
    }
    partners
}

/// Takes away the labels, and the brackets around commands. Those around a condition become
/// parentheses.
pub(super) fn without_labels(mut tokens: Vec<Token>, vocabulary: &Vocabulary) -> Vec<Token> {
    let partners = partners(&tokens);
    let mut is_kept = vec![true; tokens.len()];
    for open in 0..tokens.len() {
        if tokens[open].kind != Kind::OpenBracket {
            continue;
        }
        let previous = if open > 0 && is_kept[open - 1] { Some(&tokens[open - 1]) } else { None };
        if previous.is_some_and(|previous| is_indexed(previous, &tokens[open], vocabulary)) {
            tokens[open].kind = Kind::Bad(Cause::Array);
            continue;
        }
        let previous = previous.map(|token| token.kind);
        let Some(close) = partners[open] else { continue };
        let is_operand = previous.is_some_and(|kind| kind.is_operator() || kind == Kind::Assign);
        if tokens[close].kind != Kind::CloseBracket || is_operand || is_interval(&tokens, &partners, open) {
            continue;
        }
        let label = close + 1..close + 1 + label_length(&tokens, close + 1);
        is_kept[label].fill(false);
        let holds_condition = previous.is_some_and(|kind| kind.expects_operand() && kind != Kind::Open);
        if holds_condition {
            tokens[open].kind = Kind::Open;
            tokens[close].kind = Kind::Close;
        } else {
            is_kept[open] = false;
            is_kept[close] = false;
            tokens[open + 1].starts_line |= tokens[open].starts_line;
        }
    }
    tokens.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|(token, _)| token).collect()
}

/// Whether a `[` indexes the token before it: a name that it touches, or a variable on its line.
fn is_indexed(name: &Token, bracket: &Token, vocabulary: &Vocabulary) -> bool {
    let is_variable = vocabulary.variables.contains(&name.text);
    name.kind == Kind::Name && (bracket.is_glued || (is_variable && !bracket.starts_line))
}

/// Whether the bracket at `open` holds two ends.
fn is_interval(tokens: &[Token], partners: &[Option<usize>], open: usize) -> bool {
    let starts_with_bound = matches!(tokens[open + 1].kind, Kind::Number | Kind::Plus | Kind::Minus);
    let mut at = open + 1;
    while Some(at) < partners[open] {
        match tokens[at].kind {
            Kind::Comma => return true,
            Kind::Semicolon => return starts_with_bound,
            _ => at = partners[at].unwrap_or(at) + 1,
        }
    }
    false
}

/// The number of tokens in the label at `at`: `¹`, `1`, `ℓ`, `^1` or `^{1}`.
fn label_length(tokens: &[Token], at: usize) -> usize {
    match kind_on_line(tokens, at) {
        Some(Kind::Raised | Kind::Number) => 1,
        Some(Kind::Name) if tokens[at].is_glued => 1,
        Some(Kind::Power) => match kind_at(tokens, at + 1) {
            Some(Kind::Number | Kind::Name) => 2,
            Some(Kind::OpenBrace) if kind_at(tokens, at + 3) == Some(Kind::CloseBrace) => 4,
            _ => 0,
        },
        _ => 0,
    }
}

/// A parenthesis that is still open.
struct Parenthesis {
    at: usize,
    /// Whether a command could start where it stands.
    may_be_group: bool,
    holds_commands: bool,
}

/// Marks the parentheses around commands. One assignment in parentheses stays an expression.
pub(super) fn mark_groups(tokens: &mut [Token]) {
    let mut open: Vec<Parenthesis> = Vec::new();
    for at in 0..tokens.len() {
        let previous = kind_before(tokens, at);
        let is_command = match tokens[at].kind {
            Kind::Open | Kind::OpenBracket => {
                let may_be_group = match previous {
                    _ if tokens[at].kind == Kind::OpenBracket => false,
                    Some(Kind::Open) => open.last().is_some_and(|outer| outer.may_be_group),
                    Some(Kind::Reserved(Word::For | Word::Halt | Word::Fail) | Kind::Rand) => false,
                    _ => !previous.is_some_and(Kind::expects_operand),
                };
                open.push(Parenthesis { at, may_be_group, holds_commands: false });
                false
            }
            Kind::Close | Kind::CloseBracket => match open.pop() {
                Some(Parenthesis { at: opener, may_be_group: true, holds_commands: true }) => {
                    tokens[opener].kind = Kind::OpenGroup;
                    tokens[at].kind = Kind::CloseGroup;
                    true
                }
                _ => false,
            },
            Kind::Reserved(word) if word.is_of_logic() => false,
            Kind::Semicolon | Kind::Reserved(_) => true,
            Kind::Name => tokens[at].starts_line && previous.is_some_and(Kind::ends_operand),
            _ => false,
        };
        if let Some(innermost) = open.last_mut() {
            innermost.holds_commands |= is_command;
        }
    }
}
