//! The sentences of a report. Each says only what its [`Facts`] prove; of the rest it says "not seen".

use crate::evidence::analysis::Analysis;
use crate::evidence::verdicts::{Division, Facts, Precision};
use crate::language::Int;
use crate::language::syntax::{Node, NodeId, quoted};
use crate::report::{Witness, words};
use crate::theory::domain::{AnyElem, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};

pub(super) fn of_result(analysis: &Analysis, id: NodeId) -> String {
    let domain = &analysis.domain;
    let facts = analysis.facts(id);
    let name = domain.show(&facts.result);
    let means = words::meaning(&domain.gamma(&facts.result));
    let subject = Subject { analysis, id, facts: &facts, name, means };

    if !domain.leq(&facts.proved, &facts.result) {
        subject.of_doubtful_table()
    } else if domain.is_bottom(&analysis.sound[id]) && domain.is_bottom(&facts.result) {
        of_bottom(analysis, id)
    } else if domain.is_bottom(&facts.result) || analysis.uses_claims {
        subject.of_table_that_holds_here()
    } else {
        match facts.precision {
            Precision::Optimal => subject.of_optimal(),
            Precision::Imprecise => subject.of_imprecise(),
            Precision::Undecided | Precision::Unsound => subject.of_undecided(),
        }
    }
}

/// The subexpression that a sentence is about.
struct Subject<'a> {
    analysis: &'a Analysis<'a>,
    id: NodeId,
    facts: &'a Facts,
    /// The result's name, such as `+`, and what it means, such as "positive".
    name: String,
    means: String,
}

impl Subject<'_> {
    fn meaning(&self, a: &AnyElem) -> String {
        words::meaning(&self.analysis.domain.gamma(a))
    }

    /// The user's table gives a result that is not proved to hold every value.
    fn of_doubtful_table(&self) -> String {
        let Subject { analysis, id, facts, name, means } = self;
        let values = analysis.collection.values(*id).iter();
        match values.filter(|v| !analysis.domain.in_gamma(v, &facts.result)).min_by_key(|v| v.abs()) {
            Some(v) => format!(
                "Your table gives {name} ({means}), but {v} occurs and lies outside γ({name}): the table \
                 is unsound."
            ),
            None => format!(
                "Your table gives {name} ({means}). No value outside γ({name}) was seen, which doesn’t \
                 prove it safe."
            ),
        }
    }

    fn of_table_that_holds_here(&self) -> String {
        let Subject { analysis, facts, name, means, .. } = self;
        let finding = if analysis.domain.is_bottom(&facts.result) {
            "Your table gives ⊥, and no run here gives a value.".into()
        } else {
            format!("Your table gives {name} ({means}), and every value here does lie in γ({name}).")
        };
        format!("{finding} One example doesn’t show that a table is sound.")
    }

    fn of_optimal(&self) -> String {
        let Subject { analysis, id, facts, name, means } = self;
        let domain = &analysis.domain;
        // γ of the result holds the values seen, so if it has no more members, it is those.
        let seen = analysis.collection.values(*id).iter().len();
        if domain.gamma(&facts.result).members(seen).is_some() {
            return format!(
                "Nothing is lost: the analysis proves that every value is {means}, and each such value \
                 occurs."
            );
        }
        let although = match &facts.spurious {
            Some(v) => format!(", although γ({name}) also holds {v}, which never occurs"),
            None => String::new(),
        };
        if domain.leq(&domain.top(), &facts.result) {
            format!("Only {name} ({means}) covers the values that occur, so no answer is better{although}.")
        } else {
            // A relational domain could also say how the value depends on the inputs.
            let of_value = if analysis.relational.is_some() { " of the values alone" } else { "" };
            format!(
                "Without running anything, the analysis proves that every value is {means}, and this \
                 domain can say no more{of_value}{although}."
            )
        }
    }

    fn of_imprecise(&self) -> String {
        let Subject { analysis, facts, name, means, .. } = self;
        let truth = if analysis.domain.is_bottom(&facts.proved) {
            "No run gives a value".into()
        } else {
            format!("Every value is {}", self.meaning(&facts.proved))
        };
        let because = match &facts.spurious {
            Some(v) => format!(", because it also holds {v}, which never occurs"),
            None => String::new(),
        };
        format!(
            "{truth}, but the analysis only finds {name} ({means}): safe, because γ({name}) misses no \
             value, and imprecise{because}."
        )
    }

    fn of_undecided(&self) -> String {
        let Subject { analysis, facts, name, means, .. } = self;
        let (seen, unseen) = if analysis.domain.is_bottom(&facts.seen) {
            ("No run in the sample gave a value".into(), "a value was not seen")
        } else {
            let meaning = self.meaning(&facts.seen);
            (format!("Every value in the sample is {meaning}"), "other values were not seen there")
        };
        format!(
            "{seen}, and the analysis finds {name} ({means}), which is safe for every run; {unseen}, which \
             doesn’t prove that none occurs."
        )
    }
}

fn of_bottom(analysis: &Analysis, id: NodeId) -> String {
    let example = analysis.example;
    if let Some(empty) = example.givens.iter().find(|given| given.is_empty()) {
        let (x, _) = empty.projections()[0];
        return format!(
            "No value is allowed for {}, so there is no environment, no run, and the result is ⊥.",
            quoted(&example.variables[x])
        );
    }
    let is_bottom = |part: &NodeId| analysis.domain.is_bottom(&analysis.sound[*part]);
    let cause = example.expr.subtree(id).find(is_bottom).unwrap_or(id);
    let text = quoted(&analysis.text(cause));
    let was_seen_to_divide =
        analysis.collection.has(cause) && analysis.collection.values(cause).divides_by_zero();
    let reason = match example.expr.nodes()[cause] {
        Node::Binary(..) if was_seen_to_divide => format!("{text} can only divide by zero"),
        // The assignment and the operator agree on no value, whatever the divisor.
        Node::Binary(..) if analysis.is_taken_whole(cause) && !has_zero_divisor(analysis, cause) => {
            format!("{text} has no value")
        }
        // No run may get as far as dividing.
        Node::Binary(..) => format!("The divisor of {text} is never anything but zero"),
        _ => format!("{text} has nothing to draw from"),
    };
    format!("{reason}, so no run gives a value, and the analysis proves it: the result is ⊥.")
}

/// Whether it is a division whose abstract divisor holds nothing but zero.
fn has_zero_divisor(analysis: &Analysis, id: NodeId) -> bool {
    let Node::Binary(op, _, divisor) = analysis.example.expr.nodes()[id] else { return false };
    op.divides() && analysis.domain.gamma(&analysis.sound[divisor]).without(&Int::ZERO).is_empty()
}

/// `run` divides by zero, if one is known to.
pub(super) fn of_division(
    analysis: &Analysis,
    id: NodeId,
    verdict: Division,
    run: Option<&Witness>,
) -> String {
    let text = quoted(&analysis.text(id));
    let divisor = analysis.domain.show(&analysis.sound[Analysis::divisor_of(id)]);
    let run_with_inputs = run.filter(|run| !run.env.is_empty() || !run.draws.is_empty());
    match (verdict, run_with_inputs) {
        (Division::ByZero, Some(run)) => {
            format!("{text} divides by zero when `{}`. That run gives no value.", run.describe())
        }
        (Division::ByZero, None) => format!("{text} divides by zero, which gives no value."),
        (Division::NotSeen, _) => format!(
            "{text} may divide by zero: its divisor is {divisor}, which holds 0. Such a run was not seen."
        ),
        (Division::FalseAlarm, _) if analysis.has_no_dividend(id) => format!(
            "No run gets as far as this division, because the dividend of {text} has no value. The analysis \
             can’t tell, and must warn: the divisor is {divisor}, which holds 0."
        ),
        (Division::FalseAlarm, _) => format!(
            "{text} never divides by zero, but the analysis must warn: its divisor is {divisor}, which \
             holds 0."
        ),
    }
}
