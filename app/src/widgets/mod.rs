//! The pieces of markup that both the first screen and the views on demand use.

pub mod hasse;
pub mod number_line;
pub mod text;
