//! A polyhedron over all of a program's variables, as a product of independent groups.
//!
//! An operation multiplies out only the groups that it touches, and splits its result again. Where that would
//! pass a limit, it notes so and settles for a larger polyhedron.

use std::rc::Rc;

use super::cone::Side;
use super::fraction::Fraction;
use super::group::Group;
use crate::language::Int;
use crate::language::set::Bound;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::theory::domain::Interval;
use crate::theory::state::effort::{Effort, Fits, TooLarge};
use crate::theory::state::linear::Linear;
use crate::theory::state::vector::unit;
use crate::theory::state::{Constraint, Term};

/// It is not empty. The default is the whole space.
#[derive(Clone, Default)]
pub(crate) struct Polyhedron {
    /// Each variable's group. One that has none, or is beyond the end, may be anything.
    groups: Vec<Option<Rc<Group>>>,
}

impl Polyhedron {
    pub(super) fn group_of(&self, x: Var) -> Option<&Rc<Group>> {
        self.groups.get(x)?.as_ref()
    }

    /// The variables that have a group.
    pub(super) fn variables(&self) -> impl Iterator<Item = Var> {
        (0..self.groups.len()).filter(|&x| self.groups[x].is_some())
    }

    /// The groups that any of these variables is in, each once.
    pub(super) fn groups_of(&self, variables: impl IntoIterator<Item = Var>) -> Vec<&Group> {
        let first_variables = variables.into_iter().filter_map(|x| Some(self.group_of(x)?.variables[0]));
        let mut first_variables: Vec<Var> = first_variables.collect();
        first_variables.dedup();
        first_variables.into_set().into_iter().filter_map(|x| self.groups[x].as_deref()).collect()
    }

    /// One group with these variables, and with all that are related to them.
    pub(super) fn merged(&self, variables: &[Var], effort: &Effort) -> Fits<Group> {
        let groups = self.groups_of(variables.iter().copied());
        let all: Vec<Var> =
            groups.iter().flat_map(|group| &group.variables).chain(variables).copied().collect();
        Group::product(all.into_set(), &groups, effort)
    }

    /// Drops whole groups.
    pub(super) fn clear(&mut self, variables: &[Var]) {
        self.groups.resize(self.groups.len().max(variables.iter().max().map_or(0, |last| last + 1)), None);
        variables.iter().for_each(|&x| self.groups[x] = None);
    }

    /// Puts another's groups in the place of its own, for variables that neither relates to any other.
    pub(super) fn take_from(&mut self, other: &Polyhedron, variables: &[Var]) {
        self.clear(variables);
        variables.iter().for_each(|&x| self.groups[x] = other.group_of(x).cloned());
    }

    /// Puts a group in the place of those that it was merged from.
    pub(super) fn replace(&mut self, group: Group, effort: &Effort) {
        self.clear(&group.variables);
        for factor in group.factors(effort).into_iter().map(Rc::new) {
            factor.variables.iter().for_each(|&x| self.groups[x] = Some(factor.clone()));
        }
    }

    /// The greatest value of `Σ terms` over the rationals, unless there is none.
    pub(super) fn maximum(&self, terms: &[Term], effort: &Effort) -> Option<Fraction> {
        if terms.iter().any(|term| self.group_of(term.variable).is_none()) {
            return None;
        }
        let groups = self.groups_of(terms.iter().map(|term| term.variable));
        groups.iter().try_fold(Fraction::ZERO, |sum, group| Some(sum.plus(&group.maximum(terms, effort)?)))
    }

    /// Holds the form's value at each integer point.
    pub(super) fn range(&self, form: &Linear, effort: &Effort) -> Interval {
        if form.has_no_value() {
            return form.rest.clone();
        }
        let upper_bound = |form: &Linear| match self.maximum(&form.terms, effort) {
            Some(most) => &Bound::At(most.floor()) + form.rest.hi(),
            None => Bound::PosInf,
        };
        Interval::new(-&upper_bound(&form.negated()), upper_bound(form))
    }

    pub(super) fn implies(&self, constraint: &Constraint, effort: &Effort) -> bool {
        self.maximum(&constraint.terms, effort).is_some_and(|most| most.is_at_most(&constraint.bound))
    }

    /// Whether it obeys the other's constraints on these variables.
    pub(super) fn is_within(&self, other: &Polyhedron, variables: &[Var], effort: &Effort) -> bool {
        other.groups_of(variables.iter().copied()).into_iter().all(|theirs| {
            match self.group_of(theirs.variables[0]) {
                Some(ours) if std::ptr::eq(&**ours, theirs) => true,
                Some(ours) if ours.variables == theirs.variables => ours.is_within(theirs, effort),
                _ => theirs.inequalities().iter().all(|constraint| self.implies(constraint, effort)),
            }
        })
    }

    /// The part that obeys the constraints, unless it is empty. One of them may have no term.
    pub(super) fn constrained(mut self, constraints: &[Constraint], effort: &Effort) -> Option<Polyhedron> {
        let new: Vec<Constraint> = constraints.iter().filter(|c| !self.implies(c, effort)).cloned().collect();
        let variables: Vec<Var> = new.iter().flat_map(Constraint::variables).collect();
        if variables.is_empty() {
            return new.is_empty().then_some(self);
        }
        match self.merged(&variables, effort).and_then(|group| group.constrained(&new, effort)) {
            Ok(group) => self.replace(group?, effort),
            Err(TooLarge) => return self.constrained_in_parts(&new, effort),
        }
        Some(self)
    }

    /// Takes the constraints one at a time. Of one that is still too much, it takes what that says of each
    /// variable alone.
    fn constrained_in_parts(self, constraints: &[Constraint], effort: &Effort) -> Option<Polyhedron> {
        let [constraint] = constraints else {
            return constraints.chunks(1).try_fold(self, |p, one| p.constrained(one, effort));
        };
        if self.implies(&constraint.negated(), effort) {
            return None;
        }
        effort.note_weakening();
        if constraint.terms.len() == 1 {
            return Some(self);
        }
        constraint.terms.iter().try_fold(self, |p, term| {
            let alone = Linear::sum(vec![term.clone()]);
            let others = p.range(&constraint.excess().minus(&alone), effort);
            let bound = alone.plus(&Linear::interval(others)).at_most_zero().map(|bound| bound.tightened());
            p.constrained(bound.as_slice(), effort)
        })
    }

    /// Projects variables away, by adding a line along each.
    pub(super) fn forget(&self, variables: &[Var], effort: &Effort) -> Polyhedron {
        let mut result = self.clone();
        for group in self.groups_of(variables.iter().copied()) {
            let (forgotten, kept): (Vec<usize>, Vec<usize>) =
                (0..group.variables.len()).partition(|&i| variables.contains(&group.variables[i]));
            result.clear(&group.variables);
            if kept.is_empty() {
                continue;
            }
            let lines = forgotten.iter().map(|i| unit(1 + group.variables.len(), 1 + i)).collect();
            match group.clone().stretched(&Side { two_way: lines, one_way: Vec::new() }, effort) {
                Ok(projection) => result.replace(projection, effort),
                Err(TooLarge) => {
                    let kept: Vec<Var> = kept.iter().map(|&i| group.variables[i]).collect();
                    result = result.with_box_around(&[self], &kept, effort);
                }
            }
        }
        result
    }

    /// The last resort: gives each variable, which has no group, just the bounds that it has in all of
    /// `shapes`.
    pub(super) fn with_box_around(
        self,
        shapes: &[&Polyhedron],
        variables: &[Var],
        effort: &Effort,
    ) -> Polyhedron {
        effort.note_weakening();
        let bound = |term: Term| {
            let maxima = shapes.iter().map(|shape| shape.maximum(std::slice::from_ref(&term), effort));
            let most = maxima.collect::<Option<Vec<Fraction>>>()?.into_iter().reduce(Fraction::max)?;
            let coefficient = &term.coefficient * &most.denominator;
            Some(Constraint { terms: vec![Term { coefficient, ..term }], bound: most.numerator })
        };
        self.with_each(signed_terms(variables).filter_map(bound), effort)
    }

    /// Adds constraints that some of its points are known to obey.
    pub(super) fn with_each(
        self,
        constraints: impl Iterator<Item = Constraint>,
        effort: &Effort,
    ) -> Polyhedron {
        constraints.fold(self, |p, constraint| p.constrained(&[constraint], effort).unwrap_or_default())
    }
}

/// `x` and `−x`, for each variable.
pub(super) fn signed_terms(variables: &[Var]) -> impl Iterator<Item = Term> {
    variables.iter().flat_map(|&variable| [1, -1].map(|sign| Term { coefficient: Int::from(sign), variable }))
}
