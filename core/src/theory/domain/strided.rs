//! Intervals with congruences, for reasoning inside the crate.
//! It is `interval*congruence` without the allocations.

use super::{Class, Congruences, Domain, Interval, Intervals};
use crate::language::set::{Bound, Progression};
use crate::language::syntax::Binary;
use crate::language::{Int, IntSet};
use crate::theory::galois::Classical;

/// A progression as an enclosure of some values. Where a method gives `None`, there is no value.
#[derive(Clone)]
pub(crate) struct Strided(pub Progression);

impl Strided {
    fn of(interval: &Interval, class: &Option<Class>) -> Option<Strided> {
        let class = class.as_ref()?;
        Progression::new(interval.lo().clone(), interval.hi().clone(), class.modulus(), class.residue())
            .map(Strided)
    }

    /// The least enclosure of a set.
    pub fn hull(set: &IntSet) -> Option<Strided> {
        Strided::of(&Intervals.alpha(set), &Congruences.alpha(set))
    }

    pub fn set(&self) -> IntSet {
        IntSet::from_pieces([self.0.clone()])
    }

    pub fn interval(&self) -> Interval {
        Interval::new(self.0.lo().clone(), self.0.hi().clone())
    }

    fn class(&self) -> Option<Class> {
        Some(Class::new(self.0.step(), self.0.residue()))
    }

    pub fn bits(&self) -> usize {
        Intervals.bits(&self.interval()).max(self.0.step().bits())
    }

    pub fn binary(&self, op: Binary, other: &Strided) -> Option<Strided> {
        let interval = Intervals.binary(op, &self.interval(), &other.interval());
        Strided::of(&interval, &Congruences.binary(op, &self.class(), &other.class()))
    }

    pub fn within(&self, interval: &Interval, class: &Option<Class>) -> Option<Strided> {
        self.0.intersection(&Strided::of(interval, class)?.0).map(Strided)
    }

    /// Drops 0 if it is at an end.
    pub fn nonzero(&self) -> Option<Strided> {
        let off_zero = |end: &Bound, inward: i64| {
            if end.finite().is_some_and(Int::is_zero) { inward.into() } else { end.clone() }
        };
        Strided::of(&Interval::new(off_zero(self.0.lo(), 1), off_zero(self.0.hi(), -1)), &self.class())
    }
}
