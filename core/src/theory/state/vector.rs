//! Linear algebra without fractions. A vector stands for all its positive multiples, so it can be scaled
//! until it has only integers.
//!
//! As a constraint on some variables, `[c, a₁, …, aₙ]` is `c + a₁x₁ + … + aₙxₙ ≥ 0`, or `= 0`.

use super::effort::Effort;
use super::{Constraint, Term};
use crate::language::syntax::Var;
use crate::language::{Int, limits};

pub(crate) type Vector = Vec<Int>;

pub(super) fn unit(length: usize, column: usize) -> Vector {
    let mut unit = vec![Int::ZERO; length];
    unit[column] = Int::ONE;
    unit
}

pub(super) fn negated(v: &[Int]) -> Vector {
    v.iter().map(|n| -n).collect()
}

pub(super) fn dot(u: &[Int], v: &[Int]) -> Int {
    u.iter().zip(v).filter(|(a, _)| !a.is_zero()).fold(Int::ZERO, |sum, (a, b)| &sum + &(a * b))
}

pub(super) fn is_too_large(v: &[Int]) -> bool {
    v.iter().any(|n| n.bits() > limits::INT_BITS)
}

/// The same direction, with no common factor.
pub(super) fn simplest(mut v: Vector, effort: &Effort) -> Vector {
    effort.spend_on(&v);
    let mut factor = Int::ZERO;
    for n in v.iter().filter(|n| !n.is_zero()) {
        factor = n.gcd(&factor);
        if factor == Int::ONE {
            return v;
        }
    }
    for n in &mut v {
        *n = n.quotient(&factor).unwrap_or_default();
    }
    v
}

/// `a·u − b·v`.
pub(super) fn combined(a: &Int, u: &[Int], b: &Int, v: &[Int], effort: &Effort) -> Vector {
    simplest(u.iter().zip(v).map(|(u, v)| &(a * u) - &(b * v)).collect(), effort)
}

/// Makes a column of `v` zero, by adding a multiple of `other`, which is not zero there.
pub(super) fn eliminate(v: &mut Vector, column: usize, other: &[Int], effort: &Effort) {
    if !v[column].is_zero() {
        let times = if other[column].sign().is_lt() { -&v[column] } else { v[column].clone() };
        *v = combined(&other[column].abs(), v, &times, other, effort);
    }
}

/// The last column that is not zero.
pub(super) fn pivot(v: &[Int]) -> Option<usize> {
    v.iter().rposition(|n| !n.is_zero())
}

/// `v` without any of the pivots of an echelon form. It is zero if `v` is a combination of those rows.
pub(super) fn modulo(mut v: Vector, echelon: &[Vector], effort: &Effort) -> Vector {
    for row in echelon {
        effort.spend(1 + row.len() / 4);
        if let Some(column) = pivot(row) {
            eliminate(&mut v, column, row, effort);
        }
    }
    v
}

/// Gauss and Jordan: independent rows with the same combinations, in which no row has another's pivot.
pub(super) fn echelon(rows: impl IntoIterator<Item = Vector>, effort: &Effort) -> Vec<Vector> {
    let mut echelon: Vec<Vector> = Vec::new();
    for row in rows {
        let row = modulo(row, &echelon, effort);
        let Some(column) = pivot(&row) else { continue };
        let row = simplest(if row[column].sign().is_lt() { negated(&row) } else { row }, effort);
        for known in &mut echelon {
            eliminate(known, column, &row, effort);
        }
        echelon.push(row);
    }
    echelon
}

/// What a constraint says after `x := form`, where `x` has this column and the form has a term in `x`.
///
/// If the form is `a·x + r`, the old `x` is `(x − r) / a`.
pub(super) fn substituted(row: &[Int], column: usize, form: &[Int], effort: &Effort) -> Vector {
    let a = &form[column];
    let times = if a.sign().is_lt() { -&row[column] } else { row[column].clone() };
    let mut new: Vector = row.iter().zip(form).map(|(n, r)| &(&a.abs() * n) - &(&times * r)).collect();
    new[column] = times;
    simplest(new, effort)
}

/// `constant + Σ terms` over sorted variables. A term in any other variable is left out.
pub(super) fn of_terms(constant: &Int, terms: &[Term], variables: &[Var]) -> Vector {
    let mut v = vec![Int::ZERO; 1 + variables.len()];
    v[0] = constant.clone();
    for term in terms {
        if let Ok(i) = variables.binary_search(&term.variable) {
            v[1 + i] = term.coefficient.clone();
        }
    }
    v
}

/// `bound − Σ terms`, which is not negative where the constraint holds.
pub(super) fn of_constraint(constraint: &Constraint, variables: &[Var]) -> Vector {
    negated(&of_terms(&-&constraint.bound, &constraint.terms, variables))
}

pub(super) fn as_constraint(row: &[Int], variables: &[Var]) -> Constraint {
    let columns = row[1..].iter().zip(variables).filter(|(n, _)| !n.is_zero());
    let terms = columns.map(|(n, &variable)| Term { coefficient: -n, variable }).collect();
    Constraint { terms, bound: row[0].clone() }
}

/// The equations `c·v = 0` that all these vectors of one length obey, in echelon form.
pub(crate) fn common_equations(length: usize, vectors: impl Iterator<Item = Vector>) -> Vec<Vector> {
    let effort = &Effort::default();
    let mut equations: Vec<Vector> = (0..length).map(|column| unit(length, column)).collect();
    for v in vectors {
        let Some(broken) = equations.iter().position(|equation| !dot(equation, &v).is_zero()) else {
            continue;
        };
        let broken = equations.remove(broken);
        let error = dot(&broken, &v);
        for equation in &mut equations {
            *equation = combined(&error, equation, &dot(equation, &v), &broken, effort);
        }
        if effort.check().is_err() {
            return Vec::new();
        }
    }
    echelon(equations, effort)
}
