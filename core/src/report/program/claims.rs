//! The verdict on each claimed invariant, and a sentence that says no more than is shown.

use super::{Claim, ClaimVerdict, ProgramAnalysis};
use crate::evidence::claims::{Breach, breaking_run, leaving_pass};
use crate::language::sort::Sort;
use crate::language::syntax::{Loop, LoopClaim, Node, Var};
use crate::theory::interpreter::Proof;

/// The unproved claims that are searched for a refutation. Each takes up to two searches.
const SEARCHED_CLAIMS: usize = 4;

/// The most variables that a sentence lists, so that it stays readable.
const LISTED_VARIABLES: usize = 10;

impl ProgramAnalysis {
    /// Every claim, in source order.
    pub(crate) fn claims(&self) -> &[Claim] {
        self.judged_claims.get_or_init(|| {
            let loops = if self.invariants.proofs.is_empty() { Vec::new() } else { self.program.loops() };
            let of_loops = loops.iter().flat_map(|&looped| looped.claims.iter().map(move |claim| (looped, claim)));
            let mut claims: Vec<(&Loop, &LoopClaim)> = of_loops.collect();
            claims.order_by_key(|(_, claim)| claim.span.start);
            let mut locator = self.locator();
            let mut searches = 0;
            let judge = |(looped, claim): (&Loop, &LoopClaim)| {
                let location = locator.locate(claim.span.clone());
                let proof = &self.invariants.proofs[claim.number];
                let (verdict, message) = (ClaimVerdict::Unknown, String::new());
                let (line, point) = (location.line, looped.head);
                let mut judged = Claim { line, location, point, verdict, message, run: None, pass: None };
                searches += usize::from(!proof.is_proved());
                match proof {
                    Proof::Proved => (judged.verdict, judged.message) = (ClaimVerdict::Inductive, self.of_proof(looped)),
                    _ if searches > SEARCHED_CLAIMS => {
                        judged.message = format!(
                            "It is not proved, so it is not used. Only the first {SEARCHED_CLAIMS} such claims are \
                             searched for a refutation."
                        );
                    }
                    _ => self.refute(looped, claim, proof, &mut judged),
                }
                judged
            };
            claims.into_iter().map(judge).collect()
        })
    }

    fn of_proof(&self, looped: &Loop) -> String {
        let proved = looped.claims.iter().filter(|claim| self.invariants.proofs[claim.number].is_proved());
        let satisfied = if proved.count() > 1 { "this loop’s proved claims" } else { "it" };
        format!(
            "It holds when the loop is reached, and a pass from any state that satisfies {satisfied} keeps it. So \
             the analysis assumes it."
        )
    }

    fn refute(&self, looped: &Loop, claim: &LoopClaim, proof: &Proof, judged: &mut Claim) {
        let variables = self.worth_listing(looped, claim);
        if let Some(Breach { input, state }) = breaking_run(&self.program, looped, claim) {
            judged.verdict = ClaimVerdict::False;
            judged.message = format!(
                "A run comes to the loop’s head with {}, where it is false.",
                self.quoted_state(&state, &variables)
            );
            judged.run = Some(self.run_to(&input, &state));
            return;
        }
        let assumed = self.invariants.graph.of_loop(looped).claims.clone();
        let guesses = if let Proof::NotKept(guesses) = proof { &guesses[..] } else { &[] };
        if let Some(Breach { input, state }) = leaving_pass(&self.program, looped, claim, assumed, guesses) {
            judged.verdict = ClaimVerdict::NotInductive;
            judged.message = format!(
                "It holds of {}, but one pass from there can give {}, where it is false. No run was seen to break \
                 it, so a stronger claim may rule that state out.",
                self.quoted_state(&input.env, &variables),
                self.quoted_state(&state, &variables)
            );
            judged.pass = Some(self.run_to(&input, &state));
            return;
        }
        let doubt = if *proof == Proof::NotOnEntry {
            "it holds when the loop is reached"
        } else {
            "every pass keeps it"
        };
        judged.message = format!(
            "It could not be shown that {doubt}, so it is not used. Nothing was found that refutes it."
        );
    }

    /// The claim's own variables, and the others at its loop's head.
    fn worth_listing(&self, looped: &Loop, claim: &LoopClaim) -> Vec<Var> {
        let expr = self.program.expr_with_claims();
        let nodes = claim.condition.expressions().into_iter().flat_map(|e| &expr.nodes()[expr.subtree(e)]);
        let mut variables: Vec<Var> = nodes.filter_map(Node::variable).collect::<Vec<Var>>().into_set();
        let others: Vec<Var> =
            self.in_view(looped.head).into_iter().filter(|x| !variables.contains(x)).collect();
        variables.extend(others);
        variables.truncate(LISTED_VARIABLES);
        variables.into_set()
    }
}
