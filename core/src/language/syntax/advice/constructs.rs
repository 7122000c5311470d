//! Words for what a program's grammar finds wrong.
//! Where the text has a construct that this language lacks, they name it.

use super::Problem;
use crate::language::limits;
use crate::language::syntax::text::token::{Kind, Slip, Token, Tokens, Type, Word};
use crate::language::syntax::{Diagnostic, quoted};

/// A message for a fault at the token `at`, if it is particular to programs.
pub(super) fn of_program(tokens: &Tokens, at: usize, problem: Problem) -> Option<String> {
    if problem == Problem::DeepCommands {
        let most = limits::PROGRAM_NESTING;
        return Some(format!("Commands and parentheses are nested too deeply. The limit is {most} levels."));
    }
    match unsupported(tokens, at, problem) {
        Some(slip) => of_construct(slip, &quoted(tokens.text(at))),
        None => of_mistake(tokens, at, problem),
    }
}

/// The construct that a fault is due to.
fn unsupported(tokens: &Tokens, at: usize, problem: Problem) -> Option<Slip> {
    let previous = at.wrapping_sub(1);
    let starts_operand = matches!(
        problem,
        Problem::WantOperand | Problem::WantName | Problem::WantCommand | Problem::WantCommandOrBrace
    );
    let takes_address = matches!(tokens.kind(at + 1), Some(Kind::Name | Kind::Open | Kind::Star))
        && (tokens.is_glued(at + 1) || !tokens.kind(previous).is_some_and(Kind::is_operator));
    Some(match (tokens.kind(previous), tokens.kind(at)?) {
        (_, Kind::Bad(Slip::Decimal | Slip::Exponent)) => Slip::Float,
        (Some(Kind::Name), Kind::Bad(Slip::Character)) if tokens.text(at) == "." => Slip::Struct,
        (_, Kind::Bad(slip) | Kind::Type(Type::Unsupported(slip))) => slip,
        (Some(Kind::Type(_)), Kind::Star | Kind::Power) => Slip::Pointer,
        (_, Kind::Star | Kind::Power | Kind::Intersect) if starts_operand && takes_address => Slip::Pointer,
        (Some(Kind::Name), Kind::OpenBracket) => Slip::Array,
        _ => return None,
    })
}

fn of_construct(slip: Slip, written: &str) -> Option<String> {
    let integers_only = "Every variable is one unbounded `int`.";
    Some(match slip {
        Slip::Pointer if !written.starts_with("`(*") || written.len() < 12 => {
            format!("Pointers are not supported. {integers_only}")
        }
        Slip::Pointer => "Pointers are not supported. If this is a comment, close it with `*)`.".into(),
        Slip::Array => format!("Arrays are not supported. {integers_only}"),
        Slip::Float => format!("Floats, as in {written}, are not supported. {integers_only}"),
        Slip::Struct => format!("Structs and unions are not supported. {integers_only}"),
        Slip::OtherInteger => format!(
            "{written} needs a type other than `int`, `long` and `bool`. Unsigned and narrow types are not \
             supported, because they wrap around."
        ),
        Slip::Unsigned => format!(
            "In C, {written} is unsigned, and unsigned types are not supported. Write it in \
             decimal, with no suffix."
        ),
        Slip::Quoted => format!("Characters such as {written} are not supported. Write an integer."),
        Slip::Volatile => {
            "`volatile` variables are not supported. Assign `rand` wherever one may change.".into()
        }
        Slip::Shift => {
            "Shifts are bit arithmetic, which is not supported. Multiply or divide instead.".into()
        }
        Slip::Bitwise => format!(
            "Bitwise operators such as {written} are not supported. Use `&&`, `||` and `!` on conditions, \
             and `x * x` for a power."
        ),
        Slip::Goto => "`goto` is not supported. Use `while`, `break` and `continue`.".into(),
        Slip::Keyword if written.contains("sizeof") => {
            "`sizeof` is not supported: an `int` here has no size.".into()
        }
        Slip::Keyword => format!("{written} is not supported. Use `if` and `else`."),
        Slip::Call => format!(
            "Function calls such as {written} are not supported. There are `assume`, `assert`, \
             `print` and `rand`."
        ),
        Slip::Definition => format!("Functions such as {written} are not supported. Put the code in `main`."),
        Slip::LateNot => {
            "`not` can't come after an operator on integers. Put it in front of the comparison.".into()
        }
        _ => return None,
    })
}

fn of_mistake(tokens: &Tokens, at: usize, problem: Problem) -> Option<String> {
    let previous = at.wrapping_sub(1);
    let (found, before) = (quoted(tokens.text(at)), quoted(tokens.text(previous)));
    let is_unclosed = tokens.kind(at).is_none_or(Kind::is_closer);
    let fixed = match (problem, tokens.kind(previous), tokens.kind(at)) {
        (_, _, Some(kind)) if kind.starts_header() => {
            return Some(format!("{found} lines come first. Move this line above the program."));
        }
        (Problem::WantFormat, ..) => {
            "Write `printf(\"%d\", x)` or `scanf(\"%d\", &x)`. Only integers can be read."
        }
        (_, Some(Kind::Number), Some(Kind::Name)) if tokens.is_glued(at) => {
            "A number can't have this suffix. To multiply, write `2 * x`."
        }
        (_, _, Some(Kind::Text)) => "A string can only be printed. Values are integers.",
        (
            Problem::WantOperand,
            _,
            Some(Kind::Reserved(Word::Scanf | Word::Printf | Word::Exit | Word::Assert)),
        ) => {
            return Some(format!("{found} has no value here. Make it a command of its own."));
        }
        (Problem::WantName, _, Some(Kind::Reserved(_))) => {
            return Some(format!("{found} is a reserved word. Give the variable another name."));
        }
        (Problem::WantName, ..) => "Name a variable here.",
        (Problem::WantType, ..) => "Name the type, as in `var x: int`.",
        (Problem::WantEnumerator, ..) => "List names and integers, as in `enum { off, on = 5 }`.",
        (Problem::WantColon, ..) => "A `?` needs its `:`, as in `x < 0 ? -x : x`.",
        (Problem::WantSemicolon, Some(Kind::Name), Some(Kind::Colon)) => "To assign, write `:=` or `=`.",
        (Problem::WantSemicolon, _, Some(Kind::Close)) => "This `)` has no `(`. Remove it, or add a `(`.",
        (Problem::WantSemicolon, _, None) => return Some(format!("Type `;` after {before}.")),
        (Problem::WantSemicolon, ..) => return Some(format!("Type `;` or an operator before {found}.")),
        (Problem::WantOpen, ..) => return Some(format!("Type `(` after {before}.")),
        (Problem::WantCloseHere, ..) => return Some(format!("Type `)` after {before}.")),
        (Problem::WantWhile, ..) => "End the `do` with `while (condition);`.",
        (Problem::WantFi, ..) if is_unclosed => "Close the `if … then` with `fi` or `endif`.",
        (Problem::WantOd, ..) if is_unclosed => "Close the `while … do` with `od` or `done`.",
        (Problem::WantEnd, ..) if is_unclosed => "Close the `begin` with `end`.",
        (Problem::WantCommandOrBrace, _, None) => "A `{` is never closed. Add a `}`.",
        (Problem::WantCommand, _, None) => return Some(format!("Type a command after {before}.")),
        (Problem::WantCommand | Problem::WantCommandOrBrace, ..) if is_unclosed => {
            return Some(format!(
                "This {found} has nothing to belong to. Remove it, or add a command before it."
            ));
        }
        (
            Problem::WantCommand
            | Problem::WantCommandOrBrace
            | Problem::WantFi
            | Problem::WantOd
            | Problem::WantEnd,
            ..,
        ) => {
            return Some(format!(
                "A command can't start with {found}. Type one such as `x = 0;`, `if` or `while`."
            ));
        }
        (Problem::WantOperand, _, Some(_)) => {
            return Some(format!("Type a number, a variable or `(` before {found}."));
        }
        _ => return None,
    };
    Some(fixed.into())
}

/// The first line that is Python and can't be anything else, with what to write in its place.
pub(in crate::language::syntax) fn python(tokens: &Tokens) -> Option<Diagnostic> {
    let advice = |line: &[Token]| {
        let has = |text: &str| line.iter().any(|token| token.is(text));
        let has_colon = has(":") && !has("?");
        let reads_input = line.windows(3).any(|it| it[0].is("int") && it[1].is("(") && it[2].is("input"));
        Some(match &*line[0].text {
            "while" if has_colon => "Put the body in braces, with no colon: `while (x < 10) { x = x + 1; }`.",
            "if" | "elif" | "else" if has_colon => {
                "Put each branch in braces, with no colon: \
                 `if (x < 0) { y = -x; } else if (x > 0) { y = x; }`."
            }
            "for" if line.get(2).is_some_and(|token| token.is("in")) => {
                "Count with `for (i = 0; i < n; i++) { … }`."
            }
            "def" if has_colon => "Write the commands without a function around them, and bodies in braces.",
            "import" | "from" if has("import") && !has("=") => {
                "Leave the imports out. `rand(1, 6)` draws an integer."
            }
            _ if reads_input => "Write `x = input;` for any integer.",
            _ => return None,
        })
    };
    let lines = tokens.list[tokens.body()].chunk_by(|_, next| !next.starts_line);
    lines.filter(|_| !tokens.dialect.is_c()).find_map(|line| {
        let message = format!("This looks like Python, which is not read here. {}", advice(line)?);
        Some(Diagnostic {
            message,
            span: line[0].span.start..line[line.len() - 1].span.end.max(line[0].span.end),
        })
    })
}
