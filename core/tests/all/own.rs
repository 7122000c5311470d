//! Own domains: their order, their calculated tables, and claims about them.

use alphagamma_core::report::Precision;
use alphagamma_core::syntax::{Binary, Definition, add_definitions, parse, set_domain};
use alphagamma_core::views::{Grade, Tables, calculation, grid, tables};
use alphagamma_core::{Int, IntSet, Request, analyze, concrete};

use crate::generate::Random;
use crate::{programs, report};

const SIGNS: &str = "domain {\n neg = [-inf, -1]\n zero = {0}\n pos = [1, +inf]\n}\n";

fn tables_of(source: &str) -> Tables {
    tables(&Request::new(source)).unwrap_or_else(|refusal| panic!("{source}: {refusal:?}"))
}

/// A random domain with its gaps filled, unless it names a set twice or grows too large.
pub fn closed_domain(random: &mut Random) -> Option<String> {
    let source = random.domain() + "0";
    let lines: Vec<String> =
        tables(&Request::new(&source)).ok()?.missing.into_iter().map(|gap| gap.definition).collect();
    (lines.len() < 20).then(|| {
        add_definitions(&source, &lines.iter().map(String::as_str).collect::<Vec<_>>()).apply(&source)
    })
}

/// Every entry of every table, as the position of its element. Equal domains agree, whatever the names.
fn numbered(tables: &Tables) -> Vec<Option<usize>> {
    let mut rows = Vec::new();
    for table in tables.tables.values().chain(tables.lattice.values()).chain(tables.comparisons.values()) {
        rows.extend(tables.elements.iter().map(|a| &table[a]));
    }
    rows.extend(tables.unary.values());
    let position = |name: &String| tables.elements.iter().position(|element| element == name);
    rows.into_iter().flat_map(|row| tables.elements.iter().map(|b| position(&row[b]))).collect()
}

#[test]
fn the_built_in_finite_domains_are_calculated_exactly() {
    let sign8 = "domain { neg = -, zero = 0, pos = +, le = <=0, ne = !=0, ge = >=0 }";
    for (name, source) in
        [("sign", SIGNS), ("sign8", sign8), ("parity", "domain { even = even; odd = 2Z+1 }")]
    {
        let ours = tables_of(source);
        let theirs = tables_of(&format!("domain {name}"));
        assert!(ours.galois && ours.unproved.is_empty());
        assert_eq!(numbered(&ours), numbered(&theirs), "{name}");
        for op in ours.tables.keys() {
            for result in &ours.elements {
                let cells = grid(&Request::new(source), Some(op), Some(result)).unwrap().cells.concat();
                assert_eq!(cells.iter().find(|cell| !cell.best), None, "{name}, backward from {result}");
            }
        }
    }
}

/// How many entries there were, and how many of them were shown to be best.
#[derive(Debug, Default)]
struct Score {
    best: usize,
    all: usize,
}

fn gamma(definitions: &[Definition], name: &str) -> IntSet {
    match definitions.iter().find(|definition| definition.name == name) {
        Some(definition) => definition.set.clone(),
        None if name == "⊤" => IntSet::all(),
        None => IntSet::empty(),
    }
}

/// The operands and value of each run on the sets' small members, and on a few far ones.
fn runs(op: Binary, lefts: &IntSet, rights: &IntSet) -> Vec<[Int; 3]> {
    let members = |set: &IntSet| -> Vec<Int> {
        (-40..=40).chain([-1001, 977, 5040]).map(Int::from).filter(|n| set.contains(n)).collect()
    };
    let rights = members(rights);
    let mut runs = Vec::new();
    for x in members(lefts) {
        for y in &rights {
            if let Some(value) = concrete::binary(op, &x, y) {
                runs.push([x.clone(), y.clone(), value]);
            }
        }
    }
    runs
}

/// Checks an operator's table against runs, and also its backward table for one result.
fn check_operator(request: &Request, found: &Tables, op: Binary, backward_score: &mut Score) {
    let source = &request.source;
    let definitions = parse(source).unwrap().definitions.unwrap();
    let gamma = |name: &str| gamma(&definitions, name);
    let result = &found.elements[found.elements.len() / 2];
    let target = gamma(result);
    let backward = grid(request, Some(op.symbol()), Some(result)).unwrap().cells;
    for (i, a) in found.elements.iter().enumerate() {
        for (j, b) in found.elements.iter().enumerate() {
            let entry = gamma(&found.tables[op.symbol()][a][b]);
            let cell = &backward[i][j];
            let (left, right) = cell.result.split_once(", ").unwrap();
            let [left, right] = [left, right].map(gamma);
            for [x, y, value] in runs(op, &gamma(a), &gamma(b)) {
                assert!(entry.contains(&value), "{source}\n{a} {op:?} {b} misses {x}, {y}");
                if target.contains(&value) {
                    let is_kept = left.contains(&x) && right.contains(&y);
                    assert!(is_kept, "{source}\n{a} {op:?} {b} from {result} misses {x}, {y}");
                }
            }
            backward_score.best += usize::from(cell.best);
            backward_score.all += 1;
        }
    }
}

#[test]
fn random_domains_agree_with_enumeration_and_are_nearly_always_best() {
    let mut random = Random::new(17);
    let mut forward = Score::default();
    let mut backward = Score::default();
    for _ in 0..std::env::var("DOMAINS").map_or(40, |count| count.parse().unwrap()) {
        let Some(source) = closed_domain(&mut random) else { continue };
        let found = tables_of(&source);
        assert!(found.galois, "{source}");
        let request = Request::new(&source);
        for op in Binary::ALL {
            check_operator(&request, &found, op, &mut backward);
        }
        let entries = Binary::ALL.len() * found.elements.len().pow(2);
        forward.best += entries - found.unproved.len();
        forward.all += entries;
    }
    println!("forward {forward:?}, backward {backward:?}");
    for score in [forward, backward] {
        assert!(score.all > 5000 && score.best * 100 >= score.all * 95, "{score:?}");
    }
}

#[test]
fn a_missing_intersection_is_a_lesson_with_a_remedy() {
    let source = "domain { le = <=0, ge = >=0 }\nclaim le * le = top\nclaim le + ge = ge\n0";
    let found = tables_of(source);
    assert!(!found.galois);
    assert_eq!(found.missing[0].set, "{0}");
    assert_eq!(found.missing[0].minimal, ["le", "ge"]);
    assert_eq!(
        found.claims.iter().map(|claim| claim.verdict).collect::<Vec<_>>(),
        [Grade::Imprecise, Grade::Unsound]
    );
    assert!(report(source).warnings[0].message.contains("not a Galois connection"));
    assert_eq!(
        report(&add_definitions(source, &[&found.missing[0].definition]).apply(source)).result,
        "le_ge"
    );
}

#[test]
fn inclusion_holds_over_all_integers_and_bad_definitions_are_named() {
    let many = |count: usize, set: fn(usize) -> String| {
        let definitions: Vec<String> = (0..count).map(|at| format!("e{at} = {}", set(at))).collect();
        format!("domain {{ {} }}", definitions.join(", "))
    };
    assert_eq!(tables_of(&many(62, |at| format!("62Z+{at}"))).elements.len(), 64);
    assert!(!tables_of(&many(12, |at| format!("!={at}"))).galois);
    let expected = [
        ("domain { a = 2Z | 3Z | 4Z+1 | 6Z+5 | 12Z+7, b = top }".into(), "are the same set"),
        ("domain { a = +, a = - }".into(), "defined twice"),
        ("domain { a = 2521Z }".into(), "2520"),
        ("domain { a + }".into(), "Define an element"),
        ("domain own".into(), "no own domain yet"),
        (many(63, |at| at.to_string()), "limit is 62"),
        (format!("{SIGNS}claim pos - nope = pos"), "no element `nope`"),
        (format!("{SIGNS}claim pos - [1, 5] = pos"), "The nearest is `pos`"),
        (format!("{SIGNS}claim pos pos"), "Write a claim"),
    ];
    for (source, words) in expected {
        let refusal = tables(&Request::new(&source)).expect_err(&source);
        assert!(refusal.errors[0].message.contains(words), "{source}: {refusal:?}");
    }
    assert!(tables_of("domain { a = [1, 1000000000000000000000], b = [1, 1000000000000000000001] }").galois);
}

#[test]
fn claims_are_judged_with_their_reasons() {
    let judged = |source: &str| {
        let claim = tables_of(source).claims.remove(0);
        format!("{} {}", claim.verdict.name(), claim.better.or(claim.counterexample).unwrap_or_default())
    };
    assert_eq!(judged(&format!("{SIGNS}claim pos / pos = pos")), "unsound 1 / 2 = 0");
    assert_eq!(judged(&format!("{SIGNS}claim zero * ⊤ = top")), "imprecise zero");
    assert_eq!(judged(&format!("{SIGNS}claim neg(neg) = pos")), "best ");
    assert_eq!(judged(&format!("{SIGNS}claim pos % zero = ?")), "unknown ");
    assert_eq!(judged("claim 0 * ⊤ = 0"), "best ");
    assert_eq!(judged("claim + - 0 = +"), "best ");
    assert_eq!(judged("domain sign*parity\nclaim pred(+ ∩ even) = +"), "imprecise + ∩ odd");
    assert!(judged("domain interval\nclaim [1, +inf] + [0, 0] = [1, 99999]").starts_with("unsound"));
}

#[test]
fn a_full_table_is_checked_for_monotonicity() {
    let table = |top: &str| {
        tables_of(&format!("{SIGNS}claim -(neg) = top\nclaim -(zero) = zero\nclaim -(pos) = neg\n{top}"))
            .monotonicity
    };
    assert!(table("").is_empty() && table("claim -(top) = top")[0].monotone);
    assert!(table("claim -(top) = pos")[0].message.contains("not monotone"));
}

#[test]
fn an_unsound_table_is_shown_up_and_proves_nothing() {
    let header = format!("{SIGNS}claim pos - pos = pos\noption claims\n");
    let found = report(&format!("{header}given x in [1, 5]\nx - 2"));
    assert!(found.own_table);
    assert_eq!(found.result, "pos");
    assert_eq!(found.subexpressions[0].precision, Precision::Unsound);
    assert!(found.summary.contains("0 occurs and lies outside") && found.best.upper == "⊤");
    let program = format!("{header}x = 5 - 2; assert(x > 0); x = 2 - 5; assert(x > 0);");
    assert_eq!(programs::verdicts(&programs::report(&program)), "unknown violated");
}

#[test]
fn an_own_domain_works_in_products_programs_and_the_calculation() {
    let thirds = "domain { r0 = 3Z, r1 = 3Z+1, r2 = 3Z+2 }";
    assert_eq!(report(&format!("{thirds} * interval\ngiven x in [1, 3]\n3 * x + 1")).result, "r1 ∩ [4, 10]");
    let source = format!("{thirds}\n7");
    assert_eq!(report(&set_domain(&source, "own*parity").apply(&source)).result, "r1 ∩ odd");
    let program = format!("{thirds}\nx = 1; while (?) x += 6; assert(x != 0);");
    assert_eq!(programs::verdicts(&programs::report(&program)), "proved");
    let steps = calculation(&Request::new(format!("{thirds}\nx - x")), true).unwrap().steps;
    assert_eq!([&steps[0].value, &steps[3].value], ["↓{r0}", "↓{r0, r1, r2}"]);
}

#[test]
fn editing_the_expression_calculates_nothing_again() {
    let mut request = Request::new(format!("{SIGNS}x + 1"));
    tables(&request).unwrap();
    let calculated = request.memory.entries();
    request.source = format!("{SIGNS}x * 2 - y");
    assert_eq!(analyze(&request).unwrap(), analyze(&Request::new(&request.source)).unwrap());
    assert_eq!([calculated, request.memory.entries()], [125; 2]);
}
