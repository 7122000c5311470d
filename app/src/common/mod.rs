//! What the first screen, the views on demand and the worker have in common.

pub mod host;
pub mod protocol;
pub mod selection;
pub mod shown;
pub mod view;
