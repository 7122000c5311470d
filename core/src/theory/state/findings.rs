//! What the analysis of a program found, collected from the interpreter's events.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::interpreter::{Event, Frame, Interpreter};
use super::{Invariant, State};
use crate::language::syntax::{Options, PointId, Program};
use crate::theory::semantics::Fault;

/// The result of the analysis.
pub(crate) struct Findings {
    pub invariants: Vec<Rc<dyn Invariant>>,
    pub bottom: Rc<dyn Invariant>,
    /// For each point, whether it or its command may be reached.
    pub live: Vec<bool>,
    /// The checks that are not proved, each with the states before its command.
    pub alarms: FxHashMap<Fault, Rc<dyn Invariant>>,
    /// The first [`FRAMES`](crate::limits::FRAMES) steps.
    pub frames: Vec<Frame>,
    /// The loops that ran out of passes, by their heads.
    pub diverged: FxHashSet<PointId>,
    pub exhausted: bool,
    /// Whether the analysis without `option precise` added to the invariants of the one with it.
    pub intersected: bool,
}

/// What one run of the interpreter proves.
struct Proved<S> {
    invariants: Vec<S>,
    live: Vec<bool>,
    alarms: FxHashMap<Fault, S>,
}

/// Analyses a program in the domain of `top`.
pub(crate) fn interpret<S: State>(program: &Program, top: S) -> Findings {
    let options = &program.example.options;
    let interpreter = Interpreter::run(program, options, &top);
    let mut proved = Proved::by(&interpreter);
    // Widening is not monotone and the budget is finite, so stronger settings can give a weaker result.
    let mut intersected = false;
    if options.precise {
        let default = Options { precise: false, ..options.clone() };
        intersected = proved.intersect(Proved::by(&Interpreter::run(program, &default, &top)));
    }
    let hidden = |state: S| Rc::new(state) as Rc<dyn Invariant>;
    Findings {
        invariants: proved.invariants.into_iter().map(hidden).collect(),
        bottom: hidden(top.emptied()),
        live: proved.live,
        alarms: proved.alarms.into_iter().map(|(fault, state)| (fault, hidden(state))).collect(),
        exhausted: interpreter.is_tired(),
        frames: interpreter.frames,
        diverged: interpreter.diverged,
        intersected,
    }
}

impl<S: State> Proved<S> {
    fn by(interpreter: &Interpreter<S>) -> Proved<S> {
        let (bottom, points) = (interpreter.top.emptied(), interpreter.program.points.len());
        let (mut invariants, mut live) = (vec![bottom.clone(); points], vec![false; points]);
        let mut alarms: FxHashMap<Fault, S> = FxHashMap::default();
        for event in &interpreter.events {
            match event {
                Event::Reached(point, state) => {
                    invariants[*point] = invariants[*point].join(state);
                    live[*point] |= !state.is_bottom();
                }
                Event::Entered(point) => live[*point] = true,
                Event::Alarm(fault, before) => {
                    let known = alarms.entry(*fault).or_insert_with(|| bottom.clone());
                    *known = known.join(&interpreter.joined(before));
                }
            }
        }
        Proved { invariants, live, alarms }
    }

    /// Adds what another sound analysis proves. Tells whether an invariant became smaller.
    fn intersect(&mut self, other: Proved<S>) -> bool {
        let mut has_shrunk = false;
        for (point, state) in other.invariants.iter().enumerate() {
            self.live[point] &= other.live[point];
            if !self.invariants[point].leq(state) {
                self.invariants[point] = self.invariants[point].meet(state);
                has_shrunk = true;
            }
        }
        self.alarms.retain(|fault, state| {
            *state = other.alarms.get(fault).map_or(state.emptied(), |before| state.meet(before));
            !state.is_bottom()
        });
        has_shrunk
    }
}
