//! The product of a relational domain and a value domain, such as `polyhedra*congruence`.
//!
//! A pair stands for the environments that both halves allow. After each command, each half learns what the
//! other knows of the variables' values. That is not done after `∇`, where it could undo the widening.

use super::linear::{Linear, Ranges};
use super::pointwise::Env;
use super::{AnyStates, Constraint, Pointwise, Representation, State, StateDomain, StateFacts};
use crate::language::syntax::{Binary, Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Congruences, Domain, Interval, Intervals};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Lattice, Poset};

/// The steps that it takes to pass one variable's value from each half to the other.
const STEPS_PER_EXCHANGE: usize = 2;

/// If one half is ⊥, so is the other.
#[derive(Clone)]
pub(crate) struct Pair {
    relations: State,
    values: Env,
}

#[derive(Clone)]
pub(crate) struct Combined {
    relations: AnyStates,
    values: Pointwise,
    variables: usize,
}

impl Combined {
    /// `values` can say all that the relational domain does of a single variable.
    pub fn new(relations: AnyStates, values: &AnyDomain, variables: usize) -> Combined {
        Combined { relations, values: Pointwise::new(values, variables), variables }
    }

    fn pair(&self, relations: State, values: Env) -> Pair {
        if relations.is_bottom() || values.is_none() { self.bottom() } else { Pair { relations, values } }
    }

    fn reduced(
        &self,
        mut relations: State,
        mut values: Env,
        variables: impl IntoIterator<Item = Var>,
    ) -> Pair {
        for x in variables {
            let known = relations.gamma(x);
            values = self.values.restrict(&values, x, &known);
            let both = self.values.gamma(&values, x);
            if Intervals.alpha(&both) != Intervals.alpha(&known) {
                relations = relations.restrict(x, &both);
            }
        }
        self.pair(relations, values)
    }

    /// The value of a sum, in a domain, from the values of its variables.
    fn sum_in<D: Domain>(&self, domain: &D, s: &Pair, form: &Linear) -> D::Elem {
        form.terms.iter().fold(domain.alpha(&Intervals.gamma(&form.rest)), |sum, term| {
            let value = domain.alpha(&self.gamma(s, term.variable));
            domain.binary(
                Binary::Add,
                &sum,
                &domain.binary(Binary::Mul, &domain.eta(&term.coefficient), &value),
            )
        })
    }

    /// The constraint with its bound lowered to a value that the sum can have. If `x` and `y` are even,
    /// `x − y ≤ −1` is `x − y ≤ −2`.
    fn rounded(&self, s: &Pair, constraint: Constraint) -> Option<Constraint> {
        let sums = Congruences.gamma(&self.sum_in(&Congruences, s, &Linear::sum(constraint.terms.clone())));
        let class = sums.pieces().next().filter(|class| *class.step() > Int::ONE)?;
        let excess = (&constraint.bound - class.residue()).modulo(class.step());
        Some(Constraint { bound: &constraint.bound - &excess, ..constraint })
    }
}

/// An expression is read with the values alone.
struct Reading<'a>(&'a Combined, &'a Pair);

impl Ranges for Reading<'_> {
    fn range(&self, form: &Linear) -> Interval {
        let Reading(domain, s) = self;
        domain.sum_in(&Intervals, s, form)
    }
}

impl Poset for Combined {
    type Elem = Pair;

    fn leq(&self, a: &Pair, b: &Pair) -> bool {
        self.values.leq(&a.values, &b.values) && a.relations.is_below(&b.relations)
    }
}

impl Lattice for Combined {
    fn bottom(&self) -> Pair {
        Pair { relations: self.relations.bottom(), values: self.values.bottom() }
    }

    fn top(&self) -> Pair {
        Pair { relations: self.relations.top(), values: self.values.top() }
    }

    fn join(&self, a: &Pair, b: &Pair) -> Pair {
        self.pair(a.relations.join(&b.relations), self.values.join(&a.values, &b.values))
    }

    fn meet(&self, a: &Pair, b: &Pair) -> Pair {
        self.reduced(
            a.relations.meet(&b.relations),
            self.values.meet(&a.values, &b.values),
            0..self.variables,
        )
    }

    fn is_bottom(&self, a: &Pair) -> bool {
        a.values.is_none()
    }
}

impl Widening for Combined {
    fn widen(&self, a: &Pair, b: &Pair, thresholds: &[Int]) -> Pair {
        self.pair(
            a.relations.widen(&b.relations, thresholds),
            self.values.widen(&a.values, &b.values, thresholds),
        )
    }

    fn narrow(&self, a: &Pair, b: &Pair) -> Pair {
        self.pair(a.relations.narrow(&b.relations), self.values.narrow(&a.values, &b.values))
    }

    fn most_narrowings(&self) -> Option<usize> {
        self.relations.most_narrowings()
    }
}

impl StateDomain for Combined {
    fn choose(&self, s: &Pair, x: Var, values: &IntSet) -> Pair {
        self.reduced(s.relations.choose(x, values), self.values.choose(&s.values, x, values), [x])
    }

    fn assign(&self, s: &Pair, x: Var, expr: &Expr, e: NodeId) -> Pair {
        self.reduced(s.relations.assign(x, expr, e), self.values.assign(&s.values, x, expr, e), [x])
    }

    fn filter(&self, s: &Pair, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Pair {
        let mut relations = s.relations.filter(op, expr, [e1, e2]);
        for form in Linear::of_difference(&Reading(self, s), expr, e1, e2).compared(op) {
            if let Some(constraint) = form.at_most_zero().and_then(|constraint| self.rounded(s, constraint)) {
                relations = relations.constrain(&constraint);
            }
        }
        self.reduced(relations, self.values.filter(&s.values, op, expr, e1, e2), 0..self.variables)
    }

    fn zero_divisors(&self, s: &Pair, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let by_relations = s.relations.zero_divisors(expr, e);
        let mut divisions = self.values.zero_divisors(&s.values, expr, e);
        divisions.retain(|division| by_relations.binary_search(division).is_ok());
        divisions
    }

    fn cost(&self, s: &Pair) -> usize {
        s.relations.cost() + STEPS_PER_EXCHANGE * self.variables
    }

    fn take_extra_steps(&self) -> usize {
        self.relations.take_extra_steps()
    }
}

impl StateFacts for Combined {
    fn value_domain(&self) -> &AnyDomain {
        self.values.value_domain()
    }

    fn value(&self, s: &Pair, x: Var) -> AnyElem {
        self.value_domain().alpha(&self.values.gamma(&s.values, x).intersection(&s.relations.gamma(x)))
    }

    fn constraints(&self, s: &Pair, variables: &[Var]) -> Vec<Constraint> {
        let mut constraints = s.relations.constraints(variables);
        constraints.retain(|constraint| *self.sum_in(&Intervals, s, &constraint.excess()).hi() > 0.into());
        constraints
    }

    fn restrict(&self, s: &Pair, x: Var, values: &IntSet) -> Pair {
        self.reduced(s.relations.clone(), self.values.restrict(&s.values, x, values), [x])
    }

    fn constrain(&self, s: &Pair, constraint: &Constraint) -> Pair {
        self.reduced(s.relations.constrain(constraint), s.values.clone(), constraint.variables())
    }

    fn representation(&self, s: &Pair, variables: &[Var]) -> Option<Representation> {
        s.relations.representation(variables)
    }

    fn cost_of_facts(&self, s: &Pair) -> usize {
        s.relations.cost_of_facts()
    }

    fn is_tight(&self) -> bool {
        false
    }

    fn has_weakened(&self) -> bool {
        self.relations.has_weakened()
    }
}
