//! The generic abstract interpreter that Figures 3 and 5 calculate.

use crate::language::syntax::{Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::Domain;
use crate::theory::galois::Environments;

/// `eval♯[e](ρ♯)` for every subexpression `e`, indexed like [`Expr::nodes`].
///
/// It is sound: `α(eval[e](γ(ρ♯))) ⊑ eval♯[e](ρ♯)`.
///
/// ```
/// use alphagamma_core::domain::{Sign, Signs};
/// use alphagamma_core::{interpreter::eval_sharp, syntax::parse};
///
/// let expr = parse("x * x - y").unwrap().expr;
/// let results = eval_sharp(&Signs, &expr, &[Sign::Neg, Sign::Neg]);
/// assert_eq!(results[expr.root()], Sign::Pos);
/// ```
pub fn eval_sharp<D: Domain>(domain: &D, expr: &Expr, rho: &[D::Elem]) -> Vec<D::Elem> {
    // Section 2.1: if γ(ρ♯) = ∅, the result is α(∅) = ⊥. Otherwise, proceed by induction on e.
    if Environments::of(domain).is_empty(rho) {
        return vec![domain.bottom(); expr.nodes().len()];
    }
    induct(domain, expr, expr.root(), |x| rho[x].clone())
}

/// The induction itself, for the nodes of the subexpression `id`. The first result is that of its first node.
pub(crate) fn induct<D: Domain>(
    domain: &D,
    expr: &Expr,
    id: NodeId,
    rho: impl Fn(Var) -> D::Elem,
) -> Vec<D::Elem> {
    let first = *expr.subtree(id).start();
    let mut results: Vec<D::Elem> = Vec::with_capacity(expr.size(id));
    for node in &expr.nodes()[expr.subtree(id)] {
        results.push(match node {
            Node::Num(n) => domain.eta(n),
            Node::Var(x) => rho(*x),
            Node::Rand(lo, hi) => domain.alpha(&IntSet::interval(lo.clone(), hi.clone())),
            Node::Set(set) => domain.alpha(set),
            Node::Unary(op, e) => domain.unary(*op, &results[e - first]),
            Node::Binary(op, e1, e2) => domain.binary(*op, &results[e1 - first], &results[e2 - first]),
        });
    }
    results
}

/// The divisions in the subexpression `id` that have a dividend and may have a zero divisor.
/// `results` are those of [`induct`].
pub(crate) fn zero_divisors<D: Domain>(
    domain: &D,
    expr: &Expr,
    id: NodeId,
    results: &[D::Elem],
) -> impl Iterator<Item = NodeId> {
    let first = *expr.subtree(id).start();
    expr.subtree(id).filter(move |&at| match expr.nodes()[at] {
        Node::Binary(op, a, b) => {
            op.divides()
                && !domain.is_bottom(&results[a - first])
                && domain.in_gamma(&Int::ZERO, &results[b - first])
        }
        _ => false,
    })
}
