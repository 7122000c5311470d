//! A finite domain with the best operators in place of its own.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::language::syntax::Operator;
use crate::theory::domain::{AnyDomain, AnyElem, Domain};

impl AnyDomain {
    /// A finite domain whose operators are calculated from `α ∘ ⟦op⟧ ∘ γ`, each entry when it is
    /// first needed.
    ///
    /// A product needs this to be best: neither sign nor parity knows that `pred` of a positive even
    /// number is positive.
    pub(crate) fn with_best_operators(&self) -> AnyDomain {
        let known: RefCell<FxHashMap<(Operator, String), AnyElem>> = RefCell::default();
        self.with_operators(move |domain, op, operands| {
            let key = entry_key(domain, op, operands);
            if let Some(result) = known.borrow().get(&key) {
                return result.clone();
            }
            let result = super::of_operator(domain, op, operands).upper;
            known.borrow_mut().insert(key, result.clone());
            result
        })
    }
}

/// Identifies an entry of a domain's tables. Elements can't be hashed, but their names can.
pub(crate) fn entry_key(domain: &AnyDomain, op: Operator, operands: &[AnyElem]) -> (Operator, String) {
    (op, operands.iter().map(|a| domain.show(a) + ";").collect())
}
