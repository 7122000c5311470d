//! The report on a program.

mod alarm;
mod checks;
mod margin;
mod report;
mod study;
mod timeline;

pub use report::{Check, Counterexample, Line, Print, Report, States, Verdict, analyze};
pub use study::Study;
pub use timeline::Moment;
