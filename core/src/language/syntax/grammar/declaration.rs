//! Declarations, prototypes and the definitions of functions.

use std::ops::Range;

use chumsky::prelude::*;

use super::set::integer;
use super::{Extra, Input, Rule, fault, token};
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Cause, Kind, Tokens, Type};
use crate::language::syntax::written::{
    Declaration, Declarator, Definition, Enumerator, Statement, Term, Written,
};

/// `int a, b = 1, f(int)`, `var x: int` or `typedef enum { no, yes } answer`, without the `;`.
pub(super) fn declaration<'t>(tokens: &'t Tokens, term: Rule<'t, Term>) -> Rule<'t, Written> {
    let declarators = declarators(tokens, term);
    let types = type_word().filter(|word| *word != Type::Enum).repeated();
    // Only an `enum` is of use with no declarator after it.
    let with_enum = group((types.collect(), enumeration(tokens), declarators.clone().or_not()));
    let without_enum = types.at_least(1).collect().then(declarators);
    let without_enum = without_enum.map(|(types, declarators)| (types, None, Some(declarators)));
    let written = |(types, enumerators, declarators): (_, Option<_>, Option<Declarators>)| {
        let variables = declarators.unwrap_or_default().into_iter().flatten().collect();
        Written::Declare(Declaration { types, enumerators: enumerators.unwrap_or_default(), variables })
    };
    with_enum.or(without_enum).map(written).boxed()
}

/// `None` stands for a prototype.
type Declarators = Vec<Option<Declarator>>;

/// `a, b = 1, c(2), d: int, f(int)`.
fn declarators<'t>(
    tokens: &'t Tokens,
    term: Rule<'t, Term>,
) -> impl Parser<'t, Input<'t>, Declarators, Extra> + Clone {
    // A `(` on the next line starts the next command.
    let open = token(Kind::Open).filter(|&at| !tokens.starts_line(at));
    let close = token(Kind::Close).labelled(Problem::WantCloseHere);
    let value = equals().ignore_then(term.clone()).or(term.delimited_by(open, close));
    let own_type = token(Kind::Colon).ignore_then(type_word().labelled(Problem::WantType));
    let variable =
        group((name(), own_type.or_not(), value.or_not())).map_with(|(name, own_type, value), extra| {
            Some(Declarator { name, own_type, value, tokens: extra.span().into_range() })
        });

    let stars = one_of([Kind::Star, Kind::Power]).repeated();
    let no_body = token(Kind::OpenBrace).not();
    let prototype = stars.then(signature()).then(attribute(tokens).repeated()).then(no_body).map(|_| None);
    prototype.or(variable).separated_by(token(Kind::Comma)).at_least(1).collect()
}

/// `enum tag { off, on = 5 }`, in which the tag or the list may be missing. Gives the list.
fn enumeration<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, Option<Vec<Enumerator>>, Extra> + Clone {
    let enumerator = name().then(equals().ignore_then(integer(tokens)).or_not());
    let enumerators = enumerator.separated_by(token(Kind::Comma)).allow_trailing().collect();
    let close = token(Kind::CloseBrace).labelled(Problem::WantEnumerator);
    let list = enumerators.delimited_by(token(Kind::OpenBrace), close);
    let tag = token(Kind::Name).or_not();
    token(Kind::Type(Type::Enum)).then(tag).ignore_then(list.or_not())
}

fn name<'t>() -> impl Parser<'t, Input<'t>, usize, Extra> + Copy {
    token(Kind::Name).labelled(Problem::WantName)
}

/// In a declaration, `=` gives a value in any notation.
fn equals<'t>() -> impl Parser<'t, Input<'t>, Kind, Extra> + Copy {
    one_of([Kind::Assign, Kind::Equal])
}

/// `main` or one of the benchmarks' helpers, with its body. `spelling` refuses any other.
pub(super) fn definition<'t>(tokens: &'t Tokens, block: Rule<'t, Statement>) -> Rule<'t, Written> {
    let head = |is_wanted: fn(&str) -> bool| {
        let name = token(Kind::Function).filter(move |&at| is_wanted(tokens.text(at)));
        type_word().repeated().then(name.rewind()).ignore_then(signature())
    };
    let main = head(|name| name == "main").then(block);
    let main = main.map(|((_, parameters), body)| Definition::Main(parameters, body));
    let helper = head(|name| name != "main").then(enclosed(Kind::OpenBrace));
    let helper = helper.map(|((name, parameters), body)| {
        let parameter = parameters.into_iter().next().unwrap_or_default();
        Definition::Helper { name, parameter, body }
    });
    main.or(helper).map(|definition| Written::Define(Box::new(definition))).boxed()
}

fn type_word<'t>() -> impl Parser<'t, Input<'t>, Type, Extra> + Copy {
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
    let word = token(Kind::Name).or(token(Kind::Bad(Cause::Call))).filter(is_remark);
    word.then(enclosed(Kind::Open).or_not()).ignored().boxed()
}

/// A pair of brackets with whatever it holds. Gives the tokens inside.
fn enclosed<'t>(open: Kind) -> Rule<'t, Range<usize>> {
    let inside = custom(move |input| {
        let start = input.cursor();
        let mut depth = 1;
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
