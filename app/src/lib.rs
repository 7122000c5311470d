//! The playground. It edits a text, sends it to the worker, and draws the report that comes back.
//!
//! | folder | holds |
//! | --- | --- |
//! | [`first_screen`] | the editor, the picture and the table, which are in the first download |
//! | [`on_demand`] | every other view, which is downloaded when one is first needed |
//! | [`worker`] | the calls to the core's analyses, which run off the page's thread |
//! | [`common`] | what those three send one another, and what they ask of JavaScript |
//! | `widgets` | the pieces of markup that the first screen and the other views both use |
//!
//! `bin/page.rs` and `bin/views.rs` are the two WebAssembly modules. Each holds only the code that its
//! exports reach, so the first screen must never call into [`on_demand`].

pub mod common;
pub mod first_screen;
pub mod on_demand;
mod widgets;
pub mod worker;
