//! Declarations, and `main` with its parameters.

use std::ops::Range;

use super::scopes::{Flaw, Origin};
use super::value::{Value, Values};
use super::{Lowered, Lowering, refuse};
use crate::language::Int;
use crate::language::set::Bound;
use crate::language::syntax::text::token::{Kind, Token, Type};
use crate::language::syntax::written::{Declaration, Declarator, Statement};
use crate::language::syntax::{Command, Comparison, Condition, Node, Var, quoted};

/// Any value of a type.
fn any(values: Values) -> Node {
    match values {
        Values::Integers => Node::Rand(Bound::NegInf, Bound::PosInf),
        Values::Booleans => Node::Rand(0.into(), 1.into()),
    }
}

/// What C promises about a parameter of `main`, besides its type.
#[derive(Clone, Copy, PartialEq)]
enum Promise {
    Nothing,
    /// It is the `argc` of `main(int argc, char **argv)`.
    NotNegative,
}

impl Lowering<'_> {
    pub fn declaration(&mut self, declaration: Declaration, into: &mut Vec<Command>) -> Lowered<()> {
        let mut next = Int::ZERO;
        for (name, value) in declaration.enumerators {
            let name = &self.tokens.list[name];
            let value = value.unwrap_or(next);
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
        let name = &self.tokens.list[declarator.name];
        let span = self.tokens.span(declarator.tokens);
        let is = |word: Type| types.contains(&word) || declarator.own_type == Some(word);
        let values = if is(Type::Bool) { Values::Booleans } else { Values::Integers };
        let has_value = declarator.value.is_some();
        if is(Type::Static) && !self.loops.is_empty() {
            return refuse(
                &span,
                "A `static` variable in a loop is not supported. Declare it before the loop.",
            );
        }
        if has_value && self.tokens.kind(declarator.name + 1) == Some(Kind::Open) {
            let message = "This is read as a variable with a first value, as in C++, and not as a function.";
            self.warn(&span, message);
        }
        // In an inner block, a declaration with a value hides a given variable too.
        if has_value && self.scopes.is_given(&name.text) && self.scopes.depth() > self.scopes.implicit_depth {
            self.scopes.resolve(&name.text, &name.span);
        }
        self.scopes.temporaries_used = 0;
        // C's new name is in scope in its own value. Elsewhere `int x = x + 1` reads the old one.
        let mut declared = None;
        if self.dialect.is_c() {
            declared = Some(self.scopes.declare(&name.text, &name.span, values)?);
        }
        let value = declarator.value.map(|term| self.value(term)).transpose()?;
        let target = match declared {
            Some(target) => target,
            None => self.scopes.declare(&name.text, &name.span, values)?,
        };
        self.scopes.symbols[target.x].is_temporary |= is(Type::Temporary);

        let is_global = self.has_main && self.scopes.depth() == 0 && !is(Type::Extern) && !is(Type::Var);
        let keeps_given_value = target.x < self.scopes.given && self.loops.is_empty();
        let value = match value {
            Some(value) => value,
            None if is(Type::Temporary) || keeps_given_value => return Ok(Vec::new()),
            // C starts these at 0.
            None if is_global || is(Type::Static) => Value::leaf(Node::Num(Int::ZERO), &span),
            None => Value::leaf(any(values), &span),
        };
        self.refuse_doubtful_equals(&value)?;
        Ok(self.store(target, value, &span))
    }

    /// `input(x)`.
    pub fn read_in(&mut self, place: &Value, span: &Range<usize>) -> Lowered<Vec<Command>> {
        let target = self.target(place)?;
        Ok(self.store(target, Value::leaf(any(target.values), span), span))
    }

    /// The body of `main` is a block, whose parameters are inputs.
    /// `start` is the definition's first token.
    pub fn main(
        &mut self,
        start: usize,
        parameters: &[Range<usize>],
        body: Statement,
    ) -> Lowered<Vec<Command>> {
        if self.has_read_main {
            let head = self.tokens.span(start..body.tokens.start);
            return refuse(&head, "There is a `main` already. Keep one.");
        }
        self.has_read_main = true;
        self.scopes.enter();
        let outer_depth = self.scopes.implicit_depth;
        self.scopes.implicit_depth = self.scopes.depth();
        let is_pointer =
            |parameter: &Range<usize>| parameter.clone().any(|at| self.tokens.text(at).starts_with('*'));
        let has_argv = parameters.get(1).is_some_and(is_pointer);
        let mut commands = Vec::new();
        for (at, parameter) in parameters.iter().enumerate() {
            let promise = if at == 0 && has_argv { Promise::NotNegative } else { Promise::Nothing };
            commands.extend(self.parameter(&self.tokens.list[parameter.clone()], promise));
        }
        self.requirements(start, &mut commands)?;
        self.inside(body, &mut commands)?;
        self.expect_no_claim()?;
        self.scopes.leave();
        self.scopes.implicit_depth = outer_depth;
        Ok(commands)
    }

    /// Binds a parameter of `main`. Gives the commands that keep it to the values it can have.
    fn parameter(&mut self, tokens: &[Token], promise: Promise) -> Vec<Command> {
        let Some(name) = tokens.iter().rfind(|token| token.kind == Kind::Name) else { return Vec::new() };
        let is_supported = |token: &Token| match token.kind {
            Kind::Type(word) => !matches!(word, Type::Unsupported(_) | Type::Void),
            _ => std::ptr::eq(token, name),
        };
        let origin =
            if tokens.iter().all(is_supported) { Origin::Parameter } else { Origin::UntypedParameter };
        let is_bool = tokens.iter().any(|token| token.kind == Kind::Type(Type::Bool));
        let values = if is_bool { Values::Booleans } else { Values::Integers };
        let target = self.scopes.bind_variable(&name.text, &name.span, values, origin);

        let is_restricted = is_bool || promise == Promise::NotNegative;
        // A parameter that nothing uses is no variable of the program.
        let is_unused = || self.tokens.list.iter().filter(|token| token.text == name.text).count() == 1;
        if !is_restricted || target.x < self.scopes.given || is_unused() {
            Vec::new()
        } else if is_bool {
            self.store(target, Value::leaf(any(values), &name.span), &name.span)
        } else {
            let count = self.leaf(Node::Var(target.x), &name.span);
            let zero = self.leaf(Node::Num(Int::ZERO), &name.span);
            let not_negative = Condition::Compare(Comparison::Ge, count, zero);
            vec![Command::Assume(not_negative, self.simple_point(&name.span))]
        }
    }

    /// In C, warns of each name that has no proper declaration. Gives those whose value is guessed.
    pub fn unknown_names(&mut self) -> Vec<Var> {
        if !self.tokens.dialect.is_c() {
            return Vec::new();
        }
        // A text with `#define` and no declaration at all just doesn't declare what it assigns.
        let declares = self.has_main || self.has_declarations;
        let mut unknown = Vec::new();
        for x in 0..self.scopes.symbols.len() {
            let symbol = &self.scopes.symbols[x];
            let Some((flaw, span)) = symbol.flaw.clone() else { continue };
            let name = quoted(&symbol.name);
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
