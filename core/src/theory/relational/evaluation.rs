//! `eval♯` for every subexpression, with the domain's assignment wherever operands are linked.

use std::cell::Cell;
use std::rc::Rc;

use super::inputs::{Inputs, Relation};
use super::links::links;
use super::tracked::Tracked;
use crate::language::limits;
use crate::language::syntax::{Example, Expr, NodeId, Operator};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Classical, Environments, Lattice};
use crate::theory::interpreter::eval_sharp;
use crate::theory::state::State;

/// It is sound: `α(eval[e](γ(ρ♯))) ⊑ results[e]`, where `γ(ρ♯)` has the environments that lie in `rho` and
/// obey the `relations`.
pub(crate) struct Evaluation {
    /// Each variable's value in `ρ♯`.
    pub rho: Vec<AnyElem>,
    pub relations: Vec<Relation>,
    /// For each subexpression, whether its operands share a variable or are related.
    pub is_linked: Vec<bool>,
    /// For each that is linked, `(⟦t := e⟧♯(ρ♯))(t)`, unless the steps ran out.
    pub assigned: Vec<Option<AnyElem>>,
    /// `eval♯[e](ρ♯)` for each.
    pub results: Vec<AnyElem>,
    /// The variables that had no room in the state.
    pub variables_left_out: usize,
    /// Whether a `given` line lost its relation, because it has too many tuples.
    pub has_unjoined_tuples: bool,
    /// Whether the domain weakened a state that grew too large.
    pub has_weakened: bool,
    /// Whether the operators ran out of steps for large bounds.
    pub is_over_budget: bool,
}

impl Evaluation {
    /// Whether no limit kept a variable, a relation or an assignment from the domain.
    pub fn is_within_limits(&self) -> bool {
        self.variables_left_out == 0
            && !self.has_unjoined_tuples
            && !self.has_weakened
            && self.unassigned() == 0
    }

    /// The linked subexpressions that the steps didn't allow an assignment for.
    pub fn unassigned(&self) -> usize {
        let nodes = self.is_linked.iter().zip(&self.assigned);
        nodes.filter(|(is_linked, assigned)| **is_linked && assigned.is_none()).count()
    }
}

/// `top` is ⊤ over [`Tracked::size_of_state`] variables, and `values` its domain of single values. There must
/// be an environment.
pub(crate) fn evaluate(top: &State, values: &AnyDomain, example: &Example, tracked: &Tracked) -> Evaluation {
    let expr = &example.expr;
    let rho = Environments::of(values).alpha(&example.givens);
    let Inputs { state, relations, has_unjoined_tuples } = Inputs::of(top, &example.givens, tracked);
    let is_linked = links(expr, rho.len(), &relations);
    let mut results = eval_sharp(&values.with_budget(Rc::default()), expr, &rho);

    let renamed = tracked.renamed(expr, |x| values.gamma(&rho[x]));
    let t = tracked.result();
    // Arithmetic is quadratic in the machine words of its integers.
    let words = 1 + results.iter().map(|a| values.bits(a)).max().unwrap_or(0) / 64;
    let mut steps = limits::RELATIONAL_STEPS;
    let mut assigned = vec![None; results.len()];
    for id in by_importance(expr, &is_linked) {
        if let Some(left) = steps.checked_sub((state.cost() + expr.size(id)) * words) {
            assigned[id] = Some(state.assign(t, &renamed, id).value(t));
            steps = left.saturating_sub(state.take_extra_steps());
        }
    }

    let is_over_budget = Rc::new(Cell::new(false));
    let operators = values.with_budget(is_over_budget.clone());
    for (id, node) in expr.nodes().iter().enumerate() {
        if let Some(op) = Operator::of(node) {
            let operands: Vec<AnyElem> = node.operands().map(|e| results[e].clone()).collect();
            results[id] = op.apply(&operators, &operands);
        }
        if let Some(whole) = &assigned[id] {
            results[id] = values.meet(whole, &results[id]);
        }
    }
    Evaluation {
        rho,
        relations,
        is_linked,
        assigned,
        results,
        variables_left_out: tracked.left_out,
        has_unjoined_tuples,
        has_weakened: top.has_weakened(),
        is_over_budget: is_over_budget.get(),
    }
}

/// The linked subexpressions. Each assignment reads all of its own, so there may not be steps for every one.
/// The outermost come first, since they decide the result and together read the text only once.
fn by_importance(expr: &Expr, is_linked: &[bool]) -> Vec<NodeId> {
    let (mut outermost, mut inner) = (Vec::new(), Vec::new());
    for id in (0..is_linked.len()).rev().filter(|&id| is_linked[id]) {
        if outermost.last().is_some_and(|&outer| expr.subtree(outer).contains(&id)) {
            inner.push(id);
        } else {
            outermost.push(id);
        }
    }
    outermost.extend(inner.into_iter().rev());
    outermost
}
