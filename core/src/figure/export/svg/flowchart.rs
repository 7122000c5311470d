//! A program's control-flow graph. A widening point has two rims.

use super::canvas::{ABSTRACT, ABSTRACT_TINT, Canvas, FAINT, Font, Frame, INK, PAPER, Point, at, through};
use crate::figure::Flowchart;
use crate::report::typeset;

const NUMBER: Font = Font { size: 12, colour: INK };
const VALUE: Font = Font { size: 15, colour: ABSTRACT };
const LABEL: Font = Font { size: 12, colour: INK };

/// The place of a baseline, for a text whose middle is at a point.
fn baseline([x, y]: [i32; 2]) -> Point {
    at(x as u32, y as u32 + 4)
}

pub(in crate::figure::export) fn flowchart(chart: &Flowchart) -> String {
    let mut canvas = Canvas::default();
    let mut texts = Canvas::default();
    for edge in &chart.edges {
        canvas.path(&through(&edge.line), FAINT, "fill=\"none\"");
        canvas.path(&through(&edge.head), "none", &format!("fill=\"{FAINT}\""));
        if !edge.label.is_empty() {
            texts.code(baseline(edge.label_at), LABEL, &edge.label);
        }
    }
    for (id, node) in chart.nodes.iter().enumerate() {
        let centre = at(node.at[0] as u32, node.at[1] as u32);
        let circle =
            |radius, fill| Frame { half_width: radius, half_height: radius, radius, fill, stroke: ABSTRACT };
        let radius = Flowchart::RADIUS as u32;
        if node.is_widening_point {
            canvas.frame(centre, circle(radius + 3, PAPER));
        }
        canvas.frame(centre, circle(radius, if node.is_now { ABSTRACT_TINT } else { PAPER }));
        canvas.text(baseline(node.at), NUMBER, &id.to_string());
        for (place, line) in &node.value {
            texts.text(baseline(*place), VALUE, &typeset(line));
        }
    }
    canvas.group("text-anchor=\"start\"", texts);
    let [width, height] = chart.size.map(|length| length as u32);
    canvas.into_file(width, height, "The control-flow graph, with the value at each node")
}
