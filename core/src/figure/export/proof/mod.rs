//! One Coq file that proves what the page shows, of a finite domain's tables and of an expression's result.
//!
//! The tables and results are core's own. Coq checks them with the verified tests of proofs/Certificate.v.

mod checks;
mod coq;
mod expression;
mod tables;

use crate::language::syntax::{self, Unary, is_program};
use crate::language::{Int, limits};
use crate::report::views::Calculator;
use crate::report::{Prepared, Refusal, Request};
use crate::theory::domain::Domain;
use checks::Checks;

const PREFACE: &str = "(* Written by Alphagamma. Check it with `coqc`. The theorems are at the end, after a library that is
   the same in every such file. They are about the tables and results in this file, and not about Alphagamma's code. *)

";

/// A unary operator is a binary one with a constant on the right.
fn as_binary(op: Unary) -> (syntax::Binary, Int) {
    use syntax::Binary::{Add, Mul, Sub};
    let (op, constant) = [(Mul, -1), (Add, 0), (Add, 1), (Sub, 1)][op as usize];
    (op, constant.into())
}

fn unproved(checks: &Checks, what: &str) -> Refusal {
    let why = if checks.is_too_long() {
        "checking it would take Coq too long. Use fewer elements or smaller moduli"
    } else {
        "the bounds and residues of its operands don't show that it is sound"
    };
    Refusal::because(format!("No proof can be generated for {}: {why}.", syntax::quoted(what)))
}

pub(super) fn proof(request: &Request) -> Result<String, Refusal> {
    let prepared = Prepared::header(request)?;
    let (calculator, checks) = (Calculator::new(&prepared), &mut Checks::default());
    if let Some(gap) = calculator.missing().first() {
        return Err(Refusal::because(format!(
            "This is not a Galois connection, so there is none to prove: {} has no best abstraction.",
            syntax::quoted(&gap.set)
        )));
    }
    let has_expression = syntax::has_expression(&request.source);
    let tables = match calculator.elements() {
        Ok(elements) => tables::proof(&calculator, &elements, checks)?,
        Err(_) if has_expression && prepared.domain.elements().is_none() => String::new(),
        Err(_) if is_program(&request.source) => {
            return Err(Refusal::because(format!(
                "A proof is about an expression, or a domain of at most {} elements. This is a program in `{}`.",
                limits::OWN_ELEMENTS,
                prepared.name
            )));
        }
        Err(refusal) => return Err(refusal),
    };
    let result = if has_expression {
        expression::proof(&Prepared::new(request)?, &request.source, checks)?
    } else {
        String::new()
    };
    Ok([PREFACE, &coq::library(), &tables, &result].concat())
}
