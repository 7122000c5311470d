//! `claim` lines, as entries of a domain's tables.

use rustc_hash::FxHashMap;

use super::{Flaw, OwnError};
use crate::evidence::best::entry_key;
use crate::language::IntSet;
use crate::language::syntax::{Claim, Operator, Span};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Classical, Poset};

/// A claim, with its sets read as elements.
#[derive(Clone)]
pub(crate) struct Claimed {
    pub op: Operator,
    pub operands: Vec<AnyElem>,
    /// `None` for `?`, a cell that is left to fill in.
    pub result: Option<AnyElem>,
    /// The whole claim, and its result.
    pub spans: [Span; 2],
}

impl Claimed {
    pub fn is_about(&self, domain: &AnyDomain, op: Operator, operands: &[AnyElem]) -> bool {
        self.op == op && self.operands.iter().zip(operands).all(|(a, b)| domain.same(a, b))
    }
}

/// Reads the claims' sets as elements of the domain.
///
/// # Errors
/// The first set that is no element.
pub(crate) fn claimed(domain: &AnyDomain, claims: &[Claim]) -> Result<Vec<Claimed>, OwnError> {
    let element = |(set, span): &(IntSet, Span)| {
        let a = domain.alpha(set);
        if domain.gamma(&a).is_subset(set) {
            Ok(a)
        } else {
            Err(OwnError { flaw: Flaw::NotAnElement { nearest: domain.show(&a) }, span: span.clone() })
        }
    };
    let read = |claim: &Claim| {
        let operands = claim.operands.iter().map(element).collect::<Result<_, _>>()?;
        let result = claim.result.as_ref().map(element).transpose()?;
        Ok(Claimed { op: claim.op, operands, result, spans: claim.spans.clone() })
    };
    claims.iter().map(read).collect()
}

/// The domain with the claimed entries in place of its own. It may be unsound: that is the lesson.
pub(crate) fn with_claims(domain: &AnyDomain, claims: &[Claimed]) -> AnyDomain {
    let mut table = FxHashMap::default();
    for claim in claims {
        if let Some(result) = &claim.result {
            table.insert(entry_key(domain, claim.op, &claim.operands), result.clone());
        }
    }
    domain.with_operators(move |domain, op, operands| match table.get(&entry_key(domain, op, operands)) {
        Some(claimed) => claimed.clone(),
        None => op.apply(domain, operands),
    })
}
