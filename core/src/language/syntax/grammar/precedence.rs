//! Groups a row of operands and operators, as in Dijkstra's shunting yard.
//!
//! chumsky's Pratt parser recurses at each level of precedence inside each parenthesis. A browser's worker has
//! too little stack for that, so the grammar reads the row flat, and this loop groups it.

use std::ops::Range;

use super::expr::{both, noting_doubt};
use crate::language::syntax::text::token::Tokens;
use crate::language::syntax::written::{Compare, Connective, Form, Piece, Term, root};

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Assignment,
    Conditional,
    Equivalence,
    Implication,
    Or,
    And,
    /// C's `|`. In While it is `||`.
    SingleOr,
    /// C's `&`. In While it is `&&`.
    SingleAnd,
    /// `not` takes a whole comparison, as in textbooks. C's `!` is part of a factor.
    Not,
    /// C's `==` and `!=`. In While they are on a level with `<`.
    Equality,
    Comparison,
    Sum,
    Product,
}

impl Level {
    fn groups_to_the_right(self) -> bool {
        matches!(self, Level::Assignment | Level::Conditional | Level::Implication)
    }
}

#[derive(Clone)]
pub(super) enum Operator {
    Infix(Form),
    /// `? term :`
    Conditional(Term),
    /// `not`, at this token.
    Not(usize),
}

/// A term, and the tokens that it was read from.
pub(super) type Placed = (Term, Range<usize>);

/// A factor, after the tokens of any `not` in front of it.
pub(super) type Operand = (Vec<usize>, Placed);

struct Yard<'t> {
    tokens: &'t Tokens,
    operands: Vec<Placed>,
    waiting: Vec<(Level, Operator)>,
}

pub(super) fn grouped(tokens: &Tokens, first: Operand, rest: Vec<((Level, Operator), Operand)>) -> Term {
    let mut yard = Yard { tokens, operands: Vec::new(), waiting: Vec::new() };
    yard.push(first);
    for ((level, operator), operand) in rest {
        let goes_first =
            |earlier: Level| earlier > level || (earlier == level && !level.groups_to_the_right());
        while let Some((_, earlier)) = yard.waiting.pop_if(|(earlier, _)| goes_first(*earlier)) {
            yard.apply(earlier);
        }
        yard.waiting.push((level, operator));
        yard.push(operand);
    }
    while let Some((_, operator)) = yard.waiting.pop() {
        yard.apply(operator);
    }
    yard.pop().0
}

impl Yard<'_> {
    fn push(&mut self, (nots, factor): Operand) {
        self.waiting.extend(nots.into_iter().map(|at| (Level::Not, Operator::Not(at))));
        self.operands.push(factor);
    }

    fn pop(&mut self) -> Placed {
        self.operands.pop().expect("an operand follows each operator")
    }

    fn apply(&mut self, operator: Operator) {
        let (right, Range { end, .. }) = self.pop();
        let (start, form, mut term) = match operator {
            Operator::Not(at) => (at, Form::Not, right),
            Operator::Conditional(yes) => {
                let (test, place) = self.pop();
                (place.start, Form::Conditional, both(both(test, yes), right))
            }
            Operator::Infix(form) => {
                let (mut left, place) = self.pop();
                let (form, right) = match form {
                    Form::Compare(op) if !self.tokens.dialect.is_c() => chained(&mut left, op, right),
                    form => (noting_doubt(form, &left), right),
                };
                (place.start, form, both(left, right))
            }
        };
        term.push(Piece { form, span: self.tokens.span(start..end) });
        self.operands.push((term, start..end));
    }
}

/// The operator and the right operand for `left op right`. Outside C, `a < b < c` is `a < b && b < c`.
fn chained(left: &mut Term, op: Compare, right: Term) -> (Form, Term) {
    let is_chain = matches!(root(left).form, Form::Connect(Connective::Chain));
    let last = left.len() - 1 - usize::from(is_chain);
    let Form::Compare(earlier) = &mut left[last].form else { return (Form::Compare(op), right) };
    earlier.is_continued = true;
    let middle = Piece { form: Form::Middle, span: left[last - 1].span.clone() };
    let span = middle.span.start.min(root(&right).span.start)..middle.span.end.max(root(&right).span.end);
    let mut link = both(vec![middle], right);
    link.push(Piece { form: Form::Compare(op), span });
    (Form::Connect(Connective::Chain), link)
}
