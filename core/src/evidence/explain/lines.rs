//! The set of states that each line of a piece's chain stands for.
//!
//! A line is a set of abstract states, and it stands for every state that one of them allows. An `=` changes
//! nothing, so there is a [`Line`] for the specification and one for each `⊑`.

use std::rc::Rc;

use super::action::{Action, Atom, What};
use super::exactness::is_exact;
use super::piece::{Calculator, Piece, Rule};
use super::relation::{Relation, Side};
use crate::language::IntSet;
use crate::language::syntax::{Binary, Comparison, Node, NodeId};
use crate::theory::domain::backward::{image, passing};
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::Classical;
use crate::theory::state::{State, exact};

/// The union of `action∗γ(state)` over its parts, up to what η can tell apart.
pub(super) struct Line {
    pub parts: Vec<(State, Rc<Action>)>,
    pub reason: Sameness,
}

/// What is known of a line without looking at any state.
pub(super) enum Sameness {
    /// It stands for the same states as the line above.
    Same,
    /// It does, if no state slips in anywhere in the chains of these hypotheses.
    SameIfExact(std::ops::Range<usize>),
    Unknown,
}

use Sameness::{Same, SameIfExact, Unknown};

fn same_if(is_same: bool) -> Sameness {
    if is_same { Same } else { Unknown }
}

fn line(state: &State, action: &Rc<Action>, reason: Sameness) -> Line {
    Line { parts: vec![(state.clone(), action.clone())], reason }
}

/// `return(a) ∪ return(b) ∪ …`
fn returned(states: &[&State], reason: Sameness) -> Line {
    Line { parts: states.iter().map(|&state| (state.clone(), Rc::new(Action::Skip))).collect(), reason }
}

fn in_turn(first: Rc<Action>, second: Rc<Action>) -> Rc<Action> {
    Rc::new(Action::After([first, second]))
}

/// The calculations that a piece's chain uses, each as an action and the state before it.
pub(crate) fn hypotheses(calculator: &Calculator, piece: &Piece) -> Vec<Piece> {
    match &piece.rule {
        Rule::After(parts) | Rule::Either(parts, _) => parts.to_vec(),
        Rule::Repeat(part) | Rule::Round(part) => vec![Piece::clone(part)],
        _ => Vec::from_iter(backward_part(calculator, piece)),
    }
}

/// For a comparison or an operator that is read backward, what it asks of its operands.
fn backward_part(calculator: &Calculator, piece: &Piece) -> Option<Piece> {
    if calculator.is_relational || piece.before.is_bottom() {
        return None;
    }
    let operands = calculator.handed_on(piece.atom()?, &piece.before);
    let action = operands.into_iter().map(|atom| Rc::new(Action::Atom(atom))).reduce(in_turn)?;
    calculator.piece(&action, &piece.before).ok()
}

pub(super) fn lines(calculator: &Calculator, piece: &Piece) -> Vec<Line> {
    let Piece { action, before, after, rule } = piece;
    let specification = line(before, action, Unknown);
    let blurred = |action: &Rc<Action>| in_turn(action.clone(), Rc::new(Action::Blur));
    let is_eta_exact = calculator.values.is_eta_exact();
    match rule {
        Rule::Skip | Rule::Stop => vec![specification, returned(&[after], Same)],
        Rule::After(parts) => {
            let [f, g] = &**parts;
            vec![
                specification,
                line(before, &in_turn(blurred(&f.action), g.action.clone()), same_if(is_eta_exact)),
                line(&f.after, &g.action, SameIfExact(0..1)),
                returned(&[after], SameIfExact(1..2)),
            ]
        }
        Rule::Either(parts, _) => {
            let sides = [&parts[0].after, &parts[1].after];
            let joined = returned(&[after], same_if(is_union(calculator, sides, after)));
            vec![specification, returned(&sides, SameIfExact(0..2)), joined]
        }
        Rule::Repeat(round) => {
            let Action::Repeat { head, .. } = **action else { return Vec::new() };
            let each_round = Action::Repeat { round: blurred(&round.action), head, thresholds: Vec::new() };
            let transferred = line(before, &Rc::new(each_round), same_if(is_eta_exact));
            vec![specification, transferred, returned(&[after], same_if(after.is_below(before)))]
        }
        Rule::Round(body) => {
            let parts = vec![(before.clone(), Rc::new(Action::Skip)), (body.before.clone(), action.clone())];
            let sides = [before, &body.after];
            vec![
                Line { parts: parts.clone(), reason: Unknown },
                Line { parts, reason: Same },
                returned(&sides, SameIfExact(0..1)),
                returned(&[after], same_if(is_union(calculator, sides, after))),
            ]
        }
        Rule::Atom => {
            let rest = piece.atom().map(|atom| atom_lines(calculator, piece, atom));
            [specification].into_iter().chain(rest.unwrap_or_default()).collect()
        }
    }
}

/// The lines after the specification.
fn atom_lines(calculator: &Calculator, piece: &Piece, atom: &Atom) -> Vec<Line> {
    let Piece { before: s, after, .. } = piece;
    if s.is_bottom() {
        return vec![returned(&[after], Same)];
    }
    if calculator.is_relational {
        let loses_nothing = after.is_bottom()
            || if calculator.is_octagon {
                is_octagonal(&atom.relation)
            } else {
                is_exact(calculator.expr, atom, s, after)
            };
        return vec![returned(&[after], same_if(loses_nothing))];
    }
    let expr = calculator.expr;
    let gamma = |a: &AnyElem| calculator.values.gamma(a);
    let result = |e: NodeId| calculator.forward(e, s).last().map(gamma).unwrap_or_default();
    let relate =
        |relation| Rc::new(Action::Atom(Atom { relation, what: atom.what.clone(), point: atom.point }));
    let asked = |reason: Sameness| match backward_part(calculator, piece) {
        Some(part) => vec![line(s, &part.action, reason), returned(&[after], SameIfExact(0..1))],
        None => Vec::new(),
    };
    let goals = || -> Vec<IntSet> {
        let goal = |atom: Atom| match &atom.what {
            What::Backward { goal, .. } => gamma(goal),
            _ => IntSet::all(),
        };
        calculator.handed_on(atom, s).into_iter().map(goal).collect()
    };
    match &atom.what {
        &What::Assign(x, e) => {
            let assigns = |side: Side| Relation::new(expr, Comparison::Eq, [side, Side::Assigned(x)]);
            let apart = assigns(Side::Expression(e)).in_own_environment(|y| s.gamma(y));
            let is_alone = atom.relation.read().all(|y| y == x || s.gamma(y).members(1).is_some());
            let is_leaf = matches!(expr.nodes()[e], Node::Num(_));
            let is_exact =
                is_leaf || exact_values(calculator, e, s).is_some_and(|all| result(e).is_subset(&all));
            vec![
                line(s, &relate(apart), same_if(is_alone)),
                line(s, &relate(assigns(Side::AnyOf(result(e)))), same_if(is_exact)),
                returned(&[after], Same),
            ]
        }
        &What::Compare(op, [e1, e2]) => {
            let passes = |op, e, other| {
                relate(Relation::new(expr, op, [Side::Expression(e), Side::AnyOf(result(other))]))
            };
            let apart = in_turn(passes(op, e1, e2), passes(op.flipped(), e2, e1));
            let is_fixed = |e: NodeId| result(e).members(1).is_some();
            let can_pass =
                [passing(op, &result(e1), &result(e2)), passing(op.flipped(), &result(e2), &result(e1))];
            let is_exact = goals().iter().zip(&can_pass).all(|(kept, can_pass)| kept.is_subset(can_pass));
            let mut lines = vec![line(s, &apart, same_if(is_fixed(e1) || is_fixed(e2)))];
            lines.extend(asked(same_if(is_exact)));
            lines
        }
        What::Backward { goal, .. } if gamma(goal).is_empty() => vec![returned(&[after], Same)],
        What::Backward { e, goal, forward } => match &expr.nodes()[*e] {
            Node::Var(x) => {
                let is_exact = after.gamma(*x).is_subset(&gamma(goal));
                vec![line(s, &piece.action, Same), returned(&[after], same_if(is_exact))]
            }
            Node::Unary(op, _) => asked(same_if(image(*op, &goals()[0]).is_subset(&gamma(goal)))),
            Node::Binary(op, ..) => {
                let kept = goals();
                let all_pass =
                    !op.divides() && exact::binary(*op, &kept[1], &kept[0]).is_subset(&gamma(goal));
                asked(same_if(all_pass))
            }
            leaf => {
                let can_pass =
                    forward.len() == 1 && exact::leaf(leaf, |_| IntSet::empty()).meets(&gamma(goal));
                vec![returned(&[after], same_if(can_pass)), returned(&[after], Same)]
            }
        },
        What::ZeroDivisor { .. } => vec![returned(&[after], Unknown)],
    }
}

/// Whether a join allows only what one of its sides does, as far as that is plain to see.
fn is_union(calculator: &Calculator, [a, b]: [&State; 2], joined: &State) -> bool {
    if joined.is_below(a) || joined.is_below(b) {
        return true;
    }
    let grew = |x: &usize| !joined.gamma(*x).is_subset(&a.gamma(*x).intersection(&b.gamma(*x)));
    match (0..calculator.variables).filter(grew).collect::<Vec<_>>()[..] {
        [x] if !calculator.is_relational => joined.gamma(x).is_subset(&a.gamma(x).union(&b.gamma(x))),
        _ => false,
    }
}

/// All the values of `e` in `s`, where they are plain to see: each operator shifts a set by one integer, or
/// adds two ranges that share no variable.
fn exact_values(calculator: &Calculator, e: NodeId, s: &State) -> Option<IntSet> {
    let expr = calculator.expr;
    match expr.nodes()[e] {
        Node::Unary(op, e) => Some(image(op, &exact_values(calculator, e, s)?)),
        Node::Binary(op @ (Binary::Add | Binary::Sub), e1, e2) => {
            let [a, b] = [exact_values(calculator, e1, s)?, exact_values(calculator, e2, s)?];
            let is_range =
                |set: &IntSet| set.pieces().all(|piece| piece.step().to_i64().is_some_and(|step| step <= 1));
            let is_shift = a.members(1).is_some() || b.members(1).is_some();
            let are_apart = expr.separated(e, calculator.variables).is_none();
            (is_shift || (are_apart && is_range(&a) && is_range(&b))).then(|| exact::binary(op, &a, &b))
        }
        Node::Binary(..) => None,
        ref leaf => Some(exact::leaf(leaf, |x| s.gamma(x))),
    }
}

/// Whether a relation is `±x ± y op c` or simpler, which an octagon takes exactly unless `op` is `≠`.
fn is_octagonal(relation: &Relation) -> bool {
    let nodes = relation.expr.nodes();
    let occurrences = nodes.iter().filter(|node| node.variable().is_some()).count();
    let is_additive =
        |node: &Node| !matches!(node, Node::Binary(Binary::Mul | Binary::Div | Binary::Rem, ..));
    let is_small = |node: &Node| !matches!(node, Node::Num(n) if n.bits() > 30);
    let variables = relation.read().count() + usize::from(relation.assigned().is_some());
    let is_simple = occurrences <= 2 && occurrences == variables;
    relation.op != Comparison::Ne && is_simple && nodes.iter().all(|node| is_additive(node) && is_small(node))
}
