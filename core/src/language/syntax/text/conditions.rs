//! The condition of an `#if`.
//!
//! An expression may have directives too, so this is part of the first download. That is why it
//! doesn't use the grammar of programs, which is loaded later.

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
    /// The `?` of `?:`.
    Choose,
}

/// How tightly an operator binds in C, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    /// Looser than any operator.
    Lowest,
    Choice,
    Or,
    And,
    Equality,
    Ordering,
    Sum,
    Product,
}

impl Operator {
    fn precedence(self) -> Precedence {
        match self {
            Operator::Choose => Precedence::Choice,
            Operator::Or => Precedence::Or,
            Operator::And => Precedence::And,
            Operator::Compare(Comparison::Eq | Comparison::Ne) => Precedence::Equality,
            Operator::Compare(_) => Precedence::Ordering,
            Operator::Arithmetic(Binary::Add | Binary::Sub) => Precedence::Sum,
            Operator::Arithmetic(_) => Precedence::Product,
        }
    }

    /// Its length in tokens. The lexer leaves `&&` and `||` apart.
    fn length(self) -> usize {
        if matches!(self, Operator::And | Operator::Or) { 2 } else { 1 }
    }
}

/// Evaluates as it parses, by precedence climbing.
struct Evaluator {
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
}

/// Whether the condition holds, or what is wrong with it.
pub(super) fn holds(tokens: Vec<Token>, macros: &mut Macros) -> Result<bool, String> {
    let tokens = macros.expand(with_defined(tokens, macros)).map_err(|error| error.message)?;
    let mut evaluator = Evaluator { tokens, at: 0, depth: 0 };
    let value = evaluator.expression(Precedence::Lowest);
    match (value, evaluator.tokens.get(evaluator.at)) {
        (_, Some(unread)) => Err(format!(
            "This condition can't be read at {}. It may hold integers, macros, `defined`, arithmetic, \
             comparisons and logic.",
            quoted(&unread.text)
        )),
        (None, None) => Err("This condition ends too early.".into()),
        (Some(None), None) => Err("This condition divides by zero.".into()),
        (Some(Some(n)), None) => Ok(!n.is_zero()),
    }
}

/// Replaces `defined NAME` and `defined(NAME)` by 1 or 0, before macros are expanded.
fn with_defined(tokens: Vec<Token>, macros: &Macros) -> Vec<Token> {
    let mut replaced = Vec::new();
    let mut rest = &tokens[..];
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
        if found {
            self.at += 1;
        }
        found
    }

    /// The operator that comes next.
    fn operator(&self) -> Option<Operator> {
        let token = self.tokens.get(self.at)?;
        if let Some(op) = Binary::ALL.into_iter().find(|op| token.is(op.symbol())) {
            return Some(Operator::Arithmetic(op));
        }
        if let Some(op) = Comparison::ALL.into_iter().find(|op| token.is(op.symbol())) {
            return Some(Operator::Compare(op));
        }
        let is_doubled = self.tokens.get(self.at + 1).is_some_and(|next| next.text == token.text);
        match &*token.text {
            "&" if is_doubled => Some(Operator::And),
            "|" if is_doubled => Some(Operator::Or),
            "?" => Some(Operator::Choose),
            _ => None,
        }
    }

    /// Reads operators that bind more tightly than `floor`.
    /// Gives `None` if the text makes no sense.
    fn expression(&mut self, floor: Precedence) -> Option<Value> {
        if self.depth == limits::NESTING {
            return None;
        }
        self.depth += 1;
        let mut left = self.operand()?;
        while let Some(op) = self.operator()
            && op.precedence() > floor
        {
            self.at += op.length();
            // Between `?` and `:`, anything may stand.
            let right_floor = if let Operator::Choose = op { Precedence::Lowest } else { op.precedence() };
            let right = self.expression(right_floor)?;
            let is_true = left.as_ref().map(|n| !n.is_zero());
            left = match op {
                Operator::Arithmetic(op) => left.zip(right).and_then(|(a, b)| arithmetic(op, &a, &b)),
                Operator::Compare(op) => left.zip(right).and_then(|(a, b)| truth(op.holds(&a, &b))),
                Operator::And if is_true == Some(false) => truth(false),
                Operator::Or if is_true == Some(true) => truth(true),
                Operator::And | Operator::Or => is_true.and(right).and_then(|b| truth(!b.is_zero())),
                Operator::Choose => {
                    if !self.eat(":") {
                        return None;
                    }
                    let otherwise = self.expression(Precedence::Lowest)?;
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
        const TIGHTEST: Precedence = Precedence::Product;
        if self.eat("(") {
            let inner = self.expression(Precedence::Lowest)?;
            return self.eat(")").then_some(inner);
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
