//! Which checks may depend on a name that a C text doesn't declare.

use rustc_hash::FxHashMap;

use super::runs::Fault;
use crate::syntax::{Command, Condition, Node, NodeId, Program, Var};

/// A longer chain of assignments, each before the one that it depends on, makes every check depend on the name.
const PASSES: usize = 16;

/// The unknown name that something may depend on, if there is one.
type Source = Option<Var>;

struct Flow<'p> {
    program: &'p Program,
    /// For each variable, anywhere in the program.
    variables: Vec<Source>,
    /// For whether a run has got this far, past an `assume` or a jump.
    progress: Source,
    checks: FxHashMap<Fault, Var>,
}

/// For each check that may depend on an unknown name, one such name.
pub(super) fn dependences(program: &Program) -> FxHashMap<Fault, Var> {
    let Some(&first) = program.unknown.first() else { return FxHashMap::default() };
    let mut variables = vec![None; program.example.variables.len()];
    program.unknown.iter().for_each(|&x| variables[x] = Some(x));
    let mut flow = Flow { program, variables, progress: None, checks: FxHashMap::default() };
    for _ in 0..PASSES {
        let before = flow.variables.clone();
        flow.progress = None;
        flow.block(&program.body, None);
        if flow.variables == before {
            return flow.checks;
        }
    }
    flow.block(&program.body, Some(first));
    flow.checks
}

impl Flow<'_> {
    /// `control` is for whether the expression is evaluated at all.
    fn expression(&mut self, e: NodeId, control: Source) -> Source {
        let expr = &self.program.example.expr;
        let nodes = || expr.subtree(e).map(|at| (at, &expr.nodes()[at]));
        let read =
            nodes().find_map(|(_, node)| if let Node::Var(x) = node { self.variables[*x] } else { None });
        let source = read.or(control).or(self.progress);
        for (at, _) in nodes().filter(|(_, node)| matches!(node, Node::Binary(op, ..) if op.divides())) {
            self.checks.extend(source.map(|name| (Fault::Division(at), name)));
        }
        source
    }

    fn condition(&mut self, test: &Condition, control: Source) -> Source {
        let start = control.or(self.progress);
        test.expressions().into_iter().fold(start, |earlier, e| self.expression(e, earlier))
    }

    fn block(&mut self, commands: &[Command], control: Source) {
        for command in commands {
            match command {
                Command::Assign(x, e, _) => {
                    let source = self.expression(*e, control);
                    self.variables[*x] = self.variables[*x].or(source);
                }
                Command::Assume(test, _) => self.progress = self.condition(test, control),
                Command::Assert(test, point) => {
                    let source = self.condition(test, control);
                    self.checks.extend(source.map(|name| (Fault::Assertion(*point), name)));
                }
                Command::Print(..) => {}
                Command::Jump(..) => self.progress = self.progress.or(control),
                Command::If(branch) => {
                    let control = self.condition(&branch.test, control);
                    self.block(&branch.yes, control);
                    self.block(&branch.no, control);
                }
                Command::Loop(each) => {
                    let control = self.condition(&each.test, control);
                    let control = self.condition(&each.retest, control);
                    self.block(&each.body, control);
                    self.block(&each.step, control);
                }
            }
        }
    }
}
