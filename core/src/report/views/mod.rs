//! What the page's other tabs draw. Like a report, each is plain data in which backticks enclose code.

mod calculation;
mod chains;
pub(crate) mod claims;
mod comparison;
mod connection;
mod prediction;
pub(crate) mod tables;

pub use calculation::{Calculation, Effect, Hypothesis, Step, calculation};
pub use claims::{Grade, Judgement, Monotonicity};
pub(crate) use comparison::comparison;
pub use comparison::{Comparison, Contender};
pub(crate) use connection::connection;
pub use connection::{Choice, Connection, Form, Lesson};
pub use prediction::{Prediction, prediction};
pub(crate) use tables::Calculator;
pub use tables::{Missing, Tables, tables};
