//! Both interpretations of one example, and what comparing them proves.
//!
//! Every claim in a report rests on this chain:
//!
//! ```text
//! α(samples) ⊑ α(eval[e](R)) ⊑ α(eval[e](γ(ρ♯))) ⊑ eval♯[e](ρ♯)
//! ```

use super::{Division, Precision};
use crate::concrete::{Collection, collect};
use crate::domain::{AnyDomain, AnyElem};
use crate::galois::{Classical, Constructive, Environments, Lattice, Poset};
use crate::interpreter::eval_sharp;
use crate::syntax::{Example, Node, NodeId};
use crate::{Int, IntSet, limits};

pub(super) struct Analysis<'e> {
    pub example: &'e Example,
    pub domain: AnyDomain,
    /// `ρ♯ = α(R)`.
    pub rho: Vec<AnyElem>,
    /// `eval♯[e](ρ♯)` for every subexpression.
    pub results: Vec<AnyElem>,
    /// The first few divisions that the analysis warns of.
    pub alarms: Vec<NodeId>,
    pub collection: Collection<'e>,
}

/// What is known of one subexpression: `seen ⊑ α(eval[e](R)) ⊑ proved ⊑ result`.
pub(super) struct Facts {
    /// α of the values seen.
    pub seen: AnyElem,
    /// The least element that is proved to hold every value.
    pub proved: AnyElem,
    pub result: AnyElem,
    pub precision: Precision,
    /// A member of γ(result) that is proved never to occur.
    pub spurious: Option<Int>,
}

impl<'e> Analysis<'e> {
    /// Only the `wanted` subexpressions can be asked about afterwards.
    pub fn new(example: &'e Example, domain: AnyDomain, mut wanted: Vec<NodeId>) -> Analysis<'e> {
        let expr = &example.expr;
        let rho = Environments::of(&domain).alpha(&example.givens);
        let results = eval_sharp(&domain, expr, &rho);
        let warned = |id: &NodeId| warned_divisor(&domain, &expr.nodes()[*id], &results).is_some();
        let alarms: Vec<NodeId> = (0..expr.nodes().len()).filter(warned).take(limits::DIAGNOSTICS).collect();
        wanted.extend(&alarms);
        wanted.extend(
            wanted
                .iter()
                .filter_map(|&id| warned_divisor(&domain, &expr.nodes()[id], &results))
                .collect::<Vec<_>>(),
        );
        let collection = collect(expr, &example.givens, &example.options, &wanted);
        Analysis { example, domain, rho, results, alarms, collection }
    }

    /// A subexpression's text, of a length that fits a line.
    pub fn text(&self, id: NodeId) -> String {
        self.example.expr.show_briefly(id, &self.example.variables, 24)
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        let (domain, values, result) = (&self.domain, self.collection.values(id), self.results[id].clone());
        let seen = self.alpha_of(values.iter());
        let proved = if values.is_exhaustive() { seen.clone() } else { result.clone() };
        let precision = match (domain.leq(&result, &seen), domain.leq(&result, &proved)) {
            (true, _) => Precision::Optimal,
            (false, false) => Precision::Imprecise,
            (false, true) => Precision::Undecided,
        };
        let spurious = match precision {
            Precision::Imprecise => self.member_outside(&result, &proved),
            _ if values.is_exhaustive() => {
                let gamma = domain.gamma(&result);
                let beside = values.iter().take(64).chain(values.iter().next_back()).chain([&Int::ZERO]);
                beside.flat_map(|v| gamma.nearest(v, 3)).filter(|v| !values.contains(v)).min_by_key(Int::abs)
            }
            _ => None,
        };
        Facts { seen, proved, result, precision, spurious }
    }

    /// `α(values) = ⊔ η(v)`. The extremes go first, so that few values need a join.
    fn alpha_of<'v>(&self, values: impl DoubleEndedIterator<Item = &'v Int> + Clone) -> AnyElem {
        let domain = &self.domain;
        let (mut all, top) = (domain.bottom(), domain.top());
        for v in values.clone().next_back().into_iter().chain(values) {
            if !domain.in_gamma(v, &all) {
                all = domain.join(&all, &domain.eta(v));
                if domain.leq(&top, &all) {
                    break;
                }
            }
        }
        all
    }

    /// A simple member of `γ(larger) \ γ(smaller)`.
    pub fn member_outside(&self, larger: &AnyElem, smaller: &AnyElem) -> Option<Int> {
        let (larger, smaller): (IntSet, IntSet) = (self.domain.gamma(larger), self.domain.gamma(smaller));
        let candidates = smaller.ends().chain([&Int::ZERO]).flat_map(|near| larger.nearest(near, 4));
        candidates.filter(|v| !smaller.contains(v)).min_by_key(Int::abs)
    }

    /// The verdict on a division that the analysis warns of, with its divisor.
    pub fn division(&self, id: NodeId) -> Option<(Division, NodeId)> {
        let divisor = warned_divisor(&self.domain, &self.example.expr.nodes()[id], &self.results)?;
        let divisors = self.collection.values(divisor);
        let never_zero = divisors.is_exhaustive() && !divisors.contains(&Int::ZERO);
        let verdict = match self.collection.values(id) {
            values if values.divides_by_zero() => Division::ByZero,
            values if values.is_exhaustive() || never_zero => Division::FalseAlarm,
            _ => Division::NotSeen,
        };
        Some((verdict, divisor))
    }
}

/// The divisor of `node`, if by the abstract results it may be zero while there is a dividend.
fn warned_divisor(domain: &AnyDomain, node: &Node, results: &[AnyElem]) -> Option<NodeId> {
    let &Node::Binary(op, dividend, divisor) = node else { return None };
    (op.divides() && !domain.is_bottom(&results[dividend]) && domain.in_gamma(&Int::ZERO, &results[divisor]))
        .then_some(divisor)
}
