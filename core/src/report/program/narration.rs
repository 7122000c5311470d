//! A sentence on one step of the iteration.

use super::ProgramAnalysis;
use super::timeline::{Frame, Snapshot, unknown};
use crate::language::syntax::{Order, Place, PointId, Role, Var};
use crate::theory::fixpoint::StepKind;
use crate::theory::state::Invariant;

/// The most unknowns that a sentence lists.
const LISTED_UNKNOWNS: usize = 6;

impl ProgramAnalysis {
    pub(super) fn explain_simultaneous(&self, now: &Snapshot) -> String {
        let is_change = |frame: &&Frame| now.replaced(frame.node).is_some_and(|old| frame.changes(old));
        let changes: Vec<&Frame> = now.frames.iter().filter(is_change).collect();
        let name = |frame: &&Frame| match frame.kind {
            StepKind::Widen => format!("{} (by widening)", unknown(frame.node)),
            StepKind::Narrow => format!("{} (by narrowing)", unknown(frame.node)),
            _ => unknown(frame.node),
        };
        let names: Vec<String> = changes.iter().take(LISTED_UNKNOWNS).map(name).collect();
        let changed = match changes.len() {
            0 => "nothing".into(),
            count if count > LISTED_UNKNOWNS => format!("{} and more", names.join(", ")),
            _ => names.join(", "),
        };
        format!(
            "All equations are evaluated at once, from the values of the step before. That changes {changed}."
        )
    }

    /// The variables that a step changed, or all those shown if that would not tell the change.
    fn worth_naming(&self, before: &dyn Invariant, after: &dyn Invariant, shown: &[Var]) -> Vec<Var> {
        let differs = |x: &Var| self.describe(before, &[*x]) != self.describe(after, &[*x]);
        let changed: Vec<Var> = shown.iter().copied().filter(differs).collect();
        let has_new_relations = self.relations(before, shown) != self.relations(after, shown);
        if changed.is_empty() || has_new_relations { shown.to_vec() } else { changed }
    }

    /// `before` is what the frame's point held until this step.
    pub(super) fn explain(&self, frame: &Frame, before: &dyn Invariant) -> String {
        let quote =
            |invariant: &dyn Invariant, variables| format!("`{}`", self.describe(invariant, variables));
        let point = self.invariants.graph.nodes[frame.node].point;
        let shown = self.in_view_of_node(frame.node);
        let all = quote(&*frame.state, &shown);

        let changed = self.worth_naming(before, &*frame.state, &shown);
        let old = quote(before, &changed);
        let new = quote(&*frame.state, &changed);
        let arrived = quote(&**frame.arrived.as_ref().unwrap_or(&self.invariants.bottom), &changed);

        let options = &self.program.example.options;
        let is_recursive = options.order == Order::Recursive;
        let is_unrolled = is_recursive && (options.precise || options.unroll > 0);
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
            StepKind::Join if !is_recursive => {
                format!("States outside {old} arrive, so they are joined in: {new}.")
            }
            StepKind::Join => format!("The body gave states outside {old}, so they are joined in: {new}."),
            StepKind::Widen => format!(
                "{old} grew to {arrived}, so widening takes it to {new}, which makes sure that the \
                 iteration ends."
            ),
            StepKind::Stable if !is_recursive => format!("This step leaves the loop’s head at {all}."),
            StepKind::Stable if is_unrolled || self.is_in_loop(point) => {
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
        let node = &self.invariants.graph.nodes[frame.node];
        let text = self.command_at(node.point);
        match self.program.points[node.point].place {
            _ if node.role == Role::Start => format!("The program starts with {state}."),
            _ if frame.state.is_bottom() && self.order() != Order::Recursive => {
                "No state gets here in this step.".into()
            }
            Place::Command if frame.state.is_bottom() => format!("No state gets past `{text}` in this pass."),
            _ if frame.state.is_bottom() => "No state gets here in this pass.".into(),
            Place::Head if node.role == Role::BodyStart => format!("Where the loop’s test holds, {state}."),
            Place::Head if node.role == Role::BodyEnd => {
                format!("The states that end the body are joined: {state}.")
            }
            Place::Head => format!("Every run satisfies the proved claims, and that leaves {state}."),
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
}
