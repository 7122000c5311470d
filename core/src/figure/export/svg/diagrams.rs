//! Draws a number line and a Hasse diagram, which are already laid out.

use super::canvas::{
    ABSTRACT, ABSTRACT_TINT, CONCRETE, CONCRETE_TINT, Canvas, FAINT, Font, Frame, PAPER, Point, at, wrapped,
};
use crate::report::{Band, Hasse, NumberLine, typeset};

pub(super) const LINE_LENGTH: u32 = 360;

const BAND_HALF_HEIGHT: u32 = 16;

/// The length of the point on a band that goes on for ever.
const ARROWHEAD: u32 = 9;

const HASSE_WIDTH: u32 = 260;
const HASSE_HEIGHT: u32 = 180;

/// An element's name is cut to three lines of this many characters, which are then set as one.
const NAME_CHARACTERS: usize = 26;

/// The small print under a diagram or a set, and the characters in a line of it.
pub(super) const NOTE: Font = Font { size: 16, colour: FAINT };
pub(super) const NOTE_CHARACTERS: usize = 48;

/// A tick's label, or a caption.
pub(super) const LABEL: Font = Font { size: 15, colour: FAINT };

/// The values alone, on a line whose left end is `start`.
pub(super) fn values(canvas: &mut Canvas, line: &NumberLine, start: Point) {
    axis_and_dots(canvas, line, start);
    if line.logarithmic {
        canvas.text(note_under(start), NOTE, "The scale is logarithmic beyond ±4.");
    }
}

/// The values over the region, with a cross at a member that never occurs.
pub(super) fn region(canvas: &mut Canvas, line: &NumberLine, start: Point) {
    for each in &line.bands {
        band(canvas, each, start);
    }
    axis_and_dots(canvas, line, start);
    if let Some(mark) = &line.spurious {
        let cross = format!("M{} {}l10 10m-10 0l10-10", along(start, mark.at) - 5, start.y - 5);
        canvas.path(&cross, ABSTRACT, "stroke-width=\"2.5\"");
        let note = typeset(&format!("× {} is in the region, but never occurs.", mark.label));
        canvas.paragraph(note_under(start), NOTE, NOTE_CHARACTERS, &note);
    }
}

/// The `x` of a position from 0 to 1000.
fn along(start: Point, position: u32) -> u32 {
    start.x + position * LINE_LENGTH / 1000
}

fn note_under(start: Point) -> Point {
    at(start.x + LINE_LENGTH / 2, start.y + 62)
}

fn axis_and_dots(canvas: &mut Canvas, line: &NumberLine, start: Point) {
    let y = start.y;
    canvas.path(&format!("M{} {y}h{LINE_LENGTH}", start.x), FAINT, "");
    for tick in &line.ticks {
        let x = along(start, tick.at);
        let length = if tick.label.is_empty() { 6 } else { 10 };
        canvas.path(&format!("M{x} {y}v{length}"), FAINT, "");
        canvas.text(at(x, y + 35), LABEL, &typeset(&tick.label));
    }
    for dot in &line.dots {
        canvas.dot(at(along(start, dot.at), y), CONCRETE);
    }
}

fn band(canvas: &mut Canvas, band: &Band, start: Point) {
    let y = start.y;
    let from = along(start, band.from);
    let to = along(start, band.to);
    if !band.solid {
        // The dashes of one thick stroke are the comb's teeth.
        let teeth =
            format!("stroke-width=\"{}\" stroke-dasharray=\"1.5 3\" opacity=\".5\"", 2 * BAND_HALF_HEIGHT);
        return canvas.path(&format!("M{from} {y}H{to}"), ABSTRACT, &teeth);
    }
    // A hexagon, whose ends are flat unless the band goes on.
    let left = if band.from == 0 { from + ARROWHEAD } else { from };
    let right = if band.to == 1000 { to - ARROWHEAD } else { to };
    let top = y - BAND_HALF_HEIGHT;
    let bottom = y + BAND_HALF_HEIGHT;
    let outline = format!("M{left} {top}H{right}L{to} {y}L{right} {bottom}H{left}L{from} {y}Z");
    canvas.path(&outline, ABSTRACT, &format!("fill=\"{ABSTRACT_TINT}\""));
}

/// What an element is to the picture. A frame's shape repeats what its colour says.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// α of the values, in a round frame.
    Alpha,
    /// The abstract result, in a square frame.
    Result,
    Both,
    Neither,
}

/// An element's name in its frame.
pub(super) fn element(canvas: &mut Canvas, centre: Point, name: &str, role: Role) {
    let name = wrapped(&typeset(name), NAME_CHARACTERS).join(" ");
    // A file can't measure its text, so allow 10 for each character. A short name gets a circle.
    let half_height = 15;
    let half_width = (name.chars().count() as u32 * 5 + 7).max(half_height);
    let round = |padding: u32, fill, stroke| Frame {
        half_width: half_width + padding,
        half_height: half_height + padding,
        radius: half_height + padding,
        fill,
        stroke,
    };
    let backing = match role {
        Role::Alpha => round(0, CONCRETE_TINT, CONCRETE),
        // Larger, so that it shows around the square frame.
        Role::Both => round(7, CONCRETE_TINT, CONCRETE),
        // This only hides the edges behind the name.
        Role::Result | Role::Neither => round(0, PAPER, "none"),
    };
    canvas.frame(centre, backing);
    if matches!(role, Role::Result | Role::Both) {
        canvas.frame(centre, Frame { half_width, half_height, radius: 2, fill: ABSTRACT, stroke: ABSTRACT });
    }
    let colour = match role {
        Role::Result | Role::Both => PAPER,
        Role::Alpha => CONCRETE,
        Role::Neither => FAINT,
    };
    canvas.text(baseline(centre), Font { size: 18, colour }, &name);
}

/// Where a text of an element's size stands, so that it is centred on the point.
pub(super) fn baseline(centre: Point) -> Point {
    at(centre.x, centre.y + 6)
}

/// A diagram with ⊤ at `top`. Its first two marks are α of the values and the result.
pub(super) fn hasse(canvas: &mut Canvas, diagram: &Hasse, top: Point) {
    let top_level = diagram.vertices.iter().map(|vertex| vertex.level).max().unwrap_or(0).max(1);
    let centre = |index: usize| {
        let vertex = &diagram.vertices[index];
        let x = top.x - HASSE_WIDTH / 2 + vertex.x * HASSE_WIDTH / 1000;
        let y = top.y + HASSE_HEIGHT - vertex.level * HASSE_HEIGHT / top_level;
        at(x, y)
    };
    // Other elements may lie along a dashed edge.
    let dashes = if diagram.whole { "" } else { "stroke-dasharray=\"2 4\"" };
    for edge in &diagram.edges {
        let lower = centre(edge.lower);
        let upper = centre(edge.upper);
        canvas.path(&format!("M{} {}L{} {}", lower.x, lower.y, upper.x, upper.y), FAINT, dashes);
    }
    for (index, vertex) in diagram.vertices.iter().enumerate() {
        let role = match (diagram.marked[0] == index, diagram.marked[1] == index) {
            (true, true) => Role::Both,
            (true, false) => Role::Alpha,
            (false, true) => Role::Result,
            (false, false) => Role::Neither,
        };
        element(canvas, centre(index), &vertex.label, role);
    }
}
