//! The specification that `Functions` and `Arrows` induce from `eval`, against the best result of a report.
//!
//! The carriers are finite: two variables, each within a window around zero. `eval` is written here.

use std::rc::Rc;

use alphagamma_core::domain::{AnyDomain, AnyElem, Domain, by_name};
use alphagamma_core::galois::*;
use alphagamma_core::interpreter::eval_sharp;
use alphagamma_core::syntax::{Given, parse};
use alphagamma_core::{Int, IntSet};

use crate::generate::{Random, set};

/// An expression's text, and its value for `x` and `y`.
type Term = (String, Rc<dyn Fn(i64, i64) -> Option<i64>>);

type Operator = fn(i64, i64) -> Option<i64>;

fn term(depth: usize, random: &mut Random) -> Term {
    match random.below(if depth == 0 { 3 } else { 12 }) {
        0 => ("x".into(), Rc::new(|x, _| Some(x))),
        1 => ("y".into(), Rc::new(|_, y| Some(y))),
        2 => {
            let n = random.between(0, 3);
            (n.to_string(), Rc::new(move |_, _| Some(n)))
        }
        _ => {
            let operators: [(&str, Operator); 5] = [
                ("+", i64::checked_add),
                ("-", i64::checked_sub),
                ("*", i64::checked_mul),
                ("/", i64::checked_div),
                ("%", i64::checked_rem),
            ];
            let (symbol, apply) = random.pick(&operators);
            let [(left, f), (right, g)] = [(); 2].map(|()| term(depth - 1, random));
            (format!("({left} {symbol} {right})"), Rc::new(move |x, y| apply(f(x, y)?, g(x, y)?)))
        }
    }
}

/// The integers of a set within `reach` of zero.
fn in_window(given: &Given, reach: i64) -> Vec<i64> {
    let (_, values) = given.projections().remove(0);
    (-reach..=reach).filter(|&n| values.contains(&n.into())).collect()
}

/// `eval[e](R)`, for the part of `R` in the window.
fn eval((_, value): &Term) -> Function<Vec<Given>, IntSet> {
    let value = value.clone();
    Rc::new(move |r| {
        let [xs, ys] = [&r[0], &r[1]].map(|given| in_window(given, 15));
        let pairs = xs.iter().flat_map(|&x| ys.iter().map(move |&y| (x, y)));
        IntSet::of(pairs.filter_map(|(x, y)| value(x, y)).map(Int::from))
    })
}

fn source(name: &str, domain: &AnyDomain, rho: &[AnyElem], (text, _): &Term) -> String {
    let [x, y] = [&rho[0], &rho[1]].map(|a| domain.gamma(a));
    format!("domain {name}\ngiven x in {x}\ngiven y in {y}\n{text}")
}

#[test]
fn the_induced_specification_is_the_best_result() {
    let mut random = Random::new(5);
    let (mut compared, mut below_eval_sharp) = (0, 0);
    // In each domain γ lies within the window, or the window has every case that the small terms tell apart.
    for (name, sets) in [
        ("interval", &["0", "[-3, 2]", "[1, 9]", "[-7, -5]"][..]),
        ("interval*congruence", &["2", "[-3, 2]", "{1, 5, 9}", "{-6, 0}"]),
        ("sign", &["0", "+", "-", "top"]),
        ("sign8", &["0", "+", "<=0", "!=0"]),
        ("parity", &["even", "odd", "top"]),
    ] {
        let domain = by_name(name).unwrap();
        for _ in 0..150 {
            let e = term(2, &mut random);
            let rho: Vec<AnyElem> = (0..2).map(|_| domain.alpha(&set(random.pick(sets)))).collect();
            let arguments = Carrier::new([rho.clone()], |_| "ρ♯".into(), |_, _| true);
            let functions = Functions { from: Environments::of(&domain), to: domain.clone(), arguments };
            let specification = functions.alpha(&eval(&e));

            let source = source(name, &domain, &rho, &e);
            let (order, expr) = (domain.clone(), parse(&source).unwrap().expr);
            let computed: Function<Vec<AnyElem>, AnyElem> =
                Rc::new(move |rho| eval_sharp(&order, &expr, rho).pop().unwrap());
            assert!(functions.leq(&specification, &computed), "{source}");
            below_eval_sharp += usize::from(!functions.leq(&computed, &specification));

            let best = crate::report(&source).best;
            if best.lower == best.upper {
                assert_eq!(domain.show(&specification(&rho)), best.upper, "{source}");
                compared += 1;
            }
        }
    }
    println!("{compared} of 750 compared; {below_eval_sharp} are below eval♯");
    assert!(compared > 720 && below_eval_sharp > 50);
}

/// The Kleisli specification is a set of abstract values. Its join is the classical one.
#[test]
fn the_monadic_specification_joins_to_the_best_result() {
    let mut random = Random::new(6);
    let domain = by_name("interval").unwrap();
    let by_gamma = ByGamma(domain.clone());
    let carrier = |all: Vec<AnyElem>| {
        let order = domain.clone();
        Carrier::new(all, |a| domain.show(a), move |a, b| order.leq(a, b))
    };
    let integers = Carrier::discrete((-81..=81).map(Int::from));
    let points = carrier(integers.iter().map(|n| domain.eta(n)).collect());
    let pairs = (-3..=3).flat_map(|x| (-3..=3).map(move |y| vec![Int::from(x), Int::from(y)]));
    let environments = Carrier::discrete(pairs);
    for _ in 0..40 {
        let e = term(2, &mut random);
        let rho: Vec<AnyElem> =
            (0..2).map(|_| domain.alpha(&set(random.pick(&["1", "[-3, 2]", "[0, 3]"])))).collect();
        let order = Environments::of(&domain);
        let abstracted = Carrier::new([rho.clone()], |_| "ρ♯".into(), move |a, b| order.leq(a, b));
        let arrows = Arrows {
            from: Kleisli::from_constructive(&Environments::of(&by_gamma), &environments, &abstracted),
            to: Kleisli::from_constructive(&by_gamma, &integers, &points),
        };
        let value = e.1.clone();
        let eval: Arrow<Vec<Int>, Int> = Rc::new(move |env| {
            let v = value(env[0].to_i64().unwrap(), env[1].to_i64().unwrap());
            Pow::new(move |n: &Int| n.to_i64() == v)
        });
        let specification = arrows.alpha(&eval)(&rho);
        let joined = domain.join_all(points.members(&specification).cloned());
        let source = source("interval", &domain, &rho, &e);
        assert_eq!(domain.show(&joined), crate::report(&source).best.upper, "{source}");
    }
}
