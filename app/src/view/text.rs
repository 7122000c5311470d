//! Typesets the report's plain text.

use yew::prelude::*;

/// Longer integers are shown by their first and last digits.
const DIGITS: usize = 26;

/// Mathematics: real minus signs, and integers of a length that fits.
pub fn math(text: &str) -> String {
    let (mut typeset, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let (piece, after) = rest.split_at(digits.max(c.len_utf8()));
        let is_hyphen =
            typeset.ends_with(|c: char| c.is_ascii_alphabetic()) && after.starts_with(char::is_alphabetic);
        match piece {
            "-" if !is_hyphen => typeset.push('−'),
            _ if digits > DIGITS => {
                typeset += &format!("{}…{} ({digits} digits)", &piece[..6], &piece[digits - 3..])
            }
            _ => typeset += piece,
        }
        rest = after;
    }
    typeset
}

/// A sentence in which backticks enclose code.
pub fn prose(text: &str) -> Html {
    let part = |(at, part): (usize, &str)| if at % 2 == 1 { code(part) } else { math(part).into() };
    text.split('`').enumerate().map(part).collect()
}

pub fn code(text: &str) -> Html {
    html! { <code>{ text }</code> }
}

/// α of concrete values: round, and in the concrete colour.
pub fn seen(element: &str) -> Html {
    html! { <span class="element seen">{ math(element) }</span> }
}

/// An abstract result: square, and in the abstract colour.
pub fn computed(element: &str) -> Html {
    html! { <span class="element computed">{ math(element) }</span> }
}

/// A position from 0 to 1000, as a percentage.
pub fn percent(position: u32) -> String {
    format!("{}.{}%", position / 10, position % 10)
}

#[cfg(test)]
mod tests {
    use super::math;

    #[test]
    fn minus_signs_are_typeset_and_hyphens_stay() {
        assert_eq!(math("[-∞, -1] is percent-encoded"), "[−∞, −1] is percent-encoded");
    }

    #[test]
    fn a_long_integer_says_how_long_it_is() {
        assert_eq!(math(&format!("-12345678{}987", "0".repeat(30))), "−123456…987 (41 digits)");
    }
}
