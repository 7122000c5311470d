//! An expression alone in a relational domain, against enumeration.

use alphagamma_core::concrete::collect;
use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, RELATIONAL, by_name};
use alphagamma_core::export::{Format, export};
use alphagamma_core::galois::{Classical, Poset};
use alphagamma_core::report::{Cause, Division, Focus, Precision, Witness};
use alphagamma_core::syntax::{Given, parse};
use alphagamma_core::views::{Choice, calculation, comparison, connection, prediction};
use alphagamma_core::{Int, IntSet, Report, Request, analyze_built_in};

use crate::generate::{Random, set};
use crate::report;

const PAIR: &str = "given (x, y) in {(1, 2), (5, 6)}";

fn in_domain(domain: &str, source: &str) -> Report {
    report(&format!("domain {domain}\n{source}"))
}

fn request(domain: &str, source: &str) -> Request {
    Request::new(format!("domain {domain}\n{source}"))
}

#[test]
fn a_variable_is_itself_and_a_tuple_keeps_its_relation() {
    for (domain, zero, one) in [
        ("zone", "[0, 0]", "[1, 1]"),
        ("octagon", "[0, 0]", "[1, 1]"),
        ("polyhedra", "[0, 0]", "[1, 1]"),
        ("affine", "0", "1"),
    ] {
        assert_eq!(in_domain(domain, "x - x").result, zero);
        let report = in_domain(domain, &format!("{PAIR}\n1 / (y - x)"));
        assert_eq!((&*report.result, report.best.verdict), (one, Precision::Optimal));
        assert_eq!(report.relations, ["x = y - 1"]);
        assert!(report.alarms.is_empty() && report.warnings.is_empty());
    }
    assert_eq!(in_domain("interval", &format!("{PAIR}\ny - x")).result, "[-3, 5]");
    assert_eq!(in_domain("octagon", "rand - rand").result, "⊤");
    assert!(analyze_built_in(&request("octagon", "x - x")).unwrap().is_none());
}

#[test]
fn each_domain_keeps_what_it_can_say() {
    let result = |domain, source| in_domain(domain, source).result;
    let opposite = "given (x, y) in {(1, -1), (-1, 1)}\nx + y";
    assert_eq!([result("zone", opposite), result("octagon", opposite)], ["[-2, 2]", "[0, 0]"]);
    let triangle = "given (x, y) in {(0, 0), (4, 1), (1, 3)}\n2 * x + 3 * y";
    assert_eq!([result("octagon", triangle), result("polyhedra", triangle)], ["[0, 13]", "[0, 11]"]);
    assert_eq!(result("polyhedra*congruence", "given x in [0, 5]\n2 * x + (x - x) * 5"), "[0, 10] ∩ 2ℤ");
}

#[test]
fn a_loss_is_put_down_to_the_assignment_or_to_alpha() {
    let square = in_domain("octagon", "given x in [-3, 3]\nx * x");
    assert_eq!((&*square.best.upper, &square.best.causes[..]), ("[0, 9]", &[Cause::Operator][..]));
    let between = in_domain("octagon", "given (x, y) in {(-2, -2), (2, 2)}\nx * y");
    assert_eq!(between.best.upper, "[0, 4]");
    assert!(between.best.reason.ends_with("it allows `x = 0, y = 0`, which gives 0."));
    // Each slice has its own ray.
    let unbounded = in_domain("octagon", &format!("{PAIR}\nz * (y - x)"));
    assert_eq!(unbounded.best.verdict, Precision::Optimal);
}

/// Whether a constraint of a report, such as `2 * x ≤ y + 3`, holds of `x`, `y` and `z`.
fn holds(relation: &str, env: &[i64]) -> bool {
    let value = |side: &str| -> i64 {
        let factor = |word: &str| "xyz".find(word).map_or_else(|| word.parse().unwrap(), |x| env[x]);
        let term = |term: &str| term.split(" * ").map(factor).product::<i64>();
        side.trim().replace(" - ", " + -").split(" + ").map(term).sum()
    };
    let symbol = relation.chars().find(|c| "≤≥=".contains(*c)).unwrap();
    let (left, right) = relation.split_once(symbol).unwrap();
    match symbol {
        '≤' => value(left) <= value(right),
        '≥' => value(left) >= value(right),
        _ => value(left) == value(right),
    }
}

/// The set that an element's name stands for.
fn gamma(name: &str) -> IntSet {
    set(&if name.parse::<Int>().is_ok() { format!("{{{name}}}") } else { name.replace(" ∩ ", " & ") })
}

/// A text, and the part of `γ(ρ♯)` in a window, by what its report says of `ρ♯`.
struct Case {
    source: String,
    report: Report,
    values: AnyDomain,
    allowed: Vec<Vec<Int>>,
    /// Whether the window has all of `γ(ρ♯)`.
    is_whole: bool,
}

impl Case {
    fn new(domain: &str, source: &str) -> Case {
        let report = in_domain(domain, source);
        let sets: Vec<IntSet> = report.inputs.iter().map(|input| gamma(&input.result)).collect();
        let window = || -7..=7;
        let points = window().flat_map(|x| window().flat_map(move |y| window().map(move |z| [x, y, z])));
        let mut case = Case {
            source: format!("domain {domain}\n{source}"),
            values: by_name(domain).unwrap(),
            allowed: Vec::new(),
            is_whole: sets.iter().all(|set| set.members(15).is_some()),
            report,
        };
        case.allowed =
            points.filter(|env| case.allows(&sets, env)).map(|env| env.map(Int::from).into()).collect();
        case
    }

    /// Whether the analysis, too, has made every run from `γ(ρ♯)`, so that it must know the best result.
    fn is_enumerated(&self) -> bool {
        self.is_whole && !self.report.relations.is_empty()
    }

    fn allows(&self, sets: &[IntSet], env: &[i64]) -> bool {
        sets.iter().zip(env).all(|(set, &v)| set.contains(&v.into()))
            && self.report.relations.iter().all(|relation| holds(relation, env))
    }

    fn allows_witness(&self, witness: &Witness) -> bool {
        let sets: Vec<IntSet> = self.report.inputs.iter().map(|input| gamma(&input.result)).collect();
        let env: Option<Vec<i64>> =
            witness.env.iter().map(|(_, v)| v.parse::<i32>().ok().map(i64::from)).collect();
        env.is_none_or(|env| self.allows(&sets, &env))
    }

    /// For each row, α of its values in the window, and whether a run there divides by zero at it.
    fn enumerated(&self) -> Vec<(AnyElem, bool)> {
        let example = parse(&self.source).unwrap();
        let rows: Vec<usize> = example.expr.outline().iter().map(|&(id, _)| id).collect();
        let givens = [Given::Tuples(vec![0, 1, 2], self.allowed.clone())];
        let runs = collect(&example.expr, &givens, &example.options, &rows);
        let of_row = |&id: &usize| {
            let values = runs.values(id);
            assert!(values.is_exhaustive());
            (self.values.alpha(&IntSet::of(values.iter().cloned())), values.divides_by_zero())
        };
        rows.iter().map(of_row).collect()
    }

    fn check(&self, row_in_focus: usize) {
        let Case { source, report, values, .. } = self;
        let element = |name: &str| values.alpha(&gamma(name));
        let is_weakening = |message: &str| message.starts_with("A polyhedron grew past a limit");
        assert!(report.warnings.iter().all(|warning| is_weakening(&warning.message)), "{source}");
        assert!(!report.summary.contains("table"), "{source}");
        assert!(report.best.witnesses.iter().all(|run| self.allows_witness(&run.witness)), "{source}");
        assert!(report.concrete.witnesses.iter().all(|run| self.allows_witness(run)), "{source}");
        let enumerated = self.enumerated();
        for (row, (best, divides_by_zero)) in report.subexpressions.iter().zip(&enumerated) {
            let [lower, upper] = row.best.each_ref().map(|name| element(name));
            assert!(values.leq(best, &upper) && values.leq(&upper, &element(&row.result)), "{source}");
            assert!(!self.is_whole || values.leq(&lower, best), "{source}");
            assert!(!self.is_enumerated() || values.same(&lower, &upper), "{source}");
            assert!(!divides_by_zero || row.division.is_some(), "{source}");
            assert!(row.precision != Precision::Unsound, "{source}");
        }

        let row = row_in_focus % enumerated.len();
        let mut request = Request::new(source);
        request.focus = Some(Focus::default());
        request.focus.as_mut().unwrap().index = row;
        let steps = calculation(&request, false).unwrap().steps;
        let result = &report.subexpressions[row].result;
        assert_eq!(&steps[steps.len() - 1].value, result, "{source}");
        if self.is_enumerated() {
            assert_eq!(steps[0].value, values.show(&enumerated[row].0), "{source}");
            let may_lose = steps.iter().any(|step| step.relation == "⊑" && step.strict != Some(false));
            let does_lose = steps.iter().any(|step| step.strict == Some(true));
            assert!(if steps[0].value == *result { !does_lose } else { may_lose }, "{source}");
        }
        calculation(&request, true).unwrap();
    }
}

fn random_expression(random: &mut Random, depth: usize) -> String {
    match random.below(if depth == 0 { 8 } else { 30 }) {
        0..6 => random.pick(&["x", "y", "z"]).into(),
        6..8 => random.between(-2, 3).to_string(),
        8 => format!("{}({})", random.pick(&["-", "suc"]), random_expression(random, depth - 1)),
        _ => {
            let op = random.pick(&["+", "+", "-", "-", "-", "*", "*", "/", "%"]);
            format!(
                "({} {op} {})",
                random_expression(random, depth - 1),
                random_expression(random, depth - 1)
            )
        }
    }
}

fn random_givens(random: &mut Random) -> String {
    let width = 2 + random.below(2);
    let mut tuples = Vec::new();
    for _ in 0..1 + random.below(4) {
        let tuple: Vec<String> = (0..width).map(|_| random.between(-4, 4).to_string()).collect();
        tuples.push(format!("({})", tuple.join(", ")));
    }
    let tuples = tuples.join(", ");
    match (width, random.pick(&["[-2, 3]", "{-3, 1}", "[1, +inf]", "Z"])) {
        (2, set) => format!("given (x, y) in {{{tuples}}}\ngiven z in {set}"),
        _ => format!("given (x, y, z) in {{{tuples}}}"),
    }
}

#[test]
fn results_bounds_and_witnesses_agree_with_enumeration() {
    let mut random = Random::new(15);
    let domains = [RELATIONAL, &["polyhedra*congruence", "affine*interval"]].concat();
    let rounds = std::env::var("EXPRESSIONS").map_or(240, |rounds| rounds.parse().unwrap());
    for round in 0..rounds {
        let source = format!("{}\n{}", random_givens(&mut random), random_expression(&mut random, 3));
        Case::new(domains[round % domains.len()], &source).check(random.below(4));
    }
}

#[test]
fn no_result_is_weaker_than_that_of_the_values_alone_or_of_an_assignment() {
    let mut random = Random::new(16);
    for round in 0..120 {
        let (givens, expression) = (random_givens(&mut random), random_expression(&mut random, 3));
        let domain = ["zone", "octagon", "polyhedra"][round % 3];
        let result = |domain| gamma(&in_domain(domain, &format!("{givens}\n{expression}")).result);
        let program = crate::programs::report(&format!("domain {domain}\n{givens}\nt = {expression};"));
        let assigned = program.exit.result.map_or(IntSet::empty(), |state| gamma(&state["t"]));
        let relational = result(domain);
        assert!(relational.is_subset(&result("interval")), "{domain}\n{givens}\n{expression}");
        assert!(relational.is_subset(&assigned), "{domain}\n{givens}\n{expression}");
    }
}

#[test]
fn a_region_too_large_to_list_proves_nothing_by_its_sample() {
    // Only x = y = 50000 divides by zero, and gives the greatest product.
    let source = "given (x, y) in {(0, 0), (100000, 100000)}\nx * (100000 - y) + 1 / (x + y - 100000)";
    let report = in_domain("octagon", source);
    assert!(gamma(&report.best.upper).contains(&2_499_999_999.into()));
    assert_eq!(report.alarms[0].verdict, Division::FalseAlarm);
}

#[test]
fn past_each_limit_the_result_is_sound_and_a_warning_names_it() {
    let warned = |report: &Report, limit: &str| report.warnings.iter().any(|w| w.message.contains(limit));
    let joined = |parts: Vec<String>, separator: &str| parts.join(separator);

    let twice = joined((0..45).map(|i| format!("(x{i} - x{i})")).collect(), " + ");
    let report = in_domain("octagon", &twice);
    assert!(warned(&report, "at most 40 variables") && report.result == "⊤");

    let once = joined((0..3000).map(|i| format!("0 * x{i}")).collect(), " + ");
    let report = in_domain("polyhedra", &format!("y - y + {once}"));
    assert!(report.warnings.iter().all(|w| !w.message.contains("sound")) && report.result == "[0, 0]");

    let report = in_domain("octagon", &format!("x{}", " - x + x".repeat(2000) + " - x"));
    assert!(warned(&report, "limit of 100,000 steps") && report.result == "[0, 0]");

    let tuples = joined((0..30_000).map(|i| format!("({i},{i})")).collect(), ",");
    let report = in_domain("octagon", &format!("given (x, y) in {{{tuples}}}\nx - y"));
    assert!(warned(&report, "lost its relation") && report.result == "[-29999, 29999]");

    for domain in ["zone", "octagon"] {
        let far = |n: i64| in_domain(domain, &format!("given (x, y) in {{({n}, {n}), (-{n}, -{n})}}\nx - y"));
        let within = far((1 << 59) - 1);
        assert!(within.warnings.is_empty() && within.result == "[0, 0]");
        assert!(warned(&far(1 << 62), "no bounds past 2⁶¹"));
    }
}

#[test]
fn every_view_and_export_has_the_relational_result() {
    let request = request("octagon", &format!("{PAIR}\ny - x"));
    let chain = calculation(&request, false).unwrap();
    assert!(chain.notes[0].ends_with("gives [1, 1]. The operator takes each alone, and gives [-3, 5]."));
    assert!(chain.proofs.is_empty() && chain.steps.iter().all(|step| step.lemma.is_empty()));
    assert!(prediction(&request, Some("[1, 1]")).unwrap().response.unwrap().starts_with("Right"));
    let contenders = comparison(&request).unwrap().contenders;
    let result = |name: &str| &contenders.iter().find(|each| each.domain == name).unwrap().result;
    assert_eq!([result("interval"), result("zone"), result("affine")], ["[-3, 5]", "[1, 1]", "1"]);

    assert!(export(&request, Format::Subexpressions).unwrap().contains(r"x\ =\ y\ {-}\ 1"));
    let refusal = export(&request, Format::Proof).unwrap_err();
    assert!(refusal.errors[0].message.contains("for `y - x` takes the operands together"));
    assert!(export(&self::request("octagon", &format!("{PAIR}\ny + x")), Format::Proof).is_ok());
}

#[test]
fn an_own_table_keeps_no_relation_and_says_so() {
    let report =
        in_domain("octagon", "option claims\nclaim [1, 1] + [1, 1] = [2, 2]\ngiven x in [1, 2]\nx - x");
    assert_eq!(report.result, "[-1, 1]");
    assert!(report.warnings.iter().any(|warning| warning.message.contains("keeps no relation")));
}

#[test]
fn the_connection_covers_what_the_domain_s_alpha_does() {
    let mut choice = Choice::default();
    choice.points = vec![[-2, -1], [2, 1], [0, 0]];
    let connection = |domain: &str| connection(&request(domain, "0"), &choice).unwrap();
    let covered = |domain| connection(domain).environments.covered.len();
    assert_eq!(["interval", "zone", "octagon", "affine", "polyhedra"].map(covered), [15, 9, 9, 3, 3]);
    assert_eq!(connection("affine").environments.lines[0].1, "⟨⊤, ⊤⟩ with x = 2 * y");

    assert!(connection("interval").least.is_none());
    for domain in RELATIONAL.iter().chain(&["polyhedra*congruence"]) {
        let least = connection(domain).least.unwrap();
        assert_eq!(least.answer.starts_with("No."), domain.starts_with("polyhedra"));
    }
    let specimens = connection("polyhedra").least.unwrap().specimens;
    let extras = |at: usize| specimens[at].attempts.iter().map(|(s, _)| s.extras.len()).collect::<Vec<_>>();
    assert_eq!([extras(0), extras(1)], [[4, 8, 16, 32], [40, 16, 0, 0]]);
    assert!(extras(2).iter().all(|&count| count > 0));
}
