//! Which checks may depend on a name that a C text doesn't declare.

use rustc_hash::FxHashMap;

use crate::language::syntax::{Command, Condition, Loop, Node, NodeId, Program, Var};
use crate::theory::semantics::Fault;

/// The commands that are visited. After that, every check in a loop is taken to depend on the name.
const VISITS: usize = 200_000;

/// The unknown name that something may depend on, if there is one.
type Source = Option<Var>;

struct Flow<'p> {
    program: &'p Program,
    /// For each variable, by the commands so far.
    variables: Vec<Source>,
    /// How many of those have a source.
    affected: usize,
    visits: usize,
    /// For whether a run has got this far, past an `assume` or a jump.
    progress: Source,
    checks: FxHashMap<Fault, Var>,
}

/// For each check that may depend on an unknown name, one such name.
pub(crate) fn dependences(program: &Program) -> FxHashMap<Fault, Var> {
    let mut variables = vec![None; program.example.variables.len()];
    program.unknown.iter().for_each(|&x| variables[x] = Some(x));
    let mut flow =
        Flow { program, variables, affected: 0, visits: 0, progress: None, checks: FxHashMap::default() };
    if !program.unknown.is_empty() {
        flow.block(&program.body, None);
    }
    flow.checks
}

impl Flow<'_> {
    /// `control` is for whether the expression is evaluated at all.
    fn expression(&mut self, e: NodeId, control: Source) -> Source {
        let expr = &self.program.example.expr;
        let nodes = || expr.subtree(e).map(|at| (at, &expr.nodes()[at]));
        let read = nodes().find_map(|(_, node)| self.variables[node.variable()?]);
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
            self.visits += 1;
            match command {
                Command::Assign(x, e, _) => {
                    let source = self.expression(*e, control);
                    if self.variables[*x].is_none() && source.is_some() {
                        (self.variables[*x], self.affected) = (source, self.affected + 1);
                    }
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
                Command::Loop(each) => self.repetition(each, control),
            }
        }
    }

    /// Goes round until a pass adds nothing.
    fn repetition(&mut self, each: &Loop, mut control: Source) {
        loop {
            let known =
                |flow: &Flow, control: Source| (flow.affected, flow.progress.is_some(), control.is_some());
            let (before, is_last) = (known(self, control), self.visits > VISITS);
            control = control.or(self.program.unknown.first().copied().filter(|_| is_last));
            control = self.condition(&each.test, control);
            self.block(&each.body, control);
            self.block(&each.step, control);
            control = self.condition(&each.retest, control);
            if is_last || known(self, control) == before {
                return;
            }
        }
    }
}
