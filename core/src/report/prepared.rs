//! A request, read: what every report and view starts from.

use super::{Refusal, Request};
use crate::domain::{self, AnyDomain};
use crate::syntax::{self, Diagnostic, Example, NodeId};

pub(crate) struct Prepared {
    pub example: Example,
    /// The domain's name.
    pub name: String,
    pub domain: AnyDomain,
    /// Each row's subexpression and depth.
    pub outline: Vec<(NodeId, usize)>,
    /// The row in focus.
    pub focus: usize,
}

impl Prepared {
    pub fn new(request: &Request) -> Result<Prepared, Refusal> {
        Prepared::of(request, syntax::parse(&request.source))
    }

    /// For what is about the domain alone, so that the text needs no expression.
    pub fn header(request: &Request) -> Result<Prepared, Refusal> {
        Prepared::of(request, syntax::parse_header(&request.source))
    }

    fn of(request: &Request, parsed: Result<Example, Vec<Diagnostic>>) -> Result<Prepared, Refusal> {
        let example = parsed.map_err(|errors| Refusal::at(request, &errors))?;
        let (name, domain) = Prepared::domain(request, &example)?;
        let outline = example.expr.outline();
        let focus = request
            .focus
            .as_ref()
            .map(|focus| focus.index)
            .filter(|&index| index < outline.len())
            .unwrap_or(0);
        Ok(Prepared { example, name, domain, outline, focus })
    }

    /// The domain that a request or its text names, and that name.
    pub fn domain(request: &Request, example: &Example) -> Result<(String, AnyDomain), Refusal> {
        let (name, span) = match (&request.domain, &example.domain) {
            (Some(name), _) => (domain::canonical(name), None),
            (None, Some((name, span))) => (name.clone(), Some(span.clone())),
            (None, None) => (domain::DEFAULT.into(), None),
        };
        let domain = domain::by_name(&name).map_err(|message| match span {
            Some(span) => Refusal::at(request, &[Diagnostic { message, span }]),
            None => Refusal::because(message),
        })?;
        Ok((name, domain))
    }

    /// A subexpression's row.
    pub fn index_of(&self, id: NodeId) -> Option<usize> {
        self.outline.iter().position(|entry| entry.0 == id)
    }
}
