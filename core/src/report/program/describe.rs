//! Invariants and points, in a few words.

use std::cmp::Ordering;

use super::ProgramAnalysis;
use crate::evidence::runs::Seen;
use crate::language::Int;
use crate::language::syntax::{Place, PointId, Var};
use crate::report::count;
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Lattice, Poset};
use crate::theory::state::{Constraint, Invariant, Term};

/// A command is named by its first words and characters, so that the name fits a menu.
const QUOTED_WORDS: usize = 12;
const QUOTED_CHARACTERS: usize = 32;

/// `least ≤ Σ terms ≤ most`, where the first term is positive.
struct Range {
    terms: Vec<Term>,
    least: Option<Int>,
    most: Option<Int>,
}

/// Puts together the constraints that bound one sum from both sides.
fn ranges(constraints: Vec<Constraint>) -> Vec<Range> {
    let mut ranges: Vec<Range> = Vec::new();
    for Constraint { mut terms, bound } in constraints {
        let is_lower_bound = terms[0].coefficient.sign().is_lt();
        if is_lower_bound {
            for term in &mut terms {
                term.coefficient = -&term.coefficient;
            }
        }
        let begun = ranges.pop_if(|last| last.terms == terms);
        let mut range = begun.unwrap_or(Range { terms, least: None, most: None });
        if is_lower_bound {
            range.least = Some(-&bound);
        } else {
            range.most = Some(bound);
        }
        ranges.push(range);
    }
    ranges
}

impl ProgramAnalysis {
    /// What an invariant says of these variables, leaving out those that may be anything.
    pub(crate) fn describe(&self, invariant: &dyn Invariant, variables: &[Var]) -> String {
        if invariant.is_bottom() {
            return "⊥".into();
        }
        let mut facts: Vec<String> = variables.iter().filter_map(|&x| self.fact(invariant, x)).collect();
        facts.extend(self.relations(invariant, variables));
        if facts.is_empty() { "⊤".into() } else { facts.join(", ") }
    }

    pub(super) fn fact(&self, invariant: &dyn Invariant, x: Var) -> Option<String> {
        let value = invariant.value(x);
        if self.domain.leq(&self.domain.top(), &value) {
            return None;
        }
        match self.domain.gamma(&value).members(1) {
            Some(only) => Some(format!("{} = {}", self.name_of(x), only.first()?)),
            None => Some(format!("{} ∈ {}", self.name_of(x), self.domain.show(&value))),
        }
    }

    /// The constraints between variables, such as `x - y ≤ 1`.
    pub(super) fn relations(&self, invariant: &dyn Invariant, variables: &[Var]) -> Vec<String> {
        self.worded(invariant.constraints(variables))
    }

    pub(crate) fn worded(&self, constraints: Vec<Constraint>) -> Vec<String> {
        let relation = |Range { terms, least, most }: Range| match (least, most) {
            (Some(least), Some(most)) if least == most => Some(self.compared(&terms, "=", &most)),
            (Some(least), Some(most)) => Some(format!("{} ∈ [{least}, {most}]", self.sum(&terms))),
            (Some(least), None) => Some(self.compared(&terms, "≥", &least)),
            (None, Some(most)) => Some(self.compared(&terms, "≤", &most)),
            (None, None) => None,
        };
        ranges(constraints).into_iter().filter_map(relation).collect()
    }

    /// `x + y - n ≤ 0` is written `x + y ≤ n`.
    fn compared(&self, terms: &[Term], symbol: &str, bound: &Int) -> String {
        let side = |sign: Ordering| -> Vec<Term> {
            let terms = terms.iter().filter(|term| term.coefficient.sign() == sign);
            terms.map(|term| Term { coefficient: term.coefficient.abs(), ..*term }).collect()
        };
        let (left, right) = (side(Ordering::Greater), side(Ordering::Less));
        if bound.is_zero() && !right.is_empty() {
            format!("{} {symbol} {}", self.sum(&left), self.sum(&right))
        } else {
            format!("{} {symbol} {bound}", self.sum(terms))
        }
    }

    /// Such as `x - 2 * y`. The first term is positive.
    fn sum(&self, terms: &[Term]) -> String {
        let mut text = String::new();
        for Term { coefficient, variable } in terms {
            if !text.is_empty() {
                text += if coefficient.sign().is_lt() { " - " } else { " + " };
            }
            if coefficient.abs() != Int::ONE {
                text += &format!("{} * ", coefficient.abs());
            }
            text += self.name_of(*variable);
        }
        text
    }

    /// Such as `x = 1, y = 2`.
    pub(crate) fn state_text(&self, state: &[(Var, Int)]) -> String {
        let values: Vec<String> = state.iter().map(|(x, v)| format!("{} = {v}", self.name_of(*x))).collect();
        values.join(", ")
    }

    /// The same in backticks, for some variables. `env` has them all.
    pub(crate) fn quoted_state(&self, env: &[Int], variables: &[Var]) -> String {
        let state: Vec<(Var, Int)> = variables.iter().map(|&x| (x, env[x].clone())).collect();
        if state.is_empty() { "any state".into() } else { format!("`{}`", self.state_text(&state)) }
    }

    /// A point's name, such as "line 3, after the loop".
    pub(crate) fn point_name(&self, point: PointId, line: usize) -> String {
        let place = match self.program.points[point].place {
            Place::Command => &format!("at {}", self.command_at(point)),
            Place::Then => "where the test holds",
            Place::Else => "where the test fails",
            Place::Join => "after the if",
            Place::Head => "the loop’s head",
            Place::AfterLoop => "after the loop",
            Place::Exit => "the exit",
        };
        format!("line {line}, {place}")
    }

    /// The start of a point's command, on one line. A backtick would end the code in a sentence.
    pub(super) fn command_at(&self, point: PointId) -> String {
        let written = &self.source()[self.program.points[point].span.clone()];
        let words: Vec<&str> = written.split_whitespace().take(QUOTED_WORDS).collect();
        words.join(" ").replace('`', "ˋ").chars().take(QUOTED_CHARACTERS).collect()
    }
}

impl Seen {
    /// In words, whether the states are all or a sample.
    pub(crate) fn coverage(&self) -> String {
        let states = count(self.states.len(), "state");
        if self.exhaustive { format!("complete: {states}") } else { format!("a sample: {states} seen") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::Request;

    #[test]
    fn any_linear_constraints_are_worded() {
        let analysis = ProgramAnalysis::new(&Request::new("x = y + z;")).unwrap();
        let constraint = |coefficients: [i64; 3], bound: i64| Constraint {
            terms: (0..3)
                .map(|variable| Term { coefficient: coefficients[variable].into(), variable })
                .collect(),
            bound: bound.into(),
        };
        let constraints =
            vec![constraint([-2, 1, -3], 4), constraint([2, -1, 3], 7), constraint([-1, -1, 1], 0)];
        assert_eq!(analysis.worded(constraints), ["2 * x - y + 3 * z ∈ [-4, 7]", "x + y ≥ z"]);
    }
}
