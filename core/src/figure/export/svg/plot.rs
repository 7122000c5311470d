//! Two variables of a program: the states as dots, inside the abstract region.

use super::canvas::{ABSTRACT, ABSTRACT_TINT, CONCRETE, Canvas, FAINT, Font, INK, Point, at, through};
use super::polygon;
use crate::figure::{Plot, Scene};
use crate::report::{Band, typeset};

/// The plot's positions run from 0 to 1000, and two make a pixel.
const SIDE: i32 = 500;
const LEFT: i32 = 110;
const TOP: i32 = 40;
const WIDTH: u32 = 680;
const HEIGHT: u32 = 690;

const TICK: Font = Font { size: 14, colour: FAINT };
const NAME: Font = Font { size: 18, colour: INK };
const CAPTION_CHARACTERS: usize = 70;

pub(super) fn pixel([x, y]: [i32; 2]) -> [i32; 2] {
    [LEFT + x / 2, TOP + SIDE - y / 2]
}

/// The pixel of a position, moved right and down.
fn beside(position: [u32; 2], [right, down]: [i32; 2]) -> Point {
    let [x, y] = pixel(position.map(|position| position as i32));
    at((x + right) as u32, (y + down) as u32)
}

fn line(positions: &[[u32; 2]]) -> String {
    let corners: Vec<[i32; 2]> =
        positions.iter().map(|corner| pixel(corner.map(|position| position as i32))).collect();
    through(&corners)
}

/// It is `None` if the scene has no plot.
pub(in crate::figure::export) fn plot(scene: &Scene) -> Option<String> {
    let plot = scene.plot.as_ref()?;
    let mut canvas = match plot.polygon.as_ref().and_then(|polygon| polygon.fill.as_ref()) {
        Some(fill) => polygon::filled(fill),
        None => region(plot),
    };
    polygon::under_the_dots(&mut canvas, plot);
    let [across, up] = &plot.ticks;
    for tick in across.iter().filter(|tick| !tick.label.is_empty()) {
        canvas.path(&line(&[[tick.at, 0], [tick.at, 1000]]), FAINT, "opacity=\"0.3\"");
        canvas.text(beside([tick.at, 0], [0, 20]), TICK, &typeset(&tick.label));
    }
    for tick in up.iter().filter(|tick| !tick.label.is_empty()) {
        canvas.path(&line(&[[0, tick.at], [1000, tick.at]]), FAINT, "opacity=\"0.3\"");
        canvas.text(beside([0, tick.at], [-35, 5]), TICK, &typeset(&tick.label));
    }
    canvas.code(beside([500, 0], [0, 45]), NAME, &plot.axes[0]);
    canvas.code(beside([0, 1000], [0, -15]), NAME, &plot.axes[1]);
    for &dot in &plot.dots {
        canvas.dot(beside(dot, [0, 0]), CONCRETE);
    }
    polygon::over_the_dots(&mut canvas, plot);
    if let Some(pass) = plot.pass {
        canvas.path(&line(&pass), INK, "stroke-width=\"2\" stroke-dasharray=\"5 3\"");
        for (state, name) in pass.into_iter().zip(["before", "after"]) {
            canvas.dot(beside(state, [0, 0]), INK);
            canvas.text(beside(state, [0, if name == "before" { 20 } else { -10 }]), TICK, name);
        }
    }
    let is_invariant = scene.moment.is_run || scene.moment.step == scene.moment.last;
    let what = if is_invariant {
        "The invariant".into()
    } else {
        format!("The value at step {}", scene.moment.step)
    };
    let mut caption = format!("{what} is {}. The dots are {}.", typeset(&scene.concise), scene.coverage);
    if plot.outside > 0 {
        caption += &format!(" {} lie beyond the plot.", plot.outside);
    }
    canvas.paragraph(beside([500, 0], [-20, 80]), NAME, CAPTION_CHARACTERS, &caption);
    let height = polygon::legend(&mut canvas, plot, at(LEFT as u32, HEIGHT));
    Some(canvas.into_file(WIDTH, height, &caption))
}

/// The product of the two variables' own regions, cut down to the outline. One with holes is paler.
fn region(plot: &Plot) -> Canvas {
    let mut product = Canvas::default();
    let [across, up] = &plot.bands;
    for (x, y) in across.iter().flat_map(|x| up.iter().map(move |y| (x, y))) {
        let corners = |x: &Band, y: &Band| [[x.from, y.from], [x.to, y.from], [x.to, y.to], [x.from, y.to]];
        let style = if x.solid && y.solid { "" } else { " fill-opacity=\"0.5\" stroke-dasharray=\"4 4\"" };
        product.path(&(line(&corners(x, y)) + "Z"), ABSTRACT, &format!("fill=\"{ABSTRACT_TINT}\"{style}"));
    }
    let Some(outline) = &plot.outline else { return product };
    let mut canvas = Canvas::default();
    canvas.clip("outline", &through(&outline.iter().copied().map(pixel).collect::<Vec<[i32; 2]>>()));
    canvas.group("clip-path=\"url(#outline)\"", product);
    canvas
}
