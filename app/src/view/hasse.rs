//! Draws a Hasse diagram.

use alphagamma_core::report::{Edge, Hasse, Vertex};
use yew::prelude::*;

use super::text::{math, percent};

/// `classes` gives the look of each marked element, in order.
pub fn hasse(diagram: &Hasse, classes: &[&'static str], label: String) -> Html {
    let height = diagram.vertices.iter().map(|vertex| vertex.level).max().unwrap_or(0) + 1;
    let y = |vertex: &Vertex| percent(1000 - (1000 * vertex.level + 500) / height);
    let edge = |edge: &Edge| {
        let (a, b) = (&diagram.vertices[edge.lower], &diagram.vertices[edge.upper]);
        html! { <line x1={percent(a.x)} y1={y(a)} x2={percent(b.x)} y2={y(b)} /> }
    };
    let vertex = |(at, vertex): (usize, &Vertex)| {
        let marks: Classes =
            diagram.marked.iter().zip(classes).filter(|mark| *mark.0 == at).map(|mark| *mark.1).collect();
        let style = format!("left:{};top:{}", percent(vertex.x), y(vertex));
        html! { <span class={classes!("element", marks)} {style}>{ math(&vertex.label) }</span> }
    };
    html! {
        <div class="hasse" role="img" aria-label={label} style={format!("--levels:{height}")}>
            <svg>{ for diagram.edges.iter().map(edge) }</svg>
            { for diagram.vertices.iter().enumerate().map(vertex) }
        </div>
    }
}
