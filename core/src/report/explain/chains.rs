//! The text of the calculations of `proofs/Analyzer/`. A test compares each with Coq's, step by step.
//!
//! Each chain starts from `α^{s→s}(…)(s^{♯})`, which is `α ⋄ … ⋄ γ` on the abstract state before.

use crate::evidence::explain::{Piece, Rule, What};
use crate::language::syntax::{Expr, Node};
use crate::report::views::Effect;
use crate::theory::domain::AnyDomain;
use crate::theory::galois::Lattice;

/// A relation to the line above, a formula, its reason, the name in Coq that the reason links to, the
/// hypotheses that it uses, and what happens to the specification effect.
pub(super) type Line =
    (&'static str, &'static str, &'static str, &'static str, &'static [usize], Option<Effect>);

const ENTERS: Option<Effect> = Some(Effect::Enters);
const LEAVES: Option<Effect> = Some(Effect::Leaves);

pub(super) struct Chain {
    pub name: &'static str,
    /// The action that is calculated, or the whole first line if the chain is no action's.
    pub action: &'static str,
    /// The declarations in Coq that have these steps.
    pub proofs: &'static [&'static str],
    pub lines: &'static [Line],
}

/// `values` is `None` in a relational domain.
pub(super) fn chain(piece: &Piece, expr: &Expr, values: Option<&AnyDomain>) -> Chain {
    let atom = match (&piece.rule, piece.atom()) {
        (_, Some(atom)) => atom,
        (Rule::After(_), _) => return AFTER,
        (Rule::Either(..), _) => return EITHER,
        (Rule::Repeat(_), _) => return REPEAT,
        (Rule::Round(_), _) => return ROUND,
        (Rule::Stop, _) => return STOP,
        _ => return SKIP,
    };
    let (Some(values), false) = (values, piece.before.is_bottom()) else {
        return if piece.before.is_bottom() { UNREACHABLE } else { ASSUMED };
    };
    match &atom.what {
        What::Assign(..) => ASSIGN,
        What::Compare(..) | What::ZeroDivisor { .. } => COMPARE,
        What::Backward { goal, .. } if values.is_bottom(goal) => BACKWARD_BOTTOM,
        What::Backward { e, .. } => match expr.nodes()[*e] {
            Node::Var(_) => BACKWARD_VARIABLE,
            Node::Unary(..) => BACKWARD_UNARY,
            Node::Binary(..) => BACKWARD_BINARY,
            _ => BACKWARD_LEAF,
        },
    }
}

// Combinators.v

#[rustfmt::skip]
const SKIP: Chain = Chain {
    name: "Doing nothing",
    action: "skip",
    proofs: &["calculate_skip"],
    lines: &[
    ("=", "α∗(γ(s^{♯}))",
          "monad left unit", "lemma7_left_unit", &[], None),
    ("⊑", "return(s^{♯})",
          "α ⋄ γ is reductive", "calculate_skip", &[], LEAVES),
]};

#[rustfmt::skip]
const STOP: Chain = Chain {
    name: "Going nowhere",
    action: "stop",
    proofs: &["calculate_stop"],
    lines: &[
    ("=", "∅",
          "no run gets through", "stop", &[], None),
    ("⊑", "return(⊥)",
          "∅ is the least set", "calculate_stop", &[], LEAVES),
]};

#[rustfmt::skip]
const UNREACHABLE: Chain = Chain {
    name: "No state before",
    action: "f",
    proofs: &["from_unreachable"],
    lines: &[
    ("=", "∅",
          "γ(⊥) is empty", "from_unreachable", &[], None),
    ("⊑", "return(⊥)",
          "∅ is the least set", "from_unreachable", &[], LEAVES),
]};

#[rustfmt::skip]
const AFTER: Chain = Chain {
    name: "One after another",
    action: "g ⋄ f",
    proofs: &["calculate_after"],
    lines: &[
    ("=", "α∗(g∗(f∗(γ(s^{♯}))))",
          "monad associativity", "lemma7_associativity", &[], None),
    ("⊑", "α∗(g∗(γ∗(α∗(f∗(γ(s^{♯}))))))",
          "γ ⋄ α is extensive", "by_extensive", &[], ENTERS),
    ("=", "α∗(g∗(γ∗(α^{s→s}(f)(s^{♯}))))",
          "definition of α^{s→s}", "αss", &[], None),
    ("⊑", "α∗(g∗(γ∗(return(f^{♯}(s^{♯})))))",
          "monotonicity and the hypothesis for f", "hypothesis", &[0], None),
    ("=", "α^{s→s}(g)(f^{♯}(s^{♯}))",
          "monad right unit", "lemma7_right_unit", &[], None),
    ("⊑", "return(g^{♯}(f^{♯}(s^{♯})))",
          "the hypothesis for g", "hypothesis", &[1], LEAVES),
]};

#[rustfmt::skip]
const EITHER: Chain = Chain {
    name: "Either of two",
    action: "f ⊕ g",
    proofs: &["calculate_either"],
    lines: &[
    ("=", "α∗(f∗(γ(s^{♯})) ∪ g∗(γ(s^{♯})))",
          "definition of ⊕", "either_distributes", &[], None),
    ("=", "α^{s→s}(f)(s^{♯}) ∪ α^{s→s}(g)(s^{♯})",
          "α∗ distributes over ∪", "bind_union", &[], None),
    ("⊑", "return(f^{♯}(s^{♯})) ∪ return(g^{♯}(s^{♯}))",
          "the hypotheses for f and g", "hypothesis", &[0, 1], None),
    ("⊑", "return(f^{♯}(s^{♯}) ⊔ g^{♯}(s^{♯}))",
          "the join is above both", "state_join_above", &[], LEAVES),
]};

#[rustfmt::skip]
const ASSIGN: Chain = Chain {
    name: "Assignment",
    action: "assign(x, e)",
    proofs: &["calculate_assign"],
    lines: &[
    ("=", "α∗({ρ[x ↦ v] | ρ ∈ γ(s^{♯}) ∧ ρ ⊢ e ↦ v})",
          "definition of assign", "assign", &[], None),
    ("⊑", "α∗({ρ[x ↦ v] | ρ ∈ γ(s^{♯}) ∧ v ∈ eval^{m}[e]∗(γ(s^{♯}))})",
          "∗ monotone; the expression takes its own ρ", "assigned", &[], None),
    ("⊑", "α∗({ρ[x ↦ v] | ρ ∈ γ(s^{♯}) ∧ v ∈ γ^{mv}∗(return(eval^{m♯}[e](s^{♯})))})",
          "γ^{mv} ⋄ α^{mv} is extensive, and the calculation for expressions", "by_figure5", &[], None),
    ("⊑", "return(s^{♯}[x ↦ eval^{m♯}[e](s^{♯})])",
          "α ⋄ γ is reductive", "by_reductive", &[], LEAVES),
]};

/// Coq has no relational domain.
#[rustfmt::skip]
const ASSUMED: Chain = Chain {
    name: "A relational domain’s own rule",
    action: "f",
    proofs: &[],
    lines: &[
    ("⊑", "return(f^{♯}(s^{♯}))",
          "by assuming that the rule is sound", "calculated", &[], LEAVES),
]};

// Loops.v

#[rustfmt::skip]
const REPEAT: Chain = Chain {
    name: "Repetition",
    action: "repeat(f)",
    proofs: &["calculate_repeat"],
    lines: &[
    ("=", "α∗(lfp(λX. γ(s^{♯}) ∪ f∗(X)))",
          "repetition is a least fixpoint", "repeat_lfp", &[], None),
    ("⊑", "lfp(λY. α∗(γ(s^{♯}) ∪ f∗(γ∗(Y))))",
          "fixpoint transfer", "fixpoint_transfer", &[], ENTERS),
    ("⊑", "return(i^{♯})",
          "the least fixpoint is below each post-fixpoint, and s^{♯} ⊔ f^{♯}(i^{♯}) ⊑ i^{♯}",
          "by_post_fixpoint", &[0], LEAVES),
]};

#[rustfmt::skip]
const ROUND: Chain = Chain {
    name: "One round, from the invariant",
    action: "α∗(γ(s^{♯}) ∪ f∗(γ∗(return(i^{♯}))))",
    proofs: &["calculate_round"],
    lines: &[
    ("=", "α∗(γ(s^{♯})) ∪ α∗(f∗(γ∗(return(i^{♯}))))",
          "α∗ distributes over ∪", "bind_union", &[], None),
    ("⊑", "return(s^{♯}) ∪ α^{s→s}(f)(i^{♯})",
          "α ⋄ γ is reductive, and monad right unit", "lemma7_right_unit", &[], None),
    ("⊑", "return(s^{♯}) ∪ return(f^{♯}(i^{♯}))",
          "the hypothesis for f", "hypothesis", &[0], None),
    ("⊑", "return(s^{♯} ⊔ f^{♯}(i^{♯}))",
          "the join is above both", "state_join_above", &[], LEAVES),
]};

// Conditions.v

#[rustfmt::skip]
const COMPARE: Chain = Chain {
    name: "Comparison",
    action: "compare(e_{1} op e_{2})",
    proofs: &["calculate_compare"],
    lines: &[
    ("=", "α∗({ρ ∈ γ(s^{♯}) | ρ ⊢ e_{1} ↦ v_{1} ∧ ρ ⊢ e_{2} ↦ v_{2} ∧ v_{1} op v_{2}})",
          "definition of compare", "compare", &[], None),
    ("⊑", "α∗({ρ ∈ γ(s^{♯}) | e_{1} passes against a_{2} ∧ e_{2} passes against a_{1}})",
          "each side is compared with all of the forward result of the other", "sides_apart", &[], None),
    ("⊑", "α^{s→s}(back(e_{2}, k_{2}) ⋄ back(e_{1}, k_{1}))(s^{♯})",
          "k_{1} and k_{2} hold what can pass", "back_compare_assumed", &[], None),
    ("⊑", "return(back^{♯}(e_{2}, k_{2})(back^{♯}(e_{1}, k_{1})(s^{♯})))",
          "the hypotheses for the two sides", "hypothesis", &[0], LEAVES),
]};

#[rustfmt::skip]
const BACKWARD_BOTTOM: Chain = Chain {
    name: "Backward, with nothing to keep",
    action: "back(e, k)",
    proofs: &["calculate_as", "calculate_stop"],
    lines: &[
    ("=", "α^{s→s}(stop)(s^{♯})",
          "no value lies in ⊥", "backward_bottom", &[], None),
    STOP.lines[0],
    STOP.lines[1],
]};

#[rustfmt::skip]
const BACKWARD_LEAF: Chain = Chain {
    name: "Backward, at a literal or a choice",
    action: "back(e, k)",
    proofs: &["backward_leaf"],
    lines: &[
    ("⊑", "α∗(γ(s^{♯}))",
          "there is no variable to narrow", "backward", &[], None),
    ("⊑", "return(s^{♯})",
          "α ⋄ γ is reductive", "backward_leaf", &[], LEAVES),
]};

#[rustfmt::skip]
const BACKWARD_VARIABLE: Chain = Chain {
    name: "Backward, at a variable",
    action: "back(e, k)",
    proofs: &["backward_variable"],
    lines: &[
    ("⊑", "α∗({ρ ∈ γ(s^{♯}) | ρ(e) ∈ γ^{mv}(k)})",
          "definition of back", "backward", &[], None),
    ("⊑", "return(s^{♯}[e ↦ s^{♯}(e) ⊓ k])",
          "the meet holds what lies in both; α ⋄ γ is reductive", "met_stored", &[], LEAVES),
]};

#[rustfmt::skip]
const BACKWARD_UNARY: Chain = Chain {
    name: "Backward, at a unary operator",
    action: "back(e, k)",
    proofs: &["backward_unary"],
    lines: &[
    ("⊑", "α^{s→s}(back(e_{1}, k_{1}))(s^{♯})",
          "the backward operator loses no operand", "back_unary_assumed", &[], None),
    ("⊑", "return(back^{♯}(e_{1}, k_{1})(s^{♯}))",
          "the hypothesis for the operand", "hypothesis", &[0], LEAVES),
]};

#[rustfmt::skip]
const BACKWARD_BINARY: Chain = Chain {
    name: "Backward, at a binary operator",
    action: "back(e, k)",
    proofs: &["backward_binary"],
    lines: &[
    ("⊑", "α^{s→s}(back(e_{1}, k_{1}) ⋄ back(e_{2}, k_{2}))(s^{♯})",
          "the backward operator loses no operand", "back_binary_assumed", &[], None),
    ("⊑", "return(back^{♯}(e_{1}, k_{1})(back^{♯}(e_{2}, k_{2})(s^{♯})))",
          "the hypotheses for the operands", "hypothesis", &[0], LEAVES),
]};
