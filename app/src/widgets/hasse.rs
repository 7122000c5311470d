//! Draws a Hasse diagram.

use alphagamma_core::report::{Edge, Hasse, Vertex};
use yew::prelude::*;

use super::text::{math, percent};

/// `classes` gives the look of each marked element, in order. With `picked`, the elements are buttons.
pub fn hasse(
    diagram: &Hasse,
    classes: &[&'static str],
    label: String,
    picked: Option<&Callback<String>>,
) -> Html {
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
        let (pressed, class, name) = (!marks.is_empty(), classes!("element", marks), vertex.label.clone());
        match picked.map(|picked| picked.reform(move |_| name.clone())) {
            Some(onclick) => {
                html! { <button {class} {style} {onclick} aria-pressed={pressed.to_string()}>{ math(&vertex.label) }</button> }
            }
            None => html! { <span {class} {style}>{ math(&vertex.label) }</span> },
        }
    };
    // The characters that the fullest level needs.
    let width = |vertex: &Vertex| {
        (vertex.label.chars().count() + 3)
            * diagram.vertices.iter().filter(|other| other.level == vertex.level).count()
    };
    let across = diagram.vertices.iter().map(width).max().unwrap_or(0);
    html! {
        <div class={classes!("hasse", (!diagram.whole).then_some("part"))} role={if picked.is_some() { "group" } else { "img" }} aria-label={label} style={format!("--levels:{height};--across:{across}")}>
            <svg>{ for diagram.edges.iter().map(edge) }</svg>
            { for diagram.vertices.iter().enumerate().map(vertex) }
            if !diagram.whole {
                <span class="caption">{ "only a part" }</span>
            }
        </div>
    }
}
