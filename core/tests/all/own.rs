//! Own domains: their order, their calculated tables, and claims about them.

use alphagamma_core::report::Precision;
use alphagamma_core::syntax::{Binary, add_definitions, parse, set_domain};
use alphagamma_core::views::{Grade, Tables, calculation, grid, tables};
use alphagamma_core::{Int, IntSet, Request, analyze, concrete};

use crate::generate::Random;
use crate::{programs, report};

const SIGNS: &str = "domain {\n neg = [-inf, -1]\n zero = {0}\n pos = [1, +inf]\n}\n";

fn tabled(source: &str) -> Tables {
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

#[test]
fn the_built_in_finite_domains_are_calculated_exactly() {
    let sign8 = "domain { neg = -, zero = 0, pos = +, le = <=0, ne = !=0, ge = >=0 }";
    for (name, source) in
        [("sign", SIGNS), ("sign8", sign8), ("parity", "domain { even = even; odd = 2Z+1 }")]
    {
        let (ours, theirs) = (tabled(source), tabled(&format!("domain {name}")));
        assert!(ours.galois && ours.unproved.is_empty());
        let place = |tables: &Tables, name: &String| tables.elements.iter().position(|other| other == name);
        let numbered = |tables: &Tables| {
            let square =
                tables.tables.values().chain(tables.lattice.values()).chain(tables.comparisons.values());
            let rows = square
                .flat_map(|table| tables.elements.iter().map(|a| &table[a]))
                .chain(tables.unary.values());
            rows.flat_map(|row| tables.elements.iter().map(|b| place(tables, &row[b]))).collect::<Vec<_>>()
        };
        assert_eq!(numbered(&ours), numbered(&theirs), "{name}");
        for (op, result) in
            ours.tables.keys().flat_map(|op| ours.elements.iter().map(move |result| (op, result)))
        {
            let cells = grid(&Request::new(source), Some(op), Some(result)).unwrap().cells.concat();
            assert_eq!(cells.iter().find(|cell| !cell.best), None, "{name}, backward from {result}");
        }
    }
}

#[test]
fn random_domains_agree_with_enumeration_and_are_nearly_always_best() {
    let (mut random, mut counts) = (Random::new(17), [[0; 2]; 2]);
    let window: Vec<Int> = (-40..=40).chain([-1001, 977, 5040]).map(Int::from).collect();
    for source in (0..std::env::var("DOMAINS").map_or(40, |count| count.parse().unwrap()))
        .filter_map(|_| closed_domain(&mut random))
    {
        let (found, defined) = (tabled(&source), parse(&source).unwrap().definitions.unwrap());
        assert!(found.galois, "{source}");
        let gamma = |name: &str| {
            defined
                .iter()
                .find(|each| each.name == name)
                .map_or(if name == "⊤" { IntSet::all() } else { IntSet::empty() }, |each| each.set.clone())
        };
        let members =
            |name: &str| window.iter().filter(|n| gamma(name).contains(n)).cloned().collect::<Vec<Int>>();
        let request = Request::new(&source);
        for op in Binary::ALL {
            let result = &found.elements[found.elements.len() / 2];
            let (backward, target) =
                (grid(&request, Some(op.symbol()), Some(result)).unwrap().cells, gamma(result));
            for ((i, a), (j, b)) in found
                .elements
                .iter()
                .enumerate()
                .flat_map(|a| found.elements.iter().enumerate().map(move |b| (a, b)))
            {
                let (entry, (left, right)) = (
                    gamma(&found.tables[op.symbol()][a][b]),
                    backward[i][j].result.split_once(", ").unwrap(),
                );
                let (left, right, ys) = (gamma(left), gamma(right), members(b));
                for (x, y, value) in members(a)
                    .iter()
                    .flat_map(|x| ys.iter().filter_map(move |y| Some((x, y, concrete::binary(op, x, y)?))))
                {
                    assert!(entry.contains(&value), "{source}\n{a} {op:?} {b} misses {x}, {y}");
                    assert!(
                        !target.contains(&value) || (left.contains(x) && right.contains(y)),
                        "{source}\n{a} {op:?} {b} from {result} misses {x}, {y}"
                    );
                }
                counts[1] = [counts[1][0] + usize::from(backward[i][j].best), counts[1][1] + 1];
            }
        }
        let entries = 5 * found.elements.len().pow(2);
        counts[0] = [counts[0][0] + entries - found.unproved.len(), counts[0][1] + entries];
    }
    println!("shown to be best, of all: forward {:?}, backward {:?}", counts[0], counts[1]);
    assert!(counts.iter().all(|[best, all]| *all > 5000 && best * 100 >= all * 95));
}

#[test]
fn a_missing_intersection_is_a_lesson_with_a_remedy() {
    let source = "domain { le = <=0, ge = >=0 }\nclaim le * le = top\nclaim le + ge = ge\n0";
    let found = tabled(source);
    assert_eq!(
        (found.galois, &*found.missing[0].set, &found.missing[0].minimal),
        (false, "{0}", &vec!["le".into(), "ge".into()])
    );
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
        format!(
            "domain {{ {} }}",
            (0..count).map(|at| format!("e{at} = {}", set(at))).collect::<Vec<_>>().join(", ")
        )
    };
    assert_eq!(tabled(&many(62, |at| format!("62Z+{at}"))).elements.len(), 64);
    assert!(!tabled(&many(12, |at| format!("!={at}"))).galois);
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
    assert!(tabled("domain { a = [1, 1000000000000000000000], b = [1, 1000000000000000000001] }").galois);
}

#[test]
fn claims_are_judged_with_their_reasons() {
    let judged = |source: &str| {
        let claim = tabled(source).claims.remove(0);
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
        tabled(&format!("{SIGNS}claim -(neg) = top\nclaim -(zero) = zero\nclaim -(pos) = neg\n{top}"))
            .monotonicity
    };
    assert!(table("").is_empty() && table("claim -(top) = top")[0].monotone);
    assert!(table("claim -(top) = pos")[0].message.contains("not monotone"));
}

#[test]
fn an_unsound_table_is_shown_up_and_proves_nothing() {
    let header = format!("{SIGNS}claim pos - pos = pos\noption claims\n");
    let found = report(&format!("{header}given x in [1, 5]\nx - 2"));
    assert_eq!(
        (found.own_table, &*found.result, found.subexpressions[0].precision),
        (true, "pos", Precision::Unsound)
    );
    assert!(found.summary.contains("0 occurs and lies outside") && found.best.upper == "⊤");
    assert_eq!(
        programs::verdicts(&programs::report(&format!(
            "{header}x = 5 - 2; assert(x > 0); x = 2 - 5; assert(x > 0);"
        ))),
        "unknown violated"
    );
}

#[test]
fn an_own_domain_works_in_products_programs_and_the_calculation() {
    let thirds = "domain { r0 = 3Z, r1 = 3Z+1, r2 = 3Z+2 }";
    assert_eq!(report(&format!("{thirds} * interval\ngiven x in [1, 3]\n3 * x + 1")).result, "r1 ∩ [4, 10]");
    let source = format!("{thirds}\n7");
    assert_eq!(report(&set_domain(&source, "own*parity").apply(&source)).result, "r1 ∩ odd");
    assert_eq!(
        programs::verdicts(&programs::report(&format!("{thirds}\nx = 1; while (?) x += 6; assert(x != 0);"))),
        "proved"
    );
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
