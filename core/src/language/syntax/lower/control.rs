//! Branches and loops, with the points that they have and the lines that those stand beside.

use std::ops::Range;

use super::value::{TRUE, Value};
use super::{Lowered, Lowering};
use crate::language::syntax::written::{If, Repetition, Statement, Term, Written, root};
use crate::language::syntax::{Branch, Command, Condition, Loop, Place, PointId, Span};

/// A loop whose commands are being read.
#[derive(Default)]
pub(super) struct OpenLoop {
    /// Whether a `continue` in it has been met.
    pub is_continued: bool,
    /// Whether this is the third part of a `for`.
    pub in_step: bool,
}

/// Whether a statement's last token closes the whole of it. That of a body without brackets doesn't.
fn has_closer(last_body: &Statement, is_else: bool) -> bool {
    match &last_body.kind {
        Written::Block(_) => true,
        Written::If(inner) if is_else => has_closer_of(inner),
        _ => false,
    }
}

fn has_closer_of(branch: &If) -> bool {
    branch.no.as_ref().map_or_else(|| has_closer(&branch.yes, false), |(_, no)| has_closer(no, true))
}

impl Lowering<'_> {
    /// The point at a statement's first token. Reaching it also reaches the text up to `end`.
    fn opening_point(&mut self, place: Place, tokens: &Range<usize>, end: Option<usize>) -> PointId {
        let point = self.point(place, self.tokens.span(tokens.start..tokens.start + 1));
        self.points[point].extent.end = self.points[point].extent.end.max(end.unwrap_or(0));
        point
    }

    /// The point after a statement.
    /// Beside the last line of a body without brackets it would pass for the body's.
    fn closing_point(&mut self, place: Place, tokens: &Range<usize>, has_closer: bool) -> PointId {
        let point = self.point(place, self.tokens.span(tokens.end - 1..tokens.end));
        let is_one_line = || !(tokens.start + 1..tokens.end).any(|at| self.tokens.starts_line(at));
        self.points[point].is_beside_line = has_closer || is_one_line();
        point
    }

    /// An `if` that stands for part of a term.
    pub fn unwritten_branch(
        &mut self,
        test: Condition,
        yes: Vec<Command>,
        no: Vec<Command>,
        span: &Span,
    ) -> Command {
        let points = [Place::Then, Place::Else, Place::Join].map(|place| self.point(place, span.clone()));
        Command::If(Box::new(Branch { test, yes, no, points }))
    }

    pub fn branch(&mut self, written: If, tokens: Range<usize>, into: &mut Vec<Command>) -> Lowered<()> {
        let join = self.closing_point(Place::Join, &tokens, has_closer_of(&written));
        let then = self.opening_point(Place::Then, &tokens, Some(root(&written.test).span.end));
        let end = self.points[join].span.end;
        let keyword = written.no.as_ref().map_or(end..end, |(at, _)| self.tokens.span(*at..*at + 1));
        let otherwise = self.point(Place::Else, keyword);
        let mut branch = self.empty_branch(written.test, [then, otherwise, join], into)?;
        branch.yes.extend(self.scoped(written.yes)?);
        if let Some((_, no)) = written.no {
            branch.no.extend(self.scoped(no)?);
        }
        into.push(Command::If(branch));
        Ok(())
    }

    /// An `if` with nothing in it but the test's own `++` and `--`.
    #[inline(never)]
    fn empty_branch(
        &mut self,
        test: Term,
        points: [PointId; 3],
        into: &mut Vec<Command>,
    ) -> Lowered<Box<Branch>> {
        let value = self.condition(test)?;
        let test = self.test(value);
        into.extend(test.before);
        let first = self.points.len();
        let (yes, no) = (self.steps(&test.after), self.steps(&test.after));
        self.points[first..].iter_mut().for_each(|point| point.is_beside_line = false);
        Ok(Box::new(Branch { test: test.condition, yes, no, points }))
    }

    pub fn repetition(
        &mut self,
        written: Repetition,
        tokens: Range<usize>,
        into: &mut Vec<Command>,
    ) -> Lowered<()> {
        let Repetition { first, test, step, body, retest } = written;
        let exit =
            self.closing_point(Place::AfterLoop, &tokens, retest.is_some() || has_closer(&body, false));
        let header_end = self.tokens.span(body.tokens.start - 1..body.tokens.start).end;
        let head = self.opening_point(Place::Head, &tokens, Some(header_end));
        let mut each =
            Box::new(Loop { test: TRUE, body: Vec::new(), step: Vec::new(), retest: TRUE, head, exit });
        self.scopes.enter();
        if let Some(first) = first {
            self.statement(first, into)?;
        }
        self.loops.push(OpenLoop { in_step: true, ..OpenLoop::default() });
        each.test = self.loop_test(test, &mut each.body)?;
        each.step = step.map_or(Ok(Vec::new()), |step| self.scoped(step))?;
        if let Some(open) = self.loops.last_mut() {
            open.in_step = false;
        }
        each.body.extend(self.scoped(body)?);
        each.retest = self.loop_test(retest, &mut each.step)?;
        // Without a `continue`, the step is just the end of the body.
        // An ordinary one stays where it was written.
        let is_ordinary = each.step.iter().all(|command| matches!(command, Command::Assign(..)));
        if self.loops.pop().is_some_and(|open| !open.is_continued) && !is_ordinary {
            each.body.append(&mut each.step);
        }
        self.scopes.leave();
        into.push(Command::Loop(each));
        Ok(())
    }

    /// A test with side effects becomes commands that `break`, and leaves `true` in its place.
    #[inline(never)]
    fn loop_test(&mut self, test: Option<Term>, into: &mut Vec<Command>) -> Lowered<Condition> {
        let value: Option<Value> = test.map(|test| self.condition(test)).transpose()?;
        Ok(match value {
            Some(value) if value.is_pure() => self.test(value).condition,
            Some(value) => {
                into.extend(self.guard(value));
                TRUE
            }
            None => TRUE,
        })
    }
}
