//! What the lines of Figures 3 and 5 evaluate to on one subexpression, and which `⊑` is strict there.

use crate::evidence::analysis::Analysis;
use crate::evidence::best::{Evidence, PerStage, Stage, Steps};
use crate::language::syntax::NodeId;
use crate::language::{Int, IntSet};
use crate::report::expression::slip;
use crate::report::registry::by_name;
use crate::theory::domain::{AnyDomain, AnyElem, Disjunctive, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

/// In an infinite domain, the sets of integers behind Figure 5 are enclosed in the most precise product.
const ENCLOSURES: &str = "interval*congruence*sign8";

/// A set whose enclosure is exact and has at most two members is that enclosure: both ends occur.
const DETERMINED_MEMBERS: usize = 2;

/// One stage of a calculation.
#[derive(Clone)]
pub(super) struct Evaluated {
    pub value: String,
    /// Whether the `⊑` into it is strict, if that is decided.
    pub strict: Option<bool>,
    /// If it is, what slips in.
    pub slip: Option<String>,
}

impl Evaluated {
    fn undecided(value: String) -> Evaluated {
        Evaluated { value, strict: None, slip: None }
    }

    fn equal_to(before: &Evaluated) -> Evaluated {
        Evaluated { value: before.value.clone(), strict: Some(false), slip: None }
    }
}

pub(super) type Stages = PerStage<Evaluated>;

impl Stages {
    /// Each line of Figure 3 is an abstract value, `α(V)`.
    pub fn classical(analysis: &Analysis, id: NodeId) -> Stages {
        let steps = analysis.steps(id);
        Stages::new(|stage| evaluated(analysis, id, &steps, stage))
    }

    /// Each line of Figure 5 is a set of abstract values, `↓{η(v) | v ∈ V}`, which says more than
    /// `α(V)` does.
    /// It is `None` for a finite domain whose sets can't be computed with.
    pub fn constructive(analysis: &Analysis, id: NodeId) -> Option<Stages> {
        if analysis.domain.elements().is_some() {
            Some(in_finite_domain(analysis, id, Disjunctive::of(&analysis.domain)?))
        } else {
            Some(in_infinite_domain(analysis, id, &by_name(ENCLOSURES).ok()?))
        }
    }
}

/// A stage as an element of the steps' own domain.
fn evaluated(analysis: &Analysis, id: NodeId, steps: &Steps, stage: Stage) -> Evaluated {
    let domain = &steps.domain;
    let bounds = steps.bounds(stage);
    let upper = domain.show(&bounds.upper);
    let value = if bounds.is_exact(domain) {
        upper
    } else {
        format!("between {} and {upper}", domain.show(&bounds.lower))
    };
    let strict = if stage == Stage::Specified { None } else { steps.is_strict(stage) };
    let slipped = match (strict, stage) {
        (Some(true), Stage::Computed) => {
            let before = domain.gamma(&steps.bounds(Stage::Inducted).upper);
            domain.gamma(&bounds.lower).member_outside(&before).map(|n| n.to_string())
        }
        (Some(true), _) => slip(analysis, id, steps, stage),
        _ => None,
    };
    Evaluated { value, strict, slip: slipped.map(|slipped| format!("`{slipped}` slips in")) }
}

/// The stages of the calculation for `id`, measured in a finer domain than the one that `eval♯` used.
fn steps_in(finer: &AnyDomain, analysis: &Analysis, id: NodeId) -> Steps {
    let result = |e: NodeId| finer.alpha(&analysis.domain.gamma(&analysis.results[e]));
    analysis.steps_in(finer, id, &result, &|e| analysis.best_in(finer, e, result(e)))
}

/// The sets of a finite domain's elements form a domain too, in which each line can be found.
fn in_finite_domain(analysis: &Analysis, id: NodeId, sets: Disjunctive) -> Stages {
    let result = &analysis.results[id];
    let steps = steps_in(&AnyDomain::new(sets.clone()), analysis, id);
    let inducted = steps.bounds(Stage::Inducted);
    let values = steps.domain.gamma(&inducted.upper);
    let may_be_eta = sets.class_of(result).is_some_and(|class| class.meets(&values));
    Stages {
        computed: returned(&analysis.domain, result, &inducted.evidence, may_be_eta),
        ..Stages::new(|stage| evaluated(analysis, id, &steps, stage))
    }
}

/// In an infinite domain only each line's `V` can be found, and mostly just an enclosure of it.
fn in_infinite_domain(analysis: &Analysis, id: NodeId, enclosures: &AnyDomain) -> Stages {
    let domain = &analysis.domain;
    let steps = steps_in(enclosures, analysis, id);
    let mut stages = Stages::new(|stage| images(analysis, id, &steps, stage));
    if analysis.example.expr.separated(id, analysis.rho.len()).is_none() {
        stages.separated.strict = Some(false);
    }

    let separated = steps.bounds(Stage::Separated);
    let inducted = steps.bounds(Stage::Inducted);
    let values = enclosures.gamma(&inducted.upper);
    let mut evidence = &inducted.evidence;
    // Runs from an enclosure of an operand's γ need not be runs from that γ itself.
    let is_expressible = |e: NodeId| {
        let gamma = domain.gamma(&analysis.results[e]);
        enclosures.gamma(&enclosures.alpha(&gamma)).is_subset(&gamma)
    };
    let adds_nothing = enclosures.leq(&inducted.upper, &separated.lower);
    if !adds_nothing && !analysis.example.expr.nodes()[id].operands().all(is_expressible) {
        stages.inducted = Evaluated::undecided(enclosed(&values));
        evidence = &separated.evidence;
    }

    let result = &analysis.results[id];
    let may_be_eta;
    if domain.is_eta_exact() {
        // γᵐ∗(αᵐ∗(V)) is V, and a larger V has more images.
        stages.abstracted = Evaluated::equal_to(&stages.separated);
        if stages.inducted.strict == Some(false) && stages.inducted.value != stages.abstracted.value {
            stages.inducted.strict = None;
        }
        may_be_eta = matches!(domain.gamma(result).members(1).as_deref(), Some([v]) if values.contains(v));
    } else {
        // γᵐ∗(αᵐ∗(V)) may be larger than V, and a value that slips in may have an image that was
        // there already.
        if stages.separated.strict == Some(true) {
            stages.separated = Evaluated::undecided(stages.separated.value);
        }
        stages.abstracted = Evaluated::undecided(enclosed(&values));
        stages.inducted = Evaluated::undecided(stages.inducted.value);
        may_be_eta = !domain.is_bottom(result) && domain.leq(result, &domain.alpha(&values));
    }
    stages.computed = returned(domain, result, evidence, may_be_eta);
    stages
}

/// `↓{η(v) | v ∈ V}`, from the stage's bounds on an enclosure of `V`.
fn images(analysis: &Analysis, id: NodeId, steps: &Steps, stage: Stage) -> Evaluated {
    let domain = &analysis.domain;
    let bounds = steps.bounds(stage);
    let values = steps.domain.gamma(&bounds.upper);
    let Evaluated { strict, slip, .. } = evaluated(analysis, id, steps, stage);
    match values.members(DETERMINED_MEMBERS) {
        Some(members) if bounds.is_exact(&steps.domain) => {
            let mut names: Vec<String> = members.iter().map(|v| domain.show(&domain.eta(v))).collect();
            names.dedup();
            let value = if names.is_empty() { "∅".into() } else { format!("↓{{{}}}", names.join(", ")) };
            Evaluated { value, strict, slip }
        }
        // Equal enclosures don't make equal sets.
        _ => Evaluated { value: enclosed(&values), strict: strict.filter(|&is_strict| is_strict), slip },
    }
}

fn enclosed(values: &IntSet) -> String {
    format!("↓η(V), where V ⊆ {values}")
}

/// The last stage. `return(a)` holds `a` itself, and the line above does only if `a` is η of one of
/// its values.
///
/// `evidence` has some of those values. `may_be_eta` is false only if it is proved that none will do.
fn returned(domain: &AnyDomain, result: &AnyElem, evidence: &[Evidence], may_be_eta: bool) -> Evaluated {
    let is_eta_of = |v: &Int| !domain.is_bottom(result) && domain.leq(result, &domain.eta(v));
    let name = domain.show(result);
    let value = format!("↓{{{name}}}");
    if evidence.iter().any(|run| is_eta_of(&run.value)) {
        Evaluated { value, strict: Some(false), slip: None }
    } else if may_be_eta {
        Evaluated::undecided(value)
    } else {
        Evaluated { value, strict: Some(true), slip: Some(format!("the element {name} itself slips in")) }
    }
}
