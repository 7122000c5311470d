//! The connectives and `?:`, which may leave an operand unevaluated.

use std::mem::take;

use super::value::{Accesses, FALSE, Outcome, TRUE, Test, Value, negated};
use super::{Lowered, Lowering, refuse};
use crate::language::syntax::written::{Compare, Connective};
use crate::language::syntax::{Comparison, Condition, Span};

/// What a connective comes down to.
#[derive(Clone, Copy)]
enum Junction {
    And,
    Or,
}

impl Lowering<'_> {
    /// A value as a truth value.
    pub fn truth(&mut self, mut value: Value) -> Value {
        let accesses = take(&mut value.accesses);
        let can_fail = value.can_fail;
        let span = value.span.clone();
        let Test { before, condition, after } = self.test(value);
        Value { before, after, accesses, can_fail, ..Value::new(Outcome::Truth(condition), &span) }
    }

    /// `!value`.
    pub fn negation(&mut self, value: Value) -> Value {
        let mut value = self.truth(value);
        value.outcome = Outcome::Truth(negated(take_condition(&mut value)));
        value
    }

    pub fn connect(
        &mut self,
        connective: Connective,
        left: Value,
        right: Value,
        span: &Span,
    ) -> Lowered<Value> {
        match connective {
            Connective::And | Connective::Chain => Ok(self.short_circuit(Junction::And, left, right, span)),
            Connective::Or => Ok(self.short_circuit(Junction::Or, left, right, span)),
            Connective::SingleAnd => self.single(Junction::And, left, right, span),
            Connective::SingleOr => self.single(Junction::Or, left, right, span),
            Connective::Implies => {
                let premise_fails = self.negation(left);
                Ok(self.short_circuit(Junction::Or, premise_fails, right, span))
            }
            Connective::Equivalent => {
                let left = self.truth(left);
                let right = self.truth(right);
                let equal = Compare { op: Comparison::Eq, is_single: false, is_continued: false };
                self.compare(equal, left, right, span)
            }
        }
    }

    /// `&` or `|`. C evaluates both sides, and While only as many as it needs.
    fn single(&mut self, junction: Junction, left: Value, right: Value, span: &Span) -> Lowered<Value> {
        if !left.is_boolean || !right.is_boolean {
            let message =
                "Bitwise operators are not supported. To join conditions on integers, use `&&` or `||`.";
            return refuse(span, message);
        }
        // No stored text has a side effect here, so none relies on the lenient reading of one.
        let has_effect = !left.accesses.writes.is_empty() || !right.accesses.writes.is_empty();
        if self.dialect.has_c_operators() || (self.dialect.has_c_characters() && has_effect) {
            self.both_sides(junction, left, right, span)
        } else {
            Ok(self.short_circuit(junction, left, right, span))
        }
    }

    /// C's `&` or `|`, which evaluates its right side whatever the left one gives.
    fn both_sides(
        &mut self,
        junction: Junction,
        mut left: Value,
        mut right: Value,
        span: &Span,
    ) -> Lowered<Value> {
        // A condition stops early. So what may fail on the right is evaluated before it, in order.
        if right.can_fail {
            if left.can_fail {
                left = self.spilled(left);
            }
            right = self.spilled(right);
        }
        let mut left = self.truth(left);
        let mut right = self.truth(right);
        let condition = joined(junction, take_condition(&mut left), take_condition(&mut right));
        Ok(Value { outcome: Outcome::Truth(condition), ..self.unordered(left, right, span)? })
    }

    /// `&&` or `||`.
    fn short_circuit(&mut self, junction: Junction, left: Value, right: Value, span: &Span) -> Value {
        let mut left = self.truth(left);
        let mut right = self.truth(right);
        if !left.after.is_empty() || !right.is_pure() {
            // `a && b` is `a ? b : 0`, and `a || b` is `a ? 1 : b`.
            let constant = |condition| Value::new(Outcome::Truth(condition), span);
            let sides = match junction {
                Junction::And => [right, constant(FALSE)],
                Junction::Or => [constant(TRUE), right],
            };
            return self.either(left, sides, span);
        }
        let condition = joined(junction, take_condition(&mut left), take_condition(&mut right));
        left.outcome = Outcome::Truth(condition);
        // A sequence point follows the left side.
        left.accesses.unsettled.clear();
        left.accesses.add(right.accesses);
        left.can_fail |= right.can_fail;
        left
    }

    /// `test ? yes : no`.
    pub fn either(&mut self, mut test: Value, mut sides: [Value; 2], span: &Span) -> Value {
        let mut accesses = Accesses { unsettled: Default::default(), ..take(&mut test.accesses) };
        let can_fail = test.can_fail || sides.iter().any(|side| side.can_fail);
        let Test { before, condition, after } = self.test(test);
        for side in &mut sides {
            side.before.splice(0..0, self.steps(&after));
            accesses.add(take(&mut side.accesses));
        }
        Value { before, accesses, can_fail, ..Value::new(Outcome::Either(condition, Box::new(sides)), span) }
    }
}

/// Takes the condition out of a truth value, and leaves its effects.
fn take_condition(value: &mut Value) -> Condition {
    match &mut value.outcome {
        Outcome::Truth(condition) => std::mem::replace(condition, TRUE),
        _ => TRUE,
    }
}

/// `a && b` or `a || b`. A chain stays flat, however long it is.
fn joined(junction: Junction, a: Condition, b: Condition) -> Condition {
    let mut parts = match (junction, a) {
        (Junction::And, Condition::And(parts)) | (Junction::Or, Condition::Or(parts)) => parts,
        (_, other) => vec![other],
    };
    parts.push(b);
    match junction {
        Junction::And => Condition::And(parts),
        Junction::Or => Condition::Or(parts),
    }
}
