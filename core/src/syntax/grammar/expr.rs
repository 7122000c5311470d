//! Expressions.
//!
//! Each rule recovers on the spot, by assuming what is missing or skipping what is stray. So no rule backtracks
//! over a subexpression, parsing is linear, and one pass finds every error.

use chumsky::input::MapExtra;
use chumsky::prelude::*;

use super::set::bound;
use super::{Extra, Input, fault, natural, token};
use crate::Int;
use crate::set::Bound;
use crate::syntax::problem::Problem;
use crate::syntax::token::{Kind, Tokens};
use crate::syntax::{Binary, Node, NodeId, Unary};

pub(super) type Rule<'t, T> = Boxed<'t, 't, Input<'t>, T, Extra>;

pub(super) fn add<'t>(node: Node, extra: &mut MapExtra<'t, '_, Input<'t>, Extra>) -> NodeId {
    let span = extra.span().into_range();
    let nodes = extra.state();
    nodes.push((node, span));
    nodes.len() - 1
}

/// The expression after the header, up to the end of the text.
pub(super) fn body<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, NodeId, Extra> {
    let rest = end().labelled(Problem::WantOperator).recover_with(via_parser(any().repeated()));
    expression(tokens).then_ignore(rest)
}

fn expression<'t>(tokens: &'t Tokens) -> Rule<'t, NodeId> {
    recursive(|sum| {
        let sign = select! { Kind::Plus => Unary::Plus, Kind::Minus => Unary::Neg };
        let prefix = sign.and_is(negative_literal().not());
        let factor =
            prefix.repeated().foldr_with(atom(tokens, sum.boxed()), |op, e, x| add(Node::Unary(op, e), x));

        let times =
            select! { Kind::Star => Binary::Mul, Kind::Slash => Binary::Div, Kind::Percent => Binary::Rem };
        let forgotten = any().filter(|kind: &Kind| kind.starts_operand()).rewind();
        let stray = none_of([Kind::Plus, Kind::Minus, Kind::Close]);
        let times = times.or(forgotten.or(stray).validate(|_, extra, emitter| {
            let at: SimpleSpan = extra.span();
            emitter.emit(fault((at.start..at.start + 1).into(), Problem::WantOperator));
            Binary::Mul
        }));
        let plus = select! { Kind::Plus => Binary::Add, Kind::Minus => Binary::Sub };
        chain(chain(factor.boxed(), times.boxed()), plus.boxed())
    })
    .boxed()
}

/// `e op e op e`, grouped to the left.
fn chain<'t>(operand: Rule<'t, NodeId>, op: Rule<'t, Binary>) -> Rule<'t, NodeId> {
    let rest = op.then(operand.clone()).repeated();
    operand.foldl_with(rest, |e1, (op, e2), extra| add(Node::Binary(op, e1, e2), extra)).boxed()
}

/// `-7` is a literal, since the paper's literals are all of ℤ.
pub(super) fn negative_literal<'t>() -> impl Parser<'t, Input<'t>, usize, Extra> + Copy {
    token(Kind::Minus).then_ignore(token(Kind::Number).rewind())
}

/// A variable, a literal or a `rand`.
pub(super) fn leaf<'t>(tokens: &'t Tokens) -> Rule<'t, Node> {
    choice((
        token(Kind::Name).map(Node::Var),
        natural(tokens).map(Node::Num),
        negative_literal().ignore_then(natural(tokens)).map(|n| Node::Num(-&n)),
        token(Kind::Rand).ignore_then(range(tokens)),
    ))
    .boxed()
}

fn atom<'t>(tokens: &'t Tokens, sum: Rule<'t, NodeId>) -> Rule<'t, NodeId> {
    let close = token(Kind::Close).ignored().labelled(Problem::WantClose).recover_with(via_parser(empty()));
    let group = sum.delimited_by(token(Kind::Open), close).boxed();
    let argument = group.clone().labelled(Problem::WantArgument);
    let call = select! { Kind::Suc => Unary::Suc, Kind::Pred => Unary::Pred }.then(argument);
    let node = leaf(tokens).or(call.map(|(op, e)| Node::Unary(op, e)));
    let stray = none_of([Kind::Star, Kind::Slash, Kind::Percent, Kind::Close]).or_not();
    let stand_in = stray.map_with(|_, extra| add(Node::Num(Int::ZERO), extra));
    group.or(node.map_with(add)).labelled(Problem::WantOperand).recover_with(via_parser(stand_in)).boxed()
}

/// What follows `rand`: nothing, `()` or `(a, b)`.
fn range<'t>(tokens: &'t Tokens) -> Rule<'t, Node> {
    let any_integer = || Node::Rand(Bound::NegInf, Bound::PosInf);
    let bound = bound(tokens, Problem::WantRandBounds);
    let punctuation = |kind| token(kind).labelled(Problem::WantRandBounds);
    let skip = none_of(Kind::Close).repeated().then(token(Kind::Close).or_not()).map(move |_| any_integer());
    let bounds = group((bound.clone(), punctuation(Kind::Comma), bound, punctuation(Kind::Close)))
        .map(|(lo, _, hi, _)| Node::Rand(lo, hi))
        .or(token(Kind::Close).map(move |_| any_integer()))
        .recover_with(via_parser(skip));
    token(Kind::Open).ignore_then(bounds).or_not().map(move |rand| rand.unwrap_or_else(any_integer)).boxed()
}
