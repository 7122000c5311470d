//! What the page's other tabs draw. Like a report, each is plain data in which backticks enclose code.

mod calculation;
mod chains;
mod claims;
mod comparison;
mod connection;
mod grid;
mod prediction;
mod tables;

pub use calculation::{Calculation, Effect, Hypothesis, Step, calculation};
pub use claims::{Grade, Judgement, Monotonicity};
pub use comparison::{Comparison, Contender, comparison};
pub use connection::{Choice, Connection, Form, Lesson, connection};
pub use grid::{Cell, Grid, grid};
pub use prediction::{Prediction, prediction};
pub(crate) use tables::Calculator;
pub use tables::{Missing, Tables, tables};
