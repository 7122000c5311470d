//! A control-flow graph in Graphviz's language.

use crate::report::flow::TraceGraph;

pub(super) fn graph(graph: &TraceGraph) -> String {
    let mut text = String::from("digraph program {\n  node [shape=box, style=rounded];\n");
    for node in &graph.nodes {
        let rims = if node.widening { 2 } else { 1 };
        let (id, line, value) = (node.id, node.line, escaped(&node.value));
        text += &format!("  {id} [label=\"X{id}, line {line}\\n{value}\", peripheries={rims}];\n");
    }
    for edge in &graph.edges {
        text += &format!("  {} -> {} [label=\"{}\"];\n", edge.from, edge.to, escaped(&edge.label));
    }
    text + "}\n"
}

/// Graphviz reads `&lt;` and the like even between quotes, so `&` is escaped too.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
