//! The concrete semantics: what one run of an expression or of a program does.

mod command;
mod expression;
mod meter;

pub(crate) use command::{Driver, Fault, Machine, REPLAY_STEPS, Subject, attempt};
pub use command::{End, Input, replay};
pub use expression::{Outcome, binary, run, unary};
pub(crate) use meter::Meter;
