//! The report on a program.
//!
//! `analysis` holds both interpretations. `build` turns them into the types of `json`, with the sentences of
//! `checks`, the invariants of `describe` and the lines of `margin`. `timeline` words each step.

mod analysis;
mod build;
mod checks;
mod describe;
mod json;
mod margin;
mod timeline;

pub use analysis::ProgramAnalysis;
pub use build::analyze;
pub use json::{Check, Counterexample, Line, Print, Report, States, Verdict};
pub use timeline::Moment;
