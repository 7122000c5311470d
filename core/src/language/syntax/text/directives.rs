//! C's preprocessor lines. Each is obeyed, or gets a message.

use super::conditions::holds;
use super::lexer::lex;
use super::macros::Macros;
use super::token::{Kind, Slip, Token, Tokens};
use super::{Annotation, Attempt, Scanned};
use crate::language::syntax::{Diagnostic, Span, quoted};

/// Headers whose names are built in as far as they are supported, and refused where they are used otherwise.
const STANDARD_HEADERS: [&str; 13] = [
    "assert", "stdio", "stdlib", "limits", "stdbool", "stdint", "stddef", "inttypes", "math", "string",
    "time", "unistd", "iso646",
];

/// The word that names a directive, and what follows it.
pub(super) fn name_and_rest(line: &str) -> (&str, &str) {
    let line = line.trim_start_matches(['#', ' ']);
    line.split_at(line.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(line.len()))
}

/// Makes comments of the `#` lines that turn out to be no directives.
/// Gives a warning for each that is in doubt.
pub(super) fn set_aside(tokens: &mut [Token], attempt: Attempt) -> Vec<Diagnostic> {
    let directives = || tokens.iter().filter(|token| token.kind == Kind::Directive);
    let has_endif = directives().any(|token| name_and_rest(&token.text).0 == "endif");
    let is_certain = |token: &Token| {
        ["#define", "#if ", "#ifdef", "#ifndef", "#undef"].iter().any(|start| token.text.starts_with(start))
    };
    let has_certain_if = directives().any(|token| is_certain(token) && token.text.starts_with("#if"));
    let mut warnings = Vec::new();
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Directive) {
        let name = name_and_rest(&token.text).0;
        if token.text.starts_with("# ") && matches!(name, "if" | "elif" | "else") && !has_endif {
            token.kind = Kind::Comment;
        } else if let Attempt::Lenient { reason, is_program } = attempt
            && name != "include"
            && !(is_program && (is_certain(token) || has_certain_if))
        {
            token.kind = Kind::Comment;
            let message = format!(
                "This line is read as a comment. With it as a directive, the text is refused: {reason}"
            );
            warnings.push(Diagnostic { message, span: token.span.clone() });
        }
    }
    warnings
}

/// An `#if` that is not closed yet.
struct Conditional {
    span: Span,
    /// Whether the lines at hand count.
    is_active: bool,
    /// Whether no later branch can, because one was taken or the whole is inside an inactive one.
    is_settled: bool,
    has_else: bool,
}

struct Preprocessor<'s> {
    source: &'s str,
    is_c: bool,
    macros: Macros,
    open: Vec<Conditional>,
    warnings: Vec<Diagnostic>,
}

/// Obeys the directives, expands the macros, and takes the comments out.
pub(super) fn preprocess(
    source: &str,
    tokens: Tokens,
    warnings: Vec<Diagnostic>,
) -> Result<Scanned, Diagnostic> {
    let (dialect, macros) = (tokens.dialect, Macros::predefined(&tokens));
    let mut it =
        Preprocessor { source, is_c: dialect.has_c_characters(), macros, open: Vec::new(), warnings };
    let (mut list, mut unexpanded) = (Vec::new(), Vec::new());
    let (mut comments, mut annotations) = (Vec::new(), Vec::new());
    for token in tokens.list {
        match token.kind {
            Kind::Directive => {
                list.append(&mut it.macros.expand(std::mem::take(&mut unexpanded))?);
                it.obey(&token)?;
            }
            Kind::Bad(Slip::OpenComment) => unexpanded.push(token),
            _ if !it.is_active() => {}
            Kind::Comment if is_annotation(&token.text) => annotations.push(it.annotation(&token)),
            Kind::Comment => comments.push(token),
            _ => unexpanded.push(token),
        }
    }
    list.append(&mut it.macros.expand(unexpanded)?);
    if let Some(unclosed) = it.open.pop() {
        return Err(Diagnostic { message: "Close this `#if` with `#endif`.".into(), span: unclosed.span });
    }
    Ok(Scanned { tokens: Tokens { list, dialect }, comments, annotations, warnings: it.warnings })
}

/// `//@ assert …` or `/*@ requires … */`, but not Doxygen's `//@{`.
pub(in crate::language::syntax) fn is_annotation(comment: &str) -> bool {
    let inside = comment.strip_prefix("//@").or(comment.strip_prefix("/*@"));
    inside.is_some_and(|inside| inside.contains(char::is_alphabetic))
}

impl Preprocessor<'_> {
    fn is_active(&self) -> bool {
        self.open.last().is_none_or(|conditional| conditional.is_active)
    }

    /// The tokens of code in a token's source, after its first `skipped` characters and before
    /// its last `cut`.
    fn inside(&self, token: &Token, skipped: usize, cut: usize, is_c: bool) -> Vec<Token> {
        let text = &self.source[token.span.clone()];
        let start = text.char_indices().nth(skipped).map_or(text.len(), |(at, _)| at);
        let end = text.char_indices().rev().take(cut).last().map_or(text.len(), |(at, _)| at);
        let mut tokens = lex(self.source, token.span.start + start..token.span.start + end.max(start), is_c);
        tokens.retain(|token| token.kind != Kind::Comment && !token.is("\\") && !token.is("@"));
        tokens
    }

    fn annotation(&mut self, comment: &Token) -> Annotation {
        let cut = if comment.text.starts_with("/*") { 2 } else { 0 };
        let mut tokens = self.inside(comment, 3, cut, true);
        // A macro called `assert` must not replace the word that starts a clause.
        for at in 0..tokens.len() {
            if at == 0 || tokens[at - 1].kind == Kind::Semicolon {
                tokens[at].kind = Kind::Clause;
            }
        }
        // With no tokens, it gets the warning for annotations that are not read.
        Annotation { span: comment.span.clone(), tokens: self.macros.expand(tokens).unwrap_or_default() }
    }

    fn obey(&mut self, directive: &Token) -> Result<(), Diagnostic> {
        let refusal = |message: String| Diagnostic { message, span: directive.span.clone() };
        let (name, rest) = name_and_rest(&directive.text);
        let operands: Vec<Token> = self.inside(directive, 1, 0, self.is_c).into_iter().skip(1).collect();
        match name {
            "if" | "ifdef" | "ifndef" => {
                let is_inside_active = self.is_active();
                let is_active = is_inside_active && self.test(name, operands).map_err(refusal)?;
                let (span, is_settled) = (directive.span.clone(), is_active || !is_inside_active);
                self.open.push(Conditional { span, is_active, is_settled, has_else: false });
            }
            "elif" | "else" | "endif" => {
                let Some(mut open) = self.open.pop().filter(|open| name == "endif" || !open.has_else) else {
                    return Err(refusal(format!("This `#{name}` has no `#if` to belong to.")));
                };
                if name != "endif" {
                    open.has_else = name == "else";
                    open.is_active =
                        !open.is_settled && (open.has_else || self.test(name, operands).map_err(refusal)?);
                    open.is_settled |= open.is_active;
                    self.open.push(open);
                }
            }
            _ if !self.is_active() => {}
            "define" => self.macros.define(operands).map_err(refusal)?,
            "undef" => self.macros.undefine(&macro_name(name, &operands).map_err(refusal)?),
            "include" => {
                let header = rest.trim_start().trim_start_matches(['<', '"']).split(['>', '"']).next();
                let header = header.unwrap_or("");
                if !STANDARD_HEADERS.contains(&header.trim_end_matches(".h")) {
                    let header = quoted(header);
                    self.warnings
                        .push(refusal(format!("{header} is not read, so what it defines is missing.")));
                }
            }
            _ => {
                self.warnings.push(refusal(format!("`#{name}` has no effect here. The line is passed over.")))
            }
        }
        Ok(())
    }

    fn test(&mut self, directive: &str, operands: Vec<Token>) -> Result<bool, String> {
        match directive {
            "ifdef" => Ok(self.macros.has(&macro_name(directive, &operands)?)),
            "ifndef" => Ok(!self.macros.has(&macro_name(directive, &operands)?)),
            _ => holds(operands, &mut self.macros),
        }
    }
}

fn macro_name(directive: &str, operands: &[Token]) -> Result<String, String> {
    match operands {
        [name] if name.is_word() => Ok(name.text.to_string()),
        _ => Err(format!("Name one macro after `#{directive}`.")),
    }
}
