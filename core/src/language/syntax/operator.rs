//! An operator of either arity, as tables and claims name it.

use std::fmt::Display;

use super::{Binary, Node, Unary};

/// A unary or a binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Unary(Unary),
    Binary(Binary),
}

impl Operator {
    /// The operators that have a table. Unary `+` changes nothing.
    pub fn all() -> impl Iterator<Item = Operator> {
        let binary = Binary::ALL.map(Operator::Binary);
        let unary = [Unary::Neg, Unary::Suc, Unary::Pred].map(Operator::Unary);
        binary.into_iter().chain(unary)
    }

    /// Its symbol, except that negation is `neg`.
    pub fn name(self) -> &'static str {
        match self {
            Operator::Unary(Unary::Neg) => "neg",
            Operator::Unary(op) => op.symbol(),
            Operator::Binary(op) => op.symbol(),
        }
    }

    /// The operator at a node, unless that is a leaf.
    pub fn of(node: &Node) -> Option<Operator> {
        match *node {
            Node::Unary(op, _) => Some(Operator::Unary(op)),
            Node::Binary(op, ..) => Some(Operator::Binary(op)),
            _ => None,
        }
    }

    /// The operator applied to these operands, as it would be typed.
    pub fn show(self, operands: &[impl Display]) -> String {
        match self {
            Operator::Unary(op) => format!("{}({})", op.symbol(), operands[0]),
            Operator::Binary(op) => format!("{} {} {}", operands[0], op.symbol(), operands[1]),
        }
    }
}
