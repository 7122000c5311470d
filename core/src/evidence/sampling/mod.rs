//! The concrete side: the semantics of Figure 2, and the collecting semantics `eval[e](R)`.

mod aim;
mod batch;
mod collect;
mod menu;
mod sample;
mod shrink;
mod space;
mod tally;
mod word;

pub(crate) use collect::collect_up_to;
pub use collect::{Collection, Witness, collect};
pub use tally::Values;
