//! The invariants that stand beside the editor's lines.

use alphagamma_core::program::{Gloss, Line, Scene, Verdict};

use super::checks::{likeness, symbol};
use super::timeline::is_final;
use crate::common::host::InvariantLabel;
use crate::widgets::text::math;

pub fn invariant_labels(data: &Scene) -> Vec<InvariantLabel> {
    let mut labels: Vec<InvariantLabel> =
        data.lines.iter().zip(&data.glosses).map(|(line, gloss)| label(line, gloss, data)).collect();
    // A claim is no command, so its line has no invariant unless something else is on it.
    for claim in data.claims.iter().filter(|_| is_final(&data.moment)) {
        if labels.iter().all(|label| label.line != claim.line) {
            let verdict = worst_verdict(data, claim.line).unwrap_or(likeness(claim.verdict));
            let name = if verdict == likeness(claim.verdict) { claim.verdict.name() } else { "see below" };
            let pieces = vec![(format!("{} {}", symbol(verdict), name.replace('-', " ")), "")];
            labels.push(InvariantLabel {
                line: claim.line,
                point: claim.point,
                pieces,
                class: verdict.name().into(),
            });
        }
    }
    labels
}

fn label(line: &Line, gloss: &Gloss, data: &Scene) -> InvariantLabel {
    // Midway through the iteration, ⊥ only means "not reached yet", and no verdict is in.
    let is_final = is_final(&data.moment);
    let mut classes = Vec::new();
    let mut pieces = pieces(gloss);
    if !is_final {
        classes.push("provisional");
    } else if line.dead {
        classes.push("dead");
        pieces = vec![("⊥ unreachable".into(), "")];
    }
    if line.point == data.point {
        classes.push("picked");
    }
    if data.moment.line == Some(line.line) {
        classes.push("now");
    }
    if is_final && let Some(verdict) = worst_verdict(data, line.line) {
        classes.push(verdict.name());
        pieces.insert(0, (format!("{} ", symbol(verdict)), ""));
    }
    InvariantLabel { line: line.line, point: line.point, pieces, class: classes.join(" ") }
}

fn pieces(gloss: &Gloss) -> Vec<(String, &'static str)> {
    let mut pieces = Vec::new();
    for (fact, is_new) in &gloss.facts {
        if !pieces.is_empty() {
            pieces.push((", ".into(), "old"));
        }
        pieces.push((math(fact), if *is_new { "new" } else { "old" }));
    }
    if gloss.more > 0 {
        pieces.push((format!(" ({} more)", gloss.more), "old"));
    }
    pieces
}

fn worst_verdict(data: &Scene, line: usize) -> Option<Verdict> {
    let severity = |verdict: &Verdict| match verdict {
        Verdict::Proved => 0,
        Verdict::Unknown => 1,
        Verdict::Violated => 2,
    };
    let checks = data.checks.iter().filter(|check| check.line == line).map(|check| check.verdict);
    let claims = data.claims.iter().filter(|claim| claim.line == line).map(|claim| likeness(claim.verdict));
    checks.chain(claims).max_by_key(severity)
}
