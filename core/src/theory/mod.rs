//! What a student reads beside the paper. It has no sentences, no sampling and no caches.
//!
//! | read | for |
//! | --- | --- |
//! | `semantics` | `ρ ⊢ e ↦ v`, and the runs of a program |
//! | `galois` | posets, α, γ and η, and the paper's lemmas as checks |
//! | `domain` | `val♯`: signs, intervals and the other value domains |
//! | `state` | `env♯`, and other abstractions of a set of environments |
//! | `fixpoint` | iteration with widening and narrowing |
//! | `chaotic` | the same for a system of equations, in any order |
//! | `prover` | the states along a program's paths as formulas, and whether one has a solution |
//! | `interpreter` | `eval♯`, and the analyzer of commands |
//! | `relational` | `eval♯` of an expression alone, in a domain that relates variables |

pub mod chaotic;
pub mod domain;
pub mod fixpoint;
pub mod galois;
pub mod interpreter;
pub mod prover;
pub mod relational;
pub mod semantics;
pub mod state;
