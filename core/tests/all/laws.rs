//! The laws that every domain obeys.

use alphagamma_core::concrete;
use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, NAMES, PRODUCTS, by_name, laws};
use alphagamma_core::galois::{Classical, Environments, Lattice, Poset};
use alphagamma_core::syntax::{Binary, Given, Unary, parse};
use alphagamma_core::{Int, IntSet};

use crate::generate::{Random, set};

const AWKWARD: &str = "bot;top;0;1;-1;7;-4;[-2, 3];[0, 5];[3, 4];[-7, -2];[5, 40];>=0;<-3;>=-2;even;\
    4Z+1;6Z+3;3Z & [-6, 9];9223372036854775807;-9223372036854775808;\
    [9223372036854775806, 9223372036854775809];9223372036854775808Z+1";

/// Each domain, with all its elements or a spread of awkward ones.
pub fn domains() -> impl Iterator<Item = (&'static str, AnyDomain, Vec<AnyElem>)> {
    NAMES.iter().chain(PRODUCTS).chain(&["sign8*parity", "constant*sign8*congruence"]).map(|name| {
        let domain = by_name(name).unwrap();
        let awkward = || AWKWARD.split(';').map(|text| domain.alpha(&set(text))).collect();
        let elements = domain.elements().unwrap_or_else(awkward);
        (*name, domain, elements)
    })
}

/// Members around zero, around ±2⁶³ and at the ends.
pub fn some_members(set: &IntSet) -> Vec<Int> {
    let ends =
        set.pieces().flat_map(|piece| [piece.lo().finite().cloned(), piece.hi().finite().cloned()]).flatten();
    let centres = ends.chain([i64::MIN, i64::MAX].map(Int::from));
    let mut members: Vec<Int> =
        centres.flat_map(|centre| set.nearest(&centre, 2)).chain(set.nearest(&Int::ZERO, 9)).collect();
    members.sort();
    members.dedup();
    members
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().flat_map(move |a| items.iter().map(move |b| (a, b)))
}

#[test]
fn every_domain_passes_the_law_suite() {
    for (name, domain, _) in domains() {
        assert_eq!(laws::check(&domain), Ok(()), "{name}");
    }
}

#[test]
fn lemma_1_gamma_alpha_is_extensive_and_alpha_is_least() {
    let mut random = Random::new(5);
    for (name, d, elements) in domains() {
        for values in (0..300).map(|_| set(&random.set_text())) {
            let (alpha, members) = (d.alpha(&values), some_members(&values));
            assert!(members.iter().all(|v| d.gamma(&alpha).contains(v)), "{name}: {values}");
            for a in &elements {
                let part = values.intersection(&d.gamma(a));
                assert!(d.leq(&d.alpha(&part), &d.meet(a, &alpha)), "{name}: {part}");
            }
        }
    }
}

#[test]
fn lemmas_3_and_4_hold_for_environments() {
    let mut random = Random::new(6);
    for (name, d, elements) in domains() {
        let envs = Environments::of(&d);
        for _ in 0..200 {
            let source = random.givens() + "x";
            let r = parse(&source).unwrap().givens;
            let (rho, empty) = (envs.alpha(&r), r.iter().any(Given::is_empty));
            assert_eq!(rho.iter().all(|a| d.is_bottom(a)), empty, "{name}: {source}");
            let around: Vec<_> = envs.gamma(&rho).iter().flat_map(Given::projections).collect();
            for (x, values) in r.iter().flat_map(Given::projections).filter(|_| !empty) {
                assert!(some_members(&values).iter().all(|v| around[x].1.contains(v)), "{name}: {source}");
            }
            let rho: Vec<_> = (0..3).map(|_| random.pick(&elements)).collect();
            assert!(envs.leq(&envs.alpha(&envs.gamma(&rho)), &rho), "{name}");
        }
    }
}

/// The members tried reach every case of a finite domain, and every corner of a bounded interval. So there,
/// α of their results is the best entry.
#[test]
fn operators_are_sound_and_best_where_that_is_promised() {
    for (name, d, elements) in domains() {
        let check = |computed: AnyElem, results: Vec<Int>, promised: bool, at: String| {
            let seen = d.alpha(&IntSet::of(results));
            assert!(d.leq(&seen, &computed), "{name}: {at} = {} is unsound", d.show(&computed));
            assert!(!promised || d.leq(&computed, &seen), "{name}: {at} is not best");
        };
        let have_at_most =
            |most, operands: &[&AnyElem]| operands.iter().all(|a| d.gamma(a).members(most).is_some());
        let is_best = |op: Binary, operands: &[&AnyElem]| match name {
            "sign" | "sign8" | "parity" | "constant" | "sign*parity" | "sign8*parity" => true,
            "interval" if op != Binary::Rem => have_at_most(99, operands),
            "congruence" if !op.divides() => true,
            _ => {
                ["interval", "congruence"].iter().any(|part| name.contains(part)) && have_at_most(1, operands)
            }
        };
        let members: Vec<_> = elements.iter().map(|a| (a, some_members(&d.gamma(a)))).collect();
        for ((a, xs), op) in members.iter().flat_map(|a| Unary::ALL.map(|op| (a, op))) {
            check(
                d.unary(op, a),
                xs.iter().map(|x| concrete::unary(op, x)).collect(),
                is_best(Binary::Add, &[a]),
                format!("{op:?} {}", d.show(a)),
            );
        }
        for (((a, xs), (b, ys)), op) in pairs(&members).flat_map(|pair| Binary::ALL.map(|op| (pair, op))) {
            let results = xs.iter().flat_map(|x| ys.iter().filter_map(move |y| concrete::binary(op, x, y)));
            check(
                d.binary(op, a, b),
                results.collect(),
                is_best(op, &[a, b]),
                format!("{} {op:?} {}", d.show(a), d.show(b)),
            );
        }
    }
}
