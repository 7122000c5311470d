//! Gets a program's tokens ready for the grammar. Of a C benchmark file, this takes away what is not the program.

use super::token::{Kind, Token, Tokens, Word};
use super::{Diagnostic, lexer, quoted};

/// Functions that benchmarks define for themselves, and that mean here what they always mean there.
const HELPERS: [&str; 6] = [
    "reach_error",
    "__VERIFIER_error",
    "__VERIFIER_assert",
    "__VERIFIER_assume",
    "assume_abort_if_not",
    "abort",
];

const OTHER_TYPES: [&str; 13] = [
    "unsigned", "long", "short", "char", "bool", "_Bool", "size_t", "uint32_t", "int32_t", "int64_t",
    "uint64_t", "uint8_t", "signed",
];

/// Takes tokens with their comments. Tells whether there was a `main`, whose globals start at zero.
pub(super) fn prepare(tokens: &mut Tokens, source: &str) -> Result<bool, Diagnostic> {
    substitute_defines(tokens, source)?;
    let has_main = unwrap_functions(tokens)?;
    // The header stays as it is.
    let mut at = tokens.list.iter().rposition(|token| token.kind == Kind::LineEnd).map_or(0, |end| end + 1);
    let mut kept = tokens.list[..at].to_vec();
    while at < tokens.list.len() {
        let (kind, length) = merged(tokens, at)?;
        kept.push(Token {
            kind,
            span: tokens.span(at..at + length),
            text: tokens.list[at].text.start..tokens.list[at + length - 1].text.end,
        });
        at += length;
    }
    tokens.list = kept;
    Ok(has_main)
}

fn refuse<T>(tokens: &Tokens, at: usize, message: String) -> Result<T, Diagnostic> {
    Err(Diagnostic { message, span: tokens.span(at..at + 1) })
}

/// `#` starts a comment, but passing over `#define N 10` would leave `N` any integer. Comments are dropped here.
fn substitute_defines(tokens: &mut Tokens, source: &str) -> Result<(), Diagnostic> {
    let mut defined: Vec<(String, Vec<Token>)> = Vec::new();
    for token in std::mem::take(&mut tokens.list) {
        let text = &source[token.span.clone()];
        if token.kind != Kind::Comment {
            match defined
                .iter()
                .rfind(|(name, _)| token.kind == Kind::Name && *name == tokens.plain[token.text.clone()])
            {
                Some((_, value)) => tokens
                    .list
                    .extend(value.iter().map(|part| Token { span: token.span.clone(), ..part.clone() })),
                None => tokens.list.push(token),
            }
        } else if let Some(definition) = text.strip_prefix("#define").filter(|_| defined.len() < 100) {
            let mut parts = lexer::lex(definition);
            parts.list.retain(|part| !matches!(part.kind, Kind::Comment));
            let kinds: Vec<Kind> = parts
                .list
                .iter()
                .map(|part| part.kind)
                .filter(|kind| !matches!(kind, Kind::Open | Kind::Close))
                .collect();
            if !matches!(kinds[..], [Kind::Name, Kind::Number] | [Kind::Name, Kind::Minus, Kind::Number])
                || parts.list.len() > 6
            {
                return Err(Diagnostic {
                    message: "Macros are not supported, except for `#define NAME integer`.".into(),
                    span: token.span,
                });
            }
            let shift = tokens.plain.len();
            tokens.plain += &parts.plain;
            let value = parts.list[1..]
                .iter()
                .map(|part| Token { text: part.text.start + shift..part.text.end + shift, ..part.clone() });
            defined.push((parts.text(0).into(), value.collect()));
        } else if ["#define", "#if ", "#ifdef", "#ifndef", "#undef"]
            .iter()
            .any(|directive| text.starts_with(directive))
        {
            let message = "This preprocessor line is not supported. There may be `#include` lines, and 100 `#define`s of integers.";
            return Err(Diagnostic { message: message.into(), span: token.span });
        }
    }
    Ok(())
}

/// The token after the one that closes the bracket at `at`.
fn past(tokens: &Tokens, at: usize, open: Kind, close: Kind) -> Option<usize> {
    let mut depth = 0;
    let closes = |&end: &usize| {
        depth += i32::from(tokens.kind(end) == Some(open)) - i32::from(tokens.kind(end) == Some(close));
        depth == 0
    };
    (at..tokens.list.len()).find(closes).map(|end| end + 1)
}

/// Drops prototypes and the helpers' definitions, and leaves the body of `main` as a block.
fn unwrap_functions(tokens: &mut Tokens) -> Result<bool, Diagnostic> {
    let (mut kept, mut at, mut has_main) = (Vec::new(), 0, false);
    let is_type = |at: usize| {
        matches!(tokens.kind(at), Some(Kind::Reserved(Word::Int | Word::Void)))
            || (tokens.kind(at) == Some(Kind::Name)
                && ["extern", "static", "float", "double"]
                    .iter()
                    .chain(&OTHER_TYPES)
                    .any(|word| *word == tokens.text(at)))
    };
    while at < tokens.list.len() {
        let name = (at..at + 4).find(|&next| !is_type(next)).unwrap_or(at);
        let after = match tokens.kind(name) {
            Some(Kind::Rand) if tokens.text(name) == "unknown()" => Some(name + 1),
            Some(Kind::Name | Kind::Rand | Kind::Reserved(Word::Assert | Word::Assume))
                if tokens.kind(name + 1) == Some(Kind::Open) =>
            {
                (name > at || tokens.text(name) == "main")
                    .then(|| past(tokens, name + 1, Kind::Open, Kind::Close).unwrap_or(tokens.list.len()))
            }
            _ => None,
        };
        match after.filter(|_| name > at || tokens.text(name) == "main") {
            None => {
                kept.push(tokens.list[at].clone());
                at += 1;
            }
            Some(after) if tokens.kind(after) != Some(Kind::OpenBrace) => {
                at = (after..tokens.list.len())
                    .find(|&end| tokens.kind(end) == Some(Kind::Semicolon))
                    .map_or(tokens.list.len(), |end| end + 1);
            }
            Some(after) if tokens.text(name) == "main" && !has_main => (at, has_main) = (after, true),
            Some(after)
                if HELPERS.contains(&tokens.text(name))
                    || matches!(tokens.kind(name), Some(Kind::Reserved(_))) =>
            {
                at = past(tokens, after, Kind::OpenBrace, Kind::CloseBrace).unwrap_or(tokens.list.len());
            }
            Some(_) => {
                return refuse(
                    tokens,
                    name,
                    format!(
                        "Functions such as {} are not supported. Put the code in `main`.",
                        quoted(tokens.text(name))
                    ),
                );
            }
        }
    }
    tokens.list = kept;
    Ok(has_main)
}

fn is_operator(kind: Option<Kind>) -> bool {
    use Kind::*;
    matches!(
        kind,
        Some(Plus | Minus | Star | Slash | Percent | Equal | NotEqual | Less | AtMost | Greater | AtLeast)
    )
}

/// The kind and length of the token at `at`, once C's spellings are recognised.
fn merged(tokens: &Tokens, at: usize) -> Result<(Kind, usize), Diagnostic> {
    let (kind, text, next) = (tokens.list[at].kind, tokens.text(at), tokens.kind(at + 1));
    let doubled = next == Some(kind) && tokens.list[at].span.end == tokens.list[at + 1].span.start;
    let is_call = kind == Kind::Name && next == Some(Kind::Open);
    let declares = kind == Kind::Name && matches!(next, Some(Kind::Name | Kind::Reserved(Word::Int)));
    let unsupported = |what: &str| {
        refuse(tokens, at, format!("{what} are not supported: every variable is an unbounded `int`."))
    };
    Ok(match (kind, text) {
        (Kind::In, "in") => (Kind::Name, 1),
        (Kind::Reserved(Word::Not), _) if is_operator(tokens.kind(at.wrapping_sub(1))) => {
            return refuse(
                tokens,
                at,
                "`not` can't come after an operator on integers. Put it in front of the comparison.".into(),
            );
        }
        (Kind::Plus, _) if doubled => (Kind::Step(1), 2),
        (Kind::Minus, _) if doubled => (Kind::Step(-1), 2),
        (Kind::Intersect, _) if doubled => (Kind::Reserved(Word::And), 2),
        (Kind::Union, _) if doubled => (Kind::Reserved(Word::Or), 2),
        (Kind::Less | Kind::Greater, _) if doubled => {
            return refuse(tokens, at, "Shifts are not supported. Multiply or divide instead.".into());
        }
        (
            Kind::Name,
            "__VERIFIER_nondet_int"
            | "nondet"
            | "nondet_int"
            | "unknown"
            | "unknown1"
            | "unknown2"
            | "unknown3"
            | "unknown4",
        ) if is_call && tokens.kind(at + 2) == Some(Kind::Close) => (Kind::Rand, 3),
        (Kind::Name, "__VERIFIER_assert" | "sassert") if is_call => (Kind::Reserved(Word::Assert), 1),
        (Kind::Name, "__VERIFIER_assume" | "assume_abort_if_not") if is_call => {
            (Kind::Reserved(Word::Assume), 1)
        }
        (Kind::Name, "abort" | "exit" | "reach_error" | "__VERIFIER_error") if is_call => {
            let word = if text.ends_with("error") { Word::Fail } else { Word::Halt };
            (
                Kind::Reserved(word),
                if tokens.kind(at + 2) == Some(Kind::Number) { 4 } else { 3 }.min(tokens.list.len() - at),
            )
        }
        (Kind::Name, _) if is_call && text.starts_with("__VERIFIER_nondet") => {
            return unsupported("Integer types other than `int`");
        }
        (Kind::Name, "float" | "double") if declares => return unsupported("Floats"),
        (Kind::Name, "struct") if declares => return unsupported("Structs"),
        (Kind::Name, _) if declares && OTHER_TYPES.contains(&text) => {
            return unsupported(&format!("Other integer types, such as `{text}`,"));
        }
        (Kind::Name, "goto") if declares => {
            return refuse(
                tokens,
                at,
                "`goto` is not supported. Use `while`, `break` and `continue`.".into(),
            );
        }
        (Kind::Name, "const" | "volatile" | "static" | "extern")
            if next == Some(Kind::Reserved(Word::Int)) =>
        {
            match text {
                "const" => (Kind::Reserved(Word::Int), 2),
                _ => {
                    return refuse(
                        tokens,
                        at,
                        format!("`{text}` variables are not supported. Declare a plain `int`."),
                    );
                }
            }
        }
        _ => (kind, 1),
    })
}
