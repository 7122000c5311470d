//! The text of Figures 3 and 5, with the `rand` and binary cases that the paper leaves out.
//!
//! As in the paper, each step is a formula over the reason for it. `^{…}` raises and `_{…}` lowers.

use super::Effect;
use crate::evidence::best::Stage::{self, Abstracted, Computed, Inducted, Separated, Specified};
use crate::language::syntax::Node;

/// A relation to the line above, the stage whose value the line has, a formula, its reason,
/// and what happens to the specification effect.
pub(super) type Line = (&'static str, Stage, &'static str, &'static str, Option<Effect>);

const ENTERS: Option<Effect> = Some(Effect::Enters);
const LEAVES: Option<Effect> = Some(Effect::Leaves);

/// The case's name and its lines. `node` is `None` when there is no environment.
pub(super) fn chain(node: Option<&Node>, constructive: bool) -> (&'static str, Vec<Line>) {
    let (name, classical, monadic) = match node {
        None => ("No environment", EMPTY, EMPTY_M),
        Some(Node::Num(_)) => ("Numeric literal", LITERAL, LITERAL_M),
        Some(Node::Var(_)) => ("Variable reference", VARIABLE, VARIABLE_M),
        Some(Node::Rand(..)) => ("Random integer", RAND, RAND_M),
        Some(Node::Set(_)) => ("Choice from a set, as for rand", RAND, RAND_M),
        Some(Node::Unary(..)) => ("Unary operator", UNARY, UNARY_M),
        Some(Node::Binary(..)) => ("Binary operator", BINARY, BINARY_M),
    };
    let lines = if constructive { [START_M, monadic] } else { [START, classical] };
    (name, lines.concat())
}

// Figure 3: the classical calculation.

#[rustfmt::skip]
const START: &[Line] = &[
    ("",  Specified,  "α^{e→v}(eval[e])(ρ^{♯})",
                          "the specification", None),
    ("=", Specified,  "α^{v}(eval[e](γ^{e}(ρ^{♯})))",
                          "definition of α^{e→v}", None),
    ("=", Specified,  "α^{v}({v | ∃ρ ∈ γ^{e}(ρ^{♯}) : ρ ⊢ e ↦ v})",
                          "definition of eval[e]", None),
];

#[rustfmt::skip]
const EMPTY: &[Line] = &[
    ("=", Specified,  "α^{v}(∅)",
                          "γ^{e}(ρ^{♯}) is empty", None),
    ("≜", Computed,   "eval^{♯}[e](ρ^{♯})",
                          "by defining eval^{♯}[e](ρ^{♯}) := ⊥", None),
];

#[rustfmt::skip]
const LITERAL: &[Line] = &[
    ("=", Specified,  "α^{v}({n})",
                          "definition of ρ ⊢ n ↦ v", None),
    ("≜", Computed,   "eval^{♯}[n](ρ^{♯})",
                          "by defining eval^{♯}[n](ρ^{♯}) := α^{v}({n})", None),
];

#[rustfmt::skip]
const VARIABLE: &[Line] = &[
    ("=", Specified,  "α^{v}({ρ(x) | ρ ∈ γ^{e}(ρ^{♯})})",
                          "definition of ρ ⊢ x ↦ v", None),
    ("=", Specified,  "α^{e→v}(λR. {ρ(x) | ρ ∈ R})(ρ^{♯})",
                          "definition of α^{e→v}", None),
    ("⊑", Computed,   "ρ^{♯}(x)",
                          "α^{v} ∘ γ^{v} is reductive", None),
    ("≜", Computed,   "eval^{♯}[x](ρ^{♯})",
                          "by defining eval^{♯}[x](ρ^{♯}) := ρ^{♯}(x)", None),
];

#[rustfmt::skip]
const RAND: &[Line] = &[
    ("=", Specified,  "α^{v}(N)",
                          "definition of ρ ⊢ rand ↦ v", None),
    ("≜", Computed,   "eval^{♯}[rand](ρ^{♯})",
                          "by defining eval^{♯}[rand](ρ^{♯}) := α^{v}(N)", None),
];

#[rustfmt::skip]
const UNARY: &[Line] = &[
    ("=", Specified,  "α^{v}({⟦u⟧(v) | ∃ρ ∈ γ^{e}(ρ^{♯}) : ρ ⊢ e_{1} ↦ v})",
                          "definition of ρ ⊢ u e_{1} ↦ v", None),
    ("⊑", Abstracted, "α^{v}({⟦u⟧(v) | v ∈ γ^{v}(α^{v}(eval[e_{1}](γ^{e}(ρ^{♯}))))})",
                          "α^{v} monotone and γ^{v} ∘ α^{v} extensive", None),
    ("=", Abstracted, "α^{v}({⟦u⟧(v) | v ∈ γ^{v}(α^{e→v}(eval[e_{1}])(ρ^{♯}))})",
                          "definition of α^{e→v}", None),
    ("⊑", Inducted,   "α^{v}({⟦u⟧(v) | v ∈ γ^{v}(eval^{♯}[e_{1}](ρ^{♯}))})",
                          "monotonicity and the inductive hypothesis", None),
    ("=", Inducted,   "α^{v→v}(λV. {⟦u⟧(v) | v ∈ V})(eval^{♯}[e_{1}](ρ^{♯}))",
                          "definition of α^{v→v}", None),
    ("⊑", Computed,   "⟦u⟧^{♯}(eval^{♯}[e_{1}](ρ^{♯}))",
                          "by assuming that ⟦u⟧^{♯} is sound", None),
    ("≜", Computed,   "eval^{♯}[u e_{1}](ρ^{♯})",
                          "by defining it as the line above", None),
];

#[rustfmt::skip]
const BINARY: &[Line] = &[
    ("=", Specified,  "α^{v}({⟦b⟧(v_{1}, v_{2}) | ∃ρ ∈ γ^{e}(ρ^{♯}) : \
                       ρ ⊢ e_{1} ↦ v_{1} ∧ ρ ⊢ e_{2} ↦ v_{2}})",
                          "definition of ρ ⊢ e_{1} b e_{2} ↦ v", None),
    ("⊑", Separated,  "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ eval[e_{i}](γ^{e}(ρ^{♯}))})",
                          "α^{v} monotone; each operand takes its own ρ", None),
    ("⊑", Abstracted, "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ γ^{v}(α^{v}(eval[e_{i}](γ^{e}(ρ^{♯}))))})",
                          "α^{v} monotone and γ^{v} ∘ α^{v} extensive", None),
    ("=", Abstracted, "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ γ^{v}(α^{e→v}(eval[e_{i}])(ρ^{♯}))})",
                          "definition of α^{e→v}", None),
    ("⊑", Inducted,   "α^{v}({⟦b⟧(v_{1}, v_{2}) | v_{i} ∈ γ^{v}(eval^{♯}[e_{i}](ρ^{♯}))})",
                          "monotonicity and the inductive hypotheses", None),
    ("=", Inducted,   "α^{v×v→v}(⟦b⟧)(eval^{♯}[e_{1}](ρ^{♯}), eval^{♯}[e_{2}](ρ^{♯}))",
                          "definition of α^{v×v→v}, with ⟦b⟧ lifted to sets", None),
    ("⊑", Computed,   "⟦b⟧^{♯}(eval^{♯}[e_{1}](ρ^{♯}), eval^{♯}[e_{2}](ρ^{♯}))",
                          "by assuming that ⟦b⟧^{♯} is sound", None),
    ("≜", Computed,   "eval^{♯}[e_{1} b e_{2}](ρ^{♯})",
                          "by defining it as the line above", None),
];

// Figure 5: the constructive calculation, in the powerset monad.

#[rustfmt::skip]
const START_M: &[Line] = &[
    ("",  Specified,  "α^{e→m v}(eval^{m}[e])(ρ^{♯})",
                          "the specification", ENTERS),
    ("=", Specified,  "α^{mv}∗(eval^{m}[e]∗(γ^{me}(ρ^{♯})))",
                          "definition of α^{e→m v} and monad associativity", None),
];

#[rustfmt::skip]
const EMPTY_M: &[Line] = &[
    ("=", Specified,  "∅",
                          "γ^{me}(ρ^{♯}) is empty", None),
    ("⊑", Computed,   "return(⊥)",
                          "∅ is the least set", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[e](ρ^{♯}))",
                          "by defining eval^{m♯}[e](ρ^{♯}) := ⊥", None),
];

#[rustfmt::skip]
const LITERAL_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗({v | ∃ρ ∈ γ^{me}(ρ^{♯}) : ρ ⊢ n ↦ v})",
                          "definition of eval^{m}[n]∗", None),
    ("⊑", Specified,  "α^{mv}∗(return(n))",
                          "definition of ρ ⊢ n ↦ v", None),
    ("=", Specified,  "α^{mv}(n)",
                          "monad right unit", None),
    ("=", Computed,   "return(η^{v}(n))",
                          "η^{v} is induced from α^{mv}", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[n](ρ^{♯}))",
                          "by defining eval^{m♯}[n](ρ^{♯}) := η^{v}(n)", None),
];

#[rustfmt::skip]
const VARIABLE_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗({ρ(x) | ρ ∈ γ^{me}(ρ^{♯})})",
                          "definitions of eval^{m}[x]∗ and ρ ⊢ x ↦ v", None),
    ("=", Specified,  "α^{mv}∗((λρ. return(ρ(x)))∗(γ^{me}(ρ^{♯})))",
                          "monad unit and associativity", None),
    ("=", Specified,  "α^{e→m v}(λρ. return(ρ(x)))(ρ^{♯})",
                          "definition of α^{e→m v}", None),
    ("⊑", Computed,   "return(ρ^{♯}(x))",
                          "α^{mv} ⋄ γ^{mv} is reductive", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[x](ρ^{♯}))",
                          "by defining eval^{m♯}[x](ρ^{♯}) := ρ^{♯}(x)", None),
];

#[rustfmt::skip]
const RAND_M: &[Line] = &[
    ("⊑", Specified,  "α^{mv}∗(N)",
                          "definitions of eval^{m}[rand]∗ and ρ ⊢ rand ↦ v", None),
    ("⊑", Computed,   "return(rand^{♯})",
                          "by assuming that N ⊆ γ^{mv}(rand^{♯}); α^{mv} ⋄ γ^{mv} is reductive", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[rand](ρ^{♯}))",
                          "by defining eval^{m♯}[rand](ρ^{♯}) := rand^{♯}", None),
];

#[rustfmt::skip]
const UNARY_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗(pure(⟦u⟧)∗(eval^{m}[e_{1}]∗(γ^{me}(ρ^{♯}))))",
                          "definition of eval^{m}[u e_{1}]∗, monad unit and associativity", None),
    ("⊑", Abstracted, "α^{mv}∗(pure(⟦u⟧)∗(γ^{mv}∗(α^{mv}∗(eval^{m}[e_{1}]∗(γ^{me}(ρ^{♯}))))))",
                          "γ^{mv} ⋄ α^{mv} is extensive", ENTERS),
    ("=", Abstracted, "α^{mv}∗(pure(⟦u⟧)∗(γ^{mv}∗(α^{e→m v}(eval^{m}[e_{1}])(ρ^{♯}))))",
                          "definition of α^{e→m v}", None),
    ("⊑", Inducted,   "α^{mv}∗(pure(⟦u⟧)∗(γ^{mv}∗(return(eval^{m♯}[e_{1}](ρ^{♯})))))",
                          "monotonicity and the inductive hypothesis", None),
    ("=", Inducted,   "α^{v→m v}(pure(⟦u⟧))∗(return(eval^{m♯}[e_{1}](ρ^{♯})))",
                          "definition of α^{v→m v} and monad associativity", None),
    ("⊑", Computed,   "pure(⟦u⟧^{♯})∗(return(eval^{m♯}[e_{1}](ρ^{♯})))",
                          "by assuming that ⟦u⟧^{♯} is sound", None),
    ("=", Computed,   "return(⟦u⟧^{♯}(eval^{m♯}[e_{1}](ρ^{♯})))",
                          "monad right unit", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[u e_{1}](ρ^{♯}))",
                          "by defining it as what the line above returns", None),
];

#[rustfmt::skip]
const BINARY_M: &[Line] = &[
    ("=", Specified,  "α^{mv}∗((λρ. ⟦b⟧∗(eval^{m}[e_{1}](ρ) × eval^{m}[e_{2}](ρ)))∗(γ^{me}(ρ^{♯})))",
                          "definition of eval^{m}[e_{1} b e_{2}]; \
                           ⟦b⟧ gives a set, empty for a zero divisor", None),
    ("⊑", Separated,  "α^{mv}∗(⟦b⟧∗(∏_{i} eval^{m}[e_{i}]∗(γ^{me}(ρ^{♯}))))",
                          "∗ monotone; each operand takes its own ρ", None),
    ("⊑", Abstracted, "α^{mv}∗(⟦b⟧∗(∏_{i} γ^{mv}∗(α^{mv}∗(eval^{m}[e_{i}]∗(γ^{me}(ρ^{♯}))))))",
                          "γ^{mv} ⋄ α^{mv} is extensive", ENTERS),
    ("=", Abstracted, "α^{mv}∗(⟦b⟧∗(∏_{i} γ^{mv}∗(α^{e→m v}(eval^{m}[e_{i}])(ρ^{♯}))))",
                          "definition of α^{e→m v}", None),
    ("⊑", Inducted,   "α^{mv}∗(⟦b⟧∗(∏_{i} γ^{mv}∗(return(eval^{m♯}[e_{i}](ρ^{♯})))))",
                          "monotonicity and the inductive hypotheses", None),
    ("=", Inducted,   "α^{v×v→m v}(⟦b⟧)∗(return(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "definition of α^{v×v→m v} and monad associativity", None),
    ("⊑", Computed,   "pure(⟦b⟧^{♯})∗(return(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "by assuming that ⟦b⟧^{♯} is sound", None),
    ("=", Computed,   "return(⟦b⟧^{♯}(eval^{m♯}[e_{1}](ρ^{♯}), eval^{m♯}[e_{2}](ρ^{♯})))",
                          "monad right unit", LEAVES),
    ("≜", Computed,   "return(eval^{m♯}[e_{1} b e_{2}](ρ^{♯}))",
                          "by defining it as what the line above returns", None),
];
