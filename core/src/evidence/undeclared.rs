//! Which checks may depend on a name that a C text doesn't declare.
//!
//! It is a taint analysis. A variable that once depends on such a name does so from then on.

use rustc_hash::FxHashMap;

use crate::language::syntax::{Command, Condition, Loop, Node, NodeId, Program, Var};
use crate::theory::semantics::Fault;

/// The commands that may be visited. Nested loops multiply their passes, so this bounds the time.
/// After that, every check in a loop is taken to depend on the name.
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

/// How much has a source. It only grows, so a pass that leaves it alone has found nothing.
#[derive(PartialEq)]
struct Extent {
    variables: usize,
    progress: bool,
    control: bool,
}

/// For each check that may depend on an unknown name, one such name.
pub(crate) fn dependences(program: &Program) -> FxHashMap<Fault, Var> {
    let mut variables = vec![None; program.example.variables.len()];
    for &x in &program.unknown {
        variables[x] = Some(x);
    }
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
        let read = expr.subtree(e).find_map(|at| self.variables[expr.nodes()[at].variable()?]);
        let source = read.or(control).or(self.progress);
        for at in expr.subtree(e) {
            if matches!(expr.nodes()[at], Node::Binary(op, ..) if op.divides()) {
                self.record(Fault::Division(at), source);
            }
        }
        source
    }

    fn record(&mut self, check: Fault, source: Source) {
        if let Some(name) = source {
            self.checks.insert(check, name);
        }
    }

    /// `&&` and `||` stop early, so each expression is under the control of those before it.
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
                        self.variables[*x] = source;
                        self.affected += 1;
                    }
                }
                Command::Assume(test, _) => self.progress = self.condition(test, control),
                Command::Assert(test, point) => {
                    let source = self.condition(test, control);
                    self.record(Fault::Assertion(*point), source);
                }
                Command::Print(..) => {}
                Command::Jump(..) => self.progress = self.progress.or(control),
                Command::If(branch) => {
                    let control = self.condition(&branch.test, control);
                    self.block(&branch.yes, control);
                    self.block(&branch.no, control);
                }
                Command::Loop(looped) => self.repetition(looped, control),
            }
        }
    }

    fn extent(&self, control: Source) -> Extent {
        Extent { variables: self.affected, progress: self.progress.is_some(), control: control.is_some() }
    }

    /// Goes round until a pass adds nothing.
    fn repetition(&mut self, looped: &Loop, mut control: Source) {
        loop {
            let before = self.extent(control);
            let over_budget = self.visits > VISITS;
            if over_budget {
                control = control.or(self.program.unknown.first().copied());
            }
            control = self.condition(&looped.test, control);
            self.block(&looped.body, control);
            self.block(&looped.step, control);
            control = self.condition(&looped.retest, control);
            if over_budget || self.extent(control) == before {
                return;
            }
        }
    }
}
