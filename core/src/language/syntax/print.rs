//! Prints syntax with the fewest parentheses that read back as the same tree.

use std::fmt;

use super::{Binary, Example, Expr, Given, Node, NodeId, Options, Order, Unary, Var};
use crate::language::set::Bound;
use crate::language::{Int, IntSet};

/// How tightly a node binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Product,
    Sign,
    Atom,
}

fn precedence(node: &Node) -> Precedence {
    match node {
        Node::Binary(Binary::Add | Binary::Sub, ..) => Precedence::Sum,
        Node::Binary(..) => Precedence::Product,
        Node::Unary(Unary::Neg | Unary::Plus, _) => Precedence::Sign,
        Node::Num(n) if n.sign().is_lt() => Precedence::Sign,
        _ => Precedence::Atom,
    }
}

/// What is still to be printed. These wait on a stack, because an expression may be too deep for
/// recursion. So the parts of a node are pushed from right to left.
enum Pending {
    Text(&'static str),
    Node(NodeId),
    Parenthesised(NodeId),
}

impl Expr {
    /// A subexpression in full.
    pub fn show(&self, id: NodeId, variables: &[String]) -> String {
        self.print(id, variables, |_| false)
    }

    /// A subexpression of any size in about `nodes` nodes: `…` stands for its deepest parts.
    pub fn show_briefly(&self, id: NodeId, variables: &[String], nodes: usize) -> String {
        // Breadth first, so that the outermost nodes are the ones shown.
        let mut shown = vec![id];
        for at in 0..nodes {
            let Some(&parent) = shown.get(at) else { break };
            shown.extend(self.nodes()[parent].operands().rev());
        }
        shown.truncate(nodes);
        self.print(id, variables, |part| self.size(part) > 1 && !shown.contains(&part))
    }

    fn print(&self, id: NodeId, variables: &[String], is_elided: impl Fn(NodeId) -> bool) -> String {
        let mut text = String::new();
        let mut pending = vec![Pending::Node(id)];
        while let Some(next) = pending.pop() {
            match next {
                Pending::Text(part) => text.push_str(part),
                Pending::Parenthesised(id) => {
                    pending.extend([Pending::Text(")"), Pending::Node(id), Pending::Text("(")]);
                }
                Pending::Node(id) if is_elided(id) => text.push('…'),
                Pending::Node(id) => self.print_node(id, variables, &mut text, &mut pending),
            }
        }
        text
    }

    /// Prints the start of a node, and leaves the rest of it pending.
    fn print_node(&self, id: NodeId, variables: &[String], text: &mut String, pending: &mut Vec<Pending>) {
        let nodes = self.nodes();
        let outer = precedence(&nodes[id]);
        match &nodes[id] {
            Node::Num(n) => text.push_str(&n.to_string()),
            Node::Var(x) => text.push_str(&variables[*x]),
            Node::Rand(Bound::NegInf, Bound::PosInf) => text.push_str("rand"),
            Node::Rand(lo, hi) => text.push_str(&format!("rand({lo}, {hi})")),
            Node::Set(set) => text.push_str(&show_operand(set)),
            Node::Unary(op, e) => {
                text.push_str(op.symbol());
                let inner = precedence(&nodes[*e]);
                let is_call = matches!(op, Unary::Suc | Unary::Pred);
                // `-(7)` keeps its parentheses, because `-7` is a literal.
                if is_call || inner < outer || matches!(nodes[*e], Node::Num(_)) {
                    pending.push(Pending::Parenthesised(*e));
                } else {
                    // Without a space, `- -x` would be a decrement in a program.
                    if inner == Precedence::Sign {
                        text.push(' ');
                    }
                    pending.push(Pending::Node(*e));
                }
            }
            Node::Binary(op, e1, e2) => {
                // Operators group to the left, so only the left operand may be as loose as its
                // operator.
                let left_is_bare = precedence(&nodes[*e1]) >= outer;
                let right_is_bare = precedence(&nodes[*e2]) > outer;
                pending.push(if right_is_bare { Pending::Node(*e2) } else { Pending::Parenthesised(*e2) });
                pending.extend([" ", op.symbol(), " "].map(Pending::Text));
                pending.push(if left_is_bare { Pending::Node(*e1) } else { Pending::Parenthesised(*e1) });
            }
        }
    }
}

/// A set in an expression, where `∪` can't be written. Only `(≠n)` has two spans there.
fn show_operand(set: &IntSet) -> String {
    match set.spans() {
        [below, _above] => format!("(≠{})", below.hi().shifted(1)),
        _ => set.to_string(),
    }
}

/// Leaves out the claims.
impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_header(f)?;
        f.write_str(&self.expr.show(self.expr.root(), &self.variables))
    }
}

impl Example {
    /// The `domain`, `given` and `option` lines.
    pub(super) fn write_header(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        if let Some((domain, _)) = &self.domain {
            writeln!(f, "domain {domain}")?;
        }
        if let Some(definitions) = &self.definitions {
            writeln!(f, "domain {{")?;
            for definition in definitions {
                writeln!(f, "  {} = {}", definition.name, definition.set)?;
            }
            writeln!(f, "}}")?;
        }
        for given in &self.givens {
            match given {
                Given::Free(_) => {}
                Given::Set(x, set) => writeln!(f, "given {} in {set}", self.variables[*x])?,
                Given::Tuples(variables, tuples) => self.write_tuples(f, variables, tuples)?,
            }
        }
        let defaults = Options::default().values();
        for (name, value) in self.options.values() {
            if !defaults.contains(&(name, value)) {
                writeln!(f, "option {name} {value}")?;
            }
        }
        if self.options.order != Order::Recursive {
            writeln!(f, "option order {}", self.options.order.name())?;
        }
        Ok(())
    }

    fn write_tuples(&self, f: &mut dyn fmt::Write, variables: &[Var], tuples: &[Vec<Int>]) -> fmt::Result {
        let show_tuple = |tuple: &Vec<Int>| {
            let values: Vec<String> = tuple.iter().map(Int::to_string).collect();
            format!("({})", values.join(", "))
        };
        let names: Vec<&str> = variables.iter().map(|&x| self.variables[x].as_str()).collect();
        let tuples: Vec<String> = tuples.iter().map(show_tuple).collect();
        writeln!(f, "given ({}) in {{{}}}", names.join(", "), tuples.join(", "))
    }
}
