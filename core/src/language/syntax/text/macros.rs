//! Macros, with and without parameters. As in C, a macro is not expanded inside its own expansion.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexer::lex;
use super::token::{Kind, Token, Tokens};
use crate::language::limits;
use crate::language::syntax::{Diagnostic, quoted};

/// The constants of C's headers, as on 64-bit Linux.
const CONSTANTS: &str = "INT_MAX 2147483647 INT_MIN -2147483648 UINT_MAX 4294967295 \
    LONG_MAX 9223372036854775807 LONG_MIN -9223372036854775808 ULONG_MAX 18446744073709551615 \
    LLONG_MAX 9223372036854775807 LLONG_MIN -9223372036854775808 ULLONG_MAX 18446744073709551615 \
    SHRT_MAX 32767 SHRT_MIN -32768 USHRT_MAX 65535 SCHAR_MAX 127 SCHAR_MIN -128 UCHAR_MAX 255 \
    CHAR_MAX 127 CHAR_MIN -128 CHAR_BIT 8 INT8_MAX 127 INT8_MIN -128 UINT8_MAX 255 \
    INT16_MAX 32767 INT16_MIN -32768 UINT16_MAX 65535 \
    INT32_MAX 2147483647 INT32_MIN -2147483648 UINT32_MAX 4294967295 \
    INT64_MAX 9223372036854775807 INT64_MIN -9223372036854775808 UINT64_MAX 18446744073709551615 \
    RAND_MAX 2147483647 EXIT_SUCCESS 0 EXIT_FAILURE 1";

/// The value that C's headers give a name.
pub(in crate::language::syntax) fn c_constant(name: &str) -> Option<&'static str> {
    if !name.contains('_') || !name.starts_with(|c: char| c.is_ascii_uppercase()) {
        return None;
    }
    CONSTANTS.split(' ').skip_while(|word| *word != name).nth(1)
}

struct Macro {
    /// `None` if it takes no parentheses. `...` is `__VA_ARGS__`.
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
}

const REST: &str = "__VA_ARGS__";

pub(super) struct Macros {
    defined: FxHashMap<Rc<str>, Rc<Macro>>,
    /// The macros whose expansions are being read, the innermost last.
    active: Vec<Rc<str>>,
    /// What is left of [`limits::EXPANDED_TOKENS`].
    budget: usize,
}

/// What is still to be read.
#[derive(Clone)]
enum Pending {
    Token(Token),
    /// A macro's name that was met inside its own expansion, and so stays a name for good.
    Final(Token),
    /// The end of the innermost active macro's expansion.
    End,
}

impl Macros {
    /// In C, the constants that the text uses and doesn't make variables of.
    pub fn predefined(tokens: &Tokens) -> Macros {
        let mut defined = FxHashMap::default();
        let texts = tokens.list.iter().filter(|_| tokens.dialect.is_c()).map(|token| &*token.text);
        // A directive or an annotation is still one token.
        for name in texts.flat_map(|text| text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')) {
            if let Some(value) = c_constant(name) {
                let body = lex(value, 0..value.len(), false);
                defined.insert(name.into(), Rc::new(Macro { parameters: None, body }));
            }
        }
        for (at, token) in tokens.list.iter().enumerate().filter(|_| tokens.dialect.is_c()) {
            let is_assigned = matches!(tokens.text(at + 1), "=" | ":=" | "in");
            if is_assigned || matches!(tokens.text(at.wrapping_sub(1)), "int" | "given") {
                defined.remove(&token.text);
            }
        }
        Macros { defined, active: Vec::new(), budget: limits::EXPANDED_TOKENS }
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// Takes what follows `#define`.
    pub fn define(&mut self, tokens: Vec<Token>) -> Result<(), String> {
        let Some((name, mut body)) = tokens.split_first().filter(|(name, _)| name.is_word()) else {
            return Err("Name the macro, as in `#define N 10`.".into());
        };
        let mut parameters = None;
        if let [open, first, ..] = body
            && open.is("(")
            && open.is_glued
            && !matches!(first.kind, Kind::Number | Kind::Minus)
        {
            let close = body.iter().position(|token| token.is(")")).unwrap_or(0);
            parameters =
                Some(parameter_names(body.get(1..close)).ok_or(
                    "List the macro's parameters by name, as in `#define MAX(a, b) (a > b ? a : b)`.",
                )?);
            body = &body[close + 1..];
        }
        self.defined.insert(name.text.clone(), Rc::new(Macro { parameters, body: body.to_vec() }));
        Ok(())
    }

    pub fn expand(&mut self, tokens: Vec<Token>) -> Result<Vec<Token>, Diagnostic> {
        if self.defined.is_empty() {
            return Ok(tokens);
        }
        self.active.clear();
        let expanded = self.expand_within(tokens.into_iter().map(Pending::Token).collect(), 0)?;
        Ok(expanded.into_iter().filter_map(Pending::token).collect())
    }

    /// `depth` counts the macro calls whose arguments hold these tokens.
    fn expand_within(&mut self, mut pending: Vec<Pending>, depth: usize) -> Result<Vec<Pending>, Diagnostic> {
        pending.reverse();
        let mut expanded = Vec::new();
        while let Some(next) = self.next(&mut pending) {
            let Pending::Token(name) = &next else {
                expanded.push(next);
                continue;
            };
            let found = self.defined.get(&name.text).filter(|_| name.is_word()).cloned();
            let is_called = || pending.iter().rev().find_map(Pending::text) == Some("(");
            match found.filter(|found| found.parameters.is_none() || is_called()) {
                Some(found) => self.replace(name.clone(), &found, &mut pending, depth)?,
                None => expanded.push(next),
            }
        }
        Ok(expanded)
    }

    fn next(&mut self, pending: &mut Vec<Pending>) -> Option<Pending> {
        loop {
            match pending.pop()? {
                Pending::End => drop(self.active.pop()),
                Pending::Token(name) if self.active.contains(&name.text) => {
                    return Some(Pending::Final(name));
                }
                next => return Some(next),
            }
        }
    }

    /// Puts a macro's expansion in front of what is pending, in place of its arguments.
    fn replace(
        &mut self,
        mut call: Token,
        found: &Macro,
        pending: &mut Vec<Pending>,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let parameters = found.parameters.as_deref().unwrap_or_default();
        let mut arguments = Vec::new();
        if self.active.len() + depth >= limits::MACRO_NESTING {
            let most = limits::MACRO_NESTING;
            return Err(refusal(
                &call,
                format!("is nested too deeply in macros. The limit is {most} levels."),
            ));
        } else if found.parameters.is_some() {
            for argument in self.arguments(&mut call, parameters, pending)? {
                self.spend(argument.len(), &call)?;
                arguments.push(self.expand_within(argument, depth + 1)?);
            }
        }
        let (mut expansion, mut follows_argument) = (Vec::new(), false);
        for token in &found.body {
            let parameter = parameters.iter().position(|parameter| *parameter == token.text);
            let start = expansion.len();
            match parameter {
                Some(at) => {
                    self.spend(arguments[at].len(), &call)?;
                    expansion.extend_from_slice(&arguments[at]);
                }
                None => {
                    let span = call.span.clone();
                    expansion.push(Pending::Token(Token { span, starts_line: false, ..token.clone() }));
                }
            }
            // An argument makes no `--` or `&&` with its neighbours.
            if let Some(first) = expansion.get_mut(start).and_then(Pending::token_mut) {
                first.is_glued &= parameter.is_none() && !follows_argument;
            }
            follows_argument = parameter.is_some();
        }
        self.spend(found.body.len() + 1, &call)?;
        // Nor does the expansion, which stands where the call did.
        if let Some(next) = pending.iter_mut().rev().find_map(Pending::token_mut) {
            next.is_glued = false;
            next.starts_line |= call.starts_line && expansion.is_empty();
        }
        if let Some(first) = expansion.first_mut().and_then(Pending::token_mut) {
            (first.starts_line, first.is_glued) = (call.starts_line, false);
        }
        pending.push(Pending::End);
        pending.extend(expansion.into_iter().rev());
        self.active.push(call.text);
        Ok(())
    }

    /// Takes the parentheses after a macro's name, and makes the call's span cover them.
    fn arguments(
        &mut self,
        call: &mut Token,
        parameters: &[Rc<str>],
        pending: &mut Vec<Pending>,
    ) -> Result<Vec<Vec<Pending>>, Diagnostic> {
        let takes_rest = parameters.last().is_some_and(|last| **last == *REST);
        let (mut arguments, mut argument, mut open) = (Vec::new(), Vec::new(), 0);
        self.next(pending);
        loop {
            let mut next = self.next(pending).ok_or_else(|| refusal(call, "is missing its `)`.".into()))?;
            let Some(token) = next.token_mut() else { continue };
            token.starts_line = false;
            call.span = call.span.start.min(token.span.start)..call.span.end.max(token.span.end);
            let is_last = takes_rest && arguments.len() + 1 == parameters.len();
            match token.kind {
                Kind::Close if open == 0 => break,
                Kind::Comma if open == 0 && !is_last => {
                    arguments.push(std::mem::take(&mut argument));
                    continue;
                }
                Kind::Open => open += 1,
                Kind::Close => open -= 1,
                _ => {}
            }
            argument.push(next);
        }
        if !(parameters.is_empty() && argument.is_empty()) {
            arguments.push(argument);
        }
        if takes_rest && arguments.len() + 1 == parameters.len() {
            arguments.push(Vec::new());
        }
        let (wanted, given) = (parameters.len(), arguments.len());
        match wanted == given {
            true => Ok(arguments),
            false => Err(refusal(call, format!("has the wrong number of arguments: {given} for {wanted}."))),
        }
    }

    fn spend(&mut self, tokens: usize, call: &Token) -> Result<(), Diagnostic> {
        let most = limits::EXPANDED_TOKENS;
        let too_long = || refusal(call, format!("expands to too much. The limit is {most} tokens in all."));
        self.budget = self.budget.checked_sub(tokens).ok_or_else(too_long)?;
        Ok(())
    }
}

fn refusal(call: &Token, complaint: String) -> Diagnostic {
    Diagnostic { message: format!("The macro {} {complaint}", quoted(&call.text)), span: call.span.clone() }
}

fn parameter_names(list: Option<&[Token]>) -> Option<Vec<Rc<str>>> {
    let name = |parameter: &[Token]| match parameter {
        [dots] if dots.is("...") => Some(REST.into()),
        [name] if name.is_word() => Some(name.text.clone()),
        _ => None,
    };
    match list? {
        [] => Some(Vec::new()),
        list => list.split(|token| token.is(",")).map(name).collect(),
    }
}

impl Pending {
    fn token(self) -> Option<Token> {
        match self {
            Pending::Token(token) | Pending::Final(token) => Some(token),
            Pending::End => None,
        }
    }

    fn token_mut(&mut self) -> Option<&mut Token> {
        match self {
            Pending::Token(token) | Pending::Final(token) => Some(token),
            Pending::End => None,
        }
    }

    fn text(&self) -> Option<&str> {
        match self {
            Pending::Token(token) | Pending::Final(token) => Some(&token.text),
            Pending::End => None,
        }
    }
}
