//! One way through a program: each variable as a polynomial, and the facts that had to hold on the way.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::elimination::Fact;
use super::polynomial::{Polynomial, Symbol};
use crate::language::syntax::Var;

/// It stands for one state for each solution of its facts.
#[derive(Clone)]
pub(super) struct Path {
    /// A variable `x` that has not been assigned is the symbol `first + x`.
    first: Symbol,
    assigned: Vec<(Var, Rc<Polynomial>)>,
    facts: Vec<Rc<Fact>>,
    /// What each `rand` gave.
    pub draws: Vec<Symbol>,
    /// Whether nothing has been left out, so that each of its states really comes this way.
    pub is_exact: bool,
}

impl Path {
    /// Every state. The symbols from `first` on must be unused, one for each variable.
    pub fn new(first: Symbol) -> Path {
        Path { first, assigned: Vec::new(), facts: Vec::new(), draws: Vec::new(), is_exact: true }
    }

    pub fn inexact(self) -> Path {
        Path { is_exact: false, ..self }
    }

    pub fn size(&self) -> usize {
        self.assigned.len() + self.facts.len() + self.draws.len()
    }

    pub fn first_value(&self, x: Var) -> Polynomial {
        Polynomial::symbol(self.first + x)
    }

    pub fn value(&self, x: Var) -> Polynomial {
        let assigned = self.assigned.iter().find(|(y, _)| *y == x);
        assigned.map_or_else(|| self.first_value(x), |(_, value)| (**value).clone())
    }

    pub fn assign(&mut self, x: Var, value: Polynomial) {
        self.assigned.retain(|(y, _)| *y != x);
        self.assigned.push((x, Rc::new(value)));
    }

    pub fn add(&mut self, fact: Fact) {
        self.facts.push(Rc::new(fact));
    }

    pub fn facts(&self) -> Vec<&Fact> {
        self.facts.iter().map(|fact| &**fact).collect()
    }

    /// The last fact, and those that a chain of shared symbols links to it. No other can contradict it.
    pub fn facts_near_last(&self) -> Vec<&Fact> {
        let mut others = self.facts();
        let mut near = Vec::from_iter(others.pop());
        let mut symbols = FxHashSet::default();
        let mut known = 0;
        while known < near.len() {
            symbols.extend(near[known..].iter().flat_map(|fact| fact.polynomial().symbols()));
            known = near.len();
            near.extend(
                others.extract_if(.., |fact| fact.polynomial().symbols().any(|x| symbols.contains(&x))),
            );
        }
        near
    }

    /// A path with the states of both. It keeps the values that they agree on, and the facts that they share.
    /// It is `None` if they didn't start from one path.
    pub fn merged(&self, other: &Path, fresh: impl Fn() -> Symbol) -> Option<Path> {
        if self.first != other.first {
            return None;
        }
        let mut merged = Path::new(self.first).inexact();
        let shared = self.facts.iter().zip(&other.facts).take_while(|(a, b)| Rc::ptr_eq(a, b));
        merged.facts = shared.map(|(fact, _)| fact.clone()).collect();
        for &(x, _) in self.assigned.iter().chain(&other.assigned) {
            let value = self.value(x);
            merged.assign(x, if value == other.value(x) { value } else { Polynomial::symbol(fresh()) });
        }
        Some(merged)
    }
}
