//! One step of the iteration or of a failing run, and a sentence on it.

use serde::{Deserialize, Serialize};

use super::ProgramAnalysis;
use super::checks::REPLAY_STEPS;
use crate::language::limits;
use crate::language::syntax::{Place, PointId, Var};
use crate::theory::fixpoint::StepKind;
use crate::theory::interpreter;
use crate::theory::semantics::{Input, replay};
use crate::theory::state::Invariant;

type Frame = interpreter::Frame<Box<dyn Invariant>>;

/// A step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moment {
    /// Its number, from 0. The last is the finished analysis, or the run's last state.
    pub step: usize,
    /// The last step's number.
    pub last: usize,
    /// Whether this is a run, and not the iteration.
    pub is_run: bool,
    /// The line that it happens on.
    pub line: Option<usize>,
    /// `⊔`, `∇` or `Δ`, if one of them did it.
    pub operator: Option<String>,
    /// What happened, and why. Backticks enclose code.
    pub sentence: String,
}

impl ProgramAnalysis {
    /// The moment, and each point's invariant at it.
    pub(crate) fn moment(&self, step: Option<usize>, run: Option<&Input>) -> (Moment, Vec<&dyn Invariant>) {
        let finished = || self.invariants.at.iter().map(|invariant| &**invariant).collect();
        match (run, step) {
            (Some(input), _) => (self.in_run(input, step.unwrap_or(0)), finished()),
            (None, Some(step)) if step < self.invariants.timeline.len() => self.in_iteration(step),
            (None, _) => (self.after_iteration(), finished()),
        }
    }

    fn after_iteration(&self) -> Moment {
        let last = self.invariants.timeline.len();
        let mut sentence = String::from(if self.uses_claims {
            "The analysis is over: these are the invariants by your table."
        } else {
            "The analysis is over: every state of every run lies in the invariant beside its line."
        });
        if self.invariants.is_intersected {
            sentence += " The analysis without `option precise` found more in places, and that is added.";
        }
        if last == limits::FRAMES {
            sentence += " The timeline shows only its first steps.";
        }
        Moment { step: last, last, is_run: false, line: None, operator: None, sentence }
    }

    fn in_iteration(&self, step: usize) -> (Moment, Vec<&dyn Invariant>) {
        let timeline = &self.invariants.timeline;
        let mut invariants = vec![&*self.invariants.bottom; self.program.points.len()];
        for earlier in &timeline[..step] {
            invariants[earlier.point] = &*earlier.state;
        }
        let frame = &timeline[step];
        let moment = Moment {
            step,
            last: timeline.len(),
            is_run: false,
            line: Some(self.line_of(frame.point)),
            operator: self.operator_of(frame).map(String::from),
            sentence: self.explain(frame, invariants[frame.point]),
        };
        invariants[frame.point] = &*frame.state;
        (moment, invariants)
    }

    pub(crate) fn line_of(&self, point: PointId) -> usize {
        self.locator().line(self.program.points[point].span.start)
    }

    fn operator_of(&self, frame: &Frame) -> Option<&'static str> {
        let joins_branches =
            self.program.points[frame.point].place == Place::Join && !frame.state.is_bottom();
        match frame.kind {
            StepKind::Join => Some("⊔"),
            StepKind::Flow if joins_branches => Some("⊔"),
            StepKind::Widen => Some("∇"),
            StepKind::Narrow => Some("Δ"),
            _ => None,
        }
    }

    /// The variables that a step changed, or all those shown if that would not tell the change.
    fn worth_naming(&self, before: &dyn Invariant, after: &dyn Invariant, shown: &[Var]) -> Vec<Var> {
        let differs = |x: &Var| self.describe(before, &[*x]) != self.describe(after, &[*x]);
        let changed: Vec<Var> = shown.iter().copied().filter(differs).collect();
        let has_new_relations = self.relations(before, shown) != self.relations(after, shown);
        if changed.is_empty() || has_new_relations { shown.to_vec() } else { changed }
    }

    /// `before` is what the frame's point held until this step.
    fn explain(&self, frame: &Frame, before: &dyn Invariant) -> String {
        let quote =
            |invariant: &dyn Invariant, variables| format!("`{}`", self.describe(invariant, variables));
        let shown = self.shown_at(frame.point);
        let all = quote(&*frame.state, &shown);

        let changed = self.worth_naming(before, &*frame.state, &shown);
        let old = quote(before, &changed);
        let new = quote(&*frame.state, &changed);
        let arrived = quote(&**frame.arrived.as_ref().unwrap_or(&self.invariants.bottom), &changed);

        let options = &self.program.example.options;
        let is_unrolled = options.precise || options.unroll > 0;
        match frame.kind {
            StepKind::Flow => self.explain_flow(frame, &all, all == quote(before, &shown)),
            StepKind::Unroll => {
                format!("This pass is unrolled: it starts from {all} alone, and is joined with no other.")
            }
            StepKind::Start if is_unrolled => {
                format!("The unrolled passes leave {all}, which is the first guess for the later ones.")
            }
            StepKind::Start => {
                format!("The loop is reached with {all}, which is the first guess at its invariant.")
            }
            StepKind::Join | StepKind::Widen | StepKind::Narrow if old == new => format!(
                "Only what is not shown changes: another variable, or a case that is kept apart. Still {all}."
            ),
            StepKind::Join => format!("The body gave states outside {old}, so they are joined in: {new}."),
            StepKind::Widen => format!(
                "{old} grew to {arrived}, so widening takes it to {new}, which makes sure that the \
                 iteration ends."
            ),
            StepKind::Stable if is_unrolled || self.is_in_loop(frame.point) => {
                format!("The body gives nothing outside {all}, so more passes would add nothing.")
            }
            StepKind::Stable => format!("The body gives nothing outside {all}, so that is an invariant."),
            StepKind::Narrow => format!(
                "From {old}, the entry and the body give only {arrived}, so narrowing takes it back to {new}."
            ),
            StepKind::GiveUp { .. } => format!(
                "No invariant was found within the budget, so the loop forgets what it assigns: {all}."
            ),
        }
    }

    /// Whether a loop's head is inside another loop, whose next pass may bring it more states.
    fn is_in_loop(&self, head: PointId) -> bool {
        let before = |place| self.program.points[..head].iter().filter(|point| point.place == place).count();
        before(Place::Head) > before(Place::AfterLoop)
    }

    /// `state` is what the frame holds, in words.
    fn explain_flow(&self, frame: &Frame, state: &str, is_unchanged: bool) -> String {
        let text = self.command_at(frame.point);
        match self.program.points[frame.point].place {
            Place::Command if frame.state.is_bottom() => format!("No state gets past `{text}` in this pass."),
            _ if frame.state.is_bottom() => "No state gets here in this pass.".into(),
            Place::Join if self.program.example.options.precise => {
                format!("The two branches meet. Together their states have {state}.")
            }
            Place::Join => format!("The two branches meet, so their states are joined: {state}."),
            Place::Then => format!("Where the test holds, {state}."),
            Place::Else => format!("Where the test fails, {state}."),
            Place::AfterLoop => format!("The states that leave the loop have {state}."),
            Place::Exit => format!("The program ends with {state}."),
            _ if is_unchanged => format!("`{text}` gives {state}, as before."),
            _ => format!("`{text}` gives {state}."),
        }
    }

    /// The run after so many steps, or after its last.
    fn in_run(&self, input: &Input, step: usize) -> Moment {
        let mut last = 0;
        let mut point = None;
        let mut env = input.env.clone();
        replay(&self.program, input, REPLAY_STEPS, |visited, values| {
            last += 1;
            if last <= step {
                point = Some(visited);
                env.clone_from_slice(values);
            }
        });
        let line = point.map(|point| self.line_of(point));
        let mut sentence = match line {
            Some(line) => format!("On line {line} the run goes on"),
            None => "The run starts".into(),
        };
        let shown = self.shown_at(point.unwrap_or(self.exit()));
        let state: Vec<String> = shown.iter().map(|&x| format!("{} = {}", self.name_of(x), env[x])).collect();
        if !state.is_empty() {
            sentence += &format!(" with `{}`", state.join(", "));
        }
        sentence += if step >= last { ". Its next step fails." } else { "." };
        Moment { step: step.min(last), last, is_run: true, line, operator: None, sentence }
    }
}
