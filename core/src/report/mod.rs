//! A [`Request`] goes in and a [`Report`] comes out. Front ends only draw it.
//!
//! Integers are strings, so that JavaScript can't round them. In sentences, backticks enclose code.

mod analysis;
mod axis;
mod build;
mod hasse;
mod location;
mod number_line;
mod picture;
mod request;
mod summary;
mod types;
mod words;

pub use build::analyze;
pub use hasse::{Edge, Hasse, Vertex};
pub use location::{Location, Message};
pub use number_line::{Band, Mark, NumberLine};
pub use picture::Picture;
pub use request::{Focus, Request};
pub use types::*;
pub use words::count;
