//! Declarations, `main`, and the helpers that benchmarks define.

use std::ops::Range;

use super::scopes::Flaw;
use super::value::{Target, Value};
use super::{Lowered, Lowering, refuse};
use crate::language::Int;
use crate::language::set::Bound;
use crate::language::syntax::text::token::{Kind, Token, Type};
use crate::language::syntax::written::{Declaration, Declarator, Statement};
use crate::language::syntax::{Command, Comparison, Condition, Node, Var, quoted};

/// Any value of a type.
fn any(is_bool: bool) -> Node {
    if is_bool { Node::Rand(0.into(), 1.into()) } else { Node::Rand(Bound::NegInf, Bound::PosInf) }
}

impl Lowering<'_> {
    pub fn declaration(&mut self, declaration: Declaration, into: &mut Vec<Command>) -> Lowered<()> {
        let mut next = Int::ZERO;
        for (name, value) in declaration.enumerators {
            let (name, value) = (&self.tokens.list[name], value.unwrap_or(next));
            next = &value + &Int::ONE;
            self.scopes.declare_constant(&name.text, &name.span, value)?;
        }
        for declarator in declaration.variables {
            if !declaration.types.contains(&Type::Typedef) {
                self.has_declarations = true;
                into.extend(self.declarator(&declaration.types, declarator)?);
            }
        }
        Ok(())
    }

    fn declarator(&mut self, types: &[Type], declarator: Declarator) -> Lowered<Vec<Command>> {
        let (name, span) = (&self.tokens.list[declarator.name], self.tokens.span(declarator.tokens));
        let is = |word: Type| types.contains(&word) || declarator.own_type == Some(word);
        let (is_bool, is_given) = (is(Type::Bool), self.scopes.is_given(&name.text));
        if is(Type::Static) && !self.loops.is_empty() {
            return refuse(
                &span,
                "A `static` variable in a loop is not supported. Declare it before the loop.",
            );
        } else if self.tokens.kind(declarator.name + 1) == Some(Kind::Open) && declarator.value.is_some() {
            self.warn(
                &span,
                "This is read as a variable with a first value, as in C++, and not as a function.",
            );
        }
        // In an inner block, a declaration with a value hides a given variable too.
        if is_given && declarator.value.is_some() && self.scopes.depth() > self.scopes.home {
            self.scopes.resolve(&name.text, &name.span);
        }
        self.scopes.temporaries_used = 0;
        // C's new name is in scope in its own value. Elsewhere `int x = x + 1` reads the old one.
        let declare = |it: &mut Self| it.scopes.declare(&name.text, &name.span, is_bool);
        let early = self.dialect.is_c().then(|| declare(self)).transpose()?;
        let value = declarator.value.map(|term| self.value(term)).transpose()?;
        let x = early.map_or_else(|| declare(self), Ok)?;
        self.scopes.symbols[x].is_temporary |= is(Type::Temporary);

        let is_global = self.has_main && self.scopes.depth() == 0 && !is(Type::Extern) && !is(Type::Var);
        let value = match value {
            Some(value) => value,
            None if is(Type::Temporary) || (x < self.scopes.given && self.loops.is_empty()) => {
                return Ok(Vec::new());
            }
            None if is_global || is(Type::Static) => Value::leaf(Node::Num(Int::ZERO), &span),
            None => Value::leaf(any(is_bool), &span),
        };
        self.refuse_doubtful_equals(&value)?;
        Ok(self.store(Target { x, is_bool }, value, &span))
    }

    /// `input(x)`.
    pub fn read_in(&mut self, place: &Value, span: &Range<usize>) -> Lowered<Vec<Command>> {
        let target = self.target(place)?;
        Ok(self.store(target, Value::leaf(any(target.is_bool), span), span))
    }

    /// The body of `main` is a block, whose parameters are inputs. `start` is the definition's first token.
    pub fn main(
        &mut self,
        start: usize,
        parameters: &[Range<usize>],
        body: Statement,
    ) -> Lowered<Vec<Command>> {
        if std::mem::replace(&mut self.has_read_main, true) {
            return refuse(
                &self.tokens.span(start..body.tokens.start),
                "There is a `main` already. Keep one.",
            );
        }
        self.scopes.enter();
        let outer_home = self.scopes.home;
        self.scopes.home = self.scopes.depth();
        let mut commands = Vec::new();
        for (at, parameter) in parameters.iter().enumerate() {
            // In `main(int argc, char **argv)`, C promises that the count is not negative.
            let is_pointer =
                |next: &Range<usize>| next.clone().any(|at| self.tokens.text(at).starts_with('*'));
            let is_count = at == 0 && parameters.get(1).is_some_and(is_pointer);
            commands.extend(self.parameter(&self.tokens.list[parameter.clone()], is_count));
        }
        self.requirements(start, &mut commands)?;
        self.inside(body, &mut commands)?;
        self.scopes.home = outer_home;
        self.scopes.leave();
        Ok(commands)
    }

    fn parameter(&mut self, tokens: &[Token], is_count: bool) -> Vec<Command> {
        let Some(name) = tokens.iter().rfind(|token| token.kind == Kind::Name) else { return Vec::new() };
        let is_supported = |token: &Token| match token.kind {
            Kind::Type(word) => !matches!(word, Type::Unsupported(_) | Type::Void),
            _ => std::ptr::eq(token, name),
        };
        let is_bool = tokens.iter().any(|token| token.kind == Kind::Type(Type::Bool));
        let x =
            self.scopes.declare_parameter(&name.text, &name.span, is_bool, !tokens.iter().all(is_supported));
        // A parameter that nothing uses is no variable of the program.
        let is_unused = || self.tokens.list.iter().filter(|token| token.text == name.text).count() == 1;
        if !(is_bool || is_count) || x < self.scopes.given || is_unused() {
            Vec::new()
        } else if is_bool {
            self.store(Target { x, is_bool }, Value::leaf(any(true), &name.span), &name.span)
        } else {
            let [count, zero] = [Node::Var(x), Node::Num(Int::ZERO)]
                .map(|node| self.expression(vec![(node, name.span.clone())]));
            vec![Command::Assume(
                Condition::Compare(Comparison::Ge, count, zero),
                self.simple_point(&name.span),
            )]
        }
    }

    /// A helper has a fixed meaning. Its definition must be the usual one, or else gets a warning.
    pub fn helper(&mut self, name: usize, parameter: Range<usize>, body: Range<usize>) {
        const ERRORS: [&str; 5] = ["reach_error", "__VERIFIER_error", "__assert_fail", "assert", "ERROR"];
        const STOPS: [&str; 6] = ["abort", "exit", "goto", "return", "LOOP", "EXIT_FAILURE"];
        let (name, parameter) = (&self.tokens.list[name], self.tokens.text(parameter.end.wrapping_sub(1)));
        let is_kept = |token: &&Token| token.is_word() || matches!(token.kind, Kind::Bang | Kind::Equal);
        let words: Vec<&str> =
            self.tokens.list[body].iter().filter(is_kept).map(|token| &*token.text).collect();
        let consequence = match words[..] {
            _ if !name.text.contains("ass") => Some(&words[..]),
            ["if", "!", tested, ref rest @ ..] | ["if", tested, "==", ref rest @ ..]
                if tested == parameter =>
            {
                Some(rest)
            }
            ["assert", tested] if tested == parameter => Some(&words[..1]),
            _ => None,
        };
        let is_usual = consequence.is_some_and(|words| {
            let fails = words.iter().any(|word| ERRORS.contains(word));
            let fits = match () {
                () if name.text.contains("assert") => fails || words.contains(&"abort"),
                () if name.text.contains("assume") => !fails && words.iter().any(|word| *word != "return"),
                () => true,
            };
            fits && words.iter().all(|word| ERRORS.contains(word) || STOPS.contains(word))
        });
        if !is_usual {
            let name_text = quoted(&name.text);
            self.warn(
                &name.span,
                format!("This body is not run. {name_text} keeps the meaning that it has in benchmarks."),
            );
        }
    }

    /// In C, warns of each name that has no proper declaration. Gives those whose value is guessed.
    pub fn unknown_names(&mut self) -> Vec<Var> {
        // A text with `#define` and no declaration at all just doesn't declare what it assigns.
        let declares = self.has_main || self.has_declarations;
        let mut unknown = Vec::new();
        for x in (0..self.scopes.symbols.len()).filter(|_| self.tokens.dialect.is_c()) {
            let symbol = &self.scopes.symbols[x];
            let (Some((flaw, span)), name) = (symbol.flaw.clone(), quoted(&symbol.name)) else { continue };
            let message = match flaw {
                Flaw::Undeclared if symbol.is_assigned && !declares => continue,
                Flaw::Undeclared => format!(
                    "Nothing declares {name} here. It is read as a variable that starts as any integer. If \
                     it is a constant or a slip, define it or correct it."
                ),
                Flaw::OutOfScope => format!(
                    "The block that declares {name} has ended, so C would refuse this. It is \
                     read as that same variable."
                ),
                Flaw::Untyped => format!(
                    "The type of the parameter {name} is not supported: it is unsigned, narrow, a float or a \
                     pointer. It is read as any integer."
                ),
            };
            self.warn(&span, message);
            unknown.push(x);
        }
        unknown
    }
}
