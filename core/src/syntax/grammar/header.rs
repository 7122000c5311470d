//! The header: `domain`, `given`, `option` and `claim` lines.

use chumsky::prelude::*;

use super::own::{Term, claim, definitions};
use super::set::{braces, integer, set};
use super::{Extra, Input, fault, token};
use crate::domain::Operator;
use crate::syntax::Span;
use crate::syntax::problem::Problem;
use crate::syntax::token::{Kind, Tokens};
use crate::{Int, IntSet};

/// A header line. Its names are indices of tokens.
pub(in crate::syntax) enum Line {
    /// `domain interval * { pos = + }`, with its tokens. A factor is a name or some definitions.
    Domain(Vec<Result<usize, Vec<(usize, IntSet)>>>, Span),
    /// `claim pos - pos = top`, with its tokens and those of its result.
    Claim(Operator, Vec<Term>, Option<Term>, [Span; 2]),
    /// `given x, y in +`
    Each(Vec<usize>, IntSet),
    /// `given (x, y) in {(1, 2)}`
    Together(Vec<usize>, Vec<Vec<Int>>),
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
    let line = choice([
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

fn given<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, Line, Extra> + Clone {
    let names = token(Kind::Name).labelled(Problem::WantVariable).separated_by(token(Kind::Comma));
    let names = names.at_least(1).collect::<Vec<usize>>().boxed();
    let is_in = token(Kind::In).labelled(Problem::WantIn);
    let close = token(Kind::Close).labelled(Problem::WantTupleEnd);
    let each = names.clone().then_ignore(is_in).then(set(tokens)).map(|(names, set)| Line::Each(names, set));

    let tuple = integer(tokens).separated_by(token(Kind::Comma)).at_least(1).collect::<Vec<Int>>();
    let tuple = tuple.delimited_by(token(Kind::Open).labelled(Problem::WantTuple), close);
    let tuples = braces(tuple.map_with(|tuple, extra| (tuple, extra.span())).boxed());
    let together = names
        .delimited_by(token(Kind::Open), close)
        .then_ignore(is_in)
        .then(tuples.or(token(Kind::Empty).map(|_| Vec::new())).labelled(Problem::WantTuples))
        .validate(|(names, tuples), _, emitter| {
            if let Some((tuple, span)) = tuples.iter().find(|tuple| tuple.0.len() != names.len()) {
                emitter.emit(fault(*span, Problem::TupleLength { names: names.len(), values: tuple.len() }));
            }
            Line::Together(names, tuples.into_iter().map(|tuple| tuple.0).collect())
        });
    together.or(each)
}
