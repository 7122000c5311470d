//! Closes the gap between two bounds by cases, as branch and bound does.
//!
//! A case is settled once its own upper bound is below the lower bound of the whole. Until then its
//! simplest run is tried as a witness, and it is split into smaller cases.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::divergence::divergence;
use super::ray::rays;
use super::symbolic::Reasoner;
use super::{Bounds, Evidence, split};
use crate::evidence::sampling::{Witness, simplest};
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Node, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics;

/// How many inputs are tried as the next to split. Each try encloses all of its parts, and only one
/// try is kept.
const CANDIDATES: usize = 3;

/// In choosing a split, a part that stays open weighs as much as this many earlier splits of the input.
/// Without the second, one input could be split for ever while another is the one that matters.
const OPEN_PART_WEIGHT: usize = 4;

/// What an enclosure is charged besides its reasoning: once, and for each piece of the inputs' sets.
const ENCLOSURE_STEPS: usize = 20;
const PIECE_STEPS: usize = 8;

/// Where on a ray its witness is sought. A divisor may be zero near the start, so some lie further out.
const PLACES_ON_RAY: [i64; 4] = [1, 2, 10, 1000];

/// Part of the inputs, with a proved bound on its values.
struct Case {
    inputs: Vec<IntSet>,
    /// How often each input was split.
    splits: Vec<usize>,
    upper: AnyElem,
}

/// A way to split a case: by these parts of one input's set.
struct Split {
    input: usize,
    parts: Vec<IntSet>,
}

pub(super) struct Search<'a> {
    domain: &'a AnyDomain,
    expr: &'a Expr,
    id: NodeId,
    /// The set of every variable.
    variables: &'a [IntSet],
    /// One leaf for each input: the first use of a variable, or a choice.
    leaves: Vec<NodeId>,
    /// The input that each variable or choice in the subexpression reads.
    input_of: FxHashMap<NodeId, usize>,
    moduli: Vec<Int>,
    bounds: &'a mut Bounds,
    /// The steps that are left.
    pub steps: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        domain: &'a AnyDomain,
        expr: &'a Expr,
        id: NodeId,
        variables: &'a [IntSet],
        bounds: &'a mut Bounds,
        steps: usize,
    ) -> Self {
        let mut leaves = Vec::new();
        let mut input_of = FxHashMap::default();
        let mut input_of_variable = FxHashMap::default();
        for at in expr.subtree(id) {
            let new = leaves.len();
            let input = match &expr.nodes()[at] {
                Node::Var(x) => *input_of_variable.entry(*x).or_insert(new),
                Node::Rand(..) | Node::Set(_) => new,
                _ => continue,
            };
            if input == new {
                leaves.push(at);
            }
            input_of.insert(at, input);
        }
        Search {
            domain,
            expr,
            id,
            variables,
            leaves,
            input_of,
            moduli: split::moduli(expr, id),
            bounds,
            steps,
        }
    }

    /// Narrows the bounds until they meet, or the steps run out.
    pub fn run(&mut self) {
        let whole = self.whole();
        self.follow_rays(&whole.inputs);
        self.settle(whole);
    }

    /// The same, but the lower bound rises only by values that occur.
    pub fn run_without_rays(&mut self) {
        let whole = self.whole();
        self.settle(whole);
    }

    /// The case of all inputs. Its bound becomes the upper one.
    fn whole(&mut self) -> Case {
        let set_of = |&leaf: &NodeId| match &self.expr.nodes()[leaf] {
            Node::Var(x) => self.variables[*x].clone(),
            choice => choice.choices().unwrap_or_default(),
        };
        let inputs: Vec<IntSet> = self.leaves.iter().map(set_of).collect();
        let splits = vec![0; inputs.len()];
        let whole = self.case(inputs, splits, &self.bounds.upper.clone());
        self.bounds.upper = whole.upper.clone();
        whole
    }

    /// Works breadth first, so that one case that never settles doesn't take all the steps. The cases
    /// that are left make the upper bound.
    fn settle(&mut self, whole: Case) {
        let mut open = VecDeque::from([whole]);
        let mut unsplittable = Vec::new();
        while self.steps > 0
            && let Some(case) = open.pop_front()
        {
            if self.is_settled(&case) {
                continue;
            }
            let point: Vec<Int> = case.inputs.iter().map(simplest).collect();
            self.try_run(&point, None);
            if self.is_settled(&case) {
                continue;
            }
            match self.split(&case) {
                Some(parts) => open.extend(parts),
                None => unsplittable.push(case),
            }
        }
        let unsettled = open.into_iter().chain(unsplittable).map(|case| case.upper);
        self.bounds.upper = self.domain.join_all(unsettled.chain([self.bounds.lower.clone()]));
    }

    fn is_settled(&self, case: &Case) -> bool {
        self.domain.leq(&case.upper, &self.bounds.lower)
    }

    fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_sub(steps);
    }

    /// A case inside one whose bound is `above`. It keeps that bound if no steps are left.
    fn case(&mut self, inputs: Vec<IntSet>, splits: Vec<usize>, above: &AnyElem) -> Case {
        if self.steps == 0 {
            return Case { inputs, splits, upper: above.clone() };
        }
        let mut reasoner = Reasoner::default();
        let enclosure = reasoner.enclose(self.expr, self.id, &inputs, |leaf| self.input_of[&leaf]);
        let pieces: usize = inputs.iter().map(|set| set.points().len() + set.spans().len()).sum();
        self.spend(reasoner.facts.steps + PIECE_STEPS * pieces + ENCLOSURE_STEPS);
        Case { inputs, splits, upper: self.domain.meet(above, &self.domain.alpha(&enclosure)) }
    }

    /// The open parts of the split that leaves the fewest, favouring inputs that were split least.
    /// `None` if every input has just one value.
    fn split(&mut self, case: &Case) -> Option<Vec<Case>> {
        let mut best = None;
        let mut least_cost = usize::MAX;
        for split in self.candidate_splits(case) {
            let earlier_splits = case.splits[split.input];
            let open = self.open_parts(case, split);
            if open.is_empty() {
                return Some(open);
            }
            let cost = OPEN_PART_WEIGHT * open.len() + earlier_splits;
            if cost < least_cost {
                least_cost = cost;
                best = Some(open);
            }
        }
        best
    }

    /// An input is split by residue only once it has been split by size, which is what tells signs apart.
    fn candidate_splits(&self, case: &Case) -> Vec<Split> {
        let has_several_values = |&input: &usize| case.inputs[input].members(1).is_none();
        let mut inputs: Vec<usize> = (0..case.inputs.len()).filter(has_several_values).collect();
        inputs.order_by_key(|&input| case.splits[input]);
        inputs.truncate(CANDIDATES);

        let mut splits = Vec::new();
        for &input in &inputs {
            splits.push(Split { input, parts: split::by_size(&case.inputs[input]) });
        }
        for &input in &inputs {
            if case.splits[input] > 0
                && let Some(parts) = split::by_residue(&case.inputs[input], &self.moduli)
            {
                splits.push(Split { input, parts });
            }
        }
        splits
    }

    /// The parts of a case that are not settled at once.
    fn open_parts(&mut self, case: &Case, Split { input, parts }: Split) -> Vec<Case> {
        let mut open = Vec::new();
        for set in parts.into_iter().filter(|set| !set.is_empty()) {
            let mut inputs = case.inputs.clone();
            inputs[input] = set;
            let mut splits = case.splits.clone();
            splits[input] += 1;
            let part = self.case(inputs, splits, &case.upper);
            if !self.is_settled(&part) {
                open.push(part);
            }
        }
        open
    }

    /// Looks for the infinite ends that the upper bound leaves room for. There may be none, so half of
    /// the steps are kept for the cases.
    fn follow_rays(&mut self, inputs: &[IntSet]) {
        if !self.may_diverge_at_all() {
            return;
        }
        let kept = self.steps / 2;
        for ray in rays(inputs) {
            if self.steps <= kept || !self.may_diverge_at_all() {
                return;
            }
            let path_of = |leaf| &ray[self.input_of[&leaf]];
            let Some(upward) = divergence(self.expr, self.id, path_of, &mut self.steps) else { continue };
            for t in PLACES_ON_RAY.map(Int::from) {
                if self.may_diverge(upward) {
                    let point: Vec<Int> = ray.iter().map(|path| path.at(&t)).collect();
                    self.try_run(&point, Some(upward));
                }
            }
        }
    }

    fn may_diverge_at_all(&self) -> bool {
        [true, false].into_iter().any(|upward| self.may_diverge(upward))
    }

    /// Whether it would raise the lower bound if the values grew for ever, and the upper bound allows
    /// that.
    fn may_diverge(&self, upward: bool) -> bool {
        let Bounds { lower, upper, .. } = &*self.bounds;
        let grown = self.domain.unbounded(lower, upward);
        !self.domain.leq(&grown, lower) && self.domain.leq(&grown, upper)
    }

    /// Runs the subexpression with each input as in `point`, and keeps the run if it shows anything new.
    fn try_run(&mut self, point: &[Int], diverges: Option<bool>) {
        self.spend(self.expr.size(self.id) + self.variables.len());
        let mut witness = Witness { env: self.variables.iter().map(simplest).collect(), draws: Vec::new() };
        for (&leaf, n) in self.leaves.iter().zip(point) {
            match self.expr.nodes()[leaf] {
                Node::Var(x) => witness.env[x] = n.clone(),
                _ => witness.draws.push((leaf, n.clone())),
            }
        }
        let draw = |leaf| Some(point[self.input_of[&leaf]].clone());
        let outcome = semantics::run(self.expr, self.id, &witness.env, draw);
        let Some(value) = outcome.value() else { return };
        if diverges.is_some() || !self.domain.in_gamma(value, &self.bounds.lower) {
            self.bounds.add(self.domain, Evidence { value: value.clone(), witness, diverges });
        }
    }
}
