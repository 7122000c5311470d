//! A program's conditions and expressions. One grammar reads both, because a `(` may start either.

use chumsky::input::MapExtra;
use chumsky::pratt::{infix, left, prefix};
use chumsky::prelude::*;

use super::expr::{Rule, add, leaf, negative_literal};
use super::{Extra, Input, fault, token};
use crate::Int;
use crate::syntax::problem::Problem;
use crate::syntax::token::{Kind, Tokens, Word};
use crate::syntax::{Binary, Comparison, Condition, Node, NodeId, Unary};

type Context<'t, 'p> = MapExtra<'t, 'p, Input<'t>, Extra>;

#[derive(Clone)]
pub(super) enum Term {
    Integer(NodeId),
    Truth(Condition),
}

impl Term {
    pub fn integer(self, context: &mut Context) -> NodeId {
        match self {
            Term::Integer(id) => id,
            Term::Truth(_) => {
                let span = context.span();
                context.emit(fault(span, Problem::TruthAsInteger));
                add(Node::Num(Int::ZERO), context)
            }
        }
    }

    pub fn truth(self, context: &mut Context) -> Condition {
        match self {
            Term::Integer(id) => Condition::Compare(Comparison::Ne, id, add(Node::Num(Int::ZERO), context)),
            Term::Truth(condition) => condition,
        }
    }

    fn negated(self, context: &mut Context) -> Term {
        Term::Truth(match self.truth(context) {
            Condition::Not(inner) => *inner,
            other => Condition::Not(Box::new(other)),
        })
    }
}

pub(super) fn term<'t>(tokens: &'t Tokens) -> Rule<'t, Term> {
    recursive(|term| {
        let group = term.delimited_by(token(Kind::Open), token(Kind::Close).labelled(Problem::WantCloseHere)).boxed();
        let call = select! { Kind::Suc => Unary::Suc, Kind::Pred => Unary::Pred }.then(group.clone().labelled(Problem::WantArgument));
        let atom = choice((
            group,
            leaf(tokens).map_with(|node, x| Term::Integer(add(node, x))),
            call.map_with(|(op, e), x| unary(Some(op), e, x)),
            select! { Kind::Reserved(Word::True) => Condition::And(Vec::new()), Kind::Reserved(Word::False) => Condition::Or(Vec::new()) }.map(Term::Truth),
        ));
        let sign = select! { Kind::Plus => Some(Unary::Plus), Kind::Minus => Some(Unary::Neg), Kind::Bang => None };
        let factor = sign.and_is(negative_literal().not()).repeated().foldr_with(atom.labelled(Problem::WantOperand), unary);
        let times = select! { Kind::Star => Binary::Mul, Kind::Slash => Binary::Div, Kind::Percent => Binary::Rem };
        let plus = select! { Kind::Plus => Binary::Add, Kind::Minus => Binary::Sub };
        let relation = select! {
            Kind::Equal => Comparison::Eq, Kind::NotEqual => Comparison::Ne, Kind::Less => Comparison::Lt,
            Kind::AtMost => Comparison::Le, Kind::Greater => Comparison::Gt, Kind::AtLeast => Comparison::Ge,
        };
        // `not` takes a whole comparison, as in textbooks. C's `!` takes only a factor.
        let nots = token(Kind::Reserved(Word::Not)).repeated().at_least(1).count();
        // Pratt parsing takes few stack frames for each parenthesis, and a browser's worker has little stack.
        factor.boxed().pratt((
            infix(left(6), times, arithmetic),
            infix(left(5), plus, arithmetic),
            infix(left(4), relation, |a: Term, op, b: Term, x: &mut Context<'t, '_>| Term::Truth(Condition::Compare(op, a.integer(x), b.integer(x)))),
            prefix(3, nots, |count: usize, term: Term, x: &mut Context<'t, '_>| (0..count).fold(term, |term, _| term.negated(x))),
            infix(left(2), one_of([Kind::Reserved(Word::And), Kind::Intersect]), connect),
            infix(left(1), one_of([Kind::Reserved(Word::Or), Kind::Union]), connect),
        ))
    })
    .boxed()
}

/// `None` is `!`.
fn unary(op: Option<Unary>, operand: Term, context: &mut Context) -> Term {
    let Some(op) = op else { return operand.negated(context) };
    let node = Node::Unary(op, operand.integer(context));
    Term::Integer(add(node, context))
}

fn arithmetic(a: Term, op: Binary, b: Term, context: &mut Context) -> Term {
    let node = Node::Binary(op, a.integer(context), b.integer(context));
    Term::Integer(add(node, context))
}

/// By a single `&` or `|` on integers C means bits, so there it is refused.
fn connect(a: Term, spelling: Kind, b: Term, context: &mut Context) -> Term {
    if matches!(spelling, Kind::Intersect | Kind::Union)
        && matches!((&a, &b), (Term::Integer(_), _) | (_, Term::Integer(_)))
    {
        let span = context.span();
        context.emit(fault(span, Problem::Bitwise));
    }
    let is_and = matches!(spelling, Kind::Intersect | Kind::Reserved(Word::And));
    let mut parts = match (a.truth(context), is_and) {
        (Condition::And(parts), true) | (Condition::Or(parts), false) => parts,
        (other, _) => vec![other],
    };
    parts.push(b.truth(context));
    Term::Truth(if is_and { Condition::And(parts) } else { Condition::Or(parts) })
}
