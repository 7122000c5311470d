//! A finite domain with the best operators in place of its own.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::language::syntax::Operator;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};

impl AnyDomain {
    /// A finite domain whose operators are calculated from `α ∘ ⟦op⟧ ∘ γ`, each entry when it is first needed.
    ///
    /// A product needs this to be best: neither sign nor parity knows that `pred` of a positive even number is positive.
    pub(crate) fn with_best_operators(&self) -> AnyDomain {
        let known: RefCell<FxHashMap<(Operator, String), AnyElem>> = RefCell::default();
        self.with_operators(move |domain, op, operands| {
            let key: String = operands.iter().map(|a| domain.show(a) + ";").collect();
            let found = known.borrow().get(&(op, key.clone())).cloned();
            found.unwrap_or_else(|| {
                let result = super::of_operator(domain, op, operands).upper;
                known.borrow_mut().insert((op, key), result.clone());
                result
            })
        })
    }
}
