//! The positions that the core lays its figures out in.

/// A position runs from 0 to this, across the whole figure.
pub const FULL: u32 = 1000;

/// A position as a percentage, with one decimal.
pub fn percent(position: u32) -> String {
    format!("{}.{}%", position / 10, position % 10)
}
