//! Replaces a witness by a smaller one that shows the same thing: `-1 % -2` teaches more than
//! `-947133 % -2`.

use super::{Witness, simplest};
use crate::language::syntax::{Expr, Node, NodeId, Var};
use crate::language::{Int, IntSet};

/// How many of each input's values are tried, from zero outward. In ℤ they are −4 to 4.
const CANDIDATES: usize = 9;

/// The evaluations of one node that shrinking may take. It bounds the time for a witness, whatever
/// the expression.
const EVALUATIONS: usize = 4000;

/// Each try copies the environment, so with more variables than this a witness is left as it is.
const VARIABLES: usize = 400;

/// A variable or a draw, and its smallest values.
struct Input {
    leaf: NodeId,
    candidates: Vec<Int>,
}

impl Witness {
    /// A run that is no larger, and gives the same outcome.
    pub(crate) fn simplified(&self, expr: &Expr, id: NodeId, variables: &[IntSet]) -> Witness {
        let outcome = self.outcome(expr, id);
        self.shrunk(expr, id, variables, &|smaller| smaller.outcome(expr, id) == outcome)
    }

    /// A run of the subexpression `id` that is no larger, has each variable in its set, and `is_wanted`.
    pub(crate) fn shrunk(
        &self,
        expr: &Expr,
        id: NodeId,
        variables: &[IntSet],
        is_wanted: &dyn Fn(&Witness) -> bool,
    ) -> Witness {
        let tries = EVALUATIONS / expr.size(id);
        let mut best = self.clone();
        if tries < CANDIDATES || variables.len() > VARIABLES {
            return best;
        }
        let inputs = inputs(expr, id, variables);
        // A variable that the subexpression doesn't use can be as small as its set allows.
        for (x, set) in variables.iter().enumerate() {
            if !has_variable(&inputs, expr, x) {
                best.env[x] = simplest(set);
            }
        }
        let mut shrinker = Shrinker { expr, inputs: &inputs, is_wanted, tries, best };
        shrinker.one_at_a_time();
        shrinker.all_together();
        shrinker.best
    }

    /// The value that this run gives to a variable or a choice.
    fn input(&mut self, expr: &Expr, leaf: NodeId) -> &mut Int {
        if let Node::Var(x) = expr.nodes()[leaf] {
            return &mut self.env[x];
        }
        let (_, value) = self.draws.iter_mut().find(|(at, _)| *at == leaf).expect("each choice has a draw");
        value
    }
}

struct Shrinker<'a> {
    expr: &'a Expr,
    inputs: &'a [Input],
    is_wanted: &'a dyn Fn(&Witness) -> bool,
    /// How many more runs may be tried.
    tries: usize,
    /// The smallest wanted run so far.
    best: Witness,
}

impl Shrinker<'_> {
    /// Shrinks each input alone, which works if the others don't depend on it.
    fn one_at_a_time(&mut self) {
        for input in self.inputs {
            let size = self.best.input(self.expr, input.leaf).abs();
            for candidate in input.candidates.iter().take_while(|n| n.abs() < size) {
                let mut smaller = self.best.clone();
                *smaller.input(self.expr, input.leaf) = candidate.clone();
                self.tries = self.tries.saturating_sub(1);
                if self.tries > 0 && (self.is_wanted)(&smaller) {
                    self.best = smaller;
                    break;
                }
            }
        }
    }

    /// Shrinks all inputs at once, as `x - y = 1` needs. It tries every combination of each input's
    /// first candidate, then of their first two, and so on.
    fn all_together(&mut self) {
        let sizes = self.inputs.iter().map(|input| self.best.input(self.expr, input.leaf).abs());
        let largest = sizes.max().unwrap_or_default();
        for width in 1..=CANDIDATES {
            let combinations = width.saturating_pow(self.inputs.len() as u32).min(self.tries);
            self.tries -= combinations;
            for number in 0..combinations {
                if let Some(smaller) = self.combination(number, width, &largest)
                    && (self.is_wanted)(&smaller)
                {
                    self.best = smaller;
                    return;
                }
            }
        }
    }

    /// The run whose candidates are the digits of `number` in base `width`, if all are below `size`.
    fn combination(&self, mut number: usize, width: usize, size: &Int) -> Option<Witness> {
        let mut run = self.best.clone();
        for input in self.inputs {
            let candidate = &input.candidates[(number % width).min(input.candidates.len() - 1)];
            if candidate.abs() >= *size {
                return None;
            }
            *run.input(self.expr, input.leaf) = candidate.clone();
            number /= width;
        }
        Some(run)
    }
}

/// Each variable of the subexpression, once, and each of its choices.
fn inputs(expr: &Expr, id: NodeId, variables: &[IntSet]) -> Vec<Input> {
    let mut inputs: Vec<Input> = Vec::new();
    for leaf in expr.subtree(id) {
        let set = match &expr.nodes()[leaf] {
            Node::Var(x) if has_variable(&inputs, expr, *x) => None,
            Node::Var(x) => Some(variables[*x].clone()),
            other => other.choices(),
        };
        if let Some(set) = set
            && !set.is_empty()
        {
            inputs.push(Input { leaf, candidates: set.nearest(&Int::ZERO, CANDIDATES) });
        }
    }
    inputs
}

fn has_variable(inputs: &[Input], expr: &Expr, x: Var) -> bool {
    inputs.iter().any(|input| expr.nodes()[input.leaf] == Node::Var(x))
}
