//! The syntax of Figures 2 and 4.

use std::ops::{Range, RangeInclusive};

use super::Operator;
use crate::language::set::Bound;
use crate::language::{Int, IntSet};

/// A stretch of the source text, in bytes.
pub type Span = Range<usize>;

/// A variable, as an index into [`Example::variables`](super::Example::variables).
/// Figure 4 numbers them too.
pub type Var = usize;

/// A subexpression, as an index into [`Expr::nodes`].
pub type NodeId = usize;

/// `u ∈ unary`. Figure 4's `+` and `−` are `Suc` and `Pred`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Unary {
    /// `-e`, negation.
    Neg,
    /// `+e`, the identity.
    Plus,
    /// `suc(e)`, one more.
    Suc,
    /// `pred(e)`, one less.
    Pred,
}

/// `b ∈ binary`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Binary {
    /// `+`.
    Add,
    /// `-`.
    Sub,
    /// `*`.
    Mul,
    /// `/`, which truncates toward zero.
    Div,
    /// `%`, which takes the dividend's sign.
    Rem,
}

impl Unary {
    /// Every unary operator.
    pub const ALL: [Unary; 4] = [Unary::Neg, Unary::Plus, Unary::Suc, Unary::Pred];

    /// How the operator is typed.
    pub fn symbol(self) -> &'static str {
        match self {
            Unary::Neg => "-",
            Unary::Plus => "+",
            Unary::Suc => "suc",
            Unary::Pred => "pred",
        }
    }

    /// The binary operator `b` and the constant `n` for which `u e` is `e b n`.
    pub(crate) fn as_binary(self) -> (Binary, Int) {
        match self {
            Unary::Neg => (Binary::Mul, Int::from(-1)),
            Unary::Plus => (Binary::Add, Int::ZERO),
            Unary::Suc => (Binary::Add, Int::ONE),
            Unary::Pred => (Binary::Sub, Int::ONE),
        }
    }
}

impl Binary {
    /// Every binary operator.
    pub const ALL: [Binary; 5] = [Binary::Add, Binary::Sub, Binary::Mul, Binary::Div, Binary::Rem];

    /// How the operator is typed.
    pub fn symbol(self) -> &'static str {
        match self {
            Binary::Add => "+",
            Binary::Sub => "-",
            Binary::Mul => "*",
            Binary::Div => "/",
            Binary::Rem => "%",
        }
    }

    /// Whether a zero on the right leaves the run stuck.
    pub fn divides(self) -> bool {
        matches!(self, Binary::Div | Binary::Rem)
    }
}

/// `e ∈ exp`, one level of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node {
    /// An integer literal.
    Num(Int),
    /// A variable.
    Var(Var),
    /// `rand` or `rand(a, b)`: any integer between the bounds, drawn afresh at each use.
    Rand(Bound, Bound),
    /// `u e`.
    Unary(Unary, NodeId),
    /// `e₁ b e₂`.
    Binary(Binary, NodeId, NodeId),
    /// `{1, 2}`, `[1, 5]` or `(+)`: any member of the set, drawn afresh at each use.
    Set(IntSet),
}

impl Node {
    pub(crate) fn variable(&self) -> Option<Var> {
        if let Node::Var(x) = self { Some(*x) } else { None }
    }

    /// Whether it is `rand` or a set.
    pub(crate) fn is_choice(&self) -> bool {
        matches!(self, Node::Rand(..) | Node::Set(_))
    }

    /// The set that it draws from afresh at each use, if it is a choice.
    pub(crate) fn choices(&self) -> Option<IntSet> {
        match self {
            Node::Rand(lo, hi) => Some(IntSet::interval(lo.clone(), hi.clone())),
            Node::Set(set) => Some(set.clone()),
            _ => None,
        }
    }

    /// Whether it is a choice that can give `n`.
    pub(crate) fn can_give(&self, n: &Int) -> bool {
        match self {
            Node::Rand(lo, hi) => {
                let n = Bound::At(n.clone());
                *lo <= n && n <= *hi
            }
            Node::Set(set) => set.contains(n),
            _ => false,
        }
    }

    /// The direct subexpressions, from left to right.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        let operands = match *self {
            Node::Unary(_, e) => [Some(e), None],
            Node::Binary(_, e1, e2) => [Some(e1), Some(e2)],
            _ => [None, None],
        };
        operands.into_iter().flatten()
    }
}

/// An expression, with its nodes in post-order: operands come before their operator.
///
/// So the paper's induction on `e` is a loop over the nodes, and a sum of 100,000 terms needs no
/// stack.
#[derive(Clone, Debug)]
pub struct Expr {
    nodes: Vec<Node>,
    spans: Vec<Span>,
    /// The first node of each subexpression.
    firsts: Vec<NodeId>,
}

impl Expr {
    pub(super) fn new(nodes: Vec<Node>, spans: Vec<Span>) -> Expr {
        let mut firsts: Vec<NodeId> = Vec::with_capacity(nodes.len());
        for (id, node) in nodes.iter().enumerate() {
            firsts.push(match node.operands().next() {
                Some(left) => firsts[left],
                None => id,
            });
        }
        Expr { nodes, spans, firsts }
    }

    /// Adds a node that stands nowhere in the source. Its operands are the subexpressions just before it.
    pub(crate) fn push(&mut self, node: Node) -> NodeId {
        let id = self.nodes.len();
        self.firsts.push(node.operands().next().map_or(id, |left| self.firsts[left]));
        self.spans.push(0..0);
        self.nodes.push(node);
        id
    }

    /// The variables in a subexpression, once for each time that they occur.
    pub(crate) fn variables_in(&self, id: NodeId) -> impl Iterator<Item = Var> {
        self.nodes[self.subtree(id)].iter().filter_map(Node::variable)
    }

    /// The operator applied to variable 0, and to variable 1 if it is binary.
    pub(crate) fn of_operator(op: Operator) -> Expr {
        let nodes = match op {
            Operator::Unary(op) => vec![Node::Var(0), Node::Unary(op, 0)],
            Operator::Binary(op) => vec![Node::Var(0), Node::Var(1), Node::Binary(op, 0, 1)],
        };
        Expr::unwritten(nodes)
    }

    /// An expression that stands nowhere in the source.
    pub(crate) fn unwritten(nodes: Vec<Node>) -> Expr {
        let nowhere = vec![0..0; nodes.len()];
        Expr::new(nodes, nowhere)
    }

    /// The binary subexpression `id`, with its right operand's variables moved up by `shift` so
    /// that the operands are independent. `None` if they share no variable anyway.
    pub(crate) fn separated(&self, id: NodeId, shift: usize) -> Option<Expr> {
        let Node::Binary(_, left, _) = self.nodes[id] else { return None };
        let first = self.firsts[id];
        let mut is_on_left = vec![false; shift];
        let mut shares_variable = false;
        let mut nodes = Vec::with_capacity(self.size(id));
        for at in self.subtree(id) {
            nodes.push(match self.nodes[at] {
                Node::Var(x) if at <= left => {
                    is_on_left[x] = true;
                    Node::Var(x)
                }
                Node::Var(x) => {
                    shares_variable |= is_on_left[x];
                    Node::Var(x + shift)
                }
                Node::Unary(op, e) => Node::Unary(op, e - first),
                Node::Binary(op, e1, e2) => Node::Binary(op, e1 - first, e2 - first),
                ref leaf => leaf.clone(),
            });
        }
        shares_variable.then(|| Expr::new(nodes, self.spans[self.subtree(id)].to_vec()))
    }

    /// Every subexpression. There is at least one.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The whole expression.
    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    /// Where a subexpression stands in the source.
    pub fn span(&self, id: NodeId) -> Span {
        self.spans[id].clone()
    }

    /// About the first node that stands after this place in the source.
    pub(crate) fn first_after(&self, offset: usize) -> NodeId {
        self.spans[..self.root()].partition_point(|span| span.end <= offset)
    }

    /// The nodes of a subexpression, ending with its own.
    pub fn subtree(&self, id: NodeId) -> RangeInclusive<NodeId> {
        self.firsts[id]..=id
    }

    /// The number of nodes in a subexpression.
    #[inline(always)]
    pub fn size(&self, id: NodeId) -> usize {
        id - self.firsts[id] + 1
    }

    /// Every subexpression with its depth, as an outline lists them: the whole first, then each
    /// operand.
    pub fn outline(&self) -> Vec<(NodeId, usize)> {
        let mut outline = Vec::with_capacity(self.nodes.len());
        let mut pending = vec![(self.root(), 0)];
        while let Some((id, depth)) = pending.pop() {
            outline.push((id, depth));
            pending.extend(self.nodes[id].operands().rev().map(|operand| (operand, depth + 1)));
        }
        outline
    }
}
