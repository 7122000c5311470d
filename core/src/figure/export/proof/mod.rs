//! One Coq file that proves what the page shows,
//! of a finite domain's tables, and of an expression's result or a program's invariants.
//!
//! The tables and results are core's own.
//! Coq checks them with the verified tests of proofs/Certificates/.

mod conditions;
mod coq;
mod expression;
mod program;
mod tables;

use crate::evidence::coq_checks::CoqChecks;
use crate::language::limits;
use crate::language::syntax::{self, Expr, is_program};
use crate::report::views::Tabulator;
use crate::report::{Prepared, Refusal, Request};
use crate::theory::domain::Domain;

const PREFACE: &str = "\
    (* Written by Alphagamma. Check it with `coqc`. The theorems are at the end, after a library that is\n   \
    the same in every such file. They are about the tables and results in this file, \
    and not about Alphagamma's code. *)\n\n";

pub(super) fn proof(request: &Request) -> Result<String, Refusal> {
    let has_expression = syntax::has_expression(&request.source);
    // The header's reader may put `0` in place of a body that it can't read,
    // which is not what to prove.
    let prepared = if has_expression { Prepared::new(request)? } else { Prepared::header(request)? };
    let tabulator = Tabulator::new(&prepared);
    if let Some(gap) = tabulator.gaps().first() {
        return Err(Refusal::because(format!(
            "This is not a Galois connection, so there is none to prove: {} has no best abstraction.",
            syntax::quoted(&gap.set.to_string())
        )));
    }
    let mut checks = CoqChecks::default();
    let mut file = PREFACE.to_owned() + &coq::library();
    let is_infinite = prepared.domain.elements().is_none();
    let is_program = !has_expression && is_program(&request.source);
    match tabulator.elements() {
        Ok(elements) => file += &tables::proof(&tabulator, &elements, &mut checks)?,
        // Without tables, there is still the result or the program to prove.
        Err(_) if has_expression && is_infinite => {}
        Err(_) if is_program => return Ok(file + &program::proof(request, &mut checks)?),
        Err(refusal) => return Err(refusal),
    }
    if is_program {
        // The tables are worth having even so. The file says at its top what it lacks.
        match program::proof(request, &mut checks) {
            Ok(part) => file += &part,
            Err(refusal) => {
                let lack = format!("This file proves the tables alone. {}", refusal.errors[0].message);
                file.insert_str(0, &(coq::comment(&lack) + "\n"));
            }
        }
    }
    if has_expression {
        file += &expression::proof(&prepared, &request.source, &mut checks)?;
    }
    Ok(file)
}

fn check_size(expr: &Expr) -> Result<(), Refusal> {
    let (nodes, most) = (expr.nodes().len(), limits::PROOF_NODES);
    if nodes > most {
        return Err(Refusal::because(format!(
            "This has {nodes} subexpressions, and the limit for a proof is {most}."
        )));
    }
    Ok(())
}

/// The refusal when a check of `what` has failed.
fn unproved(checks: &CoqChecks, what: &str) -> Refusal {
    let why = if checks.is_over_budget() {
        "checking it would take Coq too long. Use fewer elements or smaller moduli"
    } else {
        "the bounds and residues of its operands don't show that it is sound"
    };
    Refusal::because(format!("No proof can be generated for {}: {why}.", syntax::quoted(what)))
}
