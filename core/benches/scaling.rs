//! What ten times the text costs in time and in peak memory.

use std::time::Instant;

use alphagamma_core::program::ProgramAnalysis;
use alphagamma_core::{Request, analyze, syntax};
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

/// The least of this many times is taken, since other work on the machine only ever adds to one.
const REPEATS: usize = 9;

struct Cost {
    milliseconds: f64,
    peak_kilobytes: f64,
}

fn measure(work: impl Fn()) -> Cost {
    let before = MEMORY.current_usage();
    MEMORY.reset_peak_usage();
    let mut milliseconds = f64::INFINITY;
    for _ in 0..REPEATS {
        let start = Instant::now();
        work();
        milliseconds = milliseconds.min(start.elapsed().as_secs_f64() * 1000.0);
    }
    Cost { milliseconds, peak_kilobytes: (MEMORY.peak_usage() - before) as f64 / 1000.0 }
}

/// Prints how the cost of the `work` grows from each size of `text` to the next.
fn compare(name: &str, sizes: &[usize], text: impl Fn(usize) -> String, work: impl Fn(&str)) {
    let mut previous: Option<(usize, Cost)> = None;
    for &size in sizes {
        let source = text(size);
        let cost = measure(|| work(&source));
        if let Some((from, smaller)) = previous {
            let Cost { milliseconds, peak_kilobytes } = cost;
            let time = milliseconds / smaller.milliseconds;
            let memory = peak_kilobytes / smaller.peak_kilobytes;
            println!(
                "{name:<18} {from:>6} → {size:<6} time ×{time:<5.1} memory ×{memory:<5.1} \
                 ({milliseconds:.1} ms, {peak_kilobytes:.0} KB)"
            );
        }
        previous = Some((size, cost));
    }
}

/// A program of so many lines, whose loops take their counters in turn from so many `variables`.
fn loops(domain: &str, variables: usize, lines: usize) -> String {
    let five_lines = |at: usize| {
        let x = format!("x{}", at % variables);
        format!("{x} = 0;\nwhile ({x} < n) {{\n  {x}++; s += {x} % 3;\n}}\nassert({x} >= 0);\n")
    };
    let body: String = (0..lines / 5).map(five_lines).collect();
    format!("domain {domain}\n{body}")
}

fn main() {
    let sum = |term: fn(usize) -> String| move |size| (0..size).map(term).collect::<Vec<_>>().join(" + ");
    let report = |source: &str| drop(analyze(&Request::new(source)).unwrap());
    let parse = |source: &str| drop(syntax::parse(source).unwrap());
    let nested = |depth: usize| format!("{}x{}", "(y - ".repeat(depth), ")".repeat(depth));
    let sizes = [10, 100, 1000, 10_000];
    compare("one variable", &sizes, sum(|_| "x".into()), report);
    compare("many variables", &sizes, sum(|at| format!("x{at}")), report);
    compare("mixed operators", &sizes, sum(|at| format!("(x * {at} - y) / (z % 7)")), report);
    let analyse = |source: &str| drop(ProgramAnalysis::new(&Request::new(source)).unwrap().report(10_000));
    compare("program", &sizes[1..], |lines| loops("interval", 4, lines), analyse);
    compare("program, new names", &sizes[1..], |lines| loops("interval", usize::MAX, lines), analyse);
    compare("program, octagon", &sizes[1..], |lines| loops("octagon", 4, lines), analyse);
    let draw = |source: &str| {
        let analysis = ProgramAnalysis::new(&Request::new(source)).unwrap();
        drop((
            analysis.flowchart(None),
            analysis.equations(None),
            analysis.iteration(None, None, usize::MAX),
        ));
    };
    for order in ["recursive", "round-robin", "worklist", "simultaneous"] {
        let text = |lines| format!("option order {order}\n{}", loops("interval", 4, lines));
        compare(&format!("flow, {order}"), &sizes[1..3], text, draw);
    }
    compare("nesting", &[25, 250], nested, report);
    compare("nesting, parse", &[25, 250], nested, parse);
}
