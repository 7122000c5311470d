//! An invariant in as few facts as say all of it, such as `0 ≤ x = y ≤ n`.

use rustc_hash::FxHashMap;

use super::ProgramAnalysis;
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::theory::domain::Intervals;
use crate::theory::state::{Constraint, Description, Invariant, Representation, Term};

/// One part of an invariant.
pub(super) struct Fact {
    pub text: String,
    pub variables: Vec<Var>,
}

/// What a relational domain knows of the variables that it relates, with nothing that the rest implies.
struct Relations {
    /// `x = y` or the like, where `x` comes first and stands for `y` in all the other constraints.
    equations: Vec<Constraint>,
    inequalities: Vec<Constraint>,
}

fn term(coefficient: i64, variable: Var) -> Term {
    Term { coefficient: coefficient.into(), variable }
}

/// If the constraint is `x ≤ y + c`: `x`, `y` and `c`.
fn as_difference(constraint: &Constraint) -> Option<(Var, Var, &Int)> {
    let [a, b] = &constraint.terms[..] else { return None };
    let (x, y) = if a.coefficient > b.coefficient { (a, b) } else { (b, a) };
    let is_difference = *x == term(1, x.variable) && *y == term(-1, y.variable);
    is_difference.then_some((x.variable, y.variable, &constraint.bound))
}

/// If it is `x ≤ y` or `x < y`: `x`, the symbol and `y`.
fn as_order(constraint: &Constraint) -> Option<(Var, &'static str, Var)> {
    let (x, y, c) = as_difference(constraint)?;
    match c.to_i64()? {
        0 => Some((x, "≤", y)),
        -1 => Some((x, "<", y)),
        _ => None,
    }
}

/// Adds the multiple of `x ± y = c` that cancels `y`.
fn without_second(constraint: Constraint, equation: &Constraint) -> Constraint {
    let y = &equation.terms[1];
    let times = &constraint.coefficient(y.variable) * &y.coefficient;
    let term = |variable: Var| {
        let coefficient = &constraint.coefficient(variable) - &(&times * &equation.coefficient(variable));
        (!coefficient.is_zero()).then_some(Term { coefficient, variable })
    };
    let variables = [constraint.variables(), equation.variables()].concat().into_set();
    let bound = &constraint.bound - &(&times * &equation.bound);
    Constraint { terms: variables.into_iter().filter_map(term).collect(), bound }
}

impl Relations {
    /// Takes out the equations between two variables, and puts the first for the second everywhere else.
    fn of(constraints: Vec<Constraint>) -> Relations {
        let is_equation = |c: &&Constraint| {
            matches!(&c.terms[..], [x, y] if x.coefficient == Int::ONE && y.coefficient.abs() == Int::ONE)
                && constraints.contains(&c.reversed())
        };
        let mut candidates: Vec<Constraint> = constraints.iter().filter(is_equation).cloned().collect();
        candidates.order_by_key(Constraint::variables);
        let mut equations = Vec::new();
        let mut expressed = Vec::new();
        for equation in candidates {
            if equation.variables().iter().all(|x| !expressed.contains(x)) {
                expressed.push(equation.terms[1].variable);
                equations.push(equation);
            }
        }
        let is_expressed = |c: &Constraint| c.terms.iter().any(|term| expressed.contains(&term.variable));
        let (rewritten, kept): (Vec<_>, Vec<_>) = constraints.into_iter().partition(is_expressed);
        let rewritten = rewritten.into_iter().map(|c| equations.iter().fold(c, without_second));
        let mut inequalities: Vec<Constraint> = Vec::new();
        for new in kept.into_iter().chain(rewritten).filter(|c| !c.terms.is_empty()).map(|c| c.tightened()) {
            match inequalities.iter_mut().find(|known| known.terms == new.terms) {
                Some(known) => known.bound = new.bound.min(known.bound.clone()),
                None => inequalities.push(new),
            }
        }
        Relations { equations, inequalities }
    }

    /// Takes out the first inequality that `read` makes something of.
    fn take<T>(&mut self, read: impl Fn(&Constraint) -> Option<T>) -> Option<T> {
        let at = self.inequalities.iter().position(|constraint| read(constraint).is_some())?;
        read(&self.inequalities.remove(at))
    }

    /// The bound on `sign · x`.
    fn take_bound(&mut self, sign: i64, x: Var) -> Option<Int> {
        self.take(|constraint| (constraint.terms == [term(sign, x)]).then(|| constraint.bound.clone()))
    }

    /// The `y` and the `c` of some `x ≤ y + c`.
    fn take_difference(&mut self, x: Var) -> Option<(Var, Int)> {
        self.take(|constraint| {
            as_difference(constraint).filter(|(less, ..)| *less == x).map(|(_, y, c)| (y, c.clone()))
        })
    }

    /// The variables that are equal to `x`, which have not been taken before.
    fn take_equals(&mut self, x: Var) -> Vec<Var> {
        let is_of_x = |c: &mut Constraint| matches!(as_order(c), Some((first, "≤", _)) if first == x);
        self.equations.extract_if(.., is_of_x).map(|equation| equation.terms[1].variable).collect()
    }

    /// Where a chain can start: at a variable that is below another, and above none.
    fn start_of_chain(&self) -> Option<Var> {
        let orders: Vec<_> = self.inequalities.iter().filter_map(as_order).collect();
        orders.iter().map(|&(x, ..)| x).find(|&x| orders.iter().all(|&(.., greater)| greater != x))
    }
}

/// A sum of at most two terms with coefficients of 1 or -1, as each variable with its sign, in order.
type Signs = [Option<(Var, bool)>; 2];

fn signs(constraint: &Constraint) -> Option<Signs> {
    let sign = |term: &Term| {
        (term.coefficient.abs() == Int::ONE).then_some((term.variable, term.coefficient == Int::ONE))
    };
    match &constraint.terms[..] {
        [x] => Some([None, Some(sign(x)?)]),
        [x, y] => Some(in_order([Some(sign(x)?), Some(sign(y)?)])),
        _ => None,
    }
}

fn in_order([a, b]: Signs) -> Signs {
    [a.min(b), a.max(b)]
}

/// For closed constraints, such as an octagon's, where each implied one is the sum of two.
///
/// Leaves out each `a + b ≤ c` that follows from `a + z ≤ c₁` and `b - z ≤ c₂`. Either of `a` and `b` may be
/// missing, and `2·a ≤ c` counts too. No variable is a function of another, so no two depend on each other.
fn without_sums(constraints: Vec<Constraint>) -> Vec<Constraint> {
    let bounds: FxHashMap<Signs, Int> =
        constraints.iter().filter_map(|c| Some((signs(c)?, c.bound.clone()))).collect();
    let variables = constraints.iter().flat_map(Constraint::variables).collect::<Vec<Var>>().into_set();
    let least_sum = |[a, b]: Signs| {
        let through = |(z, sign): (Var, bool)| {
            Some(
                bounds.get(&in_order([a, Some((z, sign))]))?
                    + bounds.get(&in_order([b, Some((z, !sign))]))?,
            )
        };
        variables.iter().flat_map(|&z| [(z, true), (z, false)]).filter_map(through).min()
    };
    let is_implied = |constraint: &Constraint| {
        let (Some([a, b]), bound) = (signs(constraint), &constraint.bound) else { return false };
        least_sum([a, b]).is_some_and(|sum| sum <= *bound)
            || (a.is_none() && least_sum([b, b]).is_some_and(|sum| sum <= &(bound + bound) + &Int::ONE))
    };
    constraints.into_iter().filter(|constraint| !is_implied(constraint)).collect()
}

impl ProgramAnalysis {
    /// What an invariant says of these variables. There are no facts if it says nothing.
    pub(super) fn facts(&self, invariant: &dyn Invariant, variables: &[Var]) -> Vec<Fact> {
        if invariant.is_bottom() {
            return vec![Fact { text: "⊥".into(), variables: Vec::new() }];
        }
        let sorted = variables.to_vec().into_set();
        // A polyhedron's constraints are as few as can be already.
        let groups = match invariant.representation(&sorted) {
            Some(Representation::Groups(groups)) => Some(groups),
            _ => None,
        };
        let related_groups = || groups.iter().flatten().filter(|group| group.variables.len() > 1);
        let mut constraints = match groups {
            Some(_) => related_groups().flat_map(Description::constraints).collect(),
            None => invariant.constraints(&sorted),
        };
        let related = constraints.iter().flat_map(Constraint::variables).collect::<Vec<Var>>().into_set();
        let mut facts = Vec::new();
        for &x in variables {
            let values = invariant.gamma(x);
            if related.contains(&x) && Intervals.is_exact_for(&values) {
                let is_news = |bound: &Constraint| !related_groups().any(|group| group.implies(bound));
                constraints.extend(Constraint::bounds(x, &values).into_iter().filter(is_news));
            } else {
                facts.extend(self.fact(invariant, x).map(|text| Fact { text, variables: vec![x] }));
            }
        }
        let mut relations = Relations::of(constraints);
        if groups.is_none() {
            relations.inequalities = without_sums(relations.inequalities);
        }
        while let Some(x) = relations.start_of_chain() {
            facts.extend(self.chain(x, &mut relations));
        }
        for &x in &related {
            facts.extend(std::iter::from_fn(|| self.chain(x, &mut relations)));
        }
        facts.extend(relations.equations.iter().map(|equation| self.equation(equation)));
        for sides in relations.inequalities.chunk_by(|a, b| a.terms == b.negated().terms) {
            let variables = sides[0].variables();
            facts.extend(self.worded(sides.to_vec()).pop().map(|text| Fact { text, variables }));
        }
        facts.order_by_key(|fact| fact.variables.iter().min().copied());
        facts
    }

    /// Their texts, or `⊤` if there are none.
    pub(crate) fn fact_texts(&self, invariant: &dyn Invariant, variables: &[Var]) -> Vec<String> {
        let texts: Vec<String> = self.facts(invariant, variables).into_iter().map(|fact| fact.text).collect();
        if texts.is_empty() { vec!["⊤".into()] } else { texts }
    }

    /// The same as one text.
    pub(crate) fn concisely(&self, invariant: &dyn Invariant, variables: &[Var]) -> String {
        self.fact_texts(invariant, variables).join(", ")
    }

    /// Takes as much out of the relations as fits in one chain from `x` upward, if anything does.
    fn chain(&self, mut x: Var, relations: &mut Relations) -> Option<Fact> {
        let mut parts = Vec::from_iter(relations.take_bound(-1, x).map(|bound| format!("{} ≤", -&bound)));
        let mut variables = Vec::new();
        loop {
            parts.push(self.name_of(x).into());
            variables.push(x);
            for y in relations.take_equals(x) {
                parts.push(format!("= {}", self.name_of(y)));
                variables.push(y);
            }
            let Some((_, symbol, next)) = relations.take(|c| as_order(c).filter(|order| order.0 == x)) else {
                break;
            };
            parts.push(symbol.into());
            x = next;
        }
        if let Some(bound) = relations.take_bound(1, x) {
            parts.push(format!("≤ {bound}"));
        } else if let Some((y, c)) = relations.take_difference(x) {
            parts.push(format!(
                "≤ {} {} {}",
                self.name_of(y),
                if c.sign().is_lt() { "-" } else { "+" },
                c.abs()
            ));
            variables.push(y);
        }
        (parts.len() > 1).then(|| Fact { text: parts.join(" "), variables })
    }

    /// `x - y = 1` is written `x = y + 1`.
    fn equation(&self, equation: &Constraint) -> Fact {
        let variables = equation.variables();
        let [x, y] = [0, 1].map(|i| self.name_of(variables[i]));
        let bound = &equation.bound;
        let text = match (equation.terms[1].coefficient.to_i64(), bound.sign().is_lt()) {
            (Some(-1), false) => format!("{x} = {y} + {bound}"),
            (Some(-1), true) => format!("{y} = {x} + {}", -bound),
            _ => self.worded(vec![equation.clone(), equation.reversed()]).concat(),
        };
        Fact { text, variables }
    }
}
