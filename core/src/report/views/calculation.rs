//! The calculation from the specification to `eval♯`, with what each line evaluates to on one subexpression.

use serde::{Deserialize, Serialize};

use super::chains::{Line, chain};
use crate::evidence::best::{self, Bounds, Stage, Steps};
use crate::language::syntax::{Node, NodeId};
use crate::language::{Int, IntSet};
use crate::report::registry::by_name;
use crate::report::{Analysis, Prepared, Refusal, Request, slip};
use crate::theory::domain::{AnyDomain, AnyElem, Disjunctive, Domain};
use crate::theory::galois::{Classical, Constructive, Environments, Lattice, Poset};

/// One case of Figure 3 or Figure 5. In formulas and reasons, `^{…}` raises and `_{…}` lowers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Calculation {
    /// The case, such as "Binary operator".
    pub case: String,
    /// Each letter of the formulas, and the source text that it stands for here.
    pub letters: Vec<(String, String)>,
    /// The row of the operator whose calculation uses this one as a hypothesis.
    pub parent: Option<usize>,
    /// The lines.
    pub steps: Vec<Step>,
}

/// One line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// `=`, `⊑` or `≜`; empty on the first line.
    pub relation: String,
    /// The formula.
    pub formula: String,
    /// The justification.
    pub reason: String,
    /// What the formula evaluates to, or bounds on that.
    pub value: String,
    /// For a `⊑`, whether it is strict here, if that is decided.
    pub strict: Option<bool>,
    /// For a strict `⊑`, what slips in. Backticks enclose code.
    pub slip: Option<String>,
    /// What happens to the specification effect.
    pub effect: Option<Effect>,
    /// The inductive hypotheses that the line uses.
    pub hypotheses: Vec<Hypothesis>,
}

/// The specification effect, in the constructive calculation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Effect {
    /// The line speaks of a set that need not be computable.
    Enters,
    /// The line is `return` of a pure computation.
    Leaves,
}

/// The calculation for an operand.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hypothesis {
    /// The operand's row.
    pub index: usize,
    /// Its text.
    pub text: String,
}

/// What a stage evaluates to, whether the `⊑` into it is strict, and what slips in.
type Valued = (String, Option<bool>, Option<String>);

/// The calculation for the subexpression in focus: that of Figure 5 if `constructive`, else that of Figure 3.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn calculation(request: &Request, constructive: bool) -> Result<Calculation, Refusal> {
    let prepared = Prepared::new(request)?;
    if prepared.uses_claims() {
        return Err(Refusal::because(
            "The calculation derives the sound interpreter. Turn `option claims` off to see it.",
        ));
    } else if constructive
        && prepared.domain.elements().is_some()
        && Disjunctive::of(&prepared.domain).is_none()
    {
        return Err(Refusal::because("This domain's classes are too intricate for the constructive figure."));
    }
    let (expr, id) = (&prepared.example.expr, prepared.outline[prepared.focus].0);
    let node = &expr.nodes()[id];
    let analysis = Analysis::new(&prepared.example, &prepared.domain, node.operands().chain([id]).collect());
    let node = Some(node).filter(|_| !Environments::of(&analysis.domain).is_empty(&analysis.rho));
    let stages =
        if constructive { monadic(&analysis, id) } else { valued(&analysis, id, &analysis.steps(id)) };
    let hypothesis = |e: NodeId| Some(Hypothesis { index: prepared.index_of(e)?, text: analysis.text(e) });

    let (case, lines) = chain(node, constructive);
    let mut previous = Stage::Specified;
    let step = |(relation, stage, formula, reason, effect): Line| {
        let moves = std::mem::replace(&mut previous, stage) != stage;
        let (value, strict, slip) = stages[stage as usize].clone();
        let operands =
            node.into_iter().flat_map(Node::operands).filter(|_| moves && stage == Stage::Inducted);
        Step {
            relation: relation.into(),
            formula: formula.into(),
            reason: reason.into(),
            value,
            strict: if moves { strict } else { Some(false) }.filter(|_| relation == "⊑"),
            slip: slip.filter(|_| moves && relation == "⊑"),
            effect,
            hypotheses: operands.filter_map(hypothesis).collect(),
        }
    };
    let parent = prepared.outline.iter().position(|entry| expr.nodes()[entry.0].operands().any(|e| e == id));
    Ok(Calculation {
        case: case.into(),
        letters: letters(&analysis, id),
        parent,
        steps: lines.into_iter().map(step).collect(),
    })
}

fn letters(analysis: &Analysis, id: NodeId) -> Vec<(String, String)> {
    let text = |e: NodeId| analysis.text(e);
    let mut letters = match &analysis.example.expr.nodes()[id] {
        Node::Num(_) => vec![("e = n", text(id))],
        Node::Var(_) => vec![("e = x", text(id))],
        Node::Rand(lo, hi) => {
            vec![("e", text(id)), ("N", IntSet::interval(lo.clone(), hi.clone()).to_string())]
        }
        Node::Set(set) => vec![("e", text(id)), ("N", set.to_string())],
        Node::Unary(op, e) => vec![("e", text(id)), ("u", op.symbol().into()), ("e_{1}", text(*e))],
        Node::Binary(op, e1, e2) => {
            vec![("e", text(id)), ("e_{1}", text(*e1)), ("b", op.symbol().into()), ("e_{2}", text(*e2))]
        }
    };
    let variables = analysis.example.variables.iter().zip(&analysis.rho).take(8);
    let mut rho: Vec<String> =
        variables.map(|(name, a)| format!("{name} ↦ {}", analysis.domain.show(a))).collect();
    rho.extend((analysis.rho.len() > rho.len()).then(|| "…".into()));
    letters.push(("ρ^{♯}", format!("{{{}}}", rho.join(", "))));
    letters.into_iter().map(|(letter, text)| (letter.into(), text)).collect()
}

fn valued(analysis: &Analysis, id: NodeId, steps: &Steps) -> Vec<Valued> {
    let stage = |stage: Stage| {
        let (domain, bounds) = (&steps.domain, steps.bounds(stage));
        let (lower, upper) = (domain.show(&bounds.lower), domain.show(&bounds.upper));
        let value = if bounds.is_exact(domain) { upper } else { format!("between {lower} and {upper}") };
        let strict = if stage == Stage::Specified { None } else { steps.is_strict(stage) };
        let slipped = || match stage {
            Stage::Computed => domain
                .gamma(&bounds.lower)
                .member_outside(&domain.gamma(&steps.bounds(Stage::Inducted).upper))
                .map(|n| n.to_string()),
            _ => slip(analysis, id, steps, stage),
        };
        (
            value,
            strict,
            (strict == Some(true)).then(slipped).flatten().map(|slip| format!("`{slip}` slips in")),
        )
    };
    Stage::ALL.map(stage).to_vec()
}

/// Each line of Figure 5 is a set of abstract values, `↓{η(v) | v ∈ V}`, which says more than `α(V)` does.
fn monadic(analysis: &Analysis, id: NodeId) -> Vec<Valued> {
    let (base, expr) = (&analysis.domain, &analysis.example.expr);
    // In an infinite domain η forgets nothing, so the set is as good as V itself, and V can only be enclosed.
    let finite = Disjunctive::of(base).map(AnyDomain::new);
    let domain = finite.clone().or(by_name("interval*congruence*sign8").ok()).unwrap_or(base.clone());
    let convert = |a: &AnyElem| domain.alpha(&base.gamma(a));
    let allowed: Vec<IntSet> = analysis.rho.iter().map(|a| base.gamma(a)).collect();
    let best = |e: NodeId| best::bound(&domain, expr, e, &allowed, convert(&analysis.results[e]));
    let steps = Steps::new(&domain, expr, id, &allowed, &|e| convert(&analysis.results[e]), &best);
    let mut stages = valued(analysis, id, &steps);

    let inducted: &Bounds = steps.bounds(Stage::Inducted);
    if finite.is_none() {
        for stage in Stage::ALL {
            let (bounds, line) = (steps.bounds(stage), &mut stages[stage as usize]);
            let (values, seen) = (domain.gamma(&bounds.upper), bounds.is_exact(&domain));
            match values.members(2).filter(|_| seen) {
                Some(none) if none.is_empty() => line.0 = "∅".into(),
                Some(all) => {
                    line.0 = format!(
                        "↓{{{}}}",
                        all.iter().map(|v| base.show(&base.eta(v))).collect::<Vec<_>>().join(", ")
                    )
                }
                // Equal enclosures don't make equal sets.
                None => {
                    (line.0, line.1) = (format!("↓η(V), where V ⊆ {values}"), line.1.filter(|strict| *strict))
                }
            }
        }
        if expr.separated(id, allowed.len()).is_none() {
            stages[1].1 = Some(false);
        }
        stages[2] = (stages[1].0.clone(), Some(false), None);
        if stages[3].1 == Some(false) && stages[3].0 != stages[2].0 {
            stages[3].1 = None;
        }
    }

    // return(a) holds a itself. The line above does only if a is η of one of its values.
    let result = &analysis.results[id];
    let is_eta = |v: &Int| !base.is_bottom(result) && base.leq(result, &base.eta(v));
    let may_be_eta = match Disjunctive::of(base) {
        Some(images) => {
            images.class_of(result).is_some_and(|class| class.meets(&domain.gamma(&inducted.upper)))
        }
        None => base
            .gamma(result)
            .members(1)
            .is_some_and(|only| only.iter().any(|v| domain.in_gamma(v, &inducted.upper))),
    };
    let is_reached = inducted.evidence.iter().any(|each| is_eta(&each.value));
    let strict = if is_reached { Some(false) } else { (!may_be_eta).then_some(true) };
    let name = base.show(result);
    stages[4] = (
        format!("↓{{{name}}}"),
        strict,
        (strict == Some(true)).then(|| format!("the element {name} itself slips in")),
    );
    stages
}
