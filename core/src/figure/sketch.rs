//! Lays out a set of points inside a polygon, for the question whether it has an α.

use crate::report::views::{Polygon, RADIUS, Shape, Side, Sketch};

type Point = [f64; 2];

/// The positions that stay free around the window, so that a mark on its edge is whole.
const MARGIN: f64 = 50.0;

/// The straight pieces of a curve, or of a quarter of the circle.
const PIECES: i32 = 32;

/// How far a side without end is followed. That is well out of view.
const FAR: f64 = 100.0;

pub(super) fn sketch(shape: Shape, polygon: &Polygon) -> Sketch {
    let window = shape.window();
    let placed = |points: &[Point]| points.iter().map(|&point| position(window, point)).collect();
    let real =
        |points: Vec<[i32; 2]>| points.iter().map(|point| point.map(f64::from)).collect::<Vec<Point>>();
    let corners = corners(polygon);
    let (members, extras) = match shape {
        Shape::Disc => (Vec::new(), corners.clone()),
        _ => (real(shape.members()), real(shape.extras(polygon))),
    };
    Sketch {
        curve: placed(&curve(shape)),
        members: placed(&members),
        corners: placed(&corners),
        extras: placed(&extras),
    }
}

fn position(window: [[i32; 2]; 2], point: Point) -> [i32; 2] {
    [0, 1].map(|axis| {
        let [lo, hi] = window[axis].map(f64::from);
        (MARGIN + (point[axis] - lo) / (hi - lo) * (1000.0 - 2.0 * MARGIN)).round() as i32
    })
}

fn curve(shape: Shape) -> Vec<Point> {
    let steps = (-PIECES..=PIECES).map(|step| f64::from(step) / f64::from(PIECES));
    if shape == Shape::PointsOverParabola {
        return steps.map(|t| [5.0 * t, 25.0 * t * t]).collect();
    }
    // As `t` goes from −1 to 1, this goes up the right half of the circle.
    let on_circle = |t: f64| [1.0 - t * t, 2.0 * t].map(|length| f64::from(RADIUS) * length / (1.0 + t * t));
    let right: Vec<Point> = steps.map(on_circle).collect();
    right.iter().copied().chain(right.iter().map(|[x, y]| [-x, -y])).collect()
}

fn corners(Polygon { sides, is_bounded }: &Polygon) -> Vec<Point> {
    let (first, last) = (sides[0], sides[sides.len() - 1]);
    let mut corners: Vec<Point> = sides.windows(2).map(|pair| crossing(pair[0], pair[1])).collect();
    if *is_bounded {
        corners.push(crossing(last, first));
    } else {
        let (start, end) = (along(first, -FAR), along(last, FAR));
        corners.extend([end, [end[0], FAR * FAR], [start[0], FAR * FAR], start]);
    }
    corners
}

/// Where two sides meet, by Cramer's rule.
fn crossing(p: Side, q: Side) -> Point {
    let determinant = f64::from(p.a * q.b - p.b * q.a);
    [p.c * q.b - p.b * q.c, p.a * q.c - p.c * q.a].map(|minor| f64::from(minor) / determinant)
}

/// The point of a side that has this `x`. The side is not upright.
fn along(side: Side, x: f64) -> Point {
    [x, (f64::from(side.c) - f64::from(side.a) * x) / f64::from(side.b)]
}
