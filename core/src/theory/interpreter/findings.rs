//! What the interpreter of commands gives back, and what it asks of a solver for loops.

use crate::language::syntax::{Jump, Loop, NodeId, PointId, Vertex};
use crate::theory::galois::Poset;
use crate::theory::semantics::Fault;
use crate::theory::state::StateDomain;

/// What happens to some runs, other than going on to the next command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Signal {
    /// They leave the normal order of commands.
    Jumps(Jump),
    /// They are observed at a point. Coq's `Head` is this, for the heads of loops.
    Reaches(PointId),
    /// They are observed at a node of the graph that is no point.
    Passes(Vertex),
    /// They come to the text of a point, whether or not any of them gets past it.
    Enters(PointId),
    /// They start a command that holds a check, and the check is not proved.
    MayFail(Fault),
}

/// Signals, each with the abstract state of the runs that give it. Coq has the same list.
pub(super) struct Findings<D: StateDomain> {
    pub signals: Vec<(Signal, D::Elem)>,
}

impl<D: StateDomain> Findings<D> {
    pub fn new() -> Findings<D> {
        Findings { signals: Vec::new() }
    }

    pub fn add(&mut self, signal: Signal, s: &D::Elem) {
        self.signals.push((signal, s.clone()));
    }

    /// `s` is the state before the command that holds the divisions.
    pub fn add_divisions(&mut self, zero_divisors: Vec<NodeId>, s: &D::Elem) {
        for division in zero_divisors {
            self.add(Signal::MayFail(Fault::Division(division)), s);
        }
    }

    pub fn append(&mut self, mut other: Findings<D>) {
        self.signals.append(&mut other.signals);
    }

    /// The checks that may fail.
    pub fn faults(&self) -> Vec<Fault> {
        let fault = |(signal, _): &(Signal, D::Elem)| {
            if let Signal::MayFail(fault) = signal { Some(*fault) } else { None }
        };
        self.signals.iter().filter_map(fault).collect()
    }

    /// Coq's `Catch`: takes out the runs that make this jump, and joins them.
    pub fn catch(&mut self, domain: &D, jump: Jump) -> D::Elem {
        let caught = self.signals.extract_if(.., |(signal, _)| *signal == Signal::Jumps(jump));
        domain.join_all(caught.map(|(_, s)| s))
    }
}

/// The states in which a condition can hold, and those in which it can fail.
pub(super) struct Split<D: StateDomain> {
    pub holds: D::Elem,
    pub fails: D::Elem,
}

/// What comes of going once round a loop.
pub(super) struct Round<D: StateDomain> {
    /// The runs that are at the head again.
    pub comes_back: D::Elem,
    /// The runs that go on after the loop.
    pub leaves: D::Elem,
    pub found: Findings<D>,
}

/// Takes a state from a loop's head once round the loop.
pub(super) type GoRound<'a, D> = dyn Fn(<D as Poset>::Elem) -> Round<D> + 'a;

/// Coq's `propose` and `invariant`: any way to solve `head = entry ⊔ round(head)` from above.
pub(super) trait LoopSolver<D: StateDomain> {
    /// The state after the loop. What the rounds from the invariant find is added to `found`, and what
    /// earlier guesses found is not.
    fn solve(&self, looped: &Loop, entry: D::Elem, round: &GoRound<D>, found: &mut Findings<D>) -> D::Elem;
}

/// For what has no loop in it.
pub(super) struct NoLoops;

impl<D: StateDomain> LoopSolver<D> for NoLoops {
    fn solve(&self, _: &Loop, _: D::Elem, _: &GoRound<D>, _: &mut Findings<D>) -> D::Elem {
        unreachable!("an edge holds no loop")
    }
}
