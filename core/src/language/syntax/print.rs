//! Prints syntax with the fewest parentheses that read back as the same tree.

use std::fmt;

use super::{Binary, Example, Expr, Given, Node, NodeId, Options, Unary};
use crate::language::Int;
use crate::language::set::Bound;

enum Piece {
    Text(&'static str),
    Node(NodeId),
}

fn precedence(node: &Node) -> u8 {
    match node {
        Node::Binary(Binary::Add | Binary::Sub, ..) => 0,
        Node::Binary(..) => 1,
        Node::Unary(Unary::Neg | Unary::Plus, _) => 2,
        Node::Num(n) if n.sign().is_lt() => 2,
        _ => 3,
    }
}

impl Expr {
    /// A subexpression in full.
    pub fn show(&self, id: NodeId, variables: &[String]) -> String {
        self.print(id, variables, |_| false)
    }

    /// A subexpression of any size in about `nodes` nodes: `…` stands for its deepest parts.
    pub fn show_briefly(&self, id: NodeId, variables: &[String], nodes: usize) -> String {
        let mut shown = vec![id];
        for at in 0..nodes {
            let Some(&parent) = shown.get(at) else { break };
            shown.extend(self.nodes()[parent].operands().rev());
        }
        shown.truncate(nodes);
        self.print(id, variables, |part| self.size(part) > 1 && !shown.contains(&part))
    }

    fn print(&self, id: NodeId, variables: &[String], elide: impl Fn(NodeId) -> bool) -> String {
        let (mut text, mut pending) = (String::new(), vec![Piece::Node(id)]);
        let operand = |e: NodeId, brackets: bool| {
            let (open, close) = if brackets { ("(", ")") } else { ("", "") };
            [Piece::Text(close), Piece::Node(e), Piece::Text(open)]
        };
        while let Some(piece) = pending.pop() {
            let node = match piece {
                Piece::Node(id) if !elide(id) => &self.nodes()[id],
                Piece::Node(_) => {
                    text.push('…');
                    continue;
                }
                Piece::Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
            };
            match node {
                Node::Num(n) => text.push_str(&n.to_string()),
                Node::Var(x) => text.push_str(&variables[*x]),
                Node::Rand(Bound::NegInf, Bound::PosInf) => text.push_str("rand"),
                Node::Rand(lo, hi) => text.push_str(&format!("rand({lo}, {hi})")),
                Node::Set(set) => text.push_str(&match set.spans() {
                    [below, _] => format!("(≠{})", below.hi().shifted(1)),
                    _ => set.to_string(),
                }),
                Node::Unary(op, e) => {
                    // `-(7)` keeps its brackets, because `-7` is a literal.
                    let inner = &self.nodes()[*e];
                    let bare =
                        precedence(node) == 2 && precedence(inner) >= 2 && !matches!(inner, Node::Num(_));
                    text.push_str(op.symbol());
                    pending.extend(operand(*e, !bare));
                    pending.push(Piece::Text(if bare && precedence(inner) == 2 { " " } else { "" }));
                }
                Node::Binary(op, e1, e2) => {
                    pending.extend(operand(*e2, precedence(&self.nodes()[*e2]) <= precedence(node)));
                    pending.extend([" ", op.symbol(), " "].map(Piece::Text));
                    pending.extend(operand(*e1, precedence(&self.nodes()[*e1]) < precedence(node)));
                }
            }
        }
        text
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
            writeln!(
                f,
                "domain {{\n{}}}",
                definitions
                    .iter()
                    .map(|each| format!("  {} = {}\n", each.name, each.set))
                    .collect::<String>()
            )?;
        }
        for given in &self.givens {
            match given {
                Given::Free(_) => {}
                Given::Set(x, set) => writeln!(f, "given {} in {set}", self.variables[*x])?,
                Given::Tuples(vars, tuples) => {
                    let names: Vec<&str> = vars.iter().map(|&x| &*self.variables[x]).collect();
                    let tuple = |t: &Vec<Int>| {
                        format!("({})", t.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
                    };
                    let tuples: Vec<String> = tuples.iter().map(tuple).collect();
                    writeln!(f, "given ({}) in {{{}}}", names.join(", "), tuples.join(", "))?;
                }
            }
        }
        for (name, value) in
            self.options.values().iter().filter(|option| !Options::default().values().contains(option))
        {
            writeln!(f, "option {name} {value}")?;
        }
        Ok(())
    }
}
