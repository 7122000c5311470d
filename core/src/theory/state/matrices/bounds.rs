//! The bounds of a linear form, from a matrix that bounds only single variables and pairs.

use super::Matrix;
use super::differences::{Entry, INFINITE};
use super::signed::Signed;
use crate::language::Int;
use crate::language::set::Bound;
use crate::theory::domain::Interval;
use crate::theory::state::Term;
use crate::theory::state::linear::{Linear, Ranges};

/// A sum with more terms is bounded one variable at a time, because the ways to pair them up grow
/// factorially.
const PAIRED_TERMS: usize = 4;

impl<M: Matrix> Ranges for M {
    fn range(&self, form: &Linear) -> Interval {
        Interval::new(-&upper_bound(self, &form.negated()), upper_bound(self, form))
    }
}

/// It is −∞ if the form has no value.
pub(super) fn upper_bound(matrix: &impl Matrix, form: &Linear) -> Bound {
    if form.has_no_value() {
        return Bound::NegInf;
    }
    if let [a, b] = &form.terms[..]
        && let (Some(a), Some(b)) = (Signed::of_unit(a), Signed::of_unit(b))
    {
        return &bound_on_pair(matrix, a, b) + form.rest.hi();
    }
    let multiple = |term: &Term| Multiple { times: term.coefficient.abs(), of: Signed::of(term) };
    let multiples: Vec<Multiple> = form.terms.iter().map(multiple).collect();
    &bound_on_sum(matrix, &multiples) + form.rest.hi()
}

/// A term whose sign has gone into the variable, so that `times` is positive.
#[derive(Clone)]
struct Multiple {
    times: Int,
    of: Signed,
}

/// The first term is bounded alone, or together with any one other: `3x + 2y` is `2(x + y) + x`.
fn bound_on_sum(matrix: &impl Matrix, terms: &[Multiple]) -> Bound {
    let Some((first, others)) = terms.split_first() else { return 0.into() };
    let mut best = &scaled(&first.times, matrix.bound_on(first.of)) + &bound_on_sum(matrix, others);
    if terms.len() > PAIRED_TERMS {
        return best;
    }
    for (i, partner) in terms.iter().enumerate().skip(1) {
        let pair_bound = matrix.bound_on_sum(first.of, partner.of);
        if pair_bound == INFINITE {
            continue;
        }
        let pairs = (&first.times).min(&partner.times);
        let mut unpaired = terms.to_vec();
        unpaired[0].times = &first.times - pairs;
        unpaired[i].times = &partner.times - pairs;
        unpaired.retain(|term| !term.times.is_zero());
        best = best.min(&scaled(pairs, pair_bound) + &bound_on_sum(matrix, &unpaired));
    }
    best
}

/// What [`bound_on_sum`] finds for `a + b`, which is what an assignment mostly asks, without any allocation.
fn bound_on_pair(matrix: &impl Matrix, a: Signed, b: Signed) -> Bound {
    let apart = match (matrix.bound_on(a), matrix.bound_on(b)) {
        (INFINITE, _) | (_, INFINITE) => INFINITE,
        (first, second) => first + second,
    };
    scaled(&Int::ONE, apart.min(matrix.bound_on_sum(a, b)))
}

fn scaled(times: &Int, bound: Entry) -> Bound {
    if bound == INFINITE { Bound::PosInf } else { Bound::At(times * &bound.into()) }
}
