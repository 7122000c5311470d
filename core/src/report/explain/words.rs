//! Actions, conditions and states, as text that fits a line.

use super::explainer::Explainer;
use crate::evidence::analysis::Analysis;
use crate::evidence::explain::{Action, Partial, Piece, Rule, What};
use crate::language::syntax::{Command, Condition, NodeId, Var};
use crate::theory::domain::Domain;

/// The characters of a command or an action, the nodes of an expression and the variables of a state.
const CHARACTERS: usize = 64;
const NODES: usize = 16;
const VARIABLES: usize = 8;

/// A backtick would end the code in a sentence.
fn shortened(text: &str) -> String {
    let text = text.replace('`', "ˋ");
    match text.char_indices().nth(CHARACTERS) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text,
    }
}

impl Explainer {
    pub fn expression_text(&self, e: NodeId) -> String {
        let example = &self.analysis.program.example;
        example.expr.show_briefly(e, &example.variables, NODES)
    }

    /// A command as it is written, from its first point to its last.
    pub fn command_text(&self, command: &Command) -> String {
        let points = &self.analysis.program.points;
        let [first, last] = [command.first_point(), command.last_point()].map(|point| &points[point].span);
        let written = &self.analysis.source()[first.start.min(last.start)..first.end.max(last.end)];
        shortened(&written.split_whitespace().take(CHARACTERS).collect::<Vec<_>>().join(" "))
    }

    pub fn condition_text(&self, b: &Condition) -> String {
        let nested = |b: &Condition| match b {
            Condition::And(_) | Condition::Or(_) => format!("({})", self.condition_text(b)),
            _ => self.condition_text(b),
        };
        let joined =
            |parts: &[Condition], by| parts.iter().take(CHARACTERS).map(nested).collect::<Vec<_>>().join(by);
        shortened(&match b {
            &Condition::Compare(op, e1, e2) => self.atom_text(&What::Compare(op, [e1, e2])),
            Condition::Not(b) => format!("!({})", self.condition_text(b)),
            Condition::And(parts) if parts.is_empty() => "true".into(),
            Condition::Or(parts) if parts.is_empty() => "false".into(),
            Condition::And(parts) => joined(parts, " && "),
            Condition::Or(parts) => joined(parts, " || "),
        })
    }

    pub fn atom_text(&self, what: &What) -> String {
        let text = |e: NodeId| self.expression_text(e);
        match what {
            What::Assign(x, e) => format!("{} = {}", self.analysis.name_of(*x), text(*e)),
            What::Compare(op, [e1, e2]) => format!("{} {} {}", text(*e1), op.symbol(), text(*e2)),
            What::ZeroDivisor { division, .. } => format!("{} == 0", text(Analysis::divisor_of(*division))),
            What::Backward { e, goal, .. } => {
                format!("back({}, {})", text(*e), self.analysis.domain.show(goal))
            }
        }
    }

    /// An action, with its parts in the order in which they are run.
    pub fn action_text(&self, action: &Action) -> String {
        let nested = |action: &Action| match action {
            Action::Either(..) => format!("({})", self.action_text(action)),
            _ => self.action_text(action),
        };
        shortened(&match action {
            Action::Skip | Action::Blur => "skip".into(),
            Action::Stop => "stop".into(),
            Action::Atom(atom) => match atom.what {
                What::Compare(..) | What::ZeroDivisor { .. } => {
                    format!("assume({})", self.atom_text(&atom.what))
                }
                _ => self.atom_text(&atom.what),
            },
            Action::After([f, g]) => format!("{}; {}", nested(f), nested(g)),
            Action::Either([f, g], _) => format!("{} ⊕ {}", self.action_text(f), self.action_text(g)),
            Action::Repeat { round, .. } => format!("repeat({})", self.action_text(round)),
        })
    }

    pub fn piece_text(&self, piece: &Piece) -> String {
        match piece.rule {
            Rule::Round(_) => "one round".into(),
            _ => self.action_text(&piece.action),
        }
    }

    /// As many of these variables as fit a line.
    pub fn shown_among(&self, variables: &[Var]) -> Vec<Var> {
        variables.iter().copied().take(VARIABLES).collect()
    }

    /// Such as `x = 1, y = 2`.
    pub fn state_text(&self, state: &Partial) -> String {
        let listed = self.analysis.state_text(&state[..state.len().min(VARIABLES)]);
        if state.len() > VARIABLES { listed + ", …" } else { listed }
    }

    /// The same as the subject of a sentence.
    pub fn quoted_state(&self, state: &Partial) -> String {
        if state.is_empty() { "a state".into() } else { format!("`{}`", self.state_text(state)) }
    }
}
