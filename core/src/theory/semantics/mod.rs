//! The concrete semantics: what one run of an expression or of a program does.

mod command;
mod expression;
mod meter;

pub use command::{End, Input, replay};
pub(crate) use command::{Fault, Machine, Subject, World, attempt};
pub use expression::{Outcome, binary, run, unary};
pub(crate) use meter::Meter;
