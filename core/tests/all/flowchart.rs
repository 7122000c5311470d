//! The layout of the control-flow graph.

use alphagamma_core::program::Flowchart;

use crate::generate::Random;
use crate::orders::analysis;

/// Left, top, right and bottom.
type Rectangle = [i32; 4];

fn overlap(a: Rectangle, b: Rectangle) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// The texts are set in fonts whose characters are about 7 by 12 pixels.
fn around_text([x, y]: [i32; 2], text: &str) -> Rectangle {
    [x, y - 5, x + 7 * text.chars().count() as i32, y + 5]
}

#[test]
fn nothing_covers_a_node_a_value_or_a_label() {
    let mut random = Random::new(20);
    for number in 0..300 {
        let program = random.program();
        let claimed =
            if number % 3 == 0 { program.replace("for (", "invariant 0 < 1; for (") } else { program };
        let source = format!("domain {}\n{claimed}", ["interval", "octagon"][number % 2]);
        let chart = analysis(&source).flowchart(None);
        let radius = Flowchart::RADIUS;
        let circles = chart
            .nodes
            .iter()
            .map(|node| [node.at[0] - radius, node.at[1] - radius, node.at[0] + radius, node.at[1] + radius]);
        let values = chart.nodes.iter().flat_map(|node| &node.value).map(|(at, text)| around_text(*at, text));
        let labels = chart
            .edges
            .iter()
            .filter(|edge| !edge.label.is_empty())
            .map(|edge| around_text(edge.label_at, &edge.label));
        let shapes: Vec<Rectangle> = circles.chain(values).chain(labels).collect();
        for (at, &shape) in shapes.iter().enumerate() {
            assert!(
                shape[0] >= 0 && shape[1] >= 0 && shape[2] <= chart.size[0] && shape[3] <= chart.size[1],
                "{source}"
            );
            assert!(shapes[..at].iter().all(|&other| !overlap(shape, other)), "{source}\n{shape:?}");
        }
        for edge in &chart.edges {
            let source_node = chart.nodes.iter().position(|node| node.at == edge.line[0]).unwrap();
            for piece in edge.line.windows(2) {
                let ([x1, y1], [x2, y2]) = (piece[0], piece[1]);
                let length = (x2 - x1).abs().max((y2 - y1).abs()).max(1);
                for [x, y] in
                    (0..length).step_by(3).map(|t| [x1 + (x2 - x1) * t / length, y1 + (y2 - y1) * t / length])
                {
                    let covered = shapes.iter().position(|&shape| overlap(shape, [x, y, x, y]));
                    assert!(
                        x >= 0 && covered.is_none_or(|shape| shape == source_node),
                        "{source}\n{edge:?} at {x}, {y}"
                    );
                }
            }
        }
    }
}
