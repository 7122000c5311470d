//! The header's lines for an own domain: its definition, and claims about its tables.

use chumsky::prelude::*;

use super::set::{plain_set, set, top_or_bottom};
use super::{Rule, any_token, token};
use crate::language::IntSet;
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Kind, Tokens};
use crate::language::syntax::{Binary, Operator, Span, Unary};

/// The most parts in one element of a claim. Each costs an intersection, and a text may have
/// thousands of claims.
const ELEMENT_PARTS: usize = 8;

/// What follows `claim`.
pub(in crate::language::syntax) struct WrittenClaim {
    pub op: Operator,
    pub operands: Vec<Element>,
    /// `None` for `?`.
    pub result: Option<Element>,
    pub result_tokens: Span,
}

/// An element in a claim, such as `pos & odd`: the intersection of its parts.
#[derive(Clone)]
pub(in crate::language::syntax) struct Element {
    pub parts: Vec<Part>,
    pub tokens: Span,
}

#[derive(Clone)]
pub(in crate::language::syntax) enum Part {
    /// The word at this token.
    Name(usize),
    Set(IntSet),
}

/// Any word can name an element, even one that is a keyword elsewhere.
fn word<'t>(tokens: &'t Tokens) -> Rule<'t, usize> {
    let is_word = |&at: &usize| tokens.text(at).starts_with(|c: char| c == '_' || c.is_alphabetic());
    any_token().filter(is_word).boxed()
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

fn element<'t>(tokens: &'t Tokens) -> Rule<'t, Element> {
    let name = word(tokens).map(Part::Name);
    let set = top_or_bottom().or(plain_set(tokens)).map(Part::Set);
    let part = name.or(set).labelled(Problem::WantClaim);
    let parts = part.separated_by(token(Kind::Intersect)).at_least(1).at_most(ELEMENT_PARTS).collect();
    parts.map_with(|parts, extra| Element { parts, tokens: extra.span().into_range() }).boxed()
}

/// `a op b = c` or `op(a) = c`, where `c` may be `?`.
pub(super) fn claim<'t>(tokens: &'t Tokens) -> Rule<'t, WrittenClaim> {
    let element = element(tokens);

    let unary_op = select! { Kind::Minus => Unary::Neg, Kind::Suc => Unary::Suc, Kind::Pred => Unary::Pred };
    let neg = token(Kind::Name).filter(|&at| tokens.text(at) == "neg").to(Unary::Neg);
    let argument = element.clone().delimited_by(token(Kind::Open), token(Kind::Close));
    let unary = unary_op.or(neg).then(argument).map(|(op, a)| (Operator::Unary(op), vec![a]));

    let binary_op = select! {
        Kind::Plus => Binary::Add,
        Kind::Minus => Binary::Sub,
        Kind::Star => Binary::Mul,
        Kind::Slash => Binary::Div,
        Kind::Percent => Binary::Rem,
    };
    let binary = group((element.clone(), binary_op.labelled(Problem::WantClaim), element.clone()))
        .map(|(a, op, b)| (Operator::Binary(op), vec![a, b]));

    let blank = token(Kind::Rand).filter(|&at| tokens.text(at) == "?").to(None);
    let result = blank.or(element.map(Some)).map_with(|result, extra| (result, extra.span().into_range()));

    let equals = token(Kind::Equal).labelled(Problem::WantClaim);
    let written =
        |((op, operands), (result, result_tokens))| WrittenClaim { op, operands, result, result_tokens };
    unary.or(binary).then_ignore(equals).then(result).map(written).boxed()
}
