//! The abstract interpreter.
//!
//! | file | holds |
//! | --- | --- |
//! | `expression` | `eval♯`, which Figures 3 and 5 calculate |
//! | `command` | conditions and commands, one arm for each rule |
//! | `findings` | what those give back, and the trait that a solver for loops implements |
//! | `loops`, `equations`, `thresholds` | the solver that iterates |
//! | `timeline` | the record of its steps |
//! | `program` | all of that, put together |

mod command;
mod equations;
mod expression;
mod findings;
mod loops;
mod program;
mod thresholds;
mod timeline;

pub use expression::eval_sharp;
pub(crate) use expression::{induct, zero_divisors};
pub(crate) use program::{Invariants, analyze};
pub(crate) use thresholds::thresholds;
pub(crate) use timeline::Frame;
