//! The verdict on each assertion and division, and a sentence that says no more than is shown.

use super::alarm::Cause;
use super::report::by_name;
use super::{Check, Counterexample, Study, Verdict};
use crate::evidence::runs::Observations;
use crate::evidence::undeclared;
use crate::language::Int;
use crate::language::syntax::{Node, Span, quoted};
use crate::theory::semantics::{End, Fault, replay};

/// The steps within which every fault that was found happens again.
pub(crate) const REPLAY_STEPS: usize = 2_000_000;

/// The alarms whose cause is looked for. Each takes a search.
const EXPLAINED: usize = 40;

/// The most variables in a sentence.
const NAMED: usize = 8;

impl Study {
    /// The assertions and then the divisions.
    pub(crate) fn checks(&self, observations: &Observations) -> Vec<(Fault, Check)> {
        let (expr, mut locator) = (&self.program.example.expr, self.locator());
        let asserts =
            self.asserts.iter().map(|&at| (Fault::Assertion(at), self.program.points[at].span.clone()));
        let is_division = |at: &usize| matches!(expr.nodes()[*at], Node::Binary(op, ..) if op.divides());
        let divisions = (0..expr.nodes().len()).filter(is_division);
        let divisions = divisions.map(|at| (Fault::Division(at), expr.span(at)));
        let (mut steps, mut explained) = (4 * REPLAY_STEPS, 0);
        let dependences = undeclared::dependences(&self.program);
        let check = |(fault, span): (Fault, Span)| {
            let run = self.counterexample(fault, observations, &mut steps);
            let fails = if matches!(fault, Fault::Assertion(_)) { "fails" } else { "divides by zero" };
            let (verdict, mut message) = match (&run, self.findings.alarms.get(&fault)) {
                (Some(run), _) => (Verdict::Violated, of_violation(run, fails)),
                (None, None) if self.own_table => {
                    let caveat = "which proves nothing unless the table is sound";
                    (Verdict::Unknown, format!("By your table no run {fails} here, {caveat}."))
                }
                (None, None) => (Verdict::Proved, format!("The invariant shows that no run {fails} here.")),
                (None, Some(before)) => {
                    explained += 1;
                    let is_explained = explained <= EXPLAINED && !self.own_table;
                    let cause = if is_explained { self.cause(fault, &**before) } else { Cause::Undecided };
                    let never = observations.explored && !observations.faults.contains_key(&fault);
                    (Verdict::Unknown, self.of_alarm(&cause, fails, never))
                }
            };
            if let Some(&x) = dependences.get(&fault) {
                let name = quoted(&self.program.example.variables[x]);
                message += &format!(" This may rest on {name}, which is not declared here as an integer.");
            }
            let location = locator.locate(span);
            (fault, Check { line: location.line, location, verdict, message, run })
        };
        asserts.chain(divisions).map(check).collect()
    }

    /// `never` is whether every run was explored, and none fails.
    fn of_alarm(&self, cause: &Cause, fails: &str, never: bool) -> String {
        let ruled_out = format!("A false alarm: no state that the analysis finds here {fails}.");
        let allowed = match cause {
            Cause::Literal(n) => {
                let (element, other) = self.abstraction_of(n);
                let also = other.map(|other| format!(", which also holds {other}")).unwrap_or_default();
                return format!(
                    "{ruled_out} It can’t tell, because it abstracts the literal `{n}` to {element}{also}. \
                     `option precise` keeps literals exact in checks."
                );
            }
            Cause::Evaluation => {
                return format!("{ruled_out} It loses that by evaluating the check in this domain.");
            }
            Cause::Allowed(state)
                if !state.is_empty() && state.iter().all(|(x, _)| *x < self.program.named) =>
            {
                let value = |(x, v): &(usize, Int)| format!("{} = {v}", self.program.example.variables[*x]);
                let values: Vec<String> = state.iter().map(value).collect();
                format!("invariant allows `{}`, and so a run that {fails}", values.join(", "))
            }
            Cause::Allowed(_) | Cause::Undecided if never => "analysis can’t show it".into(),
            Cause::Allowed(_) | Cause::Undecided => {
                format!("analysis can’t rule out a run that {fails} here")
            }
        };
        match never {
            true => format!("A false alarm: of all the runs, none {fails} here. But the {allowed}."),
            false => format!("The {allowed}. None was seen."),
        }
    }

    /// A violation is reported only after its run has been replayed and has failed again.
    fn counterexample(
        &self,
        fault: Fault,
        observations: &Observations,
        steps: &mut usize,
    ) -> Option<Counterexample> {
        let input = observations.faults.get(&fault)?;
        let (mut state, mut visits) = (input.env.clone(), 0);
        let end = replay(&self.program, input, REPLAY_STEPS.min(*steps), |_, env| {
            visits += 1;
            state.clone_from_slice(env);
        });
        *steps = steps.saturating_sub(visits);
        let again = match fault {
            Fault::Assertion(point) => End::Violated(point),
            Fault::Division(node) => End::DividedByZero(node),
        };
        let names = &self.program.example.variables;
        (end == again).then(|| Counterexample {
            inputs: by_name(names, &input.env),
            draws: input.draws.iter().map(Int::to_string).collect(),
            state: by_name(&names[..self.program.named], &state),
        })
    }
}

fn of_violation(run: &Counterexample, fails: &str) -> String {
    let state: Vec<String> = run.state.iter().take(NAMED).map(|(name, v)| format!("{name} = {v}")).collect();
    let with = if state.is_empty() { String::new() } else { format!(", with `{}`", state.join(", ")) };
    format!("A run {fails} here{with}.")
}
