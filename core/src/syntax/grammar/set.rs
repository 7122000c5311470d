//! Sets of integers, as `given` lines write them.

use chumsky::prelude::*;

use super::{Extra, Input, fault, natural, token};
use crate::set::{Bound, IntSet};
use crate::syntax::problem::Problem;
use crate::syntax::token::{Kind, Tokens};
use crate::{Int, limits};

/// Whether a minus stands here. A plus may too.
fn negative<'t>() -> impl Parser<'t, Input<'t>, bool, Extra> + Copy {
    one_of([Kind::Plus, Kind::Minus]).or_not().map(|sign| sign == Some(Kind::Minus))
}

pub(super) fn integer<'t>(tokens: &'t Tokens) -> Boxed<'t, 't, Input<'t>, Int, Extra> {
    negative()
        .then(natural(tokens).labelled(Problem::WantInteger))
        .map(|(negative, n)| if negative { -&n } else { n })
        .boxed()
}

/// An integer or an infinity.
pub(super) fn bound<'t>(tokens: &'t Tokens, problem: Problem) -> Boxed<'t, 't, Input<'t>, Bound, Extra> {
    let size = natural(tokens).map(Some).or(token(Kind::Infinity).to(None));
    negative()
        .then(size.labelled(problem))
        .map(|signed| match signed {
            (true, Some(n)) => Bound::At(-&n),
            (false, Some(n)) => Bound::At(n),
            (true, None) => Bound::NegInf,
            (false, None) => Bound::PosInf,
        })
        .boxed()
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
    let open = select! { Kind::OpenBracket => 0, Kind::Open => 1 };
    let close = select! { Kind::CloseBracket => 0, Kind::Close => -1 }.labelled(Problem::WantIntervalEnd);
    let bound = bound(tokens, Problem::WantBound);
    group((open, bound.clone(), token(Kind::Comma).labelled(Problem::WantIntervalComma), bound, close))
        .map(|(up, lo, _, hi, down)| IntSet::interval(lo.shifted(up), hi.shifted(down)))
}

/// `ℤ`, `3ℤ` or `3ℤ+1`.
fn class<'t>(tokens: &'t Tokens, starred: bool) -> impl Parser<'t, Input<'t>, IntSet, Extra> + Clone {
    let modulus = natural(tokens).then_ignore(token(Kind::Star).filter(move |_| starred).or_not()).or_not();
    let residue = one_of([Kind::Plus, Kind::Minus]).rewind().ignore_then(integer(tokens)).or_not();
    group((modulus, token(Kind::Integers), residue)).map(|(modulus, _, residue)| {
        IntSet::class(&modulus.unwrap_or(Int::ONE), &residue.unwrap_or(Int::ZERO))
    })
}

/// The integers that compare so with `n`.
fn compared(comparison: Kind, n: Int) -> IntSet {
    let (n, excluded) = (Bound::At(n.clone()), n);
    let below = |offset| IntSet::interval(Bound::NegInf, n.shifted(offset));
    let above = |offset| IntSet::interval(n.shifted(offset), Bound::PosInf);
    match comparison {
        Kind::Less => below(-1),
        Kind::AtMost => below(0),
        Kind::Greater => above(1),
        Kind::AtLeast => above(0),
        _ => IntSet::all().without(&excluded),
    }
}

/// `a ∩ b`, unless it would be too large to work with.
fn intersect(a: &IntSet, b: &IntSet) -> Option<IntSet> {
    (a.spans().len() * b.spans().len() <= limits::SET_PIECES)
        .then(|| a.intersection(b))
        .filter(|set| set.spans().iter().all(|span| span.step().bits() <= limits::INT_BITS))
}

/// A set without `|`, `&`, `*` or brackets around it, so that an operator can follow.
pub(super) fn plain_set<'t>(tokens: &'t Tokens) -> Boxed<'t, 't, Input<'t>, IntSet, Extra> {
    let comparison = one_of([Kind::Less, Kind::AtMost, Kind::Greater, Kind::AtLeast, Kind::NotEqual]);
    let named = select! {
        Kind::Plus => compared(Kind::Greater, Int::ZERO),
        Kind::Minus => compared(Kind::Less, Int::ZERO),
        Kind::Even => IntSet::class(&Int::from(2), &Int::ZERO),
        Kind::Odd => IntSet::class(&Int::from(2), &Int::ONE),
        Kind::Empty => IntSet::empty(),
    };
    choice([
        braces(integer(tokens)).map(IntSet::of).boxed(),
        interval(tokens).boxed(),
        class(tokens, false).boxed(),
        negative().then(natural(tokens)).map(|(minus, n)| IntSet::of([if minus { -&n } else { n }])).boxed(),
        comparison.then(integer(tokens)).map(|(comparison, n)| compared(comparison, n)).boxed(),
        named.boxed(),
    ])
    .boxed()
}

pub(super) fn set<'t>(tokens: &'t Tokens) -> Boxed<'t, 't, Input<'t>, IntSet, Extra> {
    recursive(|set| {
        let group = set.delimited_by(token(Kind::Open), token(Kind::Close).labelled(Problem::WantSetClose));
        let atom = choice([class(tokens, true).boxed(), plain_set(tokens), group.boxed()]);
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
