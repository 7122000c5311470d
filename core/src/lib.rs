//! Concrete and abstract interpretation of integer expressions, after Darais and Van Horn's
//! *Mechanically Verified Calculational Abstract Interpretation*.
//!
//! | in the paper | here |
//! | --- | --- |
//! | `val`, `℘(val)` | [`Int`], [`IntSet`] |
//! | `exp` | [`syntax`] |
//! | `ρ ⊢ e ↦ v`, `eval[e](R)` | [`concrete`] |
//! | α, γ, η | [`galois`] |
//! | `val♯`, `⟦u⟧♯`, `⟦b⟧♯` | [`domain`] |
//! | `eval♯` | [`interpreter`] |
//! | Cousot's analyzer for commands | [`program`] |
//! | `α ∘ eval ∘ γ` | [`best`] |
//!
//! [`analyze`] puts them together. The crate is pure: the same request gives the same report on every platform.
//!
//! ```
//! use alphagamma_core::{Request, analyze};
//!
//! let report = analyze(&Request::new("given x in {1, 2}\nx - x")).unwrap();
//! assert_eq!(report.concrete.values, ["0"]);
//! assert_eq!((&*report.alpha, &*report.result), ("0", "⊤"));
//! ```

#![warn(missing_docs)]

pub mod best;
pub mod concrete;
pub mod domain;
pub mod export;
pub mod gallery;
pub mod galois;
mod int;
pub mod interpreter;
pub mod limits;
pub mod link;
mod own;
pub mod program;
pub mod report;
pub mod set;
mod sort;
pub mod syntax;
pub mod views;

pub use int::{Int, NotAnInteger};
pub use own::Memory;
pub use report::{Refusal, Report, Request, analyze};
pub use set::IntSet;
