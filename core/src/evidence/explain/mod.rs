//! Where the analysis of a program lets in a state that can't occur.
//!
//! | file | holds |
//! | --- | --- |
//! | `relation`, `solver` | one assignment or comparison as a constraint, and a search for its solutions |
//! | `effort` | the bound on all searches |
//! | `action` | commands as the actions of `proofs/Analyzer/Collecting.v` |
//! | `piece` | an action with the abstract states that the calculation gives it |
//! | `lines` | the set of states that each line of a piece's chain stands for |
//! | `members`, `regions` | states that are in such a set, and proofs that a state is not |
//! | `strictness` | by those, whether a state slips in between two lines |
//! | `origin`, `loss` | where a state first slipped in, and by what kind of loss |
//! | `blame` | the loss behind one strict step |

mod action;
mod blame;
mod effort;
mod exactness;
mod lines;
mod loss;
mod members;
mod origin;
mod piece;
mod regions;
mod relation;
mod solver;
mod strictness;

pub(crate) use action::{Action, Goal, Meeting, Unfolder, What, either};
pub(crate) use blame::blame;
pub(crate) use lines::hypotheses;
pub(crate) use loss::Loss;
pub(crate) use origin::{Origin, Slip, Trail, origin};
pub(crate) use piece::{Calculator, Piece, Rule};
pub(crate) use strictness::{Judged, Strictness, judge};

use crate::language::Int;
use crate::language::syntax::Var;

/// The values of some variables, in the order of the variables. The others may be anything.
pub(crate) type Partial = Vec<(Var, Int)>;

/// The program is too large to explain.
#[derive(Debug)]
pub(crate) struct TooLarge;
