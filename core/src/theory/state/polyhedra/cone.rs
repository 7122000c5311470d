//! The double description method of Motzkin and Chernikova.
//!
//! A cone is described by its constraints, and also by its generators. Each is a [`Side`], and the two are
//! dual:
//!
//! | | `two_way` | `one_way` |
//! | --- | --- | --- |
//! | constraints | equalities `c·g = 0` | inequalities `c·g ≥ 0` |
//! | generators | lines | rays |
//!
//! So one algorithm, [`add`], both cuts a cone by a constraint and stretches it to a generator. It is written
//! in the words of the first use.

use std::cmp::Ordering;

use crate::language::{Int, limits};
use crate::theory::state::effort::{Effort, Fits, TooLarge};
use crate::theory::state::vector::{self, Vector, combined, dot, echelon, modulo, negated, pivot};

#[derive(Clone, Default)]
pub(super) struct Side {
    pub two_way: Vec<Vector>,
    pub one_way: Vec<Vector>,
}

impl Side {
    /// The same side, in the only way to write it but for the order. `one_way` may have repeats.
    pub fn canonical(self, effort: &Effort) -> Side {
        let two_way = echelon(self.two_way, effort);
        let one_way = self.one_way.into_iter().map(|row| modulo(row, &two_way, effort));
        Side { one_way: one_way.filter(|row| pivot(row).is_some()).collect(), two_way }
    }

    pub fn map(&self, f: impl Fn(&Vector) -> Vector) -> Side {
        Side {
            two_way: self.two_way.iter().map(&f).collect(),
            one_way: self.one_way.iter().map(&f).collect(),
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &Vector> {
        self.two_way.iter().chain(&self.one_way)
    }

    pub fn check_size(&self) -> Fits<()> {
        let fits = self.one_way.len() <= limits::POLYHEDRON_ROWS
            && !self.rows().any(|row| vector::is_too_large(row));
        if fits { Ok(()) } else { Err(TooLarge) }
    }
}

/// A set of row numbers. There is room for the rows of two sides.
#[derive(Clone, Copy, Default, PartialEq)]
struct Numbers([u64; 2 * limits::POLYHEDRON_ROWS / 64]);

impl Numbers {
    const ROOM: usize = 2 * limits::POLYHEDRON_ROWS;

    fn with(mut self, i: usize) -> Numbers {
        self.0[i / 64] |= 1 << (i % 64);
        self
    }

    fn of(members: impl Iterator<Item = usize>) -> Numbers {
        members.fold(Numbers::default(), Numbers::with)
    }

    fn has(&self, i: usize) -> bool {
        self.0[i / 64] >> (i % 64) & 1 == 1
    }

    fn common(&self, other: &Numbers) -> Numbers {
        Numbers(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn is_subset(&self, other: &Numbers) -> bool {
        self.0.iter().zip(&other.0).all(|(ours, theirs)| ours & !theirs == 0)
    }

    fn count(&self) -> usize {
        self.0.iter().filter(|word| **word != 0).map(|word| word.count_ones() as usize).sum()
    }
}

struct Ray {
    vector: Vector,
    /// The inequalities that it saturates, which means that it lies on their boundaries.
    saturated: Numbers,
}

/// A cone under construction. Its generators are as few as can be, but its constraints may not be.
struct Cone<'a> {
    constraints: Side,
    lines: Vec<Vector>,
    rays: Vec<Ray>,
    effort: &'a Effort,
}

/// The constraints and the generators of a cone, after some more constraints. Neither has a row to spare, if
/// the generators had none.
pub(super) fn add(constraints: Side, generators: Side, more: &Side, effort: &Effort) -> Fits<(Side, Side)> {
    if constraints.one_way.len() + more.one_way.len() > Numbers::ROOM {
        return Err(TooLarge);
    }
    let inequalities = &constraints.one_way;
    let ray = |vector: Vector| {
        effort.spend(inequalities.len() * vector.len());
        let saturated =
            Numbers::of((0..inequalities.len()).filter(|&i| dot(&inequalities[i], &vector).is_zero()));
        Ray { vector, saturated }
    };
    let rays = generators.one_way.into_iter().map(ray).collect();
    let mut cone = Cone { constraints, lines: generators.two_way, rays, effort };
    for equality in &more.two_way {
        cone.cut(equality, true)?;
    }
    for inequality in &more.one_way {
        cone.cut(inequality, false)?;
    }
    let (constraints, generators) = cone.minimized();
    constraints.check_size()?;
    generators.check_size()?;
    Ok((constraints, generators))
}

impl Cone<'_> {
    fn cut(&mut self, constraint: &Vector, is_equality: bool) -> Fits<()> {
        self.effort.spend((self.lines.len() + self.rays.len()) * constraint.len());
        // First all rays are put on the constraint's boundary, or set aside as lying strictly inside it.
        let inside = match self.lines.iter().position(|line| !dot(constraint, line).is_zero()) {
            Some(crossing) => vec![self.cut_line(crossing, constraint)],
            None => self.cut_rays(constraint)?,
        };
        if is_equality {
            self.constraints.two_way.push(constraint.clone());
        } else {
            let number = self.constraints.one_way.len();
            self.rays.iter_mut().for_each(|ray| ray.saturated = ray.saturated.with(number));
            self.rays.extend(inside);
            self.constraints.one_way.push(constraint.clone());
        }
        if self.rays.len() > limits::POLYHEDRON_ROWS { Err(TooLarge) } else { Ok(()) }
    }

    /// A line crosses the boundary, so every other generator can slide along it until it lies there. What is
    /// left of the line is a ray.
    fn cut_line(&mut self, crossing: usize, constraint: &Vector) -> Ray {
        let line = self.lines.remove(crossing);
        let inward = if dot(constraint, &line).sign().is_lt() { negated(&line) } else { line };
        let speed = dot(constraint, &inward);
        for generator in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.vector)) {
            let distance = dot(constraint, generator);
            if !distance.is_zero() {
                *generator = combined(&speed, generator, &distance, &inward, self.effort);
            }
        }
        Ray { vector: inward, saturated: Numbers::of(0..self.constraints.one_way.len()) }
    }

    /// Each edge from a ray inside to one outside gives a new ray, where it crosses the boundary.
    fn cut_rays(&mut self, constraint: &Vector) -> Fits<Vec<Ray>> {
        let distances: Vec<Int> = self.rays.iter().map(|ray| dot(constraint, &ray.vector)).collect();
        let outside: Vec<usize> = (0..distances.len()).filter(|&j| distances[j].sign().is_lt()).collect();
        let mut on_boundary = Vec::new();
        for i in (0..distances.len()).filter(|&i| distances[i].sign().is_gt()) {
            for &j in &outside {
                if let Some(saturated) = self.edge(i, j) {
                    let (inner, outer) = (&self.rays[i].vector, &self.rays[j].vector);
                    let vector = combined(&distances[i], outer, &distances[j], inner, self.effort);
                    on_boundary.push(Ray { vector, saturated });
                }
            }
            // The bounds of a single variable are what weakening falls back on, so they are always
            // affordable.
            if constraint.len() > 2 {
                self.effort.check()?;
            }
        }
        let mut inside = Vec::new();
        for (ray, distance) in self.rays.drain(..).zip(&distances) {
            match distance.sign() {
                Ordering::Greater => inside.push(ray),
                Ordering::Equal => on_boundary.push(ray),
                Ordering::Less => {}
            }
        }
        self.rays = on_boundary;
        Ok(inside)
    }

    /// If an edge joins two rays, the inequalities that both saturate. No third ray saturates all of those.
    fn edge(&self, i: usize, j: usize) -> Option<Numbers> {
        let common = self.rays[i].saturated.common(&self.rays[j].saturated);
        self.effort.spend(2);
        // A quicker test comes first: it takes so many constraints to leave only two dimensions.
        let fixed = common.count() + self.constraints.two_way.len() + self.lines.len();
        if fixed + 2 < self.rays[i].vector.len() {
            return None;
        }
        self.effort.spend(self.rays.len() / 2);
        let is_third = |(k, ray): (usize, &Ray)| k != i && k != j && common.is_subset(&ray.saturated);
        (!self.rays.iter().enumerate().any(is_third)).then_some(common)
    }

    /// An inequality that every ray saturates is an equality. Of the others, one is needed only if no other
    /// is saturated by all the same rays and more.
    fn minimized(self) -> (Side, Side) {
        let Cone { constraints: Side { mut two_way, one_way }, lines, rays, effort } = self;
        effort.spend(one_way.len() * (one_way.len() + rays.len()) / 2);
        let face = |i: usize| Numbers::of((0..rays.len()).filter(|&k| rays[k].saturated.has(i)));
        let faces: Vec<Numbers> = (0..one_way.len()).map(face).collect();
        let whole = Numbers::of(0..rays.len());
        let covers = |j: usize, i: usize| {
            faces[i].is_subset(&faces[j]) && faces[j] != whole && (j < i || faces[i] != faces[j])
        };
        let mut needed = Vec::new();
        for (i, inequality) in one_way.into_iter().enumerate() {
            if faces[i] == whole {
                two_way.push(inequality);
            } else if !(0..faces.len()).any(|j| covers(j, i)) {
                needed.push(inequality);
            }
        }
        let generators = Side { two_way: lines, one_way: rays.into_iter().map(|ray| ray.vector).collect() };
        (Side { two_way, one_way: needed }.canonical(effort), generators.canonical(effort))
    }
}
