//! Three sets of points in the plane, and ever tighter polyhedra around each.

/// `a·x + b·y ≤ c`.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub a: i32,
    pub b: i32,
    pub c: i32,
}

/// A polyhedron. Its sides go round anticlockwise, and each touches it.
#[derive(Clone)]
pub(crate) struct Polygon {
    pub sides: Vec<Side>,
    /// If not, its first and its last side go on for ever.
    pub is_bounded: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// The real points with `x² + y² ≤ 25`.
    Disc,
    /// The integer ones.
    PointsOfDisc,
    /// The integer points with `y ≥ x²`.
    PointsOverParabola,
}

pub(crate) const RADIUS: i32 = 5;

// The directions in which a polygon is bounded, for a quarter of the way round.
pub(super) const OF_BOX: &[[i32; 2]] = &[[1, 0]];
pub(super) const OF_OCTAGON: &[[i32; 2]] = &[[1, 0], [1, 1]];
pub(super) const OF_HULL: &[[i32; 2]] = &[[3, 1], [1, 1], [1, 3]];

/// Those of a zone, for the whole way round.
pub(super) const OF_ZONE: &[[i32; 2]] = &[[1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]];

impl Shape {
    /// The least and the greatest `x` in view, and the same for `y`.
    pub fn window(self) -> [[i32; 2]; 2] {
        match self {
            Shape::Disc | Shape::PointsOfDisc => [[-RADIUS, RADIUS]; 2],
            Shape::PointsOverParabola => [[-4, 4], [0, 17]],
        }
    }

    pub fn contains(self, [x, y]: [i32; 2]) -> bool {
        match self {
            Shape::Disc | Shape::PointsOfDisc => x * x + y * y <= RADIUS * RADIUS,
            Shape::PointsOverParabola => y >= x * x,
        }
    }

    fn points_in_view(self) -> impl Iterator<Item = [i32; 2]> {
        let [[left, right], [bottom, top]] = self.window();
        (left..=right).flat_map(move |x| (bottom..=top).map(move |y| [x, y]))
    }

    /// Its integer points in view.
    pub fn members(self) -> Vec<[i32; 2]> {
        self.points_in_view().filter(|&point| self.contains(point)).collect()
    }

    /// The integer points in view that the polygon has and the shape doesn't.
    pub fn extras(self, polygon: &Polygon) -> Vec<[i32; 2]> {
        self.points_in_view().filter(|&point| polygon.contains(point) && !self.contains(point)).collect()
    }
}

impl Polygon {
    pub fn contains(&self, [x, y]: [i32; 2]) -> bool {
        self.sides.iter().all(|side| side.a * x + side.b * y <= side.c)
    }

    /// `4·n` tangents of the disc. `(n² − i², 2·i·n)` has the length `n² + i²`, so all the coefficients are
    /// integers. Doubling `n` keeps every tangent, and adds one between each two.
    pub(super) fn of_tangents(n: i32) -> Polygon {
        let mut sides = Vec::new();
        for quarter in 0..4 {
            for i in 0..n {
                let [a, b] = turned([n * n - i * i, 2 * i * n], quarter);
                sides.push(Side { a, b, c: RADIUS * (n * n + i * i) });
            }
        }
        Polygon { sides, is_bounded: true }
    }

    /// The least polygon around the disc's integer points that has sides in just these directions.
    pub(super) fn around_points(directions: &[[i32; 2]]) -> Polygon {
        let members = Shape::PointsOfDisc.members();
        let side = |&[a, b]: &[i32; 2]| Side {
            a,
            b,
            c: members.iter().map(|[x, y]| a * x + b * y).max().unwrap_or(0),
        };
        Polygon { sides: directions.iter().map(side).collect(), is_bounded: true }
    }

    /// The chords of the parabola from `x = −reach` to `x = reach`. Without any, it is `y ≥ 0`.
    pub(super) fn of_chords(reach: i32) -> Polygon {
        // Through `(i, i²)` and `(i + 1, (i + 1)²)`.
        let chord = |i: i32| Side { a: 2 * i + 1, b: -1, c: i * (i + 1) };
        let sides = if reach == 0 { vec![FLOOR] } else { (-reach..reach).map(chord).collect() };
        Polygon { sides, is_bounded: false }
    }

    /// `y ≥ 0` and `y ≥ x`. Over the parabola, no other form of a zone has a bound.
    pub(super) fn zone_over_parabola() -> Polygon {
        Polygon { sides: vec![FLOOR, Side { a: 1, b: -1, c: 0 }], is_bounded: false }
    }
}

const FLOOR: Side = Side { a: 0, b: -1, c: 0 };

/// Turned anticlockwise by so many right angles.
fn turned(direction: [i32; 2], quarters: usize) -> [i32; 2] {
    (0..quarters).fold(direction, |[a, b], _| [-b, a])
}

/// The directions of one quarter, for the whole way round.
pub(super) fn all_round(quarter: &[[i32; 2]]) -> Vec<[i32; 2]> {
    (0..4).flat_map(|quarters| quarter.iter().map(move |&direction| turned(direction, quarters))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tangent_touches_the_disc() {
        for Side { a, b, c } in [1, 2, 4, 8].into_iter().flat_map(|n| Polygon::of_tangents(n).sides) {
            assert_eq!(c * c, RADIUS * RADIUS * (a * a + b * b));
        }
    }

    #[test]
    fn each_side_of_the_hull_joins_two_of_the_points() {
        let hull = Polygon::around_points(&all_round(OF_HULL));
        let members = Shape::PointsOfDisc.members();
        for (at, side) in hull.sides.iter().enumerate() {
            let next = hull.sides[(at + 1) % hull.sides.len()];
            let is_on = |side: &Side, [x, y]: &[i32; 2]| side.a * x + side.b * y == side.c;
            assert!(members.iter().any(|point| is_on(side, point) && is_on(&next, point)));
        }
    }

    #[test]
    fn chords_hold_the_parabola_and_the_next_cuts_off_a_point() {
        for reach in 0..20 {
            let chords = Polygon::of_chords(reach);
            assert!((-100..=100).all(|x| chords.contains([x, x * x])));
            let below = [reach + 1, (reach + 1).pow(2) - 1];
            assert!(chords.contains(below) && !Polygon::of_chords(reach + 1).contains(below));
        }
    }
}
