//! Cousot and Halbwachs's convex polyhedra: conjunctions of any linear constraints, with exact arithmetic.
//!
//! A polyhedron is one over the rationals, and its γ is its integer points. In reading order:
//!
//! | file | holds |
//! | --- | --- |
//! | `cone` | the double description method |
//! | `group` | a polyhedron over a few variables, by its constraints and by its generators |
//! | `polyhedron` | one over all the variables, as a product of independent groups |
//! | `hull`, `widening` | `⊔` and `∇` |
//! | `transfer` | assignments, comparisons and integer tightening |
//! | `nonlinear` | products, quotients and remainders |
//! | `description` | what a reader is shown |

mod cone;
mod description;
mod fraction;
mod group;
mod hull;
mod nonlinear;
mod polyhedron;
mod transfer;
mod widening;

use std::rc::Rc;

use super::effort::{Effort, WORK_PER_STEP};
use super::linear::Linear;
use super::pointwise::filter_in_intervals;
use super::{Constraint, Description, Representation, StateDomain, StateFacts};
use crate::language::syntax::{Comparison, Expr, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Intervals};
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Lattice, Poset};
use group::Group;
use nonlinear::Reading;
use polyhedron::Polyhedron;

/// What any operation takes besides its arithmetic.
const STEPS_PER_OPERATION: usize = 6;

/// Copying the list of so many variables' groups counts for one step of the budget.
const VARIABLES_PER_STEP: usize = 16;

/// `None` is ⊥.
type Shape = Option<Rc<Polyhedron>>;

#[derive(Clone)]
pub(crate) struct Polyhedra {
    intervals: AnyDomain,
    variables: usize,
    effort: Rc<Effort>,
}

impl Polyhedra {
    pub fn new(variables: usize) -> Polyhedra {
        Polyhedra { intervals: AnyDomain::new(Intervals), variables, effort: Rc::default() }
    }

    /// Applies an operation to a copy of a polyhedron.
    fn map(&self, s: &Shape, operation: impl FnOnce(Polyhedron, &Effort) -> Option<Polyhedron>) -> Shape {
        operation(Polyhedron::clone(s.as_ref()?), self.effort.begin()).map(Rc::new)
    }

    fn reading(&self, p: &Polyhedron) -> Reading<'_> {
        Reading::new(p, self.variables, self.effort.begin())
    }
}

impl Poset for Polyhedra {
    type Elem = Shape;

    fn leq(&self, a: &Shape, b: &Shape) -> bool {
        match (a, b) {
            (None, _) => true,
            (_, None) => false,
            (Some(a), Some(b)) => a.is_within(b, &b.variables().collect::<Vec<Var>>(), &self.effort),
        }
    }
}

impl Lattice for Polyhedra {
    fn bottom(&self) -> Shape {
        None
    }

    fn top(&self) -> Shape {
        Some(Rc::default())
    }

    fn join(&self, a: &Shape, b: &Shape) -> Shape {
        match (a, b) {
            (_, None) => a.clone(),
            (Some(ours), Some(theirs)) if !self.leq(a, b) => {
                Some(Rc::new(hull::hull(ours, theirs, self.effort.begin())))
            }
            _ => b.clone(),
        }
    }

    fn meet(&self, a: &Shape, b: &Shape) -> Shape {
        let b = b.as_ref()?;
        self.map(a, |a, effort| {
            b.groups_of(b.variables())
                .iter()
                .try_fold(a, |a, group| a.constrained(&group.inequalities(), effort))
        })
    }
}

impl Widening for Polyhedra {
    fn widen(&self, a: &Shape, b: &Shape, thresholds: &[Int]) -> Shape {
        let hull = self.join(a, b);
        let (Some(old), Some(new)) = (a, &hull) else { return hull };
        Some(Rc::new(widening::widened(old, new, thresholds, self.effort.begin())))
    }

    /// No narrowing is standard for polyhedra. This one need not stop falling.
    fn narrow(&self, _: &Shape, b: &Shape) -> Shape {
        b.clone()
    }

    /// Later steps mostly shave slivers off, with ever larger coefficients.
    fn most_narrowings(&self) -> Option<usize> {
        Some(2)
    }
}

impl StateDomain for Polyhedra {
    fn choose(&self, s: &Shape, x: Var, values: &IntSet) -> Shape {
        let range = Linear::interval(Intervals.alpha(values));
        self.map(s, |p, effort| transfer::assign(p, x, &range, self.variables, effort))
    }

    fn assign(&self, s: &Shape, x: Var, expr: &Expr, e: NodeId) -> Shape {
        let reading = self.reading(s.as_ref()?);
        let form = Linear::of(&reading, expr, e);
        let spare = reading.spare();
        reading.finish(|p| transfer::assign(p, x, &form, spare, &self.effort)).map(Rc::new)
    }

    fn filter(&self, s: &Shape, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Shape {
        if op == Comparison::Ne {
            let below = self.filter(s, Comparison::Lt, expr, e1, e2);
            let above = self.filter(s, Comparison::Gt, expr, e1, e2);
            return self.join(&below, &above);
        }
        let reading = self.reading(s.as_ref()?);
        let forms = Linear::of_difference(&reading, expr, e1, e2).compared(op);
        let s = reading.finish(|p| transfer::at_most_zero(p, &forms, &self.effort)).map(Rc::new);
        filter_in_intervals(self, s, op, expr, [e1, e2])
    }

    fn zero_divisors(&self, s: &Shape, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        s.as_ref().map_or(Vec::new(), |p| Linear::zero_divisors(&self.reading(p), expr, e))
    }

    fn cost(&self, _: &Shape) -> usize {
        STEPS_PER_OPERATION + self.variables / VARIABLES_PER_STEP
    }

    fn take_extra_steps(&self) -> usize {
        self.effort.take_steps()
    }
}

impl StateFacts for Polyhedra {
    fn value_domain(&self) -> &AnyDomain {
        &self.intervals
    }

    fn value(&self, s: &Shape, x: Var) -> AnyElem {
        let Some(p) = s else { return self.intervals.bottom() };
        self.intervals.alpha(&Intervals.gamma(&p.range(&Linear::variable(x), &self.effort)))
    }

    fn constraints(&self, s: &Shape, variables: &[Var]) -> Vec<Constraint> {
        let groups = s.as_ref().map_or(Vec::new(), |p| description::descriptions(p, variables));
        let relations = groups.iter().flat_map(Description::constraints).filter(|c| c.terms.len() > 1);
        relations.map(|constraint| constraint.tightened()).collect()
    }

    fn restrict(&self, s: &Shape, x: Var, values: &IntSet) -> Shape {
        let left = Intervals.alpha(&self.gamma(s, x).intersection(values));
        let outside = Linear::variable(x).minus(&Linear::interval(left));
        self.map(s, |p, effort| transfer::at_most_zero(p, &outside.compared(Comparison::Eq), effort))
    }

    fn constrain(&self, s: &Shape, constraint: &Constraint) -> Shape {
        self.map(s, |p, effort| transfer::at_most_zero(p, &[constraint.excess()], effort))
    }

    fn representation(&self, s: &Shape, variables: &[Var]) -> Option<Representation> {
        Some(Representation::Groups(description::descriptions(s.as_ref()?, variables)))
    }

    fn cost_of_facts(&self, s: &Shape) -> usize {
        let Some(p) = s else { return 0 };
        let projection = |group: &Group| group.rows().pow(2) * (group.variables.len() - 1);
        p.groups_of(p.variables()).into_iter().map(projection).sum::<usize>() / WORK_PER_STEP
    }

    fn is_tight(&self) -> bool {
        false
    }

    fn has_weakened(&self) -> bool {
        self.effort.has_weakened()
    }
}
