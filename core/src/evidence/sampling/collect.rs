//! The collecting semantics `eval[e](R) = {v | ∃ρ ∈ R: ρ ⊢ e ↦ v}`, for every subexpression at once.

use rustc_hash::FxHashMap;

use super::aim::Hunter;
use super::batch::evaluate;
use super::sample::Sampler;
use super::space::{Runs, Space};
use super::tally::{Tallies, Tally, Values};
use super::word::Heap;
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Given, Node, NodeId, Options};
use crate::language::{Int, limits};

/// The sampled runs go in the first table, and each enumerated subexpression has one of its own.
const SAMPLED: usize = 0;

/// Zeros are hunted for this many subexpressions and divisors, the outermost first.
const HUNTS: usize = 32;

/// The hunts start from at most this many runs.
const SCOUTS: usize = 300;

/// The values that subexpressions take, and the runs behind them.
#[derive(Default)]
pub struct Collection<'e> {
    /// `None` if there is no environment.
    space: Option<Space<'e>>,
    tables: Vec<Runs>,
    heap: Heap,
    values: FxHashMap<NodeId, Values>,
    cut_short: bool,
}

/// A run: the `ρ` of `ρ ⊢ e ↦ v`, and what each `rand` in `e` gave.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Each variable's value.
    pub env: Vec<Int>,
    /// Each `rand` node with its draw, from left to right.
    pub draws: Vec<(NodeId, Int)>,
}

/// Collects the values of the `wanted` subexpressions over the inputs `givens`.
///
/// A subexpression with few runs is enumerated, even inside one that has to be sampled. The runs depend on the
/// expression, the inputs and the options alone, and not on which subexpressions are wanted.
///
/// ```
/// use alphagamma_core::{concrete::collect, syntax::parse};
///
/// let example = parse("given x in [-2, 2]\nx * x").unwrap();
/// let root = example.expr.root();
/// let collection = collect(&example.expr, &example.givens, &example.options, &[root]);
/// assert!(collection.values(root).is_exhaustive());
/// assert_eq!(collection.values(root).iter().map(|v| v.to_string()).collect::<Vec<_>>(), ["0", "1", "4"]);
/// ```
pub fn collect<'e>(expr: &'e Expr, givens: &[Given], options: &Options, wanted: &[NodeId]) -> Collection<'e> {
    collect_up_to(expr, givens, options, wanted, limits::ENUMERATED_RUNS)
}

/// [`collect`], enumerating at most `most` runs.
pub(crate) fn collect_up_to<'e>(
    expr: &'e Expr,
    givens: &[Given],
    options: &Options,
    wanted: &[NodeId],
    most: usize,
) -> Collection<'e> {
    let mut collection = Collection::default();
    if givens.iter().any(Given::is_empty) {
        collection.values.extend(wanted.iter().map(|&id| (id, Tally::new(SAMPLED, true).finish())));
        return collection;
    }
    let space = Space::new(expr, givens);
    let affordable = (limits::EVALUATION_STEPS / expr.nodes().len()).max(1);
    let few = space.few_runs(affordable.min(most));
    let (mut enumerated, sampled): (Vec<NodeId>, Vec<NodeId>) = wanted.iter().partition(|&&id| few[id]);

    collection.cut_short = !few[expr.root()] && affordable < options.samples;
    let count = if sampled.is_empty() { 0 } else { options.samples.min(affordable) };
    let (runs, tallies) = sample(&space, options.seed, count, &sampled, &few, &mut collection.heap);
    collection.add(runs, tallies);

    // The largest subexpressions with few runs, from right to left. Each is enumerated once for all that is in it.
    enumerated = enumerated.into_set();
    let mut end = expr.nodes().len();
    collection.heap.meter = Default::default();
    while let Some(&last) = enumerated.last() {
        let id = (last..end).rev().find(|&id| few[id] && expr.subtree(id).contains(&last)).unwrap_or(last);
        end = *expr.subtree(id).start();
        let inside = enumerated.split_off(enumerated.partition_point(|&part| part < end));
        let mut tallies =
            inside.into_iter().map(|part| (part, Tally::new(collection.tables.len(), true))).collect();
        let runs = space.enumerate(id, &mut collection.heap);
        evaluate(&space, id, &runs, &mut collection.heap, &mut tallies);
        collection.add(runs, tallies);
    }
    collection.space = Some(space);
    collection
}

/// Makes `count` runs of the whole expression: drawn ones, then aimed ones, then drawn ones for what is left.
fn sample(
    space: &Space,
    seed: u32,
    count: usize,
    wanted: &[NodeId],
    few: &[bool],
    heap: &mut Heap,
) -> (Runs, Tallies) {
    let expr = space.expr;
    if count == 0 {
        return (Runs::default(), Tallies::default());
    }
    let operators = || (0..expr.nodes().len()).rev().filter(|&id| expr.size(id) > 1 && !few[id]);
    let divisors = operators().filter_map(|id| match expr.nodes()[id] {
        Node::Binary(op, _, divisor) if op.divides() => Some(divisor),
        _ => None,
    });
    let mut targets: Vec<NodeId> = operators().take(1).chain(divisors.take(HUNTS)).collect();
    targets.extend(operators().filter(|id| !targets.contains(id)).take(HUNTS).collect::<Vec<_>>());
    targets.truncate(count / 4);

    let tallies =
        |ids: &[NodeId]| -> Tallies { ids.iter().map(|&id| (id, Tally::new(SAMPLED, false))).collect() };
    let mut sampler = Sampler::new(space, seed, count, heap);
    sampler.draw_until((count - targets.len()).min(SCOUTS), heap);
    let mut scouted = tallies(&targets);
    evaluate(space, expr.root(), &sampler.runs, heap, &mut scouted);

    let mut hunter = Hunter::new(space, &sampler.runs, heap);
    let aimed: Vec<Vec<Int>> =
        targets.iter().filter_map(|id| hunter.zero_of(*id, &scouted.remove(id)?.finish())).collect();
    aimed.iter().for_each(|row| sampler.runs.push(row, heap));
    sampler.draw_until(count, heap);
    let mut tallies = tallies(wanted);
    evaluate(space, expr.root(), &sampler.runs, heap, &mut tallies);
    (sampler.runs, tallies)
}

impl Collection<'_> {
    fn add(&mut self, runs: Runs, tallies: Tallies) {
        self.tables.push(runs);
        self.values.extend(tallies.into_iter().map(|(id, tally)| (id, tally.finish())));
    }

    /// Whether a subexpression was among those wanted.
    pub fn has(&self, id: NodeId) -> bool {
        self.values.contains_key(&id)
    }

    /// The values of a subexpression.
    ///
    /// # Panics
    /// If it was not among those wanted. So do the other methods.
    pub fn values(&self, id: NodeId) -> &Values {
        &self.values[&id]
    }

    /// A run in which the subexpression gives `v`, if one was made.
    pub fn witness(&self, id: NodeId, v: &Int) -> Option<Witness> {
        self.replay(id, self.values(id).run_giving(v)?)
    }

    /// A run in which this `/` or `%` has a dividend and a zero divisor, if one was made.
    pub fn zero_divisor(&self, id: NodeId) -> Option<Witness> {
        self.replay(id, self.values(id).zero_divisor?)
    }

    /// Whether [`limits::STEPS`] allowed fewer samples than the options ask for.
    pub fn is_cut_short(&self) -> bool {
        self.cut_short
    }

    fn replay(&self, id: NodeId, run: usize) -> Option<Witness> {
        let (space, runs) = (self.space.as_ref()?, &self.tables[self.values(id).table]);
        let draw = |at: NodeId| Some((at, self.heap.int(runs.column(space.factor_of(at)?)?[run])));
        let rands = space.expr.subtree(id).filter(|&at| space.expr.nodes()[at].is_choice());
        Some(Witness {
            env: space.environment(runs, run, &self.heap),
            draws: rands.filter_map(draw).collect(),
        })
    }
}
