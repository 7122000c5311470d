//! The diagrams that a report carries, as data. `figure` lays them out. Positions run from 0 to 1000.

use serde::{Deserialize, Serialize};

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
    /// Whether this is the whole lattice. If not, other elements may lie along an edge.
    pub whole: bool,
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

/// Concrete values, and γ of an abstract one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NumberLine {
    /// Whether the scale is logarithmic away from zero.
    pub logarithmic: bool,
    /// The ticks. Those without room for a label have an empty one.
    pub ticks: Vec<Mark>,
    /// The values. One dot stands for all that would overlap it.
    pub dots: Vec<Mark>,
    /// The region.
    pub bands: Vec<Band>,
    /// A member of the region that is proved never to occur.
    pub spurious: Option<Mark>,
    /// The value in focus.
    pub selected: Option<Mark>,
}

/// An integer's place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mark {
    /// The position.
    pub at: u32,
    /// The integer.
    pub label: String,
}

/// A stretch of a region. One that reaches 0 or 1000 goes on for ever.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Band {
    /// The left edge.
    pub from: u32,
    /// The right edge.
    pub to: u32,
    /// Whether every integer in the stretch is a member. If not, it is a comb with teeth too close to draw.
    pub solid: bool,
}
