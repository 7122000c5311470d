//! Guesses loop invariants from sampled states: equations of low degree, and congruences between variables.
//!
//! A guess is only a claim. It counts for nothing until it is proved inductive.

use super::runs::{Observations, Seen};
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::{
    Binary, Command, Comparison, Condition, Expr, Loop, LoopClaim, Node, NodeId, PointId, Program, Var,
    each_command, each_loop_mut,
};
use crate::theory::interpreter::assigned_in;
use crate::theory::state::common_equations;

/// Guesses are made for the first so many loops, about so many variables of each.
const LOOPS: usize = 8;
const VARIABLES: usize = 8;

/// Equations have the highest degree, up to this, for which there are at most so many monomials.
const DEGREE: usize = 4;
const MONOMIALS: usize = 45;

/// A longer equation, or one with larger coefficients, is most likely an accident of the sample.
const TERMS: usize = 7;
const COEFFICIENT_BITS: usize = 24;

/// States with larger values are passed over, as they would make elimination slow.
const VALUE_BITS: usize = 32;

/// For each loop. A congruence doubles the paths that the prover follows.
const EQUATIONS: usize = 10;
const CONGRUENCES: usize = 3;

/// A product of variables, as their places in a sampled state.
type Monomial = Vec<usize>;

type Polynomial = Vec<(Int, Monomial)>;

/// The variables to record at each loop's head: those in scope that it assigns, and then the others.
pub(crate) fn worth_sampling(program: &Program) -> Vec<(PointId, Vec<Var>)> {
    let expr = &program.example.expr;
    let mut is_read = vec![false; program.example.variables.len()];
    each_command(&program.body, &mut |command| {
        let mut expressions: Vec<NodeId> =
            command.conditions().into_iter().flat_map(Condition::expressions).collect();
        if let Command::Assign(_, e, _) = command {
            expressions.push(*e);
        }
        expressions.into_iter().flat_map(|e| expr.variables_in(e)).for_each(|x| is_read[x] = true);
    });
    let variables_of = |looped: &Loop| {
        let assigned = assigned_in(looped);
        let mut variables: Vec<Var> =
            (0..program.named).filter(|&x| is_read[x] && program.is_in_scope(x, looped.head)).collect();
        variables.order_by_key(|x| assigned.binary_search(x).is_err());
        variables.truncate(VARIABLES);
        // Elimination solves for the last variables, and those that the loop changes are the best to solve
        // for.
        variables.reverse();
        (looped.head, variables)
    };
    program.loops().into_iter().take(LOOPS).map(variables_of).collect()
}

/// The program with the guesses as further claims.
pub(crate) fn with_guesses(program: &Program, survey: &Observations) -> Program {
    let mut guessed = program.clone();
    let mut expr = program.expr_with_claims().clone();
    let mut number = program.loops().iter().map(|looped| looped.claims.len()).sum();
    each_loop_mut(&mut guessed.body, &mut |looped| {
        let Some(seen) = survey.seen.get(&looped.head) else { return };
        for condition in guesses(seen, &mut expr) {
            looped.claims.push(LoopClaim { number, condition, span: 0..0 });
            number += 1;
        }
    });
    guessed.claimed = Some(expr);
    guessed
}

fn guesses(seen: &Seen, expr: &mut Expr) -> Vec<Condition> {
    let mut states: Vec<&Vec<Int>> =
        seen.states.iter().filter(|state| state.iter().all(|v| v.bits() <= VALUE_BITS)).collect();
    states.order_by_key(|&state| (state.iter().map(Int::bits).sum::<usize>(), state));
    if states.is_empty() {
        return Vec::new();
    }
    // What linear equations fix is left out of the rest, which would only repeat them.
    let mut free: Vec<usize> = (0..seen.variables.len()).collect();
    let mut equations = equations_among(&monomials(&free, 1), &states);
    free.retain(|i| !equations.iter().any(|equation| equation.last().is_some_and(|(_, last)| *last == [*i])));
    for degree in 2..=DEGREE {
        let mut monomials = monomials(&free, degree);
        let leading: Vec<&Monomial> =
            equations.iter().filter_map(|equation| Some(&equation.last()?.1)).collect();
        monomials.retain(|monomial| !leading.iter().any(|factor| divides(factor, monomial)));
        if monomials.len() <= MONOMIALS.min(states.len() / 2) {
            equations.extend(equations_among(&monomials, &states));
        }
    }
    equations.retain(|p| p.len() <= TERMS && p.iter().all(|(c, _)| c.bits() <= COEFFICIENT_BITS));

    let mut writer = Writer { expr, variables: &seen.variables };
    let mut guesses: Vec<Condition> = equations.iter().take(EQUATIONS).map(|p| writer.equation(p)).collect();
    guesses.extend(congruences(&free, &states).iter().map(|(p, modulus)| writer.congruence(p, modulus)));
    guesses
}

/// All of at most this degree, the lower ones first.
fn monomials(columns: &[usize], degree: usize) -> Vec<Monomial> {
    let mut all = vec![Monomial::new()];
    let mut next = 0;
    while let Some(shorter) = all.get(next).filter(|monomial| monomial.len() < degree).cloned() {
        let later = columns.iter().filter(|&column| shorter.last() <= Some(column));
        all.extend(later.map(|&column| [&shorter[..], &[column]].concat()));
        next += 1;
    }
    all
}

fn divides(factor: &Monomial, monomial: &Monomial) -> bool {
    let exponent = |of: &Monomial, column: &usize| of.iter().filter(|other| *other == column).count();
    factor.iter().all(|column| exponent(factor, column) <= exponent(monomial, column))
}

fn value_of(monomial: &Monomial, state: &[Int]) -> Int {
    monomial.iter().fold(Int::ONE, |product, &column| &product * &state[column])
}

/// The combinations of these monomials that are zero in every state.
fn equations_among(monomials: &[Monomial], states: &[&Vec<Int>]) -> Vec<Polynomial> {
    let vectors =
        states.iter().map(|state| monomials.iter().map(|monomial| value_of(monomial, state)).collect());
    let polynomial =
        |row: Vec<Int>| row.into_iter().zip(monomials.to_vec()).filter(|(c, _)| !c.is_zero()).collect();
    common_equations(monomials.len(), vectors).into_iter().map(polynomial).collect()
}

/// Sums of up to three variables, each with a constant and a modulus that divides it in every state.
fn congruences(columns: &[usize], states: &[&Vec<Int>]) -> Vec<(Polynomial, Int)> {
    let mut found: Vec<(Polynomial, Int)> = Vec::new();
    for sum in
        monomials(columns, 3).into_iter().filter(|sum| !sum.is_empty() && sum.is_sorted_by(|a, b| a < b))
    {
        for signs in 0..1 << (sum.len() - 1) {
            let sign = |i: usize| Int::from(if signs << 1 >> i & 1 == 1 { -1 } else { 1 });
            let mut p: Polynomial =
                sum.iter().enumerate().map(|(i, &column)| (sign(i), vec![column])).collect();
            let value =
                |state: &[Int]| p.iter().fold(Int::ZERO, |sum, (c, x)| &sum + &(c * &value_of(x, state)));
            let first = value(states[0]);
            let mut modulus = Int::ZERO;
            let has_modulus = states.iter().all(|state| {
                modulus = modulus.gcd(&(&value(state) - &first));
                modulus != Int::ONE
            });
            // One that shares a variable and a modulus with an earlier one most likely follows from others.
            let is_like = |(other, known): &(Polynomial, Int)| {
                known.modulo(&modulus).is_zero()
                    && other.iter().all(|(_, x)| x.iter().all(|x| sum.contains(x)))
            };
            if has_modulus && !modulus.is_zero() && !found.iter().any(is_like) {
                p.extend(Some((-&first.modulo(&modulus), Monomial::new())).filter(|(c, _)| !c.is_zero()));
                found.push((p, modulus));
            }
        }
    }
    found.truncate(CONGRUENCES);
    found
}

/// Writes guesses as conditions.
struct Writer<'a> {
    expr: &'a mut Expr,
    variables: &'a [Var],
}

impl Writer<'_> {
    /// `p = 0`, with each term on the side where it is positive.
    fn equation(&mut self, p: &Polynomial) -> Condition {
        let (left, right): (Polynomial, Polynomial) =
            p.iter().rev().cloned().partition(|(c, _)| c.sign().is_gt());
        let right: Polynomial = right.into_iter().map(|(c, monomial)| (c.abs(), monomial)).collect();
        Condition::Compare(Comparison::Eq, self.sum(&left), self.sum(&right))
    }

    fn congruence(&mut self, p: &Polynomial, modulus: &Int) -> Condition {
        let remainder = Node::Binary(Binary::Rem, self.sum(p), self.expr.push(Node::Num(modulus.clone())));
        Condition::Compare(Comparison::Eq, self.expr.push(remainder), self.sum(&[]))
    }

    /// The first coefficient is positive.
    fn sum(&mut self, terms: &[(Int, Monomial)]) -> NodeId {
        let Some(((c, monomial), earlier)) = terms.split_last() else {
            return self.expr.push(Node::Num(Int::ZERO));
        };
        if earlier.is_empty() {
            return self.product(c, monomial);
        }
        let op = if c.sign().is_lt() { Binary::Sub } else { Binary::Add };
        let sum = Node::Binary(op, self.sum(earlier), self.product(&c.abs(), monomial));
        self.expr.push(sum)
    }

    fn product(&mut self, c: &Int, monomial: &[usize]) -> NodeId {
        let node = match monomial {
            [] => Node::Num(c.clone()),
            [only] if *c == Int::ONE => Node::Var(self.variables[*only]),
            [earlier @ .., last] => {
                Node::Binary(Binary::Mul, self.product(c, earlier), self.product(&Int::ONE, &[*last]))
            }
        };
        self.expr.push(node)
    }
}
