//! What a program's indentation says. It never decides how the text is read, but it shows what was meant.

use super::{Fault, Problem};
use crate::language::syntax::text::token::{Kind, Tokens, Word};
use crate::language::syntax::written::{Definition, Statement, Written};
use crate::language::syntax::{Diagnostic, quoted};

/// The width of a tab.
const TAB: usize = 8;

struct Layout<'a> {
    source: &'a str,
    tokens: &'a Tokens,
}

impl Layout<'_> {
    fn column(&self, at: usize) -> usize {
        let before = &self.source[..self.tokens.list[at].span.start];
        let line = before.rsplit(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).next().unwrap_or("");
        let advance = |column: usize, c| if c == '\t' { column - column % TAB + TAB } else { column + 1 };
        line.trim_start_matches('\u{feff}').chars().fold(0, advance)
    }

    fn text(&self, at: usize) -> String {
        quoted(self.tokens.text(at))
    }

    fn warning(&self, at: usize, message: String) -> Diagnostic {
        Diagnostic { message, span: self.tokens.span(at..at + 1) }
    }

    fn block(&self, statements: &[Statement], warnings: &mut Vec<Diagnostic>) {
        for (at, statement) in statements.iter().enumerate() {
            self.statement(statement, warnings);
            warnings.extend(statements.get(at + 1).and_then(|next| self.seems_inside(statement, next)));
        }
    }

    fn statement(&self, statement: &Statement, warnings: &mut Vec<Diagnostic>) {
        match &statement.kind {
            Written::Block(statements) => self.block(statements, warnings),
            Written::Define(definition) if let Definition::Main(_, body) = &**definition => {
                self.statement(body, warnings)
            }
            Written::Loop(each) => self.statement(&each.body, warnings),
            Written::If(branch) => {
                self.statement(&branch.yes, warnings);
                match &branch.no {
                    Some((_, no)) => self.statement(no, warnings),
                    None => warnings.extend(self.dangling_else(statement.tokens.start, &branch.yes)),
                }
            }
            _ => {}
        }
    }

    /// A warning if `next` looks as if it belonged to a body without brackets at the end of `statement`.
    fn seems_inside(&self, mut statement: &Statement, next: &Statement) -> Option<Diagnostic> {
        let (tokens, at) = (self.tokens, next.tokens.start);
        let mut header = statement.tokens.start;
        loop {
            let (body, keyword) =
                last_body(statement).filter(|(body, _)| !matches!(body.kind, Written::Block(_)))?;
            let start = body.tokens.start;
            let is_else_if = tokens.kind(keyword) == Some(Kind::Reserved(Word::Else))
                && matches!(body.kind, Written::If(_))
                && !tokens.starts_line(start);
            let is_bare =
                matches!(tokens.kind(start - 1), Some(Kind::Reserved(Word::BareDo | Word::BareThen)));
            let is_empty = tokens.kind(start) == Some(Kind::Semicolon) && !tokens.starts_line(start);
            let seems_inside = match next.kind {
                _ if is_else_if || tokens.kind(at) == Some(Kind::Semicolon) => false,
                Written::Block(_) if is_empty => true,
                _ if !tokens.starts_line(at) => is_bare,
                // A body to the left of its keyword shows that the layout means nothing.
                _ if tokens.starts_line(start) && self.column(start) < self.column(header) => false,
                _ => {
                    let least = if tokens.starts_line(start) { self.column(start) } else { 0 };
                    self.column(at) > self.column(header) && self.column(at) >= least
                }
            };
            if seems_inside {
                let (keyword, held) =
                    (self.text(keyword), if is_empty { "only the `;` after it" } else { "only one command" });
                let message = format!(
                    "This is read as coming after the {keyword}, which holds {held}. It is laid out as if it \
                     were inside. To put it inside, enclose the body in `{{ … }}`."
                );
                return Some(self.warning(at, message));
            }
            (statement, header) = (body, if is_else_if { header } else { start });
        }
    }

    /// An `else` that stands under the `if` at `outer`, and belongs to the one in its `body`.
    fn dangling_else(&self, outer: usize, mut body: &Statement) -> Option<Diagnostic> {
        while let Written::Loop(_) = body.kind {
            body = last_body(body)?.0;
        }
        let Written::If(inner) = &body.kind else { return None };
        let at = inner.no.as_ref().map(|(at, _)| *at).filter(|&at| self.tokens.starts_line(at))?;
        let is_bare =
            !matches!(self.tokens.kind(inner.yes.tokens.start - 1), Some(Kind::Reserved(Word::Then)));
        let is_under_outer =
            self.column(at) <= self.column(outer) && self.column(at) < self.column(body.tokens.start);
        (is_bare && is_under_outer).then(|| {
            let message = "This `else` belongs to the nearest `if`, although it stands under the outer one. \
                           To give it to the outer one, put the inner `if` in `{ … }`.";
            self.warning(at, message.into())
        })
    }
}

/// The body that a statement ends with, and the keyword that it belongs to.
fn last_body(statement: &Statement) -> Option<(&Statement, usize)> {
    match &statement.kind {
        Written::If(branch) => {
            Some(branch.no.as_ref().map_or((&branch.yes, statement.tokens.start), |(at, no)| (no, *at)))
        }
        Written::Loop(each) if each.retest.is_none() => Some((&each.body, statement.tokens.start)),
        _ => None,
    }
}

pub(in crate::language::syntax) fn misleading_layout(
    source: &str,
    tokens: &Tokens,
    statements: &[Statement],
    warnings: &mut Vec<Diagnostic>,
) {
    Layout { source, tokens }.block(statements, warnings);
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

/// A missing or stray closer shows only where the grammar runs out of blocks.
/// The indentation tells where it is.
pub(super) fn misplaced_closer(source: &str, tokens: &Tokens, fault: &Fault) -> Option<Diagnostic> {
    use Problem::{WantCommand, WantCommandOrBrace, WantEnd, WantFi, WantOd, WantWhile};
    let end = fault.tokens.start;
    let is_structural =
        matches!(fault.problem, WantCommand | WantCommandOrBrace | WantEnd | WantFi | WantOd | WantWhile);
    if !is_structural || !(fault.problem == WantWhile || tokens.kind(end).is_none_or(Kind::is_closer)) {
        return None;
    }
    let layout = Layout { source, tokens };
    // The indentation of the command at hand, the blocks that are open with theirs, and the lines
    // in the innermost.
    let (mut indent, mut open, mut lines) = (0, Vec::<(usize, usize)>::new(), Vec::<(usize, usize)>::new());
    let mut parentheses = 0usize;
    for at in tokens.body().start..tokens.list.len().min(end + 1) {
        let kind = tokens.list[at].kind;
        let closes = kind.is_closer() && kind != Kind::CloseGroup;
        if tokens.starts_line(at) && parentheses == 0 {
            indent = layout.column(at);
            lines.push((at, indent));
            match open.last() {
                Some(&(opener, outer))
                    if indent < outer
                        || (indent == outer && !closes && has_indented(&lines, opener, outer)) =>
                {
                    let closer = closer_of(tokens.list[opener].kind)?;
                    let message = format!(
                        "By the indentation, a {closer} is missing after this line, to close a {}.",
                        layout.text(opener)
                    );
                    return Some(layout.warning(at - 1, message));
                }
                innermost
                    if closes
                        && kind != Kind::Reserved(Word::Else)
                        && innermost.is_none_or(|&(_, outer)| indent > outer) =>
                {
                    let is_header = |&&(first, column): &&(usize, usize)| {
                        column <= indent
                            && first < at
                            && tokens.kind(first) != Some(Kind::Reserved(Word::Else))
                    };
                    let first = lines.iter().rfind(is_header)?.0;
                    let message = format!(
                        "By the indentation, a block starts on this line and ends at a later \
                         {}. But none is open there.",
                        layout.text(at)
                    );
                    return Some(layout.warning(first, message));
                }
                _ => {}
            }
        }
        match kind {
            Kind::Open => parentheses += 1,
            Kind::Close => parentheses = parentheses.saturating_sub(1),
            Kind::Reserved(Word::Else) => {}
            _ if closer_of(kind).is_some() => open.push((at, indent)),
            _ if closes => {
                let (opener, outer) = open.pop()?;
                if !tokens.starts_line(at)
                    && indent > outer
                    && lines.last().is_some_and(|line| line.0 > opener)
                {
                    let message =
                        format!("By the indentation, this {} ends its block too early.", layout.text(at));
                    return Some(layout.warning(at, message));
                }
            }
            _ => {}
        }
    }
    None
}

/// Whether the first line after a block's opener is indented. If not, the text doesn't indent its blocks.
fn has_indented(lines: &[(usize, usize)], opener: usize, outer: usize) -> bool {
    let first_inside = lines.partition_point(|line| line.0 <= opener);
    lines.get(first_inside).is_some_and(|line| line.1 > outer)
}
