//! Shows that values grow without bound. No finite set of witnesses can show that, but a polynomial
//! along a ray does.
//!
//! On a ray each input is a polynomial in one unknown `t`. For all large enough `t` the expression is
//! one too, provided that `t` moves in strides that the divisors divide. With one unknown, a monomial
//! is just its exponent.

use super::poly::Poly;
use super::ray::Path;
use crate::language::Int;
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};

/// How often the stride is lengthened. Each division asks for that once for each power of `t`.
const LENGTHENINGS: usize = 8;

/// Why the expression is no polynomial in the number of strides.
enum Obstacle {
    /// It may be one if the stride is this many times as long.
    Stride(Int),
    /// A divisor is always zero, or the polynomial is too large.
    Other,
}

/// If the values of the subexpression `id` are proved to grow without bound along a ray: whether upward.
///
/// `path_of` gives a leaf's path. The work done is taken from `steps`.
pub(super) fn divergence<'r>(
    expr: &Expr,
    id: NodeId,
    path_of: impl Fn(NodeId) -> &'r Path,
    steps: &mut usize,
) -> Option<bool> {
    let mut stride = Int::ONE;
    for _ in 0..=LENGTHENINGS {
        match eventual_value(expr, id, |leaf| path_of(leaf).in_strides(&stride), steps) {
            Ok(value) if degree(&value) == 0 => return None,
            Ok(value) => return Some(!is_negative(&value)),
            Err(Obstacle::Stride(factor)) => stride = &stride * &factor,
            Err(Obstacle::Other) => return None,
        }
    }
    None
}

/// The polynomial that the subexpression `id` equals for all large enough `t`.
fn eventual_value(
    expr: &Expr,
    id: NodeId,
    leaf: impl Fn(NodeId) -> Poly,
    steps: &mut usize,
) -> Result<Poly, Obstacle> {
    let mut stack: Vec<Poly> = Vec::new();
    for at in expr.subtree(id) {
        let mut operand = || stack.pop().expect("operands come first");
        let value = match &expr.nodes()[at] {
            Node::Num(n) => Poly::constant(n),
            Node::Unary(Unary::Neg, _) => operand().negated(),
            Node::Unary(Unary::Plus, _) => operand(),
            Node::Unary(Unary::Suc, _) => operand().shifted(1),
            Node::Unary(Unary::Pred, _) => operand().shifted(-1),
            Node::Binary(op, ..) => {
                let b = operand();
                let a = operand();
                match op {
                    Binary::Add => a.plus(&Int::ONE, &b),
                    Binary::Sub => a.minus(&b),
                    Binary::Mul => a.times(&b).ok_or(Obstacle::Other)?,
                    Binary::Div => divided(&a, &b)?.quotient,
                    Binary::Rem => divided(&a, &b)?.remainder,
                }
            }
            _ => leaf(at),
        };
        // Multiplying large coefficients takes time in the square of their length.
        let words = leading_coefficient(&value).bits() / u64::BITS as usize;
        let cost = 1 + value.terms.len() * (1 + words * words);
        *steps = steps.checked_sub(cost).ok_or(Obstacle::Other)?;
        stack.push(value);
    }
    Ok(stack.swap_remove(0))
}

fn degree(p: &Poly) -> u64 {
    p.terms.last().map_or(0, |(power, _)| *power)
}

fn leading_coefficient(p: &Poly) -> Int {
    p.coefficient(degree(p))
}

/// For all large enough `t`.
fn is_negative(p: &Poly) -> bool {
    leading_coefficient(p).sign().is_lt()
}

struct Divided {
    quotient: Poly,
    remainder: Poly,
}

/// The truncated quotient and the remainder, for all large enough `t`. It is long division.
fn divided(a: &Poly, b: &Poly) -> Result<Divided, Obstacle> {
    // Truncation works on magnitudes.
    let sign = |p: &Poly| Int::from(if is_negative(p) { -1 } else { 1 });
    let divisor = b.scaled(&sign(b));
    let by = leading_coefficient(&divisor);
    let mut remainder = a.scaled(&sign(a));
    let mut quotient = Poly::default();
    for power in (degree(&divisor)..=degree(&remainder)).rev() {
        let coefficient = remainder.coefficient(power);
        let left_over = coefficient.modulo(&by);
        let times = (&coefficient - &left_over).quotient(&by).ok_or(Obstacle::Other)?;
        // What is left over would outgrow the divisor. A longer stride makes the coefficient divisible.
        if power > degree(&divisor) && !left_over.is_zero() {
            let missing_factor = by.quotient(&by.gcd(&coefficient)).ok_or(Obstacle::Other)?;
            return Err(Obstacle::Stride(missing_factor));
        }
        let term = Poly::of(vec![(power - degree(&divisor), times)]);
        remainder = remainder.minus(&term.times(&divisor).ok_or(Obstacle::Other)?);
        quotient = quotient.plus(&Int::ONE, &term);
    }
    // The lower terms may have taken the remainder below zero, and then the quotient is one too large.
    if is_negative(&remainder) {
        quotient = quotient.shifted(-1);
        remainder = remainder.plus(&Int::ONE, &divisor);
    }
    let quotient_sign = &sign(a) * &sign(b);
    Ok(Divided { quotient: quotient.scaled(&quotient_sign), remainder: remainder.scaled(&sign(a)) })
}
