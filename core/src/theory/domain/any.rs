//! A domain that is chosen while the program runs.
//!
//! Generic code is compiled once for it, and not once for each domain, which keeps the download small.

use std::any::Any;
use std::rc::Rc;

use super::{Domain, named};
use crate::language::syntax::{Binary, Operator, Unary};
use crate::language::{Int, IntSet};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// Any [`Domain`], with its type hidden.
#[derive(Clone)]
pub struct AnyDomain {
    domain: Rc<dyn Erased>,
    operators: Rc<Operators>,
}

type Operators = dyn Fn(Operator, &[AnyElem]) -> AnyElem;

/// An element of an [`AnyDomain`]. Giving it to a domain of another kind panics.
#[derive(Clone)]
pub struct AnyElem(Rc<dyn Any>);

impl AnyDomain {
    /// Hides a domain's type.
    pub fn new(domain: impl Domain) -> AnyDomain {
        let typed = domain.clone();
        let operators = move |op, operands: &[AnyElem]| match op {
            Operator::Unary(op) => hide(typed.unary(op, open(&operands[0]))),
            Operator::Binary(op) => hide(typed.binary(op, open(&operands[0]), open(&operands[1]))),
        };
        AnyDomain { domain: Rc::new(Wrapped(domain)), operators: Rc::new(operators) }
    }

    /// The element with this name, or else the one that stands for exactly this set.
    pub(crate) fn named(&self, name: &str) -> Option<AnyElem> {
        named(self, name)
    }

    /// The same lattice with other operators, which are given the original domain.
    pub(crate) fn with_operators(
        &self,
        operators: impl Fn(&AnyDomain, Operator, &[AnyElem]) -> AnyElem + 'static,
    ) -> AnyDomain {
        let original = self.clone();
        AnyDomain {
            domain: self.domain.clone(),
            operators: Rc::new(move |op, operands| operators(&original, op, operands)),
        }
    }
}

impl Operator {
    /// The abstract operator, on as many operands as it takes.
    pub fn apply(self, domain: &AnyDomain, operands: &[AnyElem]) -> AnyElem {
        (domain.operators)(self, operands)
    }
}

struct Wrapped<D>(D);

fn hide<T: 'static>(a: T) -> AnyElem {
    AnyElem(Rc::new(a))
}

fn open<T: 'static>(a: &AnyElem) -> &T {
    a.0.downcast_ref().expect("an element belongs to the domain that made it")
}

/// Takes each method with its body for a `domain` of known type. Declares it in `Erased`, which is `Domain`
/// with [`AnyElem`] for its elements, and forwards `AnyDomain`'s method to that.
/// The items in square brackets go into `AnyDomain`'s impl as they are.
macro_rules! forward {
    ($domain:ident; $(
        impl $trait:ident [$($own:tt)*] {
            $(fn $method:ident($($arg:ident: $of:ty),*) -> $out:ty $body:block)*
        }
    )*) => {
        trait Erased {
            $($(fn $method(&self, $($arg: $of),*) -> $out;)*)*
        }
        impl<D: Domain> Erased for Wrapped<D> {
            $($(fn $method(&self, $($arg: $of),*) -> $out { let $domain = &self.0; $body })*)*
        }
        $(impl $trait for AnyDomain {
            $($own)*
            $(fn $method(&self, $($arg: $of),*) -> $out { self.domain.$method($($arg),*) })*
        })*
    };
}

forward! { d;
    impl Poset [type Elem = AnyElem;] {
        fn leq(a: &AnyElem, b: &AnyElem) -> bool { d.leq(open(a), open(b)) }
    }
    impl Lattice [] {
        fn bottom() -> AnyElem { hide(d.bottom()) }
        fn top() -> AnyElem { hide(d.top()) }
        fn join(a: &AnyElem, b: &AnyElem) -> AnyElem { hide(d.join(open(a), open(b))) }
        fn meet(a: &AnyElem, b: &AnyElem) -> AnyElem { hide(d.meet(open(a), open(b))) }
        fn is_bottom(a: &AnyElem) -> bool { d.is_bottom(open(a)) }
    }
    impl Classical [type Concrete = IntSet;] {
        fn alpha(values: &IntSet) -> AnyElem { hide(d.alpha(values)) }
        fn gamma(a: &AnyElem) -> IntSet { d.gamma(open(a)) }
    }
    impl Constructive [type Point = Int;] {
        fn eta(n: &Int) -> AnyElem { hide(d.eta(n)) }
        fn in_gamma(n: &Int, a: &AnyElem) -> bool { d.in_gamma(n, open(a)) }
    }
    impl Domain [
        fn unary(&self, op: Unary, a: &AnyElem) -> AnyElem {
            (self.operators)(Operator::Unary(op), std::slice::from_ref(a))
        }
        fn binary(&self, op: Binary, a: &AnyElem, b: &AnyElem) -> AnyElem {
            (self.operators)(Operator::Binary(op), &[a.clone(), b.clone()])
        }
    ] {
        fn show(a: &AnyElem) -> String { d.show(open(a)) }
        fn elements() -> Option<Vec<AnyElem>> { d.elements().map(|all| all.into_iter().map(hide).collect()) }
        fn nearby(a: &AnyElem) -> Vec<AnyElem> { d.nearby(open(a)).into_iter().map(hide).collect() }
        fn unbounded(a: &AnyElem, upward: bool) -> AnyElem { hide(d.unbounded(open(a), upward)) }
        fn read(name: &str) -> Option<AnyElem> { d.read(name).map(hide) }
        fn is_eta_exact() -> bool { d.is_eta_exact() }
        fn widen(a: &AnyElem, b: &AnyElem, thresholds: &[Int]) -> AnyElem {
            hide(d.widen(open(a), open(b), thresholds))
        }
        fn narrow(a: &AnyElem, b: &AnyElem) -> AnyElem { hide(d.narrow(open(a), open(b))) }
        fn backward(op: Binary, a: &AnyElem, b: &AnyElem, result: &AnyElem) -> Option<[AnyElem; 2]> {
            d.backward(op, open(a), open(b), open(result)).map(|parts| parts.map(hide))
        }
        fn bits(a: &AnyElem) -> usize { d.bits(open(a)) }
    }
}
