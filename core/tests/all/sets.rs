//! Sets mean the integers that they say.

use alphagamma_core::Int;

use crate::generate::{Random, set};

/// The members from −4 to 4 of the set that `text` spells.
fn window(text: &str) -> Vec<i64> {
    let set = set(text);
    (-4..=4).filter(|&n| set.contains(&n.into())).collect()
}

#[test]
fn each_spelling_has_its_members() {
    let expected: [(&[&str], &[i64]); 12] = [
        (&["+", ">0", "(0, inf)", "[1, +∞]", "[1, Infinity)"], &[1, 2, 3, 4]),
        (&["-", "<0", "[-inf, -1]", "(−∞, 0)"], &[-4, -3, -2, -1]),
        (&["0", "{0}", "[0, 0]", "0Z", ">=0 & <=0"], &[0]),
        (&[">=0", "≥0", "0 | +", "0 ∪ +"], &[0, 1, 2, 3, 4]),
        (&["!=0", "≠0", "<>0", "- | +"], &[-4, -3, -2, -1, 1, 2, 3, 4]),
        (&["even", "2Z", "2ℤ+4", "EVEN"], &[-4, -2, 0, 2, 4]),
        (&["3Z+1", "3ℤ-2", "3z + 1", "3*Z+1"], &[-2, 1, 4]),
        (&["bot", "⊥", "∅", "{}", "[3, 1]", "even & odd", "[+inf, +inf]"], &[]),
        (&["top & [-1, 1]", "⊤ ∩ (-2, 2)", "ℤ & {1, 0, -1, 0}"], &[-1, 0, 1]),
        (&["-3 | + & even", "{-3, 2, 4}"], &[-3, 2, 4]),
        (&["(-3 | +) & odd"], &[-3, 1, 3]),
        (&["4Z+1 & 6Z+3"], &[-3]),
    ];
    for (spellings, members) in expected {
        for text in spellings {
            assert_eq!(window(text), members, "{text}");
        }
    }
}

#[test]
fn operations_agree_with_membership() {
    let mut random = Random::new(1);
    for _ in 0..1500 {
        let a = set(&random.set_text());
        let b = set(&random.set_text());
        let union = a.union(&b);
        let common = a.intersection(&b);
        assert_eq!(set(&common.to_string()), common);
        for n in (0..40).map(|_| random.int()) {
            assert_eq!(union.contains(&n), a.contains(&n) || b.contains(&n), "{n} in {a} ∪ {b}");
            assert_eq!(common.contains(&n), a.contains(&n) && b.contains(&n), "{n} in {a} ∩ {b}");
            assert_eq!(a.nearest(&n, 1) == [n.clone()], a.contains(&n));
            assert!(a.members(100).is_none_or(|members| members.contains(&n) == a.contains(&n)));
        }
    }
}

#[test]
fn integers_agree_with_128_bit_arithmetic() {
    let edges = [0, 1, 7, 1 << 31, i64::MAX as i128, 1 << 63].into_iter().flat_map(|n| [n, -n]);
    let int = |n: i128| n.to_string().parse::<Int>().unwrap();
    for (a, b) in edges.clone().flat_map(|a| edges.clone().map(move |b| (a, b))) {
        let x = &int(a);
        let y = &int(b);
        assert_eq!([x + y, x - y, x * y, -x], [a + b, a - b, a * b, -a].map(int));
        assert_eq!((x.quotient(y), x.remainder(y)), (a.checked_div(b).map(int), a.checked_rem(b).map(int)));
        assert_eq!(x.cmp(y), a.cmp(&b));
    }
}

#[test]
fn inclusion_is_decided_over_all_integers() {
    assert!(set("top").is_subset(&set("2Z | 3Z | 4Z+1 | 6Z+5 | 12Z+7")));
    assert_eq!(
        set("top").member_outside(&set("2Z | 3Z | 4Z+1 | 6Z+5")).map(|n| n.modulo(&12.into())),
        Some(7.into())
    );
    assert_eq!(
        set("+").member_outside(&set("[1, 99999999999] | >100000000000")),
        Some(100_000_000_000.into())
    );
    let mut random = Random::new(15);
    for _ in 0..2000 {
        let a = set(&random.set_text());
        let b = set(&format!("{} | {}", random.set_text(), random.set_text()));
        match a.member_outside(&b) {
            Some(n) => assert!(a.contains(&n) && !b.contains(&n)),
            None => assert!(crate::laws::some_members(&a).iter().all(|n| b.contains(n)), "{a} ⊆ {b}"),
        }
    }
}
