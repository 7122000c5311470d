//! Ties each chain on the page to the `step`s of the same calculation in Coq, so that neither drifts.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use alphagamma_core::Request;
use alphagamma_core::program::{self, ProgramAnalysis};
use alphagamma_core::report::Focus;
use alphagamma_core::views::{self, Calculation, Step};

/// Coq's declarations by name, each with its file and its text. The first of a name counts.
fn declarations() -> BTreeMap<String, (String, String)> {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/../proofs");
    let project = fs::read_to_string(format!("{directory}/_CoqProject")).unwrap();
    let keywords = ["Definition", "Fixpoint", "Lemma", "Theorem", "Corollary", "Inductive", "Record"];
    let mut all = BTreeMap::new();
    for file in project.lines().filter(|line| line.ends_with(".v")) {
        let text = fs::read_to_string(format!("{directory}/{file}")).unwrap();
        let mut current = None;
        for line in text.lines() {
            let mut words = line.split_whitespace();
            if words.next().is_some_and(|word| keywords.contains(&word)) {
                let name = words.next().unwrap().to_owned();
                current = (!all.contains_key(&name)).then_some(name);
            } else if line.trim().is_empty() {
                current = None;
            }
            if let Some(name) = &current {
                let (_, body) = all.entry(name.clone()).or_insert((file.to_owned(), String::new()));
                *body += &format!("{line}\n");
            }
        }
    }
    all
}

#[derive(Clone, Debug)]
struct CoqStep {
    declaration: String,
    relation: String,
    term: String,
    why: String,
}

fn steps_of(name: &str, text: &str) -> Vec<CoqStep> {
    let step = |text: &str| {
        let (relation, rest) = text.split_once(' ').unwrap();
        let rest = rest.split(".\n").next().unwrap().replace('\n', " ");
        let (term, why) = rest.split_once(" by ").unwrap_or((&rest, ""));
        CoqStep { declaration: name.into(), relation: relation.into(), term: term.into(), why: why.into() }
    };
    text.split(" step ").skip(1).map(step).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).filter(|word| !word.is_empty())
}

/// A term's connections, returns, unions, joins, fixpoints and evaluators, in order.
fn coq_skeleton(term: &str) -> Vec<&'static str> {
    let spaced = term
        .replace('∪', " union ")
        .replace('⊔', " join ")
        .replace('∅', " empty ")
        .replace('∈', " describes ");
    let symbols = |word: &str| match word {
        "α_unary" | "α_binary" | "αev" | "αvv" | "αss" | "α_pairs" => &["α→"][..],
        "αv" | "αs" | "αm" => &["α"],
        "γv" | "γe" | "γs" | "γm" | "describes" => &["γ"],
        "ηv" => &["η"],
        "ret" => &["return"],
        "union" => &["∪"],
        "join" => &["⊔"],
        "empty" => &["∅"],
        "lfp" => &["lfp"],
        "eval" | "evalm" => &["eval"],
        "eval'" | "evalm'" => &["eval♯"],
        _ => &[],
    };
    let mut skeleton: Vec<&str> = words(&spaced).flat_map(symbols).copied().collect();
    // `both f a1 a2` is `f ∗ ret (a1, a2)`.
    if term.starts_with("(both") {
        skeleton.insert(skeleton.iter().position(|&symbol| symbol == "eval♯").unwrap(), "return");
    }
    skeleton
}

fn page_skeleton(formula: &str) -> Vec<&'static str> {
    let mut skeleton = Vec::new();
    for (at, _) in formula.char_indices() {
        let rest = &formula[at..];
        let script = rest.split_once('}').map_or("", |(start, _)| start);
        let is_marked =
            |name: &str, mark: char| rest.starts_with(&format!("{name}^{{")) && script.contains(mark);
        if is_marked("α", '→') {
            skeleton.push("α→");
        } else if is_marked("eval", '♯') {
            skeleton.push("eval♯");
        } else {
            let plain = ["α", "γ", "η", "return", "∪", "⊔", "∅", "lfp", "eval"];
            skeleton.extend(plain.into_iter().find(|symbol| rest.starts_with(symbol)));
        }
    }
    // After the leading α, a formula with an index i stands for both operands.
    if formula.contains("_{i}") {
        skeleton.extend(skeleton[1..].to_vec());
    }
    skeleton
}

/// How a line of the page differs from Coq's, if it does.
fn difference(page: &Step, coq: &CoqStep) -> Option<String> {
    let [shown, proved] = [page_skeleton(&page.formula), coq_skeleton(&coq.term)];
    // The line that defines `eval♯` names it, and Coq may repeat its value. `calculate_as` takes its equation
    // as an argument.
    let is_cited = words(&coq.why).any(|word| word == page.lemma) || page.lemma == coq.declaration;
    let is_cited = is_cited || words(&coq.why).any(|word| word == "equation");
    (page.relation != coq.relation || (page.relation != "≜" && shown != proved) || !is_cited).then(|| {
        format!("{} {} {shown:?} by {}\n{coq:?} {proved:?}", page.relation, page.formula, page.lemma)
    })
}

fn expression_chains() -> Vec<Calculation> {
    let mut chains = Vec::new();
    for source in ["1", "x", "rand", "{1, 2}", "-x", "x + 1", "given x in {}\nx"] {
        let mut request = Request::new(source);
        request.focus = Some(Focus::default());
        chains.extend([false, true].map(|constructive| views::calculation(&request, constructive).unwrap()));
    }
    chains
}

/// The chain at a path, and all those below it.
fn open_all(request: &Request, point: usize, path: Vec<usize>, chains: &mut Vec<Calculation>) {
    let chain = program::calculation(request, Some(point), &path).unwrap();
    for hypothesis in chain.steps.iter().flat_map(|step| &step.hypotheses) {
        open_all(request, point, [&path[..], &[hypothesis.index]].concat(), chains);
    }
    chains.push(chain);
}

fn program_chains() -> Vec<Calculation> {
    let request = Request::new(
        "domain interval\nx = 0; print(x);
         while (-x + 1 > -9) { if (!(x == 3) && y > 0) break; x++; }
         if (x > 20 || y < 0) halt;
         if (x > 20) x = 1;
         if (true) assert(x > 0);
         assume(false);",
    );
    let mut chains = Vec::new();
    for point in 0..ProgramAnalysis::new(&request).unwrap().program().points.len() {
        open_all(&request, point, Vec::new(), &mut chains);
    }
    chains
}

/// Coq's steps for a chain. The second step of `calculate_as` is the chain that follows it.
fn proved_steps(chain: &Calculation, declarations: &BTreeMap<String, (String, String)>) -> Vec<CoqStep> {
    let used = |name: &String| {
        let steps = steps_of(name, &declarations[name].1);
        steps.into_iter().take(if name == "calculate_as" { 1 } else { usize::MAX })
    };
    chain.proofs.iter().flat_map(used).collect()
}

#[test]
fn each_chain_has_the_steps_of_its_proof() {
    let declarations = declarations();
    let mut shown = BTreeSet::new();
    for chain in expression_chains().into_iter().chain(program_chains()) {
        let proved = proved_steps(&chain, &declarations);
        assert_eq!(chain.steps.len() - 1, proved.len(), "{}", chain.case);
        for (page, coq) in chain.steps[1..].iter().zip(&proved) {
            assert_eq!(difference(page, coq), None, "{}", chain.case);
        }
        for step in &chain.steps {
            assert!(declarations.contains_key(&step.lemma), "nothing is called {}", step.lemma);
        }
        shown.extend(chain.proofs);
    }

    // A new calculation in Coq must come to the page, or be listed here as a lemma that the chains use.
    let is_calculation = |(file, text): &(String, String)| {
        (text.contains(" step = ") || text.contains(" step ⊑ "))
            && (file.starts_with("Analyzer/") || file.starts_with("Paper/Figure"))
    };
    let missing = declarations.iter().filter(|(name, found)| is_calculation(found) && !shown.contains(*name));
    assert_eq!(
        missing.map(|(name, _)| name.as_str()).collect::<Vec<_>>(),
        ["binary_without_monotony", "by_figure5", "fixpoint_transfer", "unary_without_monotony", "α_empty"]
    );
}

#[test]
fn a_line_that_drifts_is_noticed() {
    let chain = program::calculation(&Request::new("x = 1; y = x;"), None, &[]).unwrap();
    let (page, coq) = (&chain.steps[3], &proved_steps(&chain, &declarations())[2]);
    assert_eq!((page.lemma.as_str(), difference(page, coq)), ("by_extensive", None));
    let changes: [fn(&mut Step); 3] = [
        |step| step.relation = "=".into(),
        |step| step.formula = step.formula.replacen("γ∗(α∗", "α∗(γ∗", 1),
        |step| step.lemma = "by_reductive".into(),
    ];
    for change in changes {
        let mut drifted = page.clone();
        change(&mut drifted);
        assert!(difference(&drifted, coq).is_some());
    }
}
