//! How often the two bounds on the best result meet, and how long a report takes.

#[allow(dead_code)]
#[path = "../tests/all/generate.rs"]
mod generate;

use std::time::Instant;

use alphagamma_core::domain::NAMES;
use alphagamma_core::{Request, analyze};

fn measure(name: &str, sources: impl Iterator<Item = String>) {
    let mut met = 0;
    let mut times = Vec::new();
    for source in sources {
        let mut request = Request::new(source);
        request.values = 7;
        request.witnesses = false;
        let start = Instant::now();
        let best = analyze(&request).unwrap().best;
        times.push(start.elapsed());
        met += usize::from(best.lower == best.upper);
    }
    times.sort();
    let count = times.len();
    let slow = times[count * 95 / 100];
    let worst = times[count - 1];
    println!("{name:<32} the bounds meet on {met} of {count}; 95th percentile {slow:.1?}, worst {worst:.1?}");
}

fn main() {
    let source = |line: &str| {
        serde_json::from_str::<serde_json::Value>(line).unwrap()["source"].as_str().unwrap().to_owned()
    };
    measure("recorded cases", include_str!("../tests/cases/sign.jsonl").lines().map(source));
    for domain in NAMES.iter().chain(&["interval*congruence"]) {
        let mut random = generate::Random::new(2015);
        let example = |_| {
            let givens = ["x", "y", "z"].map(|x| {
                format!("given {x} in {}\n", random.pick(&["+", "-", "0", ">=0", "<=0", "!=0", "top"]))
            });
            format!("domain {domain}\n{}{}", givens.concat(), random.expression(3))
        };
        measure(&format!("generated, {domain}"), (0..1000).map(example));
    }
}
