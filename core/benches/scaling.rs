//! What ten times the text costs in time and in peak memory.

use std::time::Instant;

use alphagamma_core::program::Study;
use alphagamma_core::{Request, analyze, syntax};
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

/// The best of several times in milliseconds, and the peak memory in kilobytes.
fn measure(work: impl Fn()) -> (f64, f64) {
    let before = MEMORY.current_usage();
    MEMORY.reset_peak_usage();
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1000.0
    };
    ((0..9).map(time).fold(f64::INFINITY, f64::min), (MEMORY.peak_usage() - before) as f64 / 1000.0)
}

fn compare(name: &str, sizes: &[usize], text: impl Fn(usize) -> String, work: impl Fn(&str)) {
    let costs: Vec<_> = sizes
        .iter()
        .map(|&size| (size, text(size)))
        .map(|(size, text)| (size, measure(|| work(&text))))
        .collect();
    for pair in costs.windows(2) {
        let ((from, small), (to, large)) = (pair[0], pair[1]);
        let (time, memory) = (large.0 / small.0, large.1 / small.1);
        println!(
            "{name:<18} {from:>6} → {to:<6} time ×{time:<5.1} memory ×{memory:<5.1} ({:.1} ms, {:.0} KB)",
            large.0, large.1
        );
    }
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
    let study = |source: &str| drop(Study::new(&Request::new(source)).unwrap().report(10_000));
    let loops = |domain: &'static str, variables: usize| {
        let block = move |at: usize| {
            format!(
                "x{0} = 0;\nwhile (x{0} < n) {{\n  x{0}++; s += x{0} % 3;\n}}\nassert(x{0} >= 0);\n",
                at % variables
            )
        };
        move |lines: usize| format!("domain {domain}\n{}", (0..lines / 5).map(block).collect::<String>())
    };
    compare("program", &sizes[1..], loops("interval", 4), study);
    compare("program, new names", &sizes[1..], loops("interval", usize::MAX), study);
    compare("program, octagon", &sizes[1..], loops("octagon", 4), study);
    compare("nesting", &[25, 250], nested, report);
    compare("nesting, parse", &[25, 250], nested, parse);
}
