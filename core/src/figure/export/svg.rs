//! The picture as one SVG file that refers to nothing outside itself.

use crate::figure::{Scene, Variable};
use crate::report::{Hasse, NumberLine, Picture, Row, typeset};

const WIDTH: u32 = 1200;
const STRIP: u32 = 400;
const CONCRETE: &str = "#a84600";
const ABSTRACT: &str = "#1a56a8";
const FAINT: &str = "#5d6068";
const INK: &str = "#1f2126";

/// The page's own fonts, which the page embeds in the file, and then some that are often installed.
const SERIF: &str = "'Alphagamma Text', 'Alphagamma Math', 'STIX Two Text', 'STIX Two Math', 'Cambria Math', 'DejaVu Serif', serif";
const MONO: &str = "'Alphagamma Mono', 'DejaVu Sans Mono', monospace";

/// The left edge of each number line, and their length.
const LINES: [u32; 2] = [30, 810];
const LENGTH: u32 = 360;

fn escape(text: &str) -> String {
    let safe = |c: char| match c {
        '&' | '<' | '>' | '"' => format!("&#{};", c as u32),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => "\u{fffd}".into(),
        _ => c.into(),
    };
    text.chars().map(safe).collect()
}

/// Breaks text at spaces into at most three lines.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < width) {
            Some(line) => *line += &format!(" {word}"),
            None => {
                lines.push(word.chars().take(width).chain(word.chars().nth(width).map(|_| '…')).collect())
            }
        }
    }
    if lines.len() > 3 {
        lines.truncate(3);
        lines[2].push('…');
    }
    lines
}

#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn text(&mut self, (x, y): (u32, u32), size: u32, colour: &str, text: &str) {
        self.0 += &format!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{colour}\">{}</text>\n",
            escape(text)
        );
    }

    /// Gives the `y` of the next line.
    fn paragraph(&mut self, (x, y): (u32, u32), size: u32, colour: &str, text: &str, width: usize) -> u32 {
        wrapped(text, width).iter().fold(y, |y, line| {
            self.text((x, y), size, colour, line);
            y + size * 4 / 3
        })
    }

    fn path(&mut self, steps: &str, colour: &str, more: &str) {
        self.0 += &format!("<path d=\"{steps}\" stroke=\"{colour}\" {more}/>\n");
    }

    fn number_line(&mut self, line: &NumberLine, left: u32, y: u32, with_region: bool) {
        let x = |at: u32| left + at * LENGTH / 1000;
        for band in line.bands.iter().filter(|_| with_region) {
            let (from, to) = (x(band.from), x(band.to));
            let (tail, tip) = (u32::from(band.from == 0) * 9, u32::from(band.to == 1000) * 9);
            let outline = format!(
                "M{} {}H{}L{to} {y}L{} {}H{}L{from} {y}Z",
                from + tail,
                y - 16,
                to - tip,
                to - tip,
                y + 16,
                from + tail
            );
            match band.solid {
                true => self.path(&outline, ABSTRACT, "fill=\"#e1ecfb\""),
                false => self.path(
                    &format!("M{from} {y}H{to}"),
                    ABSTRACT,
                    "stroke-width=\"32\" stroke-dasharray=\"1.5 3\" opacity=\".5\"",
                ),
            }
        }
        self.path(&format!("M{left} {y}h{LENGTH}"), FAINT, "");
        for tick in &line.ticks {
            self.path(
                &format!("M{} {y}v{}", x(tick.at), if tick.label.is_empty() { 6 } else { 10 }),
                FAINT,
                "",
            );
            self.text((x(tick.at), y + 35), 15, FAINT, &typeset(&tick.label));
        }
        for dot in &line.dots {
            self.0 += &format!("<circle cx=\"{}\" cy=\"{y}\" r=\"4.5\" fill=\"{CONCRETE}\"/>\n", x(dot.at));
        }
        if let Some(mark) = line.spurious.as_ref().filter(|_| with_region) {
            self.path(
                &format!("M{} {}l10 10m-10 0l10-10", x(mark.at) - 5, y - 5),
                ABSTRACT,
                "stroke-width=\"2.5\"",
            );
            self.paragraph(
                (left + LENGTH / 2, y + 62),
                16,
                FAINT,
                &typeset(&format!("× {} is in the region, but never occurs.", mark.label)),
                48,
            );
        } else if line.logarithmic && !with_region {
            self.text((left + LENGTH / 2, y + 62), 16, FAINT, "The scale is logarithmic beyond ±4.");
        }
    }

    /// A name, in a round frame if it is α of the values and in a square one if it is the result.
    fn element(&mut self, (x, y): (u32, u32), name: &str, seen: bool, computed: bool) {
        let name: String = wrapped(&typeset(name), 26).join(" ");
        let half = (name.chars().count() as u32 * 5 + 7).max(15);
        let mut frame = |grow: u32, radius: u32, fill: &str, stroke: &str| {
            let (x, y, width, height) =
                (x.saturating_sub(half + grow), y - 15 - grow, 2 * (half + grow), 30 + 2 * grow);
            self.0 += &format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"2\"/>\n"
            );
        };
        match (seen, computed) {
            (true, true) => frame(7, 22, "#fff1e3", CONCRETE),
            (true, false) => frame(0, 15, "#fff1e3", CONCRETE),
            _ => frame(0, 15, "#fff", "none"),
        }
        if computed {
            frame(0, 2, ABSTRACT, ABSTRACT);
        }
        self.text(
            (x, y + 6),
            18,
            if computed {
                "#fff"
            } else if seen {
                CONCRETE
            } else {
                FAINT
            },
            &name,
        );
    }

    fn hasse(&mut self, diagram: &Hasse, top: u32, height: u32) {
        let levels = diagram.vertices.iter().map(|vertex| vertex.level).max().unwrap_or(0).max(1);
        let place = |at: usize| {
            (
                470 + diagram.vertices[at].x * 260 / 1000,
                top + height - diagram.vertices[at].level * height / levels,
            )
        };
        for edge in &diagram.edges {
            let ((x1, y1), (x2, y2)) = (place(edge.lower), place(edge.upper));
            self.path(
                &format!("M{x1} {y1}L{x2} {y2}"),
                FAINT,
                if diagram.whole { "" } else { "stroke-dasharray=\"2 4\"" },
            );
        }
        for (at, vertex) in diagram.vertices.iter().enumerate() {
            self.element(place(at), &vertex.label, diagram.marked[0] == at, diagram.marked[1] == at);
        }
    }
}

impl Canvas {
    /// Values →α→ lattice →γ→ region, in a strip of height [`STRIP`].
    fn strip(&mut self, figure: &Variable, coverage: &str) {
        let [left, middle, right] = [LINES[0] + LENGTH / 2, WIDTH / 2, LINES[1] + LENGTH / 2];
        self.0 += &format!("<g font-family=\"{MONO}\">");
        self.text((middle, 40), 20, INK, &wrapped(&figure.name, 90)[0]);
        self.0 += "</g>\n";
        self.text((left, 85), 19, CONCRETE, "Values that occur");
        self.text((middle, 85), 19, INK, "Their abstraction");
        self.text((right, 85), 19, ABSTRACT, "What the result stands for");

        let below = self.paragraph((left, 130), 20, CONCRETE, &typeset(&figure.concrete.roster()), 38);
        self.text((left, below), 16, FAINT, coverage);
        let below = self.paragraph(
            (right, 130),
            20,
            ABSTRACT,
            &typeset(&format!("γ({}) = {}", figure.result, figure.roster)),
            38,
        );
        self.paragraph((right, below), 16, FAINT, &typeset(&figure.meaning), 48);
        self.number_line(&figure.line, LINES[0], 260, false);
        self.number_line(&figure.line, LINES[1], 260, true);
        for (x, name) in [(430, "α"), (770, "γ")] {
            self.text((x, 190), 30, INK, name);
            self.path(&format!("M{} 205h54m-8-6l8 6-8 6", x - 27), INK, "fill=\"none\" stroke-width=\"1.5\"");
        }
        self.hasse(&figure.lattice, 122, 180);
        self.element((middle - 100, 350), &figure.alpha, true, false);
        self.text(
            (middle, 356),
            18,
            INK,
            if figure.alpha == figure.result {
                "="
            } else if figure.covered {
                "⊏"
            } else {
                "⋢"
            },
        );
        self.element((middle + 100, 350), &figure.result, false, true);
        self.text((middle - 100, 386), 15, FAINT, "α of the values");
        self.text((middle + 100, 386), 15, FAINT, "eval♯, with no run");
    }

    fn finish(mut self, top: u32, sentence: &str) -> String {
        let parts = sentence
            .split('`')
            .enumerate()
            .map(|(at, part)| if at % 2 == 1 { part.into() } else { typeset(part) });
        let summary: String = parts.collect();
        let height = self.paragraph((WIDTH / 2, top + 32), 20, INK, &summary, 105);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" \
         text-anchor=\"middle\" font-family=\"{SERIF}\">\n<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
            escape(&summary),
            self.0
        )
    }
}

pub(super) fn picture(picture: &Picture) -> String {
    let Picture { row, summary, roster, meaning, line, lattice, covered, .. } = picture.clone();
    let (coverage, mut canvas) = (row.concrete.coverage(), Canvas::default());
    let Row { text: name, concrete, alpha, result, .. } = row;
    canvas.strip(
        &Variable { name, concrete, alpha, result, covered, roster, meaning, line, lattice },
        &coverage,
    );
    canvas.finish(STRIP, &summary)
}

/// A strip for each variable at one point of a program.
pub(super) fn point(scene: &Scene) -> String {
    let mut canvas = Canvas::default();
    for (top, variable) in (0..).step_by(STRIP as usize).zip(&scene.variables) {
        canvas.0 += &format!("<g transform=\"translate(0 {top})\">\n");
        canvas.strip(variable, &scene.coverage);
        canvas.0 += "</g>\n";
    }
    let place = scene.points.iter().find(|point| point.0 == scene.point).map_or("", |point| &point.1);
    canvas.finish(
        STRIP * scene.variables.len() as u32,
        &format!("The invariant on `{place}` is {}.", scene.invariant),
    )
}
