//! Why a `domain { … }` or a `claim` is refused. `report` puts it into words.

use crate::language::syntax::Span;

/// A flaw, and where it is in the text.
pub(crate) struct OwnError {
    pub flaw: Flaw,
    pub span: Span,
}

pub(crate) enum Flaw {
    /// There are more definitions than `limit`.
    TooManyElements { limit: usize },
    /// The least common multiple of the moduli is above `limit`.
    ModuliTooLarge { limit: usize },
    /// The sets start or stop at more than `limit` places, or at too many for their moduli.
    TooManyEnds { limit: usize },
    /// A definition has the name or the set of an earlier one.
    Repeated { name: String, earlier: String },
    /// A set in a claim is no element's γ. `nearest` is its α, as the domain shows it.
    NotAnElement { nearest: String },
}
