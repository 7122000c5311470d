//! Where a `}`, `fi`, `od` or `end` is missing or stray.
//!
//! The grammar notices only where it runs out of blocks.
//! The indentation tells where the mistake is.

use super::layout::Layout;
use super::{Fault, Problem};
use crate::language::syntax::Diagnostic;
use crate::language::syntax::text::token::{Kind, Tokens, Word};

/// A token, and the indentation of the line that it is on.
#[derive(Clone, Copy)]
struct Indented {
    at: usize,
    indent: usize,
}

/// The text so far.
struct Blocks<'a> {
    layout: Layout<'a>,
    /// The opener of each block that is open.
    open: Vec<Indented>,
    /// The first token of each line, except of lines that start inside parentheses.
    lines: Vec<Indented>,
}

/// A better place and message for a fault, if it is about blocks and the indentation shows one.
pub(super) fn misplaced_closer(source: &str, tokens: &Tokens, fault: &Fault) -> Option<Diagnostic> {
    use Problem::{WantCommand, WantCommandOrBrace, WantEnd, WantFi, WantOd, WantWhile};
    let end = fault.tokens.start;
    let is_about_blocks = match fault.problem {
        WantWhile => true,
        WantCommand | WantCommandOrBrace | WantEnd | WantFi | WantOd => {
            tokens.kind(end).is_none_or(Kind::is_closer)
        }
        _ => false,
    };
    if !is_about_blocks {
        return None;
    }
    let mut blocks = Blocks { layout: Layout { source, tokens }, open: Vec::new(), lines: Vec::new() };
    let mut indent = 0;
    let mut parentheses = 0usize;
    for at in tokens.body().start..tokens.list.len().min(end + 1) {
        let kind = tokens.list[at].kind;
        if tokens.starts_line(at) && parentheses == 0 {
            indent = blocks.layout.column(at);
            let line = Indented { at, indent };
            blocks.lines.push(line);
            if let Some(opener) = blocks.left_without_closer(line) {
                return blocks.missing_closer(opener, line);
            }
            if blocks.starts_with_stray_closer(line) {
                return blocks.missing_opener(line);
            }
        }
        match kind {
            Kind::Open => parentheses += 1,
            Kind::Close => parentheses = parentheses.saturating_sub(1),
            // It closes one block and opens the next.
            Kind::Reserved(Word::Else) => {}
            _ if closer_of(kind).is_some() => blocks.open.push(Indented { at, indent }),
            _ if closes(kind) => {
                let opener = blocks.open.pop()?;
                let is_on_later_line = blocks.lines.last().is_some_and(|line| line.at > opener.at);
                if is_on_later_line && indent > opener.indent && !tokens.starts_line(at) {
                    let closer = blocks.layout.text(at);
                    let message = format!("By the indentation, this {closer} ends its block too early.");
                    return Some(blocks.layout.warning(at, message));
                }
            }
            _ => {}
        }
    }
    None
}

impl Blocks<'_> {
    fn kind(&self, token: Indented) -> Kind {
        self.layout.tokens.list[token.at].kind
    }

    /// The opener of the innermost block, if by its indentation a line is outside that block.
    fn left_without_closer(&self, line: Indented) -> Option<Indented> {
        let opener = *self.open.last()?;
        let is_level = line.indent == opener.indent && !closes(self.kind(line));
        let is_outside = line.indent < opener.indent || (is_level && self.is_indented(opener));
        is_outside.then_some(opener)
    }

    /// Whether the first line after an opener is indented.
    /// If not, the text doesn't indent its blocks.
    fn is_indented(&self, opener: Indented) -> bool {
        let first_inside = self.lines.partition_point(|line| line.at <= opener.at);
        self.lines.get(first_inside).is_some_and(|line| line.indent > opener.indent)
    }

    /// Whether a line starts with a closer that is indented further than any open block.
    fn starts_with_stray_closer(&self, line: Indented) -> bool {
        let is_closer = closes(self.kind(line)) && self.kind(line) != Kind::Reserved(Word::Else);
        is_closer && self.open.last().is_none_or(|opener| line.indent > opener.indent)
    }

    fn missing_closer(&self, opener: Indented, next_line: Indented) -> Option<Diagnostic> {
        let message = format!(
            "By the indentation, a {} is missing after this line, to close a {}.",
            closer_of(self.kind(opener))?,
            self.layout.text(opener.at)
        );
        Some(self.layout.warning(next_line.at - 1, message))
    }

    /// The opener belongs on the last line before the closer that is indented no further.
    fn missing_opener(&self, closer: Indented) -> Option<Diagnostic> {
        let starts_block = |line: &&Indented| {
            line.at < closer.at
                && line.indent <= closer.indent
                && self.kind(**line) != Kind::Reserved(Word::Else)
        };
        let line = self.lines.iter().rfind(starts_block)?;
        let message = format!(
            "By the indentation, a block starts on this line and ends at a later {}. But none is open there.",
            self.layout.text(closer.at)
        );
        Some(self.layout.warning(line.at, message))
    }
}

/// Whether a token ends a block that [`closer_of`] knows.
fn closes(kind: Kind) -> bool {
    kind.is_closer() && kind != Kind::CloseGroup
}

/// What closes a block that starts with this token.
fn closer_of(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::OpenBrace => Some("`}`"),
        Kind::Reserved(Word::Then) => Some("`fi`"),
        Kind::Reserved(Word::Do) => Some("`od`"),
        Kind::Reserved(Word::Begin) => Some("`end`"),
        _ => None,
    }
}
