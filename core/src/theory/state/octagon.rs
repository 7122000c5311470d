//! Octagons: conjunctions of `±x ± y ≤ c`, over the integers.

use std::rc::Rc;

use super::linear::Linear;
use super::matrix::{INFINITE, Matrix, Signed, entry};
use super::{Invariant, Pointwise, State};
use crate::language::set::Bound;
use crate::language::syntax::{Binary, Comparison, Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Interval, Intervals};
use crate::theory::galois::{Classical, Lattice};

#[derive(Clone)]
pub(crate) struct Octagon {
    /// The domain of [`Invariant::value`].
    intervals: AnyDomain,
    /// Tightly closed. `None` is ⊥.
    matrix: Option<Rc<Matrix>>,
    /// What widening gave, before it was closed. The next widening must start from this: closing can bring back a
    /// bound that was just dropped, a little larger each time, for ever.
    widened: Option<Rc<Matrix>>,
}

impl Octagon {
    pub fn top(intervals: &AnyDomain, variables: usize) -> Octagon {
        Octagon { intervals: intervals.clone(), matrix: Some(Rc::new(Matrix::top(variables))), widened: None }
    }

    fn holding(&self, closed: Option<Matrix>) -> Octagon {
        Octagon { intervals: self.intervals.clone(), matrix: closed.map(Rc::new), widened: None }
    }

    fn change(&self, change: impl FnOnce(&Matrix) -> Option<Matrix>) -> Octagon {
        self.holding(self.matrix.as_deref().and_then(change))
    }

    /// Refines by the interval domain's backward rules, which see through products and quotients.
    fn filter_bounds(&self, op: Comparison, expr: &Expr, a: NodeId, b: NodeId) -> Octagon {
        self.change(|matrix| {
            let variables = 0..matrix.size / 2;
            let boxed =
                variables.clone().fold(Pointwise::top(&self.intervals, variables.len()), |state, x| {
                    state.choose(x, &self.gamma(x))
                });
            let (boxed, mut matrix) =
                (Some(boxed.filter(op, expr, a, b)).filter(|state| !state.is_bottom())?, matrix.clone());
            variables.for_each(|x| bound(&mut matrix, x, &Intervals.alpha(&boxed.gamma(x))));
            matrix.closed()
        })
    }
}

fn bound(matrix: &mut Matrix, x: Var, range: &Interval) {
    for (a, most) in [(2 * x, range.hi().clone()), (2 * x + 1, -range.lo())] {
        matrix.constrain(a, a, entry(most.finite().map(|n| n + n).as_ref()));
    }
}

/// The part of a closed matrix in which `form ≤ limit` can hold.
fn at_most(matrix: &Matrix, form: &Linear, limit: i64) -> Option<Matrix> {
    if *form.range(matrix).lo() > limit.into() {
        return None;
    }
    let mut result = matrix.clone();
    let signed = |(x, c): &(Var, Int)| 2 * x + usize::from(c.sign().is_lt());
    for (i, j) in (0..form.terms.len().min(8)).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        // For t = a or t = a + b:  k·t = form + (k·t − form) ≤ limit + upper(k·t − form).
        let (a, b, k) = (
            signed(&form.terms[i]),
            signed(&form.terms[j]),
            form.terms[i].1.abs().min(form.terms[j].1.abs()),
        );
        let target =
            if i == j { Linear::signed(a) } else { Linear::signed(a).plus(&Int::ONE, &Linear::signed(b)) };
        if let Bound::At(total) = target.scaled(&k).plus(&(-1).into(), form).upper(matrix).shifted(limit) {
            let floor = (&total - &total.modulo(&k)).quotient(&k)?;
            result.constrain(a, b, entry(Some(&if i == j { &floor + &floor } else { floor })));
        }
    }
    if result == *matrix { Some(result) } else { result.closed() }
}

fn pairwise(a: &Matrix, b: &Matrix, combine: impl Fn(bool, i64, i64) -> i64) -> Matrix {
    let is_doubled = |at: usize| at / a.size == (at % a.size) ^ 1;
    Matrix {
        size: a.size,
        entries: (0..a.entries.len())
            .map(|at| combine(is_doubled(at), a.entries[at], b.entries[at]))
            .collect(),
    }
}

impl Invariant for Octagon {
    fn is_bottom(&self) -> bool {
        self.matrix.is_none()
    }

    fn value(&self, x: Var) -> AnyElem {
        let range =
            self.matrix.as_ref().map_or(Intervals.bottom(), |matrix| Linear::signed(2 * x).range(matrix));
        self.intervals.alpha(&Intervals.gamma(&range))
    }

    fn gamma(&self, x: Var) -> IntSet {
        self.intervals.gamma(&self.value(x))
    }

    fn diagonals(&self, x: Var, y: Var) -> [Option<i64>; 4] {
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| {
            let (matrix, a, b) = (self.matrix.as_ref()?, 2 * x + i, 2 * y + j);
            let implied = (i128::from(matrix.get(a, a)) + i128::from(matrix.get(b, b))) / 2;
            Some(matrix.get(a, b)).filter(|&most| most != INFINITE && i128::from(most) < implied)
        })
    }
}

impl State for Octagon {
    fn emptied(&self) -> Octagon {
        self.holding(None)
    }

    fn leq(&self, other: &Octagon) -> bool {
        let within = |a: &Matrix, b: &Matrix| a.entries.iter().zip(&b.entries).all(|(a, b)| a <= b);
        self.matrix
            .as_ref()
            .is_none_or(|a| other.widened.as_ref().or(other.matrix.as_ref()).is_some_and(|b| within(a, b)))
    }

    fn join(&self, other: &Octagon) -> Octagon {
        match (&self.matrix, &other.matrix) {
            (Some(a), Some(b)) => self.holding(Some(pairwise(a, b, |_, a, b| a.max(b)))),
            (None, _) => other.clone(),
            (_, None) => self.clone(),
        }
    }

    fn meet(&self, other: &Octagon) -> Octagon {
        self.change(|a| pairwise(a, other.matrix.as_ref()?, |_, a, b| a.min(b)).closed())
    }

    fn widen(&self, other: &Octagon, thresholds: &[Int]) -> Octagon {
        let (Some(a), Some(b)) = (self.widened.as_ref().or(self.matrix.as_ref()), &other.matrix) else {
            return self.join(other);
        };
        let stops = |doubled: bool| {
            thresholds.iter().map(move |n| entry(Some(&if doubled { n + n } else { n.clone() })))
        };
        let widened = pairwise(a, b, |doubled, a, b| {
            if b <= a { a } else { stops(doubled).find(|&stop| stop >= b).unwrap_or(INFINITE) }
        });
        Octagon { widened: Some(Rc::new(widened.clone())), ..self.holding(widened.closed()) }
    }

    fn narrow(&self, other: &Octagon) -> Octagon {
        let old = self.widened.as_ref().or(self.matrix.as_ref());
        other
            .change(|new| pairwise(old?, new, |_, old, new| if old == INFINITE { new } else { old }).closed())
    }

    fn choose(&self, x: Var, values: &IntSet) -> Octagon {
        self.change(|matrix| {
            let mut matrix = Some(matrix.clone()).filter(|_| !values.is_empty())?;
            matrix.forget(x);
            bound(&mut matrix, x, &Intervals.alpha(values));
            matrix.closed()
        })
    }

    fn restrict(&self, x: Var, values: &IntSet) -> Octagon {
        let left = self.gamma(x).intersection(values);
        self.change(|old| {
            let mut new = Some(old.clone()).filter(|_| !left.is_empty())?;
            bound(&mut new, x, &Intervals.alpha(&left));
            if new == *old { Some(new) } else { new.closed() }
        })
    }

    /// Each new bound on `±x ± y` is the old bound on `±e ± y`.
    fn assign(&self, x: Var, expr: &Expr, e: NodeId) -> Octagon {
        self.change(|old| {
            let form =
                Some(Linear::of(old, expr, e, |_| {})).filter(|form| !Intervals.is_bottom(&form.rest))?;
            let mut new = old.clone();
            new.forget(x);
            bound(&mut new, x, &form.range(old));
            for (a, form) in [(2 * x, form.clone()), (2 * x + 1, form.scaled(&(-1).into()))] {
                for b in (0..old.size).filter(|b: &Signed| b / 2 != x && !form.terms.is_empty()) {
                    new.constrain(a, b, entry(form.plus(&Int::ONE, &Linear::signed(b)).upper(old).finite()));
                }
            }
            new.closed()
        })
    }

    fn filter(&self, op: Comparison, expr: &Expr, a: NodeId, b: NodeId) -> Octagon {
        if op == Comparison::Ne {
            return self.filter(Comparison::Lt, expr, a, b).join(&self.filter(Comparison::Gt, expr, a, b));
        }
        let linear = self.change(|matrix| {
            let above =
                Linear::of(matrix, expr, a, |_| {}).plus(&(-1).into(), &Linear::of(matrix, expr, b, |_| {}));
            let below = above.scaled(&(-1).into());
            match op {
                Comparison::Lt | Comparison::Le => at_most(matrix, &above, -i64::from(op == Comparison::Lt)),
                Comparison::Gt | Comparison::Ge => at_most(matrix, &below, -i64::from(op == Comparison::Gt)),
                _ => at_most(&at_most(matrix, &above, 0)?, &below, 0),
            }
        });
        let is_curved = |at: NodeId| {
            matches!(expr.nodes()[at], Node::Binary(Binary::Mul | Binary::Div | Binary::Rem, ..))
        };
        if expr.subtree(a).chain(expr.subtree(b)).any(is_curved) {
            linear.filter_bounds(op, expr, a, b)
        } else {
            linear
        }
    }

    fn zero_divisors(&self, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let mut found = Vec::new();
        self.matrix.iter().for_each(|matrix| drop(Linear::of(matrix, expr, e, |at| found.push(at))));
        found
    }

    fn cost(&self) -> usize {
        self.matrix.as_ref().map_or(1, |matrix| 1 + matrix.size / 4 + matrix.size.pow(3) / 1500)
    }
}
