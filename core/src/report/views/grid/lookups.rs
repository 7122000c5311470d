//! The entries that `eval♯` looks up for the text's expression.

use rustc_hash::FxHashSet;

use crate::language::syntax::{NodeId, Operator};
use crate::report::Prepared;
use crate::theory::domain::AnyElem;
use crate::theory::galois::{Environments, Poset};

/// Each entry as its operator, and its operands' indices among the elements.
#[derive(Default)]
pub(super) struct Lookups(FxHashSet<(Operator, Vec<usize>)>);

impl Lookups {
    pub fn of(prepared: &Prepared, elements: &[AnyElem]) -> Lookups {
        let domain = &prepared.domain;
        let expr = &prepared.example.expr;
        let evaluation = prepared.evaluate();
        let mut lookups = Lookups::default();
        // Without an environment, `eval♯` answers ⊥ and looks nothing up.
        if Environments::of(domain).is_empty(&evaluation.rho) {
            return lookups;
        }
        let index =
            |e: NodeId| elements.iter().position(|a| domain.same(a, &evaluation.results[e])).unwrap_or(0);
        for node in expr.nodes() {
            if let Some(op) = Operator::of(node) {
                lookups.0.insert((op, node.operands().map(index).collect()));
            }
        }
        lookups
    }

    pub fn has_entry(&self, op: Operator, operands: &[usize]) -> bool {
        self.0.contains(&(op, operands.to_vec()))
    }

    pub fn has_operator(&self, op: Operator) -> bool {
        self.0.iter().any(|(used, _)| *used == op)
    }
}
