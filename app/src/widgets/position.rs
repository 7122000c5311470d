//! The positions that the core lays its figures out in.

/// A position runs from 0 to this, across the whole figure.
pub const FULL: u32 = 1000;

/// A position as a percentage, with one decimal.
pub fn percent(position: u32) -> String {
    format!("{}.{}%", position / 10, position % 10)
}

/// A number below 1000, for the attribute `data-x` or `data-y`. `numbers.css` makes it a CSS variable.
///
/// A `style` attribute would be simpler, but a strict Content-Security-Policy ignores those.
pub fn digits(number: u32) -> String {
    let number = number.min(999);
    format!("{}-{}-{}", number / 100, number / 10 % 10, number % 10)
}
