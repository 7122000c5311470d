//! Lemmas 1 to 11 and Theorems 1 to 5: on every small poset, on seeded samples of ℤ, and on broken instances.

use std::rc::Rc;

use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, Sign, Signs};
use alphagamma_core::galois::laws::{self, Check};
use alphagamma_core::galois::*;
use alphagamma_core::syntax::{Binary, Given};
use alphagamma_core::{Int, IntSet};

use crate::generate::{Random, set};

/// Every poset on up to three elements in which `i ⊑ j` implies `i ≤ j`, so every shape of that size.
fn posets(most: usize) -> Vec<Carrier<usize>> {
    let shapes = [(1, 0), (2, 0), (2, 1), (3, 0), (3, 1), (3, 3), (3, 6), (3, 7)]
        .into_iter()
        .filter(|shape| shape.0 <= most);
    let poset = |(size, edges): (usize, u32)| {
        Carrier::new(0..size, usize::to_string, move |&i, &j| {
            i == j || (i < j && edges >> (i + j - 1) & 1 == 1)
        })
    };
    shapes.map(poset).collect()
}

/// Every pair of monotone monadic maps between small posets: the Kleisli connections, and the others.
fn candidates(most: usize) -> (Vec<Small>, Vec<Small>) {
    let mut all = Vec::new();
    for (a, b) in posets(most).iter().flat_map(|a| posets(most).into_iter().map(move |b| (a, b))) {
        if a.iter().count() + b.iter().count() < 6 {
            let (alphas, gammas) = (a.functions_to(&b.powerset()), b.functions_to(&a.powerset()));
            for (alpha, gamma) in
                alphas.iter().flat_map(|alpha| gammas.iter().map(move |gamma| (alpha.clone(), gamma.clone())))
            {
                all.push(Kleisli { concrete: a.clone(), abstracted: b.clone(), alpha, gamma });
            }
        }
    }
    all.into_iter().partition(|candidate| laws::kleisli(candidate).is_ok())
}

fn failed(check: Check) -> (&'static str, String) {
    let found = check.unwrap_err();
    (found.law, found.at.join(" "))
}

#[test]
fn the_small_posets_have_the_expected_powersets() {
    let sizes: Vec<usize> = posets(3).iter().map(|a| a.powerset().iter().count()).collect();
    assert_eq!(sizes, [2, 4, 3, 8, 6, 5, 5, 4]);
}

#[test]
fn lemma_7_powersets_are_a_monad() {
    for a in posets(3) {
        let arrows = a.functions_to(&a.powerset());
        let some = Carrier::new(
            arrows.iter().step_by(1 + arrows.iter().count() / 130).cloned(),
            |_| "f".into(),
            |_, _| true,
        );
        assert_eq!(laws::monad(&a, &a.powerset(), &some), Ok(()));
    }
    let chain = &posets(2)[2];
    let not_closed = chain.sets([Pow::new(|&x| x == 1)]);
    assert_eq!(
        failed(laws::monad(chain, &not_closed, &chain.functions_to(&chain.powerset()))),
        ("left unit", "{1}".into())
    );
    let antitone = Carrier::new([chain.pure(|x| 1 - x)], |_| "flip".into(), |_, _| true);
    assert_eq!(failed(laws::monad(chain, &chain.powerset(), &antitone)), ("right unit", "flip 1".into()));
}

#[test]
fn theorems_1_2_and_5_hold_for_exactly_the_kleisli_connections() {
    let (connections, broken) = candidates(3);
    assert!(connections.len() > 100 && broken.len() > 10_000);
    for (each, holds) in
        connections.iter().map(|each| (each, true)).chain(broken.iter().map(|each| (each, false)))
    {
        let (a, b) = (&each.concrete, &each.abstracted);
        assert_eq!(laws::theorem_1(each, &a.powerset(), &b.powerset()).is_ok(), holds);
        assert_eq!(laws::theorem_2(&each.to_classical(), a, b).is_ok(), holds);
        assert_eq!(laws::theorem_5(each).is_ok(), holds);
    }
}

#[test]
fn lemma_11_each_map_decides_the_other() {
    let (connections, broken) = candidates(3);
    let shape = |k: &Small| {
        [&k.concrete, &k.abstracted].map(|p| p.iter().map(|x| p.show(&p.unit(x))).collect::<String>())
    };
    for one in &connections {
        connections
            .iter()
            .filter(|other| shape(other) == shape(one))
            .for_each(|other| assert_eq!(laws::unique(one, other), Ok(())));
    }
    let twin = broken.iter().find(|other| {
        shape(other) == shape(&connections[0]) && Rc::ptr_eq(&other.alpha, &connections[0].alpha)
    });
    assert_eq!(failed(laws::unique(&connections[0], twin.unwrap())).0, "αᵐ decides γᵐ");
}

type Small = Kleisli<usize, usize>;
type Lifted = Functions<Extended<usize, usize>, Extended<usize, usize>>;

fn lifted(from: &Small, to: &Small) -> Lifted {
    Functions { from: from.to_classical(), to: to.to_classical(), arguments: from.abstracted.powerset() }
}

#[test]
fn lemmas_5_6_and_8_and_theorems_3_and_4_lift_to_functions() {
    let (connections, broken) = candidates(2);
    let on_functions = |from: &Small, to: &Small| {
        let concrete = from.concrete.powerset().functions_to(&to.concrete.powerset());
        let abstracted = from.abstracted.powerset().functions_to(&to.abstracted.powerset());
        let lifted = lifted(from, to);
        (
            laws::extensive(&lifted, &concrete),
            laws::reductive(&lifted, &abstracted),
            laws::classical(&lifted, &concrete, &abstracted),
        )
    };
    let on_arrows = |from: &Small, to: &Small, lifted: &Lifted| {
        let (concrete, abstracted) = (
            from.concrete.functions_to(&to.concrete.powerset()),
            from.abstracted.functions_to(&to.abstracted.powerset()),
        );
        let arrows = Arrows { from: from.clone(), to: to.clone() };
        laws::theorems_3_and_4(&arrows, lifted, &concrete, &abstracted).and(laws::classical(
            &arrows,
            &concrete,
            &abstracted,
        ))
    };
    for (from, to) in connections.iter().flat_map(|from| connections.iter().map(move |to| (from, to))) {
        assert_eq!(on_functions(from, to), (Ok(()), Ok(()), Ok(())));
        assert_eq!(on_arrows(from, to, &lifted(from, to)), Ok(()));
    }

    // On one point, with γᵐ or αᵐ empty, and then into a poset with a second point that αᵐ should not reach.
    let point = &connections[0];
    assert_eq!(on_functions(point, &broken[0]).0.unwrap_err().law, "extensive");
    assert_eq!(on_functions(point, &broken[0]).2.unwrap_err().law, "extensive");
    assert!(broken.iter().any(|to| on_functions(point, to).1.is_err()));
    assert_eq!(failed(on_arrows(point, point, &lifted(point, &broken[0]))).0, "Theorem 4");
    assert_eq!(failed(on_arrows(point, &broken[0], &lifted(point, point))).0, "Theorem 3");
}

#[test]
fn lemmas_3_and_4_lift_every_small_connection_to_environments() {
    let pairs = |p: &Carrier<usize>| {
        let order = Environments::of(p);
        Carrier::new(
            p.iter().flat_map(|&x| p.iter().map(move |&y| vec![x, y])),
            |rho| format!("{rho:?}"),
            move |a, b| order.leq(a, b),
        )
    };
    for each in candidates(2).0 {
        let environments = Environments::of(&each.to_constructive().unwrap());
        let lifted =
            Kleisli::from_constructive(&environments, &pairs(&each.concrete), &pairs(&each.abstracted));
        assert_eq!(
            laws::theorem_1(&lifted, &lifted.concrete.powerset(), &lifted.abstracted.powerset()),
            Ok(())
        );
    }
}

/// Signs with one mistake: α and η take 0 to be positive, or γ(+) holds 0.
#[derive(Clone)]
struct Mistaken {
    in_gamma: bool,
}

impl Poset for Mistaken {
    type Elem = Sign;
    fn leq(&self, a: &Sign, b: &Sign) -> bool {
        Signs.leq(a, b)
    }
}

impl Lattice for Mistaken {
    fn bottom(&self) -> Sign {
        Sign::Bot
    }
    fn top(&self) -> Sign {
        Sign::Top
    }
    fn join(&self, a: &Sign, b: &Sign) -> Sign {
        Signs.join(a, b)
    }
    fn meet(&self, a: &Sign, b: &Sign) -> Sign {
        Signs.meet(a, b)
    }
}

impl Classical for Mistaken {
    type Concrete = IntSet;
    fn alpha(&self, values: &IntSet) -> Sign {
        Some(Signs.alpha(values)).filter(|sign| self.in_gamma || *sign != Sign::Zero).unwrap_or(Sign::Pos)
    }
    fn gamma(&self, a: &Sign) -> IntSet {
        if self.in_gamma && *a == Sign::Pos { set(">=0") } else { Signs.gamma(a) }
    }
}

impl Constructive for Mistaken {
    type Point = Int;
    fn eta(&self, n: &Int) -> Sign {
        self.alpha(&IntSet::of([n.clone()]))
    }
    fn in_gamma(&self, n: &Int, a: &Sign) -> bool {
        self.gamma(a).contains(n)
    }
}

/// Products of two sets, ordered by inclusion.
fn boxes(sets: &Carrier<IntSet>) -> Carrier<Vec<Given>> {
    let all = sets
        .iter()
        .zip(sets.iter().skip(1))
        .map(|(x, y)| vec![Given::Set(0, x.clone()), Given::Set(1, y.clone())]);
    let side = |given: &Given| given.projections().remove(0).1;
    let within = move |a: &Vec<Given>, b: &Vec<Given>| {
        a.iter().any(Given::is_empty) || a.iter().zip(b).all(|(a, b)| side(a).is_subset(&side(b)))
    };
    Carrier::new(all, move |r| format!("{} × {}", side(&r[0]), side(&r[1])), within)
}

#[test]
fn a_mistaken_sign_domain_is_caught_by_lemmas_1_to_4_9_and_10() {
    let (in_alpha, in_gamma) = (Mistaken { in_gamma: false }, Mistaken { in_gamma: true });
    let sets = Carrier::new(["+", "0", "-"].map(set), IntSet::to_string, IntSet::is_subset);
    let signs = Carrier::new(Signs.elements().unwrap(), |a| Signs.show(a), |a, b| Signs.leq(a, b));
    let integers = Carrier::discrete((-2..3).map(Int::from));
    assert_eq!(failed(laws::extensive(&in_alpha, &sets)), ("extensive", "{0}".into()));
    assert_eq!(failed(laws::reductive(&in_gamma, &signs)), ("reductive", "+".into()));
    assert_eq!(
        failed(laws::extensive(&Environments::of(&in_alpha), &boxes(&sets))),
        ("extensive", "[1, +∞] × {0}".into())
    );
    let rho = Carrier::discrete([vec![Sign::Neg, Sign::Pos]]);
    assert_eq!(
        failed(laws::reductive(&Environments::of(&in_gamma), &rho)),
        ("reductive", "[Neg, Pos]".into())
    );
    assert_eq!(failed(laws::sound(&in_alpha, &integers)), ("soundnessᶜ", "0".into()));
    assert_eq!(failed(laws::complete(&in_gamma, &integers, &signs)), ("completenessᶜ", "0 +".into()));
}

#[test]
fn every_domain_obeys_the_laws_on_samples_of_the_integers() {
    let mut random = Random::new(11);
    for (name, domain, mut elements) in crate::laws::domains() {
        let integers = Carrier::discrete((0..12).map(|_| random.int()));
        let sets =
            Carrier::new((0..40).map(|_| set(&random.set_text())), IntSet::to_string, IntSet::is_subset);
        elements.extend(integers.iter().map(|n| domain.eta(n)));
        let (order, environments) = (domain.clone(), Environments::of(&domain));
        let abstracted = Carrier::new(elements.clone(), |a| domain.show(a), move |a, b| order.leq(a, b));
        let monadic = Kleisli::from_constructive(&domain, &integers, &abstracted);
        let concrete_sets = integers.sets(sets.iter().cloned().map(|set| Pow::new(move |n| set.contains(n))));
        let abstract_sets = abstracted.sets(elements.iter().map(|a| abstracted.unit(a)));

        let functions = Functions { from: domain.clone(), to: domain.clone(), arguments: abstracted.clone() };
        let masks = sets
            .iter()
            .take(5)
            .cloned()
            .map(|mask| Rc::new(move |set: &IntSet| set.intersection(&mask)) as Function<IntSet, IntSet>);
        let on = sets.clone();
        let masks = Carrier::new(
            masks,
            |_| "mask".into(),
            move |f, g| on.iter().all(|set| f(set).is_subset(&g(set))),
        );
        let twice = |op: Binary, d: AnyDomain| {
            Rc::new(move |a: &AnyElem| d.binary(op, a, a)) as Function<AnyElem, AnyElem>
        };
        let operators =
            Carrier::new(Binary::ALL.map(|op| twice(op, domain.clone())), |_| "operator".into(), |_, _| true);

        let shifts = [1, -1].map(|k| integers.pure(move |n: &Int| n * &Int::from(k)));
        let shifts = Carrier::new(shifts, |_| "scale".into(), |_, _| true);
        let guesses = operators
            .iter()
            .cloned()
            .map(|f| abstracted.pure(move |a| f(a)))
            .chain([abstracted.pure(AnyElem::clone)]);
        let lifted = Functions {
            from: monadic.to_classical(),
            to: monadic.to_classical(),
            arguments: abstract_sets.clone(),
        };
        let arrows = Arrows { from: monadic.clone(), to: monadic.clone() };
        let checks = [
            laws::classical(&domain, &sets, &abstracted),
            laws::extensive(&environments, &boxes(&sets)),
            laws::extensive(&functions, &masks),
            laws::reductive(&functions, &operators),
            laws::monad(&integers, &concrete_sets, &shifts),
            laws::sound(&domain, &integers),
            laws::complete(&domain, &integers, &abstracted),
            laws::unique(&monadic, &Kleisli::from_classical(&monadic.to_classical(), &integers, &abstracted)),
            laws::theorem_1(&monadic, &concrete_sets, &abstract_sets),
            laws::theorem_2(&monadic.to_classical(), &integers, &abstracted),
            laws::theorems_3_and_4(
                &arrows,
                &lifted,
                &shifts,
                &Carrier::new(guesses, |_| "guess".into(), |_, _| true),
            ),
            laws::theorem_5(&monadic),
        ];
        checks
            .into_iter()
            .enumerate()
            .for_each(|(at, check)| assert_eq!(check, Ok(()), "{name}, check {at}"));
    }
}
