//! Cousot's generic analyzer for an imperative language, beside the states that really occur.
//!
//! ```
//! use alphagamma_core::{Request, program};
//!
//! let source = "domain interval\nx = 0; while (x < 10) x++; assert(x == 10);";
//! let report = program::analyze(&Request::new(source)).unwrap();
//! assert_eq!(report.asserts[0].verdict, program::Verdict::Proved);
//! assert_eq!(report.exit.result.unwrap()["x"], "[10, 10]");
//! ```

mod abstraction;
mod alarm;
mod checks;
mod margin;
mod report;
mod runs;
mod study;
mod unknown;
mod view;

pub use report::{Check, Counterexample, Line, Print, Report, States, Verdict, analyze};
pub use runs::{End, Input, replay};
pub use study::Study;
pub use view::*;
