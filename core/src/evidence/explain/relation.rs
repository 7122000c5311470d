//! One assignment or comparison, as a constraint on the states before and after it.

use crate::evidence::analysis::Analysis;
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};

/// Something that a relation speaks of.
#[derive(Clone, PartialEq)]
pub(crate) enum Unknown {
    /// A variable's value before.
    Before(Var),
    /// The value that a variable is assigned. No other variable changes.
    After(Var),
    /// Any member of a set.
    Choice(IntSet),
}

/// `left op right`. The variables of `expr` are indices into `unknowns`.
///
/// An assignment is `After(x) == e`.
pub(crate) struct Relation {
    pub expr: Expr,
    pub op: Comparison,
    pub sides: [NodeId; 2],
    pub unknowns: Vec<Unknown>,
}

/// One side of a relation.
#[derive(Clone)]
pub(super) enum Side {
    Expression(NodeId),
    Assigned(Var),
    AnyOf(IntSet),
    /// The divisor of this division, in a run that gets so far through the expressions from `first` on.
    Divisor {
        division: NodeId,
        first: NodeId,
    },
}

/// Says which subexpressions stand for a whole set, and are not evaluated.
pub(super) type Loosening<'a> = dyn Fn(NodeId) -> Option<IntSet> + 'a;

impl Relation {
    pub(super) fn new(source: &Expr, op: Comparison, sides: [Side; 2]) -> Relation {
        Relation::loosened(source, op, sides, &|_| None)
    }

    pub(super) fn loosened(source: &Expr, op: Comparison, sides: [Side; 2], loose: &Loosening) -> Relation {
        let mut writer = Writer { source, loose, nodes: Vec::new(), unknowns: Vec::new(), drawn: Vec::new() };
        let sides = sides.map(|side| writer.side(side));
        Relation { expr: Expr::unwritten(writer.nodes), op, sides, unknowns: writer.unknowns }
    }

    /// The same, but its expressions take an environment of their own, with these values.
    pub(super) fn in_own_environment(mut self, values: impl Fn(Var) -> IntSet) -> Relation {
        for unknown in &mut self.unknowns {
            if let Unknown::Before(x) = *unknown {
                *unknown = Unknown::Choice(values(x));
            }
        }
        self
    }

    pub(super) fn size(&self) -> usize {
        self.expr.nodes().len()
    }

    pub(super) fn assigned(&self) -> Option<Var> {
        self.unknowns.iter().find_map(|unknown| match unknown {
            Unknown::After(x) => Some(*x),
            _ => None,
        })
    }

    /// The variables that it reads.
    pub(super) fn read(&self) -> impl Iterator<Item = Var> {
        self.unknowns.iter().filter_map(|unknown| match unknown {
            Unknown::Before(x) => Some(*x),
            _ => None,
        })
    }

    /// Whether its expressions have a value in every state.
    pub(super) fn is_total(&self) -> bool {
        let divides = |node: &Node| matches!(node, Node::Binary(op, ..) if op.divides());
        let is_empty = |unknown: &Unknown| matches!(unknown, Unknown::Choice(set) if set.is_empty());
        !self.expr.nodes().iter().any(divides) && !self.unknowns.iter().any(is_empty)
    }
}

/// Copies subexpressions of the program into a relation.
struct Writer<'a> {
    source: &'a Expr,
    loose: &'a Loosening<'a>,
    nodes: Vec<Node>,
    unknowns: Vec<Unknown>,
    /// The unknown for each choice of the program, so that two copies of it draw the same.
    drawn: Vec<(NodeId, usize)>,
}

impl Writer<'_> {
    fn side(&mut self, side: Side) -> NodeId {
        match side {
            Side::Expression(e) => self.copy(e),
            Side::Assigned(x) => self.variable(Unknown::After(x)),
            Side::AnyOf(set) => self.choice(None, set),
            Side::Divisor { division, first } => self.divisor(division, first),
        }
    }

    /// `divisor + 0 * d₁ + 0 * d₂ + …`, which has a value only if the earlier divisions `dᵢ` do.
    fn divisor(&mut self, division: NodeId, first: NodeId) -> NodeId {
        let divisor = Analysis::divisor_of(division);
        let mut sum = self.copy(divisor);
        for earlier in first..*self.source.subtree(divisor).start() {
            let may_stop = match &self.source.nodes()[earlier] {
                Node::Binary(op, ..) => op.divides(),
                leaf => leaf.choices().is_some_and(|choices| choices.is_empty()),
            };
            if may_stop {
                let zero = self.push(Node::Num(Int::ZERO));
                let value = self.copy(earlier);
                let product = self.push(Node::Binary(Binary::Mul, zero, value));
                sum = self.push(Node::Binary(Binary::Add, sum, product));
            }
        }
        sum
    }

    fn copy(&mut self, e: NodeId) -> NodeId {
        if let Some(set) = (self.loose)(e) {
            return self.choice(Some(e), set);
        }
        let node = match &self.source.nodes()[e] {
            Node::Num(n) => Node::Num(n.clone()),
            Node::Var(x) => return self.variable(Unknown::Before(*x)),
            Node::Unary(op, e) => Node::Unary(*op, self.copy(*e)),
            Node::Binary(op, e1, e2) => Node::Binary(*op, self.copy(*e1), self.copy(*e2)),
            choice => return self.choice(Some(e), choice.choices().unwrap_or_default()),
        };
        self.push(node)
    }

    fn variable(&mut self, unknown: Unknown) -> NodeId {
        let known = self.unknowns.iter().position(|each| *each == unknown);
        let index = known.unwrap_or_else(|| self.add(unknown));
        self.push(Node::Var(index))
    }

    fn choice(&mut self, at: Option<NodeId>, set: IntSet) -> NodeId {
        let known = self.drawn.iter().find(|(node, _)| Some(*node) == at).map(|(_, index)| *index);
        let index = known.unwrap_or_else(|| self.add(Unknown::Choice(set)));
        self.drawn.extend(at.map(|node| (node, index)));
        self.push(Node::Var(index))
    }

    fn add(&mut self, unknown: Unknown) -> usize {
        self.unknowns.push(unknown);
        self.unknowns.len() - 1
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
