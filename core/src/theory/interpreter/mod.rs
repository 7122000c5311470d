//! The abstract interpreter.
//!
//! | file | holds |
//! | --- | --- |
//! | `expression` | `eval♯`, which Figures 3 and 5 calculate |
//! | `command` | conditions and commands, one arm for each rule |
//! | `findings` | what those give back, and the trait that a solver for loops implements |
//! | `loops`, `equations`, `thresholds` | the solver that iterates |
//! | `flow` | the same program as a system of equations, for the other orders |
//! | `claims` | proves the invariants that the text claims |
//! | `timeline` | the record of its steps |
//! | `program`, `invariants` | all of that put together, and its result |

mod claims;
mod command;
mod equations;
mod expression;
mod findings;
mod flow;
mod invariants;
mod loops;
mod program;
mod thresholds;
mod timeline;

pub(crate) use claims::{Proof, symbolic_edge, symbolic_test};
pub use expression::eval_sharp;
pub(crate) use expression::{induct, zero_divisors};
pub(crate) use invariants::Invariants;
pub(crate) use program::{analyze, start_of};
pub(crate) use thresholds::thresholds;
pub(crate) use timeline::Frame;
