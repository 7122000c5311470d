//! Karr's domain: conjunctions of linear equalities, such as `x + y = n`.
//!
//! A state is a system of equations in echelon form. Each strict rise loses an equation, so `⊔` is a
//! widening.

use std::rc::Rc;

use super::effort::{Effort, WORK_PER_STEP};
use super::linear::{Linear, Ranges};
use super::vector::{self, Vector, echelon, eliminate, modulo, pivot, substituted};
use super::{Constraint, StateDomain, StateFacts, Term};
use crate::language::sort::Sort;
use crate::language::syntax::{Binary, Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Constants, Domain, Interval, Intervals};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// An equation with a larger coefficient is dropped, since elimination multiplies them by one another.
const COEFFICIENT_BITS: usize = 256;

/// Each row is `c + a₁x₁ + … + aₙxₙ = 0`. `None` is ⊥.
type System = Option<Rc<Vec<Vector>>>;

#[derive(Clone)]
pub(crate) struct Affine {
    constants: AnyDomain,
    /// All of them, in order.
    variables: Vec<Var>,
    effort: Rc<Effort>,
}

impl Affine {
    pub fn new(variables: usize) -> Affine {
        Affine {
            constants: AnyDomain::new(Constants),
            variables: (0..variables).collect(),
            effort: Rc::default(),
        }
    }

    /// Solves some equations. One like `0 = 1` or `2x + 2y = 1` has no solution in integers.
    fn solved(&self, rows: impl IntoIterator<Item = Vector>) -> System {
        let mut rows = echelon(rows, &self.effort);
        let has_integer_solution =
            |row: &Vector| row[1..].iter().fold(Int::ZERO, |gcd, a| gcd.gcd(a)) == Int::ONE;
        if !rows.iter().all(has_integer_solution) {
            return None;
        }
        let count = rows.len();
        rows.retain(|row| {
            !vector::is_too_large(row) && row[1..].iter().all(|a| a.bits() <= COEFFICIENT_BITS)
        });
        if rows.len() < count {
            self.effort.note_weakening();
        }
        Some(Rc::new(rows))
    }

    /// Adds `form = 0`, if the form is exactly linear.
    fn with_zero(&self, rows: Vec<Vector>, form: &Linear) -> System {
        self.solved(rows.into_iter().chain(self.vector_of(form)))
    }

    fn vector_of(&self, form: &Linear) -> Option<Vector> {
        Some(vector::of_terms(form.offset()?, &form.terms, &self.variables))
    }

    /// One equation is solved for `x`, put into the others, and dropped.
    fn forget(&self, mut rows: Vec<Vector>, x: Var) -> Vec<Vector> {
        if let Some(i) = rows.iter().position(|row| !row[1 + x].is_zero()) {
            let solved = rows.remove(i);
            rows.iter_mut().for_each(|row| eliminate(row, 1 + x, &solved, &self.effort));
        }
        rows
    }

    /// The value of `Σ terms`, if the equations leave it just one.
    fn only_value(&self, rows: &[Vector], terms: &[Term]) -> Option<Int> {
        // Elimination scales the sum, and one more column keeps track of how much.
        let mut sum = vector::of_terms(&Int::ZERO, terms, &self.variables);
        for row in rows {
            let Some(column) = pivot(row).filter(|&column| !sum[column].is_zero()) else { continue };
            sum.resize(row.len() + 1, Int::ONE);
            eliminate(&mut sum, column, &[&row[..], &[Int::ZERO]].concat(), &self.effort);
        }
        let scale = sum.get(1 + self.variables.len()).unwrap_or(&Int::ONE);
        let is_constant = sum[1..=self.variables.len()].iter().all(Int::is_zero);
        sum[0].quotient(scale).filter(|_| is_constant)
    }

    fn reading<'a>(&'a self, rows: &'a [Vector]) -> Reading<'a> {
        Reading { domain: self, rows }
    }
}

struct Reading<'a> {
    domain: &'a Affine,
    rows: &'a [Vector],
}

impl Ranges for Reading<'_> {
    fn range(&self, form: &Linear) -> Interval {
        let sum =
            self.domain.only_value(self.rows, &form.terms).map_or(Intervals.top(), |n| Intervals.eta(&n));
        Intervals.binary(Binary::Add, &sum, &form.rest)
    }
}

impl Poset for Affine {
    type Elem = System;

    /// Each equation of `b` is a combination of those of `a`.
    fn leq(&self, a: &System, b: &System) -> bool {
        match (a, b) {
            (None, _) => true,
            (_, None) => false,
            (Some(a), Some(b)) => b.iter().all(|row| pivot(&modulo(row.clone(), a, &self.effort)).is_none()),
        }
    }
}

impl Lattice for Affine {
    fn bottom(&self) -> System {
        None
    }

    fn top(&self) -> System {
        Some(Rc::default())
    }

    /// The affine hull, whose equations are those that are combinations of both systems.
    ///
    /// Zassenhaus finds them by elimination on rows of twice the length: `[u | u]` for each `u` of one
    /// system, and `[0 | v]` for each `v` of the other. A combination `[u | u + v]` whose right half is zero
    /// has `u = −v`.
    fn join(&self, a: &System, b: &System) -> System {
        let (Some(ours), Some(theirs)) = (a, b) else { return a.clone().or(b.clone()) };
        let length = 1 + self.variables.len();
        let zeros = vec![Int::ZERO; length];
        let doubled =
            ours.iter().map(|u| [&u[..], u].concat()).chain(theirs.iter().map(|v| [&zeros[..], v].concat()));
        let common = echelon(doubled, &self.effort).into_iter().filter(|row| row[length..] == zeros);
        self.solved(common.map(|row| row[..length].to_vec()))
    }

    fn meet(&self, a: &System, b: &System) -> System {
        self.solved(a.as_ref()?.iter().chain(b.as_ref()?.iter()).cloned())
    }
}

impl Widening for Affine {
    fn widen(&self, a: &System, b: &System, _: &[Int]) -> System {
        self.join(a, b)
    }

    fn narrow(&self, _: &System, b: &System) -> System {
        b.clone()
    }
}

impl StateDomain for Affine {
    fn choose(&self, s: &System, x: Var, values: &IntSet) -> System {
        let range = Linear::interval(Intervals.alpha(values));
        let rows = s.as_ref().filter(|_| !values.is_empty())?;
        self.with_zero(self.forget(rows.to_vec(), x), &Linear::variable(x).minus(&range))
    }

    fn assign(&self, s: &System, x: Var, expr: &Expr, e: NodeId) -> System {
        let rows = s.as_ref()?;
        let form = Linear::of(&self.reading(rows), expr, e);
        match self.vector_of(&form) {
            _ if form.has_no_value() => None,
            // The old value of `x` can be worked out from the new one, so nothing is lost.
            Some(form) if !form[1 + x].is_zero() => {
                self.solved(rows.iter().map(|row| substituted(row, 1 + x, &form, &self.effort)))
            }
            _ => self.with_zero(self.forget(rows.to_vec(), x), &Linear::variable(x).minus(&form)),
        }
    }

    /// An inequality adds nothing, but the equations may show that it can't hold.
    fn filter(&self, s: &System, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> System {
        let rows = s.as_ref()?;
        let reading = self.reading(rows);
        let difference = Linear::of_difference(&reading, expr, e1, e2);
        let is_positive = |form: &Linear| *reading.range(form).lo() > 0.into();
        let is_impossible = |op: Comparison| difference.compared(op).iter().any(is_positive);
        match op {
            Comparison::Ne if is_impossible(Comparison::Lt) && is_impossible(Comparison::Gt) => None,
            _ if is_impossible(op) => None,
            Comparison::Eq => self.with_zero(rows.to_vec(), &difference),
            _ => s.clone(),
        }
    }

    fn zero_divisors(&self, s: &System, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        s.as_ref().map_or(Vec::new(), |rows| Linear::zero_divisors(&self.reading(rows), expr, e))
    }

    fn cost(&self, _: &System) -> usize {
        1
    }

    fn take_extra_steps(&self) -> usize {
        self.effort.take_steps()
    }
}

impl StateFacts for Affine {
    fn value_domain(&self) -> &AnyDomain {
        &self.constants
    }

    fn value(&self, s: &System, x: Var) -> AnyElem {
        let Some(rows) = s else { return self.constants.bottom() };
        self.constants.alpha(&Intervals.gamma(&self.reading(rows).range(&Linear::variable(x))))
    }

    fn constraints(&self, s: &System, variables: &[Var]) -> Vec<Constraint> {
        let Some(rows) = s else { return Vec::new() };
        let others = self.variables.iter().filter(|x| !variables.contains(x));
        let mut rows = echelon(others.fold(rows.to_vec(), |rows, &x| self.forget(rows, x)), &self.effort);
        rows.order_by_key(|row| pivot(row));
        let equations = rows.iter().map(|row| vector::as_constraint(row, &self.variables));
        equations.filter(|equation| equation.terms.len() > 1).flat_map(Constraint::both_ways).collect()
    }

    fn restrict(&self, s: &System, x: Var, values: &IntSet) -> System {
        let left = self.gamma(s, x).intersection(values);
        let rows = s.as_ref().filter(|_| !left.is_empty())?;
        self.with_zero(rows.to_vec(), &Linear::variable(x).minus(&Linear::interval(Intervals.alpha(&left))))
    }

    fn cost_of_facts(&self, s: &System) -> usize {
        let is_relation = |row: &&Vector| row[1..].iter().filter(|a| !a.is_zero()).count() > 1;
        let relations = s.as_ref().map_or(0, |rows| rows.iter().filter(is_relation).count());
        relations * relations * self.variables.len() / WORK_PER_STEP
    }

    fn is_tight(&self) -> bool {
        false
    }

    fn has_weakened(&self) -> bool {
        self.effort.has_weakened()
    }
}
