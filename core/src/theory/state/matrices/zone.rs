//! Zones: conjunctions of `x − y ≤ c` and `±x ≤ c`.
//!
//! The matrix has a row and a column for each variable, after those for the constant 0. So `x ≤ c` is the
//! difference `x − 0 ≤ c`.

use std::rc::Rc;

use super::Matrix;
use super::differences::{Differences, Entry, INFINITE, entry, halved, sum};
use super::signed::Signed;
use crate::language::Int;
use crate::language::syntax::Var;
use crate::theory::state::Representation;

const ZERO: usize = 0;

fn index(x: Var) -> usize {
    x + 1
}

#[derive(Clone)]
pub(crate) struct Zone {
    differences: Differences,
    /// The matrix that this is the closure of, if it was closed last. It is kept only to be shown.
    before_closure: Option<Rc<Differences>>,
}

/// The row and the column of `a − 0`, or of `0 − a`.
fn cell_of(a: Signed) -> (usize, usize) {
    if a.is_plus() { (index(a.variable()), ZERO) } else { (ZERO, index(a.variable())) }
}

/// Those of `a + b`, if that is a difference.
fn cell_of_sum(a: Signed, b: Signed) -> Option<(usize, usize)> {
    match (a.is_plus(), b.is_plus()) {
        (true, false) => Some((index(a.variable()), index(b.variable()))),
        (false, true) => Some((index(b.variable()), index(a.variable()))),
        _ => None,
    }
}

impl Matrix for Zone {
    fn top(variables: usize) -> Zone {
        Zone::of(Differences::top(variables + 1))
    }

    fn of(differences: Differences) -> Zone {
        Zone { differences, before_closure: None }
    }

    fn differences(&self) -> &Differences {
        &self.differences
    }

    fn variables(&self) -> usize {
        self.differences.size() - 1
    }

    fn bound_on(&self, a: Signed) -> Entry {
        let (i, j) = cell_of(a);
        self.differences.bound(i, j)
    }

    fn bound_on_sum(&self, a: Signed, b: Signed) -> Entry {
        cell_of_sum(a, b).map_or(INFINITE, |(i, j)| self.differences.bound(i, j))
    }

    /// A zone has no place for `x + y ≤ c`.
    fn constrain(&mut self, a: Signed, b: Signed, bound: Entry) {
        if a == b {
            let (i, j) = cell_of(a);
            self.differences.constrain(i, j, halved(bound));
        } else if let Some((i, j)) = cell_of_sum(a, b) {
            self.differences.constrain(i, j, bound);
        }
    }

    fn forget(&mut self, x: Var) {
        self.differences.forget(index(x));
        self.before_closure = None;
    }

    fn with_copy(&self, x: Var, y: Signed, offset: Entry) -> Option<Zone> {
        if !y.is_plus() {
            return None;
        }
        let (x, y) = (index(x), index(y.variable()));
        let mut new = self.differences.clone();
        if x == y {
            // Every edge from `x` gets longer, and every edge to it shorter. That keeps the matrix closed.
            for other in (0..new.size()).filter(|&other| other != x) {
                new.set(x, other, sum(new.bound(x, other), offset));
                new.set(other, x, sum(new.bound(other, x), -offset));
            }
            return Some(Zone::of(new));
        }
        new.forget(x);
        new.constrain(x, y, offset);
        new.constrain(y, x, -offset);
        Zone::of(new).closed()
    }

    fn stop(_: usize, _: usize, threshold: &Int) -> Entry {
        entry(threshold)
    }

    /// Shortest paths are all that it takes, even over the integers.
    fn closed(self) -> Option<Zone> {
        let mut differences = self.differences.clone();
        differences.find_shortest_paths();
        let before_closure = Some(Rc::new(self.differences));
        differences.is_consistent().then_some(Zone { differences, before_closure })
    }

    fn representation(&self, variables: &[Var]) -> Option<Representation> {
        let indices: Vec<usize> = [ZERO].into_iter().chain(variables.iter().map(|&x| index(x))).collect();
        let table = |matrix: &Differences| {
            let cell = |i, j| Some(matrix.bound(i, j)).filter(|&bound| bound != INFINITE).map(Int::from);
            indices.iter().map(|&i| indices.iter().map(|&j| cell(i, j)).collect()).collect()
        };
        let before = table(self.before_closure.as_deref().unwrap_or(&self.differences));
        Some(Representation::Matrix { before, after: table(&self.differences) })
    }
}
