//! Commands, in the spellings of C and of textbooks alike.

use chumsky::prelude::*;
use chumsky::primitive::map_ctx;

use super::declaration::{declaration, definition};
use super::expr::{Context, Rule};
use super::term::{sequence, term};
use super::{Extra, fault, token};
use crate::language::limits;
use crate::language::syntax::Jump;
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Kind, Tokens, Word};
use crate::language::syntax::written::{If, Repetition, Statement, Term, Written};

fn word<'t>(word: Word) -> Rule<'t, usize> {
    token(Kind::Reserved(word)).boxed()
}

fn placed<'t>(rule: Rule<'t, Written>) -> Rule<'t, Statement> {
    rule.map_with(|kind, extra| Statement { kind, tokens: extra.span().into_range() }).boxed()
}

fn parenthesised<'t, T: 't>(inner: Rule<'t, T>) -> Rule<'t, T> {
    let (open, close) = (token(Kind::Open), token(Kind::Close));
    inner.delimited_by(open.labelled(Problem::WantOpen), close.labelled(Problem::WantCloseHere)).boxed()
}

/// The commands of a whole program. `depth` is the nesting that its terms take already.
pub(super) fn program<'t>(tokens: &'t Tokens, depth: usize) -> Rule<'t, Vec<Statement>> {
    let statement = recursive(|statement| {
        let nested = map_ctx::<_, _, _, Extra, Extra, _>(|depth: &usize| depth + 1, statement);
        any_statement(tokens, within_the_limit().ignore_then(nested).boxed())
    });
    let all = statement.repeated().collect();
    let all = all.then_ignore(end().labelled(Problem::WantCommand));
    map_ctx::<_, _, _, Extra, Extra, _>(move |_| depth, all).boxed()
}

/// Fails where a command would be nested too deeply.
fn within_the_limit<'t>() -> Rule<'t, ()> {
    let check = |(), extra: &mut Context<'t, '_>| {
        let here: SimpleSpan = extra.span();
        match *extra.ctx() < limits::PROGRAM_NESTING {
            true => Ok(()),
            false => Err(fault((here.start..here.start + 1).into(), Problem::DeepCommands)),
        }
    };
    empty().try_map_with(check).boxed()
}

/// One command. `nested` reads those inside it.
fn any_statement<'t>(tokens: &'t Tokens, nested: Rule<'t, Statement>) -> Rule<'t, Statement> {
    let (term, ending) = (term(tokens), ending(tokens));
    let commands = nested.clone().repeated().collect().map(Written::Block).boxed();
    let between = |open: Kind, close: Kind, problem| {
        commands.clone().delimited_by(token(open), token(close).labelled(problem)).boxed()
    };
    let braces = between(Kind::OpenBrace, Kind::CloseBrace, Problem::WantCommandOrBrace);
    let block = choice([
        braces.clone(),
        between(Kind::OpenGroup, Kind::CloseGroup, Problem::WantCloseHere),
        between(Kind::Reserved(Word::Begin), Kind::Reserved(Word::End), Problem::WantEnd),
    ]);
    let block = block.boxed();
    // A block with an error in it must not be tried again as something else.
    let no_block = one_of([Kind::OpenBrace, Kind::OpenGroup, Kind::Reserved(Word::Begin)]).not();
    // A body's brackets are no level of their own.
    let body = placed(block.clone()).or(no_block.ignore_then(nested)).boxed();
    let effect = declaration(tokens, term.clone())
        .or(no_block.ignore_then(sequence(tokens, term.clone())).map(Written::Evaluate))
        .boxed();
    let simple = simple(tokens, term.clone()).or(effect.clone());
    let parts = Parts { tokens, term, effect, body, commands: placed(commands), braces: placed(braces) };
    let any = choice([
        block,
        parts.branch(),
        parts.repetition(ending.clone()).map(|each| Written::Loop(Box::new(each))).boxed(),
        definition(tokens, parts.braces.clone()),
        token(Kind::Semicolon).map(|_| Written::Skip).boxed(),
        simple.then_ignore(ending).boxed(),
    ]);
    // Without `goto`, a label of C changes nothing.
    let label = token(Kind::Name).then(token(Kind::Colon)).filter(|_| tokens.dialect.is_c());
    placed(label.repeated().ignore_then(any.labelled(Problem::WantCommand)).boxed())
}

/// The rules that compound commands are made of.
struct Parts<'t> {
    tokens: &'t Tokens,
    term: Rule<'t, Term>,
    /// A declaration or a term, without its `;`.
    effect: Rule<'t, Written>,
    /// One command.
    body: Rule<'t, Statement>,
    /// Commands up to a closing word.
    commands: Rule<'t, Statement>,
    braces: Rule<'t, Statement>,
}

impl<'t> Parts<'t> {
    fn branch(&self) -> Rule<'t, Written> {
        let (body, commands) = (self.body.clone(), self.commands.clone());
        let fi = word(Word::Fi).or(word(Word::End)).labelled(Problem::WantFi);
        let closed = commands.clone().then(word(Word::Else).then(commands).or_not());
        let closed = closed.delimited_by(word(Word::Then), fi);
        let otherwise = word(Word::Else).then(body.clone()).or_not();
        // Textbooks write `then (…); else`, which C doesn't allow.
        let separator = token(Kind::Semicolon).then(word(Word::Else).rewind()).or_not();
        let bare = word(Word::BareThen).ignore_then(body.clone()).then_ignore(separator);
        let branches = closed.or(bare.or(body).then(otherwise));
        let written = |(test, (yes, no))| Written::If(Box::new(If { test, yes, no }));
        word(Word::If).ignore_then(self.term.clone()).then(branches).map(written).boxed()
    }

    fn repetition(&self, ending: Rule<'t, ()>) -> Rule<'t, Repetition> {
        let (term, body) = (self.term.clone(), self.body.clone());
        let od = word(Word::Od).or(word(Word::End)).labelled(Problem::WantOd);
        let closed = self.commands.clone().delimited_by(word(Word::Do), od);
        let bare = word(Word::BareDo).or_not().ignore_then(body.clone());
        let with_while = word(Word::While).ignore_then(term.clone()).then(closed.or(bare));
        let with_while = with_while.map(|(test, body)| Repetition {
            first: None,
            test: Some(test),
            step: None,
            body,
            retest: None,
        });

        let semicolon = token(Kind::Semicolon).labelled(Problem::WantSemicolon);
        let (effect, test) = (placed(self.effect.clone()), sequence(self.tokens, term.clone()));
        let step = self.braces.clone().or(effect.clone());
        let header = group((effect.or_not(), semicolon, test.or_not(), semicolon, step.or_not())).boxed();
        let with_for = word(Word::For).ignore_then(parenthesised(header)).then(body.clone());
        let with_for = with_for.map(|((first, _, test, _, step), body)| Repetition {
            first,
            test,
            step,
            body,
            retest: None,
        });

        let retest = term.delimited_by(word(Word::While).labelled(Problem::WantWhile), ending);
        let with_do = word(Word::Repeat).ignore_then(body).then(retest);
        let with_do = with_do.map(|(body, retest)| Repetition {
            first: None,
            test: None,
            step: None,
            body,
            retest: Some(retest),
        });
        choice([with_while.boxed(), with_for.boxed(), with_do.boxed()]).boxed()
    }
}

/// The commands that start with a word and end in `;`, without it.
fn simple<'t>(tokens: &'t Tokens, term: Rule<'t, Term>) -> Rule<'t, Written> {
    let comma = token(Kind::Comma);
    let text = token(Kind::Text).repeated().at_least(1);
    let arguments =
        text.to(None).or(term.clone().map(Some)).separated_by(comma).collect::<Vec<Option<Term>>>();
    let print = |arguments: Vec<Option<Term>>| Written::Print {
        has_text: arguments.iter().any(Option::is_none),
        arguments: arguments.into_iter().flatten().collect(),
    };
    let output = arguments.clone().map(print).boxed();
    let names = term.clone().separated_by(comma).at_least(1).collect().boxed();
    let format = token(Kind::Text).labelled(Problem::WantFormat);
    let address = token(Kind::Intersect).labelled(Problem::WantFormat).ignore_then(term.clone());
    let of_integers = token(Kind::Text).filter(|&at| integers_read(tokens.text(at)).is_some());
    let scan = of_integers
        .labelled(Problem::WantFormat)
        .then(comma.ignore_then(address).repeated().collect::<Vec<Term>>());
    let scan = scan.validate(|(format, targets), _, emitter| {
        if integers_read(tokens.text(format)) != Some(targets.len()) {
            emitter.emit(fault((format..format + 1).into(), Problem::WantFormat));
        }
        Written::Input(targets)
    });
    let no_arguments = token(Kind::Open).then(token(Kind::Number).or_not()).then(token(Kind::Close)).or_not();
    let after = |first: Word, rest: Rule<'t, Written>| word(first).ignore_then(rest).boxed();
    let jump = |jump: Jump| empty().map(move |()| Written::Jump(jump, None)).boxed();
    choice([
        after(Word::Assume, term.clone().map(Written::Assume).boxed()),
        after(Word::Assert, term.clone().map(Written::Assert).boxed()),
        after(Word::Fail, no_arguments.map(|_| Written::Fail(None)).boxed()),
        after(Word::Error, term.clone().map(|value| Written::Fail(Some(value))).boxed()),
        after(Word::Print, parenthesised(output.clone())),
        after(Word::Printf, parenthesised(format.rewind().ignore_then(output.clone()).boxed())),
        after(Word::Output, output),
        after(Word::Input, parenthesised(names.clone()).or(names).map(Written::Input).boxed()),
        after(Word::Scanf, parenthesised(scan.boxed())),
        after(
            Word::Return,
            sequence(tokens, term.clone()).or_not().map(|e| Written::Jump(Jump::Return, e)).boxed(),
        ),
        after(
            Word::Exit,
            parenthesised(term.or_not().map(|status| Written::Jump(Jump::Halt, status)).boxed()),
        ),
        after(Word::Halt, jump(Jump::Halt)),
        after(Word::Break, jump(Jump::Break)),
        after(Word::Continue, jump(Jump::Continue)),
        word(Word::Skip).map(|_| Written::Skip).boxed(),
    ])
    .boxed()
}

/// How many integers a format of `scanf` reads, unless it reads anything else.
fn integers_read(format: &str) -> Option<usize> {
    let conversions: Vec<&str> = format.split('%').skip(1).collect();
    let is_integer = |conversion: &&str| conversion.trim_start_matches('l').starts_with(['d', 'i']);
    conversions.iter().all(is_integer).then_some(conversions.len())
}

/// A command ends at a `;`, at a line's end, or where its block does.
fn ending<'t>(tokens: &'t Tokens) -> Rule<'t, ()> {
    let implied = custom(move |input| {
        let here: SimpleSpan = input.span_since(&input.cursor());
        let fits = tokens.starts_line(here.start) || tokens.kind(here.start).is_some_and(Kind::is_closer);
        if fits { Ok(()) } else { Err(fault((here.start..here.start + 1).into(), Problem::WantSemicolon)) }
    });
    token(Kind::Semicolon).ignored().or(implied).boxed()
}
