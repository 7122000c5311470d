//! A [`Request`] goes in and a [`Report`] comes out. Front ends only draw it.
//!
//! Integers are strings, so that JavaScript can't round them. In sentences, backticks enclose code.

mod analysis;
mod axis;
mod build;
pub(crate) mod hasse;
mod location;
mod number_line;
mod picture;
mod prepared;
mod request;
mod summary;
mod types;
mod verdict;
mod words;

pub(crate) use analysis::Analysis;
pub(crate) use axis::Axis;
pub use build::analyze;
pub use hasse::{Edge, Hasse, Vertex};
pub(crate) use location::Locator;
pub use location::{Location, Message};
pub use number_line::{Band, Mark, NumberLine};
pub use picture::Picture;
pub(crate) use prepared::Prepared;
pub use request::{Focus, Request};
pub use types::*;
pub(crate) use verdict::slip;
pub use verdict::{Best, Cause, Occurrence};
pub use words::{count, typeset};
pub(crate) use words::{meaning, roster};
