//! Lays out a Hasse diagram.

use serde::{Deserialize, Serialize};

use crate::domain::{AnyDomain, AnyElem, Domain};
use crate::galois::Poset;
use crate::sort::Sort;

/// A lattice, drawn with each element above those that it covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hasse {
    /// The elements.
    pub vertices: Vec<Vertex>,
    /// The lines between them.
    pub edges: Vec<Edge>,
    /// The vertices of the elements that the diagram is about.
    pub marked: Vec<usize>,
}

/// An element's place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vertex {
    /// Its name.
    pub label: String,
    /// From 0 at the left to 1000 at the right.
    pub x: u32,
    /// 0 for ⊥, and counting upward.
    pub level: u32,
}

/// `lower ⊏ upper`, with no vertex between.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    /// The smaller element's vertex.
    pub lower: usize,
    /// The larger element's vertex.
    pub upper: usize,
}

pub(super) fn diagram(domain: &AnyDomain, marked: &[AnyElem]) -> Hasse {
    let elements = domain.elements().unwrap_or_else(|| marked.to_vec());
    let all = 0..elements.len();
    let order: Vec<Vec<bool>> =
        elements.iter().map(|a| elements.iter().map(|b| domain.leq(a, b)).collect()).collect();
    let below = |a: usize, b: usize| a != b && order[a][b];
    let covers = |&(a, b): &(usize, usize)| below(a, b) && !all.clone().any(|c| below(a, c) && below(c, b));
    let pairs = all.clone().flat_map(|a| all.clone().map(move |b| (a, b)));
    let edges: Vec<Edge> = pairs.filter(covers).map(|(lower, upper)| Edge { lower, upper }).collect();

    // An element's level is the length of the longest chain below it.
    let mut vertices: Vec<Vertex> =
        elements.iter().map(|a| Vertex { label: domain.show(a), x: 500, level: 0 }).collect();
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
    let marked = marked.iter().filter_map(|a| elements.iter().position(|b| domain.same(a, b))).collect();
    Hasse { vertices, edges, marked }
}
