//! The part of a proof that is about an expression: every value lies in γ of the result.

use super::{check_size, coq, unproved};
use crate::evidence::coq_checks::CoqChecks;
use crate::language::IntSet;
use crate::language::syntax::{Example, Given, Node, NodeId, quoted};
use crate::report::{Prepared, Refusal};
use crate::theory::domain::Domain;
use crate::theory::galois::{Classical, Poset};

pub(super) fn proof(prepared: &Prepared, source: &str, checks: &mut CoqChecks) -> Result<String, Refusal> {
    let Prepared { example, domain, .. } = prepared;
    let expr = &example.expr;
    check_size(expr)?;
    let results = prepared.evaluate().results;
    let gammas: Vec<IntSet> = results.iter().map(|a| domain.gamma(a)).collect();
    let givens = given_sets(example);
    // Without an environment nothing has a value, so every result is sound.
    let is_vacuous = givens.iter().any(IntSet::is_empty);

    let mut text = String::from("\n(** * The expression *)\n\n");
    text += &definition_of_givens(example);
    for (id, node) in expr.nodes().iter().enumerate() {
        let written = &source[expr.span(id)];
        if !is_vacuous && !check_node(checks, node, &gammas[id], &givens, &|e| gammas[e].clone()) {
            return Err(if rests_on_relation(prepared, id) {
                relation_is_not_covered(prepared, written)
            } else {
                unproved(checks, written)
            });
        }
        let operands = coq::list(node.operands().map(|e| format!("r{e}")));
        text += &coq::comment(&format!("{} is {}", quoted(written), domain.show(&results[id])));
        text += &format!("\nDefinition e{id} := {}.\n", coq::node(node, &|e| format!("e{e}")));
        text += &format!("Definition r{id} := Results {} {operands}.\n", coq::set(&gammas[id]));
    }
    let root = expr.root();
    text += &format!(
        "
Theorem every_value : forall ρ v, allowed givens ρ -> ρ ⊢ e{root} ↦ v -> γ (value r{root}) v.
Proof. apply all_values. vm_compute. reflexivity. Qed.
Print Assumptions every_value.
"
    );
    Ok(text)
}

/// Whether a relational domain found less for the subexpression than its operator does on each operand alone.
fn rests_on_relation(prepared: &Prepared, id: NodeId) -> bool {
    let (Some(related), &Node::Binary(op, e1, e2)) = (&prepared.related, &prepared.example.expr.nodes()[id])
    else {
        return false;
    };
    let results = &related.analysis.evaluation.results;
    !prepared.domain.leq(&prepared.domain.binary(op, &results[e1], &results[e2]), &results[id])
}

fn relation_is_not_covered(prepared: &Prepared, written: &str) -> Refusal {
    Refusal::because(format!(
        "A proof can't cover `{}` here yet, because its result for {} takes the operands together, and the \
         proof takes each alone. Use a domain of values, such as `interval`.",
        prepared.name,
        quoted(written)
    ))
}

pub(super) fn definition_of_givens(example: &Example) -> String {
    let given = |(set, name): (&IntSet, &String)| format!("{} {}", coq::set(set), coq::comment(name));
    let givens = coq::long_list(given_sets(example).iter().zip(&example.variables).map(given));
    format!("Definition givens : list set := {givens}.\n\n")
}

/// The values that each variable can take.
pub(super) fn given_sets(example: &Example) -> Vec<IntSet> {
    let mut sets = vec![IntSet::all(); example.variables.len()];
    for (x, set) in example.givens.iter().flat_map(Given::projections) {
        sets[x] = set;
    }
    sets
}

/// One case of Expressions.v's `check_results`: whether `result` holds every value of the node.
///
/// `gamma` gives γ of each subexpression's result.
pub(super) fn check_node(
    checks: &mut CoqChecks,
    node: &Node,
    result: &IntSet,
    givens: &[IntSet],
    gamma: &dyn Fn(NodeId) -> IntSet,
) -> bool {
    match node {
        Node::Num(n) => result.contains(n),
        Node::Var(x) => checks.included(&givens[*x], result),
        Node::Rand(lo, hi) => checks.included(&IntSet::interval(lo.clone(), hi.clone()), result),
        Node::Set(choices) => checks.included(choices, result),
        Node::Unary(op, e) => {
            let (op, constant) = op.as_binary();
            checks.check_bound(op, &gamma(*e), &IntSet::of([constant]), result)
        }
        Node::Binary(op, e1, e2) => checks.check_bound(*op, &gamma(*e1), &gamma(*e2), result),
    }
}
