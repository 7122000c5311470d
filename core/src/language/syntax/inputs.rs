//! A program's inputs: the values that it reads and has not computed.
//!
//! One is a variable's first value, or a choice such as `int n;` or `n = rand` that no branch or loop
//! encloses, so that a run makes it just once.

use super::{Command, Condition, Given, NodeId, PointId, Program, Var};
use crate::language::sort::Sort;

/// A variable that holds an input for a while. It has only its first one.
#[derive(Clone, Copy)]
pub(crate) struct InputVariable {
    pub variable: Var,
    /// The point after the choice, or `None` for the start.
    pub chosen_at: Option<PointId>,
    /// The point of the first later assignment to it.
    pub assigned_at: Option<PointId>,
}

struct Scan<'a> {
    program: &'a Program,
    /// For each variable, the input that it may hold here.
    held: Vec<Option<InputVariable>>,
    /// For each variable, the first of its inputs that is read.
    read: Vec<Option<InputVariable>>,
}

impl Program {
    /// Those of the text's own variables that are given or read, in the order in which a run gets them.
    pub(crate) fn inputs(&self) -> Vec<InputVariable> {
        let count = self.example.variables.len();
        let at_start = |variable| Some(InputVariable { variable, chosen_at: None, assigned_at: None });
        let mut scan =
            Scan { program: self, held: (0..count).map(at_start).collect(), read: vec![None; count] };
        for given in self.example.givens.iter().filter(|given| !matches!(given, Given::Free(_))) {
            given.variables().iter().for_each(|&x| scan.variable(x));
        }
        scan.block(&self.body, true);
        let mut inputs: Vec<InputVariable> = scan.read.into_iter().take(self.named).flatten().collect();
        inputs.order_by_key(|input| input.chosen_at);
        inputs
    }
}

impl Scan<'_> {
    fn variable(&mut self, x: Var) {
        self.read[x] = self.read[x].or(self.held[x]);
    }

    fn expression(&mut self, e: NodeId) {
        self.program.example.expr.variables_in(e).for_each(|x| self.variable(x));
    }

    fn condition(&mut self, b: &Condition) {
        b.expressions().into_iter().for_each(|e| self.expression(e));
    }

    /// Gives the inputs that it overwrites.
    fn block(&mut self, commands: &[Command], is_outermost: bool) -> Vec<InputVariable> {
        let mut overwritten = Vec::new();
        for command in commands {
            command.conditions().into_iter().take(1).for_each(|b| self.condition(b));
            match command {
                &Command::Assign(variable, e, point) => {
                    self.expression(e);
                    overwritten.extend(self.held[variable].take());
                    if let Some(input) = &mut self.read[variable] {
                        input.assigned_at.get_or_insert(point);
                    } else if is_outermost && self.program.example.expr.nodes()[e].is_choice() {
                        self.held[variable] =
                            Some(InputVariable { variable, chosen_at: Some(point), assigned_at: None });
                    }
                }
                Command::Print(listed, _) => listed.iter().for_each(|&x| self.variable(x)),
                Command::If(branch) => {
                    let yes = self.optional(&branch.yes);
                    let in_both =
                        |input: &InputVariable| yes.iter().any(|other| other.variable == input.variable);
                    for input in self.optional(&branch.no).into_iter().filter(in_both) {
                        overwritten.extend(self.held[input.variable].take());
                    }
                }
                Command::Loop(looped) => {
                    self.optional(&looped.body);
                    self.optional(&looped.step);
                    self.condition(&looped.retest);
                }
                _ => {}
            }
        }
        overwritten
    }

    /// A block that a run may skip, and so keep the inputs that it would overwrite.
    fn optional(&mut self, commands: &[Command]) -> Vec<InputVariable> {
        let overwritten = self.block(commands, false);
        let assigned_at = commands.first().map(Command::first_point);
        for input in &overwritten {
            self.held[input.variable] =
                Some(InputVariable { assigned_at: input.assigned_at.or(assigned_at), ..*input });
        }
        overwritten
    }
}
