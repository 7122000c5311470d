//! Assignments and comparisons on an octagon. Each takes a closed matrix, and gives one or `None` for ⊥.

use super::linear::Linear;
use super::matrix::{Matrix, Signed, entry};
use crate::language::IntSet;
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId, Var};
use crate::theory::domain::{AnyDomain, Interval, Intervals};
use crate::theory::galois::{Classical, Lattice};
use crate::theory::state::{Pointwise, StateDomain, StateFacts};

/// A comparison bounds each pair among so many of its terms, which is quadratic in their number.
const CONSTRAINED_TERMS: usize = 8;

pub(super) fn values_of(matrix: &Matrix, x: Var) -> IntSet {
    Intervals.gamma(&Signed::plus(x).form().range(matrix))
}

/// Adds `x ∈ range`, and leaves the matrix unclosed.
fn constrain_range(matrix: &mut Matrix, x: Var, range: &Interval) {
    for (a, bound) in [(Signed::plus(x), range.hi().clone()), (Signed::minus(x), -range.lo())] {
        if let Bound::At(n) = bound {
            matrix.constrain(a, a, entry(&(&n + &n)));
        }
    }
}

/// Closing is cubic, so it is left out where no constraint was added.
fn closed_if_changed(old: &Matrix, new: Matrix) -> Option<Matrix> {
    if new == *old { Some(new) } else { new.closed() }
}

pub(super) fn choose(old: &Matrix, x: Var, range: &Interval) -> Option<Matrix> {
    if Intervals.is_bottom(range) {
        return None;
    }
    let mut new = old.clone();
    new.forget(x);
    constrain_range(&mut new, x, range);
    new.closed()
}

pub(super) fn restrict(old: &Matrix, x: Var, values: &IntSet) -> Option<Matrix> {
    let left = values_of(old, x).intersection(values);
    if left.is_empty() {
        return None;
    }
    let mut new = old.clone();
    constrain_range(&mut new, x, &Intervals.alpha(&left));
    closed_if_changed(old, new)
}

/// Each new bound on `±x ± y` is the old bound on `±form ± y`.
pub(super) fn assign(old: &Matrix, x: Var, form: &Linear) -> Option<Matrix> {
    if form.has_no_value() {
        return None;
    }
    // The commonest assignments, such as `x++`, need no closing.
    if let Some(new) = form.as_copy().and_then(|(y, offset)| old.with_copy(x, y, entry(offset))) {
        return Some(new);
    }
    let mut new = old.clone();
    new.forget(x);
    constrain_range(&mut new, x, &form.range(old));
    // A form with no variable is related to none, so closing finds these bounds.
    if !form.terms.is_empty() {
        for (a, form) in [(Signed::plus(x), form.clone()), (Signed::minus(x), form.negated())] {
            for b in old.signed_variables().filter(|b| b.variable() != x) {
                if let Bound::At(bound) = form.plus(&b.form()).upper_bound(old) {
                    new.constrain(a, b, entry(&bound));
                }
            }
        }
    }
    new.closed()
}

/// The part in which `e₁ op e₂` can hold, by the linear form of `e₁ − e₂`.
pub(super) fn compare(
    matrix: &Matrix,
    op: Comparison,
    expr: &Expr,
    e1: NodeId,
    e2: NodeId,
) -> Option<Matrix> {
    let form = |e: NodeId| Linear::of(matrix, expr, e, &mut Vec::new());
    let difference = form(e1).minus(&form(e2));
    match op {
        Comparison::Lt => at_most(matrix, &difference, -1),
        Comparison::Le => at_most(matrix, &difference, 0),
        Comparison::Gt => at_most(matrix, &difference.negated(), -1),
        Comparison::Ge => at_most(matrix, &difference.negated(), 0),
        Comparison::Eq => at_most(&at_most(matrix, &difference, 0)?, &difference.negated(), 0),
        Comparison::Ne => Some(matrix.clone()),
    }
}

/// The part in which `form ≤ limit` can hold.
///
/// For `t = a` or `t = a + b` from the form's terms, and any `k > 0`:
/// `k·t = form + (k·t − form) ≤ limit + upper_bound(k·t − form)`.
fn at_most(old: &Matrix, form: &Linear, limit: i64) -> Option<Matrix> {
    if *form.range(old).lo() > limit.into() {
        return None;
    }
    let mut new = old.clone();
    let terms = &form.terms[..form.terms.len().min(CONSTRAINED_TERMS)];
    for (i, first) in terms.iter().enumerate() {
        for second in &terms[..=i] {
            let (a, b) = (first.signed(), second.signed());
            let t = if a == b { a.form() } else { a.form().plus(&b.form()) };
            // This `k` cancels at least one of the two terms.
            let k = first.coefficient.abs().min(second.coefficient.abs());
            if let Bound::At(total) = t.times(&k).minus(form).upper_bound(old).shifted(limit) {
                let bound = total.floor_quotient(&k);
                new.constrain(a, b, if a == b { entry(&(&bound + &bound)) } else { entry(&bound) });
            }
        }
    }
    closed_if_changed(old, new)
}

/// Whether `e` has no product, quotient or remainder, so that its linear form is all there is to it.
pub(super) fn is_additive(expr: &Expr, e: NodeId) -> bool {
    let multiplies = |node: &Node| matches!(node, Node::Binary(Binary::Mul | Binary::Div | Binary::Rem, ..));
    !expr.nodes()[expr.subtree(e)].iter().any(multiplies)
}

/// The same as [`compare`] by the interval domain's backward rules, which see through products and quotients.
pub(super) fn compare_in_intervals(
    intervals: &AnyDomain,
    old: &Matrix,
    op: Comparison,
    expr: &Expr,
    e1: NodeId,
    e2: NodeId,
) -> Option<Matrix> {
    let boxes = Pointwise::new(intervals, old.variables());
    let mut bounds = boxes.top();
    for x in 0..old.variables() {
        bounds = boxes.choose(&bounds, x, &values_of(old, x));
    }
    bounds = boxes.filter(&bounds, op, expr, e1, e2);
    if boxes.is_bottom(&bounds) {
        return None;
    }
    let mut new = old.clone();
    for x in 0..old.variables() {
        constrain_range(&mut new, x, &Intervals.alpha(&boxes.gamma(&bounds, x)));
    }
    new.closed()
}
