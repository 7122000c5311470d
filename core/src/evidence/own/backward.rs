//! Calculates an own domain's backward operators: which part of an operand can give a result?
//!
//! The answer is the join of the operand's classes that can. A class is left out only if `best`
//! proves that it can't, so the answer is sound. It is the best if each class in it has a run.

use super::Own;
use super::family::{BOTTOM, indices};
use super::forward::Entry;
use super::solve::solve;
use super::witnesses::{ClassifiedRun, Run};
use crate::evidence::best;
use crate::language::IntSet;
use crate::language::syntax::{Binary, Expr, Operator};
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// A backward entry asks a question for each of several classes, so this many questions share the
/// steps of one forward entry.
const QUESTIONS_PER_ENTRY: usize = 4;

/// The operand that is asked about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}

impl Side {
    fn of<T>(self, left: T, right: T) -> T {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }
}

/// Can `left op right` give a value in `result`, with the operand on `side` in its element's class?
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Question {
    op: Binary,
    left: usize,
    right: usize,
    result: usize,
    side: Side,
}

impl Question {
    fn for_each_side(op: Binary, [left, right]: [usize; 2], result: usize) -> [Question; 2] {
        [Side::Left, Side::Right].map(|side| Question { op, left, right, result, side })
    }

    /// The same question, with another element as the operand that is asked about.
    fn about(self, class: usize) -> Question {
        match self.side {
            Side::Left => Question { left: class, ..self },
            Side::Right => Question { right: class, ..self },
        }
    }
}

impl Own {
    /// For each side, the part of its operand that can give a value in `result`, with runs that need it.
    pub fn inverse(&self, op: Binary, operands: [usize; 2], result: usize) -> [Entry; 2] {
        let find_run = |question: Question| solve(op, self.sets(question).each_ref());
        Question::for_each_side(op, operands, result).map(|question| self.part(question, &find_run))
    }

    /// The results of [`Own::inverse`], without the time that it spends on showing them to be best.
    pub(super) fn inverse_results(&self, op: Binary, operands: [usize; 2], result: usize) -> [usize; 2] {
        Question::for_each_side(op, operands, result).map(|question| self.part(question, &|_| None).result)
    }

    /// Asks the question about each class below its operand, and joins those that may say yes.
    fn part(&self, question: Question, find_run: &dyn Fn(Question) -> Option<Run>) -> Entry {
        let side = question.side;
        // `lower` is the join of the classes that have a run.
        let mut lower = BOTTOM;
        let mut runs = Vec::new();
        for known in self.known_runs(Operator::Binary(question.op)).iter() {
            let class = side.of(known.left, known.right);
            if self.lies_within(known, question) && !self.leq(&class, &lower) {
                lower = self.join(&lower, &class);
                runs.push(known.run.clone());
            }
        }

        let family = self.family();
        let inhabited = family.classes(&IntSet::all());
        let mut upper = lower;
        for class in indices(inhabited & family.below(side.of(question.left, question.right))) {
            if self.leq(&class, &lower) || !self.may_be_yes(question.about(class)) {
                continue;
            }
            upper = self.join(&upper, &class);
            if let Some((operands, value)) = find_run(question.about(class)) {
                lower = self.join(&lower, &self.eta(side.of(&operands[0], &operands[1])));
                runs.push((operands, value));
            }
        }
        Entry { result: upper, runs, best: upper == lower }
    }

    fn lies_within(&self, run: &ClassifiedRun, question: Question) -> bool {
        self.leq(&run.left, &question.left)
            && self.leq(&run.right, &question.right)
            && self.leq(&run.value, &question.result)
    }

    /// False only if it is proved that the answer is no.
    fn may_be_yes(&self, question: Question) -> bool {
        let forward = self.binary(question.op, &question.left, &question.right);
        if self.meet(&forward, &question.result) == BOTTOM {
            return false;
        }
        if let Some(&answer) = self.family().memo().answers.get(&question) {
            return answer;
        }
        let expr = Expr::of_operator(Operator::Binary(question.op));
        let [left, right, result] = self.sets(question);
        let mut steps = self.steps_per_entry() / QUESTIONS_PER_ENTRY;
        let answer = best::may_reach(&expr, expr.root(), &[left, right], &result, &mut steps);
        self.family().memo().answers.insert(question, answer);
        answer
    }

    /// The sets that a question's operands and value are to lie in.
    fn sets(&self, question: Question) -> [IntSet; 3] {
        let Question { left, right, result, side, .. } = question;
        match side {
            Side::Left => [self.family().class(left), self.gamma(&right), self.gamma(&result)],
            Side::Right => [self.gamma(&left), self.family().class(right), self.gamma(&result)],
        }
    }
}
