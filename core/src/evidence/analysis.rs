//! Both interpretations of one expression, and bounds on the best result between them.
//!
//! Every claim in a report rests on this chain, and `verdicts` draws the claims from it:
//!
//! ```text
//! α(samples) ⊑ α(eval[e](R)) ⊑ α(eval[e](γ(ρ♯))) ⊑ eval♯[e](ρ♯)
//! ```

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::best::{self, Bounds, Steps};
use super::relational::Relational;
use super::sampling::{Collection, Witness, collect};
use super::verdicts::{Division, Facts};
use crate::language::syntax::{Example, Given, Node, NodeId};
use crate::language::{Int, IntSet, limits};
use crate::theory::domain::{AnyDomain, AnyElem};
use crate::theory::galois::{Classical, Environments};
use crate::theory::interpreter::{eval_sharp, zero_divisors};

/// All of a report's reasoning gets the steps of three questions, however many rows it has.
const REASONING_STEPS: usize = 3 * best::STEPS_PER_BOUND;

/// A question gets half of the steps that are left, so that later ones get some. The last so many are not
/// worth halving.
const LAST_STEPS: usize = 500;

/// The nodes that a subexpression's text may show and still fit a line.
const SHOWN_NODES: usize = 24;

pub(crate) struct Analysis<'e> {
    pub example: &'e Example,
    pub domain: AnyDomain,
    /// `ρ♯ = α(R)`, for each variable alone.
    pub rho: Vec<AnyElem>,
    /// The rest of `ρ♯`, if the domain is relational. Then `domain` is that of its single values.
    pub relational: Option<&'e Relational>,
    /// `eval♯[e](ρ♯)` for every subexpression.
    pub results: Vec<AnyElem>,
    /// The same by the domain's own operators. It differs only under `option claims`.
    pub sound: Vec<AnyElem>,
    pub uses_claims: bool,
    /// The divisions that the analysis warns of, in order.
    pub alarms: Vec<NodeId>,
    /// Whether the interpreter ran out of steps for large bounds.
    pub is_over_budget: bool,
    /// Runs with inputs from `R`.
    pub collection: Collection<'e>,
    /// Runs with inputs from `γ(ρ♯)`.
    allowed_runs: Collection<'e>,
    /// Each variable's set in `γ(ρ♯)`. With relations, not every combination of their members is in it.
    pub(super) allowed: Vec<IntSet>,
    /// Each variable's set in `R`.
    pub(super) given: Vec<IntSet>,
    steps_left: Cell<usize>,
    // A question that is asked twice must get the same answer, though fewer steps are left by then.
    known_best: RefCell<FxHashMap<NodeId, Bounds>>,
    pub(super) known_facts: RefCell<FxHashMap<NodeId, Facts>>,
    pub(super) known_divisions: RefCell<FxHashMap<NodeId, Division>>,
}

impl<'e> Analysis<'e> {
    /// Only the `wanted` subexpressions, and the divisions that are warned of, have values afterwards.
    pub fn new(
        example: &'e Example,
        domain: &AnyDomain,
        relational: Option<&'e Relational>,
        mut wanted: Vec<NodeId>,
    ) -> Analysis<'e> {
        let expr = &example.expr;
        let environments = Environments::of(domain);
        let rho = environments.alpha(&example.givens);
        let is_over_budget = Rc::new(Cell::new(false));
        let (results, inside_gamma) = match relational {
            Some(Relational { evaluation, allowed, .. }) => {
                is_over_budget.set(evaluation.is_over_budget);
                (evaluation.results.clone(), allowed.listed().to_vec())
            }
            None => {
                let operators = domain.with_budget(is_over_budget.clone());
                (eval_sharp(&operators, expr, &rho), environments.gamma(&rho))
            }
        };

        let alarms: Vec<NodeId> = zero_divisors(domain, expr, expr.root(), &results).collect();
        wanted.extend(alarms.iter().take(limits::DIAGNOSTICS));
        let wanted_divisions = wanted.iter().copied().filter(|id| alarms.binary_search(id).is_ok());
        let divisors: Vec<NodeId> = wanted_divisions.map(Analysis::divisor_of).collect();
        wanted.extend(divisors);

        let given = example.given_sets();
        Analysis {
            example,
            domain: domain.clone(),
            collection: collect(expr, &example.givens, &example.options, &wanted),
            allowed_runs: best::sample_witnesses(expr, &inside_gamma, &wanted),
            allowed: rho.iter().map(|a| domain.gamma(a)).collect(),
            given,
            rho,
            relational,
            sound: results.clone(),
            results,
            uses_claims: false,
            alarms,
            is_over_budget: is_over_budget.get(),
            steps_left: Cell::new(REASONING_STEPS),
            known_best: RefCell::default(),
            known_facts: RefCell::default(),
            known_divisions: RefCell::default(),
        }
    }

    /// Nodes are in post-order, so a divisor is the one before its division.
    pub fn divisor_of(division: NodeId) -> NodeId {
        division - 1
    }

    /// A subexpression's text, of a length that fits a line.
    pub fn text(&self, id: NodeId) -> String {
        self.example.expr.show_briefly(id, &self.example.variables, SHOWN_NODES)
    }

    /// A small run from `R` in which the subexpression gives `v`, if any run was seen to.
    pub fn small_witness(&self, id: NodeId, v: &Int) -> Option<Witness> {
        let run = self.collection.witness(id, v)?;
        Some(run.simplified(&self.example.expr, id, &self.inputs_beside(&run)))
    }

    /// A small run from `R` in which this division has a dividend and a zero divisor, if any run was seen to.
    pub fn zero_divisor(&self, id: NodeId) -> Option<Witness> {
        let expr = &self.example.expr;
        let run = self.collection.zero_divisor(id)?;
        let Node::Binary(_, dividend, divisor) = expr.nodes()[id] else { return None };
        let divides_by_zero = |run: &Witness| {
            run.outcome(expr, dividend).value().is_some()
                && run.outcome(expr, divisor).value() == Some(&Int::ZERO)
        };
        Some(run.shrunk(expr, id, &self.inputs_beside(&run), &divides_by_zero))
    }

    /// Of each variable's set, the values that it can take in a product of `givens` whatever the others do.
    /// Those of a tuple stay as in the run.
    fn beside(sets: &[IntSet], givens: &[Given], run: &Witness) -> Vec<IntSet> {
        let mut inputs = sets.to_vec();
        for given in givens {
            if let Given::Tuples(variables, _) = given {
                for &x in variables {
                    inputs[x] = IntSet::of([run.env[x].clone()]);
                }
            }
        }
        inputs
    }

    /// The same in `R`.
    fn inputs_beside(&self, run: &Witness) -> Vec<IntSet> {
        Analysis::beside(&self.given, &self.example.givens, run)
    }

    /// Gives some work its share of the steps. What is asked about first gets the most.
    pub(super) fn reason<T>(&self, work: impl FnOnce(&mut usize) -> T) -> T {
        let left = self.steps_left.get();
        let share = best::STEPS_PER_BOUND.min(left / 2 + left.min(LAST_STEPS) / 2);
        let mut unused = share;
        let outcome = work(&mut unused);
        self.steps_left.set(left - share + unused);
        outcome
    }

    /// Brings bounds on `α(eval[e](inputs))` closer together.
    pub(super) fn narrow(&self, bounds: &mut Bounds, id: NodeId, inputs: &[IntSet]) {
        self.reason(|steps| bounds.narrow(&self.domain, &self.example.expr, id, inputs, steps));
    }

    /// Bounds on `α(eval[e](γ(ρ♯)))`.
    pub fn best(&self, id: NodeId) -> Bounds {
        self.known_best.borrow_mut().entry(id).or_insert_with(|| self.find_best(id)).clone()
    }

    fn find_best(&self, id: NodeId) -> Bounds {
        let mut bounds = self.observed(&self.domain, id, self.sound[id].clone());
        match self.relational {
            Some(Relational { allowed, .. }) => {
                self.reason(|steps| allowed.narrow(&mut bounds, &self.domain, &self.example.expr, id, steps));
            }
            None => self.narrow(&mut bounds, id, &self.allowed),
        }
        bounds
    }

    /// The bounds on the best result that the runs alone give, under a sound `upper`.
    fn observed(&self, domain: &AnyDomain, id: NodeId, upper: AnyElem) -> Bounds {
        let mut bounds = Bounds::under(domain, upper);
        for runs in [&self.allowed_runs, &self.collection] {
            if runs.has(id) && !bounds.is_exact(domain) {
                bounds.observe(domain, runs, id);
            }
        }
        if self.allowed_runs.has(id)
            && self.allowed_runs.values(id).is_exhaustive()
            && self
                .relational
                .is_none_or(|relational| relational.allowed.is_all_listed(&self.example.expr, id))
        {
            bounds.upper = bounds.lower.clone();
        }
        bounds
    }

    /// Bounds on the best result as a `finer` domain of values would give it, for the same `γ(ρ♯)`.
    pub fn best_in(&self, finer: &AnyDomain, id: NodeId, upper: AnyElem) -> Bounds {
        let expr = &self.example.expr;
        let Some(Relational { allowed, .. }) = self.relational else {
            return best::bound(finer, expr, id, &self.allowed, upper);
        };
        let mut bounds = self.observed(finer, id, upper);
        let mut steps = best::STEPS_PER_BOUND;
        allowed.narrow(&mut bounds, finer, expr, id, &mut steps);
        bounds
    }

    /// [`Analysis::best`], with witnesses that are small enough to show.
    pub fn best_to_show(&self, id: NodeId) -> Bounds {
        let mut best = self.best(id);
        let related = self.relational.map_or(&[][..], |relational| relational.allowed.listed());
        best.simplify(&self.example.expr, id, &|run| Analysis::beside(&self.allowed, related, run));
        best
    }

    /// What each inequality of Figure 3 evaluates to.
    pub fn steps(&self, id: NodeId) -> Steps {
        self.steps_in(&self.domain, id, &|e| self.results[e].clone(), &|e| self.best(e))
    }

    /// The same, measured in any domain. For a subexpression, `results` gives `eval♯` and `best` the best
    /// result.
    pub fn steps_in(
        &self,
        domain: &AnyDomain,
        id: NodeId,
        results: &dyn Fn(NodeId) -> AnyElem,
        best: &dyn Fn(NodeId) -> Bounds,
    ) -> Steps {
        if self.is_taken_whole(id) {
            return Steps::direct(domain, best(id), results(id));
        }
        Steps::new(domain, &self.example.expr, id, &self.allowed, results, best)
    }

    /// Whether a relational domain takes the subexpression whole, since its operands are linked.
    pub fn is_taken_whole(&self, id: NodeId) -> bool {
        self.relational.is_some_and(|relational| relational.evaluation.is_linked[id])
    }
}
