//! The limits that are checked before parsing, because they bound the parser's own stack and time.

use super::advice::{Fault, Problem};
use super::text::token::{Kind, Tokens};
use crate::language::limits;

/// Gives the deepest nesting of terms, if that and the header's sets are within the limits.
pub(super) fn check(tokens: &Tokens) -> Result<usize, Fault> {
    let mut set_operators = None;
    for (at, token) in tokens.list[..tokens.body().start].iter().enumerate() {
        match token.kind {
            Kind::Union | Kind::Intersect => set_operators = set_operators.map(|count| count + 1),
            Kind::In | Kind::Domain | Kind::Claim => set_operators = Some(0),
            Kind::Equal => set_operators = set_operators.and(Some(0)),
            Kind::LineEnd => set_operators = None,
            _ => {}
        }
        if set_operators > Some(limits::SET_OPERATORS) {
            return Err(Fault { tokens: at..at + 1, problem: Problem::LongSet });
        }
    }
    match of_terms(tokens) {
        (depth, at) if depth > limits::NESTING => {
            Err(Fault { tokens: at..at + 1, problem: Problem::DeepNesting })
        }
        (depth, _) => Ok(depth),
    }
}

/// The deepest nesting of terms and the token that reaches it, looking no further than just past the limit.
///
/// A parenthesis is a level.
/// So is an operator that groups to the right, such as `?:` or the second `=` of `a = b = 0`.
pub(super) fn of_terms(tokens: &Tokens) -> (usize, usize) {
    // The depth just inside each open parenthesis.
    let mut bases: Vec<usize> = Vec::new();
    let (mut depth, mut has_assignment, mut deepest) = (0usize, false, (0, 0));
    for (at, token) in tokens.list.iter().enumerate() {
        let starts_term = match token.kind {
            Kind::Reserved(word) if word.is_of_logic() => false,
            Kind::Semicolon | Kind::Comma | Kind::Reserved(_) => true,
            Kind::Name | Kind::Prefix(_) => tokens.kind(at.wrapping_sub(1)).is_some_and(Kind::ends_operand),
            _ => false,
        };
        // A name also follows the `)` of a cast, and a comma stands inside `{1, 2}`.
        let in_term = match token.kind {
            Kind::Name | Kind::Prefix(_) => matches!(tokens.kind(at.wrapping_sub(2)), Some(Kind::Type(_))),
            Kind::Comma | Kind::Semicolon => {
                matches!(tokens.kind(at + 1), Some(Kind::Number | Kind::Plus | Kind::Minus | Kind::Infinity))
            }
            _ => false,
        };
        match token.kind {
            _ if starts_term && !in_term => {
                (depth, has_assignment) = (bases.last().copied().unwrap_or(0), !bases.is_empty())
            }
            Kind::Open => {
                depth += 1;
                bases.push(depth);
            }
            Kind::Close => depth = bases.pop().map_or(0, |base| base - 1),
            Kind::Assign | Kind::Update(_) if !has_assignment => has_assignment = true,
            Kind::Assign | Kind::Update(_) | Kind::Question | Kind::Implies | Kind::Equivalent => depth += 1,
            _ => {}
        }
        if depth > deepest.0 {
            deepest = (depth, at);
        }
        if depth > limits::NESTING {
            break;
        }
    }
    deepest
}
