//! Replaces a witness by a smaller one that shows the same thing: `-1 % -2` teaches more than `-947133 % -2`.

use super::Witness;
use crate::language::syntax::{Expr, Node, NodeId};
use crate::language::{Int, IntSet};
use crate::theory::semantics::{Outcome, run};

/// How many of each input's values are tried, from zero outward.
const CANDIDATES: usize = 9;

/// The evaluations of one node that a search may take.
/// It bounds the time for a witness, whatever the expression.
const EVALUATIONS: usize = 4000;

/// A variable or a draw, and its smallest values.
struct Input {
    leaf: NodeId,
    candidates: Vec<Int>,
}

impl Witness {
    /// The outcome of the subexpression `id` in this run.
    pub(crate) fn outcome(&self, expr: &Expr, id: NodeId) -> Outcome {
        let draw = |at| self.draws.iter().find(|draw| draw.0 == at).map(|draw| draw.1.clone());
        run(expr, id, &self.env, draw)
    }

    fn input(&mut self, expr: &Expr, leaf: NodeId) -> &mut Int {
        match expr.nodes()[leaf] {
            Node::Var(x) => &mut self.env[x],
            _ => &mut self.draws.iter_mut().find(|draw| draw.0 == leaf).expect("each choice has a draw").1,
        }
    }

    /// A run of the subexpression `id` that is no larger, has each variable in its set, and `is_wanted`.
    pub(crate) fn shrunk(
        &self,
        expr: &Expr,
        id: NodeId,
        variables: &[IntSet],
        is_wanted: &dyn Fn(&Witness) -> bool,
    ) -> Witness {
        let mut tries = EVALUATIONS / expr.size(id);
        let mut best = self.clone();
        if tries < CANDIDATES || variables.len() > EVALUATIONS / 10 {
            return best;
        }
        let inputs = inputs(expr, id, variables);
        // A variable that the subexpression doesn't use can be as small as its set allows.
        for (x, set) in variables.iter().enumerate() {
            if !inputs.iter().any(|input| expr.nodes()[input.leaf] == Node::Var(x)) {
                best.env[x] = set.nearest(&Int::ZERO, 1).pop().unwrap_or_default();
            }
        }
        // First each input alone, which works if the others don't depend on it.
        for input in &inputs {
            let old = best.input(expr, input.leaf).abs();
            for candidate in input.candidates.iter().take_while(|n| n.abs() < old) {
                let mut smaller = best.clone();
                *smaller.input(expr, input.leaf) = candidate.clone();
                tries = tries.saturating_sub(1);
                if tries > 0 && is_wanted(&smaller) {
                    best = smaller;
                    break;
                }
            }
        }
        // Then all together, as `x - y = 1` needs:
        // every combination of each input's first 1, 2, 3, … candidates.
        let largest = inputs.iter().map(|input| best.input(expr, input.leaf).abs()).max().unwrap_or_default();
        for width in 1..=CANDIDATES {
            let combinations = width.saturating_pow(inputs.len() as u32).min(tries);
            tries -= combinations;
            for mut combination in 0..combinations {
                let mut smaller = best.clone();
                let mut is_smaller = true;
                for input in &inputs {
                    let candidate = &input.candidates[(combination % width).min(input.candidates.len() - 1)];
                    is_smaller &= candidate.abs() < largest;
                    *smaller.input(expr, input.leaf) = candidate.clone();
                    combination /= width;
                }
                if is_smaller && is_wanted(&smaller) {
                    return smaller;
                }
            }
        }
        best
    }

    /// A run that is no larger, and gives the same outcome.
    pub(crate) fn simplified(&self, expr: &Expr, id: NodeId, variables: &[IntSet]) -> Witness {
        let outcome = self.outcome(expr, id);
        self.shrunk(expr, id, variables, &|smaller| smaller.outcome(expr, id) == outcome)
    }
}

fn inputs(expr: &Expr, id: NodeId, variables: &[IntSet]) -> Vec<Input> {
    let mut inputs: Vec<Input> = Vec::new();
    for leaf in expr.subtree(id) {
        let node = &expr.nodes()[leaf];
        let set = match node {
            Node::Var(_) if inputs.iter().any(|input| expr.nodes()[input.leaf] == *node) => None,
            Node::Var(x) => Some(variables[*x].clone()),
            _ => node.choices(),
        };
        if let Some(set) = set.filter(|set| !set.is_empty()) {
            inputs.push(Input { leaf, candidates: set.nearest(&Int::ZERO, CANDIDATES) });
        }
    }
    inputs
}
