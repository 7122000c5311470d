//! The picture of one subexpression: values →α→ lattice →γ→ region.

use serde::{Deserialize, Serialize};

use super::{Best, Row};
use crate::language::{Int, IntSet};
use crate::report::{Hasse, NumberLine, Witness};
use crate::theory::domain::{AnyDomain, AnyElem};

/// Everything that the picture shows, laid out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Picture {
    /// The subexpression.
    pub row: Row,
    /// One sentence on what happened. It claims only what is proved.
    pub summary: String,
    /// γ of the result with its members written out, such as `{1, 2, 3, …}`.
    pub roster: String,
    /// What a member of γ of the result is, such as `positive`.
    pub meaning: String,
    /// Whether γ of the result holds every value seen. Only the user's own table can fail to.
    pub covered: bool,
    /// The values, and γ of the result.
    pub line: NumberLine,
    /// The lattice. Its marked elements are α of the values, the result,
    /// and the best result if that is known.
    pub lattice: Hasse,
    /// The best result, and how the result compares with it.
    pub best: Best,
    /// A run that gives the value in focus, if that value was seen.
    pub witness: Option<Witness>,
}

/// What a picture's two diagrams must show.
pub(crate) struct Depicted<'a> {
    /// The values that were seen, in increasing order.
    pub values: Vec<&'a Int>,
    /// γ of the result.
    pub region: &'a IntSet,
    pub spurious: Option<&'a Int>,
    pub selected: Option<&'a Int>,
    pub domain: &'a AnyDomain,
    pub marked: Vec<AnyElem>,
}

/// Lays out the diagrams, which is the business of `figure`.
pub(super) type Draw = fn(&Depicted) -> (NumberLine, Hasse);
