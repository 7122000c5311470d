//! A program's report, for reading in a terminal.

use std::collections::BTreeMap;

use alphagamma_core::program::{Check, Print, Report};
use alphagamma_core::report::count;

use crate::table;

/// The states that are listed for a `print`.
const STATES: usize = 6;

pub fn render(report: &Report, source: &str) -> String {
    let row = |(line, text, invariant): (usize, String, String)| vec![line.to_string(), text, invariant];
    let head = ["line", "program", "invariant"].map(String::from).to_vec();
    let listing =
        table::render(&[head].into_iter().chain(report.listing(source).map(row)).collect::<Vec<_>>());
    let check = |name: &str, check: &Check| {
        let run = check.run.as_ref().map(|run| {
            let draws =
                run.draws.iter().take(20).map(String::as_str).chain((run.draws.len() > 20).then_some("…"));
            // The others hold intermediate values.
            let mut inputs = run.inputs.clone();
            inputs.retain(|name, _| run.state.contains_key(name));
            format!("    inputs {}; draws [{}]\n", state(&inputs), draws.collect::<Vec<_>>().join(", "))
        });
        format!(
            "line {}: {name} {}. {}\n{}",
            check.line,
            check.verdict.name(),
            check.message,
            run.unwrap_or_default()
        )
    };
    let checks = report
        .asserts
        .iter()
        .map(|each| check("assertion", each))
        .chain(report.divisions.iter().map(|each| check("division", each)));
    let prints = report
        .prints
        .iter()
        .map(|each| print(&format!("line {}", each.line), each))
        .chain([print("exit", &report.exit)]);
    let parts = [format!("domain {}\n", report.domain), listing, checks.collect(), prints.collect()];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<String>>().join("\n")
}

fn state(values: &BTreeMap<String, String>) -> String {
    format!(
        "{{{}}}",
        values.iter().map(|(name, value)| format!("{name} ↦ {value}")).collect::<Vec<_>>().join(", ")
    )
}

fn print(place: &str, print: &Print) -> String {
    let states = &print.concrete.states;
    let result = match &print.result {
        Some(result) => result,
        None if states.is_empty() => return format!("{place}: unreachable\n"),
        None => return format!("{place}: ⊥ by your table, but runs get here\n"),
    };
    let coverage = if print.concrete.exhaustive { "in all" } else { "seen, of perhaps more" };
    let listed: String = states.iter().take(STATES).map(|each| format!("    {}\n", state(each))).collect();
    let relations: String = print.relations.iter().map(|relation| format!(", {relation}")).collect();
    format!(
        "{place}: {}{relations}; {} {coverage}\n{listed}{}",
        state(result),
        count(states.len(), "state"),
        if states.len() > STATES { "    …\n" } else { "" }
    )
}
