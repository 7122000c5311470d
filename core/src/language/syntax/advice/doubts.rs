//! Text that can be read, but that its writer probably meant otherwise. Each warning names both readings.

use rustc_hash::FxHashMap;

use crate::language::syntax::text::lexer::lex;
use crate::language::syntax::text::token::{Kind, Token, Tokens, Word};
use crate::language::syntax::text::{Scanned, c_constant};
use crate::language::syntax::{Diagnostic, Span, quoted};

pub(in crate::language::syntax) struct Doubt {
    pub warning: Diagnostic,
    /// An error that starts in this stretch is most likely due to the doubt.
    explains: Span,
}

impl Doubt {
    fn new(span: Span, message: impl Into<String>) -> Doubt {
        Doubt { explains: 0..0, warning: Diagnostic { message: message.into(), span } }
    }

    fn explaining(self, explains: Span) -> Doubt {
        Doubt { explains, ..self }
    }
}

/// The error, or in its place the doubt that it follows from.
pub(in crate::language::syntax) fn or_doubt(error: Diagnostic, doubts: &[Doubt]) -> Diagnostic {
    let cause = doubts.iter().find(|doubt| doubt.explains.contains(&error.span.start));
    cause.map_or(error, |doubt| doubt.warning.clone())
}

pub(in crate::language::syntax) fn unread_annotation(span: Span) -> Diagnostic {
    let message = "This looks like an analyzer's annotation, and it is read as a comment. Only ACSL's \
                   `assert`, `assume` and `requires` on integers are read, in a program. Write `assume(…)` \
                   or `assert(…)`.";
    Diagnostic { message: message.into(), span }
}

struct Reader<'a> {
    source: &'a str,
    tokens: &'a Tokens,
    /// How often each name occurs in the code.
    uses: FxHashMap<&'a str, usize>,
}

/// The doubts that an expression can raise too.
pub(in crate::language::syntax) fn doubts(
    source: &str,
    Scanned { tokens, comments, .. }: &Scanned,
) -> Vec<Doubt> {
    let mut reader = Reader { source, tokens, uses: FxHashMap::default() };
    for token in tokens.list.iter().filter(|token| token.kind == Kind::Name) {
        *reader.uses.entry(&token.text).or_default() += 1;
    }
    let in_comments = comments.iter().filter_map(|comment| reader.of_comment(comment));
    let mut doubts: Vec<Doubt> = in_comments.collect();
    doubts.extend(tokens.body().filter_map(|at| reader.dashes(at).or_else(|| reader.library_name(at))));
    doubts
}

impl Reader<'_> {
    fn of_comment(&self, comment: &Token) -> Option<Doubt> {
        let (span, text) = (comment.span.clone(), &*comment.text);
        let inside = text.get(2..).filter(|_| text.starts_with(['/', '('])).unwrap_or("");
        let has_line_end = || self.source[span.clone()].contains(['\n', '\r']);
        let starts = |marks: &[&str]| marks.iter().any(|mark| inside.trim_start().starts_with(mark));
        let has_mark =
            inside.starts_with(['@', '$']) && inside.contains(char::is_alphabetic) && inside.contains(';');
        if has_mark
            || starts(&["!npk", "@assert", "@ assert", "@requires", "@ requires", "@ensures", "@invariant"])
        {
            Some(Doubt { warning: unread_annotation(span), explains: 0..0 })
        } else if text.starts_with("//") && has_line_end() {
            Some(Doubt::new(
                span,
                "This comment ends in `\\`, so in C the next line is part of it, and is not run.",
            ))
        } else if text.starts_with('%') && has_line_end() && text.contains(":=") {
            let message = "A comment that starts with `%` runs to the next `%`, and not to the end of its \
                           line. So the commands in this one are not run.";
            Some(Doubt::new(span, message))
        } else {
            self.floor_division(comment)
        }
    }

    /// Python's `x // 2`: a comment after an operand that would continue the expression.
    fn floor_division(&self, comment: &Token) -> Option<Doubt> {
        if !comment.text.starts_with("//") || comment.starts_line || self.tokens.dialect.is_stated {
            return None;
        }
        let list = &self.tokens.list;
        let next = list.partition_point(|token| token.span.start < comment.span.start);
        let line_start = list[..next].iter().rposition(|token| token.starts_line)?;
        let (line, last) =
            (&list[line_start..next], list.get(next - 1).filter(|last| last.kind.ends_operand())?);
        let count = |kind| line.iter().filter(|token| token.kind == kind).count();
        let is_open = count(Kind::Open) > count(Kind::Close);
        let ends_header =
            last.kind == Kind::Close && !is_open && line[0].kind != Kind::Name && count(Kind::Open) > 0;
        let is_test =
            line.iter().any(|token| matches!(token.kind, Kind::Reserved(Word::If | Word::While | Word::For)));
        let start = comment.span.start + self.source[comment.span.clone()].char_indices().nth(2)?.0;
        let mut rest = lex(self.source, start..comment.span.end, false);
        rest.retain(|token| !matches!(token.kind, Kind::Comment | Kind::Semicolon));
        let first = rest.first()?;
        let may_compare = is_open || is_test || first.kind == Kind::Number;
        let fits = |token: &Token| match token.kind {
            Kind::Name => self.uses.contains_key(&*token.text),
            Kind::Number
            | Kind::Open
            | Kind::Close
            | Kind::Plus
            | Kind::Minus
            | Kind::Star
            | Kind::Percent => true,
            Kind::Equal if std::ptr::eq(token, first) => true,
            kind => may_compare && (kind.is_operator() || matches!(kind, Kind::Colon | Kind::OpenBrace)),
        };
        let is_prose =
            rest.windows(2).any(|pair| pair[0].kind.ends_operand() && pair[1].kind.starts_operand());
        let is_code = (is_open || rest.iter().all(fits))
            && !is_prose
            && (first.kind.starts_operand() || first.is("=") || first.is("-"));
        let is_header = line[0].kind == Kind::Given || line[0].kind.starts_header();
        if !is_code || is_header || (ends_header && is_test) {
            return None;
        }
        let message = format!(
            "{} is read as a comment. In Python, `//` would divide. To divide, write `/`, which rounds \
             toward zero.",
            quoted(&comment.text)
        );
        let until = list.get(next).filter(|_| is_open).map_or(comment.span.end, |next| next.span.start + 1);
        let from = if is_open || first.is("=") { line[0].span.start } else { until };
        Some(Doubt::new(comment.span.clone(), message).explaining(from..until))
    }

    /// `-- comment`, which reads as two signs or as a decrement.
    fn dashes(&self, at: usize) -> Option<Doubt> {
        let tokens = self.tokens;
        let [first, second, word] = tokens.list.get(at..at + 3)? else { return None };
        if !(first.is("-") && second.is("-") && second.is_glued && word.is_word())
            || first.is_glued
            || word.starts_line
        {
            return None;
        }
        let is_known = self.uses.get(&*word.text).is_some_and(|&uses| uses > 1);
        let is_code = matches!(tokens.kind(at + 3), Some(Kind::Semicolon | Kind::Close | Kind::Comma));
        let is_prose = !tokens.starts_line(at + 3) && tokens.list[at + 3].is_word() && first.starts_line;
        let is_doubtful =
            if word.is_glued { (first.starts_line && !is_known && !is_code) || is_prose } else { !is_code };
        is_doubtful.then(|| {
            let end = (at + 3..).find(|&next| tokens.starts_line(next)).unwrap_or(at + 3);
            let span = tokens.span(at..end);
            let message = "`--` is read as code: two minus signs, or a decrement. It doesn't start a \
                           comment. For a comment, write `//`.";
            let until = tokens.list.get(end).map_or(span.end, |next| next.span.start);
            Doubt::new(span.clone(), message).explaining(span.start..until)
        })
    }

    /// A name of C's library that doesn't have its meaning from C.
    fn library_name(&self, at: usize) -> Option<Doubt> {
        let (tokens, token) = (self.tokens, &self.tokens.list[at]);
        let (is_open, written) =
            (!tokens.dialect.is_c() && !tokens.dialect.is_stated, &self.source[token.span.clone()]);
        let follows = |texts: &[&str]| (at + 1..).zip(texts).all(|(at, text)| tokens.text(at) == *text);
        let message = match token.kind {
            Kind::Rand if is_open && token.is("rand") && follows(&["(", ")", "%"]) => {
                "`rand()` is read as any integer, so it may be negative. In C it never is. For C's meaning, \
                 start the text with `notation c`."
                    .into()
            }
            Kind::Name
                if is_open
                    && !follows(&["="])
                    && let Some(value) = c_constant(&token.text) =>
            {
                let is_own = |pair: &[Token]| {
                    pair[0].text == token.text && matches!(&*pair[1].text, "=" | ":=" | "in")
                };
                if self.uses[&*token.text] <= 50 && tokens.list.windows(2).any(is_own) {
                    return None;
                }
                format!(
                    "`{written}` is read as a variable. In C it is {value}. For that, start \
                     the text with `notation c`."
                )
            }
            Kind::Number
                if matches!(
                    written,
                    "UINT_MAX" | "ULONG_MAX" | "ULLONG_MAX" | "UINT32_MAX" | "UINT64_MAX"
                ) =>
            {
                format!(
                    "`{written}` is read as a plain integer. In C it is unsigned, and so is what it is \
                     compared or combined with."
                )
            }
            _ => return None,
        };
        Some(Doubt::new(token.span.clone(), message))
    }
}

/// The annotation `{ x = 0 }` of a Hoare triple, which reads as a block that assigns.
pub(in crate::language::syntax) fn doubts_of_program(tokens: &Tokens) -> Vec<Doubt> {
    let annotation = |open: usize| {
        tokens.kind(open).filter(|kind| *kind == Kind::OpenBrace)?;
        let is_part = |at: &usize| {
            !tokens.starts_line(*at)
                && match tokens.list[*at].kind {
                    Kind::Semicolon | Kind::Assign | Kind::OpenBrace | Kind::CloseBrace => false,
                    Kind::Reserved(word) => word.is_of_logic(),
                    _ => true,
                }
        };
        let close =
            (open + 1..).find(|at| !is_part(at)).filter(|&at| tokens.kind(at) == Some(Kind::CloseBrace))?;
        let states = |at: usize| {
            let is_update = tokens.kind(at - 1).is_some_and(Kind::is_operator);
            matches!(
                tokens.text(at),
                "=" | "==" | "<" | "<=" | "≤" | ">" | ">=" | "≥" | "!=" | "≠" | "∈" | "true"
            ) && !is_update
        };
        let previous = tokens.list.get(open.wrapping_sub(1));
        let is_body = previous.is_some_and(|previous| {
            let ends_test = !tokens.starts_line(open) && previous.kind.ends_operand();
            ends_test || previous.is(")") || matches!(previous.kind, Kind::Reserved(_)) || previous.is("enum")
        });
        let has_other_assignment = tokens.dialect.is_spelt_as_while && tokens.starts_line(open);
        ((open + 1..close).any(states) && (!is_body || has_other_assignment)).then(|| {
            let span = tokens.span(open..close + 1);
            let message = "These braces are read as a block of commands, in which `=` assigns. They are not \
                           read as an annotation. To check a condition, write `assert(…)`. To note it, put \
                           it after `//`.";
            Doubt::new(span.clone(), message).explaining(span)
        })
    };
    tokens.body().filter_map(annotation).collect()
}
