//! Lays out a Hasse diagram.

use crate::language::limits;
use crate::language::sort::Sort;
use crate::report::{Edge, Hasse, Vertex};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Lattice, Poset};

/// The characters that fit across the picture's diagram, and across one with a view to itself.
pub(crate) const NARROW: usize = 30;
pub(crate) const WIDE: usize = 75;

/// The whole lattice if its levels fit `width` characters, or else a part around the marked elements.
pub(crate) fn diagram(domain: &AnyDomain, marked: &[AnyElem], width: usize) -> Hasse {
    let (mut elements, mut whole) = match domain.elements() {
        Some(all) if all.len() <= limits::OWN_ELEMENTS => (all, true),
        Some(all) => (
            all.into_iter()
                .filter(|b| marked.iter().all(|a| domain.leq(a, b) || domain.leq(b, a)))
                .take(20)
                .collect(),
            false,
        ),
        None => (
            marked.iter().flat_map(|a| domain.nearby(a)).take(if width > NARROW { 12 } else { 6 }).collect(),
            false,
        ),
    };
    elements.extend([domain.bottom(), domain.top()].iter().chain(marked).cloned());
    let is_first = |at: &usize| !elements[..*at].iter().any(|earlier| domain.same(earlier, &elements[*at]));
    elements = (0..elements.len()).filter(is_first).map(|at| elements[at].clone()).collect();
    loop {
        let places = marked.iter().filter_map(|a| elements.iter().position(|b| domain.same(a, b))).collect();
        let hasse = layout(
            elements.iter().map(|a| domain.show(a)).collect(),
            |a, b| domain.leq(&elements[a], &elements[b]),
            places,
            whole,
        );
        let Some(mut crowded) = hasse.crowded(width) else { return hasse };
        // Of an overfull level, drop the elements that are comparable with the fewest marked ones.
        let ties = |at: &usize| {
            marked.iter().filter(|a| domain.leq(a, &elements[*at]) || domain.leq(&elements[*at], a)).count()
        };
        crowded.reverse();
        crowded.order_by_key(ties);
        crowded.truncate(crowded.len().saturating_sub(width / 3).max(1));
        crowded.into_set().into_iter().rev().for_each(|dropped| drop(elements.remove(dropped)));
        whole = false;
    }
}

impl Hasse {
    /// The unmarked vertices of a level whose labels don't fit.
    fn crowded(&self, width: usize) -> Option<Vec<usize>> {
        self.vertices.iter().find_map(|vertex| {
            let level: Vec<usize> =
                (0..self.vertices.len()).filter(|&at| self.vertices[at].level == vertex.level).collect();
            let overflows = level.len() > 1 && (vertex.label.chars().count() + 2) * level.len() > width;
            let unmarked: Vec<usize> = level.into_iter().filter(|at| !self.marked.contains(at)).collect();
            (overflows && !unmarked.is_empty()).then_some(unmarked)
        })
    }
}

/// `leq` and `marked` speak of indices into `labels`.
pub(crate) fn layout(
    labels: Vec<String>,
    leq: impl Fn(usize, usize) -> bool,
    marked: Vec<usize>,
    whole: bool,
) -> Hasse {
    let all = 0..labels.len();
    let order: Vec<Vec<bool>> = all.clone().map(|a| all.clone().map(|b| leq(a, b)).collect()).collect();
    let below = |a: usize, b: usize| a != b && order[a][b];
    let covers = |&(a, b): &(usize, usize)| below(a, b) && !all.clone().any(|c| below(a, c) && below(c, b));
    let pairs = all.clone().flat_map(|a| all.clone().map(move |b| (a, b)));
    let edges: Vec<Edge> = pairs.filter(covers).map(|(lower, upper)| Edge { lower, upper }).collect();

    // An element's level is the length of the longest chain below it.
    let mut vertices: Vec<Vertex> =
        labels.into_iter().map(|label| Vertex { label, x: 500, level: 0 }).collect();
    while let Some(edge) = edges.iter().find(|edge| vertices[edge.upper].level <= vertices[edge.lower].level)
    {
        vertices[edge.upper].level = vertices[edge.lower].level + 1;
    }
    // Each level is ordered by where its elements' lower neighbours stand, which keeps lines from crossing.
    for level in 1..=vertices.iter().map(|vertex| vertex.level).max().unwrap_or(0) {
        let centre = |at: usize| {
            let xs: Vec<u32> =
                edges.iter().filter(|edge| edge.upper == at).map(|edge| vertices[edge.lower].x).collect();
            xs.iter().sum::<u32>() / xs.len() as u32
        };
        let mut row: Vec<(u32, usize)> =
            all.clone().filter(|&at| vertices[at].level == level).map(|at| (centre(at), at)).collect();
        row.order_by_key(|place| place.0);
        for (place, (_, at)) in row.iter().enumerate() {
            vertices[*at].x = (1000 * place as u32 + 500) / row.len() as u32;
        }
    }
    Hasse { vertices, edges, marked, whole }
}
