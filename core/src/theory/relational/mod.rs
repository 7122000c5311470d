//! `eval♯` of an expression alone, in a domain of states that relates variables.
//!
//! The paper's `eval♯` gives each operator one abstract value for each operand, so it forgets whatever ties
//! them together. A relational domain can take the subexpression `e` whole: it assigns `e` to a new variable
//! `t`, and reads off the value of `t`. Both answers are sound, so the result is their meet:
//!
//! ```text
//! eval♯[e₁ b e₂](ρ♯) = (⟦t := e₁ b e₂⟧♯(ρ♯))(t) ⊓ ⟦b⟧♯(eval♯[e₁](ρ♯), eval♯[e₂](ρ♯))
//! ```
//!
//! | file | holds |
//! | --- | --- |
//! | `tracked` | the variables that are worth a place in the state |
//! | `inputs` | `ρ♯ = α(R)`, with the relation of each `given` line of tuples |
//! | `links` | the operators whose operands are tied together |
//! | `evaluation` | the equation above |

mod evaluation;
mod inputs;
mod links;
mod tracked;

pub(crate) use evaluation::{Evaluation, evaluate};
pub(crate) use inputs::Relation;
pub(crate) use tracked::Tracked;
