//! Lemmas 1 to 11 and Theorems 1 to 5:
//! on every small poset, on seeded samples of ℤ, and on broken instances.

use std::rc::Rc;

use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, Sign, Signs};
use alphagamma_core::galois::laws::{self, Check};
use alphagamma_core::galois::*;
use alphagamma_core::syntax::{Binary, Given};
use alphagamma_core::{Int, IntSet};

use crate::generate::{Random, set};

/// A pair of monadic maps between small posets.
type Small = Kleisli<usize, usize>;
type Lifted = Functions<Extended<usize, usize>, Extended<usize, usize>>;

/// A poset of each shape with up to `most` elements, where `most` is at most three.
fn posets(most: usize) -> Vec<Carrier<usize>> {
    let poset = |size: usize, below: &'static [(usize, usize)]| {
        Carrier::new(0..size, usize::to_string, move |&i, &j| i == j || below.contains(&(i, j)))
    };
    let mut all = vec![
        poset(1, &[]),
        poset(2, &[]),
        poset(2, &[(0, 1)]),
        poset(3, &[]),
        poset(3, &[(0, 1)]),
        poset(3, &[(0, 1), (0, 2)]),
        poset(3, &[(0, 2), (1, 2)]),
        poset(3, &[(0, 1), (0, 2), (1, 2)]),
    ];
    all.retain(|poset| poset.iter().count() <= most);
    all
}

/// Every pair of monotone monadic maps between small posets:
/// the Kleisli connections, and the others.
fn candidates(most: usize) -> (Vec<Small>, Vec<Small>) {
    let mut all = Vec::new();
    for a in posets(most) {
        // Between two posets of three elements there are up to 512² pairs,
        // which would take too long.
        for b in posets(most).into_iter().filter(|b| a.iter().count() + b.iter().count() < 6) {
            let gammas = b.functions_to(&a.powerset());
            for alpha in a.functions_to(&b.powerset()).iter() {
                for gamma in gammas.iter().cloned() {
                    all.push(Kleisli {
                        concrete: a.clone(),
                        abstracted: b.clone(),
                        alpha: alpha.clone(),
                        gamma,
                    });
                }
            }
        }
    }
    all.into_iter().partition(|candidate| laws::kleisli(candidate).is_ok())
}

/// Functions for a law that only goes through them, and never compares two.
fn unordered<T: Clone + 'static>(name: &str, functions: impl IntoIterator<Item = T>) -> Carrier<T> {
    Carrier::new(functions, |_| name.into(), |_, _| true)
}

/// The law that a check found broken, and where.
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
        // Associativity takes every pair of arrows, so a spread of at most 130 stands for them all.
        let some = unordered("f", arrows.iter().step_by(1 + arrows.iter().count() / 130).cloned());
        assert_eq!(laws::monad(&a, &a.powerset(), &some), Ok(()));
    }
    let chain = &posets(2)[2];
    let not_closed = chain.sets([Pow::new(|&x| x == 1)]);
    assert_eq!(
        failed(laws::monad(chain, &not_closed, &chain.functions_to(&chain.powerset()))),
        ("left unit", "{1}".into())
    );
    let antitone = unordered("flip", [chain.pure(|x| 1 - x)]);
    assert_eq!(failed(laws::monad(chain, &chain.powerset(), &antitone)), ("right unit", "flip 1".into()));
}

#[test]
fn theorems_1_2_and_5_hold_for_exactly_the_kleisli_connections() {
    let (connections, broken) = candidates(3);
    assert!(connections.len() > 100 && broken.len() > 10_000);
    for (each, holds) in
        connections.iter().map(|each| (each, true)).chain(broken.iter().map(|each| (each, false)))
    {
        let Kleisli { concrete: a, abstracted: b, .. } = each;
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
        for other in connections.iter().filter(|other| shape(other) == shape(one)) {
            assert_eq!(laws::unique(one, other), Ok(()));
        }
    }
    let twin = broken.iter().find(|other| {
        shape(other) == shape(&connections[0]) && Rc::ptr_eq(&other.alpha, &connections[0].alpha)
    });
    assert_eq!(laws::unique(&connections[0], twin.unwrap()).unwrap_err().law, "αᵐ decides γᵐ");
}

fn lifted(from: &Small, to: &Small) -> Lifted {
    Functions { from: from.to_classical(), to: to.to_classical(), arguments: from.abstracted.powerset() }
}

/// The laws of a connection between spaces of functions.
struct OnFunctions {
    extensive: Check,
    reductive: Check,
    classical: Check,
}

fn on_functions(from: &Small, to: &Small) -> OnFunctions {
    let concrete = from.concrete.powerset().functions_to(&to.concrete.powerset());
    let abstracted = from.abstracted.powerset().functions_to(&to.abstracted.powerset());
    let lifted = lifted(from, to);
    OnFunctions {
        extensive: laws::extensive(&lifted, &concrete),
        reductive: laws::reductive(&lifted, &abstracted),
        classical: laws::classical(&lifted, &concrete, &abstracted),
    }
}

/// The laws of the connection between spaces of monadic arrows, and that it agrees with `lifted`.
fn on_arrows(from: &Small, to: &Small, lifted: &Lifted) -> Check {
    let concrete = from.concrete.functions_to(&to.concrete.powerset());
    let abstracted = from.abstracted.functions_to(&to.abstracted.powerset());
    let arrows = Arrows { from: from.clone(), to: to.clone() };
    laws::theorems_3_and_4(&arrows, lifted, &concrete, &abstracted)?;
    laws::classical(&arrows, &concrete, &abstracted)
}

#[test]
fn lemmas_5_6_and_8_and_theorems_3_and_4_lift_to_functions() {
    let (connections, broken) = candidates(2);
    for from in &connections {
        for to in &connections {
            let OnFunctions { extensive, reductive, classical } = on_functions(from, to);
            assert_eq!((extensive, reductive, classical), (Ok(()), Ok(()), Ok(())));
            assert_eq!(on_arrows(from, to, &lifted(from, to)), Ok(()));
        }
    }

    // On one point, with γᵐ or αᵐ empty,
    // and then into a poset with a second point that αᵐ should not reach.
    let point = &connections[0];
    assert_eq!(on_functions(point, &broken[0]).extensive.unwrap_err().law, "extensive");
    assert_eq!(on_functions(point, &broken[0]).classical.unwrap_err().law, "extensive");
    assert!(broken.iter().any(|to| on_functions(point, to).reductive.is_err()));
    assert_eq!(on_arrows(point, point, &lifted(point, &broken[0])).unwrap_err().law, "Theorem 4");
    assert_eq!(on_arrows(point, &broken[0], &lifted(point, point)).unwrap_err().law, "Theorem 3");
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
    let (connections, _) = candidates(2);
    for each in connections {
        let environments = Environments::of(&each.to_constructive().unwrap());
        let lifted =
            Kleisli::from_constructive(&environments, &pairs(&each.concrete), &pairs(&each.abstracted));
        assert_eq!(
            laws::theorem_1(&lifted, &lifted.concrete.powerset(), &lifted.abstracted.powerset()),
            Ok(())
        );
    }
}

/// Signs with one mistake.
#[derive(Clone, PartialEq)]
enum Mistaken {
    /// α and η take 0 to be positive.
    InAlpha,
    /// γ(+) holds 0.
    InGamma,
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
        match Signs.alpha(values) {
            Sign::Zero if *self == Mistaken::InAlpha => Sign::Pos,
            sign => sign,
        }
    }
    fn gamma(&self, a: &Sign) -> IntSet {
        if *self == Mistaken::InGamma && *a == Sign::Pos { set(">=0") } else { Signs.gamma(a) }
    }
}

impl Constructive for Mistaken {
    type Point = Int;
    fn eta(&self, n: &Int) -> Sign {
        self.alpha(&IntSet::of([n.clone()]))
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
    let in_alpha = Mistaken::InAlpha;
    let in_gamma = Mistaken::InGamma;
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
    assert_eq!(failed(laws::sound(&ByGamma(in_alpha), &integers)), ("soundnessᶜ", "0".into()));
    assert_eq!(
        failed(laws::complete(&ByGamma(in_gamma), &integers, &signs)),
        ("completenessᶜ", "0 +".into())
    );
}

/// A domain, with some of the integers, of their sets and of its elements.
struct Sample {
    domain: AnyDomain,
    integers: Carrier<Int>,
    sets: Carrier<IntSet>,
    elements: Carrier<AnyElem>,
}

impl Sample {
    fn new(domain: AnyDomain, mut elements: Vec<AnyElem>, random: &mut Random) -> Sample {
        let integers = Carrier::discrete((0..12).map(|_| random.int()));
        let sets = (0..40).map(|_| set(&random.set_text()));
        let sets = Carrier::new(sets, IntSet::to_string, IntSet::is_subset);
        elements.extend(integers.iter().map(|n| domain.eta(n)));
        let order = domain.clone();
        let elements = Carrier::new(elements, |a| domain.show(a), move |a, b| order.leq(a, b));
        Sample { domain, integers, sets, elements }
    }

    /// `λa. a ⟦b⟧♯ a` for each binary operator.
    fn operators(&self) -> Carrier<Function<AnyElem, AnyElem>> {
        let twice = |op: Binary| -> Function<AnyElem, AnyElem> {
            let domain = self.domain.clone();
            Rc::new(move |a| domain.binary(op, a, a))
        };
        unordered("operator", Binary::ALL.map(twice))
    }

    /// `λV. V ∩ mask` for a few masks, ordered pointwise.
    fn masks(&self) -> Carrier<Function<IntSet, IntSet>> {
        let masking =
            |mask: IntSet| -> Function<IntSet, IntSet> { Rc::new(move |set| set.intersection(&mask)) };
        let masks = self.sets.iter().take(5).cloned().map(masking);
        let sets = self.sets.clone();
        Carrier::new(masks, |_| "mask".into(), move |f, g| sets.iter().all(|set| f(set).is_subset(&g(set))))
    }

    /// On values, on environments and on functions.
    fn classical_laws(&self) -> Check {
        let Sample { domain, sets, elements, .. } = self;
        let functions = Functions { from: domain.clone(), to: domain.clone(), arguments: elements.clone() };
        laws::classical(domain, sets, elements)?;
        laws::extensive(&Environments::of(domain), &boxes(sets))?;
        laws::extensive(&functions, &self.masks())?;
        laws::reductive(&functions, &self.operators())
    }

    fn constructive_laws(&self) -> Check {
        let connection = ByGamma(self.domain.clone());
        laws::sound(&connection, &self.integers)?;
        laws::complete(&connection, &self.integers, &self.elements)
    }

    /// The monad's laws, and the theorems that tie the Kleisli form to the other two.
    fn kleisli_laws(&self) -> Check {
        let Sample { domain, integers, sets, elements } = self;
        let monadic = Kleisli::from_constructive(&ByGamma(domain.clone()), integers, elements);
        let classical = monadic.to_classical();
        let concrete_sets = integers.sets(sets.iter().cloned().map(|set| Pow::new(move |n| set.contains(n))));
        let abstract_sets = elements.sets(elements.iter().map(|a| elements.unit(a)));
        let scalings = unordered("scale", [1, -1].map(|k| integers.pure(move |n: &Int| n * &Int::from(k))));
        laws::monad(integers, &concrete_sets, &scalings)?;
        laws::unique(&monadic, &Kleisli::from_classical(&classical, integers, elements))?;
        laws::theorem_1(&monadic, &concrete_sets, &abstract_sets)?;
        laws::theorem_2(&classical, integers, elements)?;

        let mut guesses: Vec<_> =
            self.operators().iter().cloned().map(|f| elements.pure(move |a| f(a))).collect();
        guesses.push(elements.pure(AnyElem::clone));
        let arrows = Arrows { from: monadic.clone(), to: monadic.clone() };
        let lifted = Functions { from: classical.clone(), to: classical, arguments: abstract_sets };
        laws::theorems_3_and_4(&arrows, &lifted, &scalings, &unordered("guess", guesses))?;
        laws::theorem_5(&monadic)
    }
}

#[test]
fn every_domain_obeys_the_laws_on_samples_of_the_integers() {
    let mut random = Random::new(11);
    for (name, domain, elements) in crate::laws::domains() {
        let sample = Sample::new(domain, elements, &mut random);
        assert_eq!(sample.classical_laws(), Ok(()), "{name}");
        assert_eq!(sample.constructive_laws(), Ok(()), "{name}");
        assert_eq!(sample.kleisli_laws(), Ok(()), "{name}");
    }
}
