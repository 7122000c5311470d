//! Why a check is neither proved nor refuted:
//! the invariant may allow a failure, or evaluating the check may lose it.

use super::Study;
use crate::language::sort::Sort;
use crate::language::syntax::{Command, Condition, Expr, Node, NodeId, Var, each_command};
use crate::language::{Int, IntSet};
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Constructive};
use crate::theory::semantics::{Fault, Subject, attempt};
use crate::theory::state::{Invariant, exact};

/// A larger check gets no explanation. Each is evaluated a few hundred times.
const NODES: usize = 60;

/// The most cases into which a condition is split.
const CASES: usize = 32;

/// The states that are tried in each case.
const STATES: usize = 200;

/// What is shown about an alarm.
pub(crate) enum Cause {
    /// The invariant holds a state that fails. These are its values for the check's variables.
    Allowed(Vec<(Var, Int)>),
    /// The invariant holds no such state. Abstracting this literal is enough to lose that.
    Literal(Int),
    /// The invariant holds no such state, and evaluating the check loses that in some other way.
    Evaluation,
    Undecided,
}

/// Part of the invariant, with fewer values for some variables.
type Case = exact::Refined;

/// Evaluates one check on sets of integers.
struct Inquiry<'a> {
    expr: &'a Expr,
    before: &'a dyn Invariant,
    fault: Fault,
    /// A literal that stands for a whole set.
    abstracted: Option<(NodeId, IntSet)>,
    /// The cases in which the division may have a zero divisor.
    dividing: Vec<Case>,
}

impl Study {
    /// The cause of an alarm. `before` is the invariant before its command.
    pub(crate) fn cause(&self, fault: Fault, before: &dyn Invariant) -> Cause {
        let expr = &self.program.example.expr;
        let Some(subject) = self.subject(fault) else { return Cause::Undecided };
        let nodes: Vec<NodeId> = subject.expressions().into_iter().flat_map(|e| expr.subtree(e)).collect();
        if nodes.len() > NODES {
            return Cause::Undecided;
        }
        let failing = |abstracted| {
            Inquiry { expr, before, fault, abstracted, dividing: Vec::new() }.failing_cases(subject)
        };
        let Some(cases) = failing(None) else { return Cause::Undecided };
        if cases.is_empty() {
            let loses = |&at: &NodeId| {
                let Node::Num(n) = &expr.nodes()[at] else { return None };
                let stands_for = self.domain.gamma(&self.domain.eta(n));
                failing(Some((at, stands_for)))?.first().map(|_| Cause::Literal(n.clone()))
            };
            return nodes.iter().find_map(loses).unwrap_or(Cause::Evaluation);
        }
        let variable = |&at: &NodeId| expr.nodes()[at].variable();
        let variables = nodes.iter().filter_map(variable).collect::<Vec<Var>>().into_set();
        let state = cases.iter().take(4).find_map(|case| {
            let sets: Vec<(Var, IntSet)> = variables.iter().map(|&x| (x, values(before, case, x))).collect();
            self.failing_state(fault, subject, before, &sets)
        });
        state.map_or(Cause::Undecided, Cause::Allowed)
    }

    /// The condition or the right side that holds a check.
    fn subject(&self, fault: Fault) -> Option<Subject<'_>> {
        let (expr, mut found) = (&self.program.example.expr, None);
        each_command(&self.program.body, &mut |command| {
            let subjects = match command {
                Command::Assign(_, e, _) => vec![Subject::Value(*e)],
                Command::Assume(test, _) | Command::Assert(test, _) => vec![Subject::Test(test)],
                Command::If(branch) => vec![Subject::Test(&branch.test)],
                Command::Loop(each) => vec![Subject::Test(&each.test), Subject::Test(&each.retest)],
                _ => Vec::new(),
            };
            let holds_it = |subject: &Subject| match fault {
                Fault::Assertion(point) => matches!(command, Command::Assert(_, own) if *own == point),
                Fault::Division(node) => {
                    subject.expressions().iter().any(|&e| expr.subtree(e).contains(&node))
                }
            };
            found = found.or_else(|| subjects.into_iter().find(holds_it));
        });
        found
    }

    /// Tries the small and the extreme values of each variable, in every combination.
    fn failing_state(
        &self,
        fault: Fault,
        subject: Subject,
        before: &dyn Invariant,
        sets: &[(Var, IntSet)],
    ) -> Option<Vec<(Var, Int)>> {
        let candidates = |(x, set): &(Var, IntSet)| {
            (*x, set.nearest(&Int::ZERO, 3).into_iter().chain(set.ends().take(2).cloned()).collect())
        };
        let candidates: Vec<(Var, Vec<Int>)> = sets.iter().map(candidates).collect();
        let mut env = vec![Int::ZERO; self.program.example.variables.len()];
        (0..STATES).find_map(|mut combination| {
            let mut state = Vec::new();
            for (x, values) in &candidates {
                env[*x] = values.get(combination % values.len().max(1))?.clone();
                state.push((*x, env[*x].clone()));
                combination /= values.len();
            }
            // What is left of the number picks the draws.
            let fails = combination < 3
                && self.is_allowed(before, &state)
                && attempt(&self.program, subject, &env, combination, fault);
            fails.then_some(state)
        })
    }

    /// The name of a literal's abstract value, and another integer that it holds.
    pub(crate) fn abstraction_of(&self, n: &Int) -> (String, Option<Int>) {
        let element = self.domain.eta(n);
        (self.domain.show(&element), self.domain.gamma(&element).without(n).nearest(&Int::ZERO, 1).pop())
    }
}

fn values(before: &dyn Invariant, case: &Case, x: Var) -> IntSet {
    case.iter().rfind(|refined| refined.0 == x).map_or_else(|| before.gamma(x), |refined| refined.1.clone())
}

impl Inquiry<'_> {
    /// Cases that together hold every failing state, or `None` if there are too many.
    fn failing_cases(mut self, subject: Subject) -> Option<Vec<Case>> {
        match (subject, self.fault) {
            (Subject::Test(test), Fault::Assertion(_)) => return Some(self.split(test, vec![Vec::new()])?.1),
            (Subject::Test(test), _) => drop(self.split(test, vec![Vec::new()])?),
            (Subject::Value(e), _) => self.note_division(e, &Vec::new()),
        }
        Some(self.dividing)
    }

    fn leaf(&self, case: &Case, at: NodeId) -> IntSet {
        match &self.abstracted {
            Some((literal, stands_for)) if *literal == at => stands_for.clone(),
            _ => exact::leaf(&self.expr.nodes()[at], |x| values(self.before, case, x)),
        }
    }

    fn note_division(&mut self, e: NodeId, case: &Case) {
        if let Fault::Division(node) = self.fault
            && exact::zero_divisors(self.expr, e, &|at| self.leaf(case, at)).contains(&node)
        {
            self.dividing.push(case.clone());
        }
    }

    /// The cases in which a condition can hold, and those in which it can fail.
    fn split(&mut self, condition: &Condition, cases: Vec<Case>) -> Option<(Vec<Case>, Vec<Case>)> {
        let (mut holding, mut failing) = (Vec::new(), Vec::new());
        match condition {
            &Condition::Compare(op, a, b) => {
                for case in &cases {
                    self.note_division(a, case);
                    self.note_division(b, case);
                    for (op, side) in [(op, &mut holding), (op.negated(), &mut failing)] {
                        let refined = exact::filter(op, self.expr, [a, b], &|at| self.leaf(case, at));
                        side.extend(refined.map(|refined| [case.clone(), refined].concat()));
                    }
                }
            }
            Condition::Not(inner) => (failing, holding) = self.split(inner, cases)?,
            Condition::And(parts) => {
                holding = cases;
                for part in parts {
                    let (going_on, stopped) = self.split(part, holding)?;
                    holding = going_on;
                    failing.extend(stopped);
                }
            }
            Condition::Or(parts) => {
                failing = cases;
                for part in parts {
                    let (stopped, going_on) = self.split(part, failing)?;
                    failing = going_on;
                    holding.extend(stopped);
                }
            }
        }
        (holding.len() + failing.len() <= CASES).then_some((holding, failing))
    }
}
