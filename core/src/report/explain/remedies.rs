//! Domains and options that remove an alarm. Each is found by analysing the program with it.

use serde::{Deserialize, Serialize};

use crate::evidence::explain::Loss;
use crate::language::limits;
use crate::language::syntax::{set_domain, set_option};
use crate::report::Request;
use crate::report::program::ProgramAnalysis;
use crate::theory::semantics::Fault;

/// More would be a menu, and no advice.
const REMEDIES: usize = 3;

/// A change to the text's header with which a check is proved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Remedy {
    /// The lines that are set, such as `domain interval`.
    pub lines: Vec<String>,
    /// The text with those lines.
    pub source: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Domain(&'static str),
    Option(&'static str, &'static str),
}
use Setting::Domain;

const PRECISE: Setting = Setting::Option("precise", "");
const THRESHOLDS: Setting = Setting::Option("thresholds", "");
const INTERVAL: Setting = Domain("interval");
const OCTAGON: Setting = Domain("octagon");
const PRODUCT: Setting = Domain("interval*congruence");

/// From the smallest change to the largest.
const ALONE: &[Setting] =
    &[Domain("sign8"), Domain("parity"), INTERVAL, Domain("congruence"), OCTAGON, PRECISE, PRODUCT];

/// These are tried only until something helps. Polyhedra come last, since they can cost the most.
const LAST_RESORTS: &[&[Setting]] = &[
    &[INTERVAL, PRECISE],
    &[OCTAGON, PRECISE],
    &[PRODUCT, PRECISE],
    &[Setting::Option("backward", "")],
    &[Domain("polyhedra")],
    &[Domain("polyhedra*congruence")],
];

/// The settings that work against a kind of loss.
fn aimed_at(loss: &Loss) -> &'static [Setting] {
    match loss {
        Loss::Widening(_) => &[
            Setting::Option("widening", "on"),
            Setting::Option("narrowing", "on"),
            THRESHOLDS,
            Setting::Option("delay", "5"),
        ],
        Loss::Join(..) => &[PRECISE],
        Loss::LoopJoin(_) => &[Setting::Option("unroll", "1")],
        Loss::Relation => &[OCTAGON],
        Loss::Literal(..) => &[INTERVAL],
        _ => &[],
    }
}

/// The remedies, and how many settings were tried.
pub(super) fn remedies(request: &Request, fault: Fault, loss: Option<&Loss>) -> (Vec<Remedy>, usize) {
    let mut tried: Vec<&[Setting]> = Vec::new();
    let mut found = Vec::new();
    let mut steps = 0;
    let alone = loss.map_or(&[][..], aimed_at).iter().chain(ALONE).map(std::slice::from_ref);
    for settings in alone.chain(LAST_RESORTS.iter().copied()) {
        if found.len() == REMEDIES || (LAST_RESORTS.contains(&settings) && !found.is_empty()) {
            break;
        }
        if tried.contains(&settings) {
            continue;
        }
        tried.push(settings);
        let (changed, lines) = with(request, settings);
        let Ok(analysis) = ProgramAnalysis::new(&changed) else { continue };
        if !analysis.invariants.alarms.contains_key(&fault) && !analysis.uses_claims {
            found.push(Remedy { lines, source: changed.source });
        }
        // All the tries together get the steps of one analysis, and the last may finish.
        steps += analysis.invariants.steps;
        if steps > limits::ABSTRACT_STEPS {
            break;
        }
    }
    (found, tried.len())
}

/// The request with these settings, and the lines that set them.
fn with(request: &Request, settings: &[Setting]) -> (Request, Vec<String>) {
    let mut changed = request.clone();
    let mut lines = Vec::new();
    for setting in settings {
        let edit = match *setting {
            Domain(name) => {
                changed.domain = None;
                set_domain(&changed.source, name)
            }
            Setting::Option(name, value) => set_option(&changed.source, name, value),
        };
        lines.push(edit.text.trim().to_owned());
        changed.source = edit.apply(&changed.source);
    }
    (changed, lines)
}
