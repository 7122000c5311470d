//! Evaluates a written term to a [`Value`], with C's order of side effects.
//!
//! Where C leaves that order open and it would matter, the term is refused.

use std::mem::take;

use super::scopes::Meaning;
use super::value::{Accesses, FALSE, Outcome, Step, TRUE, Target, Test, Value, negated};
use super::{Lowered, Lowering, refuse};
use crate::language::Int;
use crate::language::syntax::text::token::Type;
use crate::language::syntax::written::{Compare, Connective, Form, Piece, Term};
use crate::language::syntax::{Binary, Comparison, Condition, Node, Span, Var, arithmetic, quoted};

impl Lowering<'_> {
    pub fn value(&mut self, term: Term) -> Lowered<Value> {
        arithmetic::warn_of_readings(&term, self.source, &mut self.warnings);
        let mut stack: Vec<Value> = Vec::new();
        for Piece { form, span } in term {
            if let (Form::Parenthesised, Some(inner)) = (&form, stack.last_mut()) {
                inner.parentheses += 1;
                continue;
            }
            let value = self.apply(&form, &span, &mut stack)?;
            stack.push(Value { form, span, parentheses: 0, ..value });
        }
        Ok(stack.swap_remove(0))
    }

    /// Takes an operator's operands from the stack.
    fn apply(&mut self, form: &Form, span: &Span, stack: &mut Vec<Value>) -> Lowered<Value> {
        let mut operand = || stack.pop().expect("operands come first");
        let one = || Value::leaf(Node::Num(Int::ONE), span);
        Ok(match form {
            Form::Leaf(node) => Value::leaf(node.clone(), span),
            Form::Name(name) => match self.scopes.resolve(name, span) {
                Meaning::Variable { x, is_bool } => Value::variable(Target { x, is_bool }, span),
                Meaning::Constant(n) => Value::leaf(Node::Num(n), span),
            },
            Form::Truth(holds) => Value::new(Outcome::Truth(if *holds { TRUE } else { FALSE }), span),
            Form::Middle => self.middle.take().expect("a comparison has left it"),
            Form::Parenthesised | Form::Cast(Type::Int | Type::Void) => operand(),
            Form::Cast(_) => self.truth(operand(), |condition| condition),
            Form::Not => self.truth(operand(), negated),
            Form::Unary(op) => {
                let (mut nodes, value) = self.operand(operand())?;
                nodes.push((Node::Unary(*op, 0), span.clone()));
                Value { outcome: Outcome::Integer(nodes), is_boolean: false, ..value }
            }
            Form::Power(exponent) => {
                let (base, value) = self.operand(operand())?;
                let nodes = self.powers.written_out(base, exponent, span.clone())?;
                Value { outcome: Outcome::Integer(nodes), is_boolean: false, ..value }
            }
            Form::Prefix(op) => self.assign(operand(), Some(*op), one(), span)?,
            Form::Postfix(op) => {
                let mut value = operand();
                let target = self.target(&value)?;
                value.after.push(Step { target, op: *op, span: span.clone() });
                value.accesses.writes.insert(target.x);
                value.accesses.unsettled.insert(target.x);
                value
            }
            Form::Conditional => {
                let (no, yes) = (operand(), operand());
                self.either(operand(), [yes, no], span)
            }
            binary => {
                let (right, left) = (operand(), operand());
                self.warn_of_other_reading(binary, &left, &right, span);
                match *binary {
                    Form::Binary(op) => self.arithmetic(op, left, right, span)?,
                    Form::Compare(compare) => self.compare(compare, left, right, span)?,
                    Form::Connect(connective) => self.connect(connective, left, right, span)?,
                    Form::Assign(op) => self.assign(left, op, right, span)?,
                    Form::Comma => self.sequence(left, right)?,
                    _ => self.arithmetic(Binary::Mul, left, right, span)?,
                }
            }
        })
    }

    /// [`Lowering::integer`], unless the value may be meant as an assignment.
    fn operand(&mut self, value: Value) -> Lowered<(arithmetic::Postfix, Value)> {
        self.refuse_doubtful_equals(&value)?;
        Ok(self.integer(value))
    }

    pub fn refuse_doubtful_equals(&self, value: &Value) -> Lowered<()> {
        match value.form {
            Form::Compare(Compare { is_single: true, .. }) if !self.dialect.is_surely_while() => refuse(
                &value.span,
                "This `=` may assign, as in C, or compare. To compare, write `==`. To assign, start the text \
                 with `notation c`.",
            ),
            _ => Ok(()),
        }
    }

    fn truth(&mut self, mut value: Value, change: fn(Condition) -> Condition) -> Value {
        let (accesses, can_fail, span) = (take(&mut value.accesses), value.can_fail, value.span.clone());
        let Test { before, condition, after } = self.test(value);
        Value { before, after, accesses, can_fail, ..Value::new(Outcome::Truth(change(condition)), &span) }
    }

    /// Joins the effects of two operands that C may evaluate in either order.
    pub fn unordered(&self, mut left: Value, mut right: Value, span: &Span) -> Lowered<Value> {
        if let Some(x) = left.accesses.conflict(&right.accesses) {
            return self.refuse_order(x, span);
        }
        left.before.append(&mut right.before);
        left.after.append(&mut right.after);
        left.accesses.add(right.accesses);
        left.can_fail |= right.can_fail;
        Ok(left)
    }

    fn refuse_order(&self, x: Var, span: &Span) -> Lowered<Value> {
        let name = quoted(&self.scopes.symbols[x].name);
        let message = format!(
            "This changes {name} and also uses it, and C leaves the order of the two open. Split it into \
             separate commands."
        );
        refuse(span, message)
    }

    fn arithmetic(&mut self, op: Binary, left: Value, right: Value, span: &Span) -> Lowered<Value> {
        let ((mut nodes, left), (divisor, right)) = (self.operand(left)?, self.operand(right)?);
        let mut value = self.unordered(left, right, span)?;
        nodes.extend(divisor.into_iter().chain([(Node::Binary(op, 0, 0), span.clone())]));
        (value.outcome, value.is_boolean) = (Outcome::Integer(nodes), false);
        value.can_fail |= op.divides();
        Ok(value)
    }

    fn compare(&mut self, compare: Compare, left: Value, mut right: Value, span: &Span) -> Lowered<Value> {
        if compare.is_continued {
            // The middle of `a < b < c` is evaluated once.
            let is_stable =
                matches!(&right.outcome, Outcome::Integer(nodes) if !nodes.iter().any(|it| it.0.is_choice()));
            if !is_stable || right.can_fail || !right.is_pure() {
                right = self.spilled(right);
            }
        }
        let ((a, left), (b, right)) = (self.operand(left)?, self.operand(right)?);
        if compare.is_continued {
            self.middle = Some(Value::new(Outcome::Integer(b.clone()), &right.span));
        }
        let condition = Condition::Compare(compare.op, self.expression(a), self.expression(b));
        Ok(Value {
            outcome: Outcome::Truth(condition),
            is_boolean: true,
            ..self.unordered(left, right, span)?
        })
    }

    fn connect(&mut self, connective: Connective, left: Value, right: Value, span: &Span) -> Lowered<Value> {
        use Connective::*;
        let is_single = matches!(connective, SingleAnd | SingleOr);
        if is_single && !(left.is_boolean && right.is_boolean) {
            return refuse(
                span,
                "Bitwise operators are not supported. To join conditions on integers, use `&&` or `||`.",
            );
        }
        let is_and = matches!(connective, And | SingleAnd | Chain);
        // No stored text has a side effect here, so none relies on the lenient reading of one.
        let has_effect = !left.accesses.writes.is_empty() || !right.accesses.writes.is_empty();
        let is_eager = self.dialect.has_c_operators() || (self.dialect.has_c_characters() && has_effect);
        match connective {
            Implies => {
                let premise = self.truth(left, negated);
                Ok(self.short_circuit(false, premise, right, span))
            }
            Equivalent => {
                let [left, right] = [left, right].map(|side| self.truth(side, |condition| condition));
                self.compare(
                    Compare { op: Comparison::Eq, is_single: false, is_continued: false },
                    left,
                    right,
                    span,
                )
            }
            _ if is_single && is_eager => self.both_sides(is_and, left, right, span),
            _ => Ok(self.short_circuit(is_and, left, right, span)),
        }
    }

    /// C's `&` or `|`, which evaluates its right side whatever the left one gives.
    fn both_sides(&mut self, is_and: bool, mut left: Value, mut right: Value, span: &Span) -> Lowered<Value> {
        if right.can_fail {
            left = if left.can_fail { self.spilled(left) } else { left };
            right = self.spilled(right);
        }
        let [mut left, mut right] = [left, right].map(|side| self.truth(side, |condition| condition));
        let condition = joined(is_and, take_condition(&mut left), take_condition(&mut right));
        Ok(Value { outcome: Outcome::Truth(condition), ..self.unordered(left, right, span)? })
    }

    /// `&&` or `||`.
    fn short_circuit(&mut self, is_and: bool, left: Value, right: Value, span: &Span) -> Value {
        let [mut left, mut right] = [left, right].map(|side| self.truth(side, |condition| condition));
        if !left.after.is_empty() || !right.is_pure() {
            // `a && b` is `a ? b : 0`, and `a || b` is `a ? 1 : b`.
            let decided = Value::new(Outcome::Truth(if is_and { FALSE } else { TRUE }), span);
            return self.either(left, if is_and { [right, decided] } else { [decided, right] }, span);
        }
        left.outcome = Outcome::Truth(joined(is_and, take_condition(&mut left), take_condition(&mut right)));
        left.accesses.unsettled.clear();
        left.accesses.add(right.accesses);
        left.can_fail |= right.can_fail;
        left
    }

    /// `test ? yes : no`.
    fn either(&mut self, mut test: Value, mut sides: [Value; 2], span: &Span) -> Value {
        let mut accesses = Accesses { unsettled: Default::default(), ..take(&mut test.accesses) };
        let can_fail = test.can_fail || sides.iter().any(|side| side.can_fail);
        let Test { before, condition, after } = self.test(test);
        for side in &mut sides {
            side.before.splice(0..0, self.steps(&after));
            accesses.add(take(&mut side.accesses));
        }
        Value { before, accesses, can_fail, ..Value::new(Outcome::Either(condition, Box::new(sides)), span) }
    }

    /// `first, second`.
    fn sequence(&mut self, mut first: Value, mut second: Value) -> Lowered<Value> {
        self.expect_an_effect(&first)?;
        let mut accesses = Accesses { unsettled: Default::default(), ..take(&mut first.accesses) };
        let mut before = self.discard(first);
        before.append(&mut second.before);
        accesses.add(take(&mut second.accesses));
        Ok(Value { before, accesses, ..second })
    }

    pub fn target(&self, value: &Value) -> Lowered<Target> {
        match (&value.form, &value.outcome) {
            (Form::Name(_), Outcome::Integer(nodes)) if let Node::Var(x) = nodes[0].0 => {
                Ok(Target { x, is_bool: value.is_boolean })
            }
            _ => {
                let written = quoted(&self.source[value.span.clone()]);
                refuse(
                    &value.span,
                    format!(
                        "Only a variable can be assigned, and {written} is none. To compare, write `==`."
                    ),
                )
            }
        }
    }

    /// `place = value`, or `place op= value`. Its own value is the variable's new one.
    fn assign(&mut self, place: Value, op: Option<Binary>, value: Value, span: &Span) -> Lowered<Value> {
        let target = self.target(&place)?;
        self.refuse_doubtful_equals(&value)?;
        let mut value = match op {
            Some(op) => self.arithmetic(op, place, value, span)?,
            None if value.accesses.unsettled.contains(&target.x) => return self.refuse_order(target.x, span),
            None => value,
        };
        let mut accesses = take(&mut value.accesses);
        accesses.writes.insert(target.x);
        accesses.unsettled.insert(target.x);
        let before = self.store(target, value, span);
        Ok(Value { before, accesses, ..Value::variable(target, span) })
    }
}

fn take_condition(value: &mut Value) -> Condition {
    match &mut value.outcome {
        Outcome::Truth(condition) => std::mem::replace(condition, TRUE),
        _ => TRUE,
    }
}

/// `a && b` or `a || b`. A chain stays flat, however long it is.
fn joined(is_and: bool, a: Condition, b: Condition) -> Condition {
    let mut parts = match (a, is_and) {
        (Condition::And(parts), true) | (Condition::Or(parts), false) => parts,
        (other, _) => vec![other],
    };
    parts.push(b);
    if is_and { Condition::And(parts) } else { Condition::Or(parts) }
}
