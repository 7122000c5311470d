//! A polyhedron's two descriptions, in the form that is easiest to read.

use super::group::{Group, has_terms, is_vertex};
use super::polyhedron::Polyhedron;
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::theory::state::effort::Effort;
use crate::theory::state::vector::{self, Vector, dot, eliminate};
use crate::theory::state::{Constraint, Description, Vertex};

/// The groups of the projection on some variables.
pub(super) fn descriptions(p: &Polyhedron, variables: &[Var]) -> Vec<Description> {
    // This is no part of the analysis, so it has an allowance of its own.
    let effort = &Effort::default();
    let groups = p.groups_of(variables.iter().copied());
    let related = groups.iter().flat_map(|group| &group.variables);
    let others: Vec<Var> = related.filter(|x| !variables.contains(x)).copied().collect();
    let projection = p.forget(&others, effort);
    let groups = projection.groups_of(variables.iter().copied());
    groups.into_iter().map(|group| describe(group, effort)).collect()
}

fn describe(group: &Group, effort: &Effort) -> Description {
    let Group { variables, constraints, generators } = group;
    let in_order = |rows: Vec<Vector>| {
        let mut constraints: Vec<Constraint> =
            rows.iter().map(|row| vector::as_constraint(row, variables)).collect();
        // Those that bound one sum from both sides come together, the lower bound first.
        constraints.order_by_key(|constraint| {
            let is_upper = constraint.terms[0].coefficient.sign().is_gt();
            let upper = if is_upper { constraint.tightened() } else { constraint.reversed().tightened() };
            let coefficients: Vec<Int> = upper.terms.into_iter().map(|term| term.coefficient).collect();
            (coefficients.len(), constraint.variables(), coefficients, is_upper)
        });
        constraints
    };
    let inequalities = constraints.one_way.iter().filter(|row| has_terms(row));
    let inequalities = inequalities.map(|row| shortest(row.clone(), &constraints.two_way, effort)).collect();
    let (vertices, rays): (Vec<Vector>, Vec<Vector>) =
        generators.one_way.clone().into_set().into_iter().partition(is_vertex);
    let vertex = |v: Vector| Vertex { numerators: v[1..].to_vec(), denominator: v[0].clone() };
    let directions = |rows: &[Vector]| rows.iter().map(|row| row[1..].to_vec()).collect();
    Description {
        variables: variables.clone(),
        equalities: in_order(constraints.two_way.clone()),
        inequalities: in_order(inequalities),
        vertices: vertices.into_iter().map(vertex).collect(),
        rays: directions(&rays),
        lines: directions(&generators.two_way),
    }
}

/// Any multiple of an equality may be added to an inequality. This does so for as long as it saves a term.
fn shortest(row: Vector, equalities: &[Vector], effort: &Effort) -> Vector {
    let terms = |row: &Vector| row[1..].iter().filter(|n| !n.is_zero()).count();
    let mut best = row.clone();
    for equality in equalities.iter().filter(|_| terms(&row) > 1 && effort.check().is_ok()) {
        for column in (1..row.len()).filter(|&column| !row[column].is_zero() && !equality[column].is_zero()) {
            let mut other = row.clone();
            eliminate(&mut other, column, equality, effort);
            if terms(&other) < terms(&best) {
                best = other;
            }
        }
    }
    if best == row { row } else { shortest(best, equalities, effort) }
}

impl Description {
    /// The polyhedron that some constraints cut out, unless it is empty or past a limit.
    /// `variables` are in increasing order, and have all of theirs.
    pub fn of(variables: &[Var], constraints: &[Constraint]) -> Option<Description> {
        let effort = &Effort::default();
        let space = Group::product(variables.to_vec(), &[], effort).ok()?;
        Some(describe(&space.constrained(constraints, effort).ok()??, effort))
    }

    /// Its constraints, with an equality as two.
    pub fn constraints(&self) -> impl Iterator<Item = Constraint> {
        self.equalities
            .iter()
            .cloned()
            .flat_map(Constraint::both_ways)
            .chain(self.inequalities.iter().cloned())
    }

    /// Whether all its points obey a constraint.
    pub fn implies(&self, constraint: &Constraint) -> bool {
        let row = vector::of_constraint(constraint, &self.variables);
        let obeys =
            |v: &Vertex| (&(&row[0] * &v.denominator) + &dot(&row[1..], &v.numerators)).sign().is_ge();
        constraint.variables().iter().all(|x| self.variables.contains(x))
            && self.vertices.iter().all(obeys)
            && self.rays.iter().all(|ray| dot(&row[1..], ray).sign().is_ge())
            && self.lines.iter().all(|line| dot(&row[1..], line).is_zero())
    }
}
