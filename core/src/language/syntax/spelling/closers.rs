//! Whether `then` and `do` wait for `fi`, `od` or `end`, or hold just one command.
//!
//! A text keeps to one style. So if some are closed and others are not, the missing word is an error, and is
//! not guessed at. Only a body in brackets needs no closing word in any text.

use super::{kind_at, partners};
use crate::language::syntax::text::token::{Kind, Token, Word};

pub(super) fn mark(tokens: &mut [Token]) {
    let count = |word: Word| tokens.iter().filter(|token| token.kind == Kind::Reserved(word)).count();
    let (mut fis, mut ods) = (count(Word::Fi), count(Word::Od));
    let ends = count(Word::End).saturating_sub(count(Word::Begin));
    let thens: Vec<usize> = (0..tokens.len()).filter(|&at| is(tokens, at, Word::Then)).collect();
    let dos = loops_with_do(tokens, ods + ends > 0);

    // An `end` closes either. It goes to the loops alone, or to the `if`s alone, where the numbers show that.
    let (open_ifs, open_loops) = (thens.len().saturating_sub(fis), dos.len().saturating_sub(ods));
    if ends > 0 && ends == open_loops {
        ods += ends;
    } else if ends > 0 && ends == open_ifs {
        fis += ends;
    } else if ends > 0 {
        (fis, ods) = (thens.len(), dos.len());
    }
    for (openers, closers, bare) in [(thens, fis, Word::BareThen), (dos, ods, Word::BareDo)] {
        for &at in openers.iter().filter(|_| closers < openers.len()) {
            let has_brackets = matches!(
                kind_at(tokens, at + 1),
                Some(Kind::OpenBrace | Kind::OpenGroup | Kind::Reserved(Word::Begin))
            );
            if closers == 0 || has_brackets {
                tokens[at].kind = Kind::Reserved(bare);
            }
        }
    }
}

fn is(tokens: &[Token], at: usize, word: Word) -> bool {
    kind_at(tokens, at) == Some(Kind::Reserved(word))
}

/// The `do`s that follow a `while`'s condition. The others start a `do … while`, and are marked so.
fn loops_with_do(tokens: &mut [Token], has_closers: bool) -> Vec<usize> {
    let (mut after_condition, mut repeats) = (Vec::new(), Vec::new());
    let mut in_condition = false;
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Reserved(Word::While) => in_condition = true,
            Kind::Reserved(Word::Do) => {
                // The `while` may have ended a `do … while` with no `;`.
                let is_next_command = tokens[at].starts_line && !repeats.is_empty() && !has_closers;
                let follows_condition = std::mem::take(&mut in_condition) && !is_next_command;
                if follows_condition { after_condition.push(at) } else { repeats.push(at) }
            }
            Kind::Reserved(word) if word.is_of_logic() => {}
            Kind::Reserved(_) | Kind::Semicolon | Kind::OpenGroup => in_condition = false,
            Kind::OpenBrace | Kind::Name if tokens[at.saturating_sub(1)].kind.ends_operand() => {
                in_condition = false
            }
            _ => {}
        }
    }
    // In C, `while (a) do … while (b);` nests two loops. Then there are more `while (…);` than other `do`s.
    let partners = partners(tokens);
    let ends_a_do = |&at: &usize| {
        let close = partners.get(at + 1).copied().flatten().filter(|_| is(tokens, at, Word::While));
        close.is_some_and(|close| kind_at(tokens, close + 1) == Some(Kind::Semicolon))
    };
    if !has_closers && (0..tokens.len()).filter(ends_a_do).count() > repeats.len() {
        repeats.extend(after_condition.extract_if(.., |at| tokens[*at - 1].kind == Kind::Close));
    }
    for at in repeats {
        tokens[at].kind = Kind::Reserved(Word::Repeat);
    }
    after_condition
}
