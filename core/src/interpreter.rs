//! The generic abstract interpreter that Figures 3 and 5 calculate.

use crate::IntSet;
use crate::domain::Domain;
use crate::galois::Environments;
use crate::syntax::{Expr, Node};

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
    let mut results: Vec<D::Elem> = Vec::with_capacity(expr.nodes().len());
    for node in expr.nodes() {
        results.push(match node {
            Node::Num(n) => domain.eta(n),
            Node::Var(x) => rho[*x].clone(),
            Node::Rand(lo, hi) => domain.alpha(&IntSet::interval(lo.clone(), hi.clone())),
            Node::Unary(op, e) => domain.unary(*op, &results[*e]),
            Node::Binary(op, e1, e2) => domain.binary(*op, &results[*e1], &results[*e2]),
        });
    }
    results
}
