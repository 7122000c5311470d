//! A program with both of its interpretations, ready to be asked about.

use std::cell::RefCell;
use std::rc::Rc;

use crate::evidence::runs::{Observations, observe};
use crate::language::syntax::{self, Command, Place, PointId, Program, Var, each_command};
use crate::language::{Int, IntSet, limits};
use crate::report::registry;
use crate::report::{Locator, Message, Prepared, Refusal, Request};
use crate::theory::domain::{AnyDomain, Domain};
use crate::theory::galois::{Classical, Constructive, Lattice, Poset};
use crate::theory::semantics::Fault;
use crate::theory::state::{Findings, Invariant, Octagon, Pointwise, interpret};

/// With at most this many variables, every point shows them all.
const SHOWN: usize = 8;

/// The variables for intermediate values that an octagon has room for, beyond its limit.
const INTERMEDIATE: usize = 8;

/// An analysed program. Keep it to look at several points and steps without analysing again.
pub struct Study {
    pub(crate) source: String,
    pub(crate) program: Program,
    pub(crate) name: String,
    /// The domain of each variable's value.
    pub(crate) domain: AnyDomain,
    pub(crate) findings: Findings,
    pub(crate) prints: Vec<(PointId, Vec<Var>)>,
    pub(crate) asserts: Vec<PointId>,
    /// Whether operators on large bounds ran out of steps.
    pub(crate) weakened: bool,
    pub(crate) cautions: Vec<String>,
    /// Whether the user's own table was used, so that nothing is proved.
    pub(crate) own_table: bool,
    /// The latest runs, and the point that they were made for besides the prints and the exit.
    observed: RefCell<Option<(Option<PointId>, Rc<Observations>)>>,
}

impl Study {
    /// Reads a program and interprets it abstractly. It is run when that is first needed.
    ///
    /// # Errors
    /// A [`Refusal`], if the text is not a program or is past one of the [`limits`].
    pub fn new(request: &Request) -> Result<Study, Refusal> {
        let mut program =
            syntax::parse_program(&request.source).map_err(|errors| Refusal::at(request, &errors))?;
        program.example.options.precise |= request.precise;
        let prepared = Prepared::of(request, Ok(program.example.clone()))?.usable()?;
        let (cautions, own_table, interpreted) =
            (prepared.cautions().collect(), prepared.uses_claims(), prepared.interpreted());
        let Prepared { name, domain, .. } = prepared;
        let (variables, named, weakened) = (program.example.variables.len(), program.named, Rc::default());
        let findings = match name == registry::OCTAGON {
            true if named > limits::OCTAGON_VARIABLES
                || variables > limits::OCTAGON_VARIABLES + INTERMEDIATE =>
            {
                let most = limits::OCTAGON_VARIABLES;
                let others = if named > most {
                    String::new()
                } else {
                    format!(" and {} intermediate values", variables - named)
                };
                return Err(Refusal::because(format!(
                    "This program has {named} variables{others}, and the limit for `octagon` is \
                     {most}. Use `interval`."
                )));
            }
            true => interpret(&program, Octagon::top(&domain, variables)),
            false => {
                interpret(&program, Pointwise::top(&interpreted.with_budget(Rc::clone(&weakened)), variables))
            }
        };
        let (mut prints, mut asserts) = (Vec::new(), Vec::new());
        each_command(&program.body, &mut |command| match command {
            Command::Print(listed, point) if listed.is_empty() => {
                prints.push((*point, (0..named.min(100)).collect()))
            }
            Command::Print(listed, point) => prints.push((*point, listed.clone())),
            Command::Assert(_, point) => asserts.push(*point),
            _ => {}
        });
        let (source, observed) = (request.source.clone(), RefCell::default());
        Ok(Study {
            source,
            program,
            name,
            domain,
            findings,
            prints,
            asserts,
            weakened: weakened.get(),
            cautions,
            own_table,
            observed,
        })
    }

    /// The program.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The warnings about how the text was read. Unlike the report's others, they need no run.
    pub fn reading_warnings(&self) -> Vec<Message> {
        self.locator().messages(&self.program.example.warnings)
    }

    /// The domain's name.
    pub fn domain_name(&self) -> &str {
        &self.name
    }

    /// The name of the abstract value of `x` at a point.
    pub fn value(&self, point: PointId, x: Var) -> String {
        self.domain.show(&self.findings.invariants[point].value(x))
    }

    /// γ of that value.
    pub fn gamma(&self, point: PointId, x: Var) -> IntSet {
        self.findings.invariants[point].gamma(x)
    }

    /// Whether an environment is in γ of the invariant at a point. Every state that occurs there is.
    pub fn allows(&self, point: PointId, env: &[Int]) -> bool {
        let state: Vec<(Var, Int)> = env.iter().cloned().enumerate().collect();
        self.is_allowed(&*self.findings.invariants[point], &state)
    }

    /// Whether some environment in γ of an invariant gives these variables these values.
    pub(crate) fn is_allowed(&self, invariant: &dyn Invariant, state: &[(Var, Int)]) -> bool {
        let are_related = |(x, v): &(Var, Int), (y, w): &(Var, Int)| {
            let sums = [v + w, v - w, w - v, -&(v + w)];
            let mut bounded = invariant.diagonals(*x, *y).into_iter().zip(sums);
            bounded.all(|(most, sum)| most.is_none_or(|most| sum <= most.into()))
        };
        let fits = |(at, entry): (usize, &(Var, Int))| {
            self.domain.in_gamma(&entry.1, &invariant.value(entry.0))
                && state[..at].iter().all(|earlier| are_related(entry, earlier))
        };
        !invariant.is_bottom() && state.iter().enumerate().all(fits)
    }

    pub(crate) fn exit(&self) -> PointId {
        self.program.points.len() - 1
    }

    pub(crate) fn locator(&self) -> Locator<'_> {
        Locator::new(&self.source)
    }

    /// The variables that are shown at a point.
    pub(crate) fn shown(&self, point: PointId) -> Vec<Var> {
        let (count, point) = (self.program.named, &self.program.points[point]);
        if count <= SHOWN || point.place == Place::Exit {
            (0..count.min(SHOWN)).collect()
        } else {
            point.variables.clone()
        }
    }

    /// What the runs show at the prints, at the exit and at one more point.
    pub(crate) fn observations(&self, also: Option<PointId>) -> Rc<Observations> {
        let mut observed = self.observed.borrow_mut();
        if let Some((_, known)) = observed.as_ref().filter(|known| known.0 == also) {
            return known.clone();
        }
        let everything = (0..self.program.named).collect();
        let wanted = self
            .prints
            .iter()
            .cloned()
            .chain([(self.exit(), everything)])
            .chain(also.map(|point| (point, self.shown(point))));
        let mut suspected: Vec<Fault> = self.findings.alarms.keys().copied().collect();
        if self.own_table {
            suspected.extend(self.asserts.iter().map(|&point| Fault::Assertion(point)));
        }
        observed.insert((also, Rc::new(observe(&self.program, wanted.collect(), &suspected)))).1.clone()
    }

    /// The constraints between variables, such as `x - y ≤ 1`.
    pub(crate) fn relations(&self, invariant: &dyn Invariant, variables: &[Var]) -> Vec<String> {
        let (names, mut found) = (&self.program.example.variables, Vec::new());
        for (x, y) in variables
            .iter()
            .enumerate()
            .flat_map(|(at, x)| variables[at + 1..].iter().map(move |y| (*x, *y)))
            .filter(|pair| pair.0 != pair.1)
        {
            let [sum, difference, minus_difference, minus_sum] = invariant.diagonals(x, y);
            let (x, y) = (&names[x], &names[y]);
            for (sign, most, least) in
                [("-", difference, minus_difference.map(|n| -n)), ("+", sum, minus_sum.map(|n| -n))]
            {
                let relation = |symbol: &str, n: i64| {
                    if sign == "-" && n == 0 {
                        format!("{x} {symbol} {y}")
                    } else {
                        format!("{x} {sign} {y} {symbol} {n}")
                    }
                };
                found.extend(match (least, most) {
                    (Some(least), Some(most)) if least == most => Some(relation("=", most)),
                    (Some(least), Some(most)) => Some(format!("{x} {sign} {y} ∈ [{least}, {most}]")),
                    _ => least.map(|n| relation("≥", n)).or(most.map(|n| relation("≤", n))),
                });
            }
        }
        found
    }

    /// An invariant in a few words: what it says of these variables, leaving out those that may be anything.
    pub(crate) fn describe(&self, invariant: &dyn Invariant, variables: &[Var]) -> String {
        if invariant.is_bottom() {
            return "⊥".into();
        }
        let fact = |&x: &Var| {
            let (name, value) = (&self.program.example.variables[x], invariant.value(x));
            match self.domain.gamma(&value).members(1) {
                _ if self.domain.leq(&self.domain.top(), &value) => None,
                Some(only) => Some(format!("{name} = {}", only.first()?)),
                None => Some(format!("{name} ∈ {}", self.domain.show(&value))),
            }
        };
        let facts: Vec<String> =
            variables.iter().filter_map(fact).chain(self.relations(invariant, variables)).collect();
        if facts.is_empty() { "⊤".into() } else { facts.join(", ") }
    }
}
