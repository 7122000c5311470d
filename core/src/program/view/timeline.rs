//! One step of the iteration or of a failing run, and a sentence on it.

use serde::{Deserialize, Serialize};

use crate::Int;
use crate::limits;
use crate::program::abstraction::{Frame, Invariant, Move};
use crate::program::report::REPLAY_STEPS;
use crate::program::{Input, Study, replay};
use crate::syntax::{Place, PointId, Var};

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

impl Study {
    /// The moment, and each point's invariant at it.
    pub(super) fn moment(&self, step: Option<usize>, run: Option<&Input>) -> (Moment, Vec<&dyn Invariant>) {
        let finished = self.findings.invariants.iter().map(|invariant| &**invariant).collect();
        if let Some(input) = run {
            return (self.in_run(input, step.unwrap_or(0)), finished);
        }
        let frames = &self.findings.frames;
        let Some(step) = step.filter(|&step| step < frames.len()) else {
            let cut =
                if frames.len() == limits::FRAMES { " The timeline shows only its first steps." } else { "" };
            let claim = if self.own_table {
                "these are the invariants by your table"
            } else {
                "every state of every run lies in the invariant beside its line"
            };
            let sentence = format!("The analysis is over: {claim}.{cut}");
            return (
                Moment {
                    step: frames.len(),
                    last: frames.len(),
                    is_run: false,
                    line: None,
                    operator: None,
                    sentence,
                },
                finished,
            );
        };
        let mut invariants = vec![&*self.findings.bottom; self.program.points.len()];
        frames[..step].iter().for_each(|frame| invariants[frame.point] = &*frame.state);
        let frame = &frames[step];
        let (operator, sentence) =
            self.explain(frame, std::mem::replace(&mut invariants[frame.point], &*frame.state));
        (
            Moment {
                step,
                last: frames.len(),
                is_run: false,
                line: Some(self.line(frame.point)),
                operator: operator.map(String::from),
                sentence,
            },
            invariants,
        )
    }

    fn line(&self, point: PointId) -> usize {
        self.locator().locate(self.program.points[point].span.clone()).line
    }

    fn explain(&self, frame: &Frame, before: &dyn Invariant) -> (Option<&'static str>, String) {
        let shown = self.shown(frame.point);
        let differs = |x: &Var| self.describe(before, &[*x]) != self.describe(&*frame.state, &[*x]);
        let changed: Vec<Var> = shown.iter().copied().filter(differs).collect();
        let is_relational = self.relations(before, &shown) != self.relations(&*frame.state, &shown);
        let about = if changed.is_empty() || is_relational { &shown } else { &changed };
        let say = |invariant: &dyn Invariant| format!("`{}`", self.describe(invariant, about));
        let (old, new, arrived) =
            (say(before), say(&*frame.state), frame.arrived.as_deref().map(say).unwrap_or_default());
        let all = format!("`{}`", self.describe(&*frame.state, &shown));
        match (frame.kind, self.program.points[frame.point].place) {
            (Move::Enter, _) => {
                (None, format!("The loop is reached with {all}, which is the first guess at its invariant."))
            }
            (Move::Unroll, _) => (
                None,
                format!("This pass is unrolled: it starts from {all} alone, and is joined with no other."),
            ),
            (Move::Join, _) => {
                (Some("⊔"), format!("The body gave states outside {old}, so they are joined in: {new}."))
            }
            (Move::Widen, _) => (
                Some("∇"),
                format!(
                    "{old} grew to {arrived}, so widening takes it to {new}, which makes sure that the iteration ends."
                ),
            ),
            (Move::Stable, _) => {
                (None, format!("The body gives nothing outside {all}, so that is an invariant."))
            }
            (Move::Narrow, _) => (
                Some("Δ"),
                format!("From {old} the body gives only {arrived}, so narrowing takes it back to {new}."),
            ),
            (Move::GiveUp, _) => (
                None,
                format!(
                    "The invariant is still rising and the budget is spent, so the loop forgets what it assigns: {all}."
                ),
            ),
            _ if frame.state.is_bottom() => (None, "No state gets here in this pass.".into()),
            (_, Place::Join) => {
                (Some("⊔"), format!("The two branches meet, so their states are joined: {all}."))
            }
            (_, Place::Then) => (None, format!("Where the test holds, {all}.")),
            (_, Place::Else) => (None, format!("Where the test fails, {all}.")),
            (_, Place::AfterLoop) => (None, format!("The states that leave the loop have {all}.")),
            (_, Place::Exit) => (None, format!("The program ends with {all}.")),
            _ if changed.is_empty() && !is_relational => {
                (None, format!("`{}` gives {all}, as before.", self.text(frame.point)))
            }
            _ => (None, format!("`{}` gives {all}.", self.text(frame.point))),
        }
    }

    fn in_run(&self, input: &Input, wanted: usize) -> Moment {
        let (mut last, mut at): (usize, (Option<PointId>, Vec<Int>)) = (0, (None, input.env.clone()));
        replay(&self.program, input, REPLAY_STEPS, |point, env| {
            last += 1;
            if last <= wanted {
                at = (Some(point), env.to_vec());
            }
        });
        let variables = self.shown(at.0.unwrap_or(self.exit()));
        let state: Vec<String> = variables
            .iter()
            .map(|&x| format!("{} = {}", self.program.example.variables[x], at.1[x]))
            .collect();
        let place = at
            .0
            .map_or("The run starts".into(), |point| format!("On line {} the run goes on", self.line(point)));
        let with = if state.is_empty() { String::new() } else { format!(" with `{}`", state.join(", ")) };
        let sentence = format!("{place}{with}.{}", if wanted >= last { " Its next step fails." } else { "" });
        Moment {
            step: wanted.min(last),
            last,
            is_run: true,
            line: at.0.map(|point| self.line(point)),
            operator: None,
            sentence,
        }
    }
}
