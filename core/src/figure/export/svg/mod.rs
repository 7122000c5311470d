//! The picture as one SVG file that refers to nothing outside itself.
//!
//! It has a strip for each variable, or one for a subexpression, and a sentence under them.
//! A strip has three columns: values →α→ lattice →γ→ region.

mod canvas;
mod diagrams;
mod flowchart;
mod plot;
mod polygon;

pub(super) use flowchart::flowchart;
pub(super) use plot::plot;

use super::text::set_sentence;
use crate::figure::{Scene, Variable};
use crate::report::{Picture, Row, typeset};
use canvas::{ABSTRACT, CONCRETE, Canvas, Font, INK, at, wrapped};
use diagrams::{LABEL, LINE_LENGTH, NOTE, NOTE_CHARACTERS, Role};

const WIDTH: u32 = 1200;
const STRIP_HEIGHT: u32 = 400;

/// The `x` of each column's centre.
const LEFT: u32 = 210;
const MIDDLE: u32 = WIDTH / 2;
const RIGHT: u32 = WIDTH - LEFT;

/// The `y` of each part of a strip, from the top down.
const NAME_Y: u32 = 40;
const HEADINGS_Y: u32 = 85;
const LATTICE_Y: u32 = 122;
const SETS_Y: u32 = 130;
const ARROWS_Y: u32 = 205;
const LINES_Y: u32 = 260;
const RELATION_Y: u32 = 350;
const CAPTIONS_Y: u32 = 386;

/// The size of the name, the sets and the sentence, and the characters in a line of each.
const TEXT_SIZE: u32 = 20;
const NAME_CHARACTERS: usize = 90;
const SET_CHARACTERS: usize = 38;
const SENTENCE_CHARACTERS: usize = 105;

/// One strip, for a subexpression.
pub(super) fn picture(picture: &Picture) -> String {
    let Picture { row, summary, roster, meaning, line, lattice, covered, .. } = picture.clone();
    let Row { text: name, concrete, alpha, result, .. } = row;
    let coverage = concrete.coverage();
    let variable = Variable { name, concrete, alpha, result, covered, roster, meaning, line, lattice };
    finish(strip(&variable, &coverage), STRIP_HEIGHT, &summary)
}

/// A strip for each variable at one point of a program.
pub(super) fn point(scene: &Scene) -> String {
    let mut canvas = Canvas::default();
    let mut height = 0;
    for variable in &scene.variables {
        canvas.place(height, strip(variable, &scene.coverage));
        height += STRIP_HEIGHT;
    }
    let place = scene.points.iter().find(|(point, _)| *point == scene.point).map_or("", |(_, text)| text);
    finish(canvas, height, &format!("The invariant on `{place}` is {}.", scene.invariant))
}

/// `coverage` says whether the values are all that occur, or a sample.
fn strip(variable: &Variable, coverage: &str) -> Canvas {
    let mut canvas = Canvas::default();
    let text = |colour| Font { size: TEXT_SIZE, colour };
    canvas.code(at(MIDDLE, NAME_Y), text(INK), &wrapped(&variable.name, NAME_CHARACTERS)[0]);

    let heading = |colour| Font { size: 19, colour };
    canvas.text(at(LEFT, HEADINGS_Y), heading(CONCRETE), "Values that occur");
    canvas.text(at(MIDDLE, HEADINGS_Y), heading(INK), "Their abstraction");
    canvas.text(at(RIGHT, HEADINGS_Y), heading(ABSTRACT), "What the result stands for");

    let values = typeset(&variable.concrete.roster());
    let below = canvas.paragraph(at(LEFT, SETS_Y), text(CONCRETE), SET_CHARACTERS, &values);
    canvas.text(below, NOTE, coverage);
    let gamma = typeset(&format!("γ({}) = {}", variable.result, variable.roster));
    let below = canvas.paragraph(at(RIGHT, SETS_Y), text(ABSTRACT), SET_CHARACTERS, &gamma);
    canvas.paragraph(below, NOTE, NOTE_CHARACTERS, &typeset(&variable.meaning));

    diagrams::values(&mut canvas, &variable.line, at(LEFT - LINE_LENGTH / 2, LINES_Y));
    diagrams::region(&mut canvas, &variable.line, at(RIGHT - LINE_LENGTH / 2, LINES_Y));
    // Each arrow is half way between a number line and the lattice.
    arrow(&mut canvas, MIDDLE - 170, "α");
    arrow(&mut canvas, MIDDLE + 170, "γ");
    diagrams::hasse(&mut canvas, &variable.lattice, at(MIDDLE, LATTICE_Y));
    relation(&mut canvas, variable);
    canvas
}

/// A rightward arrow that is centred on `x`, under its name.
fn arrow(canvas: &mut Canvas, x: u32, name: &str) {
    let length = 54;
    canvas.text(at(x, ARROWS_Y - 15), Font { size: 30, colour: INK }, name);
    let shaft_and_head = format!("M{} {ARROWS_Y}h{length}m-8-6l8 6-8 6", x - length / 2);
    canvas.path(&shaft_and_head, INK, "fill=\"none\" stroke-width=\"1.5\"");
}

/// How α of the values compares with the result. Only an unsound table can make that `⋢`.
fn relation(canvas: &mut Canvas, variable: &Variable) {
    let symbol = if variable.alpha == variable.result {
        "="
    } else if variable.covered {
        "⊏"
    } else {
        "⋢"
    };
    let left = MIDDLE - 100;
    let right = MIDDLE + 100;
    diagrams::element(canvas, at(left, RELATION_Y), &variable.alpha, Role::Alpha);
    canvas.text(diagrams::baseline(at(MIDDLE, RELATION_Y)), Font { size: 18, colour: INK }, symbol);
    diagrams::element(canvas, at(right, RELATION_Y), &variable.result, Role::Result);
    canvas.text(at(left, CAPTIONS_Y), LABEL, "α of the values");
    canvas.text(at(right, CAPTIONS_Y), LABEL, "eval♯, with no run");
}

/// The file, with a sentence under strips of this height. In the sentence, backticks enclose code.
fn finish(mut canvas: Canvas, height: u32, sentence: &str) -> String {
    let sentence = set_sentence(sentence, typeset, str::to_owned);
    let font = Font { size: TEXT_SIZE, colour: INK };
    let end = canvas.paragraph(at(MIDDLE, height + 32), font, SENTENCE_CHARACTERS, &sentence);
    canvas.into_file(WIDTH, end.y, &sentence)
}
