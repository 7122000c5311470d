//! A request, read: what every report and view starts from.

use std::sync::Arc;

use super::{Refusal, Request};
use crate::evidence::own::{self, Claimed, Family, Own};
use crate::language::limits;
use crate::language::syntax::{self, Diagnostic, Example, NodeId};
use crate::report::registry;
use crate::theory::domain::{self, AnyDomain};

pub(crate) struct Prepared {
    pub example: Example,
    /// The domain's name.
    pub name: String,
    /// The domain, with its own sound operators.
    pub domain: AnyDomain,
    /// The user's own elements, if the domain uses them.
    pub family: Option<Arc<Family>>,
    pub claims: Vec<Claimed>,
    /// Each row's subexpression and depth.
    pub outline: Vec<(NodeId, usize)>,
    /// The row in focus.
    pub focus: usize,
}

impl Prepared {
    pub fn new(request: &Request) -> Result<Prepared, Refusal> {
        Prepared::of(request, syntax::parse(&request.source))?.usable()
    }

    /// For what is about the domain alone, so that the text needs no expression.
    pub fn header(request: &Request) -> Result<Prepared, Refusal> {
        Prepared::lesson(request)?.usable()
    }

    /// The same, but an own domain may have more gaps than can be filled. Then `domain` is only a stand-in.
    pub fn lesson(request: &Request) -> Result<Prepared, Refusal> {
        Prepared::of(request, syntax::parse_header(&request.source))
    }

    pub fn of(request: &Request, parsed: Result<Example, Vec<Diagnostic>>) -> Result<Prepared, Refusal> {
        let refuse = |error: Diagnostic| Refusal::at(request, &[error]);
        let example = parsed.map_err(|errors| Refusal::at(request, &errors))?;
        let (name, span) = match (&request.domain, &example.domain) {
            (Some(name), _) => (registry::canonical(name), None),
            (None, Some((name, span))) => (name.clone(), Some(span.clone())),
            (None, None) => {
                (if example.definitions.is_some() { syntax::OWN } else { registry::DEFAULT }.into(), None)
            }
        };
        let definitions =
            example.definitions.as_ref().filter(|_| name.split('*').any(|part| part == syntax::OWN));
        let family =
            definitions.map(|definitions| request.memory.family(definitions)).transpose().map_err(refuse)?;
        let own = family.clone().map(|family| {
            if family.closed { AnyDomain::new(Own(family)) } else { AnyDomain::new(domain::Signs) }
        });
        let domain = registry::with_own(&name, own).map_err(|message| match span {
            Some(span) => refuse(Diagnostic { message, span }),
            None => Refusal::because(message),
        })?;
        // Claims about an own domain mean nothing to another, which may be chosen to compare with it.
        let is_about_it = family.as_ref().map_or(example.definitions.is_none(), |family| family.closed);
        let claims =
            own::claimed(&domain, if is_about_it { &example.claims } else { &[] }).map_err(refuse)?;
        let outline = example.expr.outline();
        let focus = request
            .focus
            .as_ref()
            .map(|focus| focus.index)
            .filter(|&index| index < outline.len())
            .unwrap_or(0);
        Ok(Prepared { example, name, domain, family, claims, outline, focus })
    }

    pub fn usable(self) -> Result<Prepared, Refusal> {
        match self.lesson_in_brief().filter(|_| self.family.as_ref().is_some_and(|family| !family.closed)) {
            Some(lesson) => Err(Refusal::because(format!(
                "{lesson} Adding all that is missing would pass the limit of {} elements.",
                limits::OWN_ELEMENTS
            ))),
            None => Ok(self),
        }
    }

    fn lesson_in_brief(&self) -> Option<String> {
        let gap = self.family.as_ref()?.gaps.first()?;
        let (set, minimal) = (syntax::quoted(&gap.set.to_string()), gap.minimal.join("` and `"));
        Some(format!(
            "This is not a Galois connection: {set} has no best abstraction, since `{minimal}` are each minimal."
        ))
    }

    /// Whether the interpreter uses claims in place of the domain's entries.
    pub fn uses_claims(&self) -> bool {
        self.example.options.claims && self.claims.iter().any(|claim| claim.result.is_some())
    }

    /// The domain that the interpreter uses.
    pub fn interpreted(&self) -> AnyDomain {
        if self.uses_claims() { own::with_claims(&self.domain, &self.claims) } else { self.domain.clone() }
    }

    /// What the reader must be told about the domain.
    pub fn cautions(&self) -> impl Iterator<Item = String> {
        let gaps = self.lesson_in_brief().map(|lesson| {
            format!("{lesson} The analysis adds what is missing. The operator tables explain.")
        });
        let claims = self.uses_claims().then(|| {
            "Your own table is in use, by `option claims`. If it is unsound, so are these results.".into()
        });
        gaps.into_iter().chain(claims)
    }

    /// A subexpression's row.
    pub fn index_of(&self, id: NodeId) -> Option<usize> {
        self.outline.iter().position(|entry| entry.0 == id)
    }
}
