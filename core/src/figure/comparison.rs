//! One subexpression in every built-in domain, side by side.

use serde::{Deserialize, Serialize};

use crate::language::{Int, IntSet};
use crate::report::registry;
use crate::report::{Analysis, NumberLine, Precision, Prepared, Refusal, Request};
use crate::theory::domain::Domain;
use crate::theory::galois::Classical;

/// The domains' results, on one axis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The subexpression.
    pub text: String,
    /// The domain that the example itself uses.
    pub current: String,
    /// One for each domain.
    pub contenders: Vec<Contender>,
}

/// One domain's answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Contender {
    /// The domain's name.
    pub domain: String,
    /// `eval♯[e](ρ♯)`.
    #[serde(rename = "abstract")]
    pub result: String,
    /// Bounds on the best result.
    pub best: [String; 2],
    /// Whether the result is the best.
    pub verdict: Precision,
    /// The values under γ of the result.
    pub line: NumberLine,
}

/// Compares the domains on the subexpression in focus.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn comparison(request: &Request) -> Result<Comparison, Refusal> {
    let prepared = Prepared::new(request)?;
    let id = prepared.outline[prepared.focus].0;
    let others = registry::NAMES
        .iter()
        .chain(registry::PRODUCTS)
        .filter_map(|name| Some((*name, registry::by_name(name).ok()?)));
    let mut domains: Vec<_> = others.collect();
    if domains.iter().all(|other| other.0 != prepared.name) {
        domains.push((&prepared.name, prepared.domain.clone()));
    }
    let analyses: Vec<Analysis> =
        domains.iter().map(|(_, domain)| Analysis::new(&prepared.example, domain, vec![id])).collect();
    let regions: Vec<IntSet> = analyses.iter().map(|each| each.domain.gamma(&each.results[id])).collect();
    let ends: Vec<&Int> = regions.iter().flat_map(IntSet::ends).collect();
    let contender = |at: usize| {
        let (analysis, best) = (&analyses[at], analyses[at].best(id));
        Contender {
            domain: domains[at].0.into(),
            result: analysis.domain.show(&analysis.results[id]),
            best: [&best.lower, &best.upper].map(|bound| analysis.domain.show(bound)),
            verdict: analysis.verdict(id),
            line: NumberLine::new(
                &analysis.collection.values(id).iter().collect::<Vec<_>>(),
                &regions[at],
                &ends,
            ),
        }
    };
    Ok(Comparison {
        text: analyses[0].text(id),
        current: prepared.name.clone(),
        contenders: (0..domains.len()).map(contender).collect(),
    })
}
