//! A relational value on a plot: its polygon, with its vertices, rays and lines.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::annotations::{Annotations, Symbol, along};
use super::axis::Axis;
use super::plane::{Patch, Plane, Position, SIDE};
use crate::language::Int;
use crate::report::relations::{direction_name, listed, vertex_name};
use crate::theory::state::{Constraint, Description, Vertex};

/// How far the fill reaches round a polygon that has no area. It is a little more than a dot does.
const THIN_REACH: f64 = 20.0;

/// With more vertices than this, tags would hide the polygon.
const TAGGED_VERTICES: usize = 6;

/// The length of an arrow that follows no edge, along its longer axis.
const FREE_ARROW: i64 = 180;

/// The integers that are shown along a ray, at least.
const LEAST_RAY: i64 = 5;

/// The projection of a value on the plot's two variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Polygon {
    /// The part of it that is in the plot.
    pub patch: Patch,
    /// What to fill. There is none if a variable's values have holes, and then [`Plot::bands`] show them.
    ///
    /// [`Plot::bands`]: super::Plot::bands
    pub fill: Option<Patch>,
    /// The vertices that are in the plot. A polygon with a line has none.
    pub vertices: Vec<[i32; 2]>,
    /// From tail to head: each edge that goes on for ever, and each ray that no edge follows.
    pub arrows: Vec<[[i32; 2]; 2]>,
}

impl Polygon {
    /// It is `None` if no part of it is in the plot.
    pub(super) fn new(plane: &Plane, shape: &Description, has_holes: bool) -> Option<Polygon> {
        let patch = plane.cut(shape.constraints());
        let centre = patch.centre()?;
        let opposites = shape.lines.iter().map(|line| line.iter().map(|n| -n).collect::<Vec<Int>>());
        let directions = shape.rays.iter().chain(&shape.lines).cloned().chain(opposites);
        let mut arrows = Vec::new();
        for direction in directions.filter(|_| !is_everything(shape)) {
            arrows.extend(arrows_towards(plane, shape, plane.oriented(&direction), centre));
        }
        Some(Polygon {
            fill: (!has_holes).then(|| patch.thickened(THIN_REACH)),
            vertices: corners(shape).iter().filter_map(|vertex| plane.position(vertex)).collect(),
            arrows,
            patch,
        })
    }
}

fn is_everything(shape: &Description) -> bool {
    shape.lines.len() == 2
}

/// With a line, the points that generate a polygon are arbitrary ones on its edges.
fn corners(shape: &Description) -> &[Vertex] {
    if shape.lines.is_empty() { &shape.vertices } else { &[] }
}

/// An edge that is parallel to one of the polygon's directions goes on that way for ever.
fn arrows_towards(
    plane: &Plane,
    shape: &Description,
    direction: [Int; 2],
    centre: Position,
) -> Vec<[Position; 2]> {
    let is_parallel = |side: &&Constraint| {
        let [a, b] = plane.variables.map(|x| side.coefficient(x));
        (&(&a * &direction[0]) + &(&b * &direction[1])).is_zero()
    };
    let progress = |at: Position| at[0] * direction[0].sign() as i32 + at[1] * direction[1].sign() as i32;
    let sides: Vec<&Constraint> =
        shape.equalities.iter().chain(&shape.inequalities).filter(is_parallel).collect();
    if sides.is_empty() {
        return vec![free_arrow(plane, &direction, centre)];
    }
    let arrow = |side: &Constraint| match plane.cut(shape.constraints().chain([side.reversed()])).corners[..]
    {
        [a, b] if progress(a) < progress(b) => Some([a, b]),
        [a, b] => Some([b, a]),
        _ => None,
    };
    sides.into_iter().filter_map(arrow).collect()
}

/// The ray of a half-plane points away from its one edge.
fn free_arrow(plane: &Plane, direction: &[Int; 2], from: Position) -> [Position; 2] {
    let [width, height] = plane.axes.each_ref().map(|axis| axis.hi() - axis.lo());
    let step = [&direction[0] * &height, &direction[1] * &width];
    let longer = step[0].abs().max(step[1].abs());
    let moved = |k: usize| (&step[k] * &FREE_ARROW.into()).floor_quotient(&longer).to_i64().unwrap_or(0);
    [from, [0, 1].map(|k| (from[k] + moved(k) as i32).clamp(0, SIDE))]
}

/// A sample of an unbounded polygon is spread so far that its vertices would be a speck. So this keeps to them,
/// and to as much again wherever a ray goes.
pub(super) fn keep_to_vertices(plane: &mut Plane, shape: &Description) {
    if corners(shape).len() < 2 || shape.rays.is_empty() {
        return;
    }
    for k in 0..2 {
        let floor =
            |vertex: &Vertex| plane.oriented(&vertex.numerators)[k].floor_quotient(&vertex.denominator);
        let floors = || shape.vertices.iter().map(floor);
        let (lo, hi) = (floors().min().unwrap_or_default(), floors().max().unwrap_or_default());
        let span = (&hi - &lo).max(LEAST_RAY.into());
        let reach = |way: Ordering| {
            let has_ray = shape.rays.iter().any(|ray| plane.oriented(ray)[k].sign() == way);
            if has_ray { span.clone() } else { Int::ZERO }
        };
        plane.axes[k] = Axis::linear(&(&lo - &reach(Ordering::Less)), &(&hi + &reach(Ordering::Greater)));
    }
}

/// The positions that a tag should keep clear of.
pub(super) fn busy_positions(polygon: Option<&Polygon>, dots: &[[u32; 2]]) -> Vec<Position> {
    let edges = polygon.into_iter().flat_map(|polygon| polygon.patch.edges());
    let dots = dots.iter().map(|dot| dot.map(|at| at as i32));
    edges.flat_map(|edge| along(edge, 30)).chain(dots).collect()
}

impl Annotations {
    pub(super) fn name_generators(&mut self, plane: &Plane, shape: &Description, busy: &[Position]) {
        let (mut within, mut beyond) = (Vec::new(), Vec::new());
        for vertex in corners(shape) {
            let name = vertex_name(&plane.oriented(&vertex.numerators), &vertex.denominator);
            match plane.position(vertex) {
                Some(at) if shape.vertices.len() <= TAGGED_VERTICES => {
                    self.tag(&name, false, &[at], busy);
                    within.push(name);
                }
                Some(_) => within.push(name),
                None => beyond.push(name),
            }
        }
        let directions = |all: &[Vec<Int>]| -> Vec<String> {
            all.iter().map(|direction| direction_name(&plane.oriented(direction))).collect()
        };
        if !within.is_empty() {
            self.explain(Symbol::Vertex, named(["vertex", "vertices"], within));
        }
        if !beyond.is_empty() {
            self.note(format!("Beyond the plot: {}.", named(["the vertex", "the vertices"], beyond)));
        }
        if !shape.rays.is_empty() {
            self.explain(Symbol::Ray, named(["ray", "rays"], directions(&shape.rays)));
        }
        if shape.lines.len() == 1 {
            self.explain(Symbol::Ray, format!("line {}, both ways", listed(directions(&shape.lines))));
        }
    }
}

fn named([one, several]: [&str; 2], names: Vec<String>) -> String {
    format!("{} {}", if names.len() == 1 { one } else { several }, listed(names))
}
