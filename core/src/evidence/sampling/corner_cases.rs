//! The inputs on which something tends to happen: 0, ±1, the expression's constants, a set's ends.

use crate::language::sort::Sort;
use crate::language::syntax::Expr;
use crate::language::{Int, IntSet};
use crate::theory::semantics::{Meter, Outcome};

/// The most constants that are tried as inputs, the last in the expression first. Each brings up to
/// six corner cases, and the more there are, the less often each is drawn.
const CONSTANTS: usize = 48;

/// At `most` so many of: 0 and ±1, then the values of the constant subexpressions and their
/// opposites, then the neighbours of those.
pub(super) fn of_expression(expr: &Expr, most: usize, meter: &mut Meter) -> Vec<Int> {
    // With no value for any input, only the constant subexpressions have one.
    let outcomes = meter.trace(expr, expr.root(), |_| Outcome::Dropped);
    let constants = distinct(outcomes.iter().rev().filter_map(Outcome::value).cloned(), CONSTANTS);
    let signed = constants.iter().flat_map(|n| [n.clone(), -n]);
    let neighbours = signed.clone().flat_map(|n| [&n + &Int::ONE, &n - &Int::ONE]);
    distinct([0, 1, -1].map(Int::from).into_iter().chain(signed).chain(neighbours), most)
}

/// The expression's corner cases that are in `set`. Then the set's own: its ends, and the members
/// beside those and around zero.
pub(super) fn of_set(set: &IntSet, of_expression: &[Int]) -> Vec<Int> {
    let mut own: Vec<Int> = set.ends().cloned().collect();
    for span in set.spans() {
        if let Some(lo) = span.lo().finite() {
            own.push(lo + span.step());
        }
        if let Some(hi) = span.hi().finite() {
            own.push(hi - span.step());
        }
        let middle = span.round_up(&Int::ZERO);
        own.extend([&middle - span.step(), &middle + span.step(), middle]);
    }
    let own = own.into_set().into_iter().filter(|n| !of_expression.contains(n));
    of_expression.iter().cloned().chain(own).filter(|n| set.contains(n)).collect()
}

/// The first `most` integers that differ, in their order.
fn distinct(integers: impl Iterator<Item = Int>, most: usize) -> Vec<Int> {
    let mut seen = Vec::new();
    for n in integers {
        if seen.len() < most && !seen.contains(&n) {
            seen.push(n);
        }
    }
    seen
}
