//! Commands, in the spellings of C and of textbooks alike.

use std::cell::Cell;
use std::rc::Rc;

use chumsky::prelude::*;

use super::condition::{Term, term};
use super::expr::{Rule, add};
use super::{fault, token};
use crate::set::Bound;
use crate::syntax::problem::Problem;
use crate::syntax::token::{Kind, Tokens, Word};
use crate::syntax::{Binary, Condition, Jump, Node, NodeId, Span};
use crate::{Int, limits};

/// A command as it was written. Its names are indices of tokens, and so is its span.
pub(in crate::syntax) type Statement = (Written, Span);

#[derive(Clone)]
pub(in crate::syntax) enum Written {
    Assign(usize, NodeId),
    /// A name, its first value, and whether that was written.
    Declare(usize, NodeId, bool),
    Assume(Condition),
    Assert(Condition),
    Print(Vec<usize>),
    Jump(Jump),
    /// Statements, and whether they have a scope of their own.
    Block(Vec<Statement>, bool),
    /// The condition and the branches. The second comes with its `else` token.
    If(Condition, Box<Statement>, Option<(usize, Box<Statement>)>),
    /// The first part of a `for`, the test, the body, the step and the retest.
    Loop(Vec<Statement>, Condition, Box<Statement>, Vec<Statement>, Condition),
}

const TRUE: Condition = Condition::And(Vec::new());

fn word<'t>(word: Word) -> Rule<'t, usize> {
    token(Kind::Reserved(word)).boxed()
}

fn spanned<'t>(rule: Rule<'t, Written>) -> Rule<'t, Statement> {
    rule.map_with(|written, extra| (written, extra.span().into_range())).boxed()
}

fn bracketed<'t, T: 't>(inner: Rule<'t, T>) -> Rule<'t, T> {
    inner
        .delimited_by(
            token(Kind::Open).labelled(Problem::WantOpen),
            token(Kind::Close).labelled(Problem::WantCloseHere),
        )
        .boxed()
}

/// `x = e`, `x := e`, `x += e`, `x++` and the like, in any number of parentheses.
fn assignment<'t>(tokens: &'t Tokens, integer: Rule<'t, NodeId>) -> Rule<'t, Statement> {
    let equals = token(Kind::Equal).filter(|&at| tokens.text(at) == "=");
    let becomes = equals.or(token(Kind::Assign)).or(token(Kind::Less).then_ignore(token(Kind::Minus)));
    let operator = select! { Kind::Plus => Binary::Add, Kind::Minus => Binary::Sub, Kind::Star => Binary::Mul, Kind::Slash => Binary::Div, Kind::Percent => Binary::Rem };
    let target = token(Kind::Name).map_with(|name, extra| (name, add(Node::Var(name), extra)));
    let step = select! { Kind::Step(by) => by };
    let stepped = target.then(step).or(step.then(target).map(|(by, target)| (target, by)));
    let stepped = stepped.map_with(|(target, by), extra| {
        ((target, if by > 0 { Binary::Add } else { Binary::Sub }), add(Node::Num(Int::ONE), extra))
    });
    let updated = target.then(operator).then_ignore(equals).then(integer.clone()).or(stepped);
    let plain = token(Kind::Name).then_ignore(becomes.labelled(Problem::WantAssignment)).then(integer);
    let bare = plain.map(|(name, value)| Written::Assign(name, value)).or(updated.map_with(
        |(((name, old), op), by), extra| Written::Assign(name, add(Node::Binary(op, old, by), extra)),
    ));
    recursive(|inner| {
        spanned(bare.boxed())
            .or(inner.delimited_by(token(Kind::Open), token(Kind::Close).labelled(Problem::WantCloseHere)))
    })
    .boxed()
}

/// The commands that end in `;`, without it.
fn simple<'t>(tokens: &'t Tokens, term: Rule<'t, Term>) -> (Rule<'t, Vec<Statement>>, Rule<'t, Statement>) {
    let integer = term.clone().map_with(|term, extra| term.integer(extra)).boxed();
    let condition = term.map_with(|term, extra| term.truth(extra)).boxed();
    let name = token(Kind::Name).labelled(Problem::WantName);
    let value = one_of([Kind::Equal, Kind::Assign]).ignore_then(integer.clone()).or_not();
    let declarator = name.then(value).map_with(|(name, value), extra| match value {
        Some(value) => Written::Declare(name, value, true),
        None => Written::Declare(name, add(Node::Rand(Bound::NegInf, Bound::PosInf), extra), false),
    });
    let list =
        |item: Rule<'t, Statement>| item.separated_by(token(Kind::Comma)).at_least(1).collect::<Vec<_>>();
    let updates = word(Word::Int)
        .ignore_then(list(spanned(declarator.boxed())))
        .or(list(assignment(tokens, integer.clone())))
        .boxed();
    let result = integer.or_not().map(|_| Written::Jump(Jump::Return));
    let command = choice([
        updates.clone().map(|parts| Written::Block(parts, false)).boxed(),
        word(Word::Assume).ignore_then(condition.clone()).map(Written::Assume).boxed(),
        word(Word::Assert).ignore_then(condition).map(Written::Assert).boxed(),
        word(Word::Print)
            .ignore_then(bracketed(name.separated_by(token(Kind::Comma)).collect().boxed()))
            .map(Written::Print)
            .boxed(),
        word(Word::Return).ignore_then(result).boxed(),
        select! {
            Kind::Reserved(Word::Skip) => Written::Block(Vec::new(), false),
            Kind::Reserved(Word::Break) => Written::Jump(Jump::Break),
            Kind::Reserved(Word::Continue) => Written::Jump(Jump::Continue),
            Kind::Reserved(Word::Halt) => Written::Jump(Jump::Halt),
            Kind::Reserved(Word::Fail) => Written::Assert(Condition::Or(Vec::new())),
        }
        .boxed(),
    ]);
    (updates, spanned(command.boxed()))
}

/// A command ends at a `;`, at a line's end, or where its block does.
fn ending<'t>(tokens: &'t Tokens, source: &'t str) -> Rule<'t, ()> {
    let is_closer = |kind| {
        matches!(kind, None | Some(Kind::CloseBrace | Kind::Reserved(Word::Else | Word::Fi | Word::Od)))
    };
    let on_new_line = move |at: usize| {
        source
            .get(tokens.list[at - 1].span.end..tokens.list[at].span.start)
            .is_some_and(|gap| gap.contains(['\n', '\r']))
    };
    let implied = custom(move |input| {
        let here: SimpleSpan = input.span_since(&input.cursor());
        let fits = is_closer(tokens.kind(here.start)) || on_new_line(here.start);
        if fits { Ok(()) } else { Err(fault((here.start..here.start + 1).into(), Problem::WantSemicolon)) }
    });
    token(Kind::Semicolon).ignored().or(implied).boxed()
}

/// Commands and parentheses share one stack, and so one limit.
fn deepest_parentheses(tokens: &Tokens) -> usize {
    let depths = tokens.list.iter().scan(0usize, |depth, token| {
        *depth = (*depth + usize::from(token.kind == Kind::Open))
            .saturating_sub(usize::from(token.kind == Kind::Close));
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

pub(super) fn program<'t>(tokens: &'t Tokens, source: &'t str) -> Rule<'t, Vec<Statement>> {
    let term = term(tokens);
    let condition = term.clone().map_with(|term, extra| term.truth(extra)).boxed();
    let (updates, simple) = simple(tokens, term);
    let (ending, depth) =
        (ending(tokens, source), Rc::new(Cell::new(deepest_parentheses(tokens).saturating_sub(1))));
    let statement = recursive(|statement| {
        let nested = custom(move |input| {
            let here: SimpleSpan = input.span_since(&input.cursor());
            if depth.get() >= limits::PROGRAM_NESTING {
                input.emit(fault((here.start..here.start + 1).into(), Problem::DeepCommands));
                while input.next().is_some() {}
                return Ok((Written::Block(Vec::new(), false), here.into_range()));
            }
            depth.set(depth.get() + 1);
            let parsed = input.parse(&statement);
            depth.set(depth.get() - 1);
            parsed
        });
        let one = nested.boxed();
        let many = spanned(one.clone().repeated().collect().map(|all| Written::Block(all, true)).boxed())
            .map(Box::new);
        let close = token(Kind::CloseBrace).labelled(Problem::WantCommandOrBrace);
        let block = one
            .clone()
            .repeated()
            .collect()
            .delimited_by(token(Kind::OpenBrace), close)
            .map(|all| Written::Block(all, true))
            .boxed();
        // A body's braces are no level of their own.
        let one = spanned(block.clone()).or(one).boxed();
        let otherwise = |branch: Rule<'t, Box<Statement>>| word(Word::Else).then(branch).or_not();
        let branches = choice((
            word(Word::Then)
                .ignore_then(many.clone())
                .then(otherwise(many.clone().boxed()))
                .then_ignore(word(Word::Fi).labelled(Problem::WantFi)),
            one.clone().map(Box::new).then(otherwise(one.clone().map(Box::new).boxed())),
        ));
        let textbook = word(Word::Do).ignore_then(many).then_ignore(word(Word::Od).labelled(Problem::WantOd));
        let body = textbook.or(word(Word::Do).not().ignore_then(one.clone().map(Box::new))).boxed();
        let semicolon = token(Kind::Semicolon).labelled(Problem::WantSemicolon);
        let part = updates.or_not().map(Option::unwrap_or_default);
        let parts =
            bracketed(group((part.clone(), semicolon, condition.clone().or_not(), semicolon, part)).boxed());
        let compound = choice([
            block.clone(),
            word(Word::If)
                .ignore_then(condition.clone())
                .then(branches)
                .map(|(test, (yes, no))| Written::If(test, yes, no))
                .boxed(),
            word(Word::While)
                .ignore_then(condition.clone())
                .then(body)
                .map(|(test, body)| Written::Loop(Vec::new(), test, body, Vec::new(), TRUE))
                .boxed(),
            word(Word::For)
                .ignore_then(parts)
                .then(one.clone().map(Box::new))
                .map(|((first, _, test, _, step), body)| {
                    Written::Loop(first, test.unwrap_or(TRUE), body, step, TRUE)
                })
                .boxed(),
            word(Word::Do)
                .ignore_then(one.map(Box::new))
                .then_ignore(word(Word::While).labelled(Problem::WantWhile))
                .then(condition)
                .map(|(body, retest)| Written::Loop(Vec::new(), TRUE, body, Vec::new(), retest))
                .then_ignore(ending.clone())
                .boxed(),
            token(Kind::Semicolon).map(|_| Written::Block(Vec::new(), false)).boxed(),
        ]);
        spanned(compound.boxed()).or(simple.then_ignore(ending)).labelled(Problem::WantCommand)
    });
    statement.repeated().collect().then_ignore(end().labelled(Problem::WantCommand)).boxed()
}
