//! A course's own domain, in a crate of its own: implement `Domain`, test its laws, and get reports.
//!
//! Run it with `cargo run --example own_domain`.

use alphagamma_core::domain::{AnyDomain, Domain, Intervals, laws};
use alphagamma_core::galois::{Classical, Constructive, Lattice, Poset};
use alphagamma_core::set::Bound;
use alphagamma_core::syntax::{Binary, Unary};
use alphagamma_core::{Int, IntSet, Request, analyze, program};

/// How many decimal digits an integer can have. Zero has none. The derived order is the lattice's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    Bot,
    AtMost(usize),
    Top,
}
use Size::{AtMost, Bot, Top};

/// A chain of infinite height. It needs no widening of its own, since the default one ends.
#[derive(Clone)]
pub struct Digits;

/// Operators give up beyond this, so that γ stays cheap.
const MOST_DIGITS: usize = 100;

impl Poset for Digits {
    type Elem = Size;

    fn leq(&self, a: &Size, b: &Size) -> bool {
        a <= b
    }
}

impl Lattice for Digits {
    fn bottom(&self) -> Size {
        Bot
    }

    fn top(&self) -> Size {
        Top
    }

    fn join(&self, a: &Size, b: &Size) -> Size {
        *a.max(b)
    }

    fn meet(&self, a: &Size, b: &Size) -> Size {
        *a.min(b)
    }
}

impl Constructive for Digits {
    type Point = Int;

    fn eta(&self, n: &Int) -> Size {
        AtMost(if n.is_zero() { 0 } else { n.abs().to_string().len() })
    }
}

impl Classical for Digits {
    type Concrete = IntSet;

    fn alpha(&self, values: &IntSet) -> Size {
        let hull = Intervals.alpha(values);
        match (hull.lo(), hull.hi()) {
            _ if values.is_empty() => Bot,
            (Bound::At(lo), Bound::At(hi)) => self.join(&self.eta(lo), &self.eta(hi)),
            _ => Top,
        }
    }

    fn gamma(&self, a: &Size) -> IntSet {
        match a {
            Bot => IntSet::empty(),
            AtMost(digits) => {
                let nines = &Int::from(10).pow(*digits) - &Int::ONE;
                IntSet::interval(Bound::At(-&nines), Bound::At(nines))
            }
            Top => IntSet::all(),
        }
    }
}

impl Domain for Digits {
    fn unary(&self, op: Unary, a: &Size) -> Size {
        match op {
            Unary::Neg | Unary::Plus => *a,
            Unary::Suc | Unary::Pred => self.binary(Binary::Add, a, &AtMost(0)),
        }
    }

    fn binary(&self, op: Binary, a: &Size, b: &Size) -> Size {
        let capped = |digits: usize| if digits <= MOST_DIGITS { AtMost(digits) } else { Top };
        match (op, *a, *b) {
            (_, Bot, _) | (_, _, Bot) => Bot,
            (Binary::Add | Binary::Sub, AtMost(m), AtMost(n)) => capped(m.max(n) + 1),
            (Binary::Mul, AtMost(m), AtMost(n)) => capped(m + n),
            (Binary::Div, a, _) => a,
            (Binary::Rem, a, b) => a.min(b),
            _ => Top,
        }
    }

    fn show(&self, a: &Size) -> String {
        match a {
            Bot => "⊥".into(),
            AtMost(digits) => format!("{digits}-digit"),
            Top => "⊤".into(),
        }
    }
}

/// A request in which `domain digits` is known.
pub fn request(source: &str) -> Request {
    let mut request = Request::new(source);
    request.add_domain("digits", || AnyDomain::new(Digits));
    request
}

pub fn main() {
    assert_eq!(laws::check(&Digits), Ok(()));

    let report = analyze(&request("domain digits\ngiven x in [0, 50]\nx * x")).expect("the text is read");
    println!("{}\n{}", report.summary, report.best.reason);

    let source = "domain digits*parity\nx = 0;\nwhile (rand > 0)\n  x = (x + 2) % 8;\nassert(x < 10);";
    let report = program::analyze(&request(source)).expect("the text is read");
    for (_, text, invariant) in report.listing(source) {
        println!("{text:24}{invariant}");
    }
}
