//! Colours the editor's text, with the core's own lexer.

use alphagamma_core::syntax::{self, Class};

/// Triples of start, end and colour, in one flat list that crosses to JavaScript as a typed array.
pub fn highlight(text: &str) -> Vec<u32> {
    let mut cursor = Cursor { text, byte: 0, utf16: 0 };
    let mut triples = Vec::new();
    for (span, class) in syntax::highlight(text) {
        triples.push(cursor.advance_to(span.start));
        triples.push(cursor.advance_to(span.end));
        triples.push(colour(class));
    }
    triples
}

/// An index into `TOKENS` in `codemirror.ts`.
fn colour(class: Class) -> u32 {
    match class {
        Class::Keyword => 0,
        Class::Constant => 1,
        _ => 2,
    }
}

/// One place in a text, as the core counts it and as the editor does.
struct Cursor<'a> {
    text: &'a str,
    byte: usize,
    utf16: usize,
}

impl Cursor<'_> {
    /// Moves forward to a byte offset, and gives that offset in UTF-16 code units.
    fn advance_to(&mut self, byte: usize) -> u32 {
        let passed = &self.text[self.byte..byte];
        self.utf16 += passed.chars().map(char::len_utf16).sum::<usize>();
        self.byte = byte;
        self.utf16 as u32
    }
}
