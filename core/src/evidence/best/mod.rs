//! The specification that the interpreter is calculated from: `best = α(eval[e](γ(ρ♯)))`.
//!
//! It is undecidable in general, so it is bounded: from below by witnesses, and from above by sound
//! reasoning.

// In reading order:
// - `bounds` holds the two bounds. `search` brings them together, by the cases that `split` makes.
// - `symbolic` proves a case's upper bound, with `division` for `/` and `%`. It writes each value as
//   a `poly`, and keeps `facts` about the unknowns.
// - `divergence` proves that the values grow for ever along a `ray`, which raises the lower bound.
// - `reach`, `operators` and `stages` use all that: to ask whether a value can occur, to calculate a
//   domain's best operators, and to evaluate each line of the paper's calculation.

mod bounds;
mod divergence;
mod division;
mod facts;
mod operators;
mod poly;
mod ray;
mod reach;
mod search;
mod split;
mod stages;
mod symbolic;

pub use bounds::{Bounds, Evidence};
pub(super) use operators::entry_key;
pub(crate) use reach::may_reach;
pub(crate) use stages::{PerStage, Stage, Steps};

use crate::evidence::sampling::{Collection, collect_up_to};
use crate::language::IntSet;
use crate::language::syntax::{Expr, Given, NodeId, Operator, Options};
use crate::theory::domain::{AnyDomain, AnyElem};
use crate::theory::galois::{Classical, Lattice};
use search::Search;

/// The steps of reasoning for one pair of bounds. More would make more bounds meet, and make a report
/// slower where they never do. `benches/best.rs` measures both.
pub(crate) const STEPS_PER_BOUND: usize = 16_000;

/// The steps of reasoning that [`bound`] gives to [`Bounds::narrow`]. One step is about one term of a
/// polynomial.
pub const STEPS: usize = STEPS_PER_BOUND;

/// The runs that are sampled for witnesses before any reasoning. They are cheaper than reasoning, and
/// whatever they miss it can still find.
const SAMPLES: usize = 300;

/// Reasoning takes tuples only one at a time, so up to this many of their runs are enumerated.
const RUNS_OF_TUPLES: usize = 10_000;

/// Bounds `α(eval[e](R))` for the subexpression `id`, where `R` gives each variable its set. `upper`
/// must be a sound bound already.
///
/// ```
/// use alphagamma_core::domain::{Domain, by_name};
/// use alphagamma_core::galois::Lattice;
/// use alphagamma_core::{IntSet, best, syntax::parse};
///
/// let (signs, expr) = (by_name("sign8").unwrap(), parse("x * x - x").unwrap().expr);
/// let bounds = best::bound(&signs, &expr, expr.root(), &[IntSet::all()], signs.top());
/// assert_eq!([signs.show(&bounds.lower), signs.show(&bounds.upper)], ["≥0", "≥0"]);
/// ```
pub fn bound(domain: &AnyDomain, expr: &Expr, id: NodeId, variables: &[IntSet], upper: AnyElem) -> Bounds {
    if variables.iter().any(IntSet::is_empty) {
        return Bounds::under(domain, domain.bottom());
    }
    let givens: Vec<Given> =
        variables.iter().cloned().enumerate().map(|(x, set)| Given::Set(x, set)).collect();
    let mut bounds = Bounds::under(domain, upper);
    let mut steps = STEPS_PER_BOUND;
    bounds.observe(domain, &sample_witnesses(expr, &givens, &[id]), id);
    bounds.narrow(domain, expr, id, variables, &mut steps);
    bounds.simplify(expr, id, &|_| variables.to_vec());
    bounds
}

/// Samples runs for witnesses, with each variable in its set. They don't depend on the example's own
/// options.
pub(crate) fn sample_witnesses<'e>(expr: &'e Expr, givens: &[Given], wanted: &[NodeId]) -> Collection<'e> {
    let options = Options { samples: SAMPLES, ..Options::default() };
    let has_tuples = givens.iter().any(|given| matches!(given, Given::Tuples(..)));
    collect_up_to(expr, givens, &options, wanted, if has_tuples { RUNS_OF_TUPLES } else { SAMPLES })
}

/// Looks for runs of the whole expression whose values `claimed` lacks.
pub(crate) fn outside(
    domain: &AnyDomain,
    expr: &Expr,
    variables: &[IntSet],
    claimed: &AnyElem,
) -> Vec<Evidence> {
    let mut bounds = Bounds { lower: claimed.clone(), upper: domain.top(), evidence: Vec::new() };
    Search::new(domain, expr, expr.root(), variables, &mut bounds, STEPS_PER_BOUND).run_without_rays();
    bounds.evidence
}

/// Bounds the best abstract operator, `α ∘ ⟦op⟧ ∘ γ`. A witness's environment holds the operands.
pub(crate) fn of_operator(domain: &AnyDomain, op: Operator, operands: &[AnyElem]) -> Bounds {
    let sets: Vec<IntSet> = operands.iter().map(|a| domain.gamma(a)).collect();
    let expr = Expr::of_operator(op);
    bound(domain, &expr, expr.root(), &sets, op.apply(domain, operands))
}
