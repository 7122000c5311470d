//! Turns a program as it was written into a [`Program`], whose expressions have no side effects.
//!
//! Until [`numbering`] has run, a command's expressions, points and variables are indices in
//! order of creation.

mod annotations;
mod control;
mod declarations;
mod numbering;
mod readings;
mod scopes;
mod terms;
mod value;

use rustc_hash::FxHashMap;

use super::arithmetic::{Postfix, Powers};
use super::resolve::Header;
use super::spelling::Vocabulary;
use super::text::Scanned;
use super::text::notation::Dialect;
use super::text::token::{Kind, Tokens};
use super::written::{Definition, Statement, Term, Written};
use super::{
    Command, Condition, Diagnostic, Jump, Node, NodeId, Place, Point, PointId, Program, Span, Var, quoted,
};
use scopes::Scopes;
use value::{FALSE, Outcome, Value};

/// The first error ends the work.
type Lowered<T> = Result<T, Diagnostic>;

fn refuse<T>(span: &Span, message: impl Into<String>) -> Lowered<T> {
    Err(Diagnostic { message: message.into(), span: span.clone() })
}

struct Lowering<'a> {
    source: &'a str,
    tokens: &'a Tokens,
    /// That of the text, or of the annotation at hand.
    dialect: Dialect,
    scopes: Scopes,
    expressions: Vec<Postfix>,
    points: Vec<Point>,
    operands: FxHashMap<PointId, Vec<Option<NodeId>>>,
    clauses: annotations::Clauses,
    warnings: Vec<Diagnostic>,
    powers: Powers,
    /// The `b` of `a < b < c`, between its two uses.
    middle: Option<Value>,
    /// The loops around the command at hand.
    loops: Vec<control::OpenLoop>,
    has_main: bool,
    has_read_main: bool,
    has_declarations: bool,
}

pub(super) fn program(
    source: &str,
    Scanned { tokens, annotations, mut warnings, .. }: Scanned,
    vocabulary: &Vocabulary,
    header: Header,
    statements: Vec<Statement>,
) -> Lowered<Program> {
    let is_main = |statement: &Statement| match &statement.kind {
        Written::Define(definition) => matches!(**definition, Definition::Main(..)),
        _ => false,
    };
    let mut it = Lowering {
        source,
        tokens: &tokens,
        dialect: tokens.dialect,
        scopes: Scopes::new(&header.names.first_seen),
        expressions: Vec::new(),
        points: Vec::new(),
        operands: FxHashMap::default(),
        clauses: annotations::read(annotations, &tokens, vocabulary, &mut warnings),
        warnings,
        powers: Powers::default(),
        middle: None,
        loops: Vec::new(),
        has_main: statements.iter().any(is_main),
        has_read_main: false,
        has_declarations: false,
    };
    let (mut body, exit) = (Vec::new(), it.exit(&statements));
    if !it.has_main && statements.first().is_some_and(runs) {
        it.requirements(tokens.body().start, &mut body)?;
    }
    for statement in statements {
        it.statement(statement, &mut body)?;
    }
    it.annotations(tokens.list.len(), &mut body)?;
    it.warn_of_misplaced_clauses();
    let unknown = it.unknown_names();
    Ok(it.numbered(header, body, exit, &unknown))
}

/// Whether a statement is more than a prototype, a type or a helper.
fn runs(statement: &Statement) -> bool {
    match &statement.kind {
        Written::Declare(declaration) => !declaration.variables.is_empty(),
        Written::Define(definition) => matches!(**definition, Definition::Main(..)),
        _ => true,
    }
}

impl Lowering<'_> {
    fn warn(&mut self, span: &Span, message: impl Into<String>) {
        self.warnings.push(Diagnostic { message: message.into(), span: span.clone() });
    }

    fn expression(&mut self, nodes: Postfix) -> NodeId {
        self.expressions.push(nodes);
        self.expressions.len() - 1
    }

    fn point(&mut self, place: Place, span: Span) -> PointId {
        self.points.push(Point {
            place,
            extent: span.clone(),
            span,
            variables: Vec::new(),
            is_beside_line: true,
        });
        self.points.len() - 1
    }

    fn simple_point(&mut self, span: &Span) -> PointId {
        self.point(Place::Command, span.clone())
    }

    fn assignment(&mut self, x: Var, nodes: Postfix, span: &Span) -> Command {
        Command::Assign(x, self.expression(nodes), self.simple_point(span))
    }

    /// The exit stands at the program's last token. It speaks for that line only if no command does.
    fn exit(&mut self, statements: &[Statement]) -> PointId {
        let last = statements.iter().rfind(|statement| runs(statement));
        let end = last.map_or(self.tokens.list.len(), |last| last.tokens.end);
        let exit = self.point(Place::Exit, self.tokens.span(end.saturating_sub(1)..end));
        self.points[exit].is_beside_line = last.is_none_or(|last| {
            matches!(last.kind, Written::Block(_) | Written::Define(_) | Written::Skip | Written::Declare(_))
        });
        exit
    }

    /// A statement in a scope of its own.
    fn scoped(&mut self, statement: Statement) -> Lowered<Vec<Command>> {
        let mut commands = Vec::new();
        self.scopes.enter();
        self.inside(statement, &mut commands)?;
        self.scopes.leave();
        Ok(commands)
    }

    /// The commands of a block, or any other statement, in the scope at hand.
    fn inside(&mut self, statement: Statement, into: &mut Vec<Command>) -> Lowered<()> {
        let Written::Block(statements) = statement.kind else { return self.statement(statement, into) };
        // The token that closes it. An empty block between two words has no token of its own.
        let closer = statements
            .last()
            .map_or(statement.tokens.end.min(statement.tokens.start + 1), |last| last.tokens.end);
        self.annotations(statement.tokens.start, into)?;
        for statement in statements {
            self.statement(statement, into)?;
        }
        self.annotations(closer, into)
    }

    fn statement(&mut self, statement: Statement, into: &mut Vec<Command>) -> Lowered<()> {
        let tokens = statement.tokens.clone();
        self.annotations(tokens.start, into)?;
        match statement.kind {
            Written::Block(_) => into.extend(self.scoped(statement)?),
            Written::If(branch) => self.branch(*branch, tokens, into)?,
            Written::Loop(each) => self.repetition(*each, tokens, into)?,
            Written::Define(definition) => match *definition {
                Definition::Main(parameters, body) => {
                    into.extend(self.main(tokens.start, &parameters, body)?)
                }
                Definition::Helper { name, parameter, body } => self.helper(name, parameter, body),
            },
            simple => {
                let has_semicolon = self.tokens.kind(tokens.end - 1) == Some(Kind::Semicolon);
                self.simple(
                    simple,
                    &self.tokens.span(tokens.start..tokens.end - usize::from(has_semicolon)),
                    into,
                )?;
            }
        }
        Ok(())
    }

    /// A statement that holds no other. It is kept apart, so that nested ones take little stack.
    #[inline(never)]
    fn simple(&mut self, written: Written, span: &Span, into: &mut Vec<Command>) -> Lowered<()> {
        self.scopes.temporaries_used = 0;
        match written {
            Written::Declare(declaration) => self.declaration(declaration, into)?,
            Written::Evaluate(term) => {
                let value = self.value(term)?;
                self.expect_an_effect(&value)?;
                into.extend(self.discard(value));
            }
            Written::Assume(term) => self.check(term, Command::Assume, span, into)?,
            Written::Assert(term) => self.check(term, Command::Assert, span, into)?,
            Written::Fail(term) => {
                if let Some(value) = term.map(|term| self.value(term)).transpose()? {
                    into.extend(self.discard(value));
                }
                into.push(Command::Assert(FALSE, self.simple_point(span)));
            }
            Written::Print { arguments, has_text } if arguments.is_empty() && has_text => {}
            Written::Print { arguments, .. } => self.print(arguments, span, into)?,
            Written::Input(places) => {
                for place in places {
                    let place = self.value(place)?;
                    into.extend(self.read_in(&place, span)?);
                }
            }
            Written::Jump(jump, term) => self.jump(jump, term, span, into)?,
            _ => {}
        }
        Ok(())
    }

    /// A command's whole condition.
    fn condition(&mut self, term: Term) -> Lowered<Value> {
        self.scopes.temporaries_used = 0;
        let value = self.value(term)?;
        self.warn_of_assignment(&value);
        Ok(value)
    }

    /// `assume` or `assert`.
    fn check(
        &mut self,
        term: Term,
        command: fn(Condition, PointId) -> Command,
        span: &Span,
        into: &mut Vec<Command>,
    ) -> Lowered<()> {
        let value = self.condition(term)?;
        let test = self.test(value);
        into.extend(test.before);
        into.push(command(test.condition, self.simple_point(span)));
        into.extend(self.steps(&test.after));
        Ok(())
    }

    /// An argument that is no variable is put in a temporary one, and is shown under its own text.
    fn print(&mut self, arguments: Vec<Term>, span: &Span, into: &mut Vec<Command>) -> Lowered<()> {
        let mut effects = Value::leaf(Node::Num(0.into()), span);
        let (mut variables, mut operands, mut assignments) = (Vec::new(), Vec::new(), Vec::new());
        for argument in arguments {
            let value = self.value(argument)?;
            let (nodes, value) = self.integer(value);
            effects = self.unordered(effects, value, span)?;
            if let [(Node::Var(x), _)] = nodes[..] {
                variables.push(x);
                operands.push(None);
            } else {
                let (x, e) = (self.scopes.temporary(span), self.expression(nodes));
                assignments.push(Command::Assign(x, e, self.simple_point(span)));
                variables.push(x);
                operands.push(Some(e));
            }
        }
        let point = self.simple_point(span);
        self.operands.insert(point, operands);
        into.extend(effects.before.into_iter().chain(assignments).chain([Command::Print(variables, point)]));
        into.extend(self.steps(&effects.after));
        Ok(())
    }

    /// The value of a `return` or an `exit` is evaluated first, since it may divide by zero.
    fn jump(&mut self, jump: Jump, term: Option<Term>, span: &Span, into: &mut Vec<Command>) -> Lowered<()> {
        if matches!(jump, Jump::Break | Jump::Continue) {
            match self.loops.last_mut().filter(|open| jump == Jump::Break || !open.in_step) {
                Some(open) => open.is_continued |= jump == Jump::Continue,
                None => {
                    return refuse(
                        span,
                        format!("{} belongs inside a loop.", quoted(&self.source[span.clone()])),
                    );
                }
            }
        }
        let mut operand = None;
        match term.map(|term| self.value(term)).transpose()? {
            Some(value) if value.is_pure() && matches!(value.outcome, Outcome::Integer(_)) => {
                let (nodes, value) = self.integer(value);
                let is_status = jump == Jump::Halt && matches!(nodes[..], [(Node::Num(_), _)]);
                operand = (!is_status).then(|| self.expression(nodes));
                if let Some(e) = operand.filter(|_| value.can_fail) {
                    let x = self.scopes.temporary(span);
                    into.push(Command::Assign(x, e, self.simple_point(span)));
                }
            }
            Some(value) => into.extend(self.discard(value)),
            None => {}
        }
        let point = self.simple_point(span);
        self.operands.insert(point, vec![operand]);
        into.push(Command::Jump(jump, point));
        Ok(())
    }
}
