//! What the first screen, the views on demand and the worker have in common.

mod fields;
pub mod host;
pub mod labels;
pub mod protocol;
pub mod shown;
pub mod view;
