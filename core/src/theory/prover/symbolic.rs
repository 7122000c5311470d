//! Sets of paths, as a state domain. It is exact until there are too many paths, or the work runs out.
//!
//! It has no useful order or widening, so it can't iterate. Whoever runs it must sum up each loop.

use std::cell::Cell;
use std::rc::Rc;

use super::elimination::{Fact, Work, is_contradictory, solution};
use super::evaluation::Evaluation;
use super::path::Path;
use super::polynomial::{Polynomial, Symbol};
use crate::language::set::{Bound, Progression};
use crate::language::syntax::{Comparison, Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};
use crate::theory::domain::Intervals;
use crate::theory::fixpoint::Widening;
use crate::theory::galois::{Classical, Lattice, Poset};
use crate::theory::semantics::Input;
use crate::theory::state::{Constraint, StateDomain};

/// Any more paths are merged into one.
pub(super) const MOST_PATHS: usize = 64;

/// A set with more pieces is taken for the interval around it.
const MOST_PIECES: usize = 8;

/// Copying so many of a path's facts and values counts as one step of work.
const COPIES_PER_STEP: usize = 16;

/// The union of some paths.
#[derive(Clone, Default)]
pub(crate) struct Paths(Rc<Vec<Path>>);

impl Paths {
    pub fn is_exact(&self) -> bool {
        self.0.iter().all(|path| path.is_exact)
    }

    pub fn inexact(&self) -> Paths {
        Paths(Rc::new(self.0.iter().map(|path| path.clone().inexact()).collect()))
    }
}

pub(crate) struct Symbolic {
    variables: usize,
    next_symbol: Cell<Symbol>,
    work: Work,
}

impl Symbolic {
    pub fn new(variables: usize) -> Symbolic {
        Symbolic { variables, next_symbol: Cell::new(0), work: Work::default() }
    }

    pub fn spend(&self, steps: usize) {
        self.work.spend(steps);
    }

    pub fn is_exhausted(&self) -> bool {
        self.work.is_exhausted()
    }

    /// The states in which `x ∈ values`.
    pub fn restrict(&self, s: &Paths, x: Var, values: &IntSet) -> Paths {
        self.on_each(s, |path| self.within(path, &path.value(x), values))
    }

    /// The same, or more. It never splits a path.
    pub fn bound(&self, s: &Paths, x: Var, values: &IntSet) -> Paths {
        match values.pieces().count() {
            _ if *values == IntSet::all() => s.clone(),
            0 | 1 => self.restrict(s, x, values),
            _ => self.restrict(s, x, &hull(values)),
        }
    }

    /// The states in which `x ∉ values`.
    pub fn exclude(&self, s: &Paths, x: Var, values: &IntSet) -> Paths {
        let outside = |s: Paths, piece| self.on_each(&s, |path| self.outside(path, &path.value(x), &piece));
        values.pieces().fold(s.clone(), outside)
    }

    /// The states that obey a constraint.
    pub fn constrain(&self, s: &Paths, constraint: &Constraint) -> Paths {
        self.on_each(s, |path| {
            let mut slack = Polynomial::constant(&constraint.bound);
            for term in &constraint.terms {
                slack = slack.minus(&path.value(term.variable).map(|c| c * &term.coefficient));
            }
            Vec::from_iter(self.with(path, Fact::NotNegative(slack)))
        })
    }

    /// Inputs that may lead along the paths: the variables' first values, and the draws.
    pub fn inputs(&self, s: &Paths) -> Vec<Input> {
        let input = |path: &Path| {
            let solution = solution(&path.facts(), &self.work)?;
            let env = (0..self.variables).map(|x| solution.value(&path.first_value(x))).collect();
            let draws = path.draws.iter().map(|&x| solution.value(&Polynomial::symbol(x))).collect();
            Some(Input { env, draws })
        };
        s.0.iter().filter_map(input).collect()
    }

    /// A state that is surely in the set, if one is found.
    pub fn member(&self, s: &Paths) -> Option<Vec<Int>> {
        s.0.iter().filter(|path| path.is_exact).find_map(|path| {
            let solution = solution(&path.facts(), &self.work)?;
            Some((0..self.variables).map(|x| solution.value(&path.value(x))).collect())
        })
    }

    /// The first of so many unused symbols.
    pub(super) fn fresh(&self, count: usize) -> Symbol {
        self.next_symbol.replace(self.next_symbol.get() + count)
    }

    pub(super) fn unknown(&self) -> Polynomial {
        Polynomial::symbol(self.fresh(1))
    }

    /// Holds every state, for when an exact answer costs too much.
    fn anything(&self) -> Path {
        Path::new(self.fresh(self.variables)).inexact()
    }

    fn union(&self, paths: Vec<Path>) -> Paths {
        if paths.len() <= MOST_PATHS {
            return Paths(Rc::new(paths));
        }
        let merge = |all: Path, next: &Path| {
            self.spend(next.size());
            all.merged(next, || self.fresh(1)).filter(|_| !self.is_exhausted())
        };
        let merged = paths.iter().try_fold(paths[0].clone(), merge);
        Paths(Rc::new(vec![merged.unwrap_or_else(|| self.anything())]))
    }

    fn on_each(&self, s: &Paths, operation: impl Fn(&Path) -> Vec<Path>) -> Paths {
        if self.is_exhausted() && !s.0.is_empty() {
            return self.union(vec![self.anything()]);
        }
        self.spend(s.0.iter().map(|path| 1 + path.size() / COPIES_PER_STEP).sum());
        self.union(s.0.iter().flat_map(operation).collect())
    }

    /// The path with one more fact, unless that contradicts it.
    fn with(&self, path: &Path, fact: Fact) -> Option<Path> {
        let mut path = path.clone();
        path.add(fact);
        self.spend(1 + path.size() / COPIES_PER_STEP);
        (self.is_exhausted() || !is_contradictory(&path.facts_near_last(), &self.work)).then_some(path)
    }

    /// The ways in which `p ∈ values`.
    pub(super) fn within(&self, path: &Path, p: &Polynomial, values: &IntSet) -> Vec<Path> {
        if values.pieces().count() > MOST_PIECES {
            return self.within(&path.clone().inexact(), p, &hull(values));
        }
        let in_piece = |piece: Progression| {
            let above = |n: &Int| p.minus(&Polynomial::constant(n));
            let mut facts = Vec::new();
            facts.extend(piece.lo().finite().map(|lo| Fact::NotNegative(above(lo))));
            facts.extend(piece.hi().finite().map(|hi| Fact::NotNegative(above(hi).negated())));
            if *piece.step() > Int::ONE {
                facts.push(Fact::Zero(
                    above(piece.residue()).minus(&self.unknown().map(|_| piece.step().clone())),
                ));
            }
            facts.into_iter().try_fold(path.clone(), |path, fact| self.with(&path, fact))
        };
        values.pieces().filter_map(in_piece).collect()
    }

    /// The ways in which `p` is below a piece, above it, or between two of its members.
    fn outside(&self, path: &Path, p: &Polynomial, piece: &Progression) -> Vec<Path> {
        let above = |n: &Int| p.minus(&Polynomial::constant(n));
        let mut ways = Vec::new();
        ways.extend(piece.lo().finite().map(|lo| self.compared(path, Comparison::Lt, &above(lo))));
        ways.extend(piece.hi().finite().map(|hi| self.compared(path, Comparison::Gt, &above(hi))));
        if *piece.step() > Int::ONE {
            let gap = IntSet::interval(Bound::At(Int::ONE), Bound::At(piece.step() - &Int::ONE));
            let offset = above(piece.residue()).minus(&self.unknown().map(|_| piece.step().clone()));
            ways.push(self.within(path, &offset, &gap));
        }
        ways.concat()
    }

    /// The ways in which `p op 0`.
    pub(super) fn compared(&self, path: &Path, op: Comparison, p: &Polynomial) -> Vec<Path> {
        let fact = match op {
            Comparison::Ne => {
                return [Comparison::Gt, Comparison::Lt].map(|op| self.compared(path, op, p)).concat();
            }
            Comparison::Eq => Fact::Zero(p.clone()),
            Comparison::Ge => Fact::NotNegative(p.clone()),
            Comparison::Gt => Fact::NotNegative(p.less_one()),
            Comparison::Le => Fact::NotNegative(p.negated()),
            Comparison::Lt => Fact::NotNegative(p.negated().less_one()),
        };
        Vec::from_iter(self.with(path, fact))
    }
}

/// The least interval around a set.
fn hull(values: &IntSet) -> IntSet {
    Intervals.gamma(&Intervals.alpha(values))
}

impl Poset for Symbolic {
    type Elem = Paths;

    fn leq(&self, a: &Paths, b: &Paths) -> bool {
        a.0.is_empty() || Rc::ptr_eq(&a.0, &b.0)
    }
}

/// `⊔` and `⊓` only hold the union and the intersection.
impl Lattice for Symbolic {
    fn bottom(&self) -> Paths {
        Paths::default()
    }

    fn top(&self) -> Paths {
        self.union(vec![Path::new(self.fresh(self.variables))])
    }

    fn join(&self, a: &Paths, b: &Paths) -> Paths {
        self.union([&a.0[..], &b.0[..]].concat())
    }

    fn meet(&self, a: &Paths, _: &Paths) -> Paths {
        a.inexact()
    }
}

impl Widening for Symbolic {
    fn widen(&self, _: &Paths, _: &Paths, _: &[Int]) -> Paths {
        self.union(vec![self.anything()])
    }

    fn narrow(&self, a: &Paths, _: &Paths) -> Paths {
        a.clone()
    }
}

impl StateDomain for Symbolic {
    fn choose(&self, s: &Paths, x: Var, values: &IntSet) -> Paths {
        self.on_each(s, |path| {
            let mut path = path.clone();
            path.assign(x, self.unknown());
            self.within(&path, &path.value(x), values)
        })
    }

    fn assign(&self, s: &Paths, x: Var, expr: &Expr, e: NodeId) -> Paths {
        self.on_each(s, |path| {
            let anything = || vec![(path.clone().inexact(), vec![self.unknown()])];
            let ways = self.evaluate(path, expr, expr.subtree(e)).unwrap_or_else(anything);
            let assigned = |(mut path, mut values): Evaluation| {
                path.assign(x, values.remove(0));
                path
            };
            ways.into_iter().map(assigned).collect()
        })
    }

    fn filter(&self, s: &Paths, op: Comparison, expr: &Expr, e1: NodeId, e2: NodeId) -> Paths {
        self.on_each(s, |path| match self.evaluate(path, expr, expr.subtree(e1).chain(expr.subtree(e2))) {
            Some(ways) => ways
                .iter()
                .flat_map(|(path, sides)| self.compared(path, op, &sides[0].minus(&sides[1])))
                .collect(),
            None => vec![path.clone().inexact()],
        })
    }

    fn zero_divisors(&self, s: &Paths, expr: &Expr, e: NodeId) -> Vec<NodeId> {
        let may_be_by_zero = |id: &NodeId| match expr.nodes()[*id] {
            Node::Binary(op, _, divisor) if op.divides() => {
                !s.0.iter().all(|path| self.has_nonzero_divisor(path, expr, divisor))
            }
            _ => false,
        };
        expr.subtree(e).filter(may_be_by_zero).collect()
    }

    fn cost(&self, s: &Paths) -> usize {
        s.0.len()
    }
}
