//! Which notation a text is in, and whether it holds a program.

use super::directives::name_and_rest;
use super::token::{Kind, Token, Tokens, Word};

/// The two notations share one grammar, and differ in what a few symbols mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    C,
    #[default]
    While,
}

impl Notation {
    /// Its name on a `notation` line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Notation::C => "c",
            Notation::While => "while",
        }
    }

    pub fn named(name: &str) -> Option<Notation> {
        [Notation::C, Notation::While].into_iter().find(|each| each.name().eq_ignore_ascii_case(name))
    }
}

/// A text's notation, and how sure that is.
#[derive(Clone, Copy, Default)]
pub(in crate::language::syntax) struct Dialect {
    pub notation: Notation,
    /// Whether a `notation` line says so.
    pub is_stated: bool,
    /// Whether the text has `:=`, `then` or the like, which C lacks.
    pub is_spelt_as_while: bool,
    /// Whether it was refused when it was read as C.
    pub is_lenient: bool,
}

impl Dialect {
    pub(super) fn of(tokens: &[Token], is_lenient: bool) -> Dialect {
        let mut dialect = Dialect { is_lenient, ..Dialect::default() };
        let code: Vec<&Token> = tokens.iter().filter(|token| token.kind != Kind::Comment).collect();
        for (at, token) in code.iter().enumerate() {
            let next = code.get(at + 1);
            let marks_c = match (token.kind, next.map(|next| next.kind)) {
                (Kind::Notation, _)
                    if let Some(stated) = next.and_then(|next| Notation::named(&next.text)) =>
                {
                    (dialect.notation, dialect.is_stated) = (stated, true);
                    false
                }
                (Kind::Directive, _) => matches!(name_and_rest(&token.text).0, "include" | "define"),
                (Kind::Name, Some(Kind::Open)) if token.is("main") => true,
                (Kind::Assign, _)
                | (Kind::Name | Kind::Number | Kind::Close, Some(Kind::Reserved(Word::Then)))
                | (Kind::Name | Kind::Number, Some(Kind::Reserved(Word::Do))) => {
                    dialect.is_spelt_as_while = true;
                    false
                }
                _ => false,
            };
            if marks_c && !dialect.is_stated {
                dialect.notation = Notation::C;
            }
        }
        dialect
    }

    pub fn is_c(self) -> bool {
        self.notation == Notation::C
    }

    /// Whether `\` joins lines, `010` is octal, and `%` and `(*` start no comment.
    pub fn has_c_characters(self) -> bool {
        self.is_c() && (self.is_stated || !self.is_spelt_as_while)
    }

    /// Whether `=` always assigns, and `&` and `|` evaluate both sides.
    pub fn has_c_operators(self) -> bool {
        self.has_c_characters() && !self.is_lenient
    }

    /// Whether the text shows that While's readings are the ones meant.
    pub fn is_surely_while(self) -> bool {
        !self.is_c() && (self.is_stated || self.is_spelt_as_while)
    }
}

/// Words that start a program if an operand follows. No expression has a name and then an operand.
const OPENERS: [&str; 16] = [
    "main", "begin", "var", "input", "output", "read", "write", "error", "def", "proc", "printf", "scanf",
    "exit", "long", "bool", "import",
];

impl Tokens {
    /// Whether what follows the header is a program. There must be no comments.
    pub fn is_program(&self) -> bool {
        let body = self.body();
        let is_bracket =
            |at: &usize| matches!(self.kind(*at), Some(Kind::Open | Kind::OpenBracket | Kind::OpenBrace));
        let first = body.clone().find(|at| !is_bracket(at)).unwrap_or(body.end);
        if self.kind(first) == Some(Kind::Name) {
            let is_opener = OPENERS.iter().any(|word| self.text(first).eq_ignore_ascii_case(word));
            let assigns = self.text(first + 1) == "="
                || (self.text(first + 2) == "=" && self.kind(first + 1) != Some(Kind::Name));
            if assigns || (is_opener && self.kind(first + 1).is_some_and(Kind::starts_operand)) {
                return true;
            }
        }
        // In French, `[1; 5]` is an interval.
        let mut in_interval = false;
        self.list[body].iter().any(|token| {
            in_interval =
                (in_interval || token.kind == Kind::OpenBracket) && token.kind != Kind::CloseBracket;
            matches!(token.kind, Kind::Reserved(_) | Kind::Assign) || (token.is(";") && !in_interval)
        })
    }
}
