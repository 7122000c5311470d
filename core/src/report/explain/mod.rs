//! A program's calculation, and "Why?" for its alarms, in words.
//!
//! | file | holds |
//! | --- | --- |
//! | `explainer` | the analysis that is explained, and its limits |
//! | `selection` | the command or condition that a point stands for |
//! | `chains` | the text of each calculation of `proofs/Analyzer/` |
//! | `calculation` | one of those, evaluated on an invariant |
//! | `why`, `remedies` | where an alarm's state slipped in, and what removes the alarm |
//! | `words`, `losses` | actions, states and losses in a few words |

mod calculation;
mod chains;
mod explainer;
mod losses;
mod remedies;
mod selection;
mod why;
mod words;

pub use calculation::calculation;
pub use remedies::Remedy;
pub use why::{Explanation, Waypoint, why};
