//! Records the steps of an analysis, so that the page can play them.

use std::cell::{Cell, RefCell};

use crate::language::limits;
use crate::language::syntax::Vertex;
use crate::theory::fixpoint::{Observer, Step, StepKind};
use crate::theory::galois::Lattice;

/// What a step does at one node, with its unknowns joined. Most steps have one frame.
pub(crate) struct Frame<S> {
    pub step: usize,
    pub node: Vertex,
    pub kind: StepKind,
    pub state: S,
    /// At a loop's head, the entry joined with what came back from the body.
    pub arrived: Option<S>,
    /// The start of the worklist after it.
    pub waiting: Vec<Vertex>,
}

impl<S> Frame<S> {
    pub(super) fn map<T>(self, convert: impl Fn(S) -> T) -> Frame<T> {
        let Frame { step, node, kind, state, arrived, waiting } = self;
        Frame { step, node, kind, state: convert(state), arrived: arrived.map(convert), waiting }
    }
}

/// A simultaneous step may have a frame for every node, so the frames have a limit of their own.
const MOST_FRAMES: usize = 3 * limits::FRAMES;

/// The first [`limits::FRAMES`] steps.
pub(super) struct Timeline<S> {
    frames: RefCell<Vec<Frame<S>>>,
    /// The steps so far, recorded or not.
    steps: Cell<usize>,
}

impl<S> Timeline<S> {
    pub fn new() -> Timeline<S> {
        Timeline { frames: RefCell::default(), steps: Cell::new(0) }
    }

    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    pub fn into_frames(self) -> Vec<Frame<S>> {
        self.frames.into_inner()
    }
}

impl<L: Lattice> Observer<L> for Timeline<L::Elem> {
    fn observe(&self, lattice: &L, step: &Step<L::Elem>) {
        let mut frames = self.frames.borrow_mut();
        let number = self.steps.get();
        self.steps.set(number + usize::from(!step.is_partial));
        let is_begun = frames.last().is_some_and(|last| last.step == number);
        if is_begun || (number < limits::FRAMES && frames.len() < MOST_FRAMES) {
            let joined = |states: &[L::Elem]| lattice.join_all(states.iter().cloned());
            frames.push(Frame {
                step: number,
                node: step.place,
                kind: step.kind,
                state: joined(step.values),
                arrived: (!step.image.is_empty()).then(|| joined(step.image)),
                waiting: step.waiting.to_vec(),
            });
        }
    }
}
