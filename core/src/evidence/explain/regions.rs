//! Works back from a region of states through an action. That can prove that the action gives none of them.

use std::cell::Cell;

use super::action::Action;
use super::effort::Effort;
use super::piece::Calculator;
use super::relation::{Relation, Unknown};
use crate::language::syntax::Var;
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, Domain};
use crate::theory::galois::Classical;
use crate::theory::state::State;

/// The assignments and comparisons that one proof may go back through.
const STEPS: usize = 400;

/// A set of values for each variable.
pub(super) type Region = Vec<IntSet>;

pub(super) fn region_of(variables: usize, values: &[(Var, Int)]) -> Region {
    let mut region = vec![IntSet::all(); variables];
    for (x, value) in values {
        region[*x] = IntSet::of([value.clone()]);
    }
    region
}

impl Relation {
    /// The values that each unknown can take, if the state afterwards is to lie in `region`.
    pub(super) fn sets_towards(&self, region: &[IntSet]) -> Vec<IntSet> {
        let assigned = self.assigned();
        let set = |unknown: &Unknown| match unknown {
            Unknown::Before(x) if Some(*x) == assigned => IntSet::all(),
            Unknown::Before(x) | Unknown::After(x) => region[*x].clone(),
            Unknown::Choice(set) => set.clone(),
        };
        self.unknowns.iter().map(set).collect()
    }

    /// Holds every state from which it can lead into `region`, or is `None` if there is none.
    pub(super) fn back(&self, region: &[IntSet]) -> Option<Region> {
        let sets = self.narrowed(self.sets_towards(region), None)?;
        let mut earlier = region.to_vec();
        if let Some(x) = self.assigned() {
            earlier[x] = IntSet::all();
        }
        for (unknown, set) in self.unknowns.iter().zip(sets) {
            if let Unknown::Before(x) = unknown {
                earlier[*x] = set;
            }
        }
        Some(earlier)
    }
}

/// Whether `state` may allow a state of the region.
fn may_meet(state: &State, region: &[IntSet]) -> bool {
    let mut rest = state.clone();
    for (x, set) in region.iter().enumerate() {
        if !rest.gamma(x).meets(set) {
            return false;
        }
        if !rest.gamma(x).is_subset(set) {
            rest = rest.restrict(x, set);
        }
    }
    !rest.is_bottom()
}

pub(super) struct Refuter<'a> {
    values: &'a AnyDomain,
    /// γ of each element, if there are finitely many.
    elements: Option<Vec<IntSet>>,
    steps: Cell<usize>,
    effort: &'a Effort,
}

impl<'a> Refuter<'a> {
    pub fn new(calculator: &'a Calculator) -> Refuter<'a> {
        let values = calculator.values;
        let elements = values.elements().map(|all| all.iter().map(|a| values.gamma(a)).collect());
        Refuter { values, elements, steps: Cell::new(0), effort: &calculator.effort }
    }

    /// True only if it is proved that `(γ ⋄ α ⋄ action)∗γ(start)` has no state in the region.
    pub fn misses(&self, start: &State, action: &Action, region: &[IntSet]) -> bool {
        self.steps.set(0);
        let regions = self.back(action, vec![self.blurred(region)], Some(start));
        regions.is_some_and(|regions| !regions.iter().any(|region| may_meet(start, region)))
    }

    /// The states whose η allows a state of the region. A value's η does, unless the value lies in an
    /// element that has nothing in the region.
    fn blurred(&self, region: &[IntSet]) -> Region {
        let blur = |set: &IntSet| match &self.elements {
            _ if self.values.is_eta_exact() => set.clone(),
            Some(elements) => {
                let apart = elements.iter().filter(|element| !element.meets(set));
                apart.fold(
                    IntSet::all(),
                    |rest, element| if rest.meets(element) { rest.difference(element) } else { rest },
                )
            }
            None => IntSet::all(),
        };
        region.iter().map(blur).collect()
    }

    /// Regions that hold every state of `start` from which the action can lead into one of `regions`.
    /// It is `None` once the steps run out.
    fn back(&self, action: &Action, regions: Vec<Region>, start: Option<&State>) -> Option<Vec<Region>> {
        self.steps.set(self.steps.get() + regions.len());
        if self.steps.get() > STEPS || !self.effort.spend(regions.iter().map(Vec::len).sum()) {
            return None;
        }
        Some(match action {
            _ if regions.is_empty() => regions,
            Action::Skip => regions,
            Action::Stop => Vec::new(),
            Action::Blur => regions.iter().map(|region| self.blurred(region)).collect(),
            Action::Atom(atom) => {
                let relation = &atom.relation;
                let earlier = |region: &Region| {
                    let earlier = relation.back(region)?;
                    (!relation.solve(relation.sets_towards(region), start, self.effort).is_impossible())
                        .then_some(earlier)
                };
                regions.iter().filter_map(earlier).collect()
            }
            Action::After([f, g]) => self.back(f, self.back(g, regions, None)?, start)?,
            Action::Either([f, g], _) => {
                [self.back(f, regions.clone(), start)?, self.back(g, regions, start)?].concat()
            }
            Action::Repeat { round, .. } => {
                let mut all = regions.clone();
                let mut new = regions;
                while !new.is_empty() {
                    new = self.back(round, new, None)?;
                    new.retain(|region| !all.iter().any(|known| is_within(region, known)));
                    all.extend(new.iter().cloned());
                }
                all
            }
        })
    }
}

fn is_within(small: &[IntSet], large: &[IntSet]) -> bool {
    small.iter().zip(large).all(|(a, b)| a.is_subset(b))
}
