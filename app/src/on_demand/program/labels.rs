//! The invariants that stand beside the editor's lines.

use alphagamma_core::program::{Line, Scene, Verdict};

use super::checks::symbol;
use crate::common::host::InvariantLabel;
use crate::widgets::text::math;

pub fn invariant_labels(data: &Scene) -> Vec<InvariantLabel> {
    data.lines.iter().map(|line| label(line, data)).collect()
}

fn label(line: &Line, data: &Scene) -> InvariantLabel {
    // Midway through the iteration, ⊥ only means "not reached yet", and no verdict is in.
    let is_final = data.moment.is_run || data.moment.step == data.moment.last;
    let mut classes = Vec::new();
    let mut text = math(&line.invariant);
    if is_final && line.dead {
        classes.push("dead");
        text = "⊥ unreachable".into();
    }
    if line.point == data.point {
        classes.push("picked");
    }
    if data.moment.line == Some(line.line) {
        classes.push("now");
    }
    if is_final && let Some(verdict) = worst_verdict(data, line.line) {
        classes.push(verdict.name());
        text = format!("{} {text}", symbol(verdict));
    }
    InvariantLabel { line: line.line, point: line.point, text, class: classes.join(" ") }
}

fn worst_verdict(data: &Scene, line: usize) -> Option<Verdict> {
    let severity = |verdict: &Verdict| match verdict {
        Verdict::Proved => 0,
        Verdict::Unknown => 1,
        Verdict::Violated => 2,
    };
    data.checks.iter().filter(|check| check.line == line).map(|check| check.verdict).max_by_key(severity)
}
