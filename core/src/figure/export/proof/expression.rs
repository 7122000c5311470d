//! The part of a proof that is about an expression: every value lies in γ of the result.

use std::rc::Rc;

use super::checks::Checks;
use super::{as_binary, coq, unproved};
use crate::language::syntax::{Given, Node};
use crate::language::{IntSet, limits};
use crate::report::{Prepared, Refusal};
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Environments};
use crate::theory::interpreter::eval_sharp;

pub(super) fn proof(prepared: &Prepared, source: &str, checks: &mut Checks) -> Result<String, Refusal> {
    let (example, domain) = (&prepared.example, &prepared.domain);
    let (expr, most) = (&example.expr, limits::PROOF_NODES);
    if expr.nodes().len() > most {
        let count = expr.nodes().len();
        return Err(Refusal::because(format!(
            "This has {count} subexpressions, and the limit for a proof is {most}."
        )));
    }
    let rho = Environments::of(domain).alpha(&example.givens);
    let results = eval_sharp(&prepared.interpreted().with_budget(Rc::default()), expr, &rho);
    let sets: Vec<IntSet> = results.iter().map(|a| domain.gamma(a)).collect();
    let mut givens = vec![IntSet::all(); rho.len()];
    example.givens.iter().flat_map(Given::projections).for_each(|(x, set)| givens[x] = set);

    let named =
        givens.iter().zip(&example.variables).map(|(set, name)| coq::set(set) + " " + &coq::comment(name));
    let mut text = format!(
        "\n(** * The expression *)\n\nDefinition givens : list set := {}.\n\n",
        coq::list(named, ";\n  ")
    );
    for (id, (node, set)) in expr.nodes().iter().zip(&sets).enumerate() {
        let written = &source[expr.span(id)];
        let holds = givens.iter().any(IntSet::is_empty)
            || match *node {
                Node::Num(ref n) => set.contains(n),
                Node::Var(x) => checks.included(&givens[x], set),
                Node::Rand(ref lo, ref hi) => checks.included(&IntSet::interval(lo.clone(), hi.clone()), set),
                Node::Set(ref choices) => checks.included(choices, set),
                Node::Unary(op, e) => {
                    let (op, constant) = as_binary(op);
                    checks.apply(op, &sets[e], &IntSet::of([constant]), set)
                }
                Node::Binary(op, e1, e2) => checks.apply(op, &sets[e1], &sets[e2], set),
            };
        if !holds {
            return Err(unproved(checks, written));
        }
        text += &format!(
            "{}\nDefinition e{id} := {}.\nDefinition r{id} := Results {} {}.\n",
            coq::comment(&format!(
                "{} is {}",
                crate::language::syntax::quoted(written),
                domain.show(&results[id])
            )),
            coq::node(node),
            coq::set(set),
            coq::list(node.operands().map(|e| format!("r{e}")), "; ")
        );
    }
    let root = expr.root();
    Ok(text
        + &format!(
            "
Theorem every_value : forall ρ v, allowed givens ρ -> ρ ⊢ e{root} ↦ v -> γ (value r{root}) v.
Proof. apply all_values. vm_compute. reflexivity. Qed.
Print Assumptions every_value.
"
        ))
}
