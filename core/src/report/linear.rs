//! The constraints of a relational `ρ♯`, as they would be written by hand.

use crate::language::Int;
use crate::language::syntax::Var;
use crate::theory::state::{Constraint, Term};

/// Each as `x + y ≤ 7` or `2 * x ≥ y - 1`, and an equation for two neighbours that are each other's reverse.
pub(super) fn worded<'n>(constraints: &[Constraint], name: &dyn Fn(Var) -> &'n str) -> Vec<String> {
    let mut texts = Vec::new();
    for sides in constraints.chunk_by(|a, b| *a == b.reversed()) {
        let is_upper_bound = sides[0].terms[0].coefficient.sign().is_gt();
        let symbol = match (sides.len(), is_upper_bound) {
            (1, true) => "≤",
            (1, false) => "≥",
            _ => "=",
        };
        let Constraint { terms, bound } = if is_upper_bound { sides[0].clone() } else { sides[0].reversed() };
        // A negative term moves to the right.
        let (left, right): (Vec<&Term>, Vec<&Term>) =
            terms.iter().partition(|t| t.coefficient.sign().is_gt());
        let constant = match bound.sign() {
            _ if right.is_empty() => bound.to_string(),
            sign if sign.is_gt() => format!(" + {bound}"),
            sign if sign.is_lt() => format!(" - {}", bound.abs()),
            _ => String::new(),
        };
        texts.push(format!("{} {symbol} {}{constant}", sum(&left, name), sum(&right, name)));
    }
    texts
}

/// The terms, without their signs.
fn sum<'n>(terms: &[&Term], name: &dyn Fn(Var) -> &'n str) -> String {
    let written = |Term { coefficient, variable }: &&Term| match coefficient.abs() {
        size if size == Int::ONE => name(*variable).to_owned(),
        size => format!("{size} * {}", name(*variable)),
    };
    terms.iter().map(written).collect::<Vec<String>>().join(" + ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn negative_terms_move_to_the_right() {
        let constraint = |a: i64, b: i64, bound: i64| Constraint {
            terms: vec![
                Term { coefficient: a.into(), variable: 0 },
                Term { coefficient: b.into(), variable: 1 },
            ],
            bound: bound.into(),
        };
        let constraints =
            [constraint(-1, 1, 1), constraint(1, -1, -1), constraint(-2, -1, -3), constraint(1, -3, 0)];
        assert_eq!(worded(&constraints, &|x| ["x", "y"][x]), ["x = y - 1", "2 * x + y ≥ 3", "x ≤ 3 * y"]);
    }
}
