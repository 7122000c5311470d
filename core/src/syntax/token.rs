//! The words and symbols of the language.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Comment,
    /// The end of a header line. Other line ends are white space.
    LineEnd,
    // Words
    Domain,
    Given,
    Option,
    In,
    Rand,
    Suc,
    Pred,
    /// A word that is kept for programs and claims, so that no stored example uses it as a variable.
    Reserved,
    // Names of sets
    Integers,
    Empty,
    Even,
    Odd,
    Infinity,
    // Symbols
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Union,
    Intersect,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// Text that no rule accepts.
    Bad(Slip),
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slip {
    Decimal,
    Exponent,
    Radix,
    LeadingZero,
    Power,
    Dots,
    Command,
    OpenComment,
    Character,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The token in plain characters.
    pub text: Span,
}

/// The tokens of a source text, comments included.
pub(super) struct Tokens {
    pub list: Vec<Token>,
    pub plain: String,
}

impl Tokens {
    pub fn kind(&self, at: usize) -> Option<Kind> {
        self.list.get(at).map(|token| token.kind)
    }

    pub fn text(&self, at: usize) -> &str {
        self.list.get(at).map_or("", |token| &self.plain[token.text.clone()])
    }

    /// The source that a non-empty range of tokens covers.
    pub fn span(&self, tokens: std::ops::Range<usize>) -> Span {
        let token = |at: usize| &self.list[at.min(self.list.len() - 1)];
        token(tokens.start).span.start..token(tokens.end.max(tokens.start + 1) - 1).span.end
    }
}

impl Kind {
    /// Keywords may have any capitals. The names of sets are keywords only where a set is expected.
    pub fn of_word(word: &str, in_set: bool) -> Kind {
        match word.to_ascii_lowercase().as_str() {
            "domain" => Kind::Domain,
            "given" => Kind::Given,
            "option" => Kind::Option,
            "in" => Kind::In,
            "rand" => Kind::Rand,
            "suc" => Kind::Suc,
            "pred" => Kind::Pred,
            "mod" => Kind::Percent,
            "claim" | "if" | "then" | "else" | "fi" | "endif" | "while" | "do" | "od" | "done" | "for"
            | "break" | "continue" | "return" | "skip" | "halt" | "assume" | "assert" | "print" | "int"
            | "void" | "true" | "false" | "and" | "or" | "not" => Kind::Reserved,
            "z" | "top" if in_set => Kind::Integers,
            "bot" if in_set => Kind::Empty,
            "even" if in_set => Kind::Even,
            "odd" if in_set => Kind::Odd,
            "inf" | "infinity" if in_set => Kind::Infinity,
            "ℤ" => Kind::Integers,
            _ => Kind::Name,
        }
    }

    pub fn of_symbol(symbol: char) -> Kind {
        match symbol {
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' => Kind::Star,
            '/' => Kind::Slash,
            '%' => Kind::Percent,
            '|' => Kind::Union,
            '&' => Kind::Intersect,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '[' => Kind::OpenBracket,
            ']' => Kind::CloseBracket,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            ',' => Kind::Comma,
            '=' => Kind::Equal,
            '≠' => Kind::NotEqual,
            '<' => Kind::Less,
            '≤' => Kind::AtMost,
            '>' => Kind::Greater,
            '≥' => Kind::AtLeast,
            '∈' => Kind::In,
            '∞' => Kind::Infinity,
            '⊤' => Kind::Integers,
            '⊥' | '∅' => Kind::Empty,
            '?' => Kind::Rand,
            '^' => Kind::Bad(Slip::Power),
            '…' => Kind::Bad(Slip::Dots),
            _ => Kind::Bad(Slip::Character),
        }
    }

    pub fn starts_header(self) -> bool {
        matches!(self, Kind::Domain | Kind::Given | Kind::Option)
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Rand | Kind::Suc | Kind::Pred | Kind::Open)
    }
}
