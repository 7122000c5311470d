//! How a relational domain stores a state, for a reader who wants to look inside.

use super::Constraint;
use crate::language::Int;
use crate::language::syntax::Var;

/// The part of a state's data that is about some variables.
pub(crate) enum Representation {
    /// A zone. Row `i` and column `j` bound `i − j`, or have `None` for +∞. The first of each stands for the
    /// constant 0, and the others for the variables.
    ///
    /// `after` is the closure of `before`, though a shortest path may lead through a variable that is left
    /// out.
    Matrix { before: Vec<Vec<Option<Int>>>, after: Vec<Vec<Option<Int>>> },
    /// A polyhedron, as the product of its independent groups. A variable that is in none may be anything.
    Groups(Vec<Description>),
}

/// A polyhedron over the rationals, described twice. Neither description has anything that it could do
/// without.
pub(crate) struct Description {
    /// Each generator has one coordinate for each of these.
    pub variables: Vec<Var>,
    /// Each of these holds with `=`.
    pub equalities: Vec<Constraint>,
    pub inequalities: Vec<Constraint>,
    /// There is at least one. If there is a line, they are points on the least faces rather than corners.
    pub vertices: Vec<Vertex>,
    /// The directions in which it goes on for ever.
    pub rays: Vec<Vec<Int>>,
    /// Those in which it does so both ways.
    pub lines: Vec<Vec<Int>>,
}

/// The point `numerators / denominator`. The denominator is positive.
pub(crate) struct Vertex {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}
