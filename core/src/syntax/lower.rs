//! Turns commands as they were written into a [`Program`]: it numbers the points, and checks scopes and jumps.

use rustc_hash::FxHashSet;

use super::grammar::{Statement, Written};
use super::resolve::Resolver;
use super::token::Tokens;
use super::{Branch, Command, Condition, Jump, Loop, Node, NodeId, Place, Point, PointId, Span, Var, quoted};
use crate::Int;

/// The most variables that a point lists.
const MENTIONED: usize = 8;

pub(super) struct Lowering<'a, 't> {
    pub resolver: &'a mut Resolver<'t>,
    pub tokens: &'t Tokens,
    /// The expressions' nodes. A variable is still the index of its token.
    pub nodes: &'a mut [(Node, Span)],
    /// The variables with a `given` are those below this.
    pub given: usize,
    pub has_main: bool,
    pub points: Vec<Point>,
    /// The variables that are declared, and the scopes that they were declared in, the innermost last.
    pub live: FxHashSet<Var>,
    pub scopes: Vec<Vec<Var>>,
    pub loops: usize,
}

impl Lowering<'_, '_> {
    pub fn program(mut self, statements: Vec<Statement>) -> (Vec<Command>, Vec<Point>) {
        let mut body = Vec::new();
        statements.into_iter().for_each(|statement| self.statement(statement, &mut body));
        let end = self.tokens.list.len();
        self.point(Place::Exit, end - 1..end, Vec::new());
        (body, self.points)
    }

    fn point(&mut self, place: Place, tokens: Span, mentioned: Vec<Var>) -> PointId {
        self.points.push(Point { place, span: self.tokens.span(tokens), variables: Vec::new() });
        self.mention(self.points.len() - 1, &mentioned);
        self.points.len() - 1
    }

    fn mention(&mut self, point: PointId, variables: &[Var]) {
        let known = &mut self.points[point].variables;
        for x in variables {
            if known.len() < MENTIONED && !known.contains(x) {
                known.push(*x);
            }
        }
    }

    fn reads(&mut self, roots: Vec<NodeId>) -> Vec<Var> {
        let (mut pending, mut found): (Vec<NodeId>, _) = (roots.into_iter().rev().collect(), Vec::new());
        while let Some(id) = pending.pop() {
            pending.extend(self.nodes[id].0.operands().rev());
            if let Node::Var(name) = self.nodes[id].0 {
                found.push(self.resolver.number(name));
            }
        }
        found
    }

    fn block(&mut self, statements: Vec<Statement>) -> Vec<Command> {
        let mut commands = Vec::new();
        self.scoped(|lowering| {
            statements.into_iter().for_each(|statement| lowering.statement(statement, &mut commands))
        });
        commands
    }

    fn scoped(&mut self, work: impl FnOnce(&mut Self)) {
        self.scopes.push(Vec::new());
        work(self);
        for x in self.scopes.pop().unwrap_or_default() {
            self.live.remove(&x);
        }
    }

    fn statement(&mut self, (written, span): Statement, into: &mut Vec<Command>) {
        let mut simple = |lowering: &mut Self, mentioned: Vec<Var>| {
            lowering.point(Place::Command, span.clone(), mentioned)
        };
        let command = match written {
            Written::Block(statements, true) => return into.extend(self.block(statements)),
            Written::Block(statements, false) => {
                return statements.into_iter().for_each(|part| self.statement(part, into));
            }
            Written::Declare(name, value, is_written) => {
                let x = self.declare(name);
                if !is_written && x < self.given && self.loops == 0 {
                    return;
                }
                if !is_written && self.has_main && self.scopes.is_empty() {
                    self.nodes[value].0 = Node::Num(Int::ZERO);
                }
                return self.statement((Written::Assign(name, value), span), into);
            }
            Written::Assign(name, value) => {
                let x = self.resolver.number(name);
                let mentioned = [vec![x], self.reads(vec![value])].concat();
                Command::Assign(x, value, simple(self, mentioned))
            }
            Written::Assume(test) => self.checked(test, &mut simple, Command::Assume),
            Written::Assert(test) => self.checked(test, &mut simple, Command::Assert),
            Written::Print(names) => {
                let variables: Vec<Var> = names.into_iter().map(|name| self.resolver.number(name)).collect();
                Command::Print(variables.clone(), simple(self, variables))
            }
            Written::Jump(jump) => {
                if self.loops == 0 && matches!(jump, Jump::Break | Jump::Continue) {
                    self.resolver.fail(
                        span.start,
                        format!("{} belongs inside a loop.", quoted(self.tokens.text(span.start))),
                    );
                }
                Command::Jump(jump, simple(self, Vec::new()))
            }
            Written::If(test, yes, no) => self.branch(test, *yes, no, span),
            Written::Loop(first, test, body, step, retest) => {
                return self.scoped(|lowering| {
                    first.into_iter().for_each(|part| lowering.statement(part, into));
                    into.push(lowering.repetition([test, retest], *body, step, span));
                });
            }
        };
        into.push(command);
    }

    fn checked(
        &mut self,
        test: Condition,
        point: &mut impl FnMut(&mut Self, Vec<Var>) -> PointId,
        build: fn(Condition, PointId) -> Command,
    ) -> Command {
        let mentioned = self.reads(test.expressions());
        build(test, point(self, mentioned))
    }

    /// A variable has one name throughout, so a declaration that would hide another is refused.
    fn declare(&mut self, name: usize) -> Var {
        let x = self.resolver.number(name);
        if !self.live.insert(x) {
            self.resolver.fail(
                name,
                format!(
                    "{} is already declared here. Give this one another name.",
                    quoted(self.tokens.text(name))
                ),
            );
        }
        self.scopes.last_mut().into_iter().for_each(|scope| scope.push(x));
        x
    }

    fn branch(
        &mut self,
        test: Condition,
        yes: Statement,
        no: Option<(usize, Box<Statement>)>,
        span: Span,
    ) -> Command {
        let (mentioned, last) = (self.reads(test.expressions()), span.end - 1..span.end);
        let then = self.point(Place::Then, span.start..span.start + 1, mentioned.clone());
        let yes = self.block(vec![yes]);
        let otherwise =
            self.point(Place::Else, no.as_ref().map_or(last.clone(), |no| no.0..no.0 + 1), mentioned.clone());
        if no.is_none() {
            self.points[otherwise].span.start = self.points[otherwise].span.end;
        }
        let no = self.block(no.into_iter().map(|no| *no.1).collect());
        let join = self.point(Place::Join, last, mentioned);
        self.mention_assigned(join, then..join);
        Command::If(Box::new(Branch { test, yes, no, points: [then, otherwise, join] }))
    }

    fn repetition(
        &mut self,
        [test, retest]: [Condition; 2],
        body: Statement,
        step: Vec<Statement>,
        span: Span,
    ) -> Command {
        let mentioned = self.reads([test.expressions(), retest.expressions()].concat());
        let head = self.point(Place::Head, span.start..span.start + 1, mentioned.clone());
        self.loops += 1;
        let (body, step) = (self.block(vec![body]), self.block(step));
        self.loops -= 1;
        let exit = self.point(Place::AfterLoop, span.end - 1..span.end, mentioned);
        self.mention_assigned(head, head..exit);
        self.mention_assigned(exit, head..exit);
        Command::Loop(Box::new(Loop { test, body, step, retest, head, exit }))
    }

    fn mention_assigned(&mut self, point: PointId, inside: Span) {
        let simple = self.points[inside].iter().take(100).filter(|point| point.place == Place::Command);
        let assigned: Vec<Var> = simple.filter_map(|point| point.variables.first().copied()).collect();
        self.mention(point, &assigned);
    }
}
