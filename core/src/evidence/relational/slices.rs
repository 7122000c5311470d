//! Bounds the best result on a set of environments that has tuples.
//!
//! The search of `best` takes each variable alone, so it needs a box. A slice is one: it has a single tuple
//! of each relation, and leaves the other variables their sets. A witness from a slice lies in the region.

use super::Region;
use super::members::members;
use crate::evidence::best::Bounds;
use crate::language::sort::Sort;
use crate::language::syntax::{Example, Expr, Given, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::AnyDomain;
use crate::theory::galois::{Classical, Lattice};
use crate::theory::relational::Evaluation;

/// The most slices that are searched. Each takes a hundred steps or more.
const SLICES: usize = 64;

/// The steps for listing the members of all the relations.
const LISTING_STEPS: usize = 200_000;

/// A region, between a list of its environments and a box.
pub(super) struct Listed {
    inside: Vec<Given>,
    /// For each variable, whether it is in a relation with more tuples than `inside` lists.
    is_partial: Vec<bool>,
    /// Each variable's set in the box around the region.
    around: Vec<IntSet>,
}

impl Listed {
    /// `R`.
    pub fn given(example: &Example) -> Listed {
        let around = example.given_sets();
        Listed { inside: example.givens.clone(), is_partial: vec![false; around.len()], around }
    }

    /// `γ(ρ♯)`.
    pub fn allowed(example: &Example, values: &AnyDomain, evaluation: &Evaluation) -> Listed {
        let Evaluation { rho, relations, .. } = evaluation;
        let around: Vec<IntSet> = rho.iter().map(|a| values.gamma(a)).collect();
        let mut is_partial = vec![false; around.len()];
        let mut inside = Vec::new();
        for given in &example.givens {
            let relation = relations.iter().find(|relation| relation.variables == given.variables());
            let (Some(relation), Given::Tuples(variables, tuples)) = (relation, given) else {
                inside.extend(given.variables().iter().map(|&x| Given::Set(x, around[x].clone())));
                continue;
            };
            let mut members = members(relation, &around, LISTING_STEPS / relations.len());
            if !members.are_all {
                variables.iter().for_each(|&x| is_partial[x] = true);
                members.tuples.extend(tuples.iter().cloned());
            }
            inside.push(Given::Tuples(variables.clone(), members.tuples.into_set()));
        }
        Listed { inside, is_partial, around }
    }

    /// Each relation's variables and listed tuples.
    fn relations(&self) -> impl Iterator<Item = (&[Var], &[Vec<Int>])> {
        self.inside.iter().filter_map(|given| match given {
            Given::Tuples(variables, tuples) => Some((&variables[..], &tuples[..])),
            _ => None,
        })
    }

    /// The number of slices that differ in the `used` variables.
    fn count_slices(&self, used: &[Var]) -> usize {
        let choices = self.relations().filter(|(variables, _)| uses_any(used, variables));
        choices.fold(1, |count, (_, tuples)| count.saturating_mul(tuples.len()))
    }

    /// The digits of `number` pick a tuple for each relation that is used. The others keep their first.
    fn slice(&self, used: &[Var], mut number: usize) -> Vec<IntSet> {
        let mut sets = self.around.clone();
        for (variables, tuples) in self.relations() {
            let choices = if uses_any(used, variables) { tuples.len() } else { 1 };
            for (&x, value) in variables.iter().zip(&tuples[number % choices]) {
                sets[x] = IntSet::of([value.clone()]);
            }
            number /= choices;
        }
        sets
    }
}

fn uses_any(used: &[Var], variables: &[Var]) -> bool {
    variables.iter().any(|x| used.binary_search(x).is_ok())
}

impl Region for Listed {
    fn listed(&self) -> &[Given] {
        &self.inside
    }

    fn is_all_listed(&self, expr: &Expr, id: NodeId) -> bool {
        expr.variables_in(id).all(|x| !self.is_partial[x])
    }

    fn narrow(&self, bounds: &mut Bounds, domain: &AnyDomain, expr: &Expr, id: NodeId, steps: &mut usize) {
        let steps_to_slice = expr.size(id) + self.around.len();
        if bounds.is_exact(domain) || *steps < steps_to_slice {
            return bounds.prune(domain);
        }
        let used = expr.variables_in(id).collect::<Vec<Var>>().into_set();
        let count = self.count_slices(&used);
        if count == 1 && self.is_all_listed(expr, id) {
            *steps -= steps_to_slice;
            return bounds.narrow(domain, expr, id, &self.slice(&used, 0), steps);
        }

        // The box holds the region, so its upper bound is one. Its witnesses are thrown away.
        let mut of_box = bounds.clone();
        with_share(steps, 4, |steps| of_box.narrow(domain, expr, id, &self.around, steps));
        bounds.upper = domain.meet(&bounds.upper, &of_box.upper);

        let mut uppers = Vec::new();
        while uppers.len() < count.min(SLICES) && *steps >= steps_to_slice && !bounds.is_exact(domain) {
            *steps -= steps_to_slice;
            let slice = self.slice(&used, uppers.len());
            let mut of_slice = Bounds::under(domain, bounds.upper.clone());
            // A ray is followed only from a value that occurs, so a short search goes first.
            for parts in [16, 2] {
                with_share(steps, parts, |steps| of_slice.narrow(domain, expr, id, &slice, steps));
            }
            bounds.lower = domain.join(&bounds.lower, &of_slice.lower);
            bounds.evidence.extend(of_slice.evidence);
            bounds.prune(domain);
            uppers.push(of_slice.upper);
        }
        if uppers.len() == count && self.is_all_listed(expr, id) {
            bounds.upper = domain.meet(&bounds.upper, &domain.join_all(uppers));
        }
        bounds.prune(domain);
    }
}

/// Lends some work one in `parts` of the steps, and takes back what it leaves.
fn with_share(steps: &mut usize, parts: usize, work: impl FnOnce(&mut usize)) {
    let mut share = *steps / parts;
    *steps -= share;
    work(&mut share);
    *steps += share;
}
