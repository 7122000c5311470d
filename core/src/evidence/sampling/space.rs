//! The space of all runs: a product of independent choices.

use rustc_hash::FxHashMap;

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

pub(super) struct Space<'e> {
    pub expr: &'e Expr,
    pub factors: Vec<Factor>,
    /// Each variable's factor, and its place in that factor's tuples.
    variables: Vec<(usize, usize)>,
    /// The factor of each `rand` whose range isn't empty.
    draws: FxHashMap<NodeId, usize>,
}

impl<'e> Space<'e> {
    /// No given may be empty.
    pub fn new(expr: &'e Expr, givens: &[Given]) -> Space<'e> {
        let (mut factors, mut variables, mut draws) = (Vec::new(), Vec::new(), FxHashMap::default());
        for given in givens {
            let (vars, set, tuples) = match given {
                Given::Free(x) => (std::slice::from_ref(x), IntSet::all(), None),
                Given::Set(x, set) => (std::slice::from_ref(x), set.clone(), None),
                Given::Tuples(vars, tuples) => (
                    &vars[..],
                    IntSet::interval(0.into(), Bound::from(tuples.len() as i64 - 1)),
                    Some(tuples.clone()),
                ),
            };
            for (place, &x) in vars.iter().enumerate() {
                variables.resize(variables.len().max(x + 1), (0, 0));
                variables[x] = (factors.len(), place);
            }
            factors.push(Factor { set, tuples });
        }
        for (id, node) in expr.nodes().iter().enumerate() {
            if let Some(set) = node.choices().filter(|set| !set.is_empty()) {
                draws.insert(id, factors.len());
                factors.push(Factor { set, tuples: None });
            }
        }
        Space { expr, factors, variables, draws }
    }

    /// The factor that decides a leaf.
    pub fn factor_of(&self, leaf: NodeId) -> Option<usize> {
        match self.expr.nodes()[leaf] {
            Node::Var(x) => Some(self.variables[x].0),
            Node::Rand(..) | Node::Set(_) => self.draws.get(&leaf).copied(),
            _ => None,
        }
    }

    /// The factors that a subexpression depends on, in increasing order.
    pub fn factors_of(&self, id: NodeId) -> Vec<usize> {
        self.expr.subtree(id).filter_map(|leaf| self.factor_of(leaf)).collect::<Vec<_>>().into_set()
    }

    /// The value of `x` when its factor makes this choice.
    #[inline]
    pub fn variable<'a>(&'a self, x: Var, choice: &'a Int) -> &'a Int {
        let (factor, place) = self.variables[x];
        match &self.factors[factor].tuples {
            Some(tuples) => &tuples[choice.to_i64().unwrap_or(0) as usize][place],
            None => choice,
        }
    }

    /// The outcome of a variable or a `rand`, given each factor's choice.
    pub fn leaf<'a>(&self, leaf: NodeId, choice: impl Fn(usize) -> &'a Int) -> Outcome {
        match (&self.expr.nodes()[leaf], self.factor_of(leaf).map(choice)) {
            (Node::Var(x), Some(choice)) => Outcome::Value(self.variable(*x, choice).clone()),
            (_, choice) => choice.cloned().map_or(Outcome::Stuck, Outcome::Value),
        }
    }

    /// The whole environment of a run. A variable that the run has no choice for takes its simplest value.
    pub fn environment(&self, runs: &Runs, run: usize, heap: &Heap) -> Vec<Int> {
        let value = |(x, &(factor, _)): (Var, &(usize, usize))| match runs.column(factor) {
            Some(column) => self.variable(x, &heap.int(column[run])).clone(),
            None => self.variable(x, &self.factors[factor].set.nearest(&Int::ZERO, 1)[0]).clone(),
        };
        self.variables.iter().enumerate().map(value).collect()
    }

    /// For each subexpression, whether it has at most `most` runs.
    pub fn few_runs(&self, most: usize) -> Vec<bool> {
        let sizes: Vec<Option<usize>> =
            self.factors.iter().map(|factor| factor.set.count_at_most()).collect();
        let is_few = |factors: &Vec<usize>| {
            factors
                .iter()
                .try_fold(1usize, |runs, &f| runs.checked_mul(sizes[f]?))
                .is_some_and(|runs| runs <= most)
        };
        // Only factors with a real choice are kept. Each at least doubles the runs, so the lists stay short.
        let mut stack: Vec<Option<Vec<usize>>> = Vec::new();
        let visit = |(id, node): (NodeId, &Node)| {
            let mut factors = Some(Vec::from_iter(self.factor_of(id).filter(|&f| sizes[f] != Some(1))));
            for _ in node.operands() {
                factors = factors.zip(stack.pop().flatten()).map(|(mut all, more)| {
                    all.retain(|f| !more.contains(f));
                    all.extend(more);
                    all
                });
            }
            stack.push(factors.filter(is_few));
            stack[stack.len() - 1].is_some()
        };
        self.expr.nodes().iter().enumerate().map(visit).collect()
    }

    /// Every run of a subexpression that has few. Those with small choices come first, to be the witnesses.
    pub fn enumerate(&self, id: NodeId, heap: &mut Heap) -> Runs {
        let factors = self.factors_of(id);
        let members = |&f: &usize| {
            let mut members = self.factors[f].set.members(usize::MAX).unwrap_or_default();
            members.reverse();
            members.order_by_key(Int::abs);
            members.iter().map(|n| heap.pack(n)).collect()
        };
        let members: Vec<Vec<Word>> = factors.iter().map(members).collect();
        let (len, mut stride) = (members.iter().map(Vec::len).product(), 1);
        let column = |members: &Vec<Word>| {
            let column = (0..len).map(|run| members[run / stride % members.len()]).collect();
            stride *= members.len();
            column
        };
        Runs { len, factors, columns: members.iter().map(column).collect() }
    }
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
        self.columns.iter_mut().zip(row).for_each(|(column, choice)| column.push(heap.pack(choice)));
        self.len += 1;
    }
}
