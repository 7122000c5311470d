//! The report on an expression.
//!
//! `build` turns an analysis into the types of `json` and `picture`, with the sentences of `summary` and
//! `verdict`.

mod build;
mod json;
mod picture;
mod summary;
mod verdict;

pub(crate) use build::report;
pub use json::{Alarm, Input, Report, Row};
pub(crate) use picture::Depicted;
pub use picture::Picture;
pub(crate) use verdict::slip;
pub use verdict::{Best, Cause, Occurrence};
