//! Which variables get a place in the relational state.
//!
//! A variable that is used once, and is in no tuple, is related to nothing. It is as good as a choice from
//! its set. Leaving those out keeps the state small, however many variables the text has.

use crate::language::syntax::{Example, Expr, Given, Node, Var};
use crate::language::{IntSet, limits};

pub(crate) struct Tracked {
    /// The text's variable in each place of the state.
    pub(super) variables: Vec<Var>,
    /// The other way: the place of each of the text's variables.
    places: Vec<Option<Var>>,
    /// How many more deserve a place than [`limits::TRACKED_VARIABLES`] allows.
    pub(super) left_out: usize,
}

impl Tracked {
    pub fn of(example: &Example) -> Tracked {
        let mut uses = vec![0; example.variables.len()];
        for x in example.expr.nodes().iter().filter_map(Node::variable) {
            uses[x] += 1;
        }
        let mut tracked = Tracked { variables: Vec::new(), places: vec![None; uses.len()], left_out: 0 };
        for given in &example.givens {
            let variables = given.variables();
            if may_relate(given) {
                tracked.add(variables);
            } else {
                variables.iter().filter(|&&x| uses[x] > 1).for_each(|&x| tracked.add(&[x]));
            }
        }
        tracked
    }

    /// Adds all of these or none.
    fn add(&mut self, variables: &[Var]) {
        if self.variables.len() + variables.len() > limits::TRACKED_VARIABLES {
            self.left_out += variables.len();
            return;
        }
        for &x in variables {
            self.places[x] = Some(self.variables.len());
            self.variables.push(x);
        }
    }

    /// The places of these variables, if each has one.
    pub(super) fn places_of(&self, variables: &[Var]) -> Option<Vec<Var>> {
        variables.iter().map(|&x| self.places[x]).collect()
    }

    /// The place of `t`, which comes last.
    pub(super) fn result(&self) -> Var {
        self.variables.len()
    }

    /// The number of variables that the state needs.
    pub fn size_of_state(&self) -> usize {
        self.result() + 1
    }

    /// The expression as the state reads it. A variable without a place is a choice from its `values`.
    pub(super) fn renamed(&self, expr: &Expr, values: impl Fn(Var) -> IntSet) -> Expr {
        let renamed = |node: &Node| match node {
            Node::Var(x) => self.places[*x].map_or_else(|| Node::Set(values(*x)), Node::Var),
            other => other.clone(),
        };
        Expr::unwritten(expr.nodes().iter().map(renamed).collect())
    }
}

/// It takes two variables and two tuples to say more than each variable's own set does.
pub(super) fn may_relate(given: &Given) -> bool {
    matches!(given, Given::Tuples(variables, tuples) if variables.len() > 1 && tuples.len() > 1)
}
