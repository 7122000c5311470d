//! Bounds the time that abstract operators spend on very large integers.

use std::cell::Cell;
use std::rc::Rc;

use super::{AnyDomain, Domain};
use crate::language::limits::EVALUATION_STEPS;
use crate::theory::galois::Lattice;

/// Multiplying is quadratic in the machine words of the operands, and an abstract operator does several such
/// operations, each with its allocations.
const STEPS_PER_PAIR_OF_WORDS: usize = 50;

impl AnyDomain {
    /// A domain that answers ⊤, which is sound, once arithmetic on large bounds has used up its steps. It
    /// then sets `is_over_budget`. Integers within one machine word are free.
    pub(crate) fn with_budget(&self, is_over_budget: Rc<Cell<bool>>) -> AnyDomain {
        let spent = Cell::new(0);
        self.with_operators(move |domain, op, operands| {
            let words = operands.iter().map(|a| domain.bits(a)).max().unwrap_or(0) / 64;
            spent.set(EVALUATION_STEPS.min(spent.get() + STEPS_PER_PAIR_OF_WORDS * words * words));
            let is_free = words == 0 || operands.iter().any(|a| domain.is_bottom(a));
            if is_free || spent.get() < EVALUATION_STEPS {
                return op.apply(domain, operands);
            }
            is_over_budget.set(true);
            domain.top()
        })
    }
}
