//! One step of the iteration or of a failing run, and a sentence on it.

use serde::{Deserialize, Serialize};

use crate::language::syntax::{Place, PointId, Var};
use crate::language::{Int, limits};
use crate::report::program::Study;
use crate::report::program::checks::REPLAY_STEPS;
use crate::theory::semantics::{Input, replay};
use crate::theory::state::{Frame, Invariant, Move};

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
    pub(crate) fn moment(&self, step: Option<usize>, run: Option<&Input>) -> (Moment, Vec<&dyn Invariant>) {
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
            let intersected = match self.findings.intersected {
                true => " The analysis without `option precise` found more in places, and that is added.",
                false => "",
            };
            let sentence = format!("The analysis is over: {claim}.{intersected}{cut}");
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
        let options = &self.program.example.options;
        let is_unrolled = options.precise || options.unroll > 0;
        let operator = match frame.kind {
            Move::Join => Some("⊔"),
            Move::Widen => Some("∇"),
            Move::Narrow => Some("Δ"),
            Move::Flow if self.program.points[frame.point].place == Place::Join => {
                Some("⊔").filter(|_| !frame.state.is_bottom())
            }
            _ => None,
        };
        let sentence = match frame.kind {
            Move::Enter if is_unrolled => {
                format!("The unrolled passes leave {all}, which is the first guess for the later ones.")
            }
            Move::Enter => {
                format!("The loop is reached with {all}, which is the first guess at its invariant.")
            }
            Move::Unroll => {
                format!("This pass is unrolled: it starts from {all} alone, and is joined with no other.")
            }
            Move::Join | Move::Widen | Move::Narrow if old == new => {
                format!(
                    "Only what is not shown changes: another variable, or a case that is kept \
                     apart. Still {all}."
                )
            }
            Move::Join => format!("The body gave states outside {old}, so they are joined in: {new}."),
            Move::Widen => format!(
                "{old} grew to {arrived}, so widening takes it to {new}, which makes sure that \
                 the iteration ends."
            ),
            Move::Stable if is_unrolled || self.is_in_loop(frame.point) => {
                format!("The body gives nothing outside {all}, so more passes would add nothing.")
            }
            Move::Stable => format!("The body gives nothing outside {all}, so that is an invariant."),
            Move::Narrow => format!(
                "From {old}, the entry and the body give only {arrived}, so narrowing takes it back to {new}."
            ),
            Move::GiveUp => {
                format!(
                    "No invariant was found within the budget, so the loop forgets what it assigns: {all}."
                )
            }
            Move::Flow => {
                self.explain_flow(frame, &all, all == format!("`{}`", self.describe(before, &shown)))
            }
        };
        (operator, sentence)
    }

    /// Whether a loop's head is inside another loop, whose next pass may bring it more states.
    fn is_in_loop(&self, head: PointId) -> bool {
        let before = |place| self.program.points[..head].iter().filter(|point| point.place == place).count();
        before(Place::Head) > before(Place::AfterLoop)
    }

    /// `state` is what the frame holds, in words.
    fn explain_flow(&self, frame: &Frame, state: &str, is_unchanged: bool) -> String {
        let text = self.text(frame.point);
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
