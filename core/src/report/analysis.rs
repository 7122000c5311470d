//! Both interpretations of one example, and what comparing them proves.
//!
//! Every claim in a report rests on this chain:
//!
//! ```text
//! α(samples) ⊑ α(eval[e](R)) ⊑ α(eval[e](γ(ρ♯))) ⊑ eval♯[e](ρ♯)
//! ```

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Division, Precision, Prepared, Witness};
use crate::evidence::best::{self, Bounds, Steps};
use crate::evidence::sampling::{self, Collection, collect};
use crate::language::syntax::{Example, Given, Node, NodeId};
use crate::language::{Int, IntSet, limits};
use crate::theory::domain::{AnyDomain, AnyElem};
use crate::theory::galois::{Classical, Environments, Poset};
use crate::theory::interpreter::{eval_sharp, zero_divisors};

pub(crate) struct Analysis<'e> {
    pub example: &'e Example,
    pub domain: AnyDomain,
    /// `ρ♯ = α(R)`.
    pub rho: Vec<AnyElem>,
    /// `eval♯[e](ρ♯)` for every subexpression.
    pub results: Vec<AnyElem>,
    /// The same by the domain's own operators. It differs only under `option claims`.
    pub sound: Vec<AnyElem>,
    pub uses_claims: bool,
    /// The divisions that the analysis warns of.
    pub alarms: Vec<NodeId>,
    /// Whether the interpreter ran out of steps for large bounds.
    pub exhausted: bool,
    pub collection: Collection<'e>,
    /// Runs with inputs from `γ(ρ♯)`.
    scouted: Collection<'e>,
    /// Each variable's set in `γ(ρ♯)`, and in `R` if those differ.
    allowed: Vec<IntSet>,
    given: Option<Vec<IntSet>>,
    /// The steps of reasoning that are left.
    steps: Cell<usize>,
    best: RefCell<FxHashMap<NodeId, Bounds>>,
    facts: RefCell<FxHashMap<NodeId, Facts>>,
    divisions: RefCell<FxHashMap<NodeId, Division>>,
}

/// What is known of one subexpression: `seen ⊑ α(eval[e](R)) ⊑ proved ⊑ result`.
#[derive(Clone)]
pub(crate) struct Facts {
    /// α of the values seen.
    pub seen: AnyElem,
    /// The least element that is proved to hold every value.
    pub proved: AnyElem,
    pub result: AnyElem,
    pub precision: Precision,
    /// A member of γ(result) that is proved never to occur.
    pub spurious: Option<Int>,
}

impl<'e> Analysis<'e> {
    /// Like [`Analysis::new`], but with the user's own table if that is asked for.
    pub fn of(prepared: &'e Prepared, wanted: Vec<NodeId>) -> Analysis<'e> {
        let mut analysis = Analysis::new(&prepared.example, &prepared.domain, wanted);
        if prepared.uses_claims() {
            analysis.uses_claims = true;
            analysis.results = eval_sharp(
                &prepared.interpreted().with_budget(Rc::default()),
                &prepared.example.expr,
                &analysis.rho,
            );
        }
        analysis
    }

    /// Only the `wanted` subexpressions have values afterwards.
    pub fn new(example: &'e Example, domain: &AnyDomain, mut wanted: Vec<NodeId>) -> Analysis<'e> {
        let (expr, exhausted) = (&example.expr, Rc::default());
        let environments = Environments::of(domain);
        let rho = environments.alpha(&example.givens);
        let results = eval_sharp(&domain.with_budget(Rc::clone(&exhausted)), expr, &rho);
        let alarms: Vec<NodeId> = zero_divisors(domain, expr, expr.root(), &results).collect();
        wanted.extend(alarms.iter().take(limits::DIAGNOSTICS));
        // A divisor is the node before its division.
        wanted.extend(
            wanted.iter().filter(|id| alarms.binary_search(id).is_ok()).map(|id| id - 1).collect::<Vec<_>>(),
        );
        let collection = collect(expr, &example.givens, &example.options, &wanted);

        let mut given = vec![IntSet::empty(); rho.len()];
        example.givens.iter().flat_map(Given::projections).for_each(|(x, set)| given[x] = set);
        let allowed: Vec<IntSet> = rho.iter().map(|a| domain.gamma(a)).collect();
        Analysis {
            example,
            domain: domain.clone(),
            scouted: best::scout(expr, &environments.gamma(&rho), &wanted),
            given: (given != allowed).then_some(given),
            allowed,
            rho,
            sound: results.clone(),
            uses_claims: false,
            results,
            exhausted: exhausted.get(),
            alarms,
            collection,
            steps: Cell::new(3 * best::STEPS),
            best: RefCell::default(),
            facts: RefCell::default(),
            divisions: RefCell::default(),
        }
    }

    /// A subexpression's text, of a length that fits a line.
    pub fn text(&self, id: NodeId) -> String {
        self.example.expr.show_briefly(id, &self.example.variables, 24)
    }

    pub fn witness(&self, run: &sampling::Witness) -> Witness {
        let env = self.example.variables.iter().cloned().zip(run.env.iter().map(Int::to_string));
        Witness { env: env.collect(), draws: run.draws.iter().map(|draw| draw.1.to_string()).collect() }
    }

    /// A small run from `R` in which the subexpression gives `v`, if any run was seen to.
    pub fn small_witness(&self, id: NodeId, v: &Int) -> Option<Witness> {
        let run = self.collection.witness(id, v)?;
        Some(self.witness(&run.simplified(&self.example.expr, id, &self.inputs_beside(&run))))
    }

    /// A small run from `R` in which this division has a dividend and a zero divisor, if any run was seen to.
    pub fn zero_divisor(&self, id: NodeId) -> Option<Witness> {
        let (expr, run) = (&self.example.expr, self.collection.zero_divisor(id)?);
        let Node::Binary(_, dividend, divisor) = expr.nodes()[id] else { return None };
        let divides_by_zero = |run: &sampling::Witness| {
            run.outcome(expr, dividend).value().is_some()
                && run.outcome(expr, divisor).value() == Some(&Int::ZERO)
        };
        Some(self.witness(&run.shrunk(expr, id, &self.inputs_beside(&run), &divides_by_zero)))
    }

    /// The values that each variable can take in `R` whatever the others do.
    /// Those of a tuple stay as in the run.
    fn inputs_beside(&self, run: &sampling::Witness) -> Vec<IntSet> {
        let mut inputs = self.given.as_ref().unwrap_or(&self.allowed).clone();
        for given in &self.example.givens {
            if let Given::Tuples(variables, _) = given {
                variables.iter().for_each(|&x| inputs[x] = IntSet::of([run.env[x].clone()]));
            }
        }
        inputs
    }

    /// [`Analysis::best`], with witnesses that are small enough to show.
    pub fn best_to_show(&self, id: NodeId) -> Bounds {
        let mut best = self.best(id);
        best.simplify(&self.example.expr, id, &self.allowed);
        best
    }

    /// Gives some work its share of the steps. What is asked about first gets the most.
    fn reason<T>(&self, work: impl FnOnce(&mut usize) -> T) -> T {
        let allowed = best::STEPS.min(self.steps.get() / 2 + self.steps.get().min(500) / 2);
        let mut left = allowed;
        let outcome = work(&mut left);
        self.steps.set(self.steps.get() - (allowed - left));
        outcome
    }

    fn narrow(&self, bounds: &mut Bounds, id: NodeId, inputs: &[IntSet]) {
        self.reason(|steps| bounds.narrow(&self.domain, &self.example.expr, id, inputs, steps));
    }

    /// Bounds on `α(eval[e](γ(ρ♯)))`.
    pub fn best(&self, id: NodeId) -> Bounds {
        let mut known = self.best.borrow_mut();
        let find = || {
            let mut bounds = Bounds::under(&self.domain, self.sound[id].clone());
            for collection in
                [&self.scouted, &self.collection].into_iter().filter(|collection| collection.has(id))
            {
                if !bounds.is_exact(&self.domain) {
                    bounds.observe(&self.domain, collection, id);
                }
            }
            if self.scouted.has(id) && self.scouted.values(id).is_exhaustive() {
                bounds.upper = bounds.lower.clone();
            }
            self.narrow(&mut bounds, id, &self.allowed);
            bounds
        };
        known.entry(id).or_insert_with(find).clone()
    }

    /// How `eval♯` compares with the best result.
    pub fn verdict(&self, id: NodeId) -> Precision {
        let best = self.best(id);
        self.compare(&best.lower, &best.upper, &self.results[id])
    }

    fn compare(&self, lower: &AnyElem, upper: &AnyElem, result: &AnyElem) -> Precision {
        match (self.domain.leq(result, lower), self.domain.leq(result, upper)) {
            _ if !self.domain.leq(lower, result) => Precision::Unsound,
            _ if !self.domain.leq(upper, result) => Precision::Undecided,
            (true, _) => Precision::Optimal,
            (false, false) => Precision::Imprecise,
            (false, true) => Precision::Undecided,
        }
    }

    pub fn steps(&self, id: NodeId) -> Steps {
        Steps::new(&self.domain, &self.example.expr, id, &self.allowed, &|e| self.results[e].clone(), &|e| {
            self.best(e)
        })
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.facts.borrow_mut().entry(id).or_insert_with(|| self.find_facts(id)).clone()
    }

    fn find_facts(&self, id: NodeId) -> Facts {
        let (domain, values, result) = (&self.domain, self.collection.values(id), self.results[id].clone());
        let best = self.best(id);
        let mut truth = Bounds::under(domain, best.upper);
        truth.observe(domain, &self.collection, id);
        let seen = truth.lower.clone();
        let is_related = self.example.givens.iter().any(|given| matches!(given, Given::Tuples(..)));
        match &self.given {
            _ if values.is_exhaustive() => truth.upper = seen.clone(),
            Some(given) => self.narrow(&mut truth, id, given),
            None => truth.lower = best.lower,
        }
        // The search takes each variable alone, so its witnesses may not be among a given's tuples.
        let (needed, proved) = (if is_related { seen.clone() } else { truth.lower }, truth.upper);
        let precision = self.compare(&needed, &proved, &result);
        let spurious = match precision {
            Precision::Imprecise => domain.gamma(&result).member_outside(&domain.gamma(&proved)),
            Precision::Optimal if values.is_exhaustive() => {
                let gamma = domain.gamma(&result);
                let beside = values.iter().take(64).chain(values.iter().next_back()).chain([&Int::ZERO]);
                beside.flat_map(|v| gamma.nearest(v, 3)).filter(|v| !values.contains(v)).min_by_key(Int::abs)
            }
            _ => None,
        };
        Facts { seen, proved, result, precision, spurious }
    }

    /// Whether it is shown that a division with a false alarm always has a divisor, and never a dividend.
    pub fn has_no_dividend(&self, id: NodeId) -> bool {
        let (quotients, divisors) = (self.collection.values(id), self.collection.values(id - 1));
        quotients.is_exhaustive() && quotients.iter().len() == 0 && divisors.stuck == 0 && divisors.runs > 0
    }

    /// The verdict on a division that the analysis warns of, with its divisor.
    pub fn division(&self, id: NodeId) -> Option<(Division, NodeId)> {
        let divisor = self.alarms.binary_search(&id).ok().map(|_| id - 1)?;
        let divisors = self.collection.values(divisor);
        let (inputs, zero) = (self.given.as_ref().unwrap_or(&self.allowed), IntSet::of([Int::ZERO]));
        let never_zero =
            || !self.reason(|steps| best::may_reach(&self.example.expr, divisor, inputs, &zero, steps));
        let mut known = self.divisions.borrow_mut();
        let verdict = *known.entry(id).or_insert_with(|| match self.collection.values(id) {
            values if values.divides_by_zero() => Division::ByZero,
            values if values.is_exhaustive() => Division::FalseAlarm,
            _ if !divisors.contains(&Int::ZERO) && (divisors.is_exhaustive() || never_zero()) => {
                Division::FalseAlarm
            }
            _ => Division::NotSeen,
        });
        Some((verdict, divisor))
    }
}
