//! Sets of integers, as `given` lines and operands write them.

use chumsky::prelude::*;

use super::{Extra, Input, Rule, fault, natural, token};
use crate::language::set::{Bound, IntSet};
use crate::language::syntax::Comparison;
use crate::language::syntax::advice::Problem;
use crate::language::syntax::text::token::{Kind, Tokens};
use crate::language::{Int, limits};

/// Whether a minus stands here. A plus may too.
fn negative<'t>() -> impl Parser<'t, Input<'t>, bool, Extra> + Copy {
    one_of([Kind::Plus, Kind::Minus]).or_not().map(|sign| sign == Some(Kind::Minus))
}

pub(super) fn integer<'t>(tokens: &'t Tokens) -> Rule<'t, Int> {
    negative()
        .then(natural(tokens).labelled(Problem::WantInteger))
        .map(|(negative, n)| if negative { -&n } else { n })
        .boxed()
}

/// An integer or an infinity. Anything else is a `problem`.
pub(super) fn bound<'t>(tokens: &'t Tokens, problem: Problem) -> Rule<'t, Bound> {
    let named = |names: &'t [&str]| {
        token(Kind::Name)
            .filter(move |&at| names.iter().any(|name| tokens.text(at).eq_ignore_ascii_case(name)))
    };
    let infinity = token(Kind::Infinity).or(named(&["oo", "inf", "infinity", "posinf", "pinf", "infty"]));
    let magnitude = natural(tokens).map(Bound::At).or(infinity.to(Bound::PosInf));
    let signed = negative().then(magnitude.labelled(problem));
    let signed = signed.map(|(negative, magnitude)| if negative { -&magnitude } else { magnitude });
    named(&["neginf", "minf"]).to(Bound::NegInf).or(signed).boxed()
}

/// `{item, item, …}`.
pub(super) fn braces<'t, T: 't>(
    item: impl Parser<'t, Input<'t>, T, Extra> + Clone + 't,
) -> impl Parser<'t, Input<'t>, Vec<T>, Extra> + Clone {
    let close = token(Kind::CloseBrace).labelled(Problem::WantCommaOrBrace);
    let items = item.separated_by(token(Kind::Comma)).at_least(1).collect().then_ignore(close);
    token(Kind::OpenBrace).ignore_then(token(Kind::CloseBrace).map(|_| Vec::new()).or(items))
}

/// `[a, b]`. A round bracket leaves its end out.
fn interval<'t>(tokens: &'t Tokens) -> impl Parser<'t, Input<'t>, IntSet, Extra> + Clone {
    // Each bracket gives how far its end moves.
    let open = select! { Kind::OpenBracket => 0, Kind::Open => 1 };
    let close = select! { Kind::CloseBracket => 0, Kind::Close => -1 }.labelled(Problem::WantIntervalEnd);
    let bound = bound(tokens, Problem::WantBound);
    // French writes `[1; 5]`. A line's end inside `domain { … }` is a `Semicolon` too, but no `;`.
    let comma = token(Kind::Comma).or(token(Kind::Semicolon).filter(|&at| tokens.text(at) == ";"));
    group((open, bound.clone(), comma.labelled(Problem::WantIntervalComma), bound, close))
        .map(|(up, lo, _, hi, down)| IntSet::interval(lo.shifted(up), hi.shifted(down)))
}

/// Whether a class may be written `3*ℤ`. In a claim it may not, because that `*` is the operator.
#[derive(Clone, Copy, PartialEq)]
enum Star {
    Allowed,
    Forbidden,
}

/// `ℤ`, `3ℤ` or `3ℤ+1`.
fn class<'t>(tokens: &'t Tokens, star: Star) -> impl Parser<'t, Input<'t>, IntSet, Extra> + Clone {
    let times = token(Kind::Star).filter(move |_| star == Star::Allowed);
    let modulus = natural(tokens).then_ignore(times.or_not()).or_not();
    let residue = one_of([Kind::Plus, Kind::Minus]).rewind().ignore_then(integer(tokens)).or_not();
    group((modulus, token(Kind::Integers), residue)).map(|(modulus, _, residue)| {
        IntSet::class(&modulus.unwrap_or(Int::ONE), &residue.unwrap_or(Int::ZERO))
    })
}

pub(super) fn relation<'t>() -> impl Parser<'t, Input<'t>, Comparison, Extra> + Copy {
    select! {
        Kind::Equal => Comparison::Eq,
        Kind::NotEqual => Comparison::Ne,
        Kind::Less => Comparison::Lt,
        Kind::AtMost => Comparison::Le,
        Kind::Greater => Comparison::Gt,
        Kind::AtLeast => Comparison::Ge,
    }
}

/// The integers that compare so with `n`.
pub(super) fn compared(comparison: Comparison, n: Int) -> IntSet {
    let below = |offset| IntSet::interval(Bound::NegInf, Bound::At(n.clone()).shifted(offset));
    let above = |offset| IntSet::interval(Bound::At(n.clone()).shifted(offset), Bound::PosInf);
    match comparison {
        Comparison::Lt => below(-1),
        Comparison::Le => below(0),
        Comparison::Gt => above(1),
        Comparison::Ge => above(0),
        Comparison::Ne => IntSet::all().without(&n),
        Comparison::Eq => IntSet::of([n]),
    }
}

/// `+`, `-`, or a comparison such as `>=0`.
fn by_sign<'t>(tokens: &'t Tokens) -> Rule<'t, IntSet> {
    let sign =
        select! { Kind::Plus => (Comparison::Gt, Int::ZERO), Kind::Minus => (Comparison::Lt, Int::ZERO) };
    let comparison = relation().filter(|op| *op != Comparison::Eq).then(integer(tokens));
    comparison.or(sign).map(|(op, n)| compared(op, n)).boxed()
}

/// `⊤` or `⊥`.
pub(super) fn top_or_bottom<'t>() -> impl Parser<'t, Input<'t>, IntSet, Extra> + Copy {
    select! { Kind::Integers => IntSet::all(), Kind::Empty => IntSet::empty() }
}

/// A set that stands in an expression: `{1, 2}`, `[1, 5]`, `(+)`, `(>=0)`, `⊤` or `⊥`.
pub(super) fn operand_set<'t>(tokens: &'t Tokens) -> Rule<'t, IntSet> {
    let signed = by_sign(tokens).delimited_by(token(Kind::Open), token(Kind::Close)).boxed();
    // A look ahead that leaves no error of its own. If the set isn't all there, the error is an
    // expression's: `(< 2 * x)` lacks an operand.
    let is_all_there = signed.clone().not().not();
    choice([
        braces(integer(tokens)).map(IntSet::of).boxed(),
        token(Kind::OpenBracket).rewind().ignore_then(interval(tokens)).boxed(),
        is_all_there.ignore_then(signed).boxed(),
        top_or_bottom().boxed(),
    ])
    .boxed()
}

/// `a ∩ b`, unless it would be too large to work with.
fn intersect(a: &IntSet, b: &IntSet) -> Option<IntSet> {
    if a.spans().len() * b.spans().len() > limits::SET_PIECES {
        return None;
    }
    let common = a.intersection(b);
    let moduli_fit = common.spans().iter().all(|span| span.step().bits() <= limits::INT_BITS);
    moduli_fit.then_some(common)
}

/// A set without `|`, `&`, `*` or brackets around it, so that an operator can follow.
pub(super) fn plain_set<'t>(tokens: &'t Tokens) -> Rule<'t, IntSet> {
    let named = select! {
        Kind::Even => IntSet::class(&Int::from(2), &Int::ZERO),
        Kind::Odd => IntSet::class(&Int::from(2), &Int::ONE),
        Kind::Empty => IntSet::empty(),
    };
    choice([
        braces(integer(tokens)).map(IntSet::of).boxed(),
        interval(tokens).boxed(),
        class(tokens, Star::Forbidden).boxed(),
        negative().then(natural(tokens)).map(|(minus, n)| IntSet::of([if minus { -&n } else { n }])).boxed(),
        by_sign(tokens),
        named.boxed(),
    ])
    .boxed()
}

/// A union of intersections of sets.
pub(super) fn set<'t>(tokens: &'t Tokens) -> Rule<'t, IntSet> {
    recursive(|set| {
        let group = set.delimited_by(token(Kind::Open), token(Kind::Close).labelled(Problem::WantSetClose));
        let atom = choice([class(tokens, Star::Allowed).boxed(), plain_set(tokens), group.boxed()]);
        let intersection = atom
            .labelled(Problem::WantSet)
            .boxed()
            .separated_by(token(Kind::Intersect))
            .at_least(1)
            .collect::<Vec<IntSet>>()
            .validate(|sets, extra, emitter| {
                sets[1..].iter().try_fold(sets[0].clone(), |a, b| intersect(&a, b)).unwrap_or_else(|| {
                    emitter.emit(fault(extra.span(), Problem::IntricateSet));
                    IntSet::empty()
                })
            })
            .boxed();
        intersection
            .clone()
            .foldl(token(Kind::Union).ignore_then(intersection).repeated(), |a, b| a.union(&b))
    })
    .boxed()
}
