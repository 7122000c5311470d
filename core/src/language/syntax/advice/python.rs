//! Python, which students often type. It is not read, but it is recognised.

use crate::language::syntax::Diagnostic;
use crate::language::syntax::text::token::{Token, Tokens, from_first_to_last};

/// The first line that is Python and can't be anything else, with what to write in its place.
pub(in crate::language::syntax) fn python(tokens: &Tokens) -> Option<Diagnostic> {
    if tokens.dialect.is_c() {
        return None;
    }
    let mut lines = tokens.list[tokens.body()].chunk_by(|_, next| !next.starts_line);
    lines.find_map(|line| {
        let message = format!("This looks like Python, which is not read here. {}", advice(line)?);
        Some(Diagnostic { message, span: from_first_to_last(line) })
    })
}

/// What to write in place of a line, if it is Python.
fn advice(line: &[Token]) -> Option<&'static str> {
    let has = |text: &str| line.iter().any(|token| token.is(text));
    // The `:` of `?:` opens no body.
    let has_colon = has(":") && !has("?");
    let is_int_of_input = |three: &[Token]| three[0].is("int") && three[1].is("(") && three[2].is("input");
    Some(match &*line[0].text {
        "while" if has_colon => "Put the body in braces, with no colon: `while (x < 10) { x = x + 1; }`.",
        "if" | "elif" | "else" if has_colon => {
            "Put each branch in braces, with no colon: `if (x < 0) { y = -x; } else if (x > 0) { y = x; }`."
        }
        "for" if line.get(2).is_some_and(|token| token.is("in")) => {
            "Count with `for (i = 0; i < n; i++) { … }`."
        }
        "def" if has_colon => "Write the commands without a function around them, and bodies in braces.",
        "import" | "from" if has("import") && !has("=") => {
            "Leave the imports out. `rand(1, 6)` draws an integer."
        }
        _ if line.windows(3).any(is_int_of_input) => "Write `x = input;` for any integer.",
        _ => return None,
    })
}
