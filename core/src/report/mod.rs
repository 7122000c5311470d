//! A [`Request`] goes in and a [`Report`] comes out. Front ends only draw it.
//!
//! Integers are strings, so that JavaScript can't round them. In sentences, backticks enclose code.

mod analysis;
mod build;
mod diagrams;
pub(crate) mod gallery;
pub(crate) mod link;
mod location;
mod picture;
mod prepared;
pub(crate) mod program;
pub(crate) mod registry;
mod request;
mod summary;
mod types;
mod verdict;
pub(crate) mod views;
mod words;

pub(crate) use analysis::Analysis;
pub use build::analyze;
pub use diagrams::{Band, Edge, Hasse, Mark, NumberLine, Vertex};
pub(crate) use location::Locator;
pub use location::{Location, Message};
pub use picture::Picture;
pub(crate) use prepared::Prepared;
pub use request::{Focus, Request};
pub use types::*;
pub(crate) use verdict::slip;
pub use verdict::{Best, Cause, Occurrence};
pub use words::{count, typeset};
pub(crate) use words::{meaning, roster};
