//! Closes the gap between two bounds by cases: each case is either reasoned away or searched for a witness.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::ray::{divergence, rays};
use super::symbolic::Reasoner;
use super::{Bounds, Evidence};
use crate::evidence::sampling::Witness;
use crate::language::set::Bound;
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Node, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, AnyElem, Domain, Strided};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics;

/// The inputs that are tried as the next to split.
const CANDIDATES: usize = 3;

/// A constant divisor up to this size is worth a case for each residue.
const MODULUS: i64 = 10;

/// The most rays on which several inputs move. With three inputs, about one ray in twenty is the right kind.
const MIXED_RAYS: usize = 80;

/// Part of the inputs, with a proved bound on its values.
struct Case {
    inputs: Vec<IntSet>,
    /// How often each input was split.
    splits: Vec<usize>,
    upper: AnyElem,
}

pub(super) struct Search<'a> {
    domain: &'a AnyDomain,
    expr: &'a Expr,
    id: NodeId,
    /// The set of every variable.
    variables: &'a [IntSet],
    /// One leaf for each input: a use of a variable, or a `rand`.
    leaves: Vec<NodeId>,
    input_of: FxHashMap<NodeId, usize>,
    moduli: Vec<Int>,
    bounds: &'a mut Bounds,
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
        let (mut leaves, mut input_of, mut moduli) = (Vec::new(), FxHashMap::default(), vec![Int::from(2)]);
        let mut first_use = FxHashMap::default();
        for at in expr.subtree(id) {
            let input = match &expr.nodes()[at] {
                Node::Var(x) => *first_use.entry(*x).or_insert(leaves.len()),
                Node::Rand(..) | Node::Set(_) => leaves.len(),
                Node::Binary(op, _, divisor) if op.divides() => {
                    if let Node::Num(n) = &expr.nodes()[*divisor] {
                        moduli.extend(Some(n.abs()).filter(|n| *n > Int::ONE && *n <= MODULUS.into()));
                    }
                    continue;
                }
                _ => continue,
            };
            leaves.extend((input == leaves.len()).then_some(at));
            input_of.insert(at, input);
        }
        Search { domain, expr, id, variables, leaves, input_of, moduli: moduli.into_set(), bounds, steps }
    }

    /// Without `rays`, the lower bound rises only by values that occur.
    pub fn run(&mut self, rays: bool) {
        let set_of = |&leaf: &NodeId| match &self.expr.nodes()[leaf] {
            Node::Var(x) => self.variables[*x].clone(),
            choice => choice.choices().unwrap_or_default(),
        };
        let inputs: Vec<IntSet> = self.leaves.iter().map(set_of).collect();
        let whole = self.case(inputs.clone(), vec![0; inputs.len()], &self.bounds.upper.clone());
        self.bounds.upper = whole.upper.clone();
        if rays {
            self.follow_rays(&inputs);
        }

        let (mut open, mut unsplittable) = (VecDeque::from([whole]), Vec::new());
        while let Some(case) = open.pop_front_if(|_| self.steps > 0) {
            if !self.is_settled(&case) {
                self.try_run(&case.inputs.iter().map(simplest).collect::<Vec<Int>>(), None);
            }
            if !self.is_settled(&case) {
                match self.split(&case) {
                    Some(parts) => open.extend(parts),
                    None => unsplittable.push(case),
                }
            }
        }
        let left = open.into_iter().chain(unsplittable).map(|case| case.upper);
        self.bounds.upper = self.domain.join_all(left.chain([self.bounds.lower.clone()]));
    }

    fn is_settled(&self, case: &Case) -> bool {
        self.domain.leq(&case.upper, &self.bounds.lower)
    }

    fn enclose(&mut self, inputs: &[IntSet]) -> IntSet {
        let mut reasoner = Reasoner::default();
        let enclosure = reasoner.enclose(self.expr, self.id, inputs, |leaf| self.input_of[&leaf]);
        let pieces: usize = inputs.iter().map(|set| set.points().len() + set.spans().len()).sum();
        self.steps = self.steps.saturating_sub(reasoner.facts.steps + 8 * pieces + 20);
        enclosure
    }

    fn case(&mut self, inputs: Vec<IntSet>, splits: Vec<usize>, above: &AnyElem) -> Case {
        let upper = if self.steps == 0 {
            above.clone()
        } else {
            self.domain.meet(above, &self.domain.alpha(&self.enclose(&inputs)))
        };
        Case { inputs, splits, upper }
    }

    /// Of several ways to split a case, the one that leaves the fewest open, favouring inputs that were split least.
    fn split(&mut self, case: &Case) -> Option<Vec<Case>> {
        let mut order: Vec<usize> =
            (0..case.inputs.len()).filter(|&at| case.inputs[at].members(1).is_none()).collect();
        order.order_by_key(|&at| case.splits[at]);
        let by_size = order.iter().take(CANDIDATES).map(|&at| (at, by_size(&case.inputs[at])));
        let by_residue = order.iter().take(CANDIDATES).filter(|&&at| case.splits[at] > 0);
        let by_residue =
            by_residue.filter_map(|&at| Some((at, by_residue_of(&case.inputs[at], &self.moduli)?)));
        let ways: Vec<(usize, Vec<IntSet>)> = by_size.chain(by_residue).collect();

        let mut best: Option<(usize, Vec<Case>)> = None;
        for (at, parts) in ways {
            let mut open = Vec::new();
            for part in parts.into_iter().filter(|part| !part.is_empty()) {
                let (mut inputs, mut splits) = (case.inputs.clone(), case.splits.clone());
                (inputs[at], splits[at]) = (part, splits[at] + 1);
                open.extend(
                    Some(self.case(inputs, splits, &case.upper)).filter(|part| !self.is_settled(part)),
                );
            }
            let cost = 4 * open.len() + case.splits[at];
            if open.is_empty() {
                return Some(open);
            } else if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, open));
            }
        }
        best.map(|best| best.1)
    }

    /// Looks for the infinite ends that the upper bound leaves room for, with at most half of the steps.
    fn follow_rays(&mut self, inputs: &[IntSet]) {
        if !self.may_diverge(true) && !self.may_diverge(false) {
            return;
        }
        let kept = self.steps / 2;
        for ray in rays(inputs, MIXED_RAYS) {
            if self.steps <= kept || !(self.may_diverge(true) || self.may_diverge(false)) {
                return;
            }
            let upward = divergence(self.expr, self.id, |leaf| &ray[self.input_of[&leaf]], &mut self.steps);
            // A divisor may be zero near the ray's start, so the witness may lie further out.
            for t in [1, 2, 10, 1000].map(Int::from) {
                if upward.is_some_and(|upward| self.may_diverge(upward)) {
                    self.try_run(&ray.iter().map(|path| path.at(&t)).collect::<Vec<Int>>(), upward);
                }
            }
        }
    }

    /// Whether it would raise the lower bound if the values grew for ever, and the upper bound allows that.
    fn may_diverge(&self, upward: bool) -> bool {
        let Bounds { lower, upper, .. } = &*self.bounds;
        let grown = self.domain.unbounded(lower, upward);
        !self.domain.leq(&grown, lower) && self.domain.leq(&grown, upper)
    }

    fn try_run(&mut self, point: &[Int], diverges: Option<bool>) {
        self.steps = self.steps.saturating_sub(self.expr.size(self.id) + self.variables.len());
        let mut witness = Witness { env: self.variables.iter().map(simplest).collect(), draws: Vec::new() };
        for (&leaf, n) in self.leaves.iter().zip(point) {
            match self.expr.nodes()[leaf] {
                Node::Var(x) => witness.env[x] = n.clone(),
                _ => witness.draws.push((leaf, n.clone())),
            }
        }
        let outcome = semantics::run(self.expr, self.id, &witness.env, |leaf| {
            Some(point[self.input_of[&leaf]].clone())
        });
        if let Some(value) =
            outcome.value().filter(|v| diverges.is_some() || !self.domain.in_gamma(v, &self.bounds.lower))
        {
            self.bounds.add(self.domain, Evidence { value: value.clone(), witness, diverges });
        }
    }
}

fn simplest(set: &IntSet) -> Int {
    set.nearest(&Int::ZERO, 1).pop().unwrap_or_default()
}

/// Into its pieces; else by sign; else in half; and a ray loses its near end, more each time.
fn by_size(set: &IntSet) -> Vec<IntSet> {
    if set.spans().len() + set.points().len().min(1) > 1 {
        return set
            .spans()
            .iter()
            .map(|span| IntSet::from_pieces([span.clone()]))
            .chain([IntSet::of(set.points().to_vec())])
            .collect();
    }
    let Some(Strided(hull)) = Strided::hull(set) else { return Vec::new() };
    let cuts: Vec<Bound> = match (hull.lo().finite(), hull.hi().finite()) {
        _ if *hull.lo() <= 0.into() && *hull.hi() >= 0.into() => vec![(-1).into(), 0.into()],
        (Some(lo), Some(hi)) => vec![Bound::At(lo + &(hi - lo).quotient(&2.into()).unwrap_or_default())],
        (Some(lo), _) => vec![Bound::At(lo * &4.into()).shifted(-3)],
        (_, hi) => vec![Bound::At(hi.unwrap_or(&Int::ZERO) * &4.into()).shifted(2)],
    };
    let starts = [Bound::NegInf].into_iter().chain(cuts.iter().map(|cut| cut.shifted(1)));
    starts
        .zip(cuts.iter().cloned().chain([Bound::PosInf]))
        .map(|(lo, hi)| set.intersection(&IntSet::interval(lo, hi)))
        .collect()
}

/// By the largest modulus that the set doesn't yet decide.
fn by_residue_of(set: &IntSet, moduli: &[Int]) -> Option<Vec<IntSet>> {
    let Strided(hull) = Strided::hull(set)?;
    let modulus = moduli.iter().rfind(|m| !hull.step().modulo(m).is_zero())?;
    Some(
        (0..modulus.to_i64()?)
            .map(|residue| set.intersection(&IntSet::class(modulus, &residue.into())))
            .collect(),
    )
}
