//! Expressions.
//!
//! Each rule recovers on the spot, by assuming what is missing or skipping what is stray. So no
//! rule backtracks over a subexpression, parsing is linear, and one pass finds every error.

use chumsky::prelude::*;

use super::set::{bound, operand_set};
use super::{Context, Extra, Input, Rule, fault, natural, token};
use crate::language::Int;
use crate::language::set::Bound;
use crate::language::syntax::advice::{Fault, Problem};
use crate::language::syntax::text::c_constant;
use crate::language::syntax::text::token::{Kind, Tokens};
use crate::language::syntax::written::{Form, Piece, Term, root};
use crate::language::syntax::{Binary, Node, Unary};

/// Puts an operator after its operands. It spans the tokens that the rule has read.
pub(super) fn applied(tokens: &Tokens, form: Form, mut operands: Term, context: &mut Context) -> Term {
    operands.push(Piece { form, span: tokens.span(context.span().into_range()) });
    operands
}

/// Two operands in a row, ready for their operator.
pub(super) fn both(mut left: Term, mut right: Term) -> Term {
    left.append(&mut right);
    left
}

/// The expression after the header, up to the end of the text.
pub(super) fn body<'t>(tokens: &'t Tokens) -> Rule<'t, Term> {
    let rest = end().labelled(Problem::WantOperator).recover_with(via_parser(any().repeated()));
    expression(tokens).then_ignore(rest).boxed()
}

fn expression<'t>(tokens: &'t Tokens) -> Rule<'t, Term> {
    recursive(|sum| {
        let sign = select! { Kind::Plus => Unary::Plus, Kind::Minus => Unary::Neg };
        let prefix = sign.and_is(negative_literal().not());
        let signed =
            |op, operand, context: &mut Context<'t, '_>| applied(tokens, Form::Unary(op), operand, context);
        let factor = prefix.repeated().foldr_with(raised(tokens, atom(tokens, sum.boxed())), signed);

        let times = times(tokens, &[Kind::Name, Kind::Open]).or(missing_operator()).boxed();
        chain(tokens, chain(tokens, factor.boxed(), times), plus())
    })
    .boxed()
}

/// Reports that an operator is forgotten, or that a stray token stands in its place. Reading goes
/// on as if it were a `*`.
fn missing_operator<'t>() -> impl Parser<'t, Input<'t>, Form, Extra> + Clone {
    let forgotten = any().filter(|kind: &Kind| kind.starts_operand()).rewind();
    let stray = none_of([Kind::Plus, Kind::Minus, Kind::Close]);
    forgotten.or(stray).validate(|_, extra, emitter| {
        let here: SimpleSpan = extra.span();
        emitter.emit(Fault::at(here.start, Problem::WantOperator));
        Form::Binary(Binary::Mul)
    })
}

/// `+` or `-`.
pub(super) fn plus<'t>() -> Rule<'t, Form> {
    select! { Kind::Plus => Binary::Add, Kind::Minus => Binary::Sub }.map(Form::Binary).boxed()
}

/// `*`, `/` or `%`. Outside C it may be left out in front of a token of the kinds in `factors`, if
/// that touches a number. Where a `(` is such a factor, it may touch a `)` too.
pub(super) fn times<'t>(tokens: &'t Tokens, factors: &'t [Kind]) -> Rule<'t, Form> {
    let written =
        select! { Kind::Star => Binary::Mul, Kind::Slash => Binary::Div, Kind::Percent => Binary::Rem };
    let touches = move |&at: &usize| {
        let after_close = tokens.kind(at - 1) == Some(Kind::Close) && factors.contains(&Kind::Open);
        let after_factor = after_close || matches!(tokens.kind(at - 1), Some(Kind::Number | Kind::Raised));
        after_factor && tokens.is_glued(at) && !tokens.dialect.is_c()
    };
    let left_out = one_of(factors).to_span().map(|span: SimpleSpan| span.start).filter(touches).rewind();
    written.map(Form::Binary).or(left_out.to(Form::Juxtaposed { is_doubtful: false })).boxed()
}

/// `left op right`.
pub(super) fn infix(tokens: &Tokens, left: Term, op: Form, right: Term, context: &mut Context) -> Term {
    applied(tokens, noting_doubt(op, &left), both(left, right), context)
}

/// A `*` that is left out is in doubt after a division, as in `1/2x`.
pub(super) fn noting_doubt(mut op: Form, left: &Term) -> Form {
    if let Form::Juxtaposed { is_doubtful } = &mut op {
        *is_doubtful = matches!(root(left).form, Form::Binary(op) if op.divides());
    }
    op
}

/// `e op e op e`, grouped to the left.
fn chain<'t>(tokens: &'t Tokens, operand: Rule<'t, Term>, op: Rule<'t, Form>) -> Rule<'t, Term> {
    let rest = op.then(operand.clone()).repeated();
    operand.foldl_with(rest, |left, (op, right), context| infix(tokens, left, op, right, context)).boxed()
}

/// `-7` is a literal, since the paper's literals are all of ℤ. But `-7^2` is `-(7^2)`.
pub(super) fn negative_literal<'t>() -> impl Parser<'t, Input<'t>, usize, Extra> + Copy {
    let digits = token(Kind::Number).then(one_of([Kind::Power, Kind::Raised]).not());
    token(Kind::Minus).then_ignore(digits.rewind())
}

/// A base, perhaps with `²`, `^2`, `^{2}` or `^(2)`.
pub(super) fn raised<'t>(tokens: &'t Tokens, base: Rule<'t, Term>) -> Rule<'t, Term> {
    let open = one_of([Kind::Open, Kind::OpenBrace]);
    let close = one_of([Kind::Close, Kind::CloseBrace]);
    let literal = natural(tokens).or(natural(tokens).delimited_by(open, close)).map(Some);
    // `None` stands for any other exponent, which is read only to be refused.
    let other = token(Kind::Minus).or_not().then(none_of(Kind::Open).or_not()).to(None);
    let after_caret = token(Kind::Power).filter(|_| !tokens.dialect.is_c()).ignore_then(literal.or(other));
    let superscript = token(Kind::Raised).map(|at| tokens.text(at).parse::<Int>().ok());
    let second_exponent = one_of([Kind::Power, Kind::Raised]).rewind().or_not();
    let exponents = after_caret.or(superscript).then(second_exponent);
    let exponent = exponents.validate(|exponents, extra, emitter| match exponents {
        (Some(exponent), None) => exponent,
        _ => {
            emitter.emit(fault(extra.span(), Problem::WantExponent));
            Int::ONE
        }
    });
    let power = |(base, exponent): (Term, Option<Int>), context: &mut Context<'t, '_>| match exponent {
        Some(exponent) => applied(tokens, Form::Power(exponent), base, context),
        None => base,
    };
    base.then(exponent.boxed().or_not()).map_with(power).boxed()
}

/// A variable, a literal or a choice.
pub(super) fn leaf<'t>(tokens: &'t Tokens) -> Rule<'t, Term> {
    let node = choice([
        natural(tokens).map(Node::Num).boxed(),
        negative_literal().ignore_then(natural(tokens)).map(|n| Node::Num(-&n)).boxed(),
        rand(tokens),
        operand_set(tokens).map(Node::Set).boxed(),
    ]);
    let name = token(Kind::Name).map(|at| Form::Name(tokens.list[at].text.clone()));
    name.or(node.map(Form::Leaf)).map_with(|form, context| applied(tokens, form, Vec::new(), context)).boxed()
}

/// A leaf, or a `sum` in parentheses. If there is neither, that is reported and a 0 stands in.
fn atom<'t>(tokens: &'t Tokens, sum: Rule<'t, Term>) -> Rule<'t, Term> {
    let close = token(Kind::Close).ignored().labelled(Problem::WantClose).recover_with(via_parser(empty()));
    let group = sum.delimited_by(token(Kind::Open), close).boxed();
    let stray = none_of([Kind::Star, Kind::Slash, Kind::Percent, Kind::Close]).or_not();
    let in_brackets = none_of([Kind::CloseBracket, Kind::CloseBrace]).repeated().then(any().or_not());
    let broken_set = one_of([Kind::OpenBracket, Kind::OpenBrace]).then(in_brackets);
    let zero = Form::Leaf(Node::Num(Int::ZERO));
    let stand_in = broken_set.ignored().or(stray.ignored());
    let stand_in = stand_in.map_with(move |(), context| applied(tokens, zero.clone(), Vec::new(), context));
    leaf(tokens)
        .or(bracketed(tokens, group))
        .labelled(Problem::WantOperand)
        .recover_with(via_parser(stand_in))
        .boxed()
}

/// A `group` in parentheses, alone or as the argument of `suc` or `pred`.
pub(super) fn bracketed<'t>(tokens: &'t Tokens, group: Rule<'t, Term>) -> Rule<'t, Term> {
    let function = select! { Kind::Suc => Unary::Suc, Kind::Pred => Unary::Pred }.map(Form::Unary);
    let call = function.then(group.clone().labelled(Problem::WantArgument));
    let group = group.map(|inner| (Form::Parenthesised, inner));
    group.or(call).map_with(|(form, inner), context| applied(tokens, form, inner, context)).boxed()
}

/// `rand`, `rand()` or `rand(a, b)`.
fn rand<'t>(tokens: &'t Tokens) -> Rule<'t, Node> {
    let bound = bound(tokens, Problem::WantRandBounds);
    let punctuation = |kind| token(kind).labelled(Problem::WantRandBounds);
    let skip = none_of(Kind::Close).repeated().then(token(Kind::Close).or_not()).to(None);
    let bounds = group((bound.clone(), punctuation(Kind::Comma), bound, punctuation(Kind::Close)))
        .map(|(lo, _, hi, _)| Some((lo, hi)))
        .or(token(Kind::Close).to(None))
        .recover_with(via_parser(skip));
    let node = |(name, arguments): (usize, Option<Option<(Bound, Bound)>>)| match arguments {
        Some(Some((lo, hi))) => Node::Rand(lo, hi),
        // Only a call has C's range. `rand` alone is the paper's, in any notation.
        Some(None) if tokens.dialect.is_c() && matches!(tokens.text(name), "rand" | "random") => {
            let most = c_constant("RAND_MAX").and_then(|most| most.parse().ok());
            Node::Rand(0.into(), most.map_or(Bound::PosInf, Bound::At))
        }
        _ => Node::Rand(Bound::NegInf, Bound::PosInf),
    };
    token(Kind::Rand).then(token(Kind::Open).ignore_then(bounds).or_not()).map(node).boxed()
}
