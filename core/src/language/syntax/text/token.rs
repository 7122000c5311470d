//! The words and symbols of the language.

use std::ops::Range;
use std::rc::Rc;

use super::notation::Dialect;
use crate::language::syntax::{Binary, Span};
use crate::language::{Int, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::language::syntax) enum Kind {
    Number,
    Name,
    /// A string, with its quotes.
    Text,
    Comment,
    /// A whole preprocessor line.
    Directive,
    /// The end of a header line. Other line ends are white space.
    LineEnd,
    // Words
    Notation,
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
    Colon,
    /// `^` or `**`.
    Power,
    /// Raised digits, as in `x²`. The token's text has them level.
    Raised,
    /// `:=` or `←`, and in a program any other spelling of assignment.
    Assign,
    Bang,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    // What `spelling` tells apart in a program, by where a token stands
    /// `++` or `--` before a variable, as `Add` or `Sub`.
    Prefix(Binary),
    /// The same after one.
    Postfix(Binary),
    /// `+=` and the like.
    Update(Binary),
    /// The `?` of `?:`.
    Question,
    /// `brandom`, or a call that gives 0 or 1.
    Coin,
    /// A `(` around commands.
    OpenGroup,
    CloseGroup,
    /// A word in front of a declaration.
    Type(Type),
    /// A function's name, where it is declared or defined.
    Function,
    // In an annotation
    /// The word that starts a clause.
    Clause,
    Implies,
    Equivalent,
    /// Text that no rule accepts.
    Bad(Slip),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::language::syntax) enum Word {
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
    /// A `then` that no `fi` closes.
    BareThen,
    /// A `while`'s `do` that no `od` closes.
    BareDo,
    /// The `do` of `do … while`.
    Repeat,
    Begin,
    End,
    Input,
    Output,
    Error,
    Exit,
    Printf,
    Scanf,
}

impl Word {
    /// Whether it belongs inside a condition, and so starts no command.
    pub fn is_of_logic(self) -> bool {
        matches!(self, Word::True | Word::False | Word::And | Word::Or | Word::Not)
    }
}

/// What a word in front of a declaration says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::language::syntax) enum Type {
    /// `int`, `long` and other signed types of at least 32 bits.
    Int,
    Bool,
    Void,
    /// `var`, which leaves the type to a `: int` after the name.
    Var,
    /// `temp`: the variable holds an intermediate value, and reports leave it out.
    Temporary,
    Enum,
    Typedef,
    Extern,
    Static,
    /// `const` and other words that change no value.
    Neutral,
    /// A type that no variable may have.
    Unsupported(Slip),
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::language::syntax) enum Slip {
    Decimal,
    Exponent,
    Radix,
    LeadingZero,
    Dots,
    Command,
    OpenComment,
    OpenText,
    Character,
    // Constructs of C and its kin that are not supported
    Quoted,
    Pasting,
    OtherInteger,
    Unsigned,
    Float,
    Volatile,
    Struct,
    Pointer,
    Array,
    Shift,
    Bitwise,
    Goto,
    Keyword,
    Call,
    Definition,
    /// `not` after an operator on integers.
    LateNot,
}

#[derive(Clone, Debug)]
pub(in crate::language::syntax) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The token in plain characters.
    pub text: Rc<str>,
    /// Whether a line has ended since the token before, not counting comments.
    pub starts_line: bool,
    /// Whether it touches the token before.
    pub is_glued: bool,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    /// The value of a [`Kind::Number`], unless it is past [`limits::INT_BITS`].
    pub fn number(&self) -> Option<Int> {
        let (radix, digits) = match self.text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &self.text[2..]),
            [b'0', _, ..] => (8, &*self.text),
            _ => (10, &*self.text),
        };
        // A digit holds at least three bits, so the length rules out a huge literal before it is converted.
        let digits = Some(digits).filter(|digits| digits.len() * 3 <= limits::INT_BITS + 3)?;
        let append = |n: Int, digit: char| {
            Some(&(&n * &i64::from(radix).into()) + &i64::from(digit.to_digit(radix)?).into())
        };
        let value =
            if radix == 10 { digits.parse().ok() } else { digits.chars().try_fold(Int::ZERO, append) };
        value.filter(|n: &Int| n.bits() <= limits::INT_BITS)
    }

    /// Whether it is a name or a keyword.
    pub fn is_word(&self) -> bool {
        self.text.starts_with(super::characters::starts_name) && self.kind != Kind::Clause
    }
}

/// The tokens of a source text.
pub(in crate::language::syntax) struct Tokens {
    pub list: Vec<Token>,
    pub dialect: Dialect,
}

impl Tokens {
    pub fn kind(&self, at: usize) -> Option<Kind> {
        self.list.get(at).map(|token| token.kind)
    }

    pub fn kinds(&self) -> Vec<Kind> {
        self.list.iter().map(|token| token.kind).collect()
    }

    pub fn text(&self, at: usize) -> &str {
        self.list.get(at).map_or("", |token| &token.text)
    }

    /// The end of the text counts as a new line.
    pub fn starts_line(&self, at: usize) -> bool {
        self.list.get(at).is_none_or(|token| token.starts_line)
    }

    pub fn is_glued(&self, at: usize) -> bool {
        self.list.get(at).is_some_and(|token| token.is_glued)
    }

    /// The tokens after the header.
    pub fn body(&self) -> Range<usize> {
        self.list.iter().rposition(|token| token.kind == Kind::LineEnd).map_or(0, |end| end + 1)
            ..self.list.len()
    }

    /// The source that a range of tokens covers. An empty range stands for its first token.
    pub fn span(&self, tokens: Range<usize>) -> Span {
        let span =
            |at: usize| self.list.get(at).or(self.list.last()).map_or(0..0, |token| token.span.clone());
        let (first, last) = (span(tokens.start), span(tokens.end.max(tokens.start + 1) - 1));
        // A macro may put its arguments in another order.
        first.start.min(last.start)..first.end.max(last.end)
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
            ':' => Kind::Colon,
            '^' => Kind::Power,
            '~' => Kind::Bad(Slip::Bitwise),
            '…' => Kind::Bad(Slip::Dots),
            _ => Kind::Bad(Slip::Character),
        }
    }

    pub fn starts_header(self) -> bool {
        matches!(self, Kind::Notation | Kind::Domain | Kind::Given | Kind::Option | Kind::Claim)
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Rand | Kind::Suc | Kind::Pred | Kind::Open)
    }

    pub fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Number | Name | Rand | Coin | Integers | Empty | Raised | Postfix(_) | Close | CloseBracket
        ) || matches!(self, Reserved(Word::True | Word::False))
    }

    /// Whether it ends a block of commands.
    pub fn is_closer(self) -> bool {
        use Word::{Else, End, Fi, Od};
        matches!(self, Kind::CloseBrace | Kind::CloseGroup | Kind::Reserved(Else | Fi | Od | End))
    }

    /// Whether it is an operator that takes integers on both sides.
    pub fn is_operator(self) -> bool {
        use Kind::*;
        matches!(self, Plus | Minus | Star | Slash | Percent | Power)
            || matches!(self, Equal | NotEqual | Less | AtMost | Greater | AtLeast)
    }

    /// Whether an operand comes next, and no command.
    pub fn expects_operand(self) -> bool {
        use Kind::*;
        use Word::*;
        match self {
            Reserved(If | While | Assume | Assert | Print | Return | And | Or | Not) => true,
            Reserved(Input | Output | Error | Exit | Printf | Scanf) => true,
            Assign | Update(_) | Prefix(_) | Bang | Union | Intersect | Question | Comma | Suc | Pred => true,
            Open | OpenBracket | Function | Implies | Equivalent => true,
            _ => self.is_operator(),
        }
    }
}
