//! What `option backward` says of each check: the inputs with which it can fail, and the states on the way.
//!
//! All of it is necessary for failure, and none of it need be sufficient. No sentence here may suggest more.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::stronger::Means;
use super::{Line, ProgramAnalysis};
use crate::language::sort::Sort;
use crate::language::syntax::{Graph, InputVariable, Var, Vertex, quoted};
use crate::theory::domain::Domain;
use crate::theory::interpreter::Backward;
use crate::theory::semantics::Fault;
use crate::theory::state::Invariant;

/// The inputs that are listed for a check, and those that a sentence is about.
const LISTED_INPUTS: usize = 100;
const WORDED_INPUTS: usize = 8;

/// For each input, an abstract value that holds it in every run that fails at a check. It is `None` if there
/// is no such run.
type FailingInputs = Option<BTreeMap<String, String>>;

/// What a run must pass through, if it fails at one check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trail {
    /// The check, counted through the assertions and then the divisions.
    pub check: usize,
    /// Its line.
    pub line: usize,
    /// Its text, in backticks.
    pub text: String,
    /// The lines at which more is known of such a run than the invariant says.
    pub lines: Vec<Need>,
}

/// What holds at a line in every run that goes on to fail at a check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Need {
    /// The line. This is about the same point as its invariant.
    pub line: usize,
    /// What it adds to the invariant, in a few words. It is `None` if no run goes on from there to fail.
    pub needs: Option<String>,
}

impl ProgramAnalysis {
    /// The checks that have an alarm, in the order of a report.
    pub(super) fn open_checks(&self) -> Vec<Fault> {
        let faults = self.possible_faults().into_iter().map(|(fault, _)| fault);
        faults.filter(|fault| self.invariants.alarms.contains_key(fault)).collect()
    }

    /// Whether the text asks for backward analysis, and its results would be sound.
    pub(super) fn shows_backward(&self) -> bool {
        self.program.example.options.backward && !self.uses_claims
    }

    pub(super) fn go_backward(&mut self, from: Vec<Fault>) {
        if from.is_empty() {
            return;
        }
        let backward = Backward::new(&self.program, &self.invariants);
        self.failing = from.into_iter().filter_map(|fault| Some((fault, backward.failing(fault)?))).collect();
        if backward.is_over_budget() && self.shows_backward() {
            let caution = "Backward analysis ran out of steps, so it may rule out less than it could.";
            self.cautions.push(caution.into());
        }
        self.invariants.steps += backward.steps();
        for (&fault, _) in self.failing.iter().filter(|(_, failing)| failing.is_impossible) {
            self.invariants.alarms.remove(&fault);
            self.proved_by.insert(fault, Means::Backward);
        }
    }

    fn node_of(&self, input: &InputVariable) -> Vertex {
        input.chosen_at.map_or(Graph::START, |point| self.invariants.graph.at(point))
    }

    /// Holds the states at a node of every run that goes on to fail at a check.
    fn failing_at(&self, fault: Fault, node: Vertex) -> &dyn Invariant {
        self.failing.get(&fault).map_or(&**self.invariants.at_node(node), |failing| &*failing.at[node])
    }

    /// The inputs that a run has got by the time that it fails at a check.
    fn inputs_before(&self, fault: Fault, inputs: &[InputVariable]) -> Vec<InputVariable> {
        let last = self.failing.get(&fault).map_or(Graph::START, |failing| failing.node);
        inputs.iter().take_while(|input| self.node_of(input) <= last).take(LISTED_INPUTS).copied().collect()
    }

    pub(super) fn failing_inputs(&self, fault: Fault, inputs: &[InputVariable]) -> FailingInputs {
        let value = |input: &InputVariable| {
            let value = self.failing_at(fault, self.node_of(input)).value(input.variable);
            (self.name_of(input.variable).to_owned(), self.domain.show(&value))
        };
        self.invariants
            .alarms
            .contains_key(&fault)
            .then(|| self.inputs_before(fault, inputs).iter().map(value).collect())
    }

    /// The same in a sentence, with the relations among the inputs. It is `None` if there is no input.
    pub(super) fn necessary_condition(&self, fault: Fault, inputs: &[InputVariable]) -> Option<String> {
        self.invariants.alarms.get(&fault).and(self.failing.get(&fault))?;
        let mut inputs = self.inputs_before(fault, inputs);
        let is_abridged = inputs.len() > WORDED_INPUTS;
        inputs.truncate(WORDED_INPUTS);
        let last = *inputs.last()?;
        // Those that still hold their inputs when the last is chosen can be spoken of together.
        let is_kept =
            |input: &InputVariable| input.assigned_at.is_none_or(|point| Some(point) > last.chosen_at);
        let kept: Vec<Var> =
            inputs.iter().filter(|input| is_kept(input)).map(|input| input.variable).collect();
        let mut facts = Vec::new();
        for input in inputs.iter().filter(|input| !is_kept(input)) {
            facts.extend(self.facts(self.failing_at(fault, self.node_of(input)), &[input.variable]));
        }
        facts.extend(self.facts(self.failing_at(fault, self.node_of(&last)), &kept.into_set()));
        let texts: Vec<String> = facts.into_iter().map(|fact| fact.text).collect();
        match texts.is_empty() {
            true if is_abridged => None,
            true => Some("Going backward rules out no input.".into()),
            false => Some(format!("A run can fail here only if its input has `{}`.", texts.join(", "))),
        }
    }

    /// The checks that have a [`Trail`], with their numbers.
    pub(crate) fn traced_checks(&self) -> impl Iterator<Item = usize> {
        let faults = if self.shows_backward() { self.possible_faults() } else { Vec::new() };
        (0..faults.len()).filter(move |&check| self.failing.contains_key(&faults[check].0))
    }

    /// `check` is one of the [`ProgramAnalysis::traced_checks`], and `lines` have the final invariants.
    pub(crate) fn trail(&self, check: usize, lines: &[Line]) -> Trail {
        let (fault, span) = self.possible_faults().swap_remove(check);
        let check_line = self.locator().line(span.start);
        let need = |line: &Line| {
            let states = self.failing_at(fault, self.invariants.graph.at(line.point));
            if states.is_bottom() {
                // Beyond the check, that goes without saying.
                return (line.line < check_line && !line.dead)
                    .then_some(Need { line: line.line, needs: None });
            }
            let variables = self.in_view(line.point);
            let known = self.fact_texts(&*self.invariants.at[line.point], &variables);
            let mut texts: Vec<String> =
                self.facts(states, &variables).into_iter().map(|fact| fact.text).collect();
            texts.retain(|text| !known.contains(text));
            (!texts.is_empty()).then(|| Need { line: line.line, needs: Some(texts.join(", ")) })
        };
        Trail {
            check,
            line: check_line,
            text: quoted(&self.source()[span]),
            lines: lines.iter().filter_map(need).collect(),
        }
    }
}
