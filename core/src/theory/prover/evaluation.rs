//! The value of an expression along a path. A division splits the path by the signs of its operands.

use super::elimination::Fact;
use super::path::Path;
use super::polynomial::Polynomial;
use super::symbolic::{MOST_PATHS, Symbolic};
use crate::language::IntSet;
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId};

/// A path, and the values of the operands so far.
pub(super) type Evaluation = (Path, Vec<Polynomial>);

impl Symbolic {
    /// The ways in which `a = quotient·b + remainder`, where the remainder has the sign of `a` and is
    /// smaller than `b`.
    fn divided(
        &self,
        path: &Path,
        a: &Polynomial,
        b: &Polynomial,
        [quotient, remainder]: [&Polynomial; 2],
    ) -> Vec<Path> {
        let mut ways = Vec::new();
        for (of_b, size_of_b) in [(Comparison::Gt, b.clone()), (Comparison::Lt, b.negated())] {
            for (of_a, size) in [(Comparison::Ge, remainder.clone()), (Comparison::Lt, remainder.negated())] {
                let signed =
                    self.compared(path, of_b, b).pop().and_then(|path| self.compared(&path, of_a, a).pop());
                ways.extend(signed.map(|mut path| {
                    path.add(Fact::NotNegative(size_of_b.minus(&size).less_one()));
                    path.add(Fact::NotNegative(size));
                    path.add(Fact::Zero(quotient.times(b).plus(remainder).minus(a)));
                    path
                }));
            }
        }
        ways
    }

    /// The ways in which `a op b` has a value, and that value.
    fn apply(&self, path: Path, op: Binary, a: &Polynomial, b: &Polynomial) -> (Vec<Path>, Polynomial) {
        self.spend(1 + a.varying().len() * b.varying().len());
        match op {
            Binary::Add => (vec![path], a.plus(b)),
            Binary::Sub => (vec![path], a.minus(b)),
            Binary::Mul => (vec![path], a.times(b)),
            Binary::Div | Binary::Rem => {
                let (quotient, remainder) = (self.unknown(), self.unknown());
                let ways = self.divided(&path, a, b, [&quotient, &remainder]);
                (ways, if op == Binary::Div { quotient } else { remainder })
            }
        }
    }

    /// The ways in which a node gives a value. Its operands' values are taken from the stack.
    fn step(&self, node: &Node, (mut path, mut stack): Evaluation) -> Vec<Evaluation> {
        self.spend(1);
        let mut operand = || stack.pop().unwrap_or_default();
        let (mut ways, mut value) = match node {
            Node::Num(n) => (vec![path], Polynomial::constant(n)),
            Node::Var(x) => {
                let value = path.value(*x);
                (vec![path], value)
            }
            Node::Unary(op, _) => {
                let (op, n) = op.as_binary();
                self.apply(path, op, &operand(), &Polynomial::constant(&n))
            }
            Node::Binary(op, ..) => {
                let (b, a) = (operand(), operand());
                self.apply(path, *op, &a, &b)
            }
            Node::Rand(..) | Node::Set(_) => {
                let draw = self.fresh(1);
                path.draws.push(draw);
                let value = Polynomial::symbol(draw);
                (self.within(&path, &value, &node.choices().unwrap_or_else(IntSet::all)), value)
            }
        };
        if !value.is_small() {
            ways = ways.into_iter().map(Path::inexact).collect();
            value = self.unknown();
        }
        stack.push(value);
        ways.into_iter().map(|path| (path, stack.clone())).collect()
    }

    /// The ways in which these nodes are evaluated in turn, or `None` if there are too many.
    pub(super) fn evaluate(
        &self,
        path: &Path,
        expr: &Expr,
        nodes: impl Iterator<Item = NodeId>,
    ) -> Option<Vec<Evaluation>> {
        let mut ways = vec![(path.clone(), Vec::new())];
        for id in nodes {
            ways = ways.into_iter().flat_map(|way| self.step(&expr.nodes()[id], way)).collect();
            if ways.len() > MOST_PATHS || self.is_exhausted() {
                return None;
            }
        }
        Some(ways)
    }

    /// Whether it is proved that a division's right side is not zero.
    pub(super) fn has_nonzero_divisor(&self, path: &Path, expr: &Expr, divisor: NodeId) -> bool {
        let is_nonzero =
            |(path, values): &Evaluation| self.compared(path, Comparison::Eq, &values[0]).is_empty();
        self.evaluate(path, expr, expr.subtree(divisor)).is_some_and(|ways| ways.iter().all(is_nonzero))
    }
}
