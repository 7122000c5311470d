//! Reads an abstract state as a student writes it: `x ∈ [0, 1], y ∈ +`, `0 ≤ x = y ≤ n`, `⊤` or `⊥`.

use crate::language::IntSet;
use crate::language::syntax::{
    Command, Condition, Expr, Node, NodeId, Var, parse_program, parse_set, quoted,
};
use crate::report::program::ProgramAnalysis;
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Lattice};

/// The most facts in an answer. Each is parsed as a text of its own.
const MOST_FACTS: usize = 40;

/// The ways to say that a term lies in a set.
const MEMBERSHIPS: [&str; 5] = ["∈", " in ", "↦", "->", ":"];

/// One of the facts between the commas. Its expression has the program's variables.
pub(super) struct Stated {
    pub expr: Expr,
    pub kind: Statement,
}

pub(super) enum Statement {
    Holds(Condition),
    Within(NodeId, IntSet),
}

impl Stated {
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.expr.nodes().iter().filter_map(Node::variable)
    }
}

/// The parts between those commas that no bracket encloses.
fn parts(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0 && matches!(c, ',' | '∧')
    };
    text.split(is_separator).map(str::trim).collect()
}

impl ProgramAnalysis {
    /// The facts, or what is wrong with one.
    pub(super) fn read_state(&self, text: &str) -> Result<Vec<Stated>, String> {
        let parts = parts(text);
        if parts.len() > MOST_FACTS {
            return Err(format!("An answer may have at most {MOST_FACTS} facts."));
        }
        parts.into_iter().map(|part| self.read_fact(part)).collect()
    }

    fn read_fact(&self, text: &str) -> Result<Stated, String> {
        let unreadable = || {
            let examples = "`x in [0, 1], x <= y`, `top` or `bot`";
            format!("{} can’t be read. Write facts with commas between them, as in {examples}.", quoted(text))
        };
        let membership = MEMBERSHIPS.iter().find_map(|symbol| text.split_once(symbol));
        let condition = match (text, membership) {
            ("⊤" | "top", _) => "true".into(),
            ("⊥" | "bot" | "bottom", _) => "false".into(),
            (_, Some((term, _))) => format!("({term}) == 0"),
            (_, None) => text.into(),
        };
        let read =
            parse_program(&format!("notation while\nassume({condition});")).map_err(|_| unreadable())?;
        let [Command::Assume(condition, _)] = &read.body[..] else { return Err(unreadable()) };
        let kind = match (membership, condition) {
            (Some((_, set)), Condition::Compare(_, term, _)) => {
                Statement::Within(*term, self.read_set(set.trim()).ok_or_else(unreadable)?)
            }
            // A bare term would be read as `term != 0`, which nobody means here.
            (None, Condition::Compare(..)) if !text.contains(['<', '=', '>', '≤', '≥', '≠']) => {
                return Err(unreadable());
            }
            (None, _) => Statement::Holds(condition.clone()),
            (Some(_), _) => return Err(unreadable()),
        };
        let in_program = |node: &Node| match node {
            Node::Var(x) => self.variable_named(&read.example.variables[*x]).map(Node::Var),
            _ if node.is_choice() => Err(unreadable()),
            _ => Ok(node.clone()),
        };
        let nodes = read.example.expr.nodes().iter().map(in_program).collect::<Result<_, _>>()?;
        Ok(Stated { expr: Expr::unwritten(nodes), kind })
    }

    /// An element of the domain by its name, or any set that a `given` can have.
    fn read_set(&self, text: &str) -> Option<IntSet> {
        let element = match text {
            "top" => Some(self.domain.top()),
            "bot" => Some(self.domain.bottom()),
            _ => self.domain.read(text),
        };
        element.map(|element| self.domain.gamma(&element)).or_else(|| parse_set(text))
    }

    fn variable_named(&self, name: &str) -> Result<Var, String> {
        let names = &self.program.example.variables;
        names
            .iter()
            .position(|known| known == name)
            .ok_or_else(|| format!("There is no variable {}.", quoted(name)))
    }
}
