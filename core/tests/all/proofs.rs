//! The Coq development, and its tie to core.
//! proofs/Analyzer/driver.ml reads the questions that are written here.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command as Process;
use std::sync::LazyLock;

use alphagamma_core::domain::{AnyDomain, AnyElem, Intervals, by_name};
use alphagamma_core::galois::{Classical, Environments};
use alphagamma_core::interpreter::eval_sharp;
use alphagamma_core::program::ProgramAnalysis;
use alphagamma_core::set::Bound;
use alphagamma_core::syntax::{Command, Condition, Expr, Node, Place, is_program, parse};
use alphagamma_core::{IntSet, Request, gallery};

use crate::generate::Random;

static BUILT: LazyLock<PathBuf> = LazyLock::new(|| {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("proofs");
    let built = Process::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../proofs/build"))
        .arg(&directory)
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    directory
});

/// The extracted analyzer's answers, one for each question.
fn ask(name: &str, questions: &[String]) -> Vec<String> {
    let file = BUILT.join(name);
    fs::write(&file, questions.join("\n") + "\n").unwrap();
    let output = Process::new(BUILT.join("verified")).stdin(fs::File::open(file).unwrap()).output().unwrap();
    let answers: Vec<String> = String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect();
    assert_eq!(answers.len(), questions.len(), "{}", String::from_utf8_lossy(&output.stderr));
    answers
}

/// The driver reads a list as its length, and then its items.
fn list(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    items.iter().fold(items.len().to_string(), |all, item| all + " " + item)
}

fn bounds(set: &IntSet) -> String {
    let hull = Intervals.alpha(set);
    format!("{} {}", hull.lo(), hull.hi())
}

fn values(domain: &AnyDomain, rho: &[AnyElem]) -> String {
    list(rho.iter().map(|a| bounds(&domain.gamma(a))))
}

fn exp(expr: &Expr, id: usize) -> String {
    match &expr.nodes()[id] {
        Node::Num(n) => format!("num {n}"),
        Node::Var(x) => format!("var {x}"),
        Node::Rand(lo, hi) => format!("rand 1 {}", bounds(&IntSet::interval(lo.clone(), hi.clone()))),
        Node::Set(set) => {
            format!("rand {}", list(set.pieces().map(|piece| format!("{} {}", piece.lo(), piece.hi()))))
        }
        Node::Unary(op, e) => format!("unary {} {}", op.symbol(), exp(expr, *e)),
        Node::Binary(op, a, b) => format!("binary {} {} {}", op.symbol(), exp(expr, *a), exp(expr, *b)),
        other => panic!("{other:?} is not in proofs/Paper/Syntax.v"),
    }
}

fn condition(expr: &Expr, test: &Condition) -> String {
    match test {
        Condition::Compare(op, a, b) => {
            format!("compare {} {} {}", op.symbol(), exp(expr, *a), exp(expr, *b))
        }
        Condition::Not(inner) => format!("not {}", condition(expr, inner)),
        Condition::And(parts) => format!("and {}", list(parts.iter().map(|part| condition(expr, part)))),
        Condition::Or(parts) => format!("or {}", list(parts.iter().map(|part| condition(expr, part)))),
        other => panic!("{other:?} is not in proofs/Analyzer/Commands.v"),
    }
}

fn block(expr: &Expr, commands: &[Command]) -> String {
    let test = |test| condition(expr, test);
    let block = |commands| block(expr, commands);
    list(commands.iter().map(|command| match command {
        Command::Assign(x, e, _) => format!("assign {x} {}", exp(expr, *e)),
        Command::Assume(b, _) => format!("assume {}", test(b)),
        Command::Assert(b, point) => format!("assert {point} {}", test(b)),
        Command::Print(..) => "signal Next".into(),
        Command::Jump(jump, _) => format!("signal {jump:?}"),
        Command::If(it) => format!("if {} {} {}", test(&it.test), block(&it.yes), block(&it.no)),
        Command::Loop(it) => {
            format!(
                "loop {} {} {} {} {}",
                it.head,
                test(&it.test),
                block(&it.body),
                block(&it.step),
                test(&it.retest)
            )
        }
        other => panic!("{other:?} is not in proofs/Analyzer/Commands.v"),
    }))
}

/// Each loop's head, with γ of each variable's value there.
type Invariants = Vec<(usize, Vec<IntSet>)>;

fn analyse(source: &str, domain: &str) -> (ProgramAnalysis, Invariants) {
    let mut request = Request::new(source);
    request.domain = Some(domain.into());
    let analysis = ProgramAnalysis::new(&request).unwrap();
    let points = &analysis.program().points;
    let variables = analysis.program().example.variables.len();
    let heads = (0..points.len()).filter(|&at| points[at].place == Place::Head);
    let invariants = heads.map(|at| (at, (0..variables).map(|x| analysis.gamma(at, x)).collect())).collect();
    (analysis, invariants)
}

/// Asks whether the invariants are inductive for the program.
fn question(analysis: &ProgramAnalysis, invariants: &Invariants) -> String {
    let state = |sets: &[IntSet]| {
        if sets.iter().any(IntSet::is_empty) {
            "bottom".into()
        } else {
            format!("state {}", list(sets.iter().map(bounds)))
        }
    };
    let program = analysis.program();
    let domain = by_name(analysis.domain_name()).unwrap();
    let start: Vec<IntSet> =
        Environments::of(&domain).alpha(&program.example.givens).iter().map(|a| domain.gamma(a)).collect();
    let invariants = list(invariants.iter().map(|(head, sets)| format!("{head} {}", state(sets))));
    format!(
        "{} check {invariants} {} {} {}",
        analysis.domain_name(),
        start.len(),
        state(&start),
        block(&program.example.expr, &program.body)
    )
}

#[test]
fn no_main_theorem_rests_on_an_assumption() {
    let asked = include_str!("../../../proofs/Assumptions.v").matches("\nPrint Assumptions ").count();
    assert!(asked > 30);
    assert_eq!(
        fs::read_to_string(BUILT.join("Assumptions.log")).unwrap(),
        "Closed under the global context\n".repeat(asked)
    );
}

#[test]
fn the_extracted_analyzer_gives_the_same_results() {
    let mut random = Random::new(71);
    let sources: Vec<String> = (0..12_000).map(|_| random.example()).collect();
    for name in ["sign", "interval"] {
        let domain = by_name(name).unwrap();
        let both = |source: &String| {
            let example = parse(source).unwrap();
            let rho = Environments::of(&domain).alpha(&example.givens);
            let root = example.expr.root();
            let result = domain.gamma(&eval_sharp(&domain, &example.expr, &rho)[root]);
            (format!("{name} eval {} {}", values(&domain, &rho), exp(&example.expr, root)), bounds(&result))
        };
        let (questions, expected): (Vec<String>, Vec<String>) = sources.iter().map(both).unzip();
        for ((answer, expected), source) in ask("expressions", &questions).iter().zip(&expected).zip(&sources)
        {
            assert_eq!(answer, expected, "{name}: {source}");
        }
    }
}

/// The gallery's programs with default options, and 1,500 generated ones that have a loop.
fn programs() -> Vec<String> {
    let mut random = Random::new(72);
    let published = gallery::ENTRIES
        .iter()
        .map(|entry| entry.source().replace("option", "//"))
        .filter(|source| is_program(source));
    let has_loop = |source: &String| {
        let (_, invariants) = analyse(source, "sign");
        !invariants.is_empty()
    };
    let generated = std::iter::repeat_with(|| random.program()).filter(has_loop);
    published.chain(generated.take(1500)).collect()
}

#[test]
fn the_verified_checker_accepts_what_core_finds() {
    let sources = programs();
    for domain in ["sign", "interval"] {
        let questions: Vec<String> = sources
            .iter()
            .map(|source| analyse(source, domain))
            .map(|(analysis, found)| question(&analysis, &found))
            .collect();
        for (answer, source) in ask("programs", &questions).iter().zip(&sources) {
            assert_eq!(answer, "accepted", "{domain}: {source}");
        }
    }
}

#[test]
fn the_verified_checker_rejects_an_invariant_that_is_too_small() {
    let (counting, found) = analyse("x = 0; while (x < 10) x++;", "interval");
    let (head, _) = found[0];
    let with =
        |lo: i64, hi: i64| question(&counting, &vec![(head, vec![IntSet::interval(lo.into(), hi.into())])]);
    let answers = ask("counting", &[with(0, 10), with(-5, 99), with(0, 9), with(1, 10)]);
    assert_eq!(answers, ["accepted", "accepted", "rejected", "rejected"]);
}

/// γ of each element just below the one whose γ is `set`. No interval is just below an unbounded one.
fn next_smaller(domain: &str, set: &IntSet) -> Vec<IntSet> {
    let hull = Intervals.alpha(set);
    match (domain, hull.lo(), hull.hi()) {
        _ if set.is_empty() => vec![],
        ("sign", Bound::NegInf, Bound::PosInf) => {
            let sign = by_name("sign").unwrap();
            [-1, 0, 1].map(|n| sign.gamma(&sign.alpha(&IntSet::of([n.into()])))).to_vec()
        }
        ("sign", ..) => vec![IntSet::empty()],
        (_, Bound::At(lo), Bound::At(hi)) => vec![set.without(lo), set.without(hi)],
        _ => vec![],
    }
}

#[test]
fn the_verified_checker_rejects_the_next_smaller_invariant() {
    // Iteration without widening ends at the least invariants, if it ends.
    for (domain, header, count) in [("sign", "", usize::MAX), ("interval", "option widening off\n", 400)] {
        let mut questions = Vec::new();
        for source in programs().iter().take(count) {
            let (analysis, found) = analyse(&format!("{header}{source}"), domain);
            if !analysis.report(0).warnings.is_empty() {
                continue;
            }
            for (at, (_, sets)) in found.iter().enumerate() {
                for (x, set) in sets.iter().enumerate() {
                    for smaller in next_smaller(domain, set) {
                        let mut shrunk = found.clone();
                        shrunk[at].1[x] = smaller;
                        questions.push(question(&analysis, &shrunk));
                    }
                }
            }
        }
        println!("{domain}: {} smaller invariants", questions.len());
        assert!(questions.len() > 500);
        for (answer, question) in ask("shrunk", &questions).iter().zip(&questions) {
            assert_eq!(answer, "rejected", "{question}");
        }
    }
}
