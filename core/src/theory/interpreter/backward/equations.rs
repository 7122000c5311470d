//! The two systems of equations that backward analysis solves in turn. Each stays within what is known so
//! far.
//!
//! ```text
//! backward:  Bₘ = Kₘ ⊓ (failureₘ ⊔ ⊔ { pre(action, Bₙ) | m —action→ n })
//! forward:   Fₙ = Kₙ ⊓ (start ⊔ ⊔ { ⟦action⟧♯(Fₘ) | m —action→ n })
//! ```

use super::{Backward, Set};
use crate::language::IntSet;
use crate::language::syntax::{Action, Command, Comparison, Graph, Vertex};
use crate::theory::chaotic::{System, Unknown};
use crate::theory::fixpoint::StepKind;
use crate::theory::galois::Lattice;
use crate::theory::interpreter::findings::Findings;
use crate::theory::state::StateDomain;

/// The states at each node from which a run can get to a failure.
///
/// The solver starts at its first unknown and prefers early ones. So unknown 0 stands for the failure itself,
/// and the nodes follow from last to first.
pub(super) struct ToFailure<'a> {
    pub analysis: &'a Backward<'a>,
    pub known: &'a [Set],
    /// A node, with the states in which a run fails on leaving it.
    pub failure: (Vertex, &'a Set),
}

impl ToFailure<'_> {
    pub fn unknown_of(&self, node: Vertex) -> usize {
        self.known.len() - node
    }

    pub fn unknowns(&self) -> Vec<Unknown> {
        let mut unknowns = vec![Unknown::default(); 1 + self.known.len()];
        unknowns[0].readers = self.readers_of(self.failure.0);
        for (id, node) in self.analysis.graph.nodes.iter().enumerate() {
            let readers = node.edges.iter().flat_map(|edge| self.readers_of(edge.from)).collect();
            unknowns[self.unknown_of(id)] =
                Unknown { readers, widening: self.analysis.thresholds.get(&id).cloned() };
        }
        unknowns
    }

    /// The equations that look at the edges from a node: its own, and if it is a loop's head, its entry's.
    fn readers_of(&self, id: Vertex) -> Vec<usize> {
        let node = &self.analysis.graph.nodes[id];
        let entries =
            node.edges.iter().map(|edge| edge.from).filter(|&from| node.is_widening_point && from < id);
        entries.flat_map(|entry| self.readers_of(entry)).chain([self.unknown_of(id)]).collect()
    }

    /// The part of `within` from which the next step may lead on to the failure.
    fn leading_on(&self, from: Vertex, within: &Set, x: &[Set]) -> Set {
        let Backward { domain, graph, successors, .. } = self.analysis;
        let (node, failure) = self.failure;
        let mut states = if from == node { domain.meet(within, failure) } else { domain.bottom() };
        for &(to, action) in &successors[from] {
            let mut after = x[self.unknown_of(to)].clone();
            if graph.nodes[to].is_widening_point && from < to {
                // The runs that skip a loop and those that enter it are told apart before they are joined.
                after = self.leading_on(to, &domain.meet(within, &after), x);
            } else if graph.nodes[to].is_widening_point {
                after = domain.meet(&after, &self.known[to]);
            }
            states = domain.join(&states, &self.pre(action, &after, within));
        }
        states
    }

    /// The part of `before` from which an action can lead into `after`.
    fn pre(&self, action: &Action, after: &Set, before: &Set) -> Set {
        let Backward { domain, expr, spare, leaves, .. } = self.analysis;
        let &Action::Do(Command::Assign(x, e, _)) = action else {
            return self.analysis.interpreter().action(
                action,
                domain.meet(after, before),
                &mut Findings::new(),
            );
        };
        // The new value of `x` moves to the spare variable, and `x` is the old one again. Then `x = e` is a
        // test.
        let moved = domain.choose(&domain.assign(after, *spare, expr, leaves[x]), x, &IntSet::all());
        let tested = domain.filter(&domain.meet(&moved, before), Comparison::Eq, expr, leaves[*spare], e);
        domain.choose(&tested, *spare, &IntSet::all())
    }
}

impl System<Set> for ToFailure<'_> {
    fn evaluate(&self, i: usize, x: &[Set]) -> Set {
        if i == 0 {
            return self.failure.1.clone();
        }
        let node = self.known.len() - i;
        self.leading_on(node, &self.known[node], x)
    }

    fn give_up(&self, _: usize, _: &Set) -> (Set, StepKind) {
        everything(self.analysis)
    }
}

/// The states at each node that a run can get to, if it never leaves what is known.
pub(super) struct FromStart<'a> {
    pub analysis: &'a Backward<'a>,
    pub known: &'a [Set],
}

impl FromStart<'_> {
    pub fn unknowns(&self) -> Vec<Unknown> {
        let unknown = |(id, successors): (Vertex, &Vec<(Vertex, &Action)>)| Unknown {
            readers: successors.iter().map(|&(to, _)| to).collect(),
            widening: self.analysis.thresholds.get(&id).cloned(),
        };
        self.analysis.successors.iter().enumerate().map(unknown).collect()
    }
}

impl System<Set> for FromStart<'_> {
    fn evaluate(&self, node: Vertex, x: &[Set]) -> Set {
        let Backward { domain, graph, .. } = self.analysis;
        if node == Graph::START {
            return self.known[node].clone();
        }
        domain.join_all(graph.nodes[node].edges.iter().map(|edge| {
            let mut before = x[edge.from].clone();
            if graph.nodes[edge.from].is_widening_point {
                before = domain.meet(&before, &self.known[edge.from]);
            }
            let after = self.analysis.interpreter().action(&edge.action, before, &mut Findings::new());
            domain.meet(&after, &self.known[node])
        }))
    }

    fn give_up(&self, _: usize, _: &Set) -> (Set, StepKind) {
        everything(self.analysis)
    }
}

/// What a loop's head is given if it won't stop rising. It is cut down to what is known wherever it is used.
fn everything(analysis: &Backward) -> (Set, StepKind) {
    (analysis.domain.top(), StepKind::GiveUp { forgotten: 0 })
}
