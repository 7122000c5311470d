//! The chumsky grammar, over token kinds. Its spans are ranges of tokens.

mod command;
mod condition;
mod expr;
mod header;
mod own;
mod set;

use chumsky::inspector::TruncateState;
use chumsky::label::LabelError;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use chumsky::{DefaultExpected, error};

pub(super) use command::{Statement, Written};
pub(super) use header::Line;
pub(super) use own::Term;

use super::problem::{Fault, Problem};
use super::token::{Kind, Tokens};
use super::{Node, Span};
use crate::{Int, limits};

type Input<'t> = &'t [Kind];

/// The state is the expression's nodes in post-order. A variable is still the index of its token there.
type Extra = extra::Full<Fault, TruncateState<(Node, Span)>, ()>;

/// What the grammar read. With faults, it holds stand-ins where the text was broken.
pub(super) struct Parsed {
    pub header: Vec<Line>,
    pub nodes: Vec<(Node, Span)>,
    pub faults: Vec<Fault>,
}

pub(super) fn expression(tokens: &Tokens) -> Parsed {
    let kinds = tokens.kinds();
    parse(tokens, &kinds, expr::body(tokens).boxed()).0
}

pub(super) fn program(tokens: &Tokens, source: &str) -> (Parsed, Vec<Statement>) {
    let kinds = tokens.kinds();
    let (parsed, statements) = parse(tokens, &kinds, command::program(tokens, source));
    (parsed, statements.unwrap_or_default())
}

fn parse<'t, T>(tokens: &'t Tokens, kinds: Input<'t>, body: expr::Rule<'t, T>) -> (Parsed, Option<T>) {
    let mut nodes = TruncateState(Vec::new());
    let (output, faults) =
        header::header(tokens).then(body).parse_with_state(kinds, &mut nodes).into_output_errors();
    let (header, body) = output.unzip();
    (Parsed { header: header.unwrap_or_default(), nodes: nodes.0, faults }, body)
}

/// One token. Gives its index.
fn token<'t>(kind: Kind) -> impl Parser<'t, Input<'t>, usize, Extra> + Copy {
    just(kind).to_span().map(|span: SimpleSpan| span.start)
}

/// Digits, without a sign.
fn natural<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, Int, Extra> + Copy {
    token(Kind::Number).validate(|at, extra, emitter| {
        // A digit holds more than three bits, so the length rules out a huge literal before it is converted.
        let digits = Some(tokens.text(at)).filter(|digits| digits.len() * 3 <= limits::INT_BITS);
        let value =
            digits.and_then(|digits| digits.parse::<Int>().ok()).filter(|n| n.bits() <= limits::INT_BITS);
        value.unwrap_or_else(|| {
            emitter.emit(fault(extra.span(), Problem::HugeInteger));
            Int::ZERO
        })
    })
}

fn fault(tokens: SimpleSpan, problem: Problem) -> Fault {
    Fault { tokens: tokens.into_range(), problem }
}

impl<'t> error::Error<'t, Input<'t>> for Fault {
    fn merge(self, later: Fault) -> Fault {
        if later.problem == Problem::Unexpected { self } else { later }
    }
}

impl<'t> LabelError<'t, Input<'t>, DefaultExpected<'t, Kind>> for Fault {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'t, Kind>>, span: SimpleSpan) -> Fault {
        fault((span.start..span.start + 1).into(), Problem::Unexpected)
    }
}

impl<'t> LabelError<'t, Input<'t>, Problem> for Fault {
    fn expected_found<E: IntoIterator<Item = Problem>>(
        expected: E,
        _: Option<MaybeRef<'t, Kind>>,
        span: SimpleSpan,
    ) -> Fault {
        fault((span.start..span.start + 1).into(), expected.into_iter().next().unwrap_or(Problem::Unexpected))
    }

    fn label_with(&mut self, problem: Problem) {
        self.problem = problem;
    }
}
