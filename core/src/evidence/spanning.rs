//! Witnesses that α of a set is no smaller than it is.

use crate::language::{Int, IntSet};
use crate::theory::domain::AnyDomain;
use crate::theory::galois::{Classical, Constructive, Lattice};

/// Members of `values`, enough that their images under η join to `α(values)`. The domain is finite.
pub fn spanning(domain: &AnyDomain, values: &IntSet) -> Vec<Int> {
    let mut members = Vec::new();
    let mut spanned = domain.bottom();
    while let Some(n) = values.member_outside(&domain.gamma(&spanned)) {
        spanned = domain.join(&spanned, &domain.eta(&n));
        members.push(n);
    }
    members
}
