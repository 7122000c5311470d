//! Words for what a program's grammar finds wrong. Where the text is C that this language lacks, they name the construct.

use super::problem::Problem;
use super::quoted;
use super::token::{Kind, Slip, Tokens, Word};

/// A message for a fault at the token `at`, if it is particular to programs.
pub(super) fn of_program(tokens: &Tokens, at: usize, problem: Problem) -> Option<String> {
    let previous = at.wrapping_sub(1);
    let (found, before) = (quoted(tokens.text(at)), quoted(tokens.text(previous)));
    let unsupported =
        |what: &str| Some(format!("{what} are not supported: every variable is one unbounded `int`."));
    let starts = matches!(
        problem,
        Problem::WantOperand | Problem::WantName | Problem::WantCommand | Problem::WantCommandOrBrace
    );
    let fixed = match (problem, tokens.kind(previous), tokens.kind(at)) {
        (Problem::TruthAsInteger, ..) => {
            "A condition can't be used as an integer. Use `if`, or join comparisons with `&&`."
        }
        (Problem::Bitwise, ..) => {
            "Bitwise operators are not supported. To join conditions on integers, use `&&` or `||`."
        }
        (Problem::DeepCommands, ..) => {
            return Some(format!(
                "Commands and parentheses are nested too deeply. The limit is {} levels.",
                crate::limits::PROGRAM_NESTING
            ));
        }
        (_, Some(Kind::Name), Some(Kind::OpenBracket)) => return unsupported("Arrays"),
        (_, _, Some(Kind::Star | Kind::Intersect)) if starts => return unsupported("Pointers"),
        (_, Some(Kind::Minus), Some(Kind::Greater)) => return unsupported("Pointers"),
        (_, _, Some(Kind::Bad(Slip::Decimal))) => return unsupported("Floats"),
        (_, Some(Kind::Name), Some(Kind::Open)) => {
            return Some(format!(
                "Function calls such as {before} are not supported. There are `assume`, `assert`, `print` and `rand`."
            ));
        }
        (_, Some(Kind::Number), Some(Kind::Name))
            if tokens.list[previous].span.end == tokens.list[at].span.start =>
        {
            "A number can't have a suffix. To multiply, write `2 * x`."
        }
        (_, _, Some(Kind::Step(_))) => {
            "`++` and `--` must be commands of their own. For two signs, put a space between them."
        }
        (Problem::WantSemicolon, _, Some(Kind::Rand)) if tokens.text(at) == "?" => {
            "`?:` is not supported. Use `if`."
        }
        (Problem::WantAssignment, ..) if tokens.text(at) == ":" => {
            "Labels and `goto` are not supported. Use `while`, `break` and `continue`."
        }
        (_, _, Some(Kind::Bad(_))) => return None,
        (_, _, Some(Kind::Domain | Kind::Given | Kind::Option | Kind::Claim)) => {
            return Some(format!("{found} lines come first. Move this line above the program."));
        }
        (Problem::WantName, _, Some(Kind::Reserved(_))) => {
            return Some(format!("{found} is a reserved word. Give the variable another name."));
        }
        (Problem::WantName, ..) => "Name a variable here.",
        (Problem::WantAssignment, ..)
        | (
            Problem::Unexpected,
            Some(Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash | Kind::Percent),
            _,
        ) => "Write a command, such as `x = x + 1;`. To analyse one expression, write it alone, with no `;`.",
        (Problem::WantSemicolon, ..) => return Some(format!("Type `;` or an operator before {found}.")),
        (Problem::WantOpen, ..) => return Some(format!("Type `(` after {before}.")),
        (Problem::WantCloseHere, ..) => return Some(format!("Type `)` after {before}.")),
        (Problem::WantFi, ..) => "Close the `if … then` with `fi` or `endif`.",
        (Problem::WantOd, ..) => "Close the `while … do` with `od` or `done`.",
        (Problem::WantWhile, ..) => "End the `do` with `while (condition);`.",
        (Problem::WantCommandOrBrace, _, None) => "A `{` is never closed. Add a `}`.",
        (
            Problem::WantCommand,
            _,
            Some(Kind::CloseBrace | Kind::Reserved(Word::Else | Word::Fi | Word::Od)),
        ) => {
            return Some(format!(
                "This {found} has nothing to belong to. Remove it, or add a command before it."
            ));
        }
        (Problem::WantCommand | Problem::WantCommandOrBrace, ..) => {
            "Type a command here, such as `x = 0;`, `if`, `while` or `assert(x > 0);`."
        }
        (Problem::WantOperand, _, Some(_)) => {
            return Some(format!("Type a number, a variable or `(` before {found}."));
        }
        _ => return None,
    };
    Some(fixed.into())
}
