//! The collecting semantics `eval[e](R)` of an expression, by making its runs: all of them if they
//! are few, and otherwise a sample.
//!
//! In reading order:
//! - `collect` decides what to enumerate and what to sample, and `values` is what it finds.
//! - `space` describes all runs as a product of choices, and enumerates them.
//! - `sample` draws runs. Each choice follows a `distribution` that favours `corner_cases`, and
//!   `zeros` adds the runs in which a subexpression is 0.
//! - `witness` is a single run, and `shrink` makes one small enough to show.
//!
//! The rest is there for speed. `batch` evaluates many runs at once, on outcomes that are packed
//! into a `word`, and `recorder` sorts those into values.

mod batch;
mod collect;
mod corner_cases;
mod distribution;
mod recorder;
mod sample;
mod shrink;
mod space;
mod values;
mod witness;
mod word;
mod zeros;

pub(crate) use collect::collect_up_to;
pub use collect::{Collection, collect};
pub use values::Values;
pub use witness::Witness;
pub(super) use witness::simplest;
