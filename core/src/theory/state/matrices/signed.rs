//! A variable with a sign, so that `x + y` and `x − y` are both sums.

use crate::language::Int;
use crate::language::syntax::Var;
use crate::theory::state::Term;
use crate::theory::state::linear::Linear;

/// `+x` or `−x`. As an index into an octagon's matrix, `+x` is `2x` and `−x` is `2x + 1`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Signed(pub(super) usize);

impl Signed {
    pub(super) fn plus(x: Var) -> Signed {
        Signed(2 * x)
    }

    pub(super) fn minus(x: Var) -> Signed {
        Signed(2 * x + 1)
    }

    /// Each of so many variables, with each sign.
    pub(super) fn all(variables: usize) -> impl Iterator<Item = Signed> {
        (0..2 * variables).map(Signed)
    }

    /// A term's variable, with the sign of its coefficient.
    pub(super) fn of(term: &Term) -> Signed {
        if term.coefficient.sign().is_lt() {
            Signed::minus(term.variable)
        } else {
            Signed::plus(term.variable)
        }
    }

    /// The same if the coefficient is 1 or −1.
    pub(super) fn of_unit(term: &Term) -> Option<Signed> {
        matches!(term.coefficient.to_i64(), Some(1 | -1)).then(|| Signed::of(term))
    }

    pub(super) fn variable(self) -> Var {
        self.0 / 2
    }

    pub(super) fn is_plus(self) -> bool {
        self == Signed::plus(self.variable())
    }

    pub(super) fn opposite(self) -> Signed {
        Signed(self.0 ^ 1)
    }

    pub(super) fn term(self) -> Term {
        Term { coefficient: Int::from(if self.is_plus() { 1 } else { -1 }), variable: self.variable() }
    }

    pub(super) fn form(self) -> Linear {
        Linear::sum(vec![self.term()])
    }
}
