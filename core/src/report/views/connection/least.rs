//! Whether every set of environments has a least element around it, which α would have to give.

use serde::{Deserialize, Serialize};

use super::shapes::{OF_BOX, OF_HULL, OF_OCTAGON, OF_ZONE, Polygon, Shape, all_round};
use crate::report::count;
use crate::report::registry::{AFFINE, OCTAGON, POLYHEDRA, ZONE};

/// The answer to "Does every set have an α?", in a relational domain. Backticks enclose code.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Least {
    /// Yes or no, and why.
    pub answer: String,
    /// Sets that show it.
    pub specimens: Vec<Specimen>,
    /// What follows for the analysis.
    pub moral: String,
}

/// A set of points in the plane, and some elements around it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Specimen {
    /// What kind of set it is.
    pub title: String,
    /// The condition on its `x` and `y`.
    pub condition: String,
    /// Whether it has an α, in a few words.
    pub verdict: String,
    /// Why.
    pub reason: String,
    /// Ever tighter elements, each with a caption. Every specimen of a domain has equally many.
    pub attempts: Vec<(Sketch, String)>,
}

/// A set inside a polygon. Positions run from 0 to 1000, rightward and upward.
/// Some lie beyond, and are cut off.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sketch {
    /// The curve that bounds the set.
    pub curve: Vec<[i32; 2]>,
    /// The set's points. There are none if it is all that the curve encloses.
    pub members: Vec<[i32; 2]>,
    /// The polygon's corners.
    pub corners: Vec<[i32; 2]>,
    /// Points of the polygon that are not in the set.
    pub extras: Vec<[i32; 2]>,
}

/// Lays out a shape inside a polygon.
pub(super) type DrawSketch = fn(Shape, &Polygon) -> Sketch;

/// The answer for the relational domain with this name, which is no product.
pub(super) fn of(name: &str, draw: DrawSketch) -> Option<Least> {
    match name {
        POLYHEDRA => Some(of_polyhedra(draw)),
        AFFINE => Some(of_affine()),
        ZONE => {
            let around = [Polygon::around_points(OF_ZONE), Polygon::zone_over_parabola()];
            Some(of_fixed_forms(name, "`x`, `-x` and `x - y`", around, draw))
        }
        OCTAGON => {
            let around = [Polygon::around_points(&all_round(OF_OCTAGON)), Polygon::of_chords(1)];
            Some(of_fixed_forms(name, "`±x` and `±x ± y`", around, draw))
        }
        _ => None,
    }
}

fn of_polyhedra(draw: DrawSketch) -> Least {
    Least {
        answer:
            "No. Every polyhedron has a γ: the points that obey its constraints. But α of a set would be \
                 the least polyhedron around it, and there may be none."
                .into(),
        specimens: vec![real_disc(draw), finite_set(draw), infinite_set(draw)],
        moral:
            "The analysis is sound by γ alone: each step gives some polyhedron that holds all the states. \
                There need be no best one, as after `y = x * x` when `x` may be any integer. A `given` \
                line of tuples is finite, and so are the environments that you can pick below, so they have \
                an α."
                .into(),
    }
}

fn real_disc(draw: DrawSketch) -> Specimen {
    let attempt = |n: i32| {
        let polygon = Polygon::of_tangents(n);
        (draw(Shape::Disc, &polygon), format!("{}: each corner is outside the disc", sides(&polygon)))
    };
    Specimen {
        verdict: "No α.".into(),
        reason:
            "Every polygon around the disc has a corner outside it, and one more side cuts that corner off."
                .into(),
        ..specimen(Shape::Disc, [1, 2, 4, 8].map(attempt).into())
    }
}

fn finite_set(draw: DrawSketch) -> Specimen {
    let attempt = |directions: &[[i32; 2]]| {
        let polygon = Polygon::around_points(&all_round(directions));
        let finding = match Shape::PointsOfDisc.extras(&polygon).len() {
            0 => "the hull, with nothing left to cut off".into(),
            extras => format!("{} too many", count(extras, "point")),
        };
        (draw(Shape::PointsOfDisc, &polygon), format!("{}: {finding}", sides(&polygon)))
    };
    Specimen {
        verdict: "α is the hull.".into(),
        reason:
            "A finite set has finitely many outermost points. Every polyhedron that holds them holds the \
                 polygon that joins them."
                .into(),
        ..specimen(Shape::PointsOfDisc, [OF_BOX, OF_OCTAGON, OF_HULL, OF_HULL].map(attempt).into())
    }
}

fn infinite_set(draw: DrawSketch) -> Specimen {
    let attempt = |reach: i32| {
        let polygon = Polygon::of_chords(reach);
        let x = reach + 1;
        let caption = format!("{}: ({x}, {}) is still let in", sides(&polygon), x * x - 1);
        (draw(Shape::PointsOverParabola, &polygon), caption)
    };
    Specimen {
        verdict: "No α.".into(),
        reason: "The parabola outgrows any finite number of sides. Far enough out, they let in the point \
                 just below it, and one more side cuts that off."
            .into(),
        ..specimen(Shape::PointsOverParabola, [0, 1, 2, 3].map(attempt).into())
    }
}

/// `around` is α of the disc's integer points, and of those over the parabola.
fn of_fixed_forms(name: &str, forms: &str, around: [Polygon; 2], draw: DrawSketch) -> Least {
    let abstracted = |shape: Shape, polygon: &Polygon, reason: &str| Specimen {
        verdict: "It has an α.".into(),
        reason: reason.into(),
        ..specimen(shape, vec![(draw(shape, polygon), format!("the least {name} around it"))])
    };
    let [of_finite, of_infinite] = &around;
    Least {
        answer: format!(
            "Yes. In `{name}` the forms are fixed: {forms}. α bounds each by the greatest value that it \
             takes on the set, if there is one, and no tighter bound would hold the set."
        ),
        specimens: vec![
            abstracted(Shape::PointsOfDisc, of_finite, "Every side touches the set, so none can move in."),
            abstracted(
                Shape::PointsOverParabola,
                of_infinite,
                "A form that grows without end on the set gets no bound.",
            ),
        ],
        moral: NOT_SO_IN_POLYHEDRA.into(),
    }
}

fn of_affine() -> Least {
    Least {
        answer:
            "Yes. α of a set is its affine hull: the solutions of all the linear equations that its points \
                 obey. However large the set, finitely many of those imply the rest. In the plane, the hull \
                 is empty, a point, a line or everything."
                .into(),
        specimens: Vec::new(),
        moral: NOT_SO_IN_POLYHEDRA.into(),
    }
}

const NOT_SO_IN_POLYHEDRA: &str = "It is different in `polyhedra`, where one more side may always be added.";

/// A specimen that still lacks its verdict.
fn specimen(shape: Shape, attempts: Vec<(Sketch, String)>) -> Specimen {
    let (title, condition) = match shape {
        Shape::Disc => ("Real points", "x² + y² ≤ 25"),
        Shape::PointsOfDisc => ("Finitely many integer points", "x² + y² ≤ 25"),
        Shape::PointsOverParabola => ("Infinitely many integer points", "y ≥ x²"),
    };
    let (verdict, reason) = Default::default();
    Specimen { title: title.into(), condition: condition.into(), verdict, reason, attempts }
}

fn sides(polygon: &Polygon) -> String {
    count(polygon.sides.len(), "side")
}
