//! Replacing a domain's operators: by the best ones, or by ones that keep to a budget.

use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{AnyDomain, AnyElem, Domain};
use crate::galois::Lattice;
use crate::syntax::{Binary, Node, Unary};
use crate::{best, limits};

/// A unary or a binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Unary(Unary),
    Binary(Binary),
}

impl Operator {
    /// The operators that have a table. Unary `+` changes nothing.
    pub fn all() -> impl Iterator<Item = Operator> {
        Binary::ALL
            .map(Operator::Binary)
            .into_iter()
            .chain([Unary::Neg, Unary::Suc, Unary::Pred].map(Operator::Unary))
    }

    /// Its symbol, except that negation is `neg`.
    pub fn name(self) -> &'static str {
        match self {
            Operator::Unary(Unary::Neg) => "neg",
            Operator::Unary(op) => op.symbol(),
            Operator::Binary(op) => op.symbol(),
        }
    }

    pub fn of(node: &Node) -> Option<Operator> {
        match *node {
            Node::Unary(op, _) => Some(Operator::Unary(op)),
            Node::Binary(op, ..) => Some(Operator::Binary(op)),
            _ => None,
        }
    }

    /// The operator applied to these operands, as it would be typed.
    pub fn show(self, operands: &[impl Display]) -> String {
        match self {
            Operator::Unary(op) => format!("{}({})", op.symbol(), operands[0]),
            Operator::Binary(op) => format!("{} {} {}", operands[0], op.symbol(), operands[1]),
        }
    }

    pub fn apply(self, domain: &AnyDomain, operands: &[AnyElem]) -> AnyElem {
        match self {
            Operator::Unary(op) => domain.unary(op, &operands[0]),
            Operator::Binary(op) => domain.binary(op, &operands[0], &operands[1]),
        }
    }
}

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
                let result = best::of_operator(domain, op, operands).upper;
                known.borrow_mut().insert((op, key), result.clone());
                result
            })
        })
    }

    /// A domain that answers ⊤, which is sound, once arithmetic on large bounds has used up [`limits::STEPS`].
    /// It then sets `exhausted`.
    pub(crate) fn with_budget(&self, exhausted: Rc<Cell<bool>>) -> AnyDomain {
        let steps = Cell::new(0);
        self.with_operators(move |domain, op, operands| {
            let words = operands.iter().map(|a| domain.bits(a)).max().unwrap_or(0) / 64;
            steps.set((steps.get() + 50 * words * words).min(limits::STEPS));
            if words == 0 || steps.get() < limits::STEPS || operands.iter().any(|a| domain.is_bottom(a)) {
                return op.apply(domain, operands);
            }
            exhausted.set(true);
            domain.top()
        })
    }
}
