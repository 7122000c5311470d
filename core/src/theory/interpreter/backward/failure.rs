//! Where a check fails, as conditions on the states at nodes of the graph.

use crate::language::syntax::{Action, Command, Comparison, Condition, Expr, Graph, Node, NodeId, Vertex};
use crate::theory::semantics::Fault;

/// A run can fail at the check only if it leaves one of these nodes in a state where the condition can hold.
/// `zero` is the literal 0.
pub(super) fn failures(fault: Fault, graph: &Graph, expr: &Expr, zero: NodeId) -> Vec<(Vertex, Condition)> {
    let failure = |action: &Action| match (fault, action) {
        (Fault::Assertion(point), Action::Do(Command::Assert(b, at))) if *at == point => Some(b.negated()),
        (Fault::Assertion(_), _) => None,
        (Fault::Division(id), Action::Do(Command::Assign(_, e, _))) => by_zero(id, *e, expr, zero),
        (
            Fault::Division(id),
            Action::Do(Command::Assume(b, _) | Command::Assert(b, _)) | Action::Test(b, _),
        ) => by_zero_in(id, b, expr, zero),
        (Fault::Division(_), _) => None,
    };
    let edges = graph.nodes.iter().flat_map(|node| &node.edges);
    let mut failures: Vec<_> = edges.filter_map(|edge| Some((edge.from, failure(&edge.action)?))).collect();
    // A test is on two edges.
    failures.dedup();
    failures
}

/// That the divisor is zero, if the division is in `e`.
fn by_zero(division: NodeId, e: NodeId, expr: &Expr, zero: NodeId) -> Option<Condition> {
    let Node::Binary(_, _, divisor) = expr.nodes()[division] else { return None };
    expr.subtree(e).contains(&division).then_some(Condition::Compare(Comparison::Eq, divisor, zero))
}

/// The same in a condition, where `&&` and `||` must not stop before they come to the division.
fn by_zero_in(division: NodeId, b: &Condition, expr: &Expr, zero: NodeId) -> Option<Condition> {
    match b {
        Condition::Compare(_, e1, e2) => {
            [*e1, *e2].into_iter().find_map(|e| by_zero(division, e, expr, zero))
        }
        Condition::Not(inner) => by_zero_in(division, inner, expr, zero),
        Condition::And(parts) | Condition::Or(parts) => {
            let goes_on =
                |part: &Condition| if matches!(b, Condition::And(_)) { part.clone() } else { part.negated() };
            let way_to = |(i, part): (usize, &Condition)| {
                let last = by_zero_in(division, part, expr, zero)?;
                Some(Condition::And(parts[..i].iter().map(goes_on).chain([last]).collect()))
            };
            let ways: Vec<Condition> = parts.iter().enumerate().filter_map(way_to).collect();
            (!ways.is_empty()).then_some(Condition::Or(ways))
        }
    }
}
