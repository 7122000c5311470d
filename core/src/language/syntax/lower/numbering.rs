//! Gives a program's points, variables and subexpressions their final numbers.
//!
//! Links name a point by its number, and reports list variables in order.
//! So both orders are part of the format.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use crate::language::sort::Sort;
use crate::language::syntax::arithmetic::{Postfix, numbered};
use crate::language::syntax::resolve::Header;
use crate::language::syntax::text::characters::name_key;
use crate::language::syntax::{Command, Condition, Node, NodeId, Place, Point, PointId, Program, Span, Var};

/// The most variables that a point lists.
const MENTIONED: usize = 8;

/// Numbers the points in the order in which a first pass reaches them, and notes each variable's
/// first mention.
struct Points<'a, 'l> {
    lowering: &'a Lowering<'l>,
    points: Vec<Point>,
    operands: FxHashMap<PointId, Vec<Option<NodeId>>>,
    /// Every mention of a variable, in order.
    mentions: Vec<Var>,
}

/// Lays the expressions out in one row, in the order of the text.
struct Layout {
    expressions: Vec<Postfix>,
    /// The root of each one that is laid out.
    roots: Vec<Option<NodeId>>,
    nodes: Postfix,
    operands: FxHashMap<PointId, Vec<Option<NodeId>>>,
    /// Each symbol's number as a variable.
    numbers: Vec<Var>,
}

impl Lowering<'_> {
    pub fn numbered(
        mut self,
        header: Header,
        mut body: Vec<Command>,
        mut exit: PointId,
        unknown: &[Var],
    ) -> Program {
        let mentions = (0..self.scopes.given).collect();
        let mut walk =
            Points { lowering: &self, points: Vec::new(), operands: FxHashMap::default(), mentions };
        walk.block(&mut body);
        walk.place(&mut exit, &[]);
        // What only a `return` mentions comes last.
        let Points { mut points, operands, mut mentions, .. } = walk;
        mentions.extend(
            self.variables_in(operands.values().flatten().flatten().copied().collect::<Vec<_>>().into_set()),
        );

        let symbols = &self.scopes.symbols;
        let mut seen = FxHashSet::default();
        mentions.retain(|&x| seen.insert(x));
        let (temporary, mut order): (Vec<Var>, Vec<Var>) =
            mentions.into_iter().partition(|&x| symbols[x].is_temporary);
        let named = order.len();
        order.extend(temporary);
        let mut numbers = vec![usize::MAX; symbols.len()];
        order.iter().enumerate().for_each(|(number, &x)| numbers[x] = number);
        points.iter_mut().flat_map(|point| &mut point.variables).for_each(|x| *x = numbers[*x]);

        let hiding = order[..named].iter().filter(|&&x| symbols[x].hides);
        let hiding: Vec<(Var, Span)> = hiding.map(|&x| (numbers[x], symbols[x].span.clone())).collect();
        let unknown = unknown.iter().map(|&x| numbers[x]).filter(|&x| x < named).collect();
        let variables = self.distinct_names(&order);
        let (roots, expressions) =
            (vec![None; self.expressions.len()], std::mem::take(&mut self.expressions));
        let mut layout = Layout { expressions, roots, nodes: Vec::new(), operands, numbers };
        layout.block(&mut body);
        // An `Expr` is never empty.
        layout.nodes.push((Node::Num(0.into()), 0..0));
        let example = header.example(variables, numbered(layout.nodes), self.warnings);
        Program { example, body, points, named, operands: layout.operands, hiding, unknown }
    }

    fn variables_in(&self, expressions: Vec<NodeId>) -> Vec<Var> {
        let nodes = expressions.into_iter().flat_map(|e| &self.expressions[e]);
        nodes.filter_map(|(node, _)| node.variable()).collect()
    }

    /// A variable that hides another, or a temporary one, gets primes until no other has its name.
    fn distinct_names(&self, order: &[Var]) -> Vec<String> {
        let symbols = || order.iter().map(|&x| &self.scopes.symbols[x]);
        let mut taken: FxHashSet<String> =
            symbols().filter(|symbol| !symbol.hides).map(|symbol| name_key(&symbol.name)).collect();
        let mut names = Vec::new();
        for symbol in symbols() {
            let mut name = symbol.name.clone();
            while symbol.hides && !taken.insert(name_key(&name)) {
                name.push('\'');
            }
            names.push(name);
        }
        names
    }
}

impl Points<'_, '_> {
    fn place(&mut self, point: &mut PointId, mentioned: &[Var]) {
        let operands =
            self.lowering.operands.get(point).filter(|operands| operands.iter().any(Option::is_some));
        self.operands.extend(operands.map(|operands| (self.points.len(), operands.clone())));
        self.points.push(self.lowering.points[*point].clone());
        *point = self.points.len() - 1;
        self.mentions.extend(mentioned);
        self.mention(*point, mentioned);
    }

    fn mention(&mut self, point: PointId, variables: &[Var]) {
        let known = &mut self.points[point].variables;
        for x in variables.iter().filter(|&&x| !self.lowering.scopes.symbols[x].is_temporary) {
            if known.len() < MENTIONED && !known.contains(x) {
                known.push(*x);
            }
        }
    }

    /// Adds to a point what the first commands among some others assign.
    fn mention_assigned(&mut self, point: PointId, inside: Span) {
        let simple = self.points[inside].iter().take(100).filter(|point| point.place == Place::Command);
        let assigned: Vec<Var> = simple.filter_map(|point| point.variables.first().copied()).collect();
        self.mention(point, &assigned);
    }

    fn block(&mut self, commands: &mut [Command]) {
        let lowering = self.lowering;
        for command in commands {
            match command {
                Command::Assign(x, e, point) => {
                    self.place(point, &[vec![*x], lowering.variables_in(vec![*e])].concat())
                }
                Command::Assume(test, point) | Command::Assert(test, point) => {
                    self.place(point, &lowering.variables_in(test.expressions()));
                }
                Command::Print(variables, point) => self.place(point, variables),
                Command::Jump(_, point) => self.place(point, &[]),
                Command::If(branch) => {
                    let (tested, [then, otherwise, join]) =
                        (lowering.variables_in(branch.test.expressions()), &mut branch.points);
                    self.place(then, &tested);
                    self.block(&mut branch.yes);
                    self.place(otherwise, &tested);
                    self.block(&mut branch.no);
                    self.place(join, &tested);
                    self.mention_assigned(*join, *then..*join);
                }
                Command::Loop(each) => {
                    let tested =
                        lowering.variables_in([each.test.expressions(), each.retest.expressions()].concat());
                    self.place(&mut each.head, &tested);
                    self.block(&mut each.body);
                    self.block(&mut each.step);
                    self.place(&mut each.exit, &tested);
                    self.mention_assigned(each.head, each.head..each.exit);
                    self.mention_assigned(each.exit, each.head..each.exit);
                }
            }
        }
    }
}

impl Layout {
    fn expression(&mut self, e: &mut NodeId) {
        let renumbered = |(node, span)| match node {
            Node::Var(x) => (Node::Var(self.numbers[x]), span),
            _ => (node, span),
        };
        self.nodes.extend(std::mem::take(&mut self.expressions[*e]).into_iter().map(renumbered));
        *e = *self.roots[*e].get_or_insert(self.nodes.len() - 1);
    }

    fn condition(&mut self, condition: &mut Condition) {
        match condition {
            Condition::Compare(_, a, b) => {
                self.expression(a);
                self.expression(b);
            }
            Condition::Not(inner) => self.condition(inner),
            Condition::And(parts) | Condition::Or(parts) => {
                parts.iter_mut().for_each(|part| self.condition(part))
            }
        }
    }

    fn operands_at(&mut self, point: PointId) {
        if let Some(mut operands) = self.operands.remove(&point) {
            operands.iter_mut().flatten().for_each(|e| self.expression(e));
            self.operands.insert(point, operands);
        }
    }

    fn block(&mut self, commands: &mut [Command]) {
        for command in commands {
            match command {
                Command::Assign(x, e, _) => {
                    *x = self.numbers[*x];
                    self.expression(e);
                }
                Command::Assume(test, _) | Command::Assert(test, _) => self.condition(test),
                Command::Print(variables, point) => {
                    variables.iter_mut().for_each(|x| *x = self.numbers[*x]);
                    self.operands_at(*point);
                }
                Command::Jump(_, point) => self.operands_at(*point),
                Command::If(branch) => {
                    self.condition(&mut branch.test);
                    self.block(&mut branch.yes);
                    self.block(&mut branch.no);
                }
                Command::Loop(each) => {
                    self.condition(&mut each.test);
                    self.block(&mut each.step);
                    self.block(&mut each.body);
                    self.condition(&mut each.retest);
                }
            }
        }
    }
}
