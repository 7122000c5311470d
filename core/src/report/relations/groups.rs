//! A polyhedron's constraints beside its generators.

use serde::{Deserialize, Serialize};

use super::{direction_name, vertex_name};
use crate::language::Int;
use crate::report::program::ProgramAnalysis;
use crate::theory::state::{Constraint, Description};

/// One independent group of a polyhedron's variables, described twice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DoubleDescription {
    /// The variables, in the order of each generator's coordinates.
    pub variables: Vec<String>,
    /// The equalities, and then the inequalities.
    pub constraints: Vec<String>,
    /// Each one's kind and coordinates. The kind is `vertex`, `ray` or `line`; a polyhedron with a line has
    /// no corners, and `point` stands for `vertex`.
    pub generators: Vec<(String, String)>,
}

impl ProgramAnalysis {
    pub(crate) fn double_description(&self, group: &Description) -> DoubleDescription {
        let equality = |equality: &Constraint| self.worded(equality.clone().both_ways().into()).concat();
        let inequalities = group.inequalities.iter().map(|inequality| self.constraint_text(inequality));
        let point = if group.lines.is_empty() { "vertex" } else { "point" };
        let mut generators = Vec::new();
        for vertex in &group.vertices {
            generators.push((point.into(), vertex_name(&vertex.numerators, &vertex.denominator)));
        }
        for (kind, directions) in [("ray", &group.rays), ("line", &group.lines)] {
            generators.extend(directions.iter().map(|each: &Vec<Int>| (kind.into(), direction_name(each))));
        }
        DoubleDescription {
            variables: group.variables.iter().map(|&x| self.name_of(x).into()).collect(),
            constraints: group.equalities.iter().map(equality).chain(inequalities).collect(),
            generators,
        }
    }
}
