//! Places in the source, in the units that people, Rust and JavaScript count in.

use serde::{Deserialize, Serialize};

use crate::language::syntax::{Diagnostic, Span};

/// A stretch of the source.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Location {
    /// The line of its start, from 1.
    pub line: usize,
    /// The column of its start, in characters from 1.
    pub column: usize,
    /// Its start and end in bytes of UTF-8.
    pub bytes: [usize; 2],
    /// Its start and end in UTF-16 code units, as JavaScript indexes a string.
    pub utf16: [usize; 2],
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Message {
    /// What is wrong, and what to type.
    pub message: String,
    /// Where, if it has a place.
    pub location: Option<Location>,
}

#[derive(Clone, Copy)]
struct Position {
    byte: usize,
    utf16: usize,
    line: usize,
    column: usize,
}

/// Finds locations in constant time, by walking from a position that it kept nearby.
pub(crate) struct Locator<'s> {
    source: &'s str,
    milestones: Vec<Position>,
}

/// The bytes between the positions that are kept. It bounds each walk, at one position of memory per stride.
const STRIDE: usize = 64;

impl<'s> Locator<'s> {
    pub fn new(source: &'s str) -> Locator<'s> {
        Locator { source, milestones: vec![Position { byte: 0, utf16: 0, line: 1, column: 1 }] }
    }

    fn walk(&self, mut at: Position, to: usize) -> Position {
        for c in self.source[at.byte..self.source.floor_char_boundary(to)].chars() {
            at.byte += c.len_utf8();
            at.utf16 += c.len_utf16();
            match c {
                '\r' if self.source[at.byte..].starts_with('\n') => {}
                '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => (at.line, at.column) = (at.line + 1, 1),
                '\u{feff}' => {}
                _ => at.column += 1,
            }
        }
        at
    }

    fn position(&mut self, byte: usize) -> Position {
        for next in self.milestones.len()..=byte / STRIDE {
            self.milestones.push(self.walk(self.milestones[next - 1], next * STRIDE));
        }
        self.walk(self.milestones[byte / STRIDE], byte)
    }

    pub fn line(&mut self, byte: usize) -> usize {
        self.position(byte).line
    }

    pub fn locate(&mut self, span: Span) -> Location {
        let (start, end) = (self.position(span.start), self.position(span.end));
        Location {
            line: start.line,
            column: start.column,
            bytes: [start.byte, end.byte],
            utf16: [start.utf16, end.utf16],
        }
    }

    pub fn messages(&mut self, diagnostics: &[Diagnostic]) -> Vec<Message> {
        let place = |d: &Diagnostic| Message {
            message: d.message.clone(),
            location: Some(self.locate(d.span.clone())),
        };
        diagnostics.iter().map(place).collect()
    }
}
