//! The space of all runs: a product of independent choices.

use super::simplest;
use super::word::{Heap, Word};
use crate::language::set::Bound;
use crate::language::sort::Sort;
use crate::language::syntax::{Expr, Given, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::semantics::Outcome;

/// One independent choice that a run makes: a variable's value, a `rand`'s draw, or which tuple to take.
pub(super) struct Factor {
    /// What can be chosen. It is never empty.
    pub set: IntSet,
    /// If present, the choice is an index into these.
    pub tuples: Option<Vec<Vec<Int>>>,
}

/// Where a variable's value comes from.
#[derive(Clone, Copy, Default)]
struct Source {
    factor: usize,
    /// The variable's place in that factor's tuples.
    place: usize,
}

pub(super) struct Space<'e> {
    pub expr: &'e Expr,
    pub factors: Vec<Factor>,
    variables: Vec<Source>,
    /// Each `rand` whose range isn't empty, with its factor, in the order of the nodes.
    draws: Vec<(NodeId, usize)>,
}

impl<'e> Space<'e> {
    /// No given may be empty.
    pub fn new(expr: &'e Expr, givens: &[Given]) -> Space<'e> {
        let mut space = Space { expr, factors: Vec::new(), variables: Vec::new(), draws: Vec::new() };
        for given in givens {
            match given {
                Given::Free(x) => space.add_given(&[*x], Factor { set: IntSet::all(), tuples: None }),
                Given::Set(x, set) => space.add_given(&[*x], Factor { set: set.clone(), tuples: None }),
                Given::Tuples(variables, tuples) => {
                    let indices = IntSet::interval(0.into(), Bound::from(tuples.len() as i64 - 1));
                    space.add_given(variables, Factor { set: indices, tuples: Some(tuples.clone()) });
                }
            }
        }
        for (id, node) in expr.nodes().iter().enumerate() {
            if let Some(set) = node.choices()
                && !set.is_empty()
            {
                space.draws.push((id, space.factors.len()));
                space.factors.push(Factor { set, tuples: None });
            }
        }
        space
    }

    /// Adds the factor that decides these variables.
    fn add_given(&mut self, variables: &[Var], factor: Factor) {
        for (place, &x) in variables.iter().enumerate() {
            if self.variables.len() <= x {
                self.variables.resize(x + 1, Source::default());
            }
            self.variables[x] = Source { factor: self.factors.len(), place };
        }
        self.factors.push(factor);
    }

    /// The factor that decides a leaf.
    pub fn factor_of(&self, leaf: NodeId) -> Option<usize> {
        match self.expr.nodes()[leaf] {
            Node::Var(x) => Some(self.variables[x].factor),
            Node::Rand(..) | Node::Set(_) => self.draws_in(leaf).first().map(|&(_, factor)| factor),
            _ => None,
        }
    }

    /// The `rand`s of a subexpression that have a factor, each with it.
    pub fn draws_in(&self, id: NodeId) -> &[(NodeId, usize)] {
        let count_before = |node: NodeId| self.draws.partition_point(|&(leaf, _)| leaf < node);
        &self.draws[count_before(*self.expr.subtree(id).start())..count_before(id + 1)]
    }

    /// The factors that a subexpression depends on, in increasing order.
    pub fn factors_of(&self, id: NodeId) -> Vec<usize> {
        self.expr.subtree(id).filter_map(|leaf| self.factor_of(leaf)).collect::<Vec<_>>().into_set()
    }

    /// The value of `x` when its factor makes this choice.
    #[inline]
    pub fn variable<'a>(&'a self, x: Var, choice: &'a Int) -> &'a Int {
        let Source { factor, place } = self.variables[x];
        match &self.factors[factor].tuples {
            Some(tuples) => &tuples[choice.to_i64().unwrap_or(0) as usize][place],
            None => choice,
        }
    }

    /// The outcome of a variable or a `rand`, given each factor's choice.
    pub fn leaf<'a>(&self, leaf: NodeId, choice: impl Fn(usize) -> &'a Int) -> Outcome {
        let Some(factor) = self.factor_of(leaf) else { return Outcome::Stuck };
        match self.expr.nodes()[leaf] {
            Node::Var(x) => Outcome::Value(self.variable(x, choice(factor)).clone()),
            _ => Outcome::Value(choice(factor).clone()),
        }
    }

    /// The whole environment of a run. A variable that the run has no choice for takes its simplest
    /// value.
    pub fn environment(&self, runs: &Runs, run: usize, heap: &Heap) -> Vec<Int> {
        let value = |x: Var| {
            let factor = self.variables[x].factor;
            let choice = match runs.column(factor) {
                Some(column) => heap.int(column[run]),
                None => simplest(&self.factors[factor].set),
            };
            self.variable(x, &choice).clone()
        };
        (0..self.variables.len()).map(value).collect()
    }

    /// For each subexpression, whether it has at most `most` runs.
    pub fn few_runs(&self, most: usize) -> Vec<bool> {
        let sizes: Vec<Option<usize>> =
            self.factors.iter().map(|factor| factor.set.count_at_most()).collect();
        let are_few = |factors: &Vec<usize>| {
            let runs = factors.iter().try_fold(1usize, |runs, &factor| runs.checked_mul(sizes[factor]?));
            runs.is_some_and(|runs| runs <= most)
        };
        // The factors of each operand that waits for its operator, or `None` if it has too many runs.
        // Those of size 1 are left out. Each other at least doubles the runs, so the lists stay short.
        let mut stack: Vec<Option<Vec<usize>>> = Vec::new();
        let mut has_few_runs = Vec::new();
        for (id, node) in self.expr.nodes().iter().enumerate() {
            let mut factors = match self.factor_of(id) {
                Some(factor) if sizes[factor] != Some(1) => Some(vec![factor]),
                _ => Some(Vec::new()),
            };
            for _ in node.operands() {
                factors = union(factors, stack.pop().flatten());
            }
            let factors = factors.filter(are_few);
            has_few_runs.push(factors.is_some());
            stack.push(factors);
        }
        has_few_runs
    }

    /// Every run of a subexpression that has few. Those with small choices come first, to be the
    /// witnesses.
    pub fn enumerate(&self, id: NodeId, heap: &mut Heap) -> Runs {
        let factors = self.factors_of(id);
        let smallest_first = |&factor: &usize| {
            let mut members = self.factors[factor].set.members(usize::MAX).unwrap_or_default();
            // The sort is stable, so this puts `n` before `-n`.
            members.reverse();
            members.order_by_key(Int::abs);
            members.iter().map(|n| heap.pack(n)).collect()
        };
        let choices: Vec<Vec<Word>> = factors.iter().map(smallest_first).collect();

        // A run's number has a digit for each factor, and the first factor's changes fastest.
        let len = choices.iter().map(Vec::len).product();
        let mut columns = Vec::new();
        let mut stride = 1;
        for members in &choices {
            columns.push((0..len).map(|run| members[run / stride % members.len()]).collect());
            stride *= members.len();
        }
        Runs { len, factors, columns }
    }
}

/// The factors of both lists, if both are known.
fn union(first: Option<Vec<usize>>, second: Option<Vec<usize>>) -> Option<Vec<usize>> {
    let mut all = first?;
    let second = second?;
    all.retain(|factor| !second.contains(factor));
    all.extend(second);
    Some(all)
}

/// Some runs, as a table with a row for each run and a column for each factor.
#[derive(Default)]
pub(super) struct Runs {
    pub len: usize,
    /// In increasing order.
    pub factors: Vec<usize>,
    pub columns: Vec<Vec<Word>>,
}

impl Runs {
    /// Which column is a factor's, if the runs depend on it.
    pub fn position(&self, factor: usize) -> Option<usize> {
        self.factors.binary_search(&factor).ok()
    }

    pub fn column(&self, factor: usize) -> Option<&[Word]> {
        self.position(factor).map(|at| &self.columns[at][..])
    }

    pub fn row(&self, run: usize, heap: &Heap) -> Vec<Int> {
        self.columns.iter().map(|column| heap.int(column[run])).collect()
    }

    pub fn push(&mut self, row: &[Int], heap: &mut Heap) {
        for (column, choice) in self.columns.iter_mut().zip(row) {
            column.push(heap.pack(choice));
        }
        self.len += 1;
    }
}
