//! Lays out a program's control-flow graph, by the way that its commands nest. Lengths are in pixels.
//!
//! Commands run down a column, with each node's value and each edge's label to its right. A loop's body is
//! indented, and the branches of an `if` stand side by side. Jumps go round on the left.

use serde::{Deserialize, Serialize};

use super::export::shortened;
use crate::language::syntax::{
    Action, Branch, Command, Condition, Edge, Graph, Jump, Loop, PointId, Role, Vertex,
};
use crate::report::program::ProgramAnalysis;

/// From one node to the next below it, and what an edge that turns a corner between them adds.
const ROW: i32 = 40;
const CORNER: i32 = 12;

/// From a loop's head to its body, and to the edge that comes back between them.
const INDENT: i32 = 64;
const RETURN_LANE: i32 = 18;

/// The room around the drawing, which on the left holds the jumps.
const MARGIN: i32 = 18;
const LEFT: i32 = 44;

/// From a node's or an edge's middle to its text, and from the text to the next column.
const TEXT_GAP: i32 = 19;
const LABEL_GAP: i32 = 7;
const COLUMN_GAP: i32 = 34;

/// Texts are set in a font whose characters are at most this wide. A value takes further lines when it is
/// long, and a label is cut.
const CHARACTER: i32 = 8;
const VALUE_CHARACTERS: usize = 28;
const LABEL_CHARACTERS: usize = 60;

/// A control-flow graph, laid out. `x` runs rightward and `y` downward.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flowchart {
    /// The width and the height.
    pub size: [i32; 2],
    /// The nodes, by their numbers.
    pub nodes: Vec<FlowchartNode>,
    /// The edges.
    pub edges: Vec<FlowchartEdge>,
}

/// A circle with its number in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FlowchartNode {
    /// Its centre.
    pub at: [i32; 2],
    /// The point that it is, if it is one.
    pub point: Option<PointId>,
    /// Whether it is a widening point.
    pub is_widening_point: bool,
    /// Whether the step on show evaluates its equation.
    pub is_now: bool,
    /// Its value at that step, line by line. Each has the left end of its middle.
    pub value: Vec<([i32; 2], String)>,
}

/// An arrow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FlowchartEdge {
    /// Its ends and corners.
    pub line: Vec<[i32; 2]>,
    /// The corners of its head.
    pub head: [[i32; 2]; 3],
    /// Its command or test, which may be empty.
    pub label: String,
    /// The left end of the label's middle.
    pub label_at: [i32; 2],
}

impl Flowchart {
    /// The radius of a node.
    pub const RADIUS: i32 = 11;

    /// From one line of a value to the next.
    const LINE: i32 = 16;
}

/// Where the next node goes.
#[derive(Clone, Copy)]
struct Cursor {
    x: i32,
    y: i32,
    /// How far the texts so far reach.
    right: i32,
}

struct Layout<'a> {
    graph: &'a Graph,
    /// Each node's value in lines, and the labels of the edges that end there.
    values: Vec<Vec<String>>,
    labels: Vec<Vec<String>>,
    /// The room that each node's texts take, in characters and in lines. It is at least that of the final
    /// value, so that little moves while the timeline plays.
    room: Vec<[usize; 2]>,
    at: Vec<[i32; 2]>,
}

impl ProgramAnalysis {
    /// The graph, with the values at a step of the iteration or after it.
    pub fn flowchart(&self, step: Option<usize>) -> Flowchart {
        let graph = &self.invariants.graph;
        let now = self.snapshot(step);
        let at = vec![[0, 0]; graph.nodes.len()];
        let mut layout = Layout { graph, values: Vec::new(), labels: Vec::new(), room: Vec::new(), at };
        for (id, node) in graph.nodes.iter().enumerate() {
            let lines_of = |value| in_lines(self.fact_texts(value, &self.in_view(node.point)));
            let value = lines_of(now.values[id]);
            let last = if now.is_final() { Vec::new() } else { lines_of(&**self.invariants.at_node(id)) };
            let labels: Vec<String> = node
                .edges
                .iter()
                .map(|edge| shortened(&self.label(&edge.action), LABEL_CHARACTERS))
                .collect();
            let widest = value.iter().chain(&last).chain(&labels).map(|text| text.chars().count()).max();
            layout.room.push([widest.unwrap_or(0), value.len().max(last.len())]);
            layout.values.push(value);
            layout.labels.push(labels);
        }

        let start = layout.put(Graph::START, Cursor { x: LEFT, y: MARGIN, right: 0 });
        let end = layout.block(&self.program.body, start);
        let end = layout.put(graph.at(self.exit()), end);

        let mut chart =
            Flowchart { size: [end.right, end.y - ROW + MARGIN], nodes: Vec::new(), edges: Vec::new() };
        for (id, node) in graph.nodes.iter().enumerate() {
            let [x, y] = layout.at[id];
            let places = (0..).map(|line| [x + TEXT_GAP, y + line * Flowchart::LINE]);
            chart.nodes.push(FlowchartNode {
                at: [x, y],
                point: node.as_point(),
                is_widening_point: node.is_widening_point,
                is_now: now.replaced(id).is_some(),
                value: places.zip(layout.values[id].iter().cloned()).collect(),
            });
            for (edge, label) in node.edges.iter().zip(&layout.labels[id]) {
                let (line, label_at) = layout.route(edge, id);
                chart.size[0] = chart.size[0].max(label_at[0] + CHARACTER * label.chars().count() as i32);
                chart.edges.push(arrow(line, label.clone(), label_at));
            }
        }
        chart.size[0] += MARGIN;
        chart
    }
}

/// Facts with commas between them, as many on a line as fit.
fn in_lines(facts: Vec<String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for fact in facts {
        match lines.last_mut() {
            Some(line) if line.chars().count() + fact.chars().count() < VALUE_CHARACTERS => {
                *line += &format!(", {fact}")
            }
            Some(line) => {
                line.push(',');
                lines.push(fact);
            }
            None => lines.push(fact),
        }
    }
    lines
}

impl Layout<'_> {
    fn put(&mut self, node: Vertex, Cursor { x, y, right }: Cursor) -> Cursor {
        self.at[node] = [x, y];
        let reach = x + TEXT_GAP + CHARACTER * self.room[node][0] as i32;
        Cursor { x, y: self.bottom(node) + ROW, right: right.max(reach) }
    }

    /// The `y` of the last line of a node's value.
    fn bottom(&self, node: Vertex) -> i32 {
        self.at[node][1] + Flowchart::LINE * (self.room[node][1] as i32 - 1)
    }

    fn block(&mut self, commands: &[Command], cursor: Cursor) -> Cursor {
        commands.iter().fold(cursor, |cursor, command| {
            let cursor = match command {
                Command::If(branch) => self.branch(branch, cursor),
                Command::Loop(looped) => self.repetition(looped, cursor),
                _ => cursor,
            };
            let after = self.put(self.graph.at(command.last_point()), cursor);
            // A jump's edge needs a line to itself.
            if matches!(command, Command::Jump(..)) { Cursor { y: after.y + CORNER, ..after } } else { after }
        })
    }

    fn branch(&mut self, branch: &Branch, cursor: Cursor) -> Cursor {
        let [then_node, else_node, _] = branch.points.map(|point| self.graph.at(point));
        let top = Cursor { y: cursor.y + CORNER, right: 0, ..cursor };
        let yes = self.put(then_node, top);
        let yes = self.block(&branch.yes, yes);
        // A jump goes left, so there must be no text beside it.
        let y = if jumps_out(&branch.no, false) { yes.y - ROW / 2 } else { top.y };
        let no = self.put(else_node, Cursor { x: yes.right + COLUMN_GAP, y, right: 0 });
        let no = self.block(&branch.no, no);
        Cursor { x: cursor.x, y: yes.y.max(no.y), right: cursor.right.max(no.right) }
    }

    fn repetition(&mut self, looped: &Loop, mut cursor: Cursor) -> Cursor {
        let nodes = self.graph.of_loop(looped);
        let x = cursor.x;
        if nodes.claims.is_some() {
            cursor = self.put(nodes.widening_point, cursor);
        }
        cursor = self.put(self.graph.at(looped.head), cursor);
        cursor = Cursor { x: x + INDENT, y: cursor.y + CORNER / 2, ..cursor };
        cursor = nodes.body_start.map_or(cursor, |node| self.put(node, cursor));
        cursor = self.block(&looped.body, cursor);
        cursor = nodes.body_end.map_or(cursor, |node| self.put(node, cursor));
        cursor = self.block(&looped.step, cursor);
        // The edge that goes back and the one that leaves each need a line below the body.
        let below = if looped.retest == Condition::TRUE { CORNER } else { 2 * CORNER };
        Cursor { x, y: cursor.y + below, ..cursor }
    }

    /// An edge's line from centre to centre, and the place of its label.
    fn route(&self, edge: &Edge, to: Vertex) -> (Vec<[i32; 2]>, [i32; 2]) {
        let (from @ [x1, y1], end @ [x2, y2]) = (self.at[edge.from], self.at[to]);
        let below = self.bottom(edge.from) + ROW / 2;
        let above = y2 - ROW / 2;
        let under_source = [x1 + LABEL_GAP, below];
        let round_the_left = |lane: i32, y: i32| vec![from, [x1, y], [x2 - lane, y], [x2 - lane, y2], end];
        let is_retest = matches!(edge.action, Action::Test(..));
        if let Action::Do(Command::Jump(jump, _)) = edge.action {
            (round_the_left(lane_of(jump), below), under_source)
        } else if to <= edge.from {
            let has_claims = self.graph.nodes[to].role == Role::BeforeClaims;
            // The edge of a retest goes on past its label, and leaves that of the other outcome a row below.
            let turn = if is_retest { below + CORNER / 2 } else { below };
            let lane = x2 + RETURN_LANE;
            let inside = vec![from, [x1, turn], [lane, turn], [lane, y2 + ROW - CORNER], end];
            (if has_claims || x1 == x2 { round_the_left(BACK_LANE, turn) } else { inside }, under_source)
        } else if x2 == x1 {
            (vec![from, end], [x2 + LABEL_GAP, above])
        } else if x2 < x1 {
            (vec![from, [x1, above], [x2 + ROW / 2, above], end], [x1 + LABEL_GAP, above - CORNER / 2])
        } else if x2 == x1 + INDENT && self.bottom(edge.from) == y1 {
            (vec![from, end], [x2 - CORNER, above])
        } else {
            let turn = below - CORNER / 4;
            (vec![from, [x1, turn], [x2, turn], end], [x2 + LABEL_GAP, above])
        }
    }
}

/// Whether an edge leaves these commands by a jump. An inner loop catches all but `return`.
fn jumps_out(commands: &[Command], is_in_loop: bool) -> bool {
    commands.iter().any(|command| match command {
        Command::Jump(Jump::Return, _) => true,
        Command::Jump(Jump::Break | Jump::Continue, _) => !is_in_loop,
        Command::If(branch) => jumps_out(&branch.yes, is_in_loop) || jumps_out(&branch.no, is_in_loop),
        Command::Loop(looped) => jumps_out(&looped.body, true),
        _ => false,
    })
}

/// How far to the left of its target each kind of edge goes round, so that no two share a line.
const BACK_LANE: i32 = 26;

fn lane_of(jump: Jump) -> i32 {
    match jump {
        Jump::Break => 21,
        Jump::Continue => 31,
        Jump::Return | Jump::Halt => 36,
    }
}

/// Ends a line at the rim of its target, with a head.
fn arrow(mut line: Vec<[i32; 2]>, label: String, label_at: [i32; 2]) -> FlowchartEdge {
    const LENGTH: f64 = 7.0;
    const HALF_WIDTH: f64 = 3.5;
    let last = line.len() - 1;
    let [x, y] = line[last].map(f64::from);
    let [dx, dy] = [f64::from(line[last - 1][0]) - x, f64::from(line[last - 1][1]) - y];
    let distance = (dx * dx + dy * dy).sqrt().max(1.0);
    let place = |back: f64, aside: f64| {
        [x + (dx * back + dy * aside) / distance, y + (dy * back - dx * aside) / distance]
            .map(|n| (n + 0.5) as i32)
    };
    let rim = f64::from(Flowchart::RADIUS + 1);
    line[last] = place(rim + LENGTH, 0.0);
    let head = [place(rim, 0.0), place(rim + LENGTH, HALF_WIDTH), place(rim + LENGTH, -HALF_WIDTH)];
    FlowchartEdge { line, head, label, label_at }
}
