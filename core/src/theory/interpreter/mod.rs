//! The abstract interpreter.

mod expression;

pub use expression::eval_sharp;
pub(crate) use expression::{induct, zero_divisors};
