//! What polyhedra cost beside octagons, and the slowest texts that we could write for the relational domains.

use std::time::Instant;

use alphagamma_core::Request;
use alphagamma_core::program::ProgramAnalysis;

/// Loops over six variables. The last relates all of them by inequalities, which is the costly case.
const LOOPS: [(&str, &str); 4] = [
    (
        "queue",
        "int n, cap, waiting, busy = 0, served = 0, t = 0; assume(n >= 0 && cap > 0); waiting = n;
         while (waiting + busy > 0) {
           if (waiting > 0 && busy < cap) { waiting--; busy++; } else { busy--; served++; }
           t++;
         }
         assert(served == n);",
    ),
    (
        "rates",
        "int i = 0, a = 0, b = 0, c = 0, d = 0, n; assume(n >= 0);
         while (i < n) { if (unknown()) { a += 1; b += 2; } else { a += 2; b += 1; } c += 3; d = a - i; i++; }
         assert(a + b == 3 * n);",
    ),
    (
        "merge",
        "int i = 0, j = 0, k = 0, last = 0, m, n; assume(m >= 0 && n >= 0);
         while (i < m && j < n) { if (unknown()) i++; else j++; last = k; k++; }
         assert(k <= m + n);",
    ),
    (
        "ladder",
        "int a = 0, b = 0, c = 0, d = 0, e = 0, n; assume(n >= 0);
         while (a < n) {
           a++;
           if (unknown()) b++; if (c < b) c += rand(0, 1); if (unknown()) d += 2; if (e < c + d) e++;
         }
         assert(e <= 3 * n);",
    ),
];

/// The least of some times, since other work on the machine only ever adds to one.
fn milliseconds(repeats: usize, work: impl Fn()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1000.0
    };
    (0..repeats).map(once).fold(f64::INFINITY, f64::min)
}

fn analysis(header: &str, source: &str) -> Option<ProgramAnalysis> {
    ProgramAnalysis::new(&Request::new(format!("domain {header}\n{source}"))).ok()
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

/// A sum of so many of the first variables, with coefficients that vary with `seed`.
fn sum(terms: usize, among: usize, seed: usize) -> String {
    let term =
        |i: usize| format!(" + {} * x{}", (seed * 7 + i * i * 13) % 11 + 1, (seed * 5 + i * 3) % among);
    format!("1{}", each(terms, term))
}

fn contrived() -> Vec<(&'static str, String)> {
    let boxes = |count| each(count, |i| format!("x{i} = rand(0, 10);\n"));
    let counters = each(20, |i| format!("if (unknown() && x{i} < 10) x{i}++;\n"));
    let shadows = each(5, |i| format!("y{i} = {};\n", sum(7, 7, i)));
    let dense = |i| format!("if (unknown()) x{} = {};\n", i * 7 % 38, sum(6, 38, i));
    let products =
        "while (unknown()) { c = a * b + c / 3 + (a * c) % 7; assert(c != 123456); a = b * b % 11; }\n";
    let large =
        "x = 1234567891234567 * x + y; y = 987654321987654321 * y + z + rand(0, 1); if (unknown()) z += x;\n";
    let checks = each(10_000, |i| format!("assert(s != {} + i);\n", 100_003 + 7 * i));
    vec![
        ("20 counters", format!("{}while (unknown()) {{ {counters} }} assert(x3 < 10);", boxes(20))),
        ("prints", boxes(7) + &shadows + &"print(y0, y1, y2, y3, y4);\n".repeat(15_000)),
        ("dense", format!("{}while (unknown()) {{ {} }} assert(x1 != 7);", boxes(38), each(3000, dense))),
        ("equations", each(9000, |i| format!("x{} += {};\n", i * 7 % 38, sum(3, 38, i)))),
        (
            "nested",
            each(200, |i| format!("for (i{0} = 0; i{0} < n; i{0}++) ", i % 30)) + "assert(++x != 99999999);",
        ),
        ("products", format!("a = rand(1, 9); b = rand(1, 9); c = rand(0, 50);\n{}", products.repeat(3000))),
        ("large numbers", format!("x = 1; y = rand(0, 3); z = rand(0, 7);\n{}", large.repeat(2000))),
        ("checks", format!("int n, i = 0, s = 0; while (i < n) {{ i++; s += i * i;\n{checks} }}")),
    ]
}

fn main() {
    println!("milliseconds in octagon and in polyhedra: the analysis alone, and with its report");
    for (name, source) in LOOPS {
        let alone = |domain| milliseconds(200, || drop(analysis(domain, source)));
        let reported = |domain| milliseconds(20, || drop(analysis(domain, source).unwrap().report(100)));
        let [a, b, c, d] = [alone("octagon"), alone("polyhedra"), reported("octagon"), reported("polyhedra")];
        println!("{name:<14} {a:.3} {b:.3} ×{:.1}    {c:.2} {d:.2} ×{:.1}", b / a, d / c);
    }

    let headers = [
        "octagon",
        "zone",
        "affine",
        "polyhedra",
        "polyhedra*congruence",
        "interval\noption backward",
        "polyhedra\noption backward",
        "polyhedra\noption precise",
    ];
    println!("\nmilliseconds for a report in {}", headers.join(", ").replace("\noption", ""));
    for (name, source) in contrived() {
        let time =
            |header| milliseconds(2, || drop(analysis(header, &source).map(|analysis| analysis.report(100))));
        println!("{name:<14}{}", each(headers.len(), |i| format!(" {:5.0}", time(headers[i]))));
    }
}
