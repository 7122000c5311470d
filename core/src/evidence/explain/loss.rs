//! The kinds of loss, and which of them lets a state through one assignment or comparison.

use super::Partial;
use super::action::{Atom, Meeting, What};
use super::piece::Calculator;
use super::regions::region_of;
use super::relation::Relation;
use crate::evidence::analysis::Analysis;
use crate::language::IntSet;
use crate::language::syntax::{Node, NodeId};
use crate::theory::domain::AnyElem;
use crate::theory::galois::Classical;
use crate::theory::state::State;

pub(crate) enum Loss {
    /// The join allows the state, and neither of its sides does.
    Join(Meeting, [State; 2]),
    /// The same at a loop's head, whose sides are the entry and what comes round.
    LoopJoin([State; 2]),
    /// The loop has this smaller invariant, which leaves the state out.
    Widening(State),
    /// The state gets through once this literal or choice stands for all of its abstract value.
    Literal(NodeId, AnyElem),
    /// It gets through once each use of a variable takes its own value.
    Relation,
    /// It gets through once this operator gives all of its abstract result.
    Operator(NodeId, AnyElem),
    /// The comparison, or a backward operator under it, keeps it.
    Comparison,
    /// α, between two actions, takes it for another state with the same η.
    Abstraction,
    /// The `given` lines leave it out, and their abstraction doesn't.
    Given,
}

/// Why an atom's result allows a state that no state of `before` leads to.
///
/// The expression is loosened as `eval♯` does it, a little at a time, until the state gets through.
pub(super) fn loss_in(calculator: &Calculator, atom: &Atom, before: &State, state: &Partial) -> Loss {
    let expr = calculator.expr;
    let roots = match atom.what {
        What::Assign(_, e) | What::Backward { e, .. } => vec![e],
        What::Compare(_, sides) => sides.to_vec(),
        What::ZeroDivisor { division, .. } => vec![Analysis::divisor_of(division)],
    };
    let results: Vec<(NodeId, AnyElem)> =
        roots.iter().flat_map(|&e| expr.subtree(e).zip(calculator.forward(e, before))).collect();
    let gamma = |a: &AnyElem| calculator.values.gamma(a);
    let gets_through = |loose: &[NodeId]| {
        let set = |id: NodeId| -> Option<IntSet> {
            results.iter().find(|(node, _)| *node == id && loose.contains(node)).map(|(_, a)| gamma(a))
        };
        let (op, sides) = atom.what.sides(gamma);
        let relation = Relation::loosened(expr, op, sides, &set);
        let sets = relation.sets_towards(&region_of(calculator.variables, state));
        relation.solve(sets, Some(before), &calculator.effort).found().is_some()
    };
    let of_kind =
        |wanted: fn(&Node) -> bool| results.iter().filter(move |(id, _)| wanted(&expr.nodes()[*id]));

    let mut loose = Vec::new();
    for (id, a) in of_kind(|node| matches!(node, Node::Num(_) | Node::Rand(..) | Node::Set(_))) {
        loose.push(*id);
        if gets_through(&loose) {
            return Loss::Literal(*id, a.clone());
        }
    }

    let uses: Vec<NodeId> = of_kind(|node| node.variable().is_some()).map(|(id, _)| *id).collect();
    let all_but = |kept: Option<NodeId>| -> Vec<NodeId> {
        uses.iter().filter(|&&id| Some(id) != kept).chain(&loose).copied().collect()
    };
    // An assignment keeps the value that it stores. A comparison must keep a value of each variable alone.
    let is_assignment = matches!(atom.what, What::Assign(..));
    let is_relation = if is_assignment {
        gets_through(&all_but(None))
    } else {
        uses.len() > 1 && uses.iter().all(|&kept| gets_through(&all_but(Some(kept))))
    };
    if is_relation {
        return Loss::Relation;
    }

    if is_assignment {
        loose = all_but(None);
    }
    for (id, a) in of_kind(|node| node.operands().next().is_some()) {
        loose.push(*id);
        if gets_through(&loose) {
            // A comparison works back through its operators, so their forward results are not to blame.
            let is_forward = !matches!(atom.what, What::Compare(..) | What::Backward { .. });
            return if is_forward { Loss::Operator(*id, a.clone()) } else { Loss::Comparison };
        }
    }
    Loss::Comparison
}
