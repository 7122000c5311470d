//! Encloses an expression's values by reasoning on polynomial normal forms, intervals and congruences together.
//!
//! Everything here speaks of the runs that give the whole expression a value, so no divisor in them is zero.

use super::facts::{Facts, magnitude};
use super::poly::Poly;
use crate::language::set::{Bound, Progression};
use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};
use crate::language::{Int, IntSet};
use crate::theory::domain::{Class, Congruences, Domain, Interval, Intervals, Strided};
use crate::theory::galois::{Constructive, Lattice};

/// What is proved about one subexpression's value.
#[derive(Clone)]
struct Value {
    /// The value itself, unless that grew too large to write.
    poly: Option<Poly>,
    range: Strided,
    nonzero: bool,
}

/// A quotient or remainder that was given a name, so that the same one gets the same name.
struct Named {
    op: Binary,
    operands: (Poly, Poly),
    name: Poly,
}

#[derive(Default)]
pub(super) struct Reasoner {
    pub facts: Facts,
    named: Vec<Named>,
}

impl Reasoner {
    /// A superset of the values. `inputs` are the sets of the leaves, and `input_of` says which is a leaf's.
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

    /// `None` if no run gives a value.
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
            self.facts.steps += 8;
            let value = match &expr.nodes()[at] {
                Node::Num(n) => constant(n),
                Node::Unary(Unary::Plus, _) => continue,
                Node::Unary(Unary::Neg, _) => {
                    self.binary(Binary::Mul, stack.pop()?, constant(&(-1).into()))?
                }
                Node::Unary(Unary::Suc, _) => self.binary(Binary::Add, stack.pop()?, constant(&Int::ONE))?,
                Node::Unary(Unary::Pred, _) => self.binary(Binary::Sub, stack.pop()?, constant(&Int::ONE))?,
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
        let words = a.range.bits().max(b.range.bits()) / 64;
        self.facts.steps += 20 * words * words;
        let mut range = a.range.binary(op, &b.range)?;
        let poly = match (op, &a.poly, &b.poly) {
            (Binary::Add, Some(p), Some(q)) => Some(p.plus(&Int::ONE, q)),
            (Binary::Sub, Some(p), Some(q)) => Some(p.minus(q)),
            (Binary::Mul, Some(p), Some(q)) => {
                // A square, or minus a square.
                for sign in [1, -1].map(Int::from).iter().filter(|sign| p.scaled(sign) == *q) {
                    let size = magnitude(&a.range.interval());
                    let square = Intervals.binary(Binary::Mul, &size, &size);
                    range = range.within(
                        &Intervals.binary(Binary::Mul, &square, &Intervals.eta(sign)),
                        &Congruences.top(),
                    )?;
                }
                p.times(q)
            }
            (_, Some(p), Some(q)) => self.division(op, (p, &a.range), (q, &b.range), &mut range)?,
            _ => None,
        };
        let poly = poly.filter(Poly::is_small).or_else(|| self.facts.name(&range.0));
        if let Some(poly) = &poly {
            range = range
                .within(&self.facts.range(poly), &Some(Class::new(&poly.period(), &poly.coefficient(0))))?;
        }
        let nonzero = (op == Binary::Mul && a.nonzero && b.nonzero) || !range.0.contains(&Int::ZERO);
        Some(Value { poly, range: if nonzero { range.nonzero()? } else { range }, nonzero })
    }

    /// The polynomial of a quotient or remainder, if there is one. It may narrow `range`, even to nothing.
    fn division(
        &mut self,
        op: Binary,
        a: (&Poly, &Strided),
        b: (&Poly, &Strided),
        range: &mut Strided,
    ) -> Option<Option<Poly>> {
        let (q, r) = a.0.divided(b.0);
        if r.terms.is_empty() {
            return Some(Some(if op == Binary::Div { q } else { r }));
        }
        let (Some(sign_a), Some(sign_b)) = (sign(a.1), sign(b.1)) else {
            let name = self.name(op, a.0, b.0, &range.0);
            if let (Binary::Rem, Some(r), Some(sign_b)) = (op, &name, sign(b.1)) {
                // |r| < |b|
                for side in [1, -1] {
                    self.facts.assume(b.0.scaled(&sign_b).plus(&side.into(), r).shifted(-1));
                }
            }
            return Some(name);
        };
        // Truncation works on magnitudes. From here a ≥ 0 and b ≥ 1.
        let sign = if op == Binary::Div { &sign_a * &sign_b } else { sign_a.clone() };
        let least_b = magnitude(&b.1.interval()).lo().finite()?.clone().max(Int::ONE);
        let (a, b) = (a.0.scaled(&sign_a), b.0.scaled(&sign_b));
        self.facts.assume(a.clone());
        self.facts.assume(b.plus(&-&least_b, &Poly::constant(&Int::ONE)));

        // If 0 ≤ a − q·b < b for a guessed q, then q is the quotient.
        let (q, r) = a.divided(&b);
        let (r0, b0) = (r.coefficient(0), b.coefficient(0));
        let carry = (&r0 - &r0.modulo(&b0)).quotient(&b0).unwrap_or_default();
        let mut guesses = vec![Poly::default(), q.shifted(-1), q.plus(&carry, &Poly::constant(&Int::ONE)), q];
        guesses.dedup();
        for q in guesses {
            if let Some(r) = q.times(&b).map(|taken| a.minus(&taken))
                && self.facts.proves(&r)
                && self.facts.proves(&b.minus(&r).shifted(-1))
            {
                return Some(Some(if op == Binary::Div { q } else { r }.scaled(&sign)));
            }
        }

        let mut size = range.binary(Binary::Mul, &constant(&sign).range)?;
        if op == Binary::Div {
            let at_least_one = self.facts.proves(&a.minus(&b));
            let at_most_one = self.facts.proves(&b.scaled(&2.into()).minus(&a).shifted(-1));
            let bounds = Interval::new(
                i64::from(at_least_one).into(),
                if at_most_one { 1.into() } else { Bound::PosInf },
            );
            size = size.within(&bounds, &Congruences.top())?;
            *range = size.binary(Binary::Mul, &constant(&sign).range)?;
        }
        let Some(name) = self.name(op, &a, &b, &size.0) else { return Some(None) };
        self.relate(op, &a, &b, &name, &least_b);
        Some(Some(name.scaled(&sign)))
    }

    fn name(&mut self, op: Binary, a: &Poly, b: &Poly, range: &Progression) -> Option<Poly> {
        self.known(op, a, b).or_else(|| {
            let name = self.facts.name(range)?;
            self.named.push(Named { op, operands: (a.clone(), b.clone()), name: name.clone() });
            Some(name)
        })
    }

    fn known(&self, op: Binary, a: &Poly, b: &Poly) -> Option<Poly> {
        self.named
            .iter()
            .find(|named| named.op == op && named.operands.0 == *a && named.operands.1 == *b)
            .map(|named| named.name.clone())
    }

    /// Records what `a = q·b + r` and `0 ≤ r < b` say about a named quotient or remainder.
    fn relate(&mut self, op: Binary, a: &Poly, b: &Poly, name: &Poly, least_b: &Int) {
        let from_quotient =
            self.known(Binary::Div, a, b).and_then(|q| q.times(b)).map(|taken| a.minus(&taken));
        if op == Binary::Div {
            self.facts.assume(a.plus(&-least_b, name));
            if let Some(r) = &from_quotient {
                self.facts.assume(r.clone());
                self.facts.assume(b.minus(r).shifted(-1));
            }
        } else {
            self.facts.assume(a.minus(name));
            self.facts.assume(b.minus(name).shifted(-1));
        }
        if let (Some(r), Some(named)) = (from_quotient, self.known(Binary::Rem, a, b)) {
            self.facts.assume(r.minus(&named));
            self.facts.assume(named.minus(&r));
        }
    }
}

fn constant(n: &Int) -> Value {
    Value {
        poly: Some(Poly::constant(n)),
        range: Strided(Progression::single(n.clone())),
        nonzero: !n.is_zero(),
    }
}

/// 1 if no member is negative, and −1 if none is positive.
fn sign(range: &Strided) -> Option<Int> {
    let zero = Bound::from(0);
    if *range.0.lo() >= zero { Some(Int::ONE) } else { (*range.0.hi() <= zero).then(|| (-1).into()) }
}
