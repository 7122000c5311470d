//! `ρ ⊢ e ↦ v` (Figures 2 and 4).

use crate::language::syntax::{Binary, Expr, Node, NodeId, Unary};
use crate::language::{Int, limits};

/// `⟦u⟧ᵘ(v)`.
pub fn unary(op: Unary, v: &Int) -> Int {
    match op {
        Unary::Neg => -v,
        Unary::Plus => v.clone(),
        Unary::Suc => v + &Int::ONE,
        Unary::Pred => v - &Int::ONE,
    }
}

/// `⟦b⟧ᵇ(v₁, v₂)`, which is partial: a zero divisor gives no value.
pub fn binary(op: Binary, v1: &Int, v2: &Int) -> Option<Int> {
    match op {
        Binary::Add => Some(v1 + v2),
        Binary::Sub => Some(v1 - v2),
        Binary::Mul => Some(v1 * v2),
        Binary::Div => v1.quotient(v2),
        Binary::Rem => v1.remainder(v2),
    }
}

/// How one run of an expression ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// With a value.
    Value(Int),
    /// With none: no rule of the semantics applies.
    Stuck,
    /// Unknown, because its integers grew past [`limits::INT_BITS`] or used up their [`limits::STEPS`].
    Dropped,
}
use Outcome::{Dropped, Stuck, Value};

impl Outcome {
    /// The value, if there is one.
    #[inline]
    pub fn value(&self) -> Option<&Int> {
        match self {
            Value(v) => Some(v),
            _ => None,
        }
    }
}

/// Applies operators to outcomes, and charges for arithmetic on large integers.
#[derive(Default)]
pub(crate) struct Meter {
    steps: usize,
}

impl Meter {
    pub fn unary(&mut self, op: Unary, operand: &Outcome) -> Outcome {
        match operand {
            Value(v) if v.to_i64().is_some() => Value(unary(op, v)),
            Value(v) => self.large(v.bits() / 256, || Some(unary(op, v))),
            other => other.clone(),
        }
    }

    pub fn binary(&mut self, op: Binary, left: &Outcome, right: &Outcome) -> Outcome {
        match (left, right) {
            (Value(a), Value(b)) if a.to_i64().is_some() && b.to_i64().is_some() => {
                binary(op, a, b).map_or(Stuck, Value)
            }
            (Value(a), Value(b)) => {
                self.large((a.bits() / 256 + 1) * (b.bits() / 256 + 1), || binary(op, a, b))
            }
            (Stuck, _) | (_, Stuck) => Stuck,
            _ => Dropped,
        }
    }

    fn large(&mut self, size: usize, compute: impl FnOnce() -> Option<Int>) -> Outcome {
        self.steps = (self.steps + 4 + 2 * size).min(limits::EVALUATION_STEPS);
        match (self.steps < limits::EVALUATION_STEPS).then(compute) {
            Some(Some(v)) if v.bits() <= limits::INT_BITS => Value(v),
            Some(None) => Stuck,
            _ => Dropped,
        }
    }

    /// The value of the subexpression `id`, or how and at which node the run stops. `stack` is only scratch space.
    pub fn evaluate(
        &mut self,
        expr: &Expr,
        id: NodeId,
        stack: &mut Vec<Int>,
        mut leaf: impl FnMut(NodeId) -> Option<Int>,
    ) -> Result<Int, (Outcome, NodeId)> {
        stack.clear();
        for at in expr.subtree(id) {
            let mut operand = || Value(stack.pop().unwrap_or_default());
            let outcome = match &expr.nodes()[at] {
                Node::Num(n) => Value(n.clone()),
                Node::Var(_) | Node::Rand(..) | Node::Set(_) => leaf(at).map_or(Stuck, Value),
                Node::Unary(op, _) => self.unary(*op, &operand()),
                Node::Binary(op, ..) => {
                    let right = operand();
                    self.binary(*op, &operand(), &right)
                }
            };
            match outcome {
                Value(v) => stack.push(v),
                other => return Err((other, at)),
            }
        }
        Ok(stack.pop().unwrap_or_default())
    }

    /// The outcome of each node of the subexpression `id`. `leaf` gives those of variables and `rand`s.
    pub fn trace(
        &mut self,
        expr: &Expr,
        id: NodeId,
        mut leaf: impl FnMut(NodeId) -> Outcome,
    ) -> Vec<Outcome> {
        let first = *expr.subtree(id).start();
        let mut outcomes: Vec<Outcome> = Vec::with_capacity(expr.size(id));
        for at in expr.subtree(id) {
            outcomes.push(match &expr.nodes()[at] {
                Node::Num(n) => Value(n.clone()),
                Node::Var(_) | Node::Rand(..) | Node::Set(_) => leaf(at),
                Node::Unary(op, e) => self.unary(*op, &outcomes[e - first]),
                Node::Binary(op, e1, e2) => self.binary(*op, &outcomes[e1 - first], &outcomes[e2 - first]),
            });
        }
        outcomes
    }
}

/// One run of the subexpression `id` in the environment `rho`. `draw` says what each `rand` node gives.
///
/// A draw that is missing or out of its range leaves the run stuck.
///
/// ```
/// use alphagamma_core::concrete::{Outcome, run};
///
/// let expr = alphagamma_core::syntax::parse("x % 6").unwrap().expr;
/// assert_eq!(run(&expr, expr.root(), &[(-8).into()], |_| None), Outcome::Value((-2).into()));
/// ```
pub fn run(expr: &Expr, id: NodeId, rho: &[Int], mut draw: impl FnMut(NodeId) -> Option<Int>) -> Outcome {
    let leaf = |at: NodeId| match &expr.nodes()[at] {
        Node::Var(x) => Value(rho[*x].clone()),
        choice => draw(at).filter(|n| choice.can_give(n)).map_or(Stuck, Value),
    };
    Meter::default().trace(expr, id, leaf).pop().unwrap_or(Stuck)
}
