//! The collecting semantics, its witnesses, and the interpreter's soundness against it.

use std::collections::BTreeSet;

use alphagamma_core::concrete::{self, Outcome, Witness, collect, run};
use alphagamma_core::galois::{Classical, Environments};
use alphagamma_core::interpreter::eval_sharp;
use alphagamma_core::syntax::{Expr, Given, Node, NodeId, parse};
use alphagamma_core::{Int, IntSet};

use crate::generate::Random;
use crate::{laws, report};

/// The outcome of the subexpression `id` in the witness's run.
pub fn replayed(expr: &Expr, id: NodeId, witness: &Witness) -> Outcome {
    let draw = |leaf| witness.draws.iter().find(|(at, _)| *at == leaf).map(|(_, value)| value.clone());
    run(expr, id, &witness.env, draw)
}

/// `{v | ρ ⊢ e ↦ v}`, straight from Figure 2, for an expression whose `rand`s are bounded.
fn values(expr: &Expr, id: NodeId, rho: &[Int]) -> BTreeSet<Int> {
    match &expr.nodes()[id] {
        Node::Num(n) => [n.clone()].into(),
        Node::Var(x) => [rho[*x].clone()].into(),
        Node::Rand(lo, hi) => {
            IntSet::interval(lo.clone(), hi.clone()).members(99).unwrap().into_iter().collect()
        }
        Node::Unary(op, e) => values(expr, *e, rho).iter().map(|v| concrete::unary(*op, v)).collect(),
        Node::Binary(op, e1, e2) => {
            let left = values(expr, *e1, rho);
            let right = values(expr, *e2, rho);
            left.iter().flat_map(|a| right.iter().filter_map(|b| concrete::binary(*op, a, b))).collect()
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_exhaustive_set_is_the_whole_set() {
    let mut random = Random::new(7);
    let tuples = [[1, -1], [0, 5], [i64::MAX, 2]];
    for _ in 0..400 {
        // A `rand` with bounds stays, and one without becomes `x`.
        let expression =
            random.expression(3).replace("rand(", "draw(").replace("rand", "x").replace("draw", "rand");
        let source = format!(
            "given x in [-2, 3]\ngiven (y, z) in {{(1, -1), (0, 5), ({}, 2)}}\n{expression}",
            i64::MAX
        );
        let example = parse(&source).unwrap();
        let all: Vec<NodeId> = (0..example.expr.nodes().len()).collect();
        let collection = collect(&example.expr, &example.givens, &example.options, &all);
        for id in all {
            let envs = (-2..=3).flat_map(|x| tuples.map(|[y, z]| [x, y, z].map(Int::from)));
            let expected: BTreeSet<Int> = envs.flat_map(|rho| values(&example.expr, id, &rho)).collect();
            assert!(
                collection.values(id).is_exhaustive() && collection.values(id).iter().eq(&expected),
                "{source}"
            );
        }
    }
}

fn allows(given: &Given, rho: &[Int]) -> bool {
    match given {
        Given::Tuples(vars, tuples) => tuples.contains(&vars.iter().map(|&x| rho[x].clone()).collect()),
        single => single.projections().iter().all(|(x, set)| set.contains(&rho[*x])),
    }
}

#[test]
fn every_value_has_a_witness_and_lies_in_gamma_of_the_result() {
    let mut random = Random::new(8);
    let domains: Vec<_> = laws::domains().collect();
    let mut checked = 0;
    for _ in 0..1200 {
        let source = format!("option samples 200\n{}", random.example());
        let example = parse(&source).unwrap();
        let expr = &example.expr;
        let all: Vec<NodeId> = (0..expr.nodes().len()).collect();
        let collection = collect(expr, &example.givens, &example.options, &all);
        for &id in &all {
            assert!(collection.values(id).iter().is_sorted_by(|a, b| a < b), "{source}");
            for v in collection.values(id).iter().take(200) {
                let witness = collection.witness(id, v).unwrap();
                assert!(
                    example.givens.iter().all(|given| allows(given, &witness.env)),
                    "{source}: {witness:?}"
                );
                assert_eq!(replayed(expr, id, &witness), Outcome::Value(v.clone()), "{source}");
                checked += 1;
            }
        }
        for (name, domain, _) in &domains {
            let results = eval_sharp(domain, expr, &Environments::of(domain).alpha(&example.givens));
            let is_sound =
                |&id: &NodeId| collection.values(id).iter().all(|v| domain.gamma(&results[id]).contains(v));
            assert!(all.iter().all(is_sound), "{name}: {source}");
        }
    }
    assert!(checked > 100_000);
}

#[test]
fn samples_find_what_matters_for_any_seed() {
    let expected = [
        ("given x in +\nx - 1000", "0"),
        ("given x in +\nx - 1000 * 1000", "0"),
        ("given x in +\n3 * x - 2019", "0"),
        ("given x in +\nx * x - 7921", "0"),
        ("given x in [12345, 987654321]\nx", "987654321"),
        ("given x, y in [5000, +inf]\nx - y", "0"),
        ("given x in [5000, +inf]\ngiven y in [-inf, -7000]\nx + y", "0"),
    ];
    for seed in 0..20 {
        for (source, value) in expected {
            let concrete = report(&format!("option seed {seed}\n{source}")).concrete;
            assert!(!concrete.exhaustive && concrete.runs == 1000, "{source}");
            assert!(concrete.values.contains(&value.into()), "seed {seed}: {source}");
        }
    }
    assert!(report("option samples 10\ngiven x in +\nx - 1000").concrete.values.contains(&"0".into()));
    assert!(report("x").concrete.values.iter().any(|v| v.len() > 9));
}

#[test]
fn a_seed_decides_the_sample() {
    assert_eq!(report("x * y"), report("x * y"));
    assert_ne!(report("x * y").concrete.values, report("option seed 1\nx * y").concrete.values);
}

#[test]
fn a_part_with_few_runs_is_complete_inside_a_sampled_whole() {
    let rows = report("given x in [1, 3]\n(x + x) * rand").subexpressions;
    assert_eq!(
        rows.iter().map(|row| row.concrete.exhaustive).collect::<Vec<_>>(),
        [false, true, true, true, false]
    );
    assert_eq!(rows[1].concrete.values, ["2", "4", "6"]);
}
