//! Prints every report, view and export of the gallery and of seeded texts, one to a line.
//!
//! To show that a change alters no result, run `cargo run --example record -- 300 > FILE` before and after
//! it, and compare the two files. The number says how many texts of each kind are generated.

#[path = "../tests/all/c_programs.rs"]
mod c_programs;
#[allow(dead_code)]
#[path = "../tests/all/generate.rs"]
mod generate;

use alphagamma_core::export::{Format, export};
use alphagamma_core::program::{ProgramAnalysis, Selection};
use alphagamma_core::report::Focus;
use alphagamma_core::views::{self, Choice, Form};
use alphagamma_core::{Request, analyze, gallery, syntax};
use generate::Random;
use serde::Serialize;

const DOMAINS: &[&str] = &[
    "sign",
    "interval",
    "octagon",
    "sign8",
    "parity",
    "interval",
    "constant",
    "octagon",
    "congruence",
    "sign*parity",
    "interval*congruence",
];

const OPTIONS: &[&str] = &[
    "",
    "option precise",
    "",
    "option thresholds",
    "option unroll 2",
    "option precise",
    "option delay 3\noption narrowing off",
    "option widening off",
];

/// Prints the answers about one text.
struct Recorder {
    name: String,
    request: Request,
}

impl Recorder {
    fn print(&self, what: &str, answer: impl Serialize) {
        println!("{} {what} {}", self.name, serde_json::to_string(&answer).expect("answers are JSON"));
    }

    fn expression(&mut self) {
        let mut focus = Focus::default();
        for index in [0, 1] {
            focus.index = index;
            self.request.focus = Some(focus.clone());
            self.print("report", analyze(&self.request));
        }
    }

    fn views(&mut self, random: &mut Random) {
        self.request.focus = None;
        let request = &self.request;
        self.print("calculation", views::calculation(request, false));
        self.print("constructive", views::calculation(request, true));
        self.print("comparison", views::comparison(request));
        self.print("prediction", views::prediction(request, Some(random.pick(&["0", "top", "+", "proved"]))));

        let operator = random.pick(&["+", "*", "/", "%", "neg", "pred", "<", "!=", "⊔"]);
        self.print("grid", views::grid(request, None, None));
        self.print(
            "grid",
            views::grid(request, Some(operator), random.pick(&[None, Some("0"), Some("top")])),
        );

        let mut choice = Choice::default();
        choice.form = random.pick(&[Form::Classical, Form::Kleisli, Form::Constructive]);
        choice.integers = (0..random.below(4)).map(|_| random.between(-8, 8) as i32).collect();
        choice.points = vec![[1, 2], [random.between(-3, 3) as i32, 0]];
        choice.element = random.pick(&[None, Some("+"), Some("even"), Some("[1, 3]")]).map(String::from);
        self.print("connection", views::connection(request, &choice));

        self.print("tables", views::tables(request));
        for (name, format) in Format::ALL {
            self.print(name, export(request, *format));
        }
    }

    fn program(&self, random: &mut Random, steps: usize) {
        let analysis = match ProgramAnalysis::new(&self.request) {
            Ok(analysis) => analysis,
            Err(refusal) => return self.print("refusal", refusal),
        };
        self.print("report", analysis.report(self.request.values));
        self.print("plain", export(&self.request, Format::Plain));
        let mut selection = Selection::default();
        let finished = analysis.scene(&selection);
        self.print("scene", &finished);
        for _ in 0..steps {
            selection.step = Some(random.below(finished.moment.last + 1));
            let scene = analysis.scene(&selection);
            self.print("step", (scene.moment, scene.lines, scene.plot));
        }
        selection.run = Some(0);
        self.print("run", analysis.scene(&selection).moment);
    }
}

/// `in_depth` adds every view and export, and more steps of a program's timeline.
fn record(name: String, source: &str, in_depth: bool) {
    let mut request = Request::new(source);
    request.values = 12;
    let mut recorder = Recorder { name, request };
    let random = &mut Random::new(source.len() as u64);
    recorder.print("source", (source, format!("{:?}", syntax::highlight(source))));
    if syntax::is_program(source) {
        recorder.program(random, if in_depth { 30 } else { 4 });
    } else {
        recorder.expression();
    }
    if in_depth {
        recorder.views(random);
    }
}

/// A text with one of its words dropped or doubled, for the error messages.
fn damaged(source: &str, random: &mut Random) -> String {
    let mut words: Vec<&str> = source.split(' ').collect();
    let at = random.below(words.len());
    if random.below(2) == 0 {
        words.remove(at);
    } else {
        words.insert(at, random.pick(&words));
    }
    words.join(" ")
}

fn claims(random: &mut Random) -> String {
    let mut element = || random.pick(&["(+)", "(-)", "0", "top"]);
    let mut claim = |op: &str| format!("claim {} {op} {} = {}\n", element(), element(), element());
    format!("option claims\n{}{}", claim("+"), claim("*"))
}

/// Programs that use up the step budget, some of them twice over.
fn long_programs() -> Vec<String> {
    let nested = |depth: usize| {
        let open = |at: usize| format!("for (i{at} = 0; i{at} < 9; i{at}++) {{ y = 100 / (i{at} + 1);\n");
        (0..depth).map(open).collect::<String>() + "assert(i0 < 9);" + &"}".repeat(depth)
    };
    let straight = (0..3000).map(|at| format!("v{} = 7 / 2 + v{};\n", at % 39, (at + 1) % 39)).collect();
    vec![nested(9), nested(30), straight]
}

fn main() {
    let count = std::env::args().nth(1).map_or(300, |count| count.parse().expect("a number of texts"));
    for entry in gallery::ENTRIES {
        record(entry.name().into(), entry.source(), true);
    }
    for (at, case) in include_str!("../tests/cases/reading.jsonl").lines().enumerate() {
        let case: serde_json::Value = serde_json::from_str(case).expect("a case is JSON");
        record(format!("reading-{at}"), case["source"].as_str().expect("a case has a source"), false);
    }
    for (at, program) in long_programs().iter().enumerate() {
        for header in ["domain interval", "domain octagon", "domain octagon\noption precise"] {
            record(format!("long-{at}"), &format!("{header}\noption samples 2\n{program}"), false);
        }
    }
    let random = &mut Random::new(11);
    for at in 0..count {
        let domain = match at % 13 {
            5 => random.domain(),
            9 => claims(random),
            _ => format!("domain {}\n", DOMAINS[at % DOMAINS.len()]),
        };
        let header = format!("{domain}option samples 40\n{}\n", OPTIONS[at % OPTIONS.len()]);
        let texts = [
            ("expression", random.example()),
            ("program", random.program()),
            ("c", c_programs::Writer::program(random)),
        ];
        for (kind, text) in texts {
            record(format!("{kind}-{at}"), &format!("{header}{text}"), at % 7 == 0);
            record(format!("damaged-{kind}-{at}"), &format!("{header}{}", damaged(&text, random)), false);
        }
    }
}
