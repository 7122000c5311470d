//! What the grammar reads, as it was written.
//! `arithmetic` and `lower` turn it into the paper's syntax.

use std::ops::Range;
use std::rc::Rc;

use super::text::token::Type;
use super::{Binary, Comparison, Jump, Node, Span, Unary};
use crate::language::Int;

/// An expression or a condition, in postfix order: each operator follows its operands.
/// It is never empty.
pub(super) type Term = Vec<Piece>;

/// One operator or leaf of a [`Term`].
#[derive(Clone)]
pub(super) struct Piece {
    pub form: Form,
    /// The source of the whole subterm.
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum Form {
    // With no operand
    /// A literal or a choice.
    Leaf(Node),
    Name(Rc<str>),
    Truth(bool),
    /// In `a < b < c`, the `b` of the second comparison.
    Middle,
    // With one
    Parenthesised,
    Unary(Unary),
    Power(Int),
    Not,
    Cast(Type),
    /// `++x` or `--x`, as `Add` or `Sub`.
    Prefix(Binary),
    /// `x++` or `x--`.
    Postfix(Binary),
    // With two
    Binary(Binary),
    /// `2x`. It is doubtful after a division, as in `1/2x`.
    Juxtaposed {
        is_doubtful: bool,
    },
    Compare(Compare),
    Connect(Connective),
    /// `=`, or with an operator `+=` and the like.
    Assign(Option<Binary>),
    Comma,
    // With three
    /// `c ? a : b`.
    Conditional,
}

#[derive(Clone, Copy)]
pub(super) struct Compare {
    pub op: Comparison,
    /// Whether it is spelt `=`.
    pub is_single: bool,
    /// Whether a [`Form::Middle`] stands for its right side.
    pub is_continued: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Connective {
    And,
    Or,
    /// `&`.
    SingleAnd,
    /// `|`.
    SingleOr,
    /// What joins the two comparisons of `a < b < c`.
    Chain,
    Implies,
    Equivalent,
}

/// A command. Its places are indices of tokens.
pub(super) struct Statement {
    pub kind: Written,
    /// Its tokens, with the `;`.
    pub tokens: Range<usize>,
}

pub(super) enum Written {
    /// `skip`, or nothing before a `;`.
    Skip,
    /// An assignment, or another term that is evaluated for its effect.
    Evaluate(Term),
    Declare(Declaration),
    Define(Box<Definition>),
    Assume(Term),
    Assert(Term),
    /// `invariant b`, which is about the loop that follows.
    Invariant(Term),
    /// `reach_error()`, `fail`, or `error e`.
    Fail(Option<Term>),
    /// `print(…)` or `output e`. Strings are left out.
    Print {
        arguments: Vec<Term>,
        has_text: bool,
    },
    /// `input(x)` or `scanf("%d", &x)`.
    Input(Vec<Term>),
    /// With the value of a `return` or an `exit`.
    Jump(Jump, Option<Term>),
    /// Commands in brackets, or up to a closing word.
    Block(Vec<Statement>),
    If(Box<If>),
    Loop(Box<Repetition>),
}

pub(super) struct If {
    pub test: Term,
    pub yes: Statement,
    /// With its `else` token.
    pub no: Option<(usize, Statement)>,
}

/// `while`, `for` or `do … while`.
pub(super) struct Repetition {
    /// The first part of a `for`.
    pub first: Option<Statement>,
    pub test: Option<Term>,
    pub step: Option<Statement>,
    pub body: Statement,
    /// The condition of a `do … while`.
    pub retest: Option<Term>,
}

pub(super) struct Declaration {
    pub types: Vec<Type>,
    pub enumerators: Vec<Enumerator>,
    /// Prototypes are left out. `spelling` has read their types.
    pub variables: Vec<Declarator>,
}

/// A name in an `enum`, and the value that is written for it.
pub(super) type Enumerator = (usize, Option<Int>);

/// One variable in a declaration.
pub(super) struct Declarator {
    pub name: usize,
    /// The type of `x: int`.
    pub own_type: Option<Type>,
    pub value: Option<Term>,
    pub tokens: Range<usize>,
}

/// A function with a body.
pub(super) enum Definition {
    /// Each parameter's tokens, and the body.
    Main(Vec<Range<usize>>, Statement),
    /// A benchmark's helper, as tokens. Only its first parameter matters.
    Helper { name: usize, parameter: Range<usize>, body: Range<usize> },
}

/// A term's outermost operator.
pub(super) fn root(term: &[Piece]) -> &Piece {
    &term[term.len() - 1]
}
