//! The collecting semantics `eval[e](R) = {v | ∃ρ ∈ R: ρ ⊢ e ↦ v}`, for all subexpressions at once.

use rustc_hash::FxHashMap;

use super::batch::evaluate;
use super::recorder::{Recorder, Recorders};
use super::sample::sample;
use super::space::{Runs, Space};
use super::word::Heap;
use super::{Values, Witness};
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Given, NodeId, Options};
use crate::language::{Int, limits};
use crate::theory::semantics::Meter;

/// The sampled runs go in the first table, and each enumerated subexpression has one of its own.
const SAMPLED: usize = 0;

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

/// Collects the values of the `wanted` subexpressions over the inputs `givens`.
///
/// A subexpression with few runs is enumerated, even inside one that has to be sampled. The runs
/// depend on the expression, the inputs and the options alone, and not on which subexpressions are
/// wanted.
///
/// ```
/// use alphagamma_core::{concrete::collect, syntax::parse};
///
/// let example = parse("given x in [-2, 2]\nx * x").unwrap();
/// let root = example.expr.root();
/// let collection = collect(&example.expr, &example.givens, &example.options, &[root]);
/// assert!(collection.values(root).is_exhaustive());
/// let values: Vec<String> = collection.values(root).iter().map(|v| v.to_string()).collect();
/// assert_eq!(values, ["0", "1", "4"]);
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
        collection.values.extend(wanted.iter().map(|&id| (id, Recorder::of_all_runs(SAMPLED, 0).finish())));
        return collection;
    }
    let space = Space::new(expr, givens);
    let affordable_runs = (limits::EVALUATION_STEPS / expr.nodes().len()).max(1);
    let has_few_runs = space.few_runs(affordable_runs.min(most));
    collection.cut_short = !has_few_runs[expr.root()] && affordable_runs < options.samples;
    let (enumerated, sampled): (Vec<NodeId>, Vec<NodeId>) = wanted.iter().partition(|&&id| has_few_runs[id]);

    let count = options.samples.min(affordable_runs);
    if sampled.is_empty() || count == 0 {
        collection.tables.push(Runs::default());
    } else {
        let runs = sample(&space, options.seed, count, &has_few_runs, &mut collection.heap);
        collection.record(&space, expr.root(), runs, &sampled, Recorder::of_sample);
    }

    // Whatever the sample spent on large integers, enumerating has its own allowance.
    collection.heap.meter = Meter::default();
    collection.enumerate(&space, enumerated.into_set(), &has_few_runs);
    collection.space = Some(space);
    collection
}

impl Collection<'_> {
    /// Enumerates the largest subexpressions with few runs, from right to left. Each is enumerated
    /// once, for all that is `wanted` in it. Those are in increasing order.
    fn enumerate(&mut self, space: &Space, mut wanted: Vec<NodeId>, has_few_runs: &[bool]) {
        let expr = space.expr;
        // The nodes from here on are done.
        let mut done = expr.nodes().len();
        while let Some(&last) = wanted.last() {
            let can_enumerate = |&id: &NodeId| has_few_runs[id] && expr.subtree(id).contains(&last);
            let largest = (last..done).rev().find(can_enumerate).unwrap_or(last);
            done = *expr.subtree(largest).start();
            let inside = wanted.split_off(wanted.partition_point(|&part| part < done));
            let runs = space.enumerate(largest, &mut self.heap);
            self.record(space, largest, runs, &inside, Recorder::of_all_runs);
        }
    }

    /// Makes the `runs` of the subexpression `id`, keeps them as the next table, and keeps the values
    /// of the `wanted` parts. `recorder` is given the table's number and its length.
    fn record(
        &mut self,
        space: &Space,
        id: NodeId,
        runs: Runs,
        wanted: &[NodeId],
        recorder: fn(usize, usize) -> Recorder,
    ) {
        let table = self.tables.len();
        let mut recorders: Recorders = wanted.iter().map(|&part| (part, recorder(table, runs.len))).collect();
        evaluate(space, id, &runs, &mut self.heap, &mut recorders);
        self.tables.push(runs);
        self.values.extend(recorders.into_iter().map(|(part, recorder)| (part, recorder.finish())));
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

    /// The run with this number in the subexpression's table.
    fn replay(&self, id: NodeId, run: usize) -> Option<Witness> {
        let space = self.space.as_ref()?;
        let runs = &self.tables[self.values(id).table];
        let draw = |&(leaf, factor): &(NodeId, usize)| Some((leaf, self.heap.int(runs.column(factor)?[run])));
        let draws = space.draws_in(id).iter().filter_map(draw).collect();
        Some(Witness { env: space.environment(runs, run, &self.heap), draws })
    }
}
