//! A program's conditions and expressions. One grammar reads both, because a `(` may start either.

use chumsky::pratt::{self, left, prefix, right};
use chumsky::prelude::*;

use super::expr::{
    Context, Rule, applied, both, bracketed, infix, leaf, negative_literal, plus, raised, times,
};
use super::token;
use crate::syntax::advice::Problem;
use crate::syntax::text::token::{Kind, Tokens, Type, Word};
use crate::syntax::written::{Compare, Connective, Form, Piece, Term, root};
use crate::syntax::{Comparison, Node, Unary};

/// A term with no comma outside its parentheses.
pub(super) fn term<'t>(tokens: &'t Tokens) -> Rule<'t, Term> {
    recursive(|term| {
        let term = term.boxed();
        let is_c = tokens.dialect.has_c_operators();
        let binary = |a, op, b, context: &mut Context<'t, '_>| infix(tokens, a, op, b, context);
        let compare = |a, op, b, context: &mut Context<'t, '_>| compared(tokens, a, op, b, context);
        let connective = |kind: Kind, connective| token(kind).to(Form::Connect(connective)).boxed();
        // `not` takes a whole comparison, as in textbooks. C's `!` takes only a factor.
        let nots = token(Kind::Reserved(Word::Not)).repeated().at_least(1).count();
        let negate = |count: usize, term, context: &mut Context<'t, '_>| {
            (0..count).fold(term, |term, _| applied(tokens, Form::Not, term, context))
        };
        let colon = token(Kind::Colon).labelled(Problem::WantColon);
        let middle = term.clone().delimited_by(token(Kind::Question), colon);
        let choose = |test, yes, no, context: &mut Context<'t, '_>| {
            applied(tokens, Form::Conditional, both(both(test, yes), no), context)
        };
        let assign =
            select! { Kind::Assign => Form::Assign(None), Kind::Update(op) => Form::Assign(Some(op)) };
        let operators = [
            (left(12), times(tokens, &[Kind::Name])),
            (left(11), plus()),
            // In C `&` and `|` bind more tightly than `&&`. In While they are `&&` and `||`.
            (left(if is_c { 7 } else { 5 }), connective(Kind::Intersect, Connective::SingleAnd)),
            (left(if is_c { 6 } else { 4 }), connective(Kind::Union, Connective::SingleOr)),
            (left(5), connective(Kind::Reserved(Word::And), Connective::And)),
            (left(4), connective(Kind::Reserved(Word::Or), Connective::Or)),
            (right(3), connective(Kind::Implies, Connective::Implies)),
            (left(2), connective(Kind::Equivalent, Connective::Equivalent)),
            (right(0), assign.boxed()),
        ];
        let operators = operators.map(|(binding, op)| pratt::infix(binding, op, binary));
        // Pratt parsing takes few stack frames for each parenthesis, and a browser's worker has little stack.
        factor(tokens, term).pratt((
            Vec::from(operators),
            pratt::infix(left(10), comparison(tokens, false), compare),
            pratt::infix(left(if tokens.dialect.is_c() { 9 } else { 10 }), comparison(tokens, true), compare),
            prefix(8, nots, negate),
            pratt::infix(right(1), middle, choose),
        ))
    })
    .boxed()
}

/// Terms with commas between them.
pub(super) fn sequence<'t>(tokens: &'t Tokens, term: Rule<'t, Term>) -> Rule<'t, Term> {
    let rest = token(Kind::Comma).ignore_then(term.clone()).repeated();
    term.foldl_with(rest, |a, b, context| infix(tokens, a, Form::Comma, b, context)).boxed()
}

fn factor<'t>(tokens: &'t Tokens, term: Rule<'t, Term>) -> Rule<'t, Term> {
    let close = token(Kind::Close).labelled(Problem::WantCloseHere);
    let group = sequence(tokens, term).delimited_by(token(Kind::Open), close).boxed();
    let word = select! {
        Kind::Reserved(Word::True) => Form::Truth(true),
        Kind::Reserved(Word::False) => Form::Truth(false),
        Kind::Coin => Form::Leaf(Node::Rand(0.into(), 1.into())),
    };
    let word = word.map_with(|form, context| applied(tokens, form, Vec::new(), context)).boxed();
    let atom = choice([leaf(tokens), word, bracketed(tokens, group)]).labelled(Problem::WantOperand).boxed();
    let steps = select! { Kind::Postfix(op) => Form::Postfix(op) }.repeated();
    let stepped =
        raised(tokens, atom).foldl_with(steps, |term, op, context| applied(tokens, op, term, context));

    let sign = select! {
        Kind::Plus => Form::Unary(Unary::Plus),
        Kind::Minus => Form::Unary(Unary::Neg),
        Kind::Bang => Form::Not,
        Kind::Prefix(op) => Form::Prefix(op),
    };
    let type_word = select! { Kind::Type(word @ (Type::Int | Type::Bool | Type::Void)) => word };
    let cast = type_word.foldl(type_word.repeated(), |first, _| first).map(Form::Cast);
    let cast = cast.delimited_by(token(Kind::Open), close);
    let prefixes = sign.and_is(negative_literal().not()).or(cast).boxed().repeated();
    prefixes.foldr_with(stepped, |op, term, context| applied(tokens, op, term, context)).boxed()
}

/// `==` and `!=`, or the four that order.
fn comparison<'t>(tokens: &'t Tokens, is_equality: bool) -> Rule<'t, Compare> {
    let op = select! {
        Kind::Equal if is_equality => Comparison::Eq,
        Kind::NotEqual if is_equality => Comparison::Ne,
        Kind::Less if !is_equality => Comparison::Lt,
        Kind::AtMost if !is_equality => Comparison::Le,
        Kind::Greater if !is_equality => Comparison::Gt,
        Kind::AtLeast if !is_equality => Comparison::Ge,
    };
    let spelt = |op, context: &mut Context<'t, '_>| Compare {
        op,
        is_single: tokens.text(context.span().start) == "=",
        is_continued: false,
    };
    op.map_with(spelt).boxed()
}

/// Outside C, `a < b < c` is `a < b && b < c`.
fn compared(tokens: &Tokens, mut left: Term, op: Compare, right: Term, context: &mut Context) -> Term {
    let is_chain = matches!(root(&left).form, Form::Connect(Connective::Chain));
    let last = left.len() - 1 - usize::from(is_chain);
    match &mut left[last].form {
        Form::Compare(earlier) if !tokens.dialect.is_c() => earlier.is_continued = true,
        _ => return infix(tokens, left, Form::Compare(op), right, context),
    }
    let middle = Piece { form: Form::Middle, span: left[last - 1].span.clone() };
    let span = middle.span.start.min(root(&right).span.start)..middle.span.end.max(root(&right).span.end);
    let mut link = both(vec![middle], right);
    link.push(Piece { form: Form::Compare(op), span });
    infix(tokens, left, Form::Connect(Connective::Chain), link, context)
}
