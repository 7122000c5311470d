//! Finds the declarations: which words are types, and which names are variables or functions.
//!
//! What can't be declared here, such as a pointer, becomes a bad token, so the grammar stops at it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{of_c, of_courses};
use super::{Vocabulary, kind_at, kind_before, kind_on_line, partners};
use crate::language::syntax::text::notation::Dialect;
use crate::language::syntax::text::token::{Cause, Kind, Token, Type, Word};

/// Functions that benchmarks define for themselves, and that mean here what they always mean there.
const HELPERS: [&str; 8] = [
    "reach_error",
    "__VERIFIER_error",
    "__VERIFIER_assert",
    "__VERIFIER_assume",
    "assume_abort_if_not",
    "abort",
    "assert",
    "assume",
];

/// The keywords that C and our own grammar can't do without. Any other may be declared as a
/// variable.
const INDISPENSABLE: [&str; 7] = ["if", "else", "while", "do", "for", "int", "void"];

/// C reserves these too. Interproc has none of them, so its programs use them as names.
const JUMPS: [&str; 3] = ["break", "continue", "return"];

/// What the words in front of a declaration say together.
#[derive(Clone, Copy)]
struct Specifiers {
    base: Type,
    /// The token that gave `base`.
    at: usize,
    is_typedef: bool,
}

/// What a word means if it is a type word.
struct Meaning {
    word: Type,
    /// Whether C would take it for one.
    is_of_c: bool,
}

/// Where a type word stands. Among parameters, C's words are types whatever follows them.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Commands,
    Parameters,
}

/// A declaration that a comma would continue.
struct OpenDeclaration {
    specifiers: Specifiers,
    /// How many brackets are open inside it.
    depth: usize,
}

struct Scanner<'a> {
    tokens: &'a mut [Token],
    partners: Vec<Option<usize>>,
    is_c: bool,
    vocabulary: &'a mut Vocabulary,
    typedefs: FxHashMap<Rc<str>, Type>,
    /// The names that occur anywhere but just inside a `(`.
    /// Those of unknown types occur only there.
    used: FxHashSet<Rc<str>>,
    at: usize,
}

pub(super) fn mark(tokens: &mut [Token], dialect: Dialect, vocabulary: &mut Vocabulary) {
    let mut used = vocabulary.variables.clone();
    for (at, token) in tokens.iter().enumerate() {
        if at == 0 || (token.kind == Kind::Name && tokens[at - 1].kind != Kind::Open) {
            used.insert(token.text.clone());
        }
    }
    let partners = partners(tokens);
    let typedefs = FxHashMap::default();
    Scanner { tokens, partners, is_c: dialect.is_c(), vocabulary, typedefs, used, at: 0 }.scan();
}

impl Scanner<'_> {
    fn scan(&mut self) {
        let mut open = None;
        while self.at < self.tokens.len() {
            if let Some(specifiers) = self.specifiers(Within::Commands).or_else(|| self.untyped_definition())
            {
                if self.declarator(specifiers) {
                    open = Some(OpenDeclaration { specifiers, depth: 0 });
                }
                continue;
            }
            self.at += 1;
            if let Some(declaration) = &mut open
                && !self.goes_on(declaration)
            {
                open = None;
            }
        }
    }

    /// Whether a declaration goes on after the token just passed. After a comma, reads its next
    /// declarator.
    fn goes_on(&mut self, declaration: &mut OpenDeclaration) -> bool {
        let passed = self.at - 1;
        match self.tokens[passed].kind {
            Kind::Comma if declaration.depth == 0 => self.declarator(declaration.specifiers),
            Kind::Open | Kind::OpenBracket | Kind::OpenBrace => {
                declaration.depth += 1;
                true
            }
            Kind::Close | Kind::CloseBracket | Kind::CloseBrace if declaration.depth == 0 => false,
            Kind::Close | Kind::CloseBracket | Kind::CloseBrace => {
                declaration.depth -= 1;
                true
            }
            Kind::Semicolon => false,
            // With no `;`, the next command starts on a new line after an operand.
            Kind::Name | Kind::Reserved(_) => {
                !(self.tokens[passed].starts_line && self.tokens[passed - 1].kind.ends_operand())
            }
            _ => true,
        }
    }

    fn kind(&self, ahead: usize) -> Option<Kind> {
        kind_at(self.tokens, self.at + ahead)
    }

    fn previous(&self) -> Option<Kind> {
        kind_before(self.tokens, self.at)
    }

    /// The `)` that closes the `(` after the token here, if there is such a pair.
    fn end_of_parentheses(&self) -> Option<usize> {
        if self.kind(1) == Some(Kind::Open) { self.partners[self.at + 1] } else { None }
    }

    fn meaning(&self, at: usize) -> Option<Meaning> {
        let token = self.tokens.get(at)?;
        let in_c = match token.kind {
            Kind::Reserved(Word::Int) => Some(Type::Int),
            Kind::Reserved(Word::Void) => Some(Type::Void),
            Kind::Name => self.typedefs.get(&token.text).copied().or(of_c(&token.text)),
            _ => return None,
        };
        let word = in_c.or_else(|| of_courses(&token.text))?;
        Some(Meaning { word, is_of_c: in_c.is_some() })
    }

    /// The type word here, if it stands where a variable of that name could not.
    fn type_word(&self, within: Within) -> Option<Type> {
        let Meaning { word, is_of_c } = self.meaning(self.at)?;
        let token = &self.tokens[self.at];
        let is_variable = self.vocabulary.variables.contains(&token.text);
        // `int` and `void` are keywords.
        if token.kind != Kind::Name {
            return if is_variable { None } else { Some(word) };
        }
        if within == Within::Parameters && is_of_c {
            return Some(word);
        }
        let in_list = matches!(self.previous(), Some(Kind::Open | Kind::Comma));
        if !in_list && self.previous().is_some_and(Kind::expects_operand) {
            return None;
        }
        let next = self.tokens.get(self.at + 1)?;
        let is_reserved = is_of_c && self.is_c && !is_variable;
        let fits = match next.kind {
            Kind::Reserved(Word::Int | Word::Void) if is_of_c => true,
            _ if next.starts_line && !is_reserved => false,
            Kind::Name | Kind::Reserved(Word::Int | Word::Void) => true,
            Kind::Star => is_of_c && (is_reserved || !in_list) && self.kind(2) != Some(Kind::Equal),
            Kind::Close => is_reserved,
            Kind::OpenBrace => matches!(word, Type::Enum | Type::Unsupported(Cause::Struct)),
            _ => next.is_word() && (is_reserved || !in_list),
        };
        fits.then_some(word)
    }

    /// Reads and marks the type words here, if there are any.
    fn specifiers(&mut self, within: Within) -> Option<Specifiers> {
        let start = self.at;
        let mut found = Specifiers { base: Type::Int, at: start, is_typedef: false };
        while let Some(word) = self.type_word(within) {
            self.tokens[self.at].kind = match word {
                Type::Unsupported(Cause::Struct) if within == Within::Commands => Kind::Bad(Cause::Struct),
                _ => Kind::Type(word),
            };
            found.is_typedef |= word == Type::Typedef;
            let is_base = matches!(word, Type::Bool | Type::Void | Type::Unsupported(_));
            if is_base && !matches!(found.base, Type::Unsupported(_)) {
                found.base = word;
                found.at = self.at;
            }
            self.at += 1;
            if word == Type::Enum {
                self.enumerators();
                break;
            }
        }
        (self.at > start).then_some(found)
    }

    /// After `enum`: its tag and its list, either of which may be missing.
    fn enumerators(&mut self) {
        if self.kind(0) == Some(Kind::Name) {
            self.at += 1;
        }
        if self.kind(0) == Some(Kind::OpenBrace) {
            let end = self.partners[self.at].unwrap_or(self.at);
            let names = self.tokens[self.at..end].iter().filter(|token| token.is_word());
            self.vocabulary.variables.extend(names.map(|token| token.text.clone()));
            self.at = end + 1;
        }
    }

    /// TIP's `main() { … }`, or another function with no type in front.
    fn untyped_definition(&self) -> Option<Specifiers> {
        let name = &self.tokens[self.at];
        if name.kind != Kind::Name || name.is("switch") {
            return None;
        }
        let close = self.end_of_parentheses()?;
        let is_listed = |token: &Token| matches!(token.kind, Kind::Name | Kind::Comma);
        let has_body = kind_at(self.tokens, close + 1) == Some(Kind::OpenBrace)
            && !self.previous().is_some_and(Kind::expects_operand)
            && (name.is("main") || self.tokens[self.at + 2..close].iter().all(is_listed));
        has_body.then_some(Specifiers { base: Type::Int, at: self.at, is_typedef: false })
    }

    /// Reads up to a declarator's value.
    /// Tells whether it declares something that a comma may follow.
    fn declarator(&mut self, specifiers: Specifiers) -> bool {
        let first = self.at;
        while matches!(self.kind(0), Some(Kind::Star | Kind::Power)) {
            self.at += 1;
        }
        let is_reserved = |word: &str| INDISPENSABLE.contains(&word) || (self.is_c && JUMPS.contains(&word));
        let is_name = |token: &&Token| token.is_word() && !is_reserved(&token.text);
        let Some(name) = self.tokens.get(self.at).filter(is_name).map(|token| token.text.clone()) else {
            return false;
        };
        let is_pointer = self.at > first;
        let base = if is_pointer { Type::Unsupported(Cause::Pointer) } else { specifiers.base };
        if self.is_function(base) {
            self.vocabulary.functions.insert(name, base);
            return self.function();
        }
        self.at += 1;
        match base {
            _ if is_pointer => self.tokens[first].kind = Kind::Bad(Cause::Pointer),
            _ if specifiers.is_typedef => {
                self.tokens[self.at - 1].kind = Kind::Name;
                self.typedefs.insert(name, base);
                return true;
            }
            Type::Unsupported(cause) => self.tokens[specifiers.at].kind = Kind::Bad(cause),
            Type::Void => self.tokens[specifiers.at].kind = Kind::Bad(Cause::OtherInteger),
            _ => {}
        }
        self.vocabulary.variables.insert(name);
        // The type of `x: int`.
        if self.kind(0) == Some(Kind::Colon)
            && let Some(meaning) = self.meaning(self.at + 1)
        {
            self.tokens[self.at + 1].kind = match meaning.word {
                Type::Unsupported(cause) => Kind::Bad(cause),
                word => Kind::Type(word),
            };
            self.at += 2;
        }
        true
    }

    /// Whether the name here has parameters. In `int x(5)` it has a value.
    fn is_function(&self, result: Type) -> bool {
        let Some(close) = self.end_of_parentheses() else { return false };
        let first = &self.tokens[self.at + 2];
        let is_value = match first.kind {
            Kind::Name => {
                // `f(size n)` and `f(FILE *p)` have parameters of unknown types.
                let is_variable = self.vocabulary.variables.contains(&first.text);
                let is_unknown_type =
                    self.kind(3) == Some(Kind::Name) || (self.kind(3) == Some(Kind::Star) && !is_variable);
                let is_known_type = self.meaning(self.at + 2).is_some_and(|meaning| meaning.is_of_c);
                self.used.contains(&first.text) && !is_unknown_type && !is_known_type
            }
            Kind::Reserved(word) => matches!(word, Word::True | Word::False),
            _ => first.kind.starts_operand() || first.is("-"),
        };
        let has_body = kind_at(self.tokens, close + 1) == Some(Kind::OpenBrace);
        !is_value || result == Type::Void || (has_body && kind_on_line(self.tokens, self.at + 1).is_some())
    }

    /// Reads a function's name and parameters, and a helper's body.
    /// Tells whether it is only a prototype.
    fn function(&mut self) -> bool {
        let name = self.at;
        let close = self.partners[name + 1].unwrap_or(name);
        let has_body = kind_at(self.tokens, close + 1) == Some(Kind::OpenBrace);
        let is_main = self.tokens[name].is("main");
        let is_helper = HELPERS.iter().any(|helper| self.tokens[name].text.eq_ignore_ascii_case(helper));
        self.tokens[name].kind =
            if has_body && !is_main && !is_helper { Kind::Bad(Cause::Definition) } else { Kind::Function };
        self.at += 2;
        while self.at < close {
            if self.specifiers(Within::Parameters).is_none() {
                if is_main && self.tokens[self.at].is_word() {
                    self.vocabulary.variables.insert(self.tokens[self.at].text.clone());
                }
                self.at += 1;
            }
        }
        // Only the body of `main` has declarations that count.
        let last = if has_body && !is_main { self.partners[close + 1].unwrap_or(close) } else { close };
        self.at = last + 1;
        !has_body
    }
}
