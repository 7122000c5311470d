//! The calculation, the connection, the tables and the comparison.

use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, NAMES, PRODUCTS, RELATIONAL, by_name};
use alphagamma_core::galois::{Classical, Constructive, Lattice, Poset};
use alphagamma_core::report::Focus;
use alphagamma_core::syntax::{Binary, Unary};
use alphagamma_core::views::{
    Choice, Effect, Form, Grade, Step, calculation, comparison, connection, grid, tables,
};
use alphagamma_core::{Int, IntSet, Request};

use crate::best::element;
use crate::generate::Random;

/// Each line's relation and value, with `⊏` or `≡` for a `⊑` that is strict or not.
fn chain(steps: &[Step]) -> String {
    let line = |step: &Step| {
        let relation = match step.strict {
            Some(true) => "⊏",
            Some(false) => "≡",
            None => &step.relation,
        };
        format!("{relation}{}", step.value)
    };
    let moves = steps.iter().filter(|step| matches!(&*step.relation, "" | "⊑"));
    moves.map(line).collect::<Vec<_>>().join(" ")
}

fn classical(source: &str) -> String {
    chain(&calculation(&Request::new(source), false).unwrap().steps)
}

fn constructive(source: &str) -> String {
    chain(&calculation(&Request::new(source), true).unwrap().steps)
}

#[test]
fn the_strict_step_is_the_one_that_loses() {
    assert_eq!(classical("given x in +\nx - x"), "0 ⊏⊤ ≡⊤ ≡⊤ ≡⊤");
    assert_eq!(classical("given x in +\nsuc(pred(x))"), "+ ⊏⊤ ≡⊤ ≡⊤");
    assert_eq!(classical("given x in +\n(x - x) * 2"), "0 ≡0 ≡0 ⊏⊤ ≡⊤");
    assert_eq!(classical("domain congruence\ngiven x in 100Z+50\n5 / x"), "0 ≡0 ≡0 ≡0 ⊏⊤");
    assert_eq!(classical("given x in -\nx"), "- ≡-");
}

#[test]
fn the_constructive_chain_has_sets_of_elements() {
    assert_eq!(constructive("given x in +\nx - x"), "↓{0} ⊏↓{-, 0, +} ≡↓{-, 0, +} ≡↓{-, 0, +} ⊏↓{⊤}");
    // {0, +} survives γᵐ ⋄ αᵐ, so here the loss is in the hypothesis and not in extensiveness.
    assert_eq!(constructive("given x in +\nsuc(pred(x))"), "↓{+} ≡↓{+} ⊏↓{-, 0, +} ⊏↓{⊤}");
    assert_eq!(constructive("7"), "↓{+} ≡↓{+}");
    assert_eq!(constructive("given x in bot\n7"), "∅ ⊏↓{⊥}");
    assert_eq!(
        constructive("domain interval\n2 + 3"),
        "↓{[5, 5]} ≡↓{[5, 5]} ≡↓{[5, 5]} ≡↓{[5, 5]} ≡↓{[5, 5]}"
    );
    assert_eq!(
        constructive("domain interval\nrand(1, 9)"),
        "↓η(V), where V ⊆ [1, 9] ≡↓η(V), where V ⊆ [1, 9] ⊏↓{[1, 9]}"
    );
}

#[test]
fn every_chain_rises_from_the_best_result_to_the_computed_one() {
    let mut random = Random::new(14);
    let mut compared = 0;
    for (name, domain, _) in crate::laws::domains() {
        for _ in 0..25 {
            let mut request = Request::new(format!("domain {name}\n{}", random.example()));
            let mut focus = Focus::default();
            focus.index = random.below(3);
            request.focus = Some(focus);
            let row = alphagamma_core::analyze(&request).unwrap().picture.unwrap().row;
            let steps = calculation(&request, false).unwrap().steps;
            assert_eq!(steps.last().unwrap().value, row.result);
            for pair in steps.windows(2) {
                // A value that is only bounded, as `between a and b`, names no element.
                let Some(a) = element(&domain, &pair[0].value) else { continue };
                let Some(b) = element(&domain, &pair[1].value) else { continue };
                let is_strict = !domain.leq(&b, &a);
                assert!(domain.leq(&a, &b), "{}: {pair:?}", request.source);
                assert_eq!(is_strict, pair[1].strict == Some(true), "{}: {pair:?}", request.source);
                compared += 1;
            }
            let effects: Vec<Effect> =
                calculation(&request, true).unwrap().steps.iter().filter_map(|step| step.effect).collect();
            assert_eq!((effects.first(), effects.last()), (Some(&Effect::Enters), Some(&Effect::Leaves)));
        }
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn the_classical_round_trip_makes_a_box_and_the_others_a_union() {
    let mut choice = Choice::default();
    choice.integers = vec![-2, 3, 99];
    choice.points = vec![[1, -1], [-1, 1]];
    choice.element = Some("+".into());
    for (form, integers, points) in
        [(Form::Classical, 17, 49), (Form::Kleisli, 16, 18), (Form::Constructive, 16, 18)]
    {
        choice.form = form;
        let found = connection(&Request::new(""), &choice).unwrap();
        assert_eq!((found.values.covered.len(), found.environments.covered.len()), (integers, points));
        assert_eq!(found.element.covered, [1, 2, 3, 4, 5, 6, 7, 8]);
        assert!(found.values.holds && found.element.holds && found.environments.holds);
    }
    choice.form = Form::Classical;
    choice.element = Some("5ℤ+3".into());
    let found = connection(&Request::new("domain congruence"), &choice).unwrap();
    assert_eq!([found.values.covered, found.element.covered], [[-7, -2, 3, 8]; 2]);
}

#[test]
fn every_cell_of_a_finite_domain_is_witnessed_to_be_best() {
    for name in ["sign", "sign8", "parity", "sign8*parity"] {
        let request = Request::new(format!("domain {name}"));
        for (operator, _) in grid(&request, None, None).unwrap().operators {
            let cells = grid(&request, Some(&operator), None).unwrap().cells.concat();
            assert!(cells.iter().all(|cell| cell.best), "{name} {operator}");
        }
    }
    assert_eq!(tables(&Request::new("domain sign*parity")).unwrap().unary["pred"]["+ ∩ even"], "+ ∩ odd");
    assert!(
        tables(&Request::new("domain interval")).unwrap_err().errors[0].message.contains("infinitely many")
    );
}

#[test]
fn the_cells_that_the_expression_used_are_lit() {
    let cells = grid(&Request::new("given x in +\n(x - 1) - -2"), None, None).unwrap().cells.concat();
    let used: Vec<_> = cells.iter().filter(|cell| cell.used).map(|cell| &cell.operation).collect();
    assert_eq!(used, ["(+) - (+)", "(⊤) - (-)"]);
}

/// Claims every cell of every table as the grid spells it, and finds each claim at its own cell.
fn assert_claims_read_back(request: &Request) {
    for operator in ["+", "-", "*", "/", "%", "neg", "suc", "pred"] {
        let table = grid(request, Some(operator), None).unwrap();
        let spellings = if table.spellings.is_empty() { &table.elements } else { &table.spellings };
        let mut claimed = request.clone();
        for cell in table.cells.concat() {
            let result = table.elements.iter().position(|name| *name == cell.result).unwrap();
            claimed.source += &format!("\nclaim {} = {}", cell.spelling, spellings[result]);
        }
        for cell in grid(&claimed, Some(operator), None).unwrap().cells.concat() {
            let claim = cell.claim.unwrap_or_else(|| panic!("`{}` has no claim", cell.spelling));
            assert_eq!((claim.claimed, claim.verdict), (Some(cell.result), Grade::Best), "{}", cell.spelling);
        }
    }
}

#[test]
fn names_that_read_back_are_their_own_spelling() {
    let own = "domain { neg = -, even = 0, up = + }";
    for source in ["domain sign", "domain sign8", "domain parity", "domain sign8*parity", own] {
        let request = Request::new(source);
        let table = grid(&request, None, None).unwrap();
        assert!(table.spellings.is_empty(), "{source}");
        assert_claims_read_back(&request);
    }
}

#[test]
fn a_name_that_reads_as_another_element_is_spelt_as_its_set() {
    // In a claim, `even` is now the user's element and not parity's.
    let mut request = Request::new("domain { even = {1} }");
    request.domain = Some("own*parity".into());
    let table = grid(&request, None, None).unwrap();
    assert!(table.spellings.contains(&"2ℤ+0".into()), "{:?}", table.spellings);
}

/// Another domain, with words in place of some of its names.
#[derive(Clone)]
struct InWords(AnyDomain);

impl Poset for InWords {
    type Elem = AnyElem;
    fn leq(&self, a: &AnyElem, b: &AnyElem) -> bool {
        self.0.leq(a, b)
    }
}

impl Lattice for InWords {
    fn bottom(&self) -> AnyElem {
        self.0.bottom()
    }
    fn top(&self) -> AnyElem {
        self.0.top()
    }
    fn join(&self, a: &AnyElem, b: &AnyElem) -> AnyElem {
        self.0.join(a, b)
    }
    fn meet(&self, a: &AnyElem, b: &AnyElem) -> AnyElem {
        self.0.meet(a, b)
    }
}

impl Classical for InWords {
    type Concrete = IntSet;
    fn alpha(&self, values: &IntSet) -> AnyElem {
        self.0.alpha(values)
    }
    fn gamma(&self, a: &AnyElem) -> IntSet {
        self.0.gamma(a)
    }
}

impl Constructive for InWords {
    type Point = Int;
    fn eta(&self, n: &Int) -> AnyElem {
        self.0.eta(n)
    }
}

impl Domain for InWords {
    fn unary(&self, op: Unary, a: &AnyElem) -> AnyElem {
        self.0.unary(op, a)
    }
    fn binary(&self, op: Binary, a: &AnyElem, b: &AnyElem) -> AnyElem {
        self.0.binary(op, a, b)
    }
    fn show(&self, a: &AnyElem) -> String {
        self.0.show(a).replace('-', "small").replace('+', "large").replace("even", "in pairs")
    }
    fn elements(&self) -> Option<Vec<AnyElem>> {
        self.0.elements()
    }
}

fn signs_and_parities_in_words() -> AnyDomain {
    AnyDomain::new(InWords(by_name("sign*parity").unwrap()))
}

#[test]
fn a_domain_whose_names_are_no_sets_can_be_claimed() {
    let mut request = Request::new("domain words");
    request.add_domain("words", signs_and_parities_in_words);
    let table = grid(&request, None, None).unwrap();
    for (name, spelling) in [("small", "[-∞, -1]"), ("in pairs", "2ℤ+0"), ("odd", "odd"), ("⊤", "⊤")]
    {
        let at = table.elements.iter().position(|element| element == name).unwrap();
        assert_eq!(table.spellings[at], spelling);
    }
    assert_claims_read_back(&request);
}

#[test]
fn an_added_domain_hides_a_built_in_one_in_the_comparison() {
    let mut request = Request::new("2");
    request.add_domain("sign", signs_and_parities_in_words);
    let found = comparison(&request).unwrap().contenders;
    assert_eq!(found.iter().find(|each| each.domain == "sign").unwrap().result, "large ∩ in pairs");
}

#[test]
fn the_comparison_shares_one_axis() {
    let found = comparison(&Request::new("given x in [1, 4]\n3 * x")).unwrap().contenders;
    let expected = [
        ("sign", "+"),
        ("sign8", "+"),
        ("parity", "⊤"),
        ("constant", "⊤"),
        ("interval", "[3, 12]"),
        ("congruence", "3ℤ"),
        ("sign*parity", "+"),
        ("interval*parity", "[3, 12]"),
        ("interval*congruence", "[3, 12] ∩ 3ℤ"),
    ];
    for (domain, result) in expected {
        let contender = found.iter().find(|each| each.domain == domain).unwrap();
        assert_eq!(contender.result, result, "{domain}");
    }
    assert!(found.iter().map(|each| &each.domain).eq(NAMES.iter().chain(PRODUCTS).chain(RELATIONAL)));
    assert!(found.iter().all(|each| each.line.dots == found[0].line.dots));
}
