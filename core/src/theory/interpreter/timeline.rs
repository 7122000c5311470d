//! Records the steps of an analysis, so that the page can play them.

use std::cell::RefCell;

use crate::language::limits;
use crate::language::syntax::PointId;
use crate::theory::fixpoint::{Observer, Step, StepKind};
use crate::theory::galois::Lattice;

/// One step, with its unknowns joined.
pub(crate) struct Frame<S> {
    pub point: PointId,
    pub kind: StepKind,
    pub state: S,
    /// At a loop's head, the entry joined with what came back from the body.
    pub arrived: Option<S>,
}

impl<S> Frame<S> {
    pub(super) fn map<T>(self, convert: impl Fn(S) -> T) -> Frame<T> {
        let Frame { point, kind, state, arrived } = self;
        Frame { point, kind, state: convert(state), arrived: arrived.map(convert) }
    }
}

/// The first [`limits::FRAMES`] steps.
pub(super) struct Timeline<S> {
    frames: RefCell<Vec<Frame<S>>>,
}

impl<S> Timeline<S> {
    pub fn new() -> Timeline<S> {
        Timeline { frames: RefCell::default() }
    }

    pub fn into_frames(self) -> Vec<Frame<S>> {
        self.frames.into_inner()
    }
}

impl<L: Lattice> Observer<L> for Timeline<L::Elem> {
    fn observe(&self, lattice: &L, step: &Step<L::Elem>) {
        let mut frames = self.frames.borrow_mut();
        if frames.len() < limits::FRAMES {
            let joined = |states: &[L::Elem]| lattice.join_all(states.iter().cloned());
            let arrived = (!step.image.is_empty()).then(|| joined(step.image));
            frames.push(Frame { point: step.place, kind: step.kind, state: joined(step.values), arrived });
        }
    }
}
