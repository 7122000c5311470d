//! Typesets formulas as the paper does: letters in italics, words upright, `^{…}` raised, `_{…}` lowered.

use yew::prelude::*;

pub fn formula(text: &str) -> Html {
    let mut parts = Vec::new();
    let mut rest = text;
    while let Some((part, after)) = first_part(rest) {
        parts.push(part);
        rest = after;
    }
    html! { <span class="formula">{ for parts }</span> }
}

/// The first script, word, letter or run of symbols, and the text after it.
fn first_part(text: &str) -> Option<(Html, &str)> {
    if let Some((raised, after)) = script(text, "^{") {
        return Some((html! { <sup>{ raised }</sup> }, after));
    }
    if let Some((lowered, after)) = script(text, "_{") {
        return Some((html! { <sub>{ lowered }</sub> }, after));
    }
    let word_length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    if word_length > 1 {
        let (word, after) = text.split_at(word_length);
        return Some((word.into(), after));
    }
    // Unicode counts ℤ as a letter, but it is set upright.
    let is_letter = |c: char| c.is_alphabetic() && c != 'ℤ';
    let first = text.chars().next()?;
    if is_letter(first) {
        let (letter, after) = text.split_at(first.len_utf8());
        return Some((html! { <i>{ letter }</i> }, after));
    }
    let starts_part = |&(_, c): &(usize, char)| is_letter(c) || matches!(c, '^' | '_');
    let end = text.char_indices().skip(1).find(starts_part).map_or(text.len(), |(at, _)| at);
    let (symbols, after) = text.split_at(end);
    Some((symbols.into(), after))
}

/// If the text starts with `opener`: what stands between that and `}`, and the text after it.
fn script<'a>(text: &'a str, opener: &str) -> Option<(&'a str, &'a str)> {
    text.strip_prefix(opener)?.split_once('}')
}
