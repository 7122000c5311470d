//! The shapes of an SVG file, in the page's colours and fonts. Lengths are in pixels.

use crate::figure::export::text::shortened;

/// One colour means concrete and another abstract, as on the page. Each has a tint for filling.
pub(super) const CONCRETE: &str = "#a84600";
pub(super) const CONCRETE_TINT: &str = "#fff1e3";
pub(super) const ABSTRACT: &str = "#1a56a8";
pub(super) const ABSTRACT_TINT: &str = "#e1ecfb";
pub(super) const DANGER: &str = "#b01e3c";
pub(super) const FAINT: &str = "#5d6068";
pub(super) const INK: &str = "#1f2126";
pub(super) const PAPER: &str = "#fff";

/// The page's own fonts, which the page embeds in the file, and then some that are often installed.
const SERIF: &str = "'Alphagamma Text', 'Alphagamma Math', 'STIX Two Text', 'STIX Two Math', \
                     'Cambria Math', 'DejaVu Serif', serif";
const MONO: &str = "'Alphagamma Mono', 'DejaVu Sans Mono', monospace";

/// A longer paragraph is cut, since what is under it stands at a fixed height.
const MOST_LINES: usize = 3;

/// `x` runs rightward and `y` downward.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: u32,
    pub y: u32,
}

pub(super) fn at(x: u32, y: u32) -> Point {
    Point { x, y }
}

/// How a text is set.
#[derive(Clone, Copy)]
pub(super) struct Font {
    pub size: u32,
    pub colour: &'static str,
}

/// A rectangle with round corners, by its distances from its centre.
pub(super) struct Frame {
    pub half_width: u32,
    pub half_height: u32,
    pub radius: u32,
    pub fill: &'static str,
    pub stroke: &'static str,
}

/// The shapes so far. Later ones cover earlier ones.
#[derive(Default)]
pub(super) struct Canvas(String);

impl Canvas {
    /// One line, with the middle of its baseline at the point.
    pub fn text(&mut self, Point { x, y }: Point, Font { size, colour }: Font, text: &str) {
        let text = escape(text);
        self.0 +=
            &format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{colour}\">{text}</text>\n");
    }

    /// The same, for source text.
    pub fn code(&mut self, point: Point, font: Font, text: &str) {
        self.0 += &format!("<g font-family=\"{MONO}\">");
        self.text(point, font, text);
        self.0 += "</g>\n";
    }

    /// Lines of up to `width` characters. Gives the place of the line after them.
    pub fn paragraph(&mut self, mut point: Point, font: Font, width: usize, text: &str) -> Point {
        for line in wrapped(text, width) {
            self.text(point, font, &line);
            point.y += font.size * 4 / 3;
        }
        point
    }

    /// `steps` are in SVG's language of paths.
    pub fn path(&mut self, steps: &str, colour: &str, attributes: &str) {
        self.0 += &format!("<path d=\"{steps}\" stroke=\"{colour}\" {attributes}/>\n");
    }

    pub fn dot(&mut self, Point { x, y }: Point, colour: &str) {
        self.0 += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"4.5\" fill=\"{colour}\"/>\n");
    }

    pub fn frame(&mut self, centre: Point, Frame { half_width, half_height, radius, fill, stroke }: Frame) {
        self.0 += &format!(
            "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"{radius}\" \
             fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"2\"/>\n",
            centre.x.saturating_sub(half_width),
            centre.y - half_height,
            2 * half_width,
            2 * half_height
        );
    }

    /// Adds another canvas, with attributes that all its shapes inherit.
    pub fn group(&mut self, attributes: &str, other: Canvas) {
        self.0 += &format!("<g {attributes}>\n{}</g>\n", other.0);
    }

    /// Defines the inside of a path, which `clip-path="url(#id)"` cuts a group down to.
    pub fn clip(&mut self, id: &str, steps: &str) {
        self.0 += &format!("<clipPath id=\"{id}\"><path d=\"{steps}\"/></clipPath>\n");
    }

    /// Adds another canvas, moved down by `top`.
    pub fn place(&mut self, top: u32, other: Canvas) {
        self.group(&format!("transform=\"translate(0 {top})\""), other);
    }

    /// The whole file. A screen reader says the title.
    pub fn into_file(self, width: u32, height: u32, title: &str) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" text-anchor=\"middle\" font-family=\"{SERIF}\">\n\
             <title>{}</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"{PAPER}\"/>\n\
             {}</svg>\n",
            escape(title),
            self.0
        )
    }
}

/// The steps of a path through these corners.
pub(super) fn through(corners: &[[i32; 2]]) -> String {
    let corners: Vec<String> = corners.iter().map(|[x, y]| format!("{x} {y}")).collect();
    format!("M{}", corners.join("L"))
}

/// Text that can't be taken for markup.
/// Control characters, and others that XML forbids, become U+FFFD.
fn escape(text: &str) -> String {
    let safe = |c: char| match c {
        '&' | '<' | '>' | '"' => format!("&#{};", c as u32),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => "\u{fffd}".into(),
        _ => c.into(),
    };
    text.chars().map(safe).collect()
}

/// Breaks text at spaces into lines of `width` characters. An ellipsis shows where anything is cut.
pub(super) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => *line += &format!(" {word}"),
            _ => lines.push(shortened(word, width)),
        }
    }
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines[MOST_LINES - 1].push('…');
    }
    lines
}
