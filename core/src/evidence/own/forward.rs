//! Calculates an own domain's operators from `α ∘ ⟦op⟧ ∘ γ`, each entry when it is first needed.
//!
//! An entry is always the upper bound that `best` proves for all integers. Witnesses only show that
//! it is the best.

use super::Own;
use super::family::BOTTOM;
use super::witnesses::Run;
use crate::evidence::best::{self, Bounds, Evidence};
use crate::evidence::sampling::Witness;
use crate::language::IntSet;
use crate::language::syntax::{Expr, Operator};
use crate::theory::domain::AnyDomain;
use crate::theory::galois::{Classical, Lattice, Poset};

/// The steps of reasoning for one operator's whole table. Its entries share them evenly, so that the
/// time for a table is bounded whatever the size of the domain.
const TABLE_STEPS: usize = 2_000_000;

/// A calculated entry.
#[derive(Clone)]
pub(crate) struct Entry {
    pub result: usize,
    /// Runs that the result can't leave out.
    pub runs: Vec<Run>,
    /// Whether those runs need all of the result.
    pub best: bool,
}

impl Own {
    /// The entry for `a op b`. `b` is ⊥ for a unary operator.
    pub fn entry(&self, op: Operator, a: usize, b: usize) -> Entry {
        if let Some(known) = self.family().memo().entries.get(&(op, a, b)) {
            return known.clone();
        }
        let entry = self.calculate(op, a, b);
        self.family().memo().entries.insert((op, a, b), entry.clone());
        entry
    }

    pub(super) fn steps_per_entry(&self) -> usize {
        let entries = self.family().elements.len().pow(2);
        (TABLE_STEPS / entries).min(best::STEPS_PER_BOUND)
    }

    fn calculate(&self, op: Operator, a: usize, b: usize) -> Entry {
        let domain = AnyDomain::new(self.clone());
        let mut bounds = self.bounds_from_runs(&domain, op, a, b);

        let sets = match op {
            Operator::Unary(_) => vec![self.gamma(&a)],
            Operator::Binary(_) => vec![self.gamma(&a), self.gamma(&b)],
        };
        if sets.iter().any(IntSet::is_empty) {
            bounds.upper = domain.bottom();
        }
        let expr = Expr::of_operator(op);
        bounds.narrow(&domain, &expr, expr.root(), &sets, &mut self.steps_per_entry());

        Entry {
            result: self.alpha(&domain.gamma(&bounds.upper)),
            best: bounds.is_exact(&domain),
            runs: bounds.evidence.into_iter().map(|found| (found.witness.env, found.value)).collect(),
        }
    }

    /// The lower bound on `a op b` that the operator's known runs give. `domain` is this one.
    fn bounds_from_runs(&self, domain: &AnyDomain, op: Operator, a: usize, b: usize) -> Bounds {
        let mut bounds = Bounds::under(domain, domain.top());
        let mut lower = BOTTOM;
        for known in self.known_runs(op).iter() {
            let applies = self.leq(&known.left, &a) && self.leq(&known.right, &b);
            if applies && !self.leq(&known.value, &lower) {
                lower = self.join(&lower, &known.value);
                let (env, value) = known.run.clone();
                let witness = Witness { env, draws: Vec::new() };
                bounds.add(domain, Evidence { value, witness, diverges: None });
            }
        }
        bounds
    }
}
