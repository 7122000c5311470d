//! What the page's other tabs draw. Like a report, each is plain data in which backticks enclose code.

mod calculation;
mod chains;
mod comparison;
mod connection;
mod prediction;
mod tables;

pub use calculation::{Calculation, Effect, Hypothesis, Step, calculation};
pub use comparison::{Comparison, Contender, comparison};
pub use connection::{Choice, Connection, Form, Lesson, connection};
pub use prediction::{Prediction, prediction};
pub use tables::{Cell, Grid, Tables, grid, tables};
