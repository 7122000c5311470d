//! The facts that the page puts beside each line.

use alphagamma_core::Int;
use alphagamma_core::program::{End, Input, Scene, Selection, replay};
use alphagamma_core::syntax::parse_program;

use crate::generate::Random;
use crate::orders::analysis;

fn scene(source: &str) -> Scene {
    analysis(source).scene(&Selection::default())
}

/// What stands beside each line, with a `*` before each new fact.
fn glosses(scene: &Scene) -> Vec<String> {
    let fact = |(text, is_new): &(String, bool)| format!("{}{text}", if *is_new { "*" } else { "" });
    let more = |more: usize| if more > 0 { format!(" +{more}") } else { String::new() };
    scene
        .glosses
        .iter()
        .map(|gloss| gloss.facts.iter().map(fact).collect::<Vec<_>>().join(", ") + &more(gloss.more))
        .collect()
}

#[test]
fn the_octagon_example_shows_its_lesson() {
    let scene = scene(alphagamma_core::gallery::find("octagon").unwrap().source());
    let expected = [
        "n ∈ [0, +∞], *x = 0, *y = 0",
        "*0 ≤ x = y ≤ n",
        "*1 ≤ x ≤ n, *x = y + 1",
        "*1 ≤ x = y ≤ n",
        "*0 ≤ n = x = y",
        "0 ≤ n = x = y",
    ];
    assert_eq!(glosses(&scene), expected);
    assert_eq!(scene.plot.unwrap().axes, ["x", "y"]);
}

#[test]
fn a_difference_ends_a_chain() {
    assert_eq!(
        scene(alphagamma_core::gallery::find("off-by-one").unwrap().source()).concise,
        "1 ≤ n ≤ 6, 0 ≤ i ≤ n + 1"
    );
}

#[test]
fn a_variable_is_left_out_where_it_is_not_in_scope() {
    let source = "domain interval\nint main() {\nint s = 1;\nfor (int i = 0; i < 3; i++) {\nint t = \
                  5;\n}\nif (s) {\nint t = 6;\n}\n}";
    let expected = [
        "*s = 1",
        "s = 1, *i ∈ [0, 3]",
        "s = 1, *i ∈ [0, 2], *t = 5",
        "s = 1",
        "s = 1",
        "s = 1, *t = 6",
        "s = 1",
        "s = 1",
    ];
    assert_eq!(glosses(&scene(source)), expected);
}

#[test]
fn a_crowded_line_keeps_what_is_new_and_counts_the_rest() {
    let scene = scene("domain constant\na = 1; b = 2; c = 3; d = 4; e = 5;\nf = e;");
    assert_eq!(
        glosses(&scene),
        ["*a = 1, *b = 2, *c = 3, *d = 4, *e = 5", "a = 1, b = 2, c = 3, e = 5, *f = 5 +1"]
    );
}

/// Each comparison of the facts, as a program would write it.
fn comparisons(concise: &str) -> Vec<String> {
    let text = concise.replace(", +∞]", "..99]").replace("[-∞, ", "[-99..");
    let mut found = Vec::new();
    let mut facts: Vec<String> = Vec::new();
    for part in text.split(", ") {
        match facts.last_mut().filter(|last| last.contains('[') && !last.contains(']')) {
            Some(last) => *last += &format!("..{part}"),
            None => facts.push(part.into()),
        }
    }
    for fact in facts.iter().filter(|fact| *fact != "⊤") {
        if let Some((term, range)) = fact.split_once(" ∈ [") {
            let (lo, hi) = range.trim_end_matches(']').split_once("..").unwrap();
            found.extend(
                [format!("{term} >= {lo}"), format!("{term} <= {hi}")]
                    .into_iter()
                    .filter(|b| !b.ends_with("99")),
            );
            continue;
        }
        let words: Vec<&str> = fact.split(' ').collect();
        let is_symbol = |word: &&str| ["≤", "≥", "<", "="].contains(word);
        let sides: Vec<String> = words.split(is_symbol).map(|side| side.join(" ")).collect();
        for (pair, symbol) in sides.windows(2).zip(words.iter().copied().filter(is_symbol)) {
            found.push(format!("{} {} {}", pair[0], symbol.replace('=', "=="), pair[1]));
        }
    }
    found
}

#[test]
fn the_facts_say_all_that_an_octagon_does_and_none_follows_from_the_others() {
    facts_are_exact(
        "octagon",
        &["x", "y", "z", "x - y", "y - z", "x - z", "x + y", "y + z", "x - y", "y - z"],
        true,
    );
}

/// A constraint that a polyhedron needs may cut off no integer point, or none near zero.
#[test]
fn the_facts_say_all_that_a_polyhedron_does() {
    facts_are_exact(
        "polyhedra",
        &["x", "z", "x - y", "y - z", "x + y", "x + y - z", "2 * x - y", "x - 3 * z + y"],
        false,
    );
}

fn facts_are_exact(domain: &str, sums: &[&str], is_each_needed: bool) {
    let mut random = Random::new(19);
    let states: Vec<Vec<Int>> = (0..21 * 21 * 21_i64)
        .map(|n| [n % 21, n / 21 % 21, n / 441].map(|n| Int::from(n - 10)).to_vec())
        .collect();
    let mut related = 0;
    for _ in 0..80 {
        let assumption = |random: &mut Random| {
            let term = random.pick(sums);
            format!(
                "assume({term} {} {});",
                random.pick(&["<=", ">=", "<=", ">=", "=="]),
                random.pick(&[0, 0, 0, 1, -1, 2])
            )
        };
        let assumptions: String = (0..random.between(2, 5)).map(|_| assumption(&mut random)).collect();
        let analysis =
            analysis(&format!("domain {domain}\noption samples 1\ngiven x, y, z in Z\n{assumptions}"));
        let Scene { concise, point, .. } = analysis.scene(&Selection::default());
        if concise == "⊥" {
            continue;
        }
        let comparisons = comparisons(&concise);
        let truths = |comparison: &String| -> Vec<bool> {
            let program = parse_program(&format!("given x, y, z in Z\nassume({comparison});")).unwrap();
            let holds = |env: &Vec<Int>| {
                let mut input = Input::default();
                input.env = env.clone();
                replay(&program, &input, 99, |_, _| {}) == End::Exit
            };
            states.iter().map(holds).collect()
        };
        let truths: Vec<Vec<bool>> = comparisons.iter().map(truths).collect();
        let failing =
            |state: usize| (0..truths.len()).filter(|&at| !truths[at][state]).collect::<Vec<usize>>();
        let mut is_needed = vec![false; comparisons.len()];
        for (state, env) in states.iter().enumerate() {
            let failing = failing(state);
            assert_eq!(failing.is_empty(), analysis.allows(point, env), "{assumptions}\n{concise}\n{env:?}");
            if let [only] = failing[..] {
                is_needed[only] = true;
            }
        }
        assert!(!is_each_needed || !is_needed.contains(&false), "{assumptions}\n{concise}\n{is_needed:?}");
        related += usize::from(comparisons.len() > 2);
    }
    assert!(related > 20);
}
