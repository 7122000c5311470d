//! The condition of an `#if`.
//!
//! An expression may have directives too, so this is part of the first download. That is why it doesn't use
//! the grammar of programs, which is loaded later.

use super::macros::Macros;
use super::token::{Kind, Token};
use crate::language::syntax::{Binary, Comparison, quoted};
use crate::language::{Int, limits};

/// `None` is a division by zero, which is no error in an operand that isn't evaluated.
type Value = Option<Int>;

#[derive(Clone, Copy)]
enum Operator {
    Arithmetic(Binary),
    Compare(Comparison),
    And,
    Or,
    Choose,
}

struct Evaluator {
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
}

/// Whether the condition holds, or what is wrong with it.
pub(super) fn holds(tokens: Vec<Token>, macros: &mut Macros) -> Result<bool, String> {
    let tokens = macros.expand(with_defined(tokens, macros)).map_err(|error| error.message)?;
    let mut evaluator = Evaluator { tokens, at: 0, depth: 0 };
    let value = evaluator.expression(0).filter(|_| evaluator.at == evaluator.tokens.len());
    let value = value.ok_or_else(|| match evaluator.tokens.get(evaluator.at) {
        Some(token) => format!(
            "This condition can't be read at {}. It may hold integers, macros, `defined`, arithmetic, \
             comparisons and logic.",
            quoted(&token.text)
        ),
        None => "This condition ends too early.".into(),
    })?;
    value.map(|n| !n.is_zero()).ok_or_else(|| "This condition divides by zero.".into())
}

/// Replaces `defined NAME` and `defined(NAME)` by 1 or 0, before macros are expanded.
fn with_defined(tokens: Vec<Token>, macros: &Macros) -> Vec<Token> {
    let (mut replaced, mut rest) = (Vec::new(), &tokens[..]);
    while let Some((first, after)) = rest.split_first() {
        let (name, after) = match after {
            [open, name, close, after @ ..] if first.is("defined") && open.is("(") && close.is(")") => {
                (name, after)
            }
            [name, after @ ..] if first.is("defined") && name.is_word() => (name, after),
            _ => {
                replaced.push(first.clone());
                rest = after;
                continue;
            }
        };
        let text = if macros.has(&name.text) { "1" } else { "0" };
        replaced.push(Token { kind: Kind::Number, text: text.into(), ..first.clone() });
        rest = after;
    }
    replaced
}

fn truth(holds: bool) -> Value {
    Some(i64::from(holds).into())
}

impl Evaluator {
    fn eat(&mut self, text: &str) -> bool {
        let found = self.tokens.get(self.at).is_some_and(|token| token.is(text));
        self.at += usize::from(found);
        found
    }

    /// The next operator, its precedence in C, and its length in tokens.
    fn operator(&self) -> Option<(Operator, u8, usize)> {
        let token = self.tokens.get(self.at)?;
        let is_doubled = self.tokens.get(self.at + 1).is_some_and(|next| next.text == token.text);
        let arithmetic = Binary::ALL.into_iter().find(|op| token.is(op.symbol()));
        let comparison = Comparison::ALL.into_iter().find(|op| token.is(op.symbol()));
        Some(match (arithmetic, comparison) {
            (Some(op @ (Binary::Add | Binary::Sub)), _) => (Operator::Arithmetic(op), 6, 1),
            (Some(op), _) => (Operator::Arithmetic(op), 7, 1),
            (_, Some(op @ (Comparison::Eq | Comparison::Ne))) => (Operator::Compare(op), 4, 1),
            (_, Some(op)) => (Operator::Compare(op), 5, 1),
            _ if token.is("&") && is_doubled => (Operator::And, 3, 2),
            _ if token.is("|") && is_doubled => (Operator::Or, 2, 2),
            _ if token.is("?") => (Operator::Choose, 1, 1),
            _ => return None,
        })
    }

    /// Reads operators that bind more tightly than `floor`. Gives `None` if the text makes no sense.
    fn expression(&mut self, floor: u8) -> Option<Value> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= limits::NESTING)?;
        let mut left = self.operand()?;
        while let Some((op, precedence, length)) = self.operator().filter(|found| found.1 > floor) {
            self.at += length;
            let right = self.expression(if let Operator::Choose = op { 0 } else { precedence })?;
            let is_true = left.as_ref().map(|n| !n.is_zero());
            left = match op {
                Operator::Arithmetic(op) => left.zip(right).and_then(|(a, b)| arithmetic(op, &a, &b)),
                Operator::Compare(op) => left.zip(right).and_then(|(a, b)| truth(op.holds(&a, &b))),
                Operator::And if is_true == Some(false) => truth(false),
                Operator::Or if is_true == Some(true) => truth(true),
                Operator::And | Operator::Or => is_true.and(right).and_then(|b| truth(!b.is_zero())),
                Operator::Choose => {
                    let otherwise = self.eat(":").then(|| self.expression(0))??;
                    is_true.and_then(|is_true| if is_true { right } else { otherwise })
                }
            };
            if left.as_ref().is_some_and(|n| n.bits() > limits::INT_BITS) {
                return None;
            }
        }
        self.depth -= 1;
        Some(left)
    }

    fn operand(&mut self) -> Option<Value> {
        const TIGHTEST: u8 = 7;
        if self.eat("(") {
            return self.expression(0).filter(|_| self.eat(")"));
        } else if self.eat("+") {
            return self.expression(TIGHTEST);
        } else if self.eat("-") {
            return Some(self.expression(TIGHTEST)?.map(|n| -&n));
        } else if self.eat("!") {
            return Some(self.expression(TIGHTEST)?.and_then(|n| truth(n.is_zero())));
        }
        let token = self.tokens.get(self.at)?;
        // A name that is no macro counts as 0.
        let value = match token.kind {
            Kind::Number => Some(token.number()?),
            _ if token.is_word() => truth(token.is("true")),
            _ => return None,
        };
        self.at += 1;
        let _has_suffix = self.eat("L") || self.eat("LL");
        Some(value)
    }
}

/// A zero divisor gives no value.
fn arithmetic(op: Binary, a: &Int, b: &Int) -> Option<Int> {
    match op {
        Binary::Add => Some(a + b),
        Binary::Sub => Some(a - b),
        Binary::Mul => Some(a * b),
        Binary::Div => a.quotient(b),
        Binary::Rem => a.remainder(b),
    }
}
