//! The first screen: the editor, the picture and the table. All of it is in the first download.

mod draw;
mod highlight;
mod history;
mod marks;
mod opening;
mod playground;
mod request;
mod setup;
mod slot;

pub use playground::Playground;
pub use setup::Props;
