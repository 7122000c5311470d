//! A program as courses teach it: its graph, its equations and the table of their iteration.
//!
//! `trace` is their JSON. `answers` grades the cells that a reader fills in, which `reading` reads.
//! `domains` sets the checks against each domain.

mod answers;
mod domains;
mod equations;
mod reading;
mod table;
mod trace;

pub use answers::HandStep;
pub use domains::DomainVerdicts;
pub use equations::Equation;
pub use table::{Iteration, IterationRow, IterationTable};
pub use trace::{Trace, TraceEdge, TraceGraph, TraceNode, TraceStep};
