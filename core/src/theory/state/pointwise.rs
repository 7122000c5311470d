//! The paper's `env♯` as a state domain: one abstract value for each variable, in any value domain.

use super::persistent::PersistentArray;
use super::{StateDomain, StateFacts};
use crate::language::sort::Sort;
use crate::language::syntax::{Binary, Comparison, Condition, Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain, Intervals, backward};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Lattice, Poset};
use crate::theory::interpreter::{induct, zero_divisors};

/// `ρ♯`. A variable with no value leaves no environment, so `None` is ⊥, and otherwise no entry is.
pub(super) type Env = Option<PersistentArray<AnyElem>>;

#[derive(Clone)]
pub(crate) struct Pointwise {
    values: AnyDomain,
    variables: usize,
}

impl Pointwise {
    pub fn new(values: &AnyDomain, variables: usize) -> Pointwise {
        Pointwise { values: values.clone(), variables }
    }

    /// `ρ♯[x ↦ a]`.
    fn update(&self, rho: &Env, x: Var, a: AnyElem) -> Env {
        if self.values.is_bottom(&a) {
            return None;
        }
        let mut rho = rho.clone()?;
        rho.set(x, a);
        Some(rho)
    }

    /// `eval♯` of each node of `e`. The last is that of `e` itself.
    fn forward(&self, rho: &Env, expr: &Expr, e: NodeId) -> Vec<AnyElem> {
        induct(&self.values, expr, e, |x| self.value(rho, x))
    }

    /// Pushes what `e` must be down to its variables. `results` are the forward ones.
    fn backward(
        &self,
        mut rho: Env,
        expr: &Expr,
        e: NodeId,
        mut results: Vec<AnyElem>,
        must: AnyElem,
    ) -> Env {
        let values = &self.values;
        let first = *expr.subtree(e).start();
        results[e - first] = must;
        for id in expr.subtree(e).rev() {
            let result = results[id - first].clone();
            if values.is_bottom(&result) {
                return None;
            }
            match expr.nodes()[id] {
                Node::Var(x) => rho = self.update(&rho, x, values.meet(&self.value(&rho, x), &result)),
                Node::Unary(op, e) => {
                    results[e - first] = backward::unary(values, op, &results[e - first], &result);
                }
                Node::Binary(op, e1, e2) => {
                    let [a, b] = [&results[e1 - first], &results[e2 - first]];
                    [results[e1 - first], results[e2 - first]] = backward::binary(values, op, a, b, &result);
                }
                _ => {}
            }
        }
        rho
    }
}

/// Applies an operator for which ⊥ is neutral, to each variable.
fn pointwise(a: &Env, b: &Env, operator: impl Fn(&AnyElem, &AnyElem) -> AnyElem) -> Env {
    match (a, b) {
        (Some(a), Some(b)) => Some(a.merge(b, &operator)),
        (None, other) | (other, None) => other.clone(),
    }
}

impl Poset for Pointwise {
    type Elem = Env;

    fn leq(&self, a: &Env, b: &Env) -> bool {
        match (a, b) {
            (None, _) => true,
            (_, None) => false,
            (Some(a), Some(b)) => a.all(b, &|a, b| self.values.leq(a, b)),
        }
    }
}

impl Lattice for Pointwise {
    fn bottom(&self) -> Env {
        None
    }

    fn top(&self) -> Env {
        Some(PersistentArray::filled(&self.values.top(), self.variables))
    }

    fn join(&self, a: &Env, b: &Env) -> Env {
        pointwise(a, b, |a, b| self.values.join(a, b))
    }

    fn meet(&self, a: &Env, b: &Env) -> Env {
        let overlap = |a: &AnyElem, b: &AnyElem| !self.values.is_bottom(&self.values.meet(a, b));
        match (a, b) {
            (Some(a), Some(b)) if a.all(b, &overlap) => Some(a.merge(b, &|a, b| self.values.meet(a, b))),
            _ => None,
        }
    }
}

impl Widening for Pointwise {
    fn widen(&self, a: &Env, b: &Env, thresholds: &[Int]) -> Env {
        pointwise(a, b, |a, b| self.values.widen(a, b, thresholds))
    }

    fn narrow(&self, a: &Env, b: &Env) -> Env {
        if b.is_none() { None } else { pointwise(a, b, |a, b| self.values.narrow(a, b)) }
    }
}

impl StateDomain for Pointwise {
    fn choose(&self, rho: &Env, x: Var, values: &IntSet) -> Env {
        self.update(rho, x, self.values.alpha(values))
    }

    fn assign(&self, rho: &Env, x: Var, expr: &Expr, e: NodeId) -> Env {
        self.update(rho, x, self.forward(rho, expr, e).pop()?)
    }

    /// Evaluates both sides, keeps of each what can pass, and works back from there to the variables.
    fn filter(&self, rho: &Env, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Env {
        let left = self.forward(rho, expr, e1);
        let right = self.forward(rho, expr, e2);
        let left_passes = backward::comparison(&self.values, op, left.last()?, right.last()?);
        let right_passes = backward::comparison(&self.values, op.flipped(), right.last()?, left.last()?);
        let rho = self.backward(rho.clone(), expr, e1, left, left_passes);
        self.backward(rho, expr, e2, right, right_passes)
    }

    fn zero_divisors(&self, rho: &Env, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        zero_divisors(&self.values, expr, e, &self.forward(rho, expr, e)).collect()
    }

    fn cost(&self, _: &Env) -> usize {
        1
    }
}

impl StateFacts for Pointwise {
    fn value_domain(&self) -> &AnyDomain {
        &self.values
    }

    fn value(&self, rho: &Env, x: Var) -> AnyElem {
        match rho {
            Some(rho) => rho.get(x).clone(),
            None => self.values.bottom(),
        }
    }

    fn restrict(&self, rho: &Env, x: Var, values: &IntSet) -> Env {
        self.choose(rho, x, &self.gamma(rho, x).intersection(values))
    }
}

/// For each variable, an interval that holds its value in every environment that passes all the conditions.
pub(crate) fn bounds_where(
    conditions: &[&Condition],
    expr: &Expr,
    variables: usize,
) -> impl Fn(Var) -> IntSet + use<> {
    let domain = Pointwise::new(&AnyDomain::new(Intervals), variables);
    let mut bounds = domain.top();
    // Twice over, since a later condition can bound the other side of an earlier one: `x < n`, then `n < 9`.
    let mut pending: Vec<&Condition> = conditions.iter().chain(conditions).rev().copied().collect();
    while let Some(condition) = pending.pop() {
        match condition {
            Condition::Compare(op, e1, e2) => bounds = domain.filter(&bounds, *op, expr, *e1, *e2),
            Condition::And(parts) => pending.extend(parts),
            _ => {}
        }
    }
    move |x| domain.gamma(&bounds, x)
}

/// Adds to `s` what the interval domain's backward rules make of `e₁ op e₂`. They see through products,
/// quotients and remainders, and know nothing more than a linear form does if there is none.
pub(super) fn filter_in_intervals<D: StateFacts>(
    domain: &D,
    s: D::Elem,
    op: Comparison,
    expr: &Expr,
    [e1, e2]: [NodeId; 2],
) -> D::Elem {
    let nodes = || expr.subtree(e1).chain(expr.subtree(e2)).map(|id| &expr.nodes()[id]);
    let multiplies = |node: &Node| matches!(node, Node::Binary(Binary::Mul | Binary::Div | Binary::Rem, ..));
    if !nodes().any(multiplies) || domain.is_bottom(&s) {
        return s;
    }
    let variables = nodes().filter_map(Node::variable).collect::<Vec<Var>>().into_set();
    let boxes = Pointwise::new(&AnyDomain::new(Intervals), variables.last().map_or(1, |last| last + 1));
    let bounds =
        variables.iter().fold(boxes.top(), |bounds, &x| boxes.choose(&bounds, x, &domain.gamma(&s, x)));
    let bounds = boxes.filter(&bounds, op, expr, e1, e2);
    if boxes.is_bottom(&bounds) {
        return domain.bottom();
    }
    variables.iter().fold(s, |s, &x| domain.restrict(&s, x, &boxes.gamma(&bounds, x)))
}
