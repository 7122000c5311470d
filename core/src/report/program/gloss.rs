//! What the page puts beside a line: the few facts that matter there, and which of them are new.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::facts::Fact;
use super::timeline::Snapshot;
use super::{Line, ProgramAnalysis};
use crate::language::syntax::{Place, Role, Vertex};

/// A line has room for about so many characters. The new facts, and a loop's invariant, may take more.
const CHARACTERS_BESIDE: usize = 36;

/// Some facts of the invariant beside a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gloss {
    /// Each fact, and whether it is new: since the line before, or during the iteration since the step
    /// before.
    pub facts: Vec<(String, bool)>,
    /// How many more there are.
    pub more: usize,
}

impl ProgramAnalysis {
    /// One for each line.
    pub(crate) fn glosses(&self, lines: &[Line], now: &Snapshot) -> Vec<Gloss> {
        let graph = &self.invariants.graph;
        let mut locator = self.locator();
        let line_of: Vec<usize> =
            self.program.points.iter().map(|point| locator.line(point.span.start)).collect();
        let mut known: FxHashMap<Vertex, Vec<Fact>> = FxHashMap::default();
        let mut glosses = Vec::new();
        for line in lines {
            if !line.dead && self.is_after_endless_loop(line.point) && now.is_final() {
                glosses.push(Gloss { facts: vec![(line.invariant.clone(), false)], more: 0 });
                continue;
            }
            let node = graph.at(line.point);
            let earlier = self.before_line(node, |node| line_of[graph.nodes[node].point] == line.line);
            for node in [node, earlier] {
                known
                    .entry(node)
                    .or_insert_with(|| self.facts(now.values[node], &self.in_view_of_node(node)));
            }
            let replaced = now.replaced(node).map(|old| self.facts(old, &self.in_view_of_node(node)));
            let old =
                if now.is_final() { &known[&earlier] } else { replaced.as_ref().unwrap_or(&known[&node]) };
            glosses.push(self.gloss(line, &known[&node], old));
        }
        glosses
    }

    /// The point's node from which runs first come to a node's line, or else the start.
    fn before_line(&self, mut node: Vertex, is_on_line: impl Fn(Vertex) -> bool) -> Vertex {
        let nodes = &self.invariants.graph.nodes;
        while (is_on_line(node) || nodes[node].role != Role::Point)
            && let Some(edge) = nodes[node].edges.first().filter(|edge| edge.from < node)
        {
            node = edge.from;
        }
        node
    }

    fn gloss(&self, line: &Line, facts: &[Fact], old: &[Fact]) -> Gloss {
        let point = &self.program.points[line.point];
        let is_new = |fact: &Fact| old.iter().all(|old| old.text != fact.text);
        let is_mentioned = |fact: &Fact| fact.variables.iter().any(|x| point.variables.contains(x));
        let mut is_shown: Vec<bool> =
            facts.iter().map(|fact| point.place == Place::Head || is_new(fact)).collect();
        let length = |fact: &Fact| fact.text.chars().count() + ", ".len();
        let mut used: usize = facts
            .iter()
            .zip(&is_shown)
            .filter(|(_, is_shown)| **is_shown)
            .map(|(fact, _)| length(fact))
            .sum();
        // Those about the line's own variables get the room first.
        for wanted in [true, false] {
            for (fact, is_shown) in facts.iter().zip(&mut is_shown) {
                let fits = used == 0 || used + length(fact) <= CHARACTERS_BESIDE;
                if fits && !*is_shown && is_mentioned(fact) == wanted {
                    *is_shown = true;
                    used += length(fact);
                }
            }
        }
        let shown = facts.iter().zip(is_shown).filter(|(_, is_shown)| *is_shown);
        let mut shown: Vec<(String, bool)> =
            shown.map(|(fact, _)| (fact.text.clone(), is_new(fact))).collect();
        let more = facts.len() - shown.len();
        if facts.is_empty() {
            shown.push(("⊤".into(), false));
        }
        Gloss { facts: shown, more }
    }
}
