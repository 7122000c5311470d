//! What a grid is the table of.

use crate::language::syntax::{Binary, Comparison, Operator};
use crate::report::Prepared;
use crate::theory::domain::AnyElem;

pub(super) enum Subject {
    /// `⟦u⟧♯` or `⟦b⟧♯`.
    Forward(Operator),
    /// What is left of two operands that must give a value in `result`.
    Backward {
        op: Binary,
        result: AnyElem,
    },
    /// What is left of two operands of which a comparison holds.
    Comparison(Comparison),
    Join,
    Meet,
}

impl Subject {
    /// Those that have a name of their own, in the order in which they are offered.
    pub fn all() -> impl Iterator<Item = Subject> {
        let operators = Operator::all().map(Subject::Forward);
        operators.chain(Comparison::ALL.map(Subject::Comparison)).chain([Subject::Join, Subject::Meet])
    }

    /// The one with this name. A binary operator is read backward if `result` names an element.
    pub fn chosen(prepared: &Prepared, name: Option<&str>, result: Option<&str>) -> Subject {
        let named = Subject::all().find(|subject| Some(subject.name()) == name);
        let subject = named.unwrap_or_else(|| Subject::Forward(default_operator(prepared)));
        if let Subject::Forward(Operator::Binary(op)) = subject
            && let Some(result) = result.and_then(|name| prepared.domain.named(name))
        {
            return Subject::Backward { op, result };
        }
        subject
    }

    pub fn name(&self) -> &'static str {
        match self {
            Subject::Forward(op) => op.name(),
            Subject::Backward { op, .. } => op.symbol(),
            Subject::Comparison(op) => op.symbol(),
            Subject::Join => "⊔",
            Subject::Meet => "⊓",
        }
    }
}

/// The first claim's operator, so that an exercise opens on its table; or else the one in focus.
fn default_operator(prepared: &Prepared) -> Operator {
    if let Some(claim) = prepared.claims.first() {
        return claim.op;
    }
    let (focus, _) = prepared.outline[prepared.focus];
    Operator::of(&prepared.example.expr.nodes()[focus]).unwrap_or(Operator::Binary(Binary::Add))
}
