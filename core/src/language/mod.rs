//! Integers, sets of them, syntax trees, and the readers that build those. It knows no domain.

mod int;
pub mod limits;
pub mod set;
pub mod sort;
pub mod syntax;

pub use int::{Int, NotAnInteger};
pub use set::IntSet;
