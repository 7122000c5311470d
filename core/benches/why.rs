//! For how many false alarms "Why?" names a place, and how long it and a calculation take.
//!
//! An alarm counts as false if all runs were explored, or if a stronger analysis proves its check.

#[allow(dead_code)]
#[path = "../tests/all/generate.rs"]
mod generate;

use std::time::{Duration, Instant};

use alphagamma_core::Request;
use alphagamma_core::domain::{NAMES, OCTAGON};
use alphagamma_core::program::{self, Check, ProgramAnalysis, Verdict};

const PROGRAMS: usize = 400;

fn checks(request: &Request) -> Vec<Check> {
    let report = program::analyze(request).unwrap();
    [report.asserts, report.divisions].concat()
}

fn false_alarms(request: &Request) -> Vec<usize> {
    let own = checks(request);
    if own.iter().all(|check| check.verdict != Verdict::Unknown) {
        return Vec::new();
    }
    let stronger = [OCTAGON, "interval*congruence"].map(|domain| {
        let mut request = request.clone();
        (request.domain, request.precise) = (Some(domain.into()), true);
        checks(&request)
    });
    let is_false = |&index: &usize| {
        let is_proved = stronger.iter().any(|checks| checks[index].verdict == Verdict::Proved);
        own[index].verdict == Verdict::Unknown
            && (is_proved || own[index].message.starts_with("A false alarm"))
    };
    (0..own.len()).filter(is_false).collect()
}

fn timed<T>(times: &mut Vec<Duration>, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    times.push(start.elapsed());
    result
}

fn spread(mut times: Vec<Duration>) -> String {
    times.sort();
    let at = |percent: usize| times[(times.len() - 1) * percent / 100];
    format!("median {:.1?}, 95th percentile {:.1?}, worst {:.1?}", at(50), at(95), at(100))
}

fn main() {
    let (mut why_times, mut calculation_times) = (Vec::new(), Vec::new());
    let (mut all, mut all_named, mut steps, mut undecided) = (0, 0, 0, 0);
    let mut random = generate::Random::new(2015);
    for domain in NAMES.iter().chain(&["interval*congruence", OCTAGON]) {
        let (mut alarms, mut named, mut remedied) = (0, 0, 0);
        for _ in 0..PROGRAMS {
            let request = Request::new(format!("domain {domain}\n{}", random.program()));
            for index in false_alarms(&request) {
                let found = timed(&mut why_times, || program::why(&request, index)).ok();
                alarms += 1;
                named += usize::from(found.as_ref().is_some_and(|found| found.loss.is_some()));
                remedied += usize::from(found.is_some_and(|found| !found.remedies.is_empty()));
            }
            let point = random.below(ProgramAnalysis::new(&request).unwrap().program().points.len());
            let chain = timed(&mut calculation_times, || program::calculation(&request, Some(point), &[]));
            for step in chain.iter().flat_map(|chain| &chain.steps).filter(|step| step.relation == "⊑") {
                steps += 1;
                undecided += usize::from(step.strict.is_none());
            }
        }
        println!("{domain:<20} {alarms} false alarms: a place for {named}, a remedy for {remedied}");
        all += alarms;
        all_named += named;
    }
    println!("Why? names a place for {all_named} of {all}: {}", spread(why_times));
    println!("calculations leave {undecided} of {steps} steps undecided: {}", spread(calculation_times));
}
