//! An expression in a relational domain: its analysis, and what the reader is told about it.

use super::linear::worded;
use super::registry::{OCTAGON, Registry, ZONE};
use super::words::count;
use crate::evidence::relational::Relational;
use crate::language::syntax::{Example, Given};
use crate::language::{Int, limits};
use crate::theory::domain::AnyDomain;
use crate::theory::relational::{Evaluation, Tracked, evaluate};
use crate::theory::state::Constraint;

/// The most constraints that are put in words. An octagon of 40 variables can have thousands.
const WORDED_CONSTRAINTS: usize = 100;

/// A zone or an octagon holds the sum of any two integers of so many bits.
const MATRIX_BITS: usize = 59;

/// The analysis, with its sentences.
pub(crate) struct Related {
    pub analysis: Relational,
    /// What `ρ♯` says beyond each variable's value, such as `x - y = -1`.
    pub relations: Vec<String>,
    /// A warning for each limit that was reached.
    pub warnings: Vec<String>,
}

impl Related {
    /// It is `None` if the domain with this name relates nothing, or if there is no environment to relate.
    /// `values` is its [`Registry::value_domain`].
    pub fn new(
        registry: &Registry,
        name: &str,
        values: &AnyDomain,
        example: &Example,
    ) -> Result<Option<Related>, String> {
        if !registry.is_relational(name) || example.givens.iter().any(Given::is_empty) {
            return Ok(None);
        }
        let tracked = Tracked::of(example);
        let top = registry.states(name, values, tracked.size_of_state())?;
        let evaluation = evaluate(&top, values, example, &tracked);
        let constraints = evaluation.relations.iter().flat_map(|relation| &relation.constraints);
        // An equation is two constraints.
        let first: Vec<Constraint> = constraints.take(2 * WORDED_CONSTRAINTS).cloned().collect();
        let mut relations = worded(&first, &|x| &example.variables[x]);
        relations.truncate(WORDED_CONSTRAINTS);
        let mut warnings = warnings(registry, name, &evaluation);
        if matches!(registry.relational_factor(name), Some(ZONE | OCTAGON)) && has_large_tuple(example) {
            warnings.push(format!(
                "`{name}` has no bounds past 2⁶¹, so a relation of such large integers may be lost. That is \
                 still sound."
            ));
        }
        Ok(Some(Related { analysis: Relational::new(example, values, evaluation), relations, warnings }))
    }
}

fn has_large_tuple(example: &Example) -> bool {
    let is_large = |n: &Int| n.bits() > MATRIX_BITS;
    let has_one =
        |given: &Given| matches!(given, Given::Tuples(_, all) if all.iter().flatten().any(is_large));
    example.givens.iter().any(has_one)
}

fn warnings(registry: &Registry, name: &str, evaluation: &Evaluation) -> Vec<String> {
    let steps = count(limits::RELATIONAL_STEPS, "step");
    let mut warnings = Vec::new();
    if evaluation.variables_left_out > 0 {
        warnings.push(format!(
            "`{name}` relates at most {} variables of an expression, so it knows only the value of {}. That \
             is still sound.",
            limits::TRACKED_VARIABLES,
            count(evaluation.variables_left_out, "other")
        ));
    }
    if evaluation.has_unjoined_tuples {
        warnings.push(format!(
            "Joining the tuples passes the limit of {steps}, so a `given` line has lost its relation. That \
             is still sound."
        ));
    }
    if evaluation.has_weakened {
        warnings.push(registry.warning_about_weakening(name));
    }
    if evaluation.unassigned() > 0 {
        warnings.push(format!(
            "Relating the operands passes the limit of {steps}, so they are taken one by one in {}. That is \
             still sound.",
            count(evaluation.unassigned(), "subexpression")
        ));
    }
    warnings
}
