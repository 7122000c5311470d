//! Proofs that a relational domain's assignment or comparison lets no state slip in.
//!
//! They ask the domain itself, and rest only on its soundness. So they hold in any domain and any product.

use super::action::{Atom, What};
use super::relation::Unknown;
use crate::language::Int;
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId, Var};
use crate::theory::state::State;

/// Whether it is proved that the atom leads to each state of `after` from one of `before`.
pub(super) fn is_exact(expr: &Expr, atom: &Atom, before: &State, after: &State) -> bool {
    let has_choice = atom.relation.unknowns.iter().any(|unknown| matches!(unknown, Unknown::Choice(_)));
    if has_choice || !atom.relation.is_total() {
        return false;
    }
    match atom.what {
        What::Compare(op, sides) => {
            after.is_below(before) && after.filter(op.negated(), expr, sides).is_bottom()
        }
        What::Assign(x, e) => {
            let values = before.gamma(x);
            let constants = values.nearest(&Int::ZERO, 1).into_iter().chain(values.ends().take(2).cloned());
            let mut guesses = constants.map(OldValue::Constant).chain([OldValue::Undone]);
            guesses.any(|old| Undoing { source: expr, x, e, old }.leads_back(before, after))
        }
        What::Backward { .. } | What::ZeroDivisor { .. } => false,
    }
}

/// A guess at what `x` was before `x = e`, in terms of the state after it.
enum OldValue {
    Constant(Int),
    /// `2x − e`, which is right if `e` adds something to `x`.
    Undone,
}

struct Undoing<'a> {
    source: &'a Expr,
    x: Var,
    e: NodeId,
    old: OldValue,
}

impl Undoing<'_> {
    /// Whether each state of `after`, with the old value put back, is in `before` and has `e` equal to the
    /// new value.
    fn leads_back(&self, before: &State, after: &State) -> bool {
        let mut expr = Expr::unwritten(Vec::new());
        let old = self.write_old_value(&mut expr);
        let redone = self.copy(self.e, true, &mut expr);
        let new = expr.push(Node::Var(self.x));
        after.assign(self.x, &expr, old).is_below(before)
            && after.filter(Comparison::Ne, &expr, [redone, new]).is_bottom()
    }

    fn write_old_value(&self, expr: &mut Expr) -> NodeId {
        if let OldValue::Constant(n) = &self.old {
            return expr.push(Node::Num(n.clone()));
        }
        let [first, second] = [(); 2].map(|()| expr.push(Node::Var(self.x)));
        let doubled = expr.push(Node::Binary(Binary::Add, first, second));
        let e = self.copy(self.e, false, expr);
        expr.push(Node::Binary(Binary::Sub, doubled, e))
    }

    fn copy(&self, id: NodeId, puts_old_value: bool, expr: &mut Expr) -> NodeId {
        let node = match self.source.nodes()[id] {
            Node::Var(y) if y == self.x && puts_old_value => return self.write_old_value(expr),
            Node::Unary(op, e) => Node::Unary(op, self.copy(e, puts_old_value, expr)),
            Node::Binary(op, e1, e2) => {
                Node::Binary(op, self.copy(e1, puts_old_value, expr), self.copy(e2, puts_old_value, expr))
            }
            ref leaf => leaf.clone(),
        };
        expr.push(node)
    }
}
