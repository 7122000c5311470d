//! The concrete semantics: what one run of an expression or of a program does.

mod command;
mod expression;

pub use command::{End, Input, replay};
pub(crate) use command::{Fault, Machine, Subject, World, attempt};
pub(crate) use expression::Meter;
pub use expression::{Outcome, binary, run, unary};
