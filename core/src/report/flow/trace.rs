//! The graph and every step of the iteration, as `analyze --json --trace` gives them.

use serde::{Deserialize, Serialize};

use crate::language::syntax::Action;
use crate::report::program::{Frame, ProgramAnalysis};
use crate::theory::fixpoint::StepKind;

/// The fields that `--trace` adds to a report.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trace {
    /// The control-flow graph.
    pub graph: TraceGraph,
    /// The steps, in order. Past [`limits::FRAMES`](crate::limits::FRAMES) they are not recorded.
    pub trace: Vec<TraceStep>,
    /// How many steps there were, recorded or not.
    pub steps: usize,
}

/// A control-flow graph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceGraph {
    /// The nodes. The first is the start, and the last is the exit.
    pub nodes: Vec<TraceNode>,
    /// The edges.
    pub edges: Vec<TraceEdge>,
}

/// A node, and its unknown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceNode {
    /// Its number.
    pub id: usize,
    /// Its line.
    pub line: usize,
    /// Whether it is a widening point.
    pub widening: bool,
    /// Its invariant, once the analysis is over.
    pub value: String,
}

/// An edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceEdge {
    /// The node that it leaves.
    pub from: usize,
    /// The node that it comes to.
    pub to: usize,
    /// Its command or test. It is empty if the edge does nothing.
    pub label: String,
}

/// One equation, evaluated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceStep {
    /// The step of the timeline. Several equations may share one.
    pub step: usize,
    /// The node.
    pub node: usize,
    /// `=`, `⊔`, `∇` or `Δ`; `⊑` if a widening point stays as it is; `⊤` if it gives up.
    pub operator: String,
    /// The node's value afterwards.
    pub value: String,
}

impl ProgramAnalysis {
    /// The graph and the iteration.
    pub fn trace(&self) -> Trace {
        let nodes = &self.invariants.graph.nodes;
        let step = |frame: &Frame| TraceStep {
            step: frame.step,
            node: frame.node,
            operator: self.operator_in_table(frame).into(),
            value: self.describe(&*frame.state, &self.shown_at(nodes[frame.node].point)),
        };
        let trace = self.invariants.timeline.iter().map(step).collect();
        Trace { graph: self.graph(), trace, steps: self.invariants.iteration_steps }
    }

    pub(crate) fn graph(&self) -> TraceGraph {
        let mut locator = self.locator();
        let mut graph = TraceGraph { nodes: Vec::new(), edges: Vec::new() };
        for (id, node) in self.invariants.graph.nodes.iter().enumerate() {
            graph.nodes.push(TraceNode {
                id,
                line: locator.line(self.program.points[node.point].span.start),
                widening: node.is_widening_point,
                value: self.describe(&**self.invariants.at_node(id), &self.shown_at(node.point)),
            });
            for edge in &node.edges {
                graph.edges.push(TraceEdge { from: edge.from, to: id, label: self.label(&edge.action) });
            }
        }
        graph
    }

    pub(crate) fn label(&self, action: &Action) -> String {
        let program = &self.program;
        match action {
            Action::Nothing => String::new(),
            Action::Do(command) => program.show_command(command),
            Action::Test(b, true) => program.show_condition(b),
            Action::Test(b, false) => program.show_condition(&b.negated()),
            Action::Claims(b) => format!("invariant {}", program.show_condition(b)),
        }
    }

    pub(super) fn operator_in_table(&self, frame: &Frame) -> &'static str {
        match frame.kind {
            StepKind::Flow if self.invariants.graph.nodes[frame.node].edges.len() > 1 => "⊔",
            StepKind::Flow | StepKind::Start | StepKind::Unroll => "=",
            StepKind::Join => "⊔",
            StepKind::Widen => "∇",
            StepKind::Narrow => "Δ",
            StepKind::Stable => "⊑",
            StepKind::GiveUp { .. } => "⊤",
        }
    }
}
