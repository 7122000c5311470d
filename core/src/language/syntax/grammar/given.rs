//! What follows `given`.

use chumsky::prelude::*;

use super::expr::Rule;
use super::header::Line;
use super::set::{braces, compared, integer, relation, set};
use super::{Extra, Input, fault, token};
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Kind, Tokens, Word};
use crate::language::{Int, IntSet};

pub(super) fn given<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, Line, Extra> + Clone {
    let names = token(Kind::Name).labelled(Problem::WantVariable).separated_by(token(Kind::Comma));
    let names = names.at_least(1).collect::<Vec<usize>>().boxed();
    let is_in = token(Kind::In).labelled(Problem::WantIn);
    let close = token(Kind::Close).labelled(Problem::WantTupleEnd);
    let each = names.clone().then_ignore(is_in).then(set(tokens)).map(|each| vec![each]);
    let each = bounds(tokens, names.clone()).or(each).map(Line::Each);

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

/// `x > 0`, `x, y >= 1` or `1 <= x <= 3`, and several of them with `and` between.
fn bounds<'t>(tokens: &'t Tokens, names: Rule<'t, Vec<usize>>) -> Rule<'t, Vec<(Vec<usize>, IntSet)>> {
    let limit = integer(tokens).labelled(Problem::WantLimit);
    let upper = relation().then(limit).map(|(op, n)| compared(op, n)).boxed();
    let lower = integer(tokens).then(relation()).map(|(n, op)| compared(op.flipped(), n));
    // `0 < x, y < 5` may bound both variables or each on one side, so it is refused.
    let no_comma = token(Kind::Comma).not().to(None).labelled(Problem::WantLimit);
    let between = group((
        lower,
        token(Kind::Name).labelled(Problem::WantVariable),
        upper.clone().map(Some).or(no_comma),
    ));
    let between = between.map(|(lower, name, upper): (IntSet, usize, Option<IntSet>)| {
        (vec![name], upper.map_or(lower.clone(), |upper| lower.intersection(&upper)))
    });
    let and = token(Kind::Intersect).then(token(Kind::Intersect).or_not()).ignored();
    let and = and.or(one_of([Kind::Reserved(Word::And), Kind::Comma]).ignored());
    between.or(names.then(upper)).separated_by(and).at_least(1).collect().boxed()
}
