//! What a grid says of an own domain's elements. It needs no Galois connection.

use crate::evidence::own::{Family, Own};
use crate::language::{Int, IntSet};
use crate::report::Hasse;
use crate::report::views::tabulator::{written_indices, written_names};
use crate::theory::galois::Constructive;

/// Lays out a whole order, from its labels, its `⊑` on their indices, and the indices to mark.
pub(crate) type DrawOrder = fn(Vec<String>, &dyn Fn(usize, usize) -> bool, Vec<usize>) -> Hasse;

/// The most examples of η for one element.
const EXAMPLES: usize = 3;

/// How many members of an element are tried as examples.
/// η may take all of them to smaller elements, so the search has to stop somewhere.
const CANDIDATES: usize = 40;

/// The order as the user wrote it, with the minimal abstractions of the first gap marked.
pub(super) fn lattice(family: &Family, draw: DrawOrder) -> Hasse {
    let written = written_indices(family);
    let names = written_names(family);
    let minimal = family.gaps.first().map_or(&[][..], |gap| &gap.minimal);
    let marked = minimal.iter().filter_map(|name| names.iter().position(|other| other == name)).collect();
    draw(names, &|a, b| family.leq(written[a], written[b]), marked)
}

/// Each written element's name, its γ, and examples of η if the family is the whole domain, `own`.
pub(super) fn definitions(family: &Family, own: Option<&Own>) -> Vec<[String; 3]> {
    let definition = |a: usize| {
        let (name, set) = &family.elements[a];
        let examples = own.map(|own| examples_of_eta(own, a, set));
        [name.clone(), set.to_string(), examples.unwrap_or_default()]
    };
    written_indices(family).into_iter().map(definition).collect()
}

/// The integers nearest zero that η takes to `a`.
fn examples_of_eta(own: &Own, a: usize, gamma: &IntSet) -> String {
    let candidates = gamma.nearest(&Int::ZERO, CANDIDATES);
    let examples = candidates.iter().filter(|n| own.eta(n) == a).take(EXAMPLES);
    examples.map(Int::to_string).collect::<Vec<_>>().join(", ")
}
