//! The box, the zone, the octagon and the polyhedron at one point, over the same states.

use serde::{Deserialize, Serialize};

use super::plane::{Patch, Plane};
use super::plot::axis;
use super::scene::values_in;
use crate::language::Int;
use crate::language::syntax::{PointId, Var};
use crate::report::program::ProgramAnalysis;
use crate::report::relations::{RIVALS, polyhedron};
use crate::report::{Mark, count};
use crate::theory::state::Description;

/// Four analyses on one plot. Positions run from 0 to 1000.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Overlay {
    /// The variables that go across and up.
    pub axes: [String; 2],
    /// Those that could.
    pub choices: Vec<String>,
    /// Each axis's ticks.
    pub ticks: [Vec<Mark>; 2],
    /// The states. One dot stands for all that would overlap it.
    pub dots: Vec<[u32; 2]>,
    /// From the box to the polyhedron. A later one need not lie inside an earlier one.
    pub shapes: Vec<Shape>,
    /// What else the reader must know. Backticks enclose code.
    pub notes: Vec<String>,
}

/// One domain's invariant, projected on the two variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shape {
    /// What that domain's shapes are called.
    pub name: String,
    /// What it says of the two variables, or why it is not drawn.
    pub facts: Result<Vec<String>, String>,
    /// The part of it that is in the plot.
    pub patch: Patch,
}

impl ProgramAnalysis {
    /// It is `None` if the point has no two variables.
    pub(super) fn overlay(&self, point: PointId, chosen: &[Option<String>; 2]) -> Option<Overlay> {
        let observations = self.observations(Some(point));
        let seen = &observations.seen[&point];
        let columns = self.plotted_columns(point, seen, chosen, self.pass_at(point).as_ref())?;
        let variables = columns.map(|column| seen.variables[column]);
        let rivals = self.rivals();
        let axes = columns.map(|column| {
            let ranges = rivals.iter().flatten().map(|rival| rival.gamma(point, seen.variables[column]));
            let ends: Vec<Int> =
                ranges.flat_map(|range| range.ends().cloned().collect::<Vec<Int>>()).collect();
            axis(&values_in(seen, column), ends.iter().collect(), &[])
        });
        let mut plane = Plane { variables, axes };
        self.fit_to_polyhedron(&mut plane, point, seen);
        let (dots, outside) = plane.dots(seen, columns);

        let (mut shapes, mut notes) = (Vec::new(), Vec::from_iter(self.projection_note(variables)));
        let mut earlier: Vec<(&str, Description)> = Vec::new();
        for ((domain, name), rival) in RIVALS.into_iter().zip(rivals) {
            let mut shape = Shape { name: name.into(), facts: Ok(Vec::new()), patch: Patch::default() };
            match rival {
                Err(reason) => shape.facts = Err(reason),
                Ok(rival) => {
                    let invariant = &*rival.invariants.at[point];
                    shape.facts = Ok(rival.fact_texts(invariant, &variables));
                    if let Some(polygon) = polyhedron(invariant, &variables) {
                        shape.patch = plane.cut(polygon.constraints());
                        notes.extend(overreach(name, &polygon, &earlier));
                        earlier.push((name, polygon));
                    }
                    if shape.patch.corners.is_empty() && !invariant.is_bottom() {
                        notes.push(format!("The {name} could not be drawn on this plot."));
                    }
                    if rival.has_reached_a_limit() {
                        notes.push(format!("`{domain}` reached a limit, and may have lost precision."));
                    }
                }
            }
            shapes.push(shape);
        }
        if outside > 0 {
            notes.push(format!("Beyond the plot: {}.", count(outside, "more state")));
        }
        let can_be_chosen = |x: &&Var| self.program.is_in_scope(**x, point) || variables.contains(x);
        Some(Overlay {
            axes: variables.map(|x| self.name_of(x).into()),
            choices: seen.variables.iter().filter(can_be_chosen).map(|&x| self.name_of(x).into()).collect(),
            ticks: plane.ticks(),
            dots,
            shapes,
            notes,
        })
    }
}

/// A sentence, if a polygon is not inside that of some poorer domain.
fn overreach(name: &str, polygon: &Description, poorer: &[(&str, Description)]) -> Option<String> {
    let (other, _) =
        poorer.iter().find(|(_, other)| !other.constraints().all(|side| polygon.implies(&side)))?;
    Some(format!("Here the {name} reaches outside the {other}."))
}
