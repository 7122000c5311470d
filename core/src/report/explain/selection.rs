//! The command or condition that a point stands for, as an action on the invariant before it.

use super::explainer::Explainer;
use crate::evidence::explain::{Goal, Meeting, Piece, TooLarge, Unfolder, either};
use crate::language::syntax::{Command, Condition, Jump, Place, PointId, each_command};

/// The equation of `proofs/Analyzer/Collecting.v` that turns a command or a condition into an action.
pub(super) struct Equation {
    /// Its left side.
    pub subject: &'static str,
    pub reason: &'static str,
    pub lemma: &'static str,
}

pub(super) struct Selected {
    pub equation: Equation,
    /// The letter of the equation's subject, and the text that it stands for.
    pub letter: (&'static str, String),
    pub piece: Piece,
}

fn post(reason: &'static str, lemma: &'static str) -> Equation {
    Equation { subject: "post[c]", reason, lemma }
}

impl Explainer {
    pub fn select(&self, point: PointId) -> Result<Selected, TooLarge> {
        let program = &self.analysis.program;
        let unfolder = Unfolder::new(program);
        let Some(command) = self.command_with(point) else {
            let [ends, returns] =
                [Goal::Next, Goal::Jumps(Jump::Return)].map(|goal| unfolder.block(&program.body, goal));
            let action = unfolder.finish(either(ends, returns, Meeting::Jumps(point)))?;
            return Ok(Selected {
                equation: post("the meaning of sequence", "post_seq"),
                letter: ("c", "the whole program".into()),
                piece: self.calculator().piece(&action, &self.analysis.invariants.start.shared())?,
            });
        };

        let until = |goal: Goal| unfolder.block(std::slice::from_ref(command), goal);
        let mut letter = ("c", self.command_text(command));
        let (equation, action) = match (command, program.points[point].place) {
            (Command::If(branch), place @ (Place::Then | Place::Else)) => {
                let outcome = place == Place::Then;
                letter = ("b", self.condition_text(&branch.test));
                (test(&branch.test, outcome), unfolder.test(&branch.test, outcome, command.first_point()))
            }
            (Command::If(_), _) => (post("the meaning of branching", "post_if"), until(Goal::Next)),
            (Command::Loop(looped), Place::Head) => {
                let reason = "runs are at the head after any number of rounds";
                (Equation { subject: "post_{head}[c]", reason, lemma: "post_while" }, unfolder.repeat(looped))
            }
            (Command::Loop(_), _) => (post("runs go round, and then leave", "post_while"), until(Goal::Next)),
            (Command::Assign(..), _) => (post("the meaning of assignment", "post_assign"), until(Goal::Next)),
            (Command::Print(..), _) => (post("printing changes nothing", "post_observe"), until(Goal::Next)),
            (Command::Jump(jump, _), _) => {
                let equation = Equation {
                    subject: "post_{jump}[c]",
                    reason: "jumping changes nothing",
                    lemma: "post_signal",
                };
                (equation, until(Goal::Jumps(*jump)))
            }
            _ => (post("only the runs that pass the test go on", "post_if"), until(Goal::Next)),
        };
        let before = self.runs_until(Goal::Enters(command.first_point()))?.after;
        let piece = self.calculator().piece(&unfolder.finish(action)?, &before)?;
        Ok(Selected { equation, letter, piece })
    }

    /// The command that has this point. The exit has none.
    pub fn command_with(&self, point: PointId) -> Option<&Command> {
        let mut found = None;
        each_command(&self.analysis.program.body, &mut |command| {
            let has_it = match command {
                Command::If(branch) => branch.points.contains(&point),
                _ => command.first_point() == point || command.last_point() == point,
            };
            if has_it {
                found = Some(command);
            }
        });
        found
    }
}

fn test(b: &Condition, outcome: bool) -> Equation {
    let (reason, lemma) = match b {
        Condition::Compare(..) => ("the meaning of comparison", "test_compare"),
        Condition::Not(_) => ("the meaning of negation", "test_not"),
        Condition::And(parts) | Condition::Or(parts) if parts.is_empty() => {
            ("the condition is constant", "test_constant")
        }
        // In Coq, `Or` is `Not (And (Not _) (Not _))`.
        _ if matches!(b, Condition::And(_)) == outcome => {
            ("every part must come out that way", "test_and_true")
        }
        _ => ("the first part that comes out that way decides", "test_and_false"),
    };
    Equation { subject: if outcome { "test[b]" } else { "test[¬b]" }, reason, lemma }
}
