//! The text of Figures 3 and 5, with the `rand` and binary cases that the paper leaves out.
//!
//! As in the paper, each step is a formula over the reason for it. `^{…}` raises and `_{…}` lowers.

use super::Effect;
use crate::evidence::best::Stage::{self, Abstracted, Computed, Inducted, Separated, Specified};
use crate::language::syntax::Node;

/// A relation to the line above, the stage whose value the line has, a formula, its reason, the name in Coq
/// that the reason links to, and what happens to the specification effect.
pub(super) type Line = (&'static str, Stage, &'static str, &'static str, &'static str, Option<Effect>);

/// One case of a figure.
pub(super) struct Chain {
    pub name: &'static str,
    pub lines: Vec<Line>,
    /// The lemmas in `proofs/Paper/` that have these steps.
    pub proofs: Vec<String>,
}

const ENTERS: Option<Effect> = Some(Effect::Enters);
const LEAVES: Option<Effect> = Some(Effect::Leaves);

/// `node` is `None` when there is no environment.
pub(super) fn chain(node: Option<&Node>, constructive: bool) -> Chain {
    let (name, lemma, classical, monadic) = match node {
        None => ("No environment", "no_environment", EMPTY, EMPTY_M),
        Some(Node::Num(_)) => ("Numeric literal", "literal", LITERAL, LITERAL_M),
        Some(Node::Var(_)) => ("Variable reference", "variable", VARIABLE, VARIABLE_M),
        Some(Node::Rand(..)) => ("Random integer", "rand", RAND, RAND_M),
        Some(Node::Set(_)) => ("Choice from a set, as for rand", "rand", RAND, RAND_M),
        Some(Node::Unary(..)) => ("Unary operator", "unary", UNARY, UNARY_M),
        Some(Node::Binary(..)) => ("Binary operator", "binary", BINARY, BINARY_M),
    };
    let (figure, lines) = if constructive { (5, [START_M, monadic]) } else { (3, [START, classical]) };
    let mut proofs = vec![format!("figure{figure}_start"), format!("figure{figure}_{lemma}")];
    // An operator's last three steps need it to be monotone, so Coq has them apart.
    if constructive && matches!(node, Some(Node::Unary(..) | Node::Binary(..))) {
        proofs.push(format!("figure5_{lemma}_end"));
    }
    Chain { name, lines: lines.concat(), proofs }
}

/// The case that a relational domain adds to either figure. Coq has no lemma for it.
pub(super) fn chain_of_linked_operands(constructive: bool) -> Chain {
    let lines = if constructive { [START_M, LINKED_M] } else { [START, LINKED] };
    Chain { name: "Binary operator on linked operands", lines: lines.concat(), proofs: Vec::new() }
}

// Figure 3: the classical calculation.

#[rustfmt::skip]
const START: &[Line] = &[
    ("",  Specified,  "α^{e→v}(eval[e])(ρ^{♯})",
                          "the specification",
                          "functions", None),
    ("=", Specified,  "α^{v}(eval[e](γ^{e}(ρ^{♯})))",
                          "definition of α^{e→v}",
                          "functions", None),
    ("=", Specified,  "α^{v}({v | ∃ρ ∈ γ^{e}(ρ^{♯}) : ρ ⊢ e ↦ v})",
                          "definition of eval[e]",
                          "eval", None),
];

#[rustfmt::skip]
const EMPTY: &[Line] = &[
    ("=", Specified,  "α^{v}(∅)",
                          "γ^{e}(ρ^{♯}) is empty",
                          "figure3_no_environment", None),
    ("≜", Computed,   "eval^{♯}[e](ρ^{♯})",
                          "by defining eval^{♯}[e](ρ^{♯}) := ⊥",
                          "figure3_no_environment", None),
];

#[rustfmt::skip]
const LITERAL: &[Line] = &[
    ("=", Specified,  "α^{v}({n})",
                          "definition of ρ ⊢ n ↦ v",
                          "evaluates", None),
    ("≜", Computed,   "eval^{♯}[n](ρ^{♯})",
                          "by defining eval^{♯}[n](ρ^{♯}) := α^{v}({n})",
                          "figure3_literal", None),
];

#[rustfmt::skip]
const VARIABLE: &[Line] = &[
    ("=", Specified,  "α^{v}({ρ(x) | ρ ∈ γ^{e}(ρ^{♯})})",
                          "definition of ρ ⊢ x ↦ v",
                          "evaluates", None),
    ("=", Specified,  "α^{e→v}(λR. {ρ(x) | ρ ∈ R})(ρ^{♯})",
                          "definition of α^{e→v}",
                          "functions", None),
    ("⊑", Computed,   "ρ^{♯}(x)",
                          "α^{v} ∘ γ^{v} is reductive",
                          "env_reductive", None),
    ("≜", Computed,   "eval^{♯}[x](ρ^{♯})",
                          "by defining eval^{♯}[x](ρ^{♯}) := ρ^{♯}(x)",
                          "figure3_variable", None),
];

#[rustfmt::skip]
const RAND: &[Line] = &[
    ("=", Specified,  "α^{v}(N)",
                          "definition of ρ ⊢ rand ↦ v",
                          "evaluates", None),
    ("≜", Computed,   "eval^{♯}[rand](ρ^{♯})",
                          "by defining eval^{♯}[rand](ρ^{♯}) := α^{v}(N)",
                          "figure3_rand", None),
];

#[rustfmt::skip]
const UNARY: &[Line] = &[
    ("=", Specified,  "α^{v}({⟦u⟧(v) | ∃ρ ∈ γ^{e}(ρ^{♯}) : ρ ⊢ e_{1} ↦ v})",
                          "definition of ρ ⊢ u e_{1} ↦ v",
                          "evaluates", None),
    ("⊑", Abstracted, "α^{v}({⟦u⟧(v) | v ∈ γ^{v}(α^{v}(eval[e_{1}](γ^{e}(ρ^{♯}))))})",
                          "α^{v} monotone and γ^{v} ∘ α^{v} extensive",
                          "figure3_unary", None),
    ("=", Abstracted, "α^{v}({⟦u⟧(v) | v ∈ γ^{v}(α^{e→v}(eval[e_{1}])(ρ^{♯}))})",
                          "definition of α^{e→v}",
                          "functions", None),
    ("⊑", Inducted,   "α^{v}({⟦u⟧(v) | v ∈ γ^{v}(eval^{♯}[e_{1}](ρ^{♯}))})",
                          "monotonicity and the inductive hypothesis",
                          "figure3", None),
    ("=", Inducted,   "α^{v→v}(λV. {⟦u⟧(v) | v ∈ V})(eval^{♯}[e_{1}](ρ^{♯}))",
                          "definition of α^{v→v}",
                          "α_unary", None),
    ("⊑", Computed,   "⟦u⟧^{♯}(eval^{♯}[e_{1}](ρ^{♯}))",
                          "by assuming that ⟦u⟧^{♯} is sound",
                          "figure3_unary", None),
    ("≜", Computed,   "eval^{♯}[u e_{1}](ρ^{♯})",
                          "by defining it as the line above",
                          "figure3_unary", None),
];

#[rustfmt::skip]
const BINARY: &[Line] = &[
    ("=", Specified,  "α^{v}({⟦b⟧(v_{1}, v_{2}) | ∃ρ ∈ γ^{e}(ρ^{♯}) : \
                       ρ ⊢ e_{1} ↦ v_{1} ∧ ρ ⊢ e_{2} ↦ v_{2}})",
                          "definition of ρ ⊢ e_{1} b e_{2} ↦ v",
                          "evaluates", None),
    ("⊑", Separated,  "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ eval[e_{i}](γ^{e}(ρ^{♯}))})",
                          "α^{v} monotone; each operand takes its own ρ",
                          "figure3_binary", None),
    ("⊑", Abstracted, "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ γ^{v}(α^{v}(eval[e_{i}](γ^{e}(ρ^{♯}))))})",
                          "α^{v} monotone and γ^{v} ∘ α^{v} extensive",
                          "figure3_binary", None),
    ("=", Abstracted, "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ γ^{v}(α^{e→v}(eval[e_{i}])(ρ^{♯}))})",
                          "definition of α^{e→v}",
                          "functions", None),
    ("⊑", Inducted,   "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ γ^{v}(eval^{♯}[e_{i}](ρ^{♯}))})",
                          "monotonicity and the inductive hypotheses",
                          "figure3", None),
    ("=", Inducted,   "α^{v×v→v}(⟦b⟧)(eval^{♯}[e_{1}](ρ^{♯}), eval^{♯}[e_{2}](ρ^{♯}))",
                          "definition of α^{v×v→v}, with ⟦b⟧ lifted to sets",
                          "α_binary", None),
    ("⊑", Computed,   "⟦b⟧^{♯}(eval^{♯}[e_{1}](ρ^{♯}), eval^{♯}[e_{2}](ρ^{♯}))",
                          "by assuming that ⟦b⟧^{♯} is sound",
                          "figure3_binary", None),
    ("≜", Computed,   "eval^{♯}[e_{1} b e_{2}](ρ^{♯})",
                          "by defining it as the line above",
                          "figure3_binary", None),
];

#[rustfmt::skip]
const LINKED: &[Line] = &[
    ("=", Specified,  "α^{v}({ρ(t) | ρ ∈ ⟦t := e⟧(γ^{e}(ρ^{♯}))})",
                          "definition of assignment, where t is new",
                          "", None),
    ("⊑", Computed,   "(⟦t := e⟧^{♯}(ρ^{♯}))(t) ⊓ ⟦b⟧^{♯}(eval^{♯}[e_{1}](ρ^{♯}), eval^{♯}[e_{2}](ρ^{♯}))",
                          "the left by assuming that ⟦t := e⟧^{♯} is sound; \
                           the right as for any binary operator",
                          "", None),
    ("≜", Computed,   "eval^{♯}[e_{1} b e_{2}](ρ^{♯})",
                          "by defining it as the line above",
                          "", None),
];

// Figure 5: the constructive calculation, in the powerset monad.

#[rustfmt::skip]
const START_M: &[Line] = &[
    ("",  Specified,  "α^{e→m v}(eval^{m}[e])(ρ^{♯})",
                          "the specification",
                          "α_arrow", ENTERS),
    ("=", Specified,  "α^{mv}∗(eval^{m}[e]∗(γ^{me}(ρ^{♯})))",
                          "definition of α^{e→m v} and monad associativity",
                          "α_arrow", None),
];

#[rustfmt::skip]
const EMPTY_M: &[Line] = &[
    ("=", Specified,  "∅",
                          "γ^{me}(ρ^{♯}) is empty",
                          "figure5_no_environment", None),
    ("⊑", Computed,   "return(⊥)",
                          "∅ is the least set",
                          "figure5_no_environment", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[e](ρ^{♯}))",
                          "by defining eval^{m♯}[e](ρ^{♯}) := ⊥",
                          "figure5_no_environment", None),
];

#[rustfmt::skip]
const LITERAL_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗({v | ∃ρ ∈ γ^{me}(ρ^{♯}) : ρ ⊢ n ↦ v})",
                          "definition of eval^{m}[n]∗",
                          "evalm", None),
    ("⊑", Specified,  "α^{mv}∗(return(n))",
                          "definition of ρ ⊢ n ↦ v",
                          "evaluates", None),
    ("=", Specified,  "α^{mv}(n)",
                          "monad right unit",
                          "lemma7_right_unit", None),
    ("=", Computed,   "return(η^{v}(n))",
                          "η^{v} is induced from α^{mv}",
                          "to_kleisli", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[n](ρ^{♯}))",
                          "by defining eval^{m♯}[n](ρ^{♯}) := η^{v}(n)",
                          "figure5_literal", None),
];

#[rustfmt::skip]
const VARIABLE_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗({ρ(x) | ρ ∈ γ^{me}(ρ^{♯})})",
                          "definitions of eval^{m}[x]∗ and ρ ⊢ x ↦ v",
                          "evalm", None),
    ("=", Specified,  "α^{mv}∗((λρ. return(ρ(x)))∗(γ^{me}(ρ^{♯})))",
                          "monad unit and associativity",
                          "bind", None),
    ("=", Specified,  "α^{e→m v}(λρ. return(ρ(x)))(ρ^{♯})",
                          "definition of α^{e→m v}",
                          "α_arrow", None),
    ("⊑", Computed,   "return(ρ^{♯}(x))",
                          "α^{mv} ⋄ γ^{mv} is reductive",
                          "by_reductive", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[x](ρ^{♯}))",
                          "by defining eval^{m♯}[x](ρ^{♯}) := ρ^{♯}(x)",
                          "figure5_variable", None),
];

#[rustfmt::skip]
const RAND_M: &[Line] = &[
    ("⊑", Specified,  "α^{mv}∗(N)",
                          "definitions of eval^{m}[rand]∗ and ρ ⊢ rand ↦ v",
                          "evalm", None),
    ("⊑", Computed,   "return(rand^{♯})",
                          "by assuming that N ⊆ γ^{mv}(rand^{♯}); α^{mv} ⋄ γ^{mv} is reductive",
                          "by_reductive", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[rand](ρ^{♯}))",
                          "by defining eval^{m♯}[rand](ρ^{♯}) := rand^{♯}",
                          "figure5_rand", None),
];

#[rustfmt::skip]
const UNARY_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗(pure(⟦u⟧)∗(eval^{m}[e_{1}]∗(γ^{me}(ρ^{♯}))))",
                          "definition of eval^{m}[u e_{1}]∗, monad unit and associativity",
                          "evalm", None),
    ("⊑", Abstracted, "α^{mv}∗(pure(⟦u⟧)∗(γ^{mv}∗(α^{mv}∗(eval^{m}[e_{1}]∗(γ^{me}(ρ^{♯}))))))",
                          "γ^{mv} ⋄ α^{mv} is extensive",
                          "by_extensive", ENTERS),
    ("=", Abstracted, "α^{mv}∗(pure(⟦u⟧)∗(γ^{mv}∗(α^{e→m v}(eval^{m}[e_{1}])(ρ^{♯}))))",
                          "definition of α^{e→m v}",
                          "α_arrow", None),
    ("⊑", Inducted,   "α^{mv}∗(pure(⟦u⟧)∗(γ^{mv}∗(return(eval^{m♯}[e_{1}](ρ^{♯})))))",
                          "monotonicity and the inductive hypothesis",
                          "figure5", None),
    ("=", Inducted,   "α^{v→m v}(pure(⟦u⟧))∗(return(eval^{m♯}[e_{1}](ρ^{♯})))",
                          "definition of α^{v→m v} and monad associativity",
                          "α_arrow", None),
    ("⊑", Computed,   "pure(⟦u⟧^{♯})∗(return(eval^{m♯}[e_{1}](ρ^{♯})))",
                          "by assuming that ⟦u⟧^{♯} is sound",
                          "unary_assumed", None),
    ("=", Computed,   "return(⟦u⟧^{♯}(eval^{m♯}[e_{1}](ρ^{♯})))",
                          "monad right unit",
                          "lemma7_right_unit", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[u e_{1}](ρ^{♯}))",
                          "by defining it as what the line above returns",
                          "figure5_unary_end", None),
];

#[rustfmt::skip]
const BINARY_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗((λρ. ⟦b⟧∗(eval^{m}[e_{1}](ρ) × eval^{m}[e_{2}](ρ)))∗(γ^{me}(ρ^{♯})))",
                          "definition of eval^{m}[e_{1} b e_{2}]; \
                           ⟦b⟧ gives a set, empty for a zero divisor",
                          "evalm", None),
    ("⊑", Separated,  "α^{mv}∗(⟦b⟧∗(∏_{i} eval^{m}[e_{i}]∗(γ^{me}(ρ^{♯}))))",
                          "∗ monotone; each operand takes its own ρ",
                          "figure5_binary", None),
    ("⊑", Abstracted, "α^{mv}∗(⟦b⟧∗(∏_{i} γ^{mv}∗(α^{mv}∗(eval^{m}[e_{i}]∗(γ^{me}(ρ^{♯}))))))",
                          "γ^{mv} ⋄ α^{mv} is extensive",
                          "by_extensive", ENTERS),
    ("=", Abstracted, "α^{mv}∗(⟦b⟧∗(∏_{i} γ^{mv}∗(α^{e→m v}(eval^{m}[e_{i}])(ρ^{♯}))))",
                          "definition of α^{e→m v}",
                          "α_arrow", None),
    ("⊑", Inducted,   "α^{mv}∗(⟦b⟧∗(∏_{i} γ^{mv}∗(return(eval^{m♯}[e_{i}](ρ^{♯})))))",
                          "monotonicity and the inductive hypotheses",
                          "figure5", None),
    ("=", Inducted,   "α^{v×v→m v}(⟦b⟧)∗(return(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "definition of α^{v×v→m v} and monad associativity",
                          "α_pairs", None),
    ("⊑", Computed,   "pure(⟦b⟧^{♯})∗(return(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "by assuming that ⟦b⟧^{♯} is sound",
                          "binary_assumed", None),
    ("=", Computed,   "return(⟦b⟧^{♯}(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "monad right unit",
                          "both_right_unit", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[e_{1} b e_{2}](ρ^{♯}))",
                          "by defining it as what the line above returns",
                          "figure5_binary_end", None),
];

#[rustfmt::skip]
const LINKED_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗({ρ(t) | ρ ∈ ⟦t := e⟧∗(γ^{me}(ρ^{♯}))})",
                          "definition of assignment, where t is new",
                          "", None),
    ("⊑", Computed,   "return((⟦t := e⟧^{♯}(ρ^{♯}))(t) ⊓ \
                       ⟦b⟧^{♯}(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "the left by assuming that ⟦t := e⟧^{♯} is sound; \
                           the right as for any binary operator",
                          "", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[e_{1} b e_{2}](ρ^{♯}))",
                          "by defining it as what the line above returns",
                          "", None),
];
