//! The playground. It edits a text, sends it to the worker, and draws the report that comes back.

mod history;
pub mod host;
mod playground;
pub mod protocol;
mod setup;
mod slot;
pub mod tabs;
mod view;

pub use playground::Playground;
pub use setup::Props;
