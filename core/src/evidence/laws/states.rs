//! The laws of state domains, tested against sets of environments that are simply listed.

use std::rc::Rc;

use crate::language::syntax::{Command, Comparison, Condition, Expr, Node, NodeId, Var, parse_program};
use crate::language::{Int, IntSet};
use crate::theory::domain::{AnyDomain, Congruences, Intervals, NAMES, Product, built_in};
use crate::theory::galois::Lattice;
use crate::theory::semantics::run;
use crate::theory::state::{
    Affine, AnyStates, Budgeted, Combined, Constraint, Element, Octagons, Partitioned, Pointwise, Polyhedra,
    Refined, StateDomain, StateFacts, Term, Zones,
};

const VARIABLES: usize = 3;

/// What is done to the sample states. The first command numbers the variables.
const COMMANDS: &str = "
    x = y + z;  y = x;  z = 1 - x;  x = x + 1;  y = -y;  z = 2 * x - y;  x = y * z;
    y = 7 / x;  z = x % (y - 1);
    assume(x < y);  assume(x + y == z);  assume(2 * x - 3 * y <= 1);  assume(x * y > 1);
    assume(z % 2 == 0);  assume(x / y >= 1);  assume(y == 1);  assume(suc(x) + y + z < 0);
";

type Env = Vec<Int>;

/// An abstract state, with some environments that it must hold.
struct Sample<S> {
    state: S,
    envs: Vec<Env>,
}

struct Suite<'a, D: StateDomain> {
    name: &'a str,
    domain: &'a D,
    /// `ρ ∈ γ(s)`.
    holds: &'a dyn Fn(&D::Elem, &Env) -> bool,
    expr: Expr,
    commands: Vec<Command>,
}

/// Every environment with values from −2 to 2.
fn cube() -> Vec<Env> {
    let mut all = Vec::new();
    for z in -2..=2 {
        for y in -2..=2 {
            all.extend((-2..=2).map(|x| [x, y, z].map(Int::from).to_vec()));
        }
    }
    all
}

fn updated(env: &Env, x: Var, v: Int) -> Env {
    let mut env = env.clone();
    env[x] = v;
    env
}

fn numbered(env: &Env) -> Vec<(Var, Int)> {
    env.iter().cloned().enumerate().collect()
}

impl<D: StateDomain> Suite<'_, D> {
    fn value(&self, e: NodeId, env: &Env) -> Option<Int> {
        run(&self.expr, e, env, |_| None).value().cloned()
    }

    fn sample(&self, law: &str, state: D::Elem, envs: Vec<Env>) -> Sample<D::Elem> {
        for env in &envs {
            assert!((self.holds)(&state, env), "{}: {law} loses {env:?}", self.name);
        }
        Sample { state, envs }
    }

    /// Applies a command abstractly and concretely. A condition gives one sample for each comparison.
    fn step(&self, command: &Command, from: &Sample<D::Elem>) -> Vec<Sample<D::Elem>> {
        match *command {
            Command::Assign(x, e, _) => {
                self.divisions_are_listed(e, from);
                let envs = from.envs.iter().filter_map(|env| Some(updated(env, x, self.value(e, env)?)));
                vec![self.sample("assign", self.domain.assign(&from.state, x, &self.expr, e), envs.collect())]
            }
            Command::Assume(Condition::Compare(written, e1, e2), _) => {
                let filtered = |op: Comparison| {
                    let passes = |env: &&Env| match (self.value(e1, env), self.value(e2, env)) {
                        (Some(v), Some(w)) => op.holds(&v, &w),
                        _ => false,
                    };
                    let envs = from.envs.iter().filter(passes).cloned().collect();
                    self.sample("filter", self.domain.filter(&from.state, op, &self.expr, e1, e2), envs)
                };
                vec![filtered(written), filtered(written.negated())]
            }
            _ => panic!("the commands are assignments and comparisons"),
        }
    }

    fn divisions_are_listed(&self, e: NodeId, from: &Sample<D::Elem>) {
        let listed = self.domain.zero_divisors(&from.state, &self.expr, e);
        for id in self.expr.subtree(e) {
            if let Node::Binary(op, dividend, divisor) = self.expr.nodes()[id] {
                let by_zero =
                    |env| self.value(dividend, env).is_some() && self.value(divisor, env) == Some(Int::ZERO);
                assert!(
                    !op.divides() || !from.envs.iter().any(by_zero) || listed.contains(&id),
                    "{}",
                    self.name
                );
            }
        }
    }

    /// ⊥, ⊤, the cube, and what one command makes of each. All of that is also taken one command further.
    fn transfer_functions_are_sound(&self) -> Vec<Sample<D::Elem>> {
        let d = self.domain;
        let side = IntSet::interval((-2).into(), 2.into());
        let boxed = (0..VARIABLES).fold(d.top(), |s, x| d.choose(&s, x, &side));
        let mut samples = vec![self.sample("⊤", d.top(), cube()), self.sample("choose", boxed, cube())];
        let bottom = self.sample("⊥", d.bottom(), Vec::new());
        for command in &self.commands {
            assert!(
                self.step(command, &bottom).iter().all(|after| d.is_bottom(&after.state)),
                "{}",
                self.name
            );
            for start in 0..2 {
                samples.extend(self.step(command, &samples[start]));
            }
        }
        for sample in &samples {
            for command in &self.commands {
                self.step(command, sample);
            }
            let envs = sample.envs.iter().map(|env| updated(env, 0, 9.into())).collect();
            self.sample("choose", d.choose(&sample.state, 0, &IntSet::of([9.into(), 11.into()])), envs);
            self.sample("took_branch", d.took_branch(sample.state.clone(), 1), sample.envs.clone());
        }
        samples.push(bottom);
        samples
    }

    fn lattice_operations_are_sound(&self, a: &D::Elem, b: &D::Elem) {
        let d = self.domain;
        let name = self.name;
        let join = d.join(&d.took_branch(a.clone(), 0), &d.took_branch(b.clone(), 1));
        let meet = d.meet(a, b);
        // There are many pairs of states, so this takes a seventh of the cube, which spreads over all of it.
        for env in cube().iter().step_by(7) {
            let (in_a, in_b) = ((self.holds)(a, env), (self.holds)(b, env));
            assert!(!(d.leq(a, b) && in_a) || in_b, "{name}: a ⊑ b, but only a holds {env:?}");
            assert!(!(in_a || in_b) || (self.holds)(&join, env), "{name}: ⊔ loses {env:?}");
            assert!(!(in_a && in_b) || (self.holds)(&meet, env), "{name}: ⊓ loses {env:?}");
        }
        assert!(d.leq(&d.bottom(), a) && d.leq(a, a) && d.leq(a, &d.top()), "{name}: ⊥ ⊑ a ⊑ ⊤");
        assert!(d.leq(a, &join) && d.leq(b, &join), "{name}: a ⊔ b is above both");

        let widened = d.widen(a, b, &[0.into(), 3.into()]);
        assert!(d.leq(a, &widened) && d.leq(b, &widened), "{name}: a ∇ b is above both");
        let narrowed = d.narrow(&widened, b);
        assert!(d.leq(b, &narrowed) && d.leq(&narrowed, &widened), "{name}: a Δ b lies between them");
    }

    /// Iterates each assignment from a state. Three variables have few bounds, and each rises at most thrice.
    fn widening_stops_rising(&self, start: &D::Elem) {
        let d = self.domain;
        for command in &self.commands {
            let Command::Assign(x, e, _) = *command else { continue };
            let mut s = start.clone();
            let is_stable = (0..60).any(|_| {
                let next = d.assign(&s, x, &self.expr, e);
                let is_stable = d.leq(&next, &s);
                s = d.widen(&s, &next, &[0.into(), 3.into()]);
                is_stable
            });
            assert!(is_stable, "{}: widening goes on rising", self.name);
        }
    }
}

fn check<D: StateDomain>(
    name: &str,
    domain: &D,
    holds: &dyn Fn(&D::Elem, &Env) -> bool,
) -> Vec<Sample<D::Elem>> {
    let program = parse_program(COMMANDS).unwrap();
    assert_eq!(program.example.variables.len(), VARIABLES);
    let suite = Suite { name, domain, holds, expr: program.example.expr, commands: program.body };
    let samples = suite.transfer_functions_are_sound();
    for a in &samples {
        suite.widening_stops_rising(&a.state);
        for b in &samples {
            suite.lattice_operations_are_sound(&a.state, &b.state);
        }
    }
    samples
}

/// The laws of a domain that says what it knows. Its γ is what it says, so that is tested too.
fn check_with_facts<D: StateFacts>(name: &str, domain: &D) {
    let holds = |s: &D::Elem, env: &Env| domain.allows(s, &numbered(env));
    let odd = IntSet::class(&2.into(), &Int::ONE);
    for Sample { state, envs } in check(name, domain, &holds) {
        let restricted = domain.restrict(&state, 1, &odd);
        let sum = [(2, 0), (-1, 1), (1, 2)].map(|(a, variable)| Term { coefficient: a.into(), variable });
        let constraint = Constraint { terms: sum.to_vec(), bound: Int::ONE };
        let constrained = domain.constrain(&state, &constraint);
        let is_kept = |env: &Env| !constraint.holds_of(&numbered(env)) || holds(&constrained, env);
        assert!(envs.iter().all(is_kept), "{name}: constrain");
        assert!(envs.iter().all(|env| !odd.contains(&env[1]) || holds(&restricted, env)), "{name}: restrict");
    }
}

/// The laws of the domains that `option precise` builds from another.
fn check_combinators<D: StateFacts>(name: &str, base: &D) {
    let budget = Rc::default();
    let refined = Refined { inner: base.clone(), is_on: true, budget: Rc::default() };
    let budgeted = Budgeted { inner: refined, budget: Rc::default() };
    let partitioned = Partitioned { inner: budgeted, most_cases: 2, drops_repeats: true, budget };
    check(name, &partitioned, &|cases, env| {
        cases.iter().any(|case| base.allows(&case.state, &numbered(env)))
    });
}

#[test]
fn every_value_domain_gives_a_state_domain() {
    for name in NAMES {
        check_with_facts(name, &Pointwise::new(&built_in(name).unwrap(), VARIABLES));
    }
    check_with_facts(
        "a product",
        &Pointwise::new(&AnyDomain::new(Product(Intervals, Congruences)), VARIABLES),
    );
}

#[test]
fn octagons_are_a_state_domain() {
    check_with_facts("octagons", &Octagons::new(VARIABLES));
}

#[test]
fn zones_are_a_state_domain() {
    check_with_facts("zones", &Zones::new(VARIABLES));
}

#[test]
fn affine_equalities_are_a_state_domain() {
    check_with_facts("affine", &Affine::new(VARIABLES));
}

#[test]
fn polyhedra_are_a_state_domain() {
    check_with_facts("polyhedra", &Polyhedra::new(VARIABLES));
}

#[test]
fn a_relational_domain_with_a_value_domain_is_a_state_domain() {
    let values = AnyDomain::new(Product(Intervals, Congruences));
    for top in [Element::top_of(Polyhedra::new(VARIABLES)), Element::top_of(Affine::new(VARIABLES))] {
        check_with_facts("a product", &Combined::new(AnyStates(top), &values, VARIABLES));
    }
}

#[test]
fn the_combinators_give_state_domains() {
    check_combinators("cases of signs", &Pointwise::new(&built_in("sign").unwrap(), VARIABLES));
    check_combinators("cases of octagons", &Octagons::new(VARIABLES));
}

#[test]
#[should_panic(expected = "assign loses")]
fn an_unsound_operator_is_caught() {
    let wrong =
        AnyDomain::new(Intervals).with_operators(|domain, _, operands| domain.join_all(operands.to_vec()));
    check_with_facts("joins for operators", &Pointwise::new(&wrong, VARIABLES));
}
