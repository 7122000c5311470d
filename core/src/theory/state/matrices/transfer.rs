//! Assignments and comparisons on a matrix. Each takes a closed matrix, and gives one or `None` for ⊥.

use super::Matrix;
use super::bounds::upper_bound;
use super::differences::entry;
use super::signed::Signed;
use crate::language::IntSet;
use crate::language::set::Bound;
use crate::language::syntax::Var;
use crate::theory::domain::{Interval, Intervals};
use crate::theory::galois::{Classical, Lattice};
use crate::theory::state::linear::{Linear, Ranges};

/// A comparison bounds each pair among so many of its terms, which is quadratic in their number.
const CONSTRAINED_TERMS: usize = 8;

pub(super) fn values_of(matrix: &impl Matrix, x: Var) -> IntSet {
    Intervals.gamma(&matrix.range(&Linear::variable(x)))
}

/// Adds `x ∈ range`, and leaves the matrix unclosed.
fn constrain_range(matrix: &mut impl Matrix, x: Var, range: &Interval) {
    for (a, bound) in [(Signed::plus(x), range.hi().clone()), (Signed::minus(x), -range.lo())] {
        if let Bound::At(n) = bound {
            matrix.constrain(a, a, entry(&(&n + &n)));
        }
    }
}

/// Closing is cubic, so it is left out where no constraint was added.
fn closed_if_changed<M: Matrix>(old: &M, new: M) -> Option<M> {
    if new.differences() == old.differences() { Some(new) } else { new.closed() }
}

pub(super) fn choose<M: Matrix>(old: &M, x: Var, range: &Interval) -> Option<M> {
    if Intervals.is_bottom(range) {
        return None;
    }
    let mut new = old.clone();
    new.forget(x);
    let free = new.clone();
    constrain_range(&mut new, x, range);
    closed_if_changed(&free, new)
}

pub(super) fn restrict<M: Matrix>(old: &M, x: Var, values: &IntSet) -> Option<M> {
    let left = values_of(old, x).intersection(values);
    if left.is_empty() {
        return None;
    }
    let mut new = old.clone();
    constrain_range(&mut new, x, &Intervals.alpha(&left));
    closed_if_changed(old, new)
}

/// Each new bound on `±x ± y` is the old bound on `±form ± y`.
pub(super) fn assign<M: Matrix>(old: &M, x: Var, form: &Linear) -> Option<M> {
    if form.has_no_value() {
        return None;
    }
    if let Some(new) = copied(old, x, form) {
        return Some(new);
    }
    let mut new = old.clone();
    new.forget(x);
    constrain_range(&mut new, x, &old.range(form));
    // A form with no variable is related to none, so closing finds these bounds.
    if !form.terms.is_empty() {
        for (a, form) in [(Signed::plus(x), form.clone()), (Signed::minus(x), form.negated())] {
            for b in Signed::all(old.variables()).filter(|b| b.variable() != x) {
                if let Bound::At(bound) = upper_bound(old, &form.plus(&b.form())) {
                    new.constrain(a, b, entry(&bound));
                }
            }
        }
    }
    new.closed()
}

/// The commonest assignments, such as `x++`, if no bound is so large that it might be weakened.
fn copied<M: Matrix>(old: &M, x: Var, form: &Linear) -> Option<M> {
    let [term] = &form.terms[..] else { return None };
    let (y, offset) = (Signed::of_unit(term)?, entry(form.offset()?));
    if old.differences().has_room_for(offset) { old.with_copy(x, y, offset) } else { None }
}

/// The part in which `form ≤ 0` can hold.
///
/// For `t = a` or `t = a + b` from the form's terms, and any `k > 0`:
/// `k·t = form + (k·t − form) ≤ upper_bound(k·t − form)`.
pub(super) fn at_most_zero<M: Matrix>(old: &M, form: &Linear) -> Option<M> {
    if *old.range(form).lo() > 0.into() {
        return None;
    }
    let mut new = old.clone();
    let terms = &form.terms[..form.terms.len().min(CONSTRAINED_TERMS)];
    for (i, first) in terms.iter().enumerate() {
        for second in &terms[..=i] {
            let (a, b) = (Signed::of(first), Signed::of(second));
            let t = if a == b { a.form() } else { a.form().plus(&b.form()) };
            // This `k` cancels at least one of the two terms.
            let k = first.coefficient.abs().min(second.coefficient.abs());
            if let Bound::At(total) = upper_bound(old, &t.times(&k).minus(form)) {
                let bound = total.floor_quotient(&k);
                new.constrain(a, b, if a == b { entry(&(&bound + &bound)) } else { entry(&bound) });
            }
        }
    }
    closed_if_changed(old, new)
}
