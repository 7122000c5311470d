//! Finds the declarations: which words are types, and which names are variables or functions.
//!
//! What can't be declared here, such as a pointer, becomes a bad token, so the grammar stops at it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Vocabulary, kind_at, kind_on_line, partners};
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

/// The keywords that C and our own grammar can't do without. Any other may be declared as a variable.
const INDISPENSABLE: [&str; 7] = ["if", "else", "while", "do", "for", "int", "void"];

/// C reserves these too. Interproc has none of them, so its programs use them as names.
const JUMPS: [&str; 3] = ["break", "continue", "return"];

/// A type word that C reserves, or that its headers define.
fn of_c(word: &str) -> Option<Type> {
    Some(match word {
        "long" | "signed" | "int32_t" | "int64_t" => Type::Int,
        "_Bool" | "bool" => Type::Bool,
        "enum" => Type::Enum,
        "typedef" => Type::Typedef,
        "extern" => Type::Extern,
        "static" => Type::Static,
        "const" | "register" | "inline" | "_Noreturn" => Type::Neutral,
        "unsigned" | "short" | "char" | "size_t" | "int8_t" | "int16_t" => {
            Type::Unsupported(Cause::OtherInteger)
        }
        "uint8_t" | "uint16_t" | "uint32_t" | "uint64_t" => Type::Unsupported(Cause::OtherInteger),
        "float" | "double" => Type::Unsupported(Cause::Float),
        "volatile" => Type::Unsupported(Cause::Volatile),
        "struct" | "union" => Type::Unsupported(Cause::Struct),
        _ => return None,
    })
}

pub(super) fn is_type_word(token: &Token) -> bool {
    matches!(token.kind, Kind::Reserved(Word::Int | Word::Void)) || of_c(&token.text).is_some()
}

/// A type word of the courses' languages. Many programs have a variable of such a name.
fn of_courses(word: &str) -> Option<Type> {
    Some(match &*word.to_ascii_lowercase() {
        "var" => Type::Var,
        "temp" => Type::Temporary,
        "integer" => Type::Int,
        "boolean" => Type::Bool,
        "real" => Type::Unsupported(Cause::Float),
        _ => return None,
    })
}

/// What the words in front of a declaration say together.
#[derive(Clone, Copy)]
struct Specifiers {
    base: Type,
    /// The token that gave `base`.
    at: usize,
    is_typedef: bool,
}

struct Scanner<'a> {
    tokens: &'a mut [Token],
    partners: Vec<Option<usize>>,
    is_c: bool,
    vocabulary: &'a mut Vocabulary,
    typedefs: FxHashMap<Rc<str>, Type>,
    /// The names that occur anywhere but just inside a `(`. Those of unknown types occur only there.
    used: FxHashSet<Rc<str>>,
    at: usize,
}

pub(super) fn mark(tokens: &mut [Token], dialect: Dialect, vocabulary: &mut Vocabulary) {
    let (partners, typedefs) = (partners(tokens), FxHashMap::default());
    let is_use = |pair: &&[Token]| pair[0].kind != Kind::Open && pair[1].kind == Kind::Name;
    let mut used = vocabulary.variables.clone();
    used.extend(
        tokens
            .first()
            .into_iter()
            .chain(tokens.windows(2).filter(is_use).map(|pair| &pair[1]))
            .map(|it| it.text.clone()),
    );
    let mut it = Scanner { tokens, partners, is_c: dialect.is_c(), vocabulary, typedefs, used, at: 0 };
    // The declaration that a comma would continue, and how many brackets are open inside it.
    let mut open: Option<(Specifiers, usize)> = None;
    while let Some(token) = it.tokens.get(it.at) {
        let (kind, starts_line) = (token.kind, token.starts_line);
        if let Some(specifiers) = it.specifiers(false).or_else(|| it.untyped_definition()) {
            if it.declarator(specifiers) {
                open = Some((specifiers, 0));
            }
            continue;
        }
        it.at += 1;
        open = open.and_then(|(specifiers, depth)| match kind {
            Kind::Comma if depth == 0 => it.declarator(specifiers).then_some((specifiers, 0)),
            Kind::Open | Kind::OpenBracket | Kind::OpenBrace => Some((specifiers, depth + 1)),
            Kind::Close | Kind::CloseBracket | Kind::CloseBrace => Some((specifiers, depth.checked_sub(1)?)),
            Kind::Semicolon => None,
            Kind::Name | Kind::Reserved(_) if starts_line && it.tokens[it.at - 2].kind.ends_operand() => None,
            _ => Some((specifiers, depth)),
        });
    }
}

impl Scanner<'_> {
    fn kind(&self, ahead: usize) -> Option<Kind> {
        kind_at(self.tokens, self.at + ahead)
    }

    fn previous(&self) -> Option<Kind> {
        kind_at(self.tokens, self.at.wrapping_sub(1))
    }

    /// What the word at `at` means if it is a type word, and whether C would take it for one.
    fn meaning(&self, at: usize) -> Option<(Type, bool)> {
        let token = self.tokens.get(at)?;
        match token.kind {
            Kind::Reserved(Word::Int) => Some((Type::Int, true)),
            Kind::Reserved(Word::Void) => Some((Type::Void, true)),
            Kind::Name => {
                let in_c = self.typedefs.get(&token.text).copied().or(of_c(&token.text));
                in_c.map(|meaning| (meaning, true))
                    .or(of_courses(&token.text).map(|meaning| (meaning, false)))
            }
            _ => None,
        }
    }

    /// The type word here, if it stands where a variable of that name could not.
    fn type_word(&self, in_parameters: bool) -> Option<Type> {
        let (meaning, is_of_c) = self.meaning(self.at)?;
        let (token, next) = (&self.tokens[self.at], self.tokens.get(self.at + 1));
        if token.kind != Kind::Name && self.vocabulary.variables.contains(&token.text) {
            return None;
        } else if token.kind != Kind::Name || (in_parameters && is_of_c) {
            return Some(meaning);
        }
        let in_list = matches!(self.previous(), Some(Kind::Open | Kind::Comma));
        let next = next.filter(|_| in_list || !self.previous().is_some_and(Kind::expects_operand))?;
        let is_reserved = is_of_c && self.is_c && !self.vocabulary.variables.contains(&token.text);
        let fits = match next.kind {
            Kind::Reserved(Word::Int | Word::Void) if is_of_c => true,
            _ if next.starts_line && !is_reserved => false,
            Kind::Name | Kind::Reserved(Word::Int | Word::Void) => true,
            Kind::Star => is_of_c && (is_reserved || !in_list) && self.kind(2) != Some(Kind::Equal),
            Kind::Close => is_reserved,
            Kind::OpenBrace => matches!(meaning, Type::Enum | Type::Unsupported(Cause::Struct)),
            _ => next.is_word() && (is_reserved || !in_list),
        };
        fits.then_some(meaning)
    }

    fn specifiers(&mut self, in_parameters: bool) -> Option<Specifiers> {
        let start = self.at;
        let mut found = Specifiers { base: Type::Int, at: start, is_typedef: false };
        while let Some(word) = self.type_word(in_parameters) {
            self.tokens[self.at].kind = match word {
                Type::Unsupported(Cause::Struct) if !in_parameters => Kind::Bad(Cause::Struct),
                _ => Kind::Type(word),
            };
            found.is_typedef |= word == Type::Typedef;
            let is_base = matches!(word, Type::Bool | Type::Void | Type::Unsupported(_));
            if is_base && !matches!(found.base, Type::Unsupported(_)) {
                (found.base, found.at) = (word, self.at);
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
        self.at += usize::from(self.kind(0) == Some(Kind::Name));
        if self.kind(0) == Some(Kind::OpenBrace) {
            let end = self.partners[self.at].unwrap_or(self.at);
            let names = self.tokens[self.at..end].iter().filter(|token| token.is_word());
            self.vocabulary.variables.extend(names.map(|token| token.text.clone()));
            self.at = end + 1;
        }
    }

    /// TIP's `main() { … }`, or another function with no type in front.
    fn untyped_definition(&self) -> Option<Specifiers> {
        let name =
            self.tokens.get(self.at).filter(|token| token.kind == Kind::Name && !token.is("switch"))?;
        let close =
            self.partners.get(self.at + 1).copied().flatten().filter(|_| self.kind(1) == Some(Kind::Open))?;
        let is_listed = |token: &Token| matches!(token.kind, Kind::Name | Kind::Comma);
        let has_body = kind_at(self.tokens, close + 1) == Some(Kind::OpenBrace)
            && !self.previous().is_some_and(Kind::expects_operand)
            && (name.is("main") || self.tokens[self.at + 2..close].iter().all(is_listed));
        has_body.then_some(Specifiers { base: Type::Int, at: self.at, is_typedef: false })
    }

    /// Reads up to a declarator's value. Tells whether it declares something that a comma may follow.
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
        let base = if self.at > first { Type::Unsupported(Cause::Pointer) } else { specifiers.base };
        if self.is_function(base) {
            self.vocabulary.functions.insert(name, base);
            return self.function();
        }
        self.at += 1;
        match base {
            _ if self.at > first + 1 => self.tokens[first].kind = Kind::Bad(Cause::Pointer),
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
        if self.kind(0) == Some(Kind::Colon)
            && let Some((meaning, _)) = self.meaning(self.at + 1)
        {
            self.tokens[self.at + 1].kind =
                if let Type::Unsupported(cause) = meaning { Kind::Bad(cause) } else { Kind::Type(meaning) };
            self.at += 2;
        }
        true
    }

    /// Whether the name here has parameters. In `int x(5)` it has a value.
    fn is_function(&self, result: Type) -> bool {
        let close = self.partners.get(self.at + 1).copied().flatten();
        let Some(close) = close.filter(|_| self.kind(1) == Some(Kind::Open)) else { return false };
        let first = &self.tokens[self.at + 2];
        let is_value = match first.kind {
            Kind::Name if self.kind(3) == Some(Kind::Name) => false,
            Kind::Name
                if self.kind(3) == Some(Kind::Star) && !self.vocabulary.variables.contains(&first.text) =>
            {
                false
            }
            Kind::Name => self.used.contains(&first.text) && self.meaning(self.at + 2).is_none_or(|it| !it.1),
            Kind::Reserved(word) => matches!(word, Word::True | Word::False),
            _ => first.kind.starts_operand() || first.is("-"),
        };
        let has_body = kind_at(self.tokens, close + 1) == Some(Kind::OpenBrace);
        !is_value || result == Type::Void || (has_body && kind_on_line(self.tokens, self.at + 1).is_some())
    }

    /// Reads a function's name and parameters, and a helper's body. Tells whether it is only a prototype.
    fn function(&mut self) -> bool {
        let (name, close) = (self.at, self.partners[self.at + 1].unwrap_or(self.at));
        let has_body = kind_at(self.tokens, close + 1) == Some(Kind::OpenBrace);
        let is_main = self.tokens[name].is("main");
        let is_helper = HELPERS.iter().any(|helper| self.tokens[name].text.eq_ignore_ascii_case(helper));
        self.tokens[name].kind =
            if has_body && !is_main && !is_helper { Kind::Bad(Cause::Definition) } else { Kind::Function };
        self.at += 2;
        while self.at < close {
            if self.specifiers(true).is_none() {
                if is_main && self.tokens[self.at].is_word() {
                    self.vocabulary.variables.insert(self.tokens[self.at].text.clone());
                }
                self.at += 1;
            }
        }
        self.at = if has_body && !is_main { self.partners[close + 1].unwrap_or(close) } else { close } + 1;
        !has_body
    }
}
