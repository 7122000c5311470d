//! A program's calculation and "Why?": on worked examples, and against the states that really occur.

use std::collections::{BTreeMap, BTreeSet};

use alphagamma_core::program::{self, End, Explanation, Input, ProgramAnalysis, Verdict, replay};
use alphagamma_core::syntax::Place;
use alphagamma_core::{Int, Request};

use crate::generate::Random;

const DOMAINS: [&str; 11] = [
    "sign",
    "interval",
    "octagon",
    "parity",
    "interval*congruence",
    "constant",
    "sign8",
    "zone",
    "affine",
    "polyhedra",
    "polyhedra*congruence",
];

fn why(source: &str) -> Explanation {
    program::why(&Request::new(source), 0).unwrap_or_else(|refusal| panic!("{source}\n{refusal:?}"))
}

/// What each `⊑` says at a point: what slips in, `=` or `?`.
fn strictness(source: &str, point: Option<usize>, path: &[usize]) -> Vec<String> {
    let chain = program::calculation(&Request::new(source), point, path).unwrap();
    let verdict = |step: &alphagamma_core::views::Step| match step.strict {
        Some(true) => step.slip.clone().unwrap(),
        Some(false) => "=".into(),
        None => "?".into(),
    };
    chain.steps.iter().filter(|step| step.relation == "⊑").map(verdict).collect()
}

#[test]
fn each_kind_of_loss_is_named_at_its_step() {
    let at = |source: &str, point| strictness(source, Some(point), &[]);
    assert_eq!(
        at("domain interval\nif (rand > 0) x = 1; else x = -1;", 4),
        ["=", "`x = 0` slips in, by the join of two branches"]
    );
    assert_eq!(
        at("domain interval\ngiven x in [0, 1]\ny = x;", 0),
        ["`x = 0, y = 1` slips in, by a relation that α forgot", "=", "="]
    );
    assert_eq!(
        at("given x in {0}\nx = 5 - 3;", 0),
        ["=", "`x = 0` slips in, by a literal that was abstracted", "="]
    );
    assert_eq!(
        at("domain interval\ngiven x in [0, 2]\nx = x * 2;", 0),
        ["=", "`x = 1` slips in, by an operator", "="]
    );
    assert_eq!(
        at("domain interval\nx = 0; while (x != 10) x++;", 1),
        ["=", "`x = 11` slips in, by widening on line 2"]
    );
    assert_eq!(at("domain interval\nx = 0; while (x < 10) x++;", 1), ["=", "="]);
}

#[test]
fn a_step_that_is_not_decided_says_so() {
    // Every integer has this form, by Lagrange's theorem, which the search doesn't know.
    let steps = strictness("domain interval\nx = a * a + b * b + c * c + d * d - e * e;", Some(0), &[]);
    assert_eq!(steps[1], "?");
}

#[test]
fn a_path_leads_to_a_hypothesis_and_stops_where_it_ends() {
    let request = Request::new("domain interval\nx = 1; y = x + 1;");
    let case = |path: &[usize]| program::calculation(&request, None, path).unwrap();
    assert_eq!(case(&[]).case, "One after another");
    assert_eq!(case(&[1]).letters[..2], [("x".into(), "y".into()), ("e".into(), "x + 1".into())]);
    assert_eq!(case(&[1, 7, 0]), case(&[1]));
}

#[test]
fn why_names_the_first_place_and_a_remedy_that_works() {
    for (source, summary, remedy) in [
        (
            "domain interval\nif (rand > 0) x = 1;\nelse x = -1;\ny = x + 2;\nassert(y != 2);",
            "`x = 0` slips in on line 3, by the join of two branches.",
            "option precise",
        ),
        (
            "domain interval\ngiven x in [0, 9]\ny = x;\nz = 1;\nassert(x == y);",
            "slips in on line 3, by a relation that α forgot.",
            "domain octagon",
        ),
        ("x = 5;\nx = x - 3;\nassert(x > 0);", "by a literal that was abstracted.", "domain interval"),
        (
            "domain interval\ngiven x in [0, 9]\ny = 2 * x;\nz = 10 / (y - 1);",
            "`y = 1` slips in on line 3, by an operator.",
            "domain parity",
        ),
        (
            "domain interval\nx = 0;\nwhile (unknown()) if (x < 10) x++;\nassert(x <= 10);",
            "slips in on line 3, by widening.",
            "option thresholds",
        ),
        (
            "domain interval\ngiven x in {-1, 1}\nassert(x != 0);",
            "`x = 0` slips in at the start, by the abstraction of the inputs.",
            "domain sign8",
        ),
        (
            "domain octagon\ngiven x, y in [0, 9]\nn = x + y;\nassert(n - y == x);",
            "slips in on line 3, by a relation that α forgot.",
            "domain polyhedra",
        ),
    ] {
        let found = why(source);
        assert!(found.summary.ends_with(summary), "{source}\n{found:#?}");
        assert_eq!(found.remedies[0].lines, [remedy], "{source}");
    }
}

#[test]
fn why_finds_a_run_that_the_search_missed() {
    let source = "domain interval\nassume(n > 1000000);\nm = n - 731;\nk = m + 5;\nassert(k != 7319420);";
    let found = why(source);
    assert_eq!(found.summary, "This is no false alarm: a run from `n = 7320146` fails here.");
    assert_eq!((found.loss, found.remedies), (None, Vec::new()));
}

#[test]
fn a_way_that_is_too_long_names_no_place_and_still_has_a_remedy() {
    let found = why("domain interval\nx = 0; while (x < 100000) x += 3;\nassert(x != 100001);");
    assert!(found.loss.is_none() && found.detail.contains("too long"));
    assert_eq!(found.remedies[0].lines, ["domain congruence"]);
}

#[test]
fn what_cannot_be_explained_is_refused_by_name() {
    let refusal =
        |source: &str| program::why(&Request::new(source), 0).unwrap_err().errors[0].message.clone();
    assert_eq!(refusal("x = 1;"), "There is no such check.");
    assert!(refusal("x = 1; assert(x > 0);").contains("is proved"));
    assert!(
        refusal("claim + - + = +\noption claims\nx = 1 - 1; assert(x == 0);").contains("`option claims`")
    );
    assert!(refusal(&format!("x = {}1; assert(x == 0);", "y + ".repeat(300))).contains("too large"));
    let precise = why("option precise\nx = 5; x = x - 3; assert(x > 0);");
    assert!(precise.notes[0].contains("without `option precise`"));
}

type Values = BTreeMap<String, Int>;

/// The states that some runs have at each point, and how those runs end.
fn real_states(analysis: &ProgramAnalysis, random: &mut Random) -> (Vec<BTreeSet<Values>>, Vec<End>) {
    let program = analysis.program();
    let mut seen = vec![BTreeSet::new(); program.points.len()];
    let mut run = || {
        let mut input = Input::default();
        input.env = (0..3).map(|_| random.between(-4, 4).into()).collect();
        input.draws = (0..40).map(|_| random.between(-1, 2).into()).collect();
        replay(program, &input, 300, |point, env| {
            seen[point].insert(program.example.variables.iter().cloned().zip(env.iter().cloned()).collect());
        })
    };
    let ends = (0..60).map(|_| run()).collect();
    (seen, ends)
}

fn occurs(state: &[(String, String)], seen: &BTreeSet<Values>) -> bool {
    seen.iter().any(|real| state.iter().all(|(name, value)| real[name].to_string() == *value))
}

/// The values in "`x = 1, y = 2` slips in".
fn slipping(slip: &str) -> Vec<(String, String)> {
    let values = slip.strip_prefix('`').map_or("", |rest| rest.split('`').next().unwrap());
    let pairs = values.split(", ").filter_map(|pair| pair.split_once(" = "));
    pairs.map(|(name, value)| (name.into(), value.into())).collect()
}

fn seeded(count: usize, random: &mut Random) -> Vec<String> {
    let count = std::env::var("PROGRAMS").map_or(count, |count| count.parse().unwrap());
    (0..count).map(|at| format!("domain {}\n{}", DOMAINS[at % DOMAINS.len()], random.program())).collect()
}

#[test]
fn no_state_that_slips_in_occurs_and_each_chain_ends_at_the_invariant() {
    let mut random = Random::new(131);
    let mut counts = BTreeMap::<_, usize>::new();
    for source in seeded(220, &mut random) {
        let request = Request::new(&source);
        let analysis = ProgramAnalysis::new(&request).unwrap();
        let (seen, _) = real_states(&analysis, &mut random);
        for _ in 0..3 {
            let point = random.below(seen.len());
            let chain = program::calculation(&request, Some(point), &[]).unwrap();
            for step in chain.steps.iter().filter(|step| step.relation == "⊑") {
                *counts.entry(step.strict).or_default() += 1;
                if let Some(slip) = &step.slip {
                    assert!(!occurs(&slipping(slip), &seen[point]), "{source}\nat {point}: {slip}");
                }
            }
            let mut selection = program::Selection::default();
            selection.point = Some(point);
            let invariant = analysis.scene(&selection).invariant;
            let result = &chain.steps.last().unwrap().value;
            let is_stated = |fact: &str| fact == "⊤" || invariant.contains(fact);
            assert!(result.split(", ").all(is_stated), "{source}\nat {point}: {result} and {invariant}");
        }
    }
    println!("steps by strictness: {counts:?}");
    assert!(counts[&Some(true)] > 50 && counts[&Some(false)] > 5 * counts[&None]);
}

/// Where a whole program's chain has no strict step, every state of its result is a real one.
#[test]
fn a_chain_of_equal_steps_allows_only_real_states() {
    let mut random = Random::new(132);
    let mut compared = 0;
    for _ in 0..600 {
        let source = format!("domain interval\n{}", random.program());
        let request = Request::new(&source);
        let analysis = ProgramAnalysis::new(&request).unwrap();
        let exit = analysis.program().points.len() - 1;
        let Some(sizes) =
            (0..3).map(|x| Some(analysis.gamma(exit, x).members(50)?.len())).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let real = analysis.report(10_000).exit.concrete;
        let chain = program::calculation(&request, Some(exit), &[]).unwrap();
        let verdicts: Vec<_> =
            chain.steps.iter().filter(|step| step.relation == "⊑").map(|step| step.strict).collect();
        if real.exhaustive && !verdicts.contains(&None) {
            let is_exact = real.states.len() == sizes.iter().product::<usize>();
            assert_eq!(!verdicts.contains(&Some(true)), is_exact, "{source}");
            compared += 1;
        }
    }
    println!("{compared} chains compared");
    assert!(compared > 100);
}

/// A relational domain's own rule is one step, and each of these domains takes other commands exactly.
#[test]
fn a_relational_step_is_equal_only_if_each_state_after_it_comes_from_one_before() {
    let mut random = Random::new(134);
    let mut equal = 0;
    for round in 0..240 {
        let domain = ["zone", "affine", "polyhedra", "polyhedra*congruence", "octagon*parity"][round % 5];
        let [a, b, c, d] = [(); 4].map(|()| random.between(-2, 2));
        let start = random.pick(&["skip", "x = 3", "x = 2 * y", "y = 2 * x", "assume(x <= y)", "y = x"]);
        let is_test = random.below(3) == 0;
        let sum = format!("{a} * x + {b} * y + {c}").replace("1 * ", "");
        let command = if is_test { format!("assume({sum} <= {d})") } else { format!("x = {sum}") };
        let source = format!("domain {domain}\ngiven x, y in Z\n{start}; {command};");
        if strictness(&source, Some(1), &[]) != ["="] {
            continue;
        }
        let analysis = ProgramAnalysis::new(&Request::new(&source)).unwrap();
        let allows = |point, x: i64, y: i64| analysis.allows(point, &[x.into(), y.into()]);
        for (x, y) in (0..81).map(|n| (n / 9 - 4, n % 9 - 4)).filter(|&(x, y)| allows(1, x, y)) {
            let leads_there = |&old: &i64| match a * old + b * y + c {
                sum if is_test => old == x && sum <= d,
                sum => sum == x,
            };
            assert!((-20..=20).filter(leads_there).any(|old| allows(0, old, y)), "{source}\n{x}, {y}");
        }
        equal += 1;
    }
    assert!(equal > 70, "{equal}");
}

/// Whether a slip is one of all the states at its point. One in a condition or an early round is not.
fn is_state_at(analysis: &ProgramAnalysis, point: usize, found: &Explanation) -> bool {
    let first_code = found.detail.split('`').nth(1).unwrap_or_default();
    let is_whole = match analysis.program().points[point].place {
        Place::Join => found.loss.as_deref() == Some("the join of two branches"),
        Place::Head => matches!(found.loss.as_deref(), Some("widening" | "the join at the loop’s head")),
        _ => first_code.split(' ').nth(1) == Some("="),
    };
    is_whole && !found.summary.contains("early round")
}

/// Reads the way as a program that ends in a failure. It is violated if a run goes that way.
fn verdict_on_the_way(found: &Explanation) -> Option<Verdict> {
    let mut source = "domain octagon\noption precise\n".to_owned();
    for (name, value) in &found.state {
        source += &format!("{name} = {value};\n");
    }
    for step in &found.way {
        if step.skipped > 0 || step.text.contains('…') {
            return None;
        }
        source += &match step.text.split('`').collect::<Vec<_>>()[..] {
            [_, assignment, " gives ", result, _] => {
                format!("{assignment}; assume({});\n", result.replace('=', "=="))
            }
            [_, assignment, ""] => format!("{assignment};\n"),
            [_, comparison, _] => format!("assume({comparison});\n"),
            _ => panic!("{}", step.text),
        };
    }
    let report = program::analyze(&Request::new(source + "assert(false);")).unwrap();
    (!found.way.is_empty()).then_some(report.asserts[0].verdict)
}

/// An alarm counts as false if all runs were explored, or if a stronger analysis proves the check.
#[test]
fn why_names_a_place_for_nine_in_ten_false_alarms_and_says_nothing_untrue() {
    let mut random = Random::new(133);
    let (mut false_alarms, mut named, mut remedied) = (0, 0, 0);
    let (mut ways, mut ways_run) = (0, 0);
    for source in seeded(660, &mut random) {
        let request = Request::new(&source);
        let analysis = ProgramAnalysis::new(&request).unwrap();
        let report = analysis.report(0);
        let (seen, _) = real_states(&analysis, &mut random);
        let checks = report.asserts.iter().chain(&report.divisions).enumerate();
        for (index, check) in checks.filter(|(_, check)| check.verdict == Verdict::Unknown).take(3) {
            let found = program::why(&request, index).unwrap();
            let context = format!("{source}\ncheck {index}: {found:#?}");
            for remedy in &found.remedies {
                let report = program::analyze(&Request::new(&remedy.source)).unwrap();
                let check = report.asserts.iter().chain(&report.divisions).nth(index).unwrap();
                assert_eq!(check.verdict, Verdict::Proved, "{context}");
            }
            if let Some(point) = found.point.filter(|&point| is_state_at(&analysis, point, &found)) {
                assert!(!occurs(&found.state, &seen[point]), "{context}");
            }
            if let Some(verdict) = verdict_on_the_way(&found) {
                assert_ne!(verdict, Verdict::Proved, "{context}");
                ways += 1;
                ways_run += usize::from(verdict == Verdict::Violated);
            }
            let stronger = |domain: &str| {
                let mut request = request.clone();
                (request.domain, request.precise) = (Some(domain.into()), true);
                let report = program::analyze(&request).unwrap();
                report.asserts.iter().chain(&report.divisions).nth(index).unwrap().verdict == Verdict::Proved
            };
            if check.message.starts_with("A false alarm")
                || stronger("octagon")
                || stronger("interval*congruence")
            {
                assert!(!found.summary.contains("no false alarm"), "{context}");
                false_alarms += 1;
                named += usize::from(found.loss.is_some());
                remedied += usize::from(!found.remedies.is_empty());
            }
        }
    }
    println!("{false_alarms} false alarms: a place for {named}, a remedy for {remedied}");
    println!("{ways_run} of {ways} ways were run");
    assert!(ways > 80 && 10 * ways_run >= 9 * ways);
    assert!(false_alarms > 80 && 10 * named >= 9 * false_alarms);
}
