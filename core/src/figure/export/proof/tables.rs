//! The part of a proof that is about a finite domain:
//! its connection, and every entry of its tables.
//!
//! In the file, the element with index `i` is called `a{i}`.

use super::{coq, unproved};
use crate::evidence::coq_checks::CoqChecks;
use crate::evidence::spanning::spanning;
use crate::language::syntax::{Comparison, Operator};
use crate::language::{Int, IntSet};
use crate::report::Refusal;
use crate::report::views::{Run, Tabulator};
use crate::theory::domain::{AnyElem, Domain, backward};
use crate::theory::galois::{Classical, Lattice};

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

pub(super) fn proof(
    tabulator: &Tabulator,
    elements: &[AnyElem],
    checks: &mut CoqChecks,
) -> Result<String, Refusal> {
    let writer = Writer {
        tabulator,
        elements,
        names: tabulator.names(elements),
        gammas: elements.iter().map(|a| tabulator.domain.gamma(a)).collect(),
    };
    let mut text = writer.domain();
    // One definition for each row keeps Coq's lists short.
    for i in 0..elements.len() {
        text += &format!("\nDefinition row{i} := {}.\n", coq::long_list(writer.row(i, checks)?));
    }
    let rows = coq::list((0..elements.len()).map(|i| format!("row{i}")));
    Ok(text + &format!("\nDefinition tables := concat {rows}.\n{THEOREMS}"))
}

/// A domain's elements, each with its name and its γ at the same index.
struct Writer<'a> {
    tabulator: &'a Tabulator<'a>,
    elements: &'a [AnyElem],
    names: Vec<String>,
    gammas: Vec<IntSet>,
}

impl Writer<'_> {
    fn index(&self, a: &AnyElem) -> usize {
        let name = self.tabulator.domain.show(a);
        self.names.iter().position(|each| *each == name).expect("a finite domain lists every element")
    }

    /// The definitions of the elements.
    fn domain(&self) -> String {
        let mut text = format!("\n(** * The domain *)\n\n{}\n", coq::comment(&self.tabulator.prepared.name));
        for (i, (name, gamma)) in self.names.iter().zip(&self.gammas).enumerate() {
            text += &format!("Definition a{i} : set := {}. {}\n", coq::set(gamma), coq::comment(name));
        }
        // The proof of `galois_connection` looks for ⊤ at the end.
        let top = self.index(&self.tabulator.domain.top());
        let others = (0..self.elements.len()).filter(|&i| i != top).map(|i| format!("a{i}"));
        text + &format!("Definition elements := {} ++ [a{top}].\n", coq::list(others))
    }

    /// The entries of every table whose left operand is element `i`.
    fn row(&self, i: usize, checks: &mut CoqChecks) -> Result<Vec<String>, Refusal> {
        let mut row = Vec::new();
        for operator in Operator::all() {
            match operator {
                Operator::Unary(_) => row.push(self.arithmetic(operator, &[i], checks)?),
                Operator::Binary(_) => {
                    for j in 0..self.elements.len() {
                        row.push(self.arithmetic(operator, &[i, j], checks)?);
                    }
                }
            }
        }
        for j in 0..self.elements.len() {
            row.extend(Comparison::ALL.map(|op| self.comparison(op, i, j)));
            row.push(self.join(i, j));
        }
        Ok(row)
    }

    /// The entry for the elements with these indices, if Coq would find it sound.
    fn arithmetic(
        &self,
        operator: Operator,
        indices: &[usize],
        checks: &mut CoqChecks,
    ) -> Result<String, Refusal> {
        let operands: Vec<AnyElem> = indices.iter().map(|&at| self.elements[at].clone()).collect();
        let result = self.index(&operator.apply(self.tabulator.domain, &operands));
        // Coq's tables are all binary, so a unary operator gets a constant on its right.
        let (op, right, right_name) = match operator {
            Operator::Binary(op) => (op, self.gammas[indices[1]].clone(), format!("a{}", indices[1])),
            Operator::Unary(op) => {
                let (op, constant) = op.as_binary();
                let right = IntSet::of([constant]);
                (op, right.clone(), coq::set(&right))
            }
        };
        if !checks.check_bound(op, &self.gammas[indices[0]], &right, &self.gammas[result]) {
            let operation = self.tabulator.operation(operator, &operands);
            return Err(unproved(checks, &format!("{operation} = {}", self.names[result])));
        }
        let pair = |run: &Run| match operator {
            Operator::Binary(_) => [run.operands[0].clone(), run.operands[1].clone()],
            Operator::Unary(_) => [run.operands[0].clone(), right.points()[0].clone()],
        };
        let calculated = self.tabulator.entry(operator, &operands);
        let is_best = calculated.is_best && self.index(&calculated.result) == result;
        let evidence = is_best.then(|| calculated.runs.iter().map(pair).collect());
        Ok(entry(&format!("(Apply {})", coq::binary(op)), indices[0], &right_name, result, evidence))
    }

    /// What is left of element `i` where it compares so with element `j`.
    fn comparison(&self, op: Comparison, i: usize, j: usize) -> String {
        let domain = self.tabulator.domain;
        let result = match op {
            // This entry is also the proof of the table of `⊓`.
            Comparison::Eq => domain.meet(&self.elements[i], &self.elements[j]),
            _ => backward::comparison(domain, op, &self.elements[i], &self.elements[j]),
        };
        let with_partner = |x: Int| {
            let partners = backward::passing(op.flipped(), &self.gammas[j], &IntSet::of([x.clone()]));
            Some([x, partners.member_outside(&IntSet::empty())?])
        };
        let passing = backward::passing(op, &self.gammas[i], &self.gammas[j]);
        let evidence = spanning(domain, &passing).into_iter().filter_map(with_partner).collect();
        let operator = format!("(Keep {})", coq::comparison(op));
        entry(&operator, i, &format!("a{j}"), self.index(&result), Some(evidence))
    }

    fn join(&self, i: usize, j: usize) -> String {
        let domain = self.tabulator.domain;
        let result = domain.join(&self.elements[i], &self.elements[j]);
        // For a join, Coq reads only the first of each pair.
        let members = spanning(domain, &self.gammas[i].union(&self.gammas[j]));
        let evidence = members.into_iter().map(|n| [n, Int::ZERO]).collect();
        entry("Join", i, &format!("a{j}"), self.index(&result), Some(evidence))
    }
}

/// An `entry` of Certificate.v. With `evidence`, pairs of operands, it is claimed to be best.
fn entry(operator: &str, left: usize, right: &str, result: usize, evidence: Option<Vec<[Int; 2]>>) -> String {
    let evidence = match evidence {
        Some(pairs) => format!("(Some {})", coq::list(pairs.iter().map(|[x, y]| format!("({x}, {y})")))),
        None => "None".into(),
    };
    format!("Entry {operator} a{left} {right} a{result} {evidence}")
}
