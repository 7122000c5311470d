//! The law suite catches a domain that breaks a law, and names that law.

use alphagamma_core::domain::{Domain, Interval, Intervals, laws};
use alphagamma_core::galois::{Classical, Constructive, Lattice, Poset};
use alphagamma_core::syntax::{Binary, Unary};
use alphagamma_core::{Int, IntSet};

/// Intervals with one mistake, which goes by the law that it breaks.
#[derive(Clone)]
struct Breaking(&'static str);

const JOIN: &str = "a ⊔ b is least";
const ALPHA: &str = "γ ∘ α is extensive";
const ETA: &str = "η(n) = α({n})";
const UNARY: &str = "⟦u⟧♯ is sound";
const BINARY: &str = "⟦b⟧♯ is sound";
const MONOTONE: &str = "⟦b⟧♯ is monotone";
const ABOVE: &str = "a ∇ b is above both";
const STOPS: &str = "widening stops rising";
const NARROW: &str = "a Δ b lies between them";
const BACKWARD: &str = "backward ⟦b⟧ loses no operands";
const READ: &str = "a name reads as no other element";
const UNBOUNDED: &str = "`unbounded` is a lower bound";

impl Poset for Breaking {
    type Elem = Interval;

    fn leq(&self, a: &Interval, b: &Interval) -> bool {
        Intervals.leq(a, b)
    }
}

impl Lattice for Breaking {
    fn bottom(&self) -> Interval {
        Intervals.bottom()
    }

    fn top(&self) -> Interval {
        Intervals.top()
    }

    fn join(&self, a: &Interval, b: &Interval) -> Interval {
        if self.0 == JOIN { self.top() } else { Intervals.join(a, b) }
    }

    fn meet(&self, a: &Interval, b: &Interval) -> Interval {
        Intervals.meet(a, b)
    }
}

impl Classical for Breaking {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Interval {
        Intervals.alpha(&if self.0 == ALPHA { values.without(&Int::ZERO) } else { values.clone() })
    }

    fn gamma(&self, a: &Interval) -> IntSet {
        Intervals.gamma(a)
    }
}

impl Constructive for Breaking {
    type Point = Int;

    fn eta(&self, n: &Int) -> Interval {
        if self.0 == ETA { self.top() } else { Intervals.eta(n) }
    }
}

impl Domain for Breaking {
    fn unary(&self, op: Unary, a: &Interval) -> Interval {
        if self.0 == UNARY { a.clone() } else { Intervals.unary(op, a) }
    }

    fn binary(&self, op: Binary, a: &Interval, b: &Interval) -> Interval {
        match (self.0, op) {
            // A remainder is taken never to be negative.
            (BINARY, Binary::Rem) => Interval::new(0.into(), self.top().hi().clone()),
            (MONOTONE, Binary::Mul) if a.lo() == a.hi() => self.top(),
            _ => Intervals.binary(op, a, b),
        }
    }

    fn show(&self, a: &Interval) -> String {
        Intervals.show(a)
    }

    fn widen(&self, a: &Interval, b: &Interval, thresholds: &[Int]) -> Interval {
        match self.0 {
            ABOVE => b.clone(),
            STOPS => self.join(a, b),
            _ => Intervals.widen(a, b, thresholds),
        }
    }

    fn narrow(&self, a: &Interval, b: &Interval) -> Interval {
        if self.0 == NARROW { self.bottom() } else { Intervals.narrow(a, b) }
    }

    /// It forgets that anything times zero is zero.
    fn backward(&self, op: Binary, a: &Interval, b: &Interval, result: &Interval) -> Option<[Interval; 2]> {
        let factor = |a, b| self.meet(a, &Intervals.binary(Binary::Div, result, b));
        (self.0 == BACKWARD && op == Binary::Mul).then(|| [factor(a, b), factor(b, a)])
    }

    fn read(&self, _: &str) -> Option<Interval> {
        (self.0 == READ).then(|| self.top())
    }

    fn unbounded(&self, a: &Interval, upward: bool) -> Interval {
        Intervals.unbounded(a, upward != (self.0 == UNBOUNDED))
    }
}

#[test]
fn each_mistake_is_caught_by_its_law() {
    for law in [JOIN, ALPHA, ETA, UNARY, BINARY, MONOTONE, ABOVE, STOPS, NARROW, BACKWARD, READ, UNBOUNDED] {
        assert_eq!(laws::check(&Breaking(law)).map_err(|found| found.law), Err(law));
    }
    assert_eq!(laws::check(&Breaking("nothing")), Ok(()));
}
