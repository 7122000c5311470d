//! Shows that values grow without bound.
//! No finite set of witnesses can show that, but a polynomial along a ray does.
//!
//! On a ray each input is a polynomial in one unknown `t`. For all large enough `t` the expression is one
//! too, provided that `t` moves in strides that the divisors divide.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::poly::Poly;
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};
use crate::language::{Int, IntSet};

/// How often the stride is lengthened. Each division asks for that once for each power of `t`.
const LENGTHENINGS: usize = 8;

/// The values near which an input may stay while others move.
/// ±1 keep a quotient large, and ±3 a remainder nonzero.
const RESTING_PLACES: [i64; 5] = [1, 3, -3, -1, 0];

/// The factors and powers of `t` at which an input may move. `x % y` grows only if `y` is faster than `x`.
const PACES: [(i64, u64); 4] = [(1, 1), (2, 1), (3, 1), (1, 2)];

/// One input on a ray: `start + speed·tᵖᵒʷᵉʳ`. It is in the input's set for every `t ≥ 0`.
#[derive(Clone)]
pub(super) struct Path {
    start: Int,
    speed: Int,
    power: u64,
}

impl Path {
    pub fn at(&self, t: &Int) -> Int {
        &self.start + &(&self.speed * &t.pow(self.power as usize))
    }

    /// The path as a polynomial in the number of strides.
    fn in_strides(&self, stride: &Int) -> Poly {
        let speed = &self.speed * &stride.pow(self.power as usize);
        Poly::of(vec![(0, self.start.clone()), (self.power, speed)])
    }
}

/// The paths that stay at one member of a set.
fn resting(set: &IntSet) -> Vec<Path> {
    let members = RESTING_PLACES.iter().flat_map(|&place| set.nearest(&place.into(), 1));
    let members = members.chain(set.ends().take(2).cloned());
    members.map(|start| Path { start, speed: Int::ZERO, power: 1 }).collect()
}

/// The paths that go out to an infinite end of a set, the slowest first.
fn moving(set: &IntSet) -> Vec<Path> {
    let mut paths = Vec::new();
    for (factor, power) in PACES {
        for span in set.spans().iter().take(2) {
            for (end, sign) in [(span.hi(), 1), (span.lo(), -1)] {
                if end.finite().is_none() {
                    let speed = span.step() * &(sign * factor).into();
                    paths.push(Path { start: span.round_up(&Int::ZERO), speed, power });
                }
            }
        }
    }
    paths
}

/// Rays through these sets, none of which is empty.
/// First one input moves alone, and then `mixed` rays move several.
pub(super) fn rays(inputs: &[IntSet], mixed: usize) -> impl Iterator<Item = Vec<Path>> {
    let resting: Vec<Vec<Path>> = inputs.iter().map(resting).collect();
    let moving: Vec<Vec<Path>> = inputs.iter().map(moving).collect();
    let mut rays = Vec::new();
    for (input, paths) in moving.iter().enumerate().filter(|(_, paths)| !paths.is_empty()).take(8) {
        for path in paths.iter().take(2) {
            let mut ray: Vec<Path> = resting.iter().map(|paths| paths[0].clone()).collect();
            ray[input] = path.clone();
            rays.push(ray);
        }
    }
    let mixed = if rays.is_empty() { 0 } else { mixed };
    let mut random = SplitMix64::seed_from_u64(0);
    let mut pick = move |resting: &[Path], moving: &[Path]| {
        let paths = if moving.is_empty() || random.next_u32() % 2 == 0 { resting } else { moving };
        paths[random.next_u32() as usize % paths.len()].clone()
    };
    let mix = move |_| resting.iter().zip(&moving).map(|(resting, moving)| pick(resting, moving)).collect();
    rays.into_iter().chain((0..mixed).map(mix))
}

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
            Ok(value) => return (leading(&value).0 > 0).then(|| !is_negative(&value)),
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
            Node::Unary(Unary::Neg, _) => operand().scaled(&(-1).into()),
            Node::Unary(Unary::Plus, _) => operand(),
            Node::Unary(Unary::Suc, _) => operand().shifted(1),
            Node::Unary(Unary::Pred, _) => operand().shifted(-1),
            Node::Binary(op, ..) => {
                let (b, a) = (operand(), operand());
                match op {
                    Binary::Add => a.plus(&Int::ONE, &b),
                    Binary::Sub => a.minus(&b),
                    Binary::Mul => a.times(&b).ok_or(Obstacle::Other)?,
                    Binary::Div => divided(&a, &b)?.0,
                    Binary::Rem => divided(&a, &b)?.1,
                }
            }
            _ => leaf(at),
        };
        let words = leading(&value).1.bits() / 64;
        *steps = steps.checked_sub(1 + value.terms.len() * (1 + words * words)).ok_or(Obstacle::Other)?;
        stack.push(value);
    }
    Ok(stack.swap_remove(0))
}

/// The degree and its coefficient.
fn leading(p: &Poly) -> (u64, Int) {
    p.terms.last().cloned().unwrap_or_default()
}

/// For all large enough `t`.
fn is_negative(p: &Poly) -> bool {
    leading(p).1.sign().is_lt()
}

/// The truncated quotient and the remainder, for all large enough `t`.
fn divided(a: &Poly, b: &Poly) -> Result<(Poly, Poly), Obstacle> {
    // Truncation works on magnitudes.
    let sign = |p: &Poly| Int::from(if is_negative(p) { -1 } else { 1 });
    let (divisor, mut remainder) = (b.scaled(&sign(b)), a.scaled(&sign(a)));
    let (degree, by) = leading(&divisor);
    let mut quotient = Poly::default();
    for power in (degree..=leading(&remainder).0).rev() {
        let coefficient = remainder.coefficient(power);
        let left_over = coefficient.modulo(&by);
        let times = (&coefficient - &left_over).quotient(&by).ok_or(Obstacle::Other)?;
        if power > degree && !left_over.is_zero() {
            return Err(Obstacle::Stride(by.quotient(&by.gcd(&coefficient)).ok_or(Obstacle::Other)?));
        }
        let term = Poly::of(vec![(power - degree, times)]);
        remainder = remainder.minus(&term.times(&divisor).ok_or(Obstacle::Other)?);
        quotient = quotient.plus(&Int::ONE, &term);
    }
    if is_negative(&remainder) {
        (quotient, remainder) = (quotient.shifted(-1), remainder.plus(&Int::ONE, &divisor));
    }
    Ok((quotient.scaled(&(&sign(a) * &sign(b))), remainder.scaled(&sign(a))))
}
