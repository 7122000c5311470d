//! Declarations, prototypes and the definitions of functions.

use std::ops::Range;

use chumsky::prelude::*;

use super::expr::Rule;
use super::set::integer;
use super::{fault, token};
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Kind, Slip, Tokens, Type};
use crate::language::syntax::written::{Declaration, Declarator, Definition, Statement, Term, Written};

/// `int a, b = 1, f(int)`, `var x: int` or `typedef enum { no, yes } answer`, without the `;`.
pub(super) fn declaration<'t>(tokens: &'t Tokens, term: Rule<'t, Term>) -> Rule<'t, Written> {
    let name = token(Kind::Name).labelled(Problem::WantName);
    let becomes = one_of([Kind::Assign, Kind::Equal]);
    let close = token(Kind::Close).labelled(Problem::WantCloseHere);
    let open = token(Kind::Open).filter(|&at| !tokens.starts_line(at));
    let value = becomes.ignore_then(term.clone()).or(term.delimited_by(open, close));
    let own_type = token(Kind::Colon).ignore_then(type_word().labelled(Problem::WantType));
    let variable =
        group((name, own_type.or_not(), value.or_not())).map_with(|(name, own_type, value), extra| {
            Some(Declarator { name, own_type, value, tokens: extra.span().into_range() })
        });
    let stars = one_of([Kind::Star, Kind::Power]).repeated();
    let prototype = stars
        .then(signature())
        .then(attribute(tokens).repeated())
        .then(token(Kind::OpenBrace).not())
        .map(|_| None);
    let declarators = prototype.or(variable).separated_by(token(Kind::Comma)).at_least(1).collect::<Vec<_>>();

    let enumerator = name.then(becomes.ignore_then(integer(tokens)).or_not());
    let enumerators = enumerator.separated_by(token(Kind::Comma)).allow_trailing().collect::<Vec<_>>();
    let close = token(Kind::CloseBrace).labelled(Problem::WantEnumerator);
    let enumerators = enumerators.delimited_by(token(Kind::OpenBrace), close);
    let enumeration =
        token(Kind::Type(Type::Enum)).then(token(Kind::Name).or_not()).ignore_then(enumerators.or_not());
    let plain = type_word().filter(|word| *word != Type::Enum).repeated();
    let of_enum = group((plain.collect(), enumeration, declarators.clone().or_not()));
    let of_plain = plain.at_least(1).collect().then(declarators).map(|(types, all)| (types, None, Some(all)));
    let written = |(types, enumerators, declarators): (_, Option<_>, Option<Vec<Option<Declarator>>>)| {
        let variables = declarators.into_iter().flatten().flatten().collect();
        Written::Declare(Declaration { types, enumerators: enumerators.unwrap_or_default(), variables })
    };
    of_enum.or(of_plain).map(written).boxed()
}

/// `main` or one of the benchmarks' helpers, with its body. `spelling` refuses any other.
pub(super) fn definition<'t>(tokens: &'t Tokens, block: Rule<'t, Statement>) -> Rule<'t, Written> {
    let head = |is_main: bool| {
        let name = token(Kind::Function).filter(move |&at| (tokens.text(at) == "main") == is_main);
        type_word().repeated().then(name.rewind()).ignore_then(signature())
    };
    let main = head(true).then(block).map(|((_, parameters), body)| Definition::Main(parameters, body));
    let helper = head(false).then(enclosed(Kind::OpenBrace)).map(|((name, parameters), body)| {
        Definition::Helper(name, parameters.into_iter().next().unwrap_or_default(), body)
    });
    main.or(helper).map(|definition| Written::Define(Box::new(definition))).boxed()
}

fn type_word<'t>() -> impl Parser<'t, super::Input<'t>, Type, super::Extra> + Copy {
    select! { Kind::Type(word) => word }
}

/// A function's name, and the tokens of each parameter.
/// A parameter may have any type, as long as nothing uses it.
fn signature<'t>() -> Rule<'t, (usize, Vec<Range<usize>>)> {
    let plain = none_of([Kind::Comma, Kind::Open, Kind::Close, Kind::Semicolon, Kind::OpenBrace]).ignored();
    let parameter = plain.or(enclosed(Kind::Open).ignored()).repeated().at_least(1).to_span();
    let parameters = parameter.map(SimpleSpan::into_range).separated_by(token(Kind::Comma)).collect();
    let close = token(Kind::Close).labelled(Problem::WantCloseHere);
    token(Kind::Function).then(parameters.delimited_by(token(Kind::Open), close)).boxed()
}

/// A compiler's remark after a prototype, such as `__attribute__((noreturn))`.
fn attribute<'t>(tokens: &'t Tokens) -> Rule<'t, ()> {
    let is_remark =
        |&at: &usize| tokens.text(at).starts_with("__") || matches!(tokens.text(at), "asm" | "throw");
    let word = token(Kind::Name).or(token(Kind::Bad(Slip::Call))).filter(is_remark);
    word.then(enclosed(Kind::Open).or_not()).ignored().boxed()
}

/// A pair of brackets with whatever it holds. Gives the tokens inside.
fn enclosed<'t>(open: Kind) -> Rule<'t, Range<usize>> {
    let inside = custom(move |input| {
        let (start, mut depth) = (input.cursor(), 1);
        while depth > 0 {
            depth += match (open, input.next()) {
                (Kind::Open, Some(Kind::Open | Kind::OpenGroup))
                | (Kind::OpenBrace, Some(Kind::OpenBrace)) => 1,
                (Kind::Open, Some(Kind::Close | Kind::CloseGroup))
                | (Kind::OpenBrace, Some(Kind::CloseBrace)) => -1,
                (_, Some(_)) => 0,
                (_, None) => {
                    return Err(fault(input.span_since(&input.cursor()), Problem::WantCommandOrBrace));
                }
            };
        }
        let span: SimpleSpan = input.span_since(&start);
        Ok(span.start..span.end - 1)
    });
    token(open).ignore_then(inside).boxed()
}
