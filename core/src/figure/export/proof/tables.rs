//! The part of a proof that is about a finite domain: its connection, and every entry of its tables.

use super::checks::Checks;
use super::{as_binary, coq, unproved};
use crate::language::syntax::{Comparison, Operator};
use crate::language::{Int, IntSet};
use crate::report::Refusal;
use crate::report::views::Calculator;
use crate::theory::domain::{AnyDomain, AnyElem, Domain, backward};
use crate::theory::galois::{Classical, Constructive, Lattice};

const THEOREMS: &str = "
Theorem galois_connection : is_constructive_connection elements (least elements).
Proof. apply connected; [apply in_or_app; right; now left | vm_compute; reflexivity]. Qed.
Print Assumptions galois_connection.

Theorem tables_sound : Forall is_sound tables.
Proof. apply all_sound. vm_compute. reflexivity. Qed.
Print Assumptions tables_sound.

Theorem tables_best : Forall (is_best elements) tables.
Proof. apply all_best. vm_compute. reflexivity. Qed.
Print Assumptions tables_best.
";

/// Members of a set, enough that their abstractions join to the set's.
fn spanning(domain: &AnyDomain, values: &IntSet) -> Vec<Int> {
    let (mut known, mut members) = (domain.bottom(), Vec::new());
    while let Some(n) = values.member_outside(&domain.gamma(&known)) {
        known = domain.join(&known, &domain.eta(&n));
        members.push(n);
    }
    members
}

/// Pairs of which a comparison holds.
fn passing_pairs(domain: &AnyDomain, op: Comparison, a: &IntSet, b: &IntSet) -> Vec<[Int; 2]> {
    let with_partner = |x: Int| {
        let y =
            backward::passing(op.flipped(), b, &IntSet::of([x.clone()])).member_outside(&IntSet::empty())?;
        Some([x, y])
    };
    spanning(domain, &backward::passing(op, a, b)).into_iter().filter_map(with_partner).collect()
}

pub(super) fn proof(
    calculator: &Calculator,
    elements: &[AnyElem],
    checks: &mut Checks,
) -> Result<String, Refusal> {
    let domain = &calculator.prepared.domain;
    let (names, sets): (Vec<String>, Vec<IntSet>) =
        elements.iter().map(|a| (domain.show(a), domain.gamma(a))).unzip();
    let index = |a: &AnyElem| {
        let name = domain.show(a);
        names.iter().position(|each| *each == name).expect("a finite domain lists every element")
    };
    let mut text = format!("\n(** * The domain *)\n\n{}\n", coq::comment(&calculator.prepared.name));
    for (at, (name, set)) in names.iter().zip(&sets).enumerate() {
        text += &format!("Definition a{at} : set := {}. {}\n", coq::set(set), coq::comment(name));
    }
    let top = index(&domain.top());
    let rest = (0..elements.len()).filter(|&at| at != top).map(|at| format!("a{at}"));
    text += &format!("Definition elements := {} ++ [a{top}].\n", coq::list(rest, "; "));

    // One definition for each row keeps Coq's lists short.
    let mut rows = Vec::new();
    for (i, a) in elements.iter().enumerate() {
        let mut row = Vec::new();
        let mut add = |op: String, right: &str, result: usize, best: Option<Vec<[Int; 2]>>| {
            let pairs =
                |pairs: Vec<[Int; 2]>| coq::list(pairs.iter().map(|[x, y]| format!("({x}, {y})")), "; ");
            let evidence = best.map_or("None".into(), |best| format!("(Some {})", pairs(best)));
            row.push(format!("Entry {op} a{i} {right} a{result} {evidence}"));
        };
        for operator in Operator::all() {
            let (op, rights): (_, Vec<(Option<usize>, IntSet)>) = match operator {
                Operator::Unary(op) => (as_binary(op).0, vec![(None, IntSet::of([as_binary(op).1]))]),
                Operator::Binary(op) => (op, (0..).map(Some).zip(sets.iter().cloned()).collect()),
            };
            for (j, right) in rights {
                let operands: Vec<AnyElem> =
                    [a].into_iter().chain(j.map(|j| &elements[j])).cloned().collect();
                let result = index(&operator.apply(domain, &operands));
                if !checks.apply(op, &sets[i], &right, &sets[result]) {
                    let operands: Vec<String> = operands.iter().map(|a| domain.show(a)).collect();
                    return Err(unproved(
                        checks,
                        &format!("{} = {}", operator.show(&operands), names[result]),
                    ));
                }
                let (bound, runs, best) = calculator.entry(operator, &operands);
                let pair = |(run, _): (Vec<Int>, Int)| {
                    [run[0].clone(), run.get(1).unwrap_or_else(|| &right.points()[0]).clone()]
                };
                let pairs = (best && index(&bound) == result).then(|| runs.into_iter().map(pair).collect());
                let right = j.map_or_else(|| coq::set(&right), |j| format!("a{j}"));
                add(format!("(Apply {})", coq::binary(op)), &right, result, pairs);
            }
        }
        for (j, b) in elements.iter().enumerate() {
            for op in Comparison::ALL {
                let result = if op == Comparison::Eq {
                    domain.meet(a, b)
                } else {
                    backward::comparison(domain, op, a, b)
                };
                let pairs = passing_pairs(domain, op, &sets[i], &sets[j]);
                add(format!("(Keep {})", coq::comparison(op)), &format!("a{j}"), index(&result), Some(pairs));
            }
            let pairs = spanning(domain, &sets[i].union(&sets[j])).into_iter().map(|n| [n, Int::ZERO]);
            add("Join".into(), &format!("a{j}"), index(&domain.join(a, b)), Some(pairs.collect()));
        }
        text += &format!("\nDefinition row{i} := {}.\n", coq::list(row, ";\n  "));
        rows.push(format!("row{i}"));
    }
    Ok(text + &format!("\nDefinition tables := concat {}.\n{THEOREMS}", coq::list(rows, "; ")))
}
