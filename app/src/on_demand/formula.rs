//! Typesets formulas as the paper does: letters in italics, words upright, `^{…}` raised and `_{…}` lowered.

use yew::prelude::*;

pub fn formula(text: &str) -> Html {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let script = rest.get(1..).and_then(|after| after.strip_prefix('{')?.split_once('}'));
        let word = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
        let (plain, after) = rest.split_at(word.max(first.len_utf8()));
        let (part, after) = match (first, script) {
            ('^', Some((raised, after))) => (html! { <sup>{ raised }</sup> }, after),
            ('_', Some((lowered, after))) => (html! { <sub>{ lowered }</sub> }, after),
            _ if word <= 1 && first.is_alphabetic() && first != 'ℤ' => (html! { <i>{ plain }</i> }, after),
            _ => (plain.into(), after),
        };
        parts.push(part);
        rest = after;
    }
    html! { <span class="formula">{ for parts }</span> }
}
