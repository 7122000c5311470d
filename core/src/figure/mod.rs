//! Layout for the views, and the exports to SVG, LaTeX and Coq. It analyses nothing.

pub mod axis;
pub mod export;
mod flowchart;
pub mod hasse;
pub mod number_line;
mod outline;
mod picture;
mod plot;
mod scene;
mod sketch;
mod views;

pub use flowchart::{Flowchart, FlowchartEdge, FlowchartNode};
pub use picture::{analyze, analyze_built_in};
pub use plot::Plot;
pub use scene::{Scene, Selection, Variable};
pub use views::{comparison, connection, grid};
