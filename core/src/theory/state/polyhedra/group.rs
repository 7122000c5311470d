//! A polyhedron over a few variables, as a cone with one more dimension.
//!
//! The polyhedron is the slice of the cone in which that first coordinate is 1. So the generator `[d, v₁, …]`
//! is the vertex `v / d` if `d > 0`, and a direction if `d = 0`. The cone also has the constraint `d ≥ 0`,
//! which in the slice reads `1 ≥ 0`.

use super::cone::{self, Side};
use super::fraction::Fraction;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::language::{Int, limits};
use crate::theory::state::effort::{Effort, Fits, TooLarge};
use crate::theory::state::vector::{self, Vector, combined, dot, simplest, substituted, unit};
use crate::theory::state::{Constraint, Term};

/// It is not empty, and both of its descriptions are canonical.
#[derive(Clone)]
pub(super) struct Group {
    /// In increasing order.
    pub variables: Vec<Var>,
    pub constraints: Side,
    pub generators: Side,
}

pub(super) fn is_vertex(generator: &Vector) -> bool {
    !generator[0].is_zero()
}

/// Whether a constraint says more than `1 ≥ 0`.
pub(super) fn has_terms(row: &Vector) -> bool {
    !row[1..].iter().all(Int::is_zero)
}

impl Group {
    /// `constraints` leaves out `1 ≥ 0`. That is added unless it follows from another, which is so if all the
    /// directions saturate that one.
    fn new(variables: Vec<Var>, mut constraints: Side, generators: Side) -> Group {
        let directions = || generators.one_way.iter().filter(|generator| !is_vertex(generator));
        if !constraints.one_way.iter().any(|row| directions().all(|ray| dot(row, ray).is_zero())) {
            constraints.one_way.push(unit(1 + variables.len(), 0));
        }
        Group { variables, constraints, generators }
    }

    /// The product of independent groups. The sorted `variables` have all of theirs, and any others are free.
    ///
    /// It has a vertex for each way to choose one from each, which is why groups are kept apart.
    pub fn product(variables: Vec<Var>, factors: &[&Group], effort: &Effort) -> Fits<Group> {
        if variables.len() > 1 {
            effort.check()?;
        }
        if let [only] = factors
            && only.variables == variables
        {
            effort.spend(only.rows() * variables.len());
            return Ok(Group::clone(only));
        }
        let count = |group: &&Group| group.vertices().count();
        let vertex_count = factors.iter().map(count).fold(1, usize::saturating_mul);
        if variables.len() > limits::RELATED_VARIABLES || vertex_count > limits::POLYHEDRON_ROWS {
            return Err(TooLarge);
        }
        let length = 1 + variables.len();
        let is_free =
            |&column: &usize| !factors.iter().any(|group| group.variables.contains(&variables[column - 1]));
        let lines = (1..length).filter(is_free).map(|column| unit(length, column)).collect();
        let (mut constraints, mut generators) =
            (Side::default(), Side { two_way: lines, one_way: Vec::new() });
        let mut vertices = vec![unit(length, 0)];
        for group in factors {
            let moved = |row: &Vector| group.moved(row, &variables, effort);
            constraints.two_way.extend(group.constraints.two_way.iter().map(moved));
            constraints
                .one_way
                .extend(group.constraints.one_way.iter().filter(|row| has_terms(row)).map(moved));
            generators.two_way.extend(group.generators.two_way.iter().map(moved));
            generators
                .one_way
                .extend(group.generators.one_way.iter().filter(|ray| !is_vertex(ray)).map(moved));
            let own: Vec<Vector> = group.vertices().map(moved).collect();
            vertices = vertices.iter().flat_map(|u| own.iter().map(|v| vertex_sum(u, v, effort))).collect();
        }
        generators.one_way.extend(vertices);
        let product = Group::new(variables, constraints, generators);
        product.constraints.check_size()?;
        product.generators.check_size()?;
        Ok(product)
    }

    /// A row, over other variables. It is zero for those that the group lacks.
    fn moved(&self, row: &Vector, variables: &[Var], effort: &Effort) -> Vector {
        effort.spend(2 * variables.len());
        let entry = |x: &Var| self.variables.binary_search(x).map_or(Int::ZERO, |i| row[1 + i].clone());
        [row[0].clone()].into_iter().chain(variables.iter().map(entry)).collect()
    }

    /// The smallest groups whose product it is. A variable that no constraint has is in none.
    pub fn factors(self, effort: &Effort) -> Vec<Group> {
        let mut parts: Vec<Vec<Var>> = Vec::new();
        for row in self.constraints.rows().filter(|row| has_terms(row)) {
            let mut linked: Vec<Var> = self.variables_in(row).collect();
            let touched = parts.extract_if(.., |part| self.variables_in(row).any(|x| part.contains(&x)));
            linked.extend(touched.flatten());
            parts.push(linked.into_set());
            if parts[0].len() == self.variables.len() {
                break;
            }
        }
        if parts.first() == Some(&self.variables) {
            return vec![self];
        }
        parts.into_iter().map(|variables| self.factor(variables, effort)).collect()
    }

    fn variables_in(&self, row: &Vector) -> impl Iterator<Item = Var> {
        self.variables.iter().zip(&row[1..]).filter(|(_, n)| !n.is_zero()).map(|(&x, _)| x)
    }

    /// No constraint links these variables with the others, so both sides can simply be cut down to them.
    fn factor(&self, variables: Vec<Var>, effort: &Effort) -> Group {
        let mut constraints = self.constraints.map(|row| self.moved(row, &variables, effort));
        constraints.two_way.retain(has_terms);
        constraints.one_way.retain(has_terms);
        let generators = self.generators.map(|row| simplest(self.moved(row, &variables, effort), effort));
        let Side { two_way, one_way } = generators.canonical(effort);
        Group::new(variables, constraints, Side { two_way, one_way: one_way.into_set() })
    }

    /// How many constraints and generators it has.
    pub fn rows(&self) -> usize {
        self.constraints.rows().count() + self.generators.rows().count()
    }

    pub fn vertices(&self) -> impl Iterator<Item = &Vector> {
        self.generators.one_way.iter().filter(|generator| is_vertex(generator))
    }

    /// Its constraints, with an equality as two.
    pub fn inequalities(&self) -> Vec<Constraint> {
        let constraint = |row: &Vector| vector::as_constraint(row, &self.variables);
        let equalities = self.constraints.two_way.iter().map(constraint).flat_map(Constraint::both_ways);
        equalities
            .chain(self.constraints.one_way.iter().filter(|row| has_terms(row)).map(constraint))
            .collect()
    }

    /// The greatest value of those terms that are in its variables, unless there is none.
    pub fn maximum(&self, terms: &[Term], effort: &Effort) -> Option<Fraction> {
        let form = vector::of_terms(&Int::ZERO, terms, &self.variables);
        effort.spend((1 + self.generators.one_way.len()) * form.len());
        let Side { two_way: lines, one_way } = &self.generators;
        let mut rays = one_way.iter().filter(|generator| !is_vertex(generator));
        if lines.iter().any(|line| !dot(&form, line).is_zero())
            || rays.any(|ray| dot(&form, ray).sign().is_gt())
        {
            return None;
        }
        self.vertices()
            .map(|vertex| Fraction::new(dot(&form, vertex), vertex[0].clone()))
            .reduce(Fraction::max)
    }

    /// Whether every generator obeys every constraint of another group, which has the same variables.
    pub fn is_within(&self, other: &Group, effort: &Effort) -> bool {
        let (generators, constraints) = (&self.generators, &other.constraints);
        effort.spend(generators.rows().count() * constraints.rows().count() * self.variables.len());
        let is_saturated =
            |row: &Vector, generators: &[Vector]| generators.iter().all(|g| dot(row, g).is_zero());
        constraints.rows().all(|row| is_saturated(row, &generators.two_way))
            && constraints.two_way.iter().all(|row| is_saturated(row, &generators.one_way))
            && constraints
                .one_way
                .iter()
                .all(|row| generators.one_way.iter().all(|g| dot(row, g).sign().is_ge()))
    }

    /// The part that obeys these constraints on its variables, unless that is empty.
    pub fn constrained(self, constraints: &[Constraint], effort: &Effort) -> Fits<Option<Group>> {
        let mut more = Side::default();
        for constraint in constraints {
            let row = simplest(vector::of_constraint(constraint, &self.variables), effort);
            let opposite = vector::negated(&row);
            match more.one_way.iter().position(|known| *known == opposite) {
                Some(i) => more.two_way.push(more.one_way.remove(i)),
                None => more.one_way.push(row),
            }
        }
        let (constraints, generators) = cone::add(self.constraints, self.generators, &more, effort)?;
        let group = Group { variables: self.variables, constraints, generators };
        let is_empty = group.vertices().next().is_none();
        Ok((!is_empty).then_some(group))
    }

    /// The least polyhedron that has its generators and these too.
    pub fn stretched(self, more: &Side, effort: &Effort) -> Fits<Group> {
        let (generators, constraints) = cone::add(self.generators, self.constraints, more, effort)?;
        Ok(Group { variables: self.variables, constraints, generators })
    }

    /// `x := offset + Σ terms`, where one of the terms is in `x`. Such a map can be undone, so each generator
    /// goes to a generator and each constraint to a constraint.
    pub fn image(self, x: Var, offset: &Int, terms: &[Term], effort: &Effort) -> Fits<Group> {
        let form = vector::of_terms(offset, terms, &self.variables);
        let column = 1 + self.variables.partition_point(|&y| y < x);
        let generators = self.generators.map(|old| {
            let mut new = old.clone();
            new[column] = dot(&form, old);
            simplest(new, effort)
        });
        let constraints = self.constraints.map(|row| substituted(row, column, &form, effort));
        generators.check_size()?;
        constraints.check_size()?;
        Ok(Group {
            constraints: constraints.canonical(effort),
            generators: generators.canonical(effort),
            ..self
        })
    }
}

/// The vertex `u/c + v/d`, which is `(d·u + c·v) / cd`.
fn vertex_sum(u: &Vector, v: &Vector, effort: &Effort) -> Vector {
    let mut numerators = v.clone();
    numerators[0] = Int::ZERO;
    combined(&v[0], u, &-&u[0], &numerators, effort)
}
