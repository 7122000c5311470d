//! Splits a source text into tokens. It never fails: what it can't read becomes a [`Kind::Bad`] token.

use super::characters::{continues_name, is_superscript, latex, plain, starts_name};
use super::token::{Kind, Slip, Token, Tokens};

pub(super) fn lex(source: &str) -> Tokens {
    let mut lexer = Lexer { letters: letters(source), at: 0, in_header: false, in_set: false, braces: None };
    let mut tokens = Tokens { list: Vec::new(), plain: String::new() };
    let mut end_of_code = 0;
    loop {
        let start = lexer.at;
        let (kind, at_end) = (lexer.token(), start == lexer.letters.len());
        let read = &lexer.letters[start..lexer.at];
        if let Some(kind) = kind {
            let from = tokens.plain.len();
            if kind != Kind::Comment {
                tokens.plain.extend(
                    read.iter()
                        .map(|letter| letter.plain)
                        .filter(|c| kind != Kind::Name || !matches!(c, '{' | '}')),
                );
                end_of_code = read[read.len() - 1].end;
            }
            let span = read[0].start..read[read.len() - 1].end;
            tokens.list.push(Token { kind, span, text: from..tokens.plain.len() });
            lexer.in_header |= kind.starts_header();
            lexer.braces = match kind {
                Kind::Domain => lexer.braces.or(Some(0)),
                Kind::OpenBrace => lexer.braces.map(|open| open + 1),
                Kind::CloseBrace => lexer.braces.map(|open| open.saturating_sub(1)),
                _ => lexer.braces,
            };
            lexer.in_set = lexer.braces.map_or(
                lexer.in_set || (lexer.in_header && matches!(kind, Kind::In | Kind::Claim)),
                |open| open > 0,
            );
        }
        if lexer.in_header && (at_end || read.iter().any(|letter| letter.plain == '\n')) {
            let goes_on = !at_end && lexer.braces.is_some_and(|open| open > 0);
            let kind = if goes_on { Kind::Semicolon } else { Kind::LineEnd };
            tokens.list.push(Token { kind, span: end_of_code..end_of_code, text: 0..0 });
            if !goes_on {
                (lexer.in_header, lexer.in_set, lexer.braces) = (false, false, None);
            }
        }
        if at_end {
            return tokens;
        }
    }
}

/// A plain character, and the bytes of source that spell it.
struct Letter {
    plain: char,
    start: usize,
    end: usize,
}

fn letters(source: &str) -> Vec<Letter> {
    let (mut letters, mut start) = (Vec::with_capacity(source.len()), 0);
    while let Some(c) = source[start..].chars().next() {
        let command = (c == '\\').then(|| latex_at(&source[start + 1..])).flatten();
        let (plain, length) = command.map_or((plain(c), c.len_utf8()), |(c, length)| (Some(c), length + 1));
        letters.extend(plain.map(|plain| Letter { plain, start, end: start + length }));
        start += length;
    }
    letters
}

/// What the LaTeX command at the start of `text` prints, and the command's length.
fn latex_at(text: &str) -> Option<(char, usize)> {
    let word = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = if text.starts_with("mathbb{Z}") { "mathbb{Z}".len() } else { word.max(1) };
    Some((latex(text.get(..length)?)?, length))
}

struct Lexer {
    letters: Vec<Letter>,
    at: usize,
    in_header: bool,
    in_set: bool,
    /// On a `domain` line, the braces that are open. Inside them a line's end only separates definitions.
    braces: Option<usize>,
}

impl Lexer {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.letters.get(self.at + ahead).map(|letter| letter.plain)
    }

    fn digit(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_ascii_digit())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = text.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c));
        self.at += if found { text.chars().count() } else { 0 };
        found
    }

    fn skip(&mut self, wanted: impl Fn(char) -> bool) {
        while self.peek(0).is_some_and(&wanted) {
            self.at += 1;
        }
    }

    /// Reads one token, or one character of white space.
    fn token(&mut self) -> Option<Kind> {
        let first = self.peek(0)?;
        if first.is_ascii_digit() || (first == '.' && self.digit(1)) {
            return Some(self.number());
        }
        if starts_name(first) {
            return Some(self.word());
        }
        self.at += 1;
        Some(match first {
            // `$` delimits mathematics that was copied from LaTeX.
            ' ' | '\n' | '$' => return None,
            '#' => self.rest(Kind::Comment, |c| c != '\n'),
            '/' if self.eat("/") => self.rest(Kind::Comment, |c| c != '\n'),
            '/' if self.eat("*") => self.block_comment(),
            '*' if self.eat("*") => Kind::Bad(Slip::Power),
            '<' if self.eat("=") => Kind::AtMost,
            '<' if self.eat(">") => Kind::NotEqual,
            '>' if self.eat("=") => Kind::AtLeast,
            '!' if self.eat("=") => Kind::NotEqual,
            '=' if self.eat("\u{338}") => Kind::NotEqual,
            '=' if self.eat("=") => Kind::Equal,
            ':' if self.eat("=") => Kind::Assign,
            '.' if self.eat(".") => self.rest(Kind::Bad(Slip::Dots), |c| c == '.'),
            '\\' => self.rest(Kind::Bad(Slip::Command), |c| c.is_ascii_alphabetic()),
            _ if is_superscript(first) => self.rest(Kind::Bad(Slip::Power), is_superscript),
            _ => Kind::of_symbol(first),
        })
    }

    fn rest(&mut self, kind: Kind, wanted: impl Fn(char) -> bool) -> Kind {
        self.skip(wanted);
        kind
    }

    fn block_comment(&mut self) -> Kind {
        while !self.eat("*/") {
            if self.peek(0).is_none() {
                return Kind::Bad(Slip::OpenComment);
            }
            self.at += 1;
        }
        Kind::Comment
    }

    fn number(&mut self) -> Kind {
        let (start, zero) = (self.at, self.peek(0) == Some('0'));
        self.skip(|c| c.is_ascii_digit());
        let digits = self.at - start;
        let signed = usize::from(matches!(self.peek(1), Some('+' | '-')));
        match self.peek(0) {
            Some('.') if self.peek(1) != Some('.') && (self.digit(1) || !self.in_header) => {
                self.rest(Kind::Bad(Slip::Decimal), |c| c == '.' || c.is_ascii_digit())
            }
            Some('e' | 'E') if self.digit(1 + signed) => {
                self.at += 1 + signed;
                self.rest(Kind::Bad(Slip::Exponent), |c| c.is_ascii_digit())
            }
            Some('x' | 'X' | 'b') if zero && self.peek(1).is_some_and(|c| c.is_ascii_hexdigit()) => {
                self.rest(Kind::Bad(Slip::Radix), |c| c.is_ascii_alphanumeric())
            }
            _ if zero && digits > 1 => Kind::Bad(Slip::LeadingZero),
            _ => Kind::Number,
        }
    }

    fn word(&mut self) -> Kind {
        let start = self.at;
        self.skip(continues_name);
        // LaTeX's `x_{12}`.
        if self.letters[self.at - 1].plain == '_' && self.peek(0) == Some('{') {
            let inside = (1..).take_while(|&ahead| self.peek(ahead).is_some_and(continues_name)).count();
            self.at += if self.peek(inside + 1) == Some('}') { inside + 2 } else { 0 };
        }
        let word: String = self.letters[start..self.at].iter().map(|letter| letter.plain).collect();
        if word == "unknown" && self.eat("()") { Kind::Rand } else { Kind::of_word(&word, self.in_set) }
    }
}
