//! Whether `then` and `do` wait for `fi`, `od` or `end`, or hold just one command.
//!
//! A text keeps to one style. So if some are closed and others are not, the missing word is an
//! error, and is not guessed at. Only a body in brackets needs no closing word in any text.

use super::{kind_at, partners};
use crate::language::syntax::text::token::{Kind, Token, Word};

pub(super) fn mark(tokens: &mut [Token]) {
    let count = |word: Word| tokens.iter().filter(|token| token.kind == Kind::Reserved(word)).count();
    let mut fis = count(Word::Fi);
    let mut ods = count(Word::Od);
    let ends = count(Word::End).saturating_sub(count(Word::Begin));
    let thens: Vec<usize> = (0..tokens.len()).filter(|&at| is(tokens, at, Word::Then)).collect();
    let has_closers = ods + ends > 0;
    let dos = loops_with_do(tokens, has_closers);

    // An `end` closes either. It goes to the loops alone, or to the `if`s alone, where the numbers
    // show that. Otherwise all of them wait for one.
    if ends > 0 {
        if ods + ends == dos.len() {
            ods += ends;
        } else if fis + ends == thens.len() {
            fis += ends;
        } else {
            return;
        }
    }
    mark_bare(tokens, &thens, fis, Word::BareThen);
    mark_bare(tokens, &dos, ods, Word::BareDo);
}

/// Respells as `bare` those of the `openers` that hold one command, given the number of `closers`.
fn mark_bare(tokens: &mut [Token], openers: &[usize], closers: usize, bare: Word) {
    if closers >= openers.len() {
        return;
    }
    for &at in openers {
        let has_brackets = matches!(
            kind_at(tokens, at + 1),
            Some(Kind::OpenBrace | Kind::OpenGroup | Kind::Reserved(Word::Begin))
        );
        if closers == 0 || has_brackets {
            tokens[at].kind = Kind::Reserved(bare);
        }
    }
}

fn is(tokens: &[Token], at: usize, word: Word) -> bool {
    kind_at(tokens, at) == Some(Kind::Reserved(word))
}

/// The `do`s that follow a `while`'s condition. The others start a `do … while`, and are marked so.
fn loops_with_do(tokens: &mut [Token], has_closers: bool) -> Vec<usize> {
    let mut after_condition = Vec::new();
    let mut repeats = Vec::new();
    let mut in_condition = false;
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Reserved(Word::While) => in_condition = true,
            Kind::Reserved(Word::Do) => {
                // The `while` may have ended a `do … while` with no `;`.
                let is_next_command = tokens[at].starts_line && !repeats.is_empty() && !has_closers;
                if in_condition && !is_next_command {
                    after_condition.push(at);
                } else {
                    repeats.push(at);
                }
                in_condition = false;
            }
            Kind::Reserved(word) if word.is_of_logic() => {}
            Kind::Reserved(_) | Kind::Semicolon | Kind::OpenGroup => in_condition = false,
            Kind::OpenBrace | Kind::Name if tokens[at.saturating_sub(1)].kind.ends_operand() => {
                in_condition = false
            }
            _ => {}
        }
    }
    // In C, `while (a) do … while (b);` nests two loops. Then there are more `while (…);` than
    // other `do`s.
    let partners = partners(tokens);
    let ends_a_do = |&at: &usize| {
        let Some(&Some(close)) = partners.get(at + 1) else { return false };
        is(tokens, at, Word::While) && kind_at(tokens, close + 1) == Some(Kind::Semicolon)
    };
    if !has_closers && (0..tokens.len()).filter(ends_a_do).count() > repeats.len() {
        repeats.extend(after_condition.extract_if(.., |at| tokens[*at - 1].kind == Kind::Close));
    }
    for at in repeats {
        tokens[at].kind = Kind::Reserved(Word::Repeat);
    }
    after_condition
}
