//! The header's lines for an own domain: its definition, and claims about its tables.

use chumsky::prelude::*;

use super::expr::Rule;
use super::set::{extreme, plain_set, set};
use super::token;
use crate::language::IntSet;
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Kind, Tokens};
use crate::language::syntax::{Binary, Operator, Span, Unary};

/// An element in a claim: the intersection of some names, as tokens, and sets. With its tokens.
pub(in crate::language::syntax) type Element = (Vec<Result<usize, IntSet>>, Span);

/// Any word can name an element, even one that is a keyword elsewhere.
fn word<'t>(tokens: &'t Tokens) -> Rule<'t, usize> {
    let is_word = |&at: &usize| tokens.text(at).starts_with(|c: char| c == '_' || c.is_alphabetic());
    any().to_span().map(|span: SimpleSpan| span.start).filter(is_word).boxed()
}

/// `{ name = set … }`.
pub(super) fn definitions<'t>(tokens: &'t Tokens) -> Rule<'t, Vec<(usize, IntSet)>> {
    let gap = one_of([Kind::Semicolon, Kind::Comma]).repeated();
    let definition =
        word(tokens).then_ignore(token(Kind::Equal).labelled(Problem::WantDefinition)).then(set(tokens));
    let close = token(Kind::CloseBrace).labelled(Problem::WantDefinition);
    gap.ignore_then(definition.then_ignore(gap).repeated().collect())
        .delimited_by(token(Kind::OpenBrace), close)
        .boxed()
}

/// `a op b = c` or `op(a) = c`, where `c` may be `?`. Gives the result's tokens too.
pub(super) fn claim<'t>(tokens: &'t Tokens) -> Rule<'t, (Operator, Vec<Element>, Option<Element>, Span)> {
    let part = word(tokens).map(Ok).or(extreme().or(plain_set(tokens)).map(Err)).labelled(Problem::WantClaim);
    let term = part
        .separated_by(token(Kind::Intersect))
        .at_least(1)
        .at_most(8)
        .collect()
        .map_with(|parts, extra| (parts, extra.span().into_range()))
        .boxed();
    let named = select! { Kind::Minus => Unary::Neg, Kind::Suc => Unary::Suc, Kind::Pred => Unary::Pred };
    let unary = named.or(token(Kind::Name).filter(|&at| tokens.text(at) == "neg").to(Unary::Neg));
    let unary = unary
        .then(term.clone().delimited_by(token(Kind::Open), token(Kind::Close)))
        .map(|(op, a)| (Operator::Unary(op), vec![a]));
    let binary = select! { Kind::Plus => Binary::Add, Kind::Minus => Binary::Sub, Kind::Star => Binary::Mul, Kind::Slash => Binary::Div, Kind::Percent => Binary::Rem };
    let binary = group((term.clone(), binary.labelled(Problem::WantClaim), term.clone()))
        .map(|(a, op, b)| (Operator::Binary(op), vec![a, b]));
    let blank = token(Kind::Rand).filter(|&at| tokens.text(at) == "?").to(None);
    let result = blank.or(term.map(Some)).map_with(|result, extra| (result, extra.span().into_range()));
    let claim = unary.or(binary).then_ignore(token(Kind::Equal).labelled(Problem::WantClaim)).then(result);
    claim.map(|((op, operands), (result, span))| (op, operands, result, span)).boxed()
}
