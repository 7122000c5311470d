//! The same program in the four domains whose states are ever richer convex shapes.

use std::cell::OnceCell;

use crate::language::limits;
use crate::report::program::ProgramAnalysis;
use crate::report::registry::{OCTAGON, POLYHEDRA, ZONE};

/// Each domain, and what its shape is called.
pub(crate) const RIVALS: [(&str, &str); 4] =
    [("interval", "box"), (ZONE, "zone"), (OCTAGON, "octagon"), (POLYHEDRA, "polyhedron")];

/// Each analysis is made once, and kept while the reader steps and selects.
pub(crate) type Rivals = [OnceCell<Result<Box<ProgramAnalysis>, String>>; RIVALS.len()];

impl ProgramAnalysis {
    /// For each of [`RIVALS`], its analysis with the text's own options, or the reason why there is none.
    pub(crate) fn rivals(&self) -> Vec<Result<&ProgramAnalysis, String>> {
        let mut steps = 0;
        let mut analyses = Vec::new();
        for ((domain, _), kept) in RIVALS.into_iter().zip(&self.rivals) {
            let analysis = if domain == self.domain_name {
                Ok(self)
            } else if steps > limits::ABSTRACT_STEPS {
                Err("Not tried: the others took too long.".into())
            } else {
                let other = kept.get_or_init(|| {
                    self.in_domain(domain).map(Box::new).map_err(|mut why| why.errors.remove(0).message)
                });
                steps += other.as_ref().map_or(0, |other| other.invariants.steps);
                other.as_deref().map_err(String::clone)
            };
            analyses.push(analysis.and_then(|analysis| analysis.as_rival()));
        }
        analyses
    }

    /// It is no fair sample of its domain if it doesn't use that domain's own operations.
    fn as_rival(&self) -> Result<&ProgramAnalysis, String> {
        if self.uses_claims {
            Err("Not drawn: `option claims` replaces its operators.".into())
        } else if self.relational_domain().is_some() && !self.has_relations {
            Err("The program has too many variables for it.".into())
        } else {
            Ok(self)
        }
    }

    /// Whether some limit made the result weaker than the domain's own rules would.
    pub(crate) fn has_reached_a_limit(&self) -> bool {
        self.is_over_budget || self.invariants.is_weakened || !self.invariants.diverged.is_empty()
    }
}
