//! Encloses an expression's values by reasoning on polynomials, intervals and congruences together.
//!
//! Everything here speaks of the runs that give the whole expression a value, so no divisor in them
//! is zero. A function that returns `None` for a value has proved that there is no such run.

use super::division::{Named, Operand};
use super::facts::{Facts, magnitude};
use super::poly::{ONE, Poly};
use crate::language::set::Progression;
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::{Class, Congruences, Domain, Intervals, Strided};
use crate::theory::galois::{Constructive, Lattice};

/// What each node is charged, besides the terms that are visited for it.
const NODE_STEPS: usize = 8;

/// What an operation on large bounds is charged for each pair of their machine words.
const WORD_PAIR_STEPS: usize = 20;

/// What is proved about one subexpression's value.
#[derive(Clone)]
struct Value {
    /// The value itself, unless that grew too large to write.
    poly: Option<Poly>,
    range: Strided,
    /// A range can't leave out a zero in its middle, so this says it.
    nonzero: bool,
}

/// What one operator's own rule gives, before the facts are used.
pub(super) struct Estimate {
    /// The value itself, if the rule can write it.
    pub poly: Option<Poly>,
    pub range: Strided,
}

#[derive(Default)]
pub(super) struct Reasoner {
    pub facts: Facts,
    pub named: Vec<Named>,
}

impl Reasoner {
    /// A superset of the values. `inputs` are the sets of the leaves, and `input_of` says which is a
    /// leaf's.
    pub fn enclose(
        &mut self,
        expr: &Expr,
        id: NodeId,
        inputs: &[IntSet],
        input_of: impl Fn(NodeId) -> usize,
    ) -> IntSet {
        match self.evaluate(expr, id, inputs, &input_of) {
            Some(whole) if whole.nonzero => whole.range.set().without(&Int::ZERO),
            Some(whole) => whole.range.set(),
            None => IntSet::empty(),
        }
    }

    fn evaluate(
        &mut self,
        expr: &Expr,
        id: NodeId,
        inputs: &[IntSet],
        input_of: &dyn Fn(NodeId) -> usize,
    ) -> Option<Value> {
        let mut leaves = Vec::new();
        for set in inputs {
            let range = Strided::hull(set)?;
            leaves.push(Value { poly: self.facts.name(&range.0), range, nonzero: !set.contains(&Int::ZERO) });
        }
        let mut stack: Vec<Value> = Vec::new();
        for at in expr.subtree(id) {
            self.facts.steps += NODE_STEPS;
            let value = match &expr.nodes()[at] {
                Node::Num(n) => constant(n),
                Node::Unary(Unary::Plus, _) => continue,
                Node::Unary(op, _) => {
                    let (op, n) = op.as_binary();
                    self.binary(op, stack.pop()?, constant(&n))?
                }
                Node::Binary(op, ..) => {
                    let right = stack.pop()?;
                    self.binary(*op, stack.pop()?, right)?
                }
                _ => leaves[input_of(at)].clone(),
            };
            stack.push(value);
        }
        stack.pop()
    }

    fn binary(&mut self, op: Binary, a: Value, b: Value) -> Option<Value> {
        let words = a.range.bits().max(b.range.bits()) / u64::BITS as usize;
        self.facts.steps += WORD_PAIR_STEPS * words * words;
        let Estimate { poly, mut range } = self.estimate(op, &a, &b)?;

        // A value that can't be written gets an unknown, so that later operators still have a polynomial.
        let poly = poly.filter(Poly::is_small).or_else(|| self.facts.name(&range.0));
        if let Some(poly) = &poly {
            let class = Class::new(&poly.period(), &poly.coefficient(ONE));
            range = range.within(&self.facts.range(poly), &Some(class))?;
        }
        let nonzero = (op == Binary::Mul && a.nonzero && b.nonzero) || !range.0.contains(&Int::ZERO);
        if nonzero {
            range = range.nonzero()?;
        }
        Some(Value { poly, range, nonzero })
    }

    fn estimate(&mut self, op: Binary, a: &Value, b: &Value) -> Option<Estimate> {
        let range = a.range.binary(op, &b.range)?;
        let (Some(p), Some(q)) = (&a.poly, &b.poly) else { return Some(Estimate { poly: None, range }) };
        let left = Operand { poly: p, range: &a.range };
        let right = Operand { poly: q, range: &b.range };
        match op {
            Binary::Add => Some(Estimate { poly: Some(p.plus(&Int::ONE, q)), range }),
            Binary::Sub => Some(Estimate { poly: Some(p.minus(q)), range }),
            Binary::Mul => product(left, right, range),
            Binary::Div | Binary::Rem => self.division(op, left, right, range),
        }
    }
}

/// Intervals don't know that a square is never negative, but here equal factors can be seen.
fn product(a: Operand, b: Operand, mut range: Strided) -> Option<Estimate> {
    for sign in [1, -1].map(Int::from) {
        if a.poly.scaled(&sign) == *b.poly {
            let size = magnitude(&a.range.interval());
            let square = Intervals.binary(Binary::Mul, &size, &size);
            let signed = Intervals.binary(Binary::Mul, &square, &Intervals.eta(&sign));
            range = range.within(&signed, &Congruences.top())?;
        }
    }
    Some(Estimate { poly: a.poly.times(b.poly), range })
}

fn constant(n: &Int) -> Value {
    Value {
        poly: Some(Poly::constant(n)),
        range: Strided(Progression::single(n.clone())),
        nonzero: !n.is_zero(),
    }
}
