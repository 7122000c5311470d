//! Seeded programs of the kind that relational domains are for, each with an assertion that a known run
//! fails.
//!
//! The failing state is taken from that run, so it is often too rare for sampling to find. Then only
//! soundness keeps an analysis from proving the assertion.

use alphagamma_core::domain::NAMES;
use alphagamma_core::program::{End, Input, ProgramAnalysis, Verdict, replay};
use alphagamma_core::syntax::parse_program;
use alphagamma_core::{Int, Request};

use crate::generate::{Random, set};

const VARIABLES: [&str; 5] = ["a", "b", "c", "d", "n"];

/// Stands where the assertion will.
const MARK: &str = "print(n);";

const RUN_STEPS: usize = 3000;

fn sum(random: &mut Random) -> String {
    let term = |random: &mut Random| match random.below(6) {
        0 => format!("{} * {}", random.between(-3, 4), random.pick(&VARIABLES)),
        1 => random.between(-4, 9).to_string(),
        _ => random.pick(&VARIABLES).into(),
    };
    let first = term(random);
    match random.below(12) {
        0..4 => first,
        4..9 => format!("{first} {} {}", random.pick(&["+", "-"]), term(random)),
        9 => format!(
            "({first} + {}) {} {}",
            term(random),
            random.pick(&["/", "%"]),
            random.pick(&[2, 2, 3, -4])
        ),
        10 => format!("{first} {} {}", random.pick(&["*", "*", "/", "%"]), random.pick(&VARIABLES)),
        _ => format!("{first} + rand(-1, 2)"),
    }
}

fn condition(random: &mut Random) -> String {
    let op = random.pick(&["<", "<=", ">", ">=", "==", "!="]);
    match random.below(8) {
        0 | 1 => "unknown()".into(),
        2 => format!("{} {} {}", condition(random), random.pick(&["&&", "||"]), condition(random)),
        _ => format!("{} {op} {}", sum(random), sum(random)),
    }
}

fn block(random: &mut Random, depth: usize, is_in_loop: bool) -> String {
    let mut text = String::new();
    for _ in 0..random.between(1, 3) {
        let x = random.pick(&VARIABLES[..4]);
        text += &match random.below(if depth == 0 { 10 } else { 18 }) {
            0..4 => format!("{x} += {};\n", random.between(-2, 4)),
            4..6 => format!("{x} += {};\n", sum(random)),
            6..8 => format!("{x} = {};\n", sum(random)),
            8 if is_in_loop => {
                format!("if ({}) {};\n", condition(random), random.pick(&["break", "continue"]))
            }
            8 | 9 => format!("{MARK}\n"),
            10..13 => {
                let [yes, no] = [(); 2].map(|()| block(random, depth - 1, is_in_loop));
                format!("if ({}) {{\n{yes}}} else {{\n{no}}}\n", condition(random))
            }
            13 => format!("while ({}) {{\n{}}}\n", condition(random), block(random, depth - 1, true)),
            14 => format!("do {{\n{}}} while ({});\n", block(random, depth - 1, true), condition(random)),
            _ => format!("for (; {x} < n; {x}++) {{\n{}}}\n", block(random, depth - 1, true)),
        };
    }
    text
}

/// A program with one assertion, and a run that fails there.
struct Bug {
    source: String,
    input: Input,
    /// The values once the first line has set up the variables, which are the inputs.
    first_values: Vec<Int>,
}

fn bug(random: &mut Random) -> Option<Bug> {
    let start =
        VARIABLES.map(|x| format!("{x} = {};", random.pick(&["0", "0", "1", "rand", "rand(-9, 40)", x])));
    let source = format!("{}\n{}{MARK}", start.join(" "), block(random, 2, false));
    let marks: Vec<usize> = source.match_indices(MARK).map(|(at, _)| at).collect();
    let at = random.pick(&marks);
    let program = parse_program(&source).unwrap();
    let mark = program.points.iter().position(|point| point.span.start == at)?;

    let mut input = Input::default();
    input.env = program.example.variables.iter().map(|_| random.between(-20, 90).into()).collect();
    let chosen = start.iter().filter(|text| text.contains("rand")).count();
    let draw = |i| if i < chosen { random.between(-9, 40) } else { random.between(-1, 2) };
    input.draws = (0..300).map(draw).map(Int::from).collect();
    let set_up = program.body[VARIABLES.len() - 1].last_point();
    let (mut first_values, mut last) = (Vec::new(), None);
    replay(&program, &input, RUN_STEPS, |point, env| match point {
        _ if point == set_up => first_values = env.to_vec(),
        _ if point == mark => last = Some(env.to_vec()),
        _ => {}
    });

    let state = last.filter(|state| state.iter().all(|v| v.bits() < 200))?;
    let [i, j] = [(); 2].map(|()| random.below(VARIABLES.len()));
    let [(x, v), (y, w)] = [i, j].map(|k| (VARIABLES[k], &state[k]));
    let assertion = match random.below(4) {
        0 => format!("assert({x} + {y} != {});", v + w),
        1 => format!("assert({x} < {v} || {y} > {w});"),
        2 => format!("assert(1 / ({x} - {v}) < 9);"),
        _ => format!("assert({x} != {v} || {y} != {w});"),
    };
    Some(Bug {
        source: format!("{}{assertion}{}", &source[..at], &source[at + MARK.len()..]),
        input,
        first_values,
    })
}

/// Gives whether the product found a failing run too.
fn check(header: &str, Bug { source, input, first_values }: &Bug) -> bool {
    let source = format!("{header}option samples 1\n{source}");
    let analysis = ProgramAnalysis::new(&Request::new(&source)).unwrap();
    let program = analysis.program();
    let mut visited = Vec::new();
    let end = replay(program, input, 2 * RUN_STEPS, |point, env| {
        assert!(analysis.allows(point, env), "{source}\n{env:?} at point {point}");
        visited.push(point);
    });
    let report = analysis.report(0);
    let span = match end {
        End::Violated(point) => program.points[point].span.clone(),
        End::DividedByZero(node) => program.example.expr.span(node),
        _ => panic!("{source}\n{end:?}"),
    };
    let mut checks = report.asserts.iter().chain(&report.divisions).enumerate();
    let (number, check) = checks.find(|(_, check)| check.location.bytes == [span.start, span.end]).unwrap();
    assert!(
        check.verdict != Verdict::Proved && !check.message.contains("false alarm"),
        "{source}\n{check:?}"
    );

    assert_eq!(check.failing.is_some(), header.contains("backward"));
    for (name, value) in check.failing.iter().flat_map(|failing| failing.as_ref().unwrap()) {
        let x = VARIABLES.iter().position(|known| known == name).unwrap();
        let (value, shown) = (set(value), check.run.as_ref().map(|run| run.inputs[name].parse().unwrap()));
        assert!(value.contains(&first_values[x]), "{source}\n{name} in {first_values:?}\n{check:?}");
        assert!(shown.is_none_or(|shown| value.contains(&shown)), "{source}\n{check:?}");
    }
    for need in report.trails.iter().filter(|trail| trail.check == number).flat_map(|trail| &trail.lines) {
        let line = report.lines.iter().find(|line| line.line == need.line).unwrap();
        assert!(need.needs.is_some() || !visited.contains(&line.point), "{source}\n{need:?}");
    }
    check.verdict == Verdict::Violated
}

#[test]
fn no_analysis_rules_out_a_run_that_fails() {
    let relational =
        ["zone", "affine", "polyhedra", "polyhedra*congruence", "octagon*congruence", "affine*sign"];
    let options = [
        "",
        "option precise\n",
        "option backward\n",
        "option backward\noption precise\n",
        "option backward\noption thresholds\n",
        "option backward\noption delay 2\noption narrowing off\n",
        "option unroll 2\n",
        "option widening off\n",
        "option backward\noption order worklist\n",
        "option order simultaneous\n",
        "option order round-robin\n",
    ];
    let mut headers: Vec<String> = relational
        .iter()
        .flat_map(|domain| options.map(|option| format!("domain {domain}\n{option}")))
        .collect();
    headers
        .extend(NAMES.iter().chain(&["octagon"]).map(|domain| format!("domain {domain}\noption backward\n")));
    let number = |name: &str| std::env::var(name).ok().map(|number| number.parse::<usize>().unwrap());
    let count = number("PROGRAMS").unwrap_or(5 * headers.len());
    let mut random = Random::new(number("SEED").unwrap_or(15) as u64);
    let bugs = std::iter::repeat_with(|| bug(&mut random)).flatten().take(count);
    let found = bugs.zip(headers.iter().cycle()).filter(|(bug, header)| check(header, bug)).count();
    println!("{count} programs, {found} with a failing run found");
    assert!(found > count / 2 && found < count);
}
