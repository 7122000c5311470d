//! Finds the operators whose operands are linked: they share a variable, or `ρ♯` relates a variable of one to
//! a variable of the other. Everywhere else, nothing is lost by taking each operand alone.

use super::Relation;
use crate::language::syntax::{Expr, Node, NodeId, Var};

/// For each subexpression, whether its operands are linked.
pub(super) fn links(expr: &Expr, variables: usize, relations: &[Relation]) -> Vec<bool> {
    // Related variables count as one, the first of them.
    let mut group: Vec<Var> = (0..variables).collect();
    for relation in relations {
        for &x in &relation.variables {
            group[x] = relation.variables[0];
        }
    }

    let mut last_use: Vec<Option<NodeId>> = vec![None; variables];
    // The operands that wait for their operator. Each is a left one, and the current leaf is on its right.
    let mut waiting: Vec<NodeId> = Vec::new();
    let mut is_used_on_right = vec![false; expr.nodes().len()];
    let mut is_linked = Vec::new();
    for (id, node) in expr.nodes().iter().enumerate() {
        if let Node::Var(x) = node
            && let Some(earlier) = last_use[group[*x]].replace(id)
        {
            let holder = waiting[waiting.partition_point(|&operand| operand < earlier)];
            is_used_on_right[holder] = true;
        }
        is_linked.push(matches!(node, Node::Binary(_, left, _) if is_used_on_right[*left]));
        waiting.truncate(waiting.len() - node.operands().count());
        waiting.push(id);
    }
    is_linked
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::syntax::parse;

    fn linked(source: &str, relations: &[Relation]) -> Vec<String> {
        let example = parse(source).unwrap();
        let links = links(&example.expr, example.variables.len(), relations);
        let ids = (0..links.len()).filter(|&id| links[id]);
        ids.map(|id| example.expr.show_briefly(id, &example.variables, 100)).collect()
    }

    #[test]
    fn operands_are_linked_by_a_variable_or_a_relation() {
        assert_eq!(linked("(x - x) * -(y + 1) + z / y", &[]), ["x - x", "(x - x) * -(y + 1) + z / y"]);
        let relation = Relation { variables: vec![0, 1], constraints: Vec::new() };
        assert_eq!(linked("(x + y) * z", &[relation]), ["x + y"]);
    }
}
