//! A program's control-flow graph: its points, and one command or test on each edge between them.
//!
//! A few more nodes, listed by [`Role`], keep each edge to one action. Nodes are numbered in the order in
//! which a first pass reaches them. Links and `claim step` lines name them by those numbers.

use rustc_hash::FxHashMap;

use super::{Branch, Command, Condition, Jump, Loop, PointId, Program};

/// A node, as an index into [`Graph::nodes`].
pub(crate) type Vertex = usize;

/// What a node is to its point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The point itself.
    Point,
    /// The start of the program, before its first point.
    Start,
    /// Where runs come to a loop's head, before its proved claims are assumed.
    BeforeClaims,
    /// Where the test of a loop's head holds.
    BodyStart,
    /// Where `continue` meets the end of that loop's body.
    BodyEnd,
}

pub(crate) struct GraphNode {
    pub point: PointId,
    pub role: Role,
    /// The edges that end here.
    pub edges: Vec<Edge>,
    /// Whether a loop comes back to it. Every cycle has such a node, so widening there is enough.
    pub is_widening_point: bool,
}

impl GraphNode {
    /// The point that it is, if it is one.
    pub fn as_point(&self) -> Option<PointId> {
        (self.role == Role::Point).then_some(self.point)
    }
}

pub(crate) struct Edge {
    pub from: Vertex,
    pub action: Action,
}

/// What an edge does to the runs that take it.
pub(crate) enum Action {
    Nothing,
    /// A command that holds no other.
    Do(Command),
    /// Only the runs in which the condition has this outcome go on.
    Test(Condition, bool),
    /// The proved claims of a loop, which every run satisfies.
    Claims(Condition),
}

#[derive(Default)]
pub(crate) struct Graph {
    pub nodes: Vec<GraphNode>,
    /// The node of each point.
    of_point: Vec<Vertex>,
    /// By each loop's head.
    loops: FxHashMap<PointId, LoopNodes>,
    /// The runs at each of these nodes come to the text of that point, whether or not any gets past it.
    pub entrances: Vec<(Vertex, PointId)>,
}

/// The nodes that a loop has besides those of its points.
pub(crate) struct LoopNodes {
    /// It is the head's own node, unless the loop has proved claims.
    pub widening_point: Vertex,
    pub claims: Option<Condition>,
    pub body_start: Option<Vertex>,
    pub body_end: Option<Vertex>,
}

impl Graph {
    pub const START: Vertex = 0;

    /// `proved` has, for each claim's number, whether the graph assumes it.
    pub fn of(program: &Program, proved: &[bool]) -> Graph {
        let graph = Graph { of_point: vec![0; program.points.len()], ..Graph::default() };
        let mut builder = Builder { graph, proved, jumps: Vec::new() };
        let start = builder.node(0, Role::Start, Vec::new());
        let end = builder.block(&program.body, Some(start));
        let mut arriving = builder.catch(Jump::Return);
        arriving.extend(edge(end, Action::Nothing));
        builder.node(program.points.len() - 1, Role::Point, arriving);
        builder.graph
    }

    pub fn at(&self, point: PointId) -> Vertex {
        self.of_point[point]
    }

    pub fn of_loop(&self, looped: &Loop) -> &LoopNodes {
        &self.loops[&looped.head]
    }
}

impl Loop {
    /// All of its claims that are proved, as one condition.
    pub(crate) fn proved_claims(&self, proved: &[bool]) -> Option<Condition> {
        let is_proved = |number: usize| proved.get(number) == Some(&true);
        let claims = self.claims.iter().filter(|claim| is_proved(claim.number));
        let conditions: Vec<Condition> = claims.map(|claim| claim.condition.clone()).collect();
        match &conditions[..] {
            [] => None,
            [only] => Some(only.clone()),
            _ => Some(Condition::And(conditions)),
        }
    }
}

/// Each of its functions takes the node before a piece of the program, and gives the node after it. There
/// is none after a jump.
struct Builder<'a> {
    graph: Graph,
    proved: &'a [bool],
    /// The jumps that have not come to their targets yet.
    jumps: Vec<(Jump, Edge)>,
}

fn edge(from: Option<Vertex>, action: Action) -> Vec<Edge> {
    Vec::from_iter(from.map(|from| Edge { from, action }))
}

fn test(from: Option<Vertex>, condition: &Condition, outcome: bool) -> Vec<Edge> {
    match (*condition == Condition::TRUE, outcome) {
        (true, true) => edge(from, Action::Nothing),
        (true, false) => Vec::new(),
        (false, _) => edge(from, Action::Test(condition.clone(), outcome)),
    }
}

impl Builder<'_> {
    fn node(&mut self, point: PointId, role: Role, edges: Vec<Edge>) -> Vertex {
        let node = self.graph.nodes.len();
        self.graph.nodes.push(GraphNode { point, role, edges, is_widening_point: false });
        if role == Role::Point {
            self.graph.of_point[point] = node;
        }
        node
    }

    fn enters(&mut self, from: Option<Vertex>, point: PointId) {
        self.graph.entrances.extend(from.map(|from| (from, point)));
    }

    fn catch(&mut self, jump: Jump) -> Vec<Edge> {
        self.jumps.extract_if(.., |(made, _)| *made == jump).map(|(_, edge)| edge).collect()
    }

    fn block(&mut self, commands: &[Command], before: Option<Vertex>) -> Option<Vertex> {
        commands.iter().fold(before, |before, command| self.command(command, before))
    }

    fn command(&mut self, command: &Command, before: Option<Vertex>) -> Option<Vertex> {
        self.enters(before, command.first_point());
        let arriving = match command {
            Command::If(branch) => self.branch(branch, before),
            Command::Loop(looped) => self.repetition(looped, before),
            Command::Jump(jump, point) => {
                let from = self.node(*point, Role::Point, edge(before, Action::Nothing));
                if *jump != Jump::Halt {
                    self.jumps.push((*jump, Edge { from, action: Action::Do(command.clone()) }));
                }
                return None;
            }
            simple => edge(before, Action::Do(simple.clone())),
        };
        Some(self.node(command.last_point(), Role::Point, arriving))
    }

    /// The edges to the point where the branches meet.
    fn branch(&mut self, branch: &Branch, before: Option<Vertex>) -> Vec<Edge> {
        let [then_point, else_point, _] = branch.points;
        let mut arriving = Vec::new();
        for (point, outcome, commands) in [(then_point, true, &branch.yes), (else_point, false, &branch.no)] {
            let start = self.node(point, Role::Point, test(before, &branch.test, outcome));
            arriving.extend(edge(self.block(commands, Some(start)), Action::Nothing));
        }
        arriving
    }

    /// The edges to the point after the loop.
    fn repetition(&mut self, looped: &Loop, before: Option<Vertex>) -> Vec<Edge> {
        let outer_jumps = std::mem::take(&mut self.jumps);
        let widening_point = self.graph.nodes.len();
        let mut arriving = edge(before, Action::Nothing);
        let claims = looped.proved_claims(self.proved);
        if let Some(claims) = claims.clone() {
            self.node(looped.head, Role::BeforeClaims, arriving);
            arriving = edge(Some(widening_point), Action::Claims(claims));
        }
        let head = Some(self.node(looped.head, Role::Point, arriving));

        let body_start = (looped.test != Condition::TRUE)
            .then(|| self.node(looped.head, Role::BodyStart, test(head, &looped.test, true)));
        let mut current = self.block(&looped.body, body_start.or(head));
        let mut continued = self.catch(Jump::Continue);
        let mut body_end = None;
        if !continued.is_empty() {
            continued.extend(edge(current, Action::Nothing));
            body_end = Some(self.node(looped.head, Role::BodyEnd, continued));
            current = body_end;
        }
        self.enters(current, looped.exit);
        current = self.block(&looped.step, current);

        let target = &mut self.graph.nodes[widening_point];
        target.edges.extend(test(current, &looped.retest, true));
        target.is_widening_point = true;
        self.graph.loops.insert(looped.head, LoopNodes { widening_point, claims, body_start, body_end });

        let mut leaving = test(head, &looped.test, false);
        leaving.extend(self.catch(Jump::Break));
        leaving.extend(test(current, &looped.retest, false));
        let returns = std::mem::replace(&mut self.jumps, outer_jumps);
        self.jumps.extend(returns);
        leaving
    }
}
