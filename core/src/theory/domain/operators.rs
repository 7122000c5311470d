//! Replacing a domain's operators: by the best ones, or by ones that keep to a budget.

use std::cell::Cell;
use std::rc::Rc;

use super::{AnyDomain, AnyElem, Domain};
use crate::language::limits;
use crate::language::syntax::Operator;
use crate::theory::galois::Lattice;

impl Operator {
    pub fn apply(self, domain: &AnyDomain, operands: &[AnyElem]) -> AnyElem {
        match self {
            Operator::Unary(op) => domain.unary(op, &operands[0]),
            Operator::Binary(op) => domain.binary(op, &operands[0], &operands[1]),
        }
    }
}

impl AnyDomain {
    /// A domain that answers ⊤, which is sound, once arithmetic on large bounds has used up [`limits::STEPS`].
    /// It then sets `exhausted`.
    pub(crate) fn with_budget(&self, exhausted: Rc<Cell<bool>>) -> AnyDomain {
        let steps = Cell::new(0);
        self.with_operators(move |domain, op, operands| {
            let words = operands.iter().map(|a| domain.bits(a)).max().unwrap_or(0) / 64;
            steps.set((steps.get() + 50 * words * words).min(limits::EVALUATION_STEPS));
            if words == 0
                || steps.get() < limits::EVALUATION_STEPS
                || operands.iter().any(|a| domain.is_bottom(a))
            {
                return op.apply(domain, operands);
            }
            exhausted.set(true);
            domain.top()
        })
    }
}
