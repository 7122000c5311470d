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
    Claim,
    In,
    Rand,
    Suc,
    Pred,
    /// A word of programs.
    Reserved(Word),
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
    Semicolon,
    /// `:=` or `←`.
    Assign,
    Bang,
    /// `++` or `--`, in a program.
    Step(i8),
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// Text that no rule accepts.
    Bad(Slip),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    If,
    Then,
    Else,
    Fi,
    While,
    Do,
    Od,
    For,
    Break,
    Continue,
    Return,
    Skip,
    Halt,
    Assume,
    Assert,
    Print,
    Int,
    Void,
    True,
    False,
    And,
    Or,
    Not,
    /// `reach_error()`.
    Fail,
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

    pub fn kinds(&self) -> Vec<Kind> {
        self.list.iter().map(|token| token.kind).collect()
    }

    pub fn text(&self, at: usize) -> &str {
        self.list.get(at).map_or("", |token| &self.plain[token.text.clone()])
    }

    /// Whether what follows the header is a program. There must be no comments.
    pub fn is_program(&self) -> bool {
        let mut in_header = false;
        let mut body = self.list.iter().enumerate().filter(move |(_, token)| {
            in_header = (in_header || token.kind.starts_header()) && token.kind != Kind::LineEnd;
            !in_header && token.kind != Kind::LineEnd
        });
        let Some((first, _)) = body.clone().next() else { return false };
        let assigns = self.kind(first) == Some(Kind::Name)
            && (self.text(first + 1) == "="
                || (self.text(first + 2) == "=" && self.kind(first + 1) != Some(Kind::Name)));
        assigns
            || body.any(|(_, token)| matches!(token.kind, Kind::Reserved(_) | Kind::Semicolon | Kind::Assign))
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
            "claim" => Kind::Claim,
            "if" => Kind::Reserved(Word::If),
            "then" => Kind::Reserved(Word::Then),
            "else" => Kind::Reserved(Word::Else),
            "fi" | "endif" => Kind::Reserved(Word::Fi),
            "while" => Kind::Reserved(Word::While),
            "do" => Kind::Reserved(Word::Do),
            "od" | "done" => Kind::Reserved(Word::Od),
            "for" => Kind::Reserved(Word::For),
            "break" => Kind::Reserved(Word::Break),
            "continue" => Kind::Reserved(Word::Continue),
            "return" => Kind::Reserved(Word::Return),
            "skip" => Kind::Reserved(Word::Skip),
            "halt" => Kind::Reserved(Word::Halt),
            "assume" => Kind::Reserved(Word::Assume),
            "assert" => Kind::Reserved(Word::Assert),
            "print" => Kind::Reserved(Word::Print),
            "int" => Kind::Reserved(Word::Int),
            "void" => Kind::Reserved(Word::Void),
            "true" => Kind::Reserved(Word::True),
            "false" => Kind::Reserved(Word::False),
            "and" => Kind::Reserved(Word::And),
            "or" => Kind::Reserved(Word::Or),
            "not" => Kind::Reserved(Word::Not),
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
            ';' => Kind::Semicolon,
            '←' | '≔' => Kind::Assign,
            '!' => Kind::Bang,
            '∧' => Kind::Reserved(Word::And),
            '∨' => Kind::Reserved(Word::Or),
            '¬' => Kind::Reserved(Word::Not),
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
        matches!(self, Kind::Domain | Kind::Given | Kind::Option | Kind::Claim)
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Rand | Kind::Suc | Kind::Pred | Kind::Open)
    }
}
