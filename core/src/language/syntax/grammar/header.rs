//! The header: `notation`, `domain`, `given`, `option` and `claim` lines.

use chumsky::prelude::*;

use super::given::given;
use super::own::{Element, claim, definitions};
use super::set::integer;
use super::{Extra, Input, fault, token};
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::notation::Notation;
use crate::language::syntax::text::token::{Kind, Tokens};
use crate::language::syntax::{Operator, Span};
use crate::language::{Int, IntSet};

/// A header line. Its names are indices of tokens.
pub(in crate::language::syntax) enum Line {
    /// `domain interval * { pos = + }`, with its tokens. A factor is a name or some definitions.
    Domain(Vec<Result<usize, Vec<(usize, IntSet)>>>, Span),
    /// `claim pos - pos = top`, with its tokens and those of its result.
    Claim(Operator, Vec<Element>, Option<Element>, [Span; 2]),
    /// `given x, y in +` or `given x > 0 and y < 5`: some names for each set.
    Each(Vec<(Vec<usize>, IntSet)>),
    /// `given (x, y) in {(1, 2)}`
    Together(Vec<usize>, Vec<Vec<Int>>),
    /// `notation c`
    Notation(usize),
    /// `option samples 100`
    Option(usize, Option<Int>),
}

/// A broken line is reported and skipped, so the lines after it are still checked.
pub(super) fn header<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, Vec<Line>, Extra> {
    let name = |problem| token(Kind::Name).labelled(problem);
    let factor = token(Kind::Name).map(Ok).or(definitions(tokens).map(Err)).labelled(Problem::WantDomain);
    let domain = factor
        .separated_by(token(Kind::Star))
        .at_least(1)
        .collect()
        .map_with(|factors, extra| Line::Domain(factors, extra.span().into_range()));
    let switch = token(Kind::Name).try_map(|at, span| match &*tokens.text(at).to_ascii_lowercase() {
        "on" => Ok(Int::ONE),
        "off" => Ok(Int::ZERO),
        _ => Err(fault(span, Problem::WantOption)),
    });
    let value = token(Kind::Equal).or_not().ignore_then(integer(tokens).or(switch)).or_not();
    let option = name(Problem::WantOption).then(value).map(|(name, value)| Line::Option(name, value));
    let notation = any().to_span().map(|span: SimpleSpan| span.start);
    let notation = notation.filter(|&at| Notation::named(tokens.text(at)).is_some());
    let line = choice([
        token(Kind::Notation)
            .ignore_then(notation.labelled(Problem::WantNotation))
            .map(Line::Notation)
            .boxed(),
        token(Kind::Domain).ignore_then(domain).boxed(),
        token(Kind::Given).ignore_then(given(tokens)).boxed(),
        token(Kind::Claim)
            .ignore_then(claim(tokens))
            .map_with(|(op, operands, result, at), extra| {
                Line::Claim(op, operands, result, [extra.span().into_range(), at])
            })
            .boxed(),
        token(Kind::Option).ignore_then(option).boxed(),
    ]);
    let keyword = any().filter(|kind: &Kind| kind.starts_header());
    let skip = keyword.then(none_of(Kind::LineEnd).repeated()).then(token(Kind::LineEnd)).map(|_| None);
    line.then_ignore(token(Kind::LineEnd).labelled(Problem::WantLineEnd))
        .map(Some)
        .recover_with(via_parser(skip))
        .repeated()
        .collect::<Vec<Option<Line>>>()
        .map(|lines| lines.into_iter().flatten().collect())
}
