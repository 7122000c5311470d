//! The polygon that linear constraints on two variables cut out of a plot. Positions run from 0 to 1000.

use super::axis::Axis;
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::theory::state::Constraint;

type Corner = [f64; 2];

/// Each edge is moved outward by half an integer, so that it encloses the dots on it. That is kept between so
/// many positions, so that the line `x = y` is neither invisible nor a broad band.
const LEAST_MARGIN: f64 = 8.0;
const GREATEST_MARGIN: f64 = 14.0;

/// Takes a position on a linear axis back to a value.
struct Scale {
    origin: f64,
    per_position: f64,
}

impl Scale {
    fn of(axis: &Axis) -> Option<Scale> {
        let [lo_position, hi_position] = [axis.lo(), axis.hi()].map(|n| f64::from(axis.position(n)));
        let per_position = (float(axis.hi())? - float(axis.lo())?) / (hi_position - lo_position);
        Some(Scale { origin: float(axis.lo())? - lo_position * per_position, per_position })
    }

    fn value_at(&self, position: f64) -> f64 {
        self.origin + position * self.per_position
    }
}

fn float(n: &Int) -> Option<f64> {
    Some(n.to_i64()? as f64)
}

/// The corners, or `None` if there is no constraint or the integers are too large to draw.
pub(super) fn outline(
    axes: &[Axis; 2],
    [x, y]: [Var; 2],
    mut constraints: Vec<Constraint>,
) -> Option<Vec<[i32; 2]>> {
    if constraints.is_empty() {
        return None;
    }
    let across = Scale::of(&axes[0])?;
    let up = Scale::of(&axes[1])?;
    // In a fixed order, so that the corners don't depend on how the domain lists its constraints.
    constraints.order_by_key(|constraint| [-&constraint.coefficient(x), -&constraint.coefficient(y)]);

    let mut polygon = vec![[0.0, 0.0], [1000.0, 0.0], [1000.0, 1000.0], [0.0, 1000.0]];
    for constraint in &constraints {
        let a = float(&constraint.coefficient(x))?;
        let b = float(&constraint.coefficient(y))?;
        let bound = float(&constraint.bound)?;
        let per_position = a.abs() * across.per_position + b.abs() * up.per_position;
        let margin = 0.5_f64.max(LEAST_MARGIN * per_position).min(GREATEST_MARGIN * per_position);
        polygon = clipped(&polygon, |[u, v]| a * across.value_at(u) + b * up.value_at(v) - bound - margin);
    }
    Some(polygon.into_iter().map(|corner| corner.map(|position| position as i32)).collect())
}

/// The part of a convex polygon in which `excess` is not positive, after Sutherland and Hodgman.
fn clipped(polygon: &[Corner], excess: impl Fn(Corner) -> f64) -> Vec<Corner> {
    let is_inside = |corner: Corner| excess(corner) <= 0.0;
    let mut kept = Vec::new();
    for (i, &from) in polygon.iter().enumerate() {
        let to = polygon[(i + 1) % polygon.len()];
        if is_inside(from) {
            kept.push(from);
        }
        if is_inside(from) != is_inside(to) {
            let share = excess(from) / (excess(from) - excess(to));
            kept.push([0, 1].map(|k| from[k] + share * (to[k] - from[k])));
        }
    }
    kept
}
