//! What a plot has in a relational domain: the polygon, a step's growth, and the legend.

use super::canvas::{ABSTRACT, ABSTRACT_TINT, Canvas, DANGER, FAINT, Font, INK, PAPER, Point, at, through};
use super::plot::pixel;
use crate::figure::{Patch, Plot, Symbol};
use crate::report::typeset;

type Pixel = [i32; 2];

const LEGEND: Font = Font { size: 16, colour: INK };
const LEGEND_CHARACTERS: usize = 66;
const SWATCH_WIDTH: i32 = 26;

const VERTEX_REACH: i32 = 5;
const ARROWHEAD: f64 = 14.0;

/// Draws a symbol through some pixels: an area's corners, a line's ends, or a vertex.
fn draw(canvas: &mut Canvas, symbol: Symbol, pixels: &[Pixel]) {
    let (open, closed) = (through(pixels), through(pixels) + "Z");
    match (symbol, pixels) {
        (_, []) => {}
        (Symbol::Region, _) => canvas.path(&closed, "none", &format!("fill=\"{ABSTRACT_TINT}\"")),
        (Symbol::Hull, _) => canvas.path(&closed, INK, &format!("fill=\"{ABSTRACT}\" fill-opacity=\"0.25\"")),
        (Symbol::Old, _) => {
            let style = format!("fill=\"{FAINT}\" fill-opacity=\"0.4\" stroke-dasharray=\"2 3\"");
            canvas.path(&closed, INK, &style);
        }
        (Symbol::Dropped, _) => canvas.path(&open, DANGER, "stroke-width=\"2\" stroke-dasharray=\"10 6\""),
        (Symbol::Vertex, &[[x, y], ..]) => {
            let side = 2 * VERTEX_REACH;
            let square = format!("M{} {}h{side}v{side}h-{side}Z", x - VERTEX_REACH, y - VERTEX_REACH);
            canvas.path(&square, ABSTRACT, "fill=\"none\" stroke-width=\"3\"");
        }
        (Symbol::Ray, _) => {
            let steps = open + &through(&arrowhead(pixels[0], pixels[pixels.len() - 1]));
            canvas.path(&steps, ABSTRACT, "fill=\"none\" stroke-width=\"2.5\"");
        }
    }
}

fn arrowhead(tail: Pixel, head: Pixel) -> [Pixel; 3] {
    let [dx, dy] = [0, 1].map(|k| f64::from(head[k] - tail[k]));
    let [dx, dy] = [dx, dy].map(|part| part * ARROWHEAD / (dx * dx + dy * dy).sqrt().max(1.0));
    let barb = |side: f64| [head[0] - (dx + side * dy) as i32, head[1] - (dy - side * dx) as i32];
    [barb(0.5), head, barb(-0.5)]
}

fn pixels(positions: &[[i32; 2]]) -> Vec<Pixel> {
    positions.iter().copied().map(pixel).collect()
}

pub(super) fn filled(patch: &Patch) -> Canvas {
    let mut canvas = Canvas::default();
    draw(&mut canvas, Symbol::Region, &pixels(&patch.corners));
    canvas
}

pub(super) fn under_the_dots(canvas: &mut Canvas, plot: &Plot) {
    if let Some(growth) = &plot.growth {
        if let Some(hull) = &growth.hull {
            draw(canvas, Symbol::Hull, &pixels(&hull.corners));
        }
        draw(canvas, Symbol::Old, &pixels(&growth.old.corners));
        for line in &growth.dropped {
            draw(canvas, Symbol::Dropped, &pixels(line));
        }
    }
    let Some(polygon) = &plot.polygon else { return };
    for edge in polygon.patch.edges() {
        canvas.path(&through(&pixels(&edge)), ABSTRACT, "stroke-width=\"2\"");
    }
    for arrow in &polygon.arrows {
        draw(canvas, Symbol::Ray, &pixels(arrow));
    }
}

pub(super) fn over_the_dots(canvas: &mut Canvas, plot: &Plot) {
    for &vertex in plot.polygon.iter().flat_map(|polygon| &polygon.vertices) {
        draw(canvas, Symbol::Vertex, &[pixel(vertex)]);
    }
    for tag in &plot.tags {
        let [x, y] = pixel(tag.at);
        let font = Font { size: 18, colour: if tag.is_change { DANGER } else { ABSTRACT } };
        let mut text = Canvas::default();
        text.text(at(x as u32, y as u32 + font.size / 3), font, &typeset(&tag.text));
        canvas.group(&format!("stroke=\"{PAPER}\" stroke-width=\"4\" paint-order=\"stroke\""), text);
    }
}

/// Gives the height at which it ends.
pub(super) fn legend(canvas: &mut Canvas, plot: &Plot, mut start: Point) -> u32 {
    for (symbol, text) in &plot.legend {
        let [left, middle] = [start.x as i32, start.y as i32 - 5];
        let [right, top, bottom] = [left + SWATCH_WIDTH, middle - 7, middle + 7];
        match symbol {
            Some(Symbol::Vertex) => draw(canvas, Symbol::Vertex, &[[left + SWATCH_WIDTH / 2, middle]]),
            Some(line @ (Symbol::Ray | Symbol::Dropped)) => {
                draw(canvas, *line, &[[left, middle], [right, middle]])
            }
            Some(area) => draw(canvas, *area, &[[left, top], [right, top], [right, bottom], [left, bottom]]),
            None => {}
        }
        let mut lines = Canvas::default();
        let text = typeset(&text.replace('`', ""));
        start.y = lines.paragraph(at(right as u32 + 10, start.y), LEGEND, LEGEND_CHARACTERS, &text).y;
        canvas.group("text-anchor=\"start\"", lines);
    }
    start.y
}
