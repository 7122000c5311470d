//! Turns a program as it was written into a [`Program`], whose expressions have no side effects.
//!
//! Until [`numbering`] has run, a command's expressions, points and variables are indices in
//! order of creation.

mod annotations;
mod claims;
mod control;
mod declarations;
mod helpers;
mod logic;
mod numbering;
mod readings;
mod scopes;
mod simple;
mod terms;
mod value;

use rustc_hash::FxHashMap;

use super::arithmetic::{Postfix, Powers};
use super::resolve::Header;
use super::spelling::Vocabulary;
use super::text::Scanned;
use super::text::notation::Dialect;
use super::text::token::{Kind, Tokens};
use super::written::{Definition, Statement, Written};
use super::{Command, Diagnostic, Node, NodeId, Place, Point, PointId, Program, Span, Var};
use scopes::Scopes;
use value::Value;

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
    /// See [`Program::operands`].
    operands: FxHashMap<PointId, Vec<Option<NodeId>>>,
    clauses: annotations::Clauses,
    /// The `invariant` commands since the last other one.
    waiting_claims: Vec<claims::WrittenInvariant>,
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
    let mut lowering = Lowering {
        source,
        tokens: &tokens,
        dialect: tokens.dialect,
        scopes: Scopes::new(&header.names.first_seen),
        expressions: Vec::new(),
        points: Vec::new(),
        operands: FxHashMap::default(),
        clauses: annotations::read(annotations, &tokens, vocabulary, &mut warnings),
        waiting_claims: Vec::new(),
        warnings,
        powers: Powers::default(),
        middle: None,
        loops: Vec::new(),
        has_main: statements.iter().any(is_main),
        has_read_main: false,
        has_declarations: false,
    };
    let exit = lowering.exit(&statements);
    let mut body = Vec::new();
    if !lowering.has_main && statements.first().is_some_and(runs) {
        lowering.requirements(tokens.body().start, &mut body)?;
    }
    for statement in statements {
        lowering.statement(statement, &mut body)?;
    }
    lowering.expect_no_claim()?;
    lowering.points[exit].time = lowering.scopes.time;
    lowering.annotations(tokens.list.len(), &mut body)?;
    lowering.warn_of_misplaced_clauses();
    let unknown = lowering.unknown_names();
    Ok(lowering.numbered(header, body, exit, &unknown))
}

fn is_main(statement: &Statement) -> bool {
    matches!(&statement.kind, Written::Define(definition) if matches!(**definition, Definition::Main(..)))
}

/// Whether a statement is more than a prototype, a type or a helper.
fn runs(statement: &Statement) -> bool {
    match &statement.kind {
        Written::Declare(declaration) => !declaration.variables.is_empty(),
        Written::Define(_) => is_main(statement),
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

    /// An expression of one node.
    fn leaf(&mut self, node: Node, span: &Span) -> NodeId {
        self.expression(vec![(node, span.clone())])
    }

    fn point(&mut self, place: Place, span: Span) -> PointId {
        let extent = span.clone();
        let time = self.scopes.time;
        self.points.push(Point { place, span, extent, variables: Vec::new(), is_beside_line: true, time });
        self.points.len() - 1
    }

    fn simple_point(&mut self, span: &Span) -> PointId {
        self.point(Place::Command, span.clone())
    }

    fn assignment(&mut self, x: Var, nodes: Postfix, span: &Span) -> Command {
        Command::Assign(x, self.expression(nodes), self.simple_point(span))
    }

    /// The exit stands at the program's last token.
    /// It speaks for that line only if no command does.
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
        self.expect_no_claim()?;
        self.scopes.leave();
        Ok(commands)
    }

    /// The commands of a block, or any other statement, in the scope at hand.
    fn inside(&mut self, statement: Statement, into: &mut Vec<Command>) -> Lowered<()> {
        let Written::Block(statements) = statement.kind else { return self.statement(statement, into) };
        // The token that closes it. An empty block between two words has no token of its own.
        let closer = match statements.last() {
            Some(last) => last.tokens.end,
            None => statement.tokens.end.min(statement.tokens.start + 1),
        };
        self.annotations(statement.tokens.start, into)?;
        for statement in statements {
            self.statement(statement, into)?;
        }
        self.annotations(closer, into)
    }

    fn statement(&mut self, statement: Statement, into: &mut Vec<Command>) -> Lowered<()> {
        let tokens = statement.tokens.clone();
        self.annotations(tokens.start, into)?;
        if !matches!(statement.kind, Written::Loop(_) | Written::Invariant(_)) {
            self.expect_no_claim()?;
        }
        match statement.kind {
            Written::Block(_) => into.extend(self.scoped(statement)?),
            Written::If(branch) => self.branch(*branch, tokens, into)?,
            Written::Loop(repetition) => self.repetition(*repetition, tokens, into)?,
            Written::Define(definition) => match *definition {
                Definition::Main(parameters, body) => {
                    into.extend(self.main(tokens.start, &parameters, body)?)
                }
                Definition::Helper { name, parameter, body } => self.helper(name, parameter, body),
            },
            simple => {
                let has_semicolon = self.tokens.kind(tokens.end - 1) == Some(Kind::Semicolon);
                let end = if has_semicolon { tokens.end - 1 } else { tokens.end };
                self.simple(simple, &self.tokens.span(tokens.start..end), into)?;
            }
        }
        Ok(())
    }
}
