//! The law suite catches a domain that breaks a law, and names that law. So does the page.

use alphagamma_core::domain::{AnyDomain, Domain, Interval, Intervals, laws};
use alphagamma_core::galois::{Classical, Constructive, Lattice, Poset};
use alphagamma_core::syntax::{Binary, Unary};
use alphagamma_core::views::{self, Choice, Form};
use alphagamma_core::{Int, IntSet, Request};

/// Intervals with one mistake, which goes by the law that it breaks.
#[derive(Clone)]
struct Breaking(&'static str);

const JOIN: &str = "a ⊔ b is least";
const ALPHA: &str = "γ ∘ α is extensive";
const ETA: &str = "η(n) = α({n})";
const GAMMA: &str = "α ∘ γ is reductive";
/// η moves 3 to 4. The same law as for `ETA` catches it.
const ETA_MOVES: &str = "η(3) = [4, 4]";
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
        let values = Intervals.gamma(a);
        // Whatever holds 3 is taken to hold 4.
        if self.0 == GAMMA && values.contains(&3.into()) {
            values.union(&IntSet::of([4.into()]))
        } else {
            values
        }
    }
}

impl Constructive for Breaking {
    type Point = Int;

    fn eta(&self, n: &Int) -> Interval {
        match self.0 {
            ETA => self.top(),
            ETA_MOVES if *n == Int::from(3) => Intervals.eta(&4.into()),
            _ => Intervals.eta(n),
        }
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
    for law in
        [JOIN, ALPHA, GAMMA, ETA, UNARY, BINARY, MONOTONE, ABOVE, STOPS, NARROW, BACKWARD, READ, UNBOUNDED]
    {
        assert_eq!(laws::check(&Breaking(law)).map_err(|found| found.law), Err(law));
    }
    assert_eq!(laws::check(&Breaking("nothing")), Ok(()));
}

/// Whether the page says "holds here" of 3, of the element `[3, 3]` and of the environment (3, 3).
fn holds_on_the_page(make: fn() -> AnyDomain, form: Form) -> [bool; 3] {
    let mut request = Request::new("domain broken");
    request.add_domain("broken", make);
    let mut choice = Choice::default();
    (choice.form, choice.integers, choice.points) = (form, vec![3], vec![[3, 3]]);
    let found = views::connection(&request, &choice).unwrap();
    [found.values.holds, found.element.holds, found.environments.holds]
}

#[test]
fn the_page_does_not_say_that_a_wrong_eta_or_gamma_obeys_lemmas_9_and_10() {
    assert_eq!(laws::check(&Breaking(ETA_MOVES)).map_err(|found| found.law), Err(ETA));
    for form in [Form::Kleisli, Form::Constructive] {
        assert_eq!(holds_on_the_page(|| AnyDomain::new(Breaking("nothing")), form), [true; 3]);
        assert_eq!(holds_on_the_page(|| AnyDomain::new(Breaking(ETA_MOVES)), form), [false; 3]);
        // An η that is too large, and a γ that is, are sound and not complete.
        assert_eq!(holds_on_the_page(|| AnyDomain::new(Breaking(ETA)), form), [true, false, true]);
        assert_eq!(holds_on_the_page(|| AnyDomain::new(Breaking(GAMMA)), form), [true, false, true]);
    }
}
