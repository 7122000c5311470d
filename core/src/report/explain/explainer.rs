//! The analysis that is explained. It is the one that `proofs/Analyzer/` calculates: one abstract state at
//! each point, and one invariant for each loop.

use crate::evidence::explain::{Calculator, Goal, Piece, TooLarge, Unfolder};
use crate::language::limits;
use crate::language::syntax::{self, Order};
use crate::report::program::ProgramAnalysis;
use crate::report::registry::OCTAGON;
use crate::report::{Refusal, Request};

pub(super) struct Explainer {
    pub analysis: ProgramAnalysis,
    pub is_relational: bool,
    /// The options of the text that this analysis leaves out.
    left_out: Vec<&'static str>,
}

impl From<TooLarge> for Refusal {
    fn from(_: TooLarge) -> Refusal {
        Refusal::because(format!(
            "This is too large to follow step by step. The limits are {} variables, {} subexpressions in one \
             assignment or comparison, and {} in all, where a loop counts once for each way through it.",
            limits::EXPLAINED_VARIABLES,
            limits::EXPLAINED_NODES,
            limits::EXPLAINED_SIZE
        ))
    }
}

impl Explainer {
    pub fn new(request: &Request) -> Result<Explainer, Refusal> {
        let mut program =
            syntax::parse_program(&request.source).map_err(|errors| Refusal::at(request, &errors))?;
        if program.example.variables.len() > limits::EXPLAINED_VARIABLES {
            return Err(TooLarge.into());
        }
        let options = &mut program.example.options;
        let mut left_out = Vec::new();
        if std::mem::take(&mut options.precise) || request.precise {
            left_out.push("`option precise`");
        }
        if std::mem::take(&mut options.unroll) > 0 {
            left_out.push("`option unroll`");
        }
        if std::mem::replace(&mut options.order, Order::Recursive) != Order::Recursive {
            left_out.push("`option order`");
        }
        // It changes no invariant.
        options.backward = false;
        if program.forget_claims() {
            left_out.push("the claimed invariants");
        }
        let analysis = ProgramAnalysis::of(request, program)?;
        if analysis.uses_claims {
            let reason = "This follows the sound interpreter. Turn `option claims` off to see it.";
            return Err(Refusal::because(reason));
        }
        if analysis.is_over_budget {
            return Err(Refusal::because("The analysis ran out of steps, so its steps can't be followed."));
        }
        let is_relational = request.registry().is_relational(&analysis.domain_name);
        Ok(Explainer { analysis, is_relational, left_out })
    }

    /// In words, what the explained analysis leaves out of the one on show, if anything.
    pub fn left_out(&self) -> Option<String> {
        (!self.left_out.is_empty()).then(|| self.left_out.join(" and "))
    }

    /// What to say of that.
    pub fn caveat(&self) -> Option<String> {
        let options = self.left_out()?;
        Some(format!(
            "This follows the analysis without {options}, so its states may differ from the others."
        ))
    }

    pub fn calculator(&self) -> Calculator<'_> {
        let ProgramAnalysis { program, domain, invariants, .. } = &self.analysis;
        let variables = program.example.variables.len();
        let mut calculator =
            Calculator::new(&program.example.expr, domain, variables, self.is_relational, &invariants.at);
        calculator.is_octagon = self.analysis.domain_name == OCTAGON;
        calculator
    }

    /// The runs of the whole program that reach a goal.
    pub fn runs_until(&self, goal: Goal) -> Result<Piece, TooLarge> {
        let program = &self.analysis.program;
        let unfolder = Unfolder::new(program);
        let action = unfolder.finish(unfolder.block(&program.body, goal))?;
        self.calculator().piece(&action, &self.analysis.invariants.start.shared())
    }
}
