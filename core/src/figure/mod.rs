//! Layout for the views, and the exports to SVG, LaTeX and Coq. It analyses nothing.

pub mod axis;
mod comparison;
mod connection;
pub mod export;
mod grid;
pub mod hasse;
pub mod number_line;
mod plot;
mod scene;

pub use comparison::{Comparison, Contender, comparison};
pub use connection::{Choice, Connection, Form, Lesson, connection};
pub use grid::{Cell, Grid, grid};
pub use plot::Plot;
pub use scene::{Scene, Selection, Variable};
