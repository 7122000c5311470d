//! How to write an element in a `claim` line.
//! A domain's names need not be ones that the reader knows.

use crate::language::IntSet;
use crate::language::syntax::parse_header;
use crate::report::Prepared;
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::{Classical, Poset};

/// The element's name if a claim reads that back as the same element, and else the text of its γ.
///
/// A claim has no `∪`, so an element whose γ is a union can be claimed only by a
/// name that reads back.
pub(super) fn spelling(prepared: &Prepared, a: &AnyElem) -> String {
    let domain = &prepared.domain;
    let name = domain.show(a);
    let gamma = domain.gamma(a);
    let is_a = |set: IntSet| gamma.is_subset(&set) && domain.same(&domain.alpha(&set), a);
    if read(prepared, &name).is_some_and(is_a) {
        return name;
    }
    let text = gamma.to_string();
    // In `3ℤ + 1 = ?`, the operator and the right operand would be read as the residue.
    let lacks_residue = text.ends_with('ℤ') && text != "ℤ";
    if lacks_residue { text + "+0" } else { text }
}

/// The set that a name stands for in a claim of this text. A product's name is an intersection.
fn read(prepared: &Prepared, name: &str) -> Option<IntSet> {
    let definitions = prepared.example.definitions.as_deref().unwrap_or_default();
    let mut common = IntSet::all();
    for part in name.split(" ∩ ") {
        // As in a claim, the user's names come before the built-in ones.
        common = match definitions.iter().find(|definition| definition.name == part) {
            Some(definition) => common.intersection(&definition.set),
            None => common.intersection(&read_built_in(part)?),
        };
    }
    Some(common)
}

/// Asks the reader itself, with the name in each place that a claim has for one.
fn read_built_in(name: &str) -> Option<IntSet> {
    let mut example = parse_header(&format!("claim {name} + 0 = {name}\nclaim 0 - {name} = ?")).ok()?;
    let (set, _) = example.claims.pop()?.operands.pop()?;
    Some(set)
}
