//! A domain's Galois connection on a small window of ℤ, for the reader to poke at.

use serde::{Deserialize, Serialize};

use crate::figure::hasse;
use crate::language::sort::Sort;
use crate::language::syntax::Given;
use crate::language::{Int, IntSet};
use crate::report::{Hasse, Prepared, Refusal, Request, roster};
use crate::theory::domain::{AnyDomain, AnyElem, Domain};
use crate::theory::galois::{Carrier, Classical, Constructive, Environments, Kleisli, Poset, Pow, laws};

/// The three forms of Figure 6.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// α and γ.
    #[default]
    Classical,
    /// αᵐ and γᵐ.
    Kleisli,
    /// η and γᶜ.
    Constructive,
}

/// What the reader has picked. Whatever lies outside its window is ignored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choice {
    /// The form.
    pub form: Form,
    /// Integers within [`Choice::LINE`] of zero.
    pub integers: Vec<i32>,
    /// The name of a lattice element.
    pub element: Option<String>,
    /// Values of `x` and `y` within [`Choice::GRID`] of zero.
    pub points: Vec<[i32; 2]>,
}

impl Choice {
    /// How far the number line reaches.
    pub const LINE: i32 = 8;
    /// How far the grid reaches.
    pub const GRID: i32 = 3;
}

/// The connection, seen from three sides.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Connection {
    /// There and back from the picked integers.
    pub values: Lesson<i32>,
    /// There and back from the picked element.
    pub element: Lesson<i32>,
    /// There and back from the picked environments.
    pub environments: Lesson<[i32; 2]>,
    /// The lattice, with the picked element marked.
    pub lattice: Hasse,
}

/// A round trip.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lesson<T> {
    /// Each equation's two sides. In the left one, `^{…}` raises.
    pub lines: Vec<(String, String)>,
    /// The law's name and statement.
    pub law: (String, String),
    /// Whether the law holds on this choice.
    pub holds: bool,
    /// The points of the window that γ covers.
    pub covered: Vec<T>,
}

fn lesson<T>(lines: Vec<(String, String)>, law: [&str; 2], holds: bool, covered: Vec<T>) -> Lesson<T> {
    Lesson { lines, law: (law[0].into(), law[1].into()), holds, covered }
}

fn int(n: i32) -> Int {
    i64::from(n).into()
}

/// The connection of the text's domain. The text needs no expression.
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn connection(request: &Request, choice: &Choice) -> Result<Connection, Refusal> {
    let domain = Prepared::header(request)?.domain;
    let line = || -Choice::LINE..=Choice::LINE;
    let picked: Vec<Int> = line().filter(|n| choice.integers.contains(n)).map(int).collect();
    let alpha = domain.alpha(&IntSet::of(picked.clone()));

    let element = choice.element.as_ref().and_then(|name| domain.named(name)).unwrap_or(alpha.clone());
    let lattice = hasse::diagram(&domain, std::slice::from_ref(&element), hasse::WIDE);
    Ok(Connection {
        values: from_values(&domain, choice.form, &picked),
        element: from_element(&domain, choice.form, &element),
        environments: from_environments(&domain, choice),
        lattice,
    })
}

/// The Kleisli form of a connection, on some points and their images under η.
fn kleisli<C>(
    connection: &C,
    points: Vec<C::Point>,
    also: Option<C::Elem>,
    name: impl Fn(&C::Elem) -> String,
) -> Kleisli<C::Point, C::Elem>
where
    C: Constructive<Point: Clone + PartialEq + std::fmt::Debug + 'static> + Clone + 'static,
{
    let mut elements: Vec<C::Elem> = Vec::new();
    for a in points.iter().map(|x| connection.eta(x)).chain(also) {
        if !elements.iter().any(|known| connection.same(known, &a)) {
            elements.push(a);
        }
    }
    let order = connection.clone();
    Kleisli::from_constructive(
        connection,
        &Carrier::discrete(points),
        &Carrier::new(elements, name, move |a, b| order.leq(a, b)),
    )
}

/// A downward-closed set, by the members that were met.
fn downward<T: Clone + 'static>(carrier: &Carrier<T>, set: &Pow<T>) -> String {
    if carrier.members(set).next().is_none() { "∅".into() } else { format!("↓{}", carrier.show(set)) }
}

fn on_line(covers: impl Fn(&Int) -> bool) -> Vec<i32> {
    (-Choice::LINE..=Choice::LINE).filter(|&n| covers(&int(n))).collect()
}

fn from_values(domain: &AnyDomain, form: Form, picked: &[Int]) -> Lesson<i32> {
    let values = IntSet::of(picked.to_vec());
    let mut lines = vec![("V".to_owned(), values.to_string())];
    if form == Form::Classical {
        let (alpha, sets) =
            (domain.alpha(&values), Carrier::new([values], IntSet::to_string, IntSet::is_subset));
        let around = domain.gamma(&alpha);
        lines.extend([("α(V)".into(), domain.show(&alpha)), ("γ(α(V))".into(), roster(&around))]);
        return lesson(
            lines,
            ["extensive", "V ⊆ γ(α(V))"],
            laws::extensive(domain, &sets).is_ok(),
            on_line(|n| around.contains(n)),
        );
    }
    let monadic = kleisli(domain, picked.to_vec(), None, |a| domain.show(a));
    let images = monadic.to_classical().alpha(&Pow::new(|_| true));
    let around =
        monadic.abstracted.members(&images).fold(IntSet::empty(), |all, a| all.union(&domain.gamma(a)));
    let covered = on_line(|n| around.contains(n));
    if form == Form::Kleisli {
        lines.extend([
            ("α^{m}∗(V)".into(), downward(&monadic.abstracted, &images)),
            ("γ^{m}∗(α^{m}∗(V))".into(), around.to_string()),
        ]);
        return lesson(
            lines,
            ["extensive", "return(v) ⊑ γ^{m}∗(α^{m}(v)) for each v ∈ V"],
            laws::kleisli(&monadic).is_ok(),
            covered,
        );
    }
    for (name, a) in monadic.abstracted.named() {
        let sources = picked.iter().filter(|n| domain.same(&domain.eta(n), a)).map(|n| format!("η({n})"));
        lines.push((
            sources.collect::<Vec<_>>().join(" = "),
            format!("{name}, which stands for {}", roster(&domain.gamma(a))),
        ));
    }
    lesson(
        lines,
        ["sound", "v ∈ γ^{c}(η(v)) for each v ∈ V"],
        laws::sound(domain, &monadic.concrete).is_ok(),
        covered,
    )
}

fn from_element(domain: &AnyDomain, form: Form, element: &AnyElem) -> Lesson<i32> {
    let (gamma, order) = (domain.gamma(element), domain.clone());
    let covered = on_line(|n| gamma.contains(n));
    let only = Carrier::new([element.clone()], |a| domain.show(a), move |a, b| order.leq(a, b));
    let name = ["γ(a)", "γ^{m}(a)", "γ^{c}(a)"][form as usize];
    let mut lines = vec![("a".to_owned(), domain.show(element)), (name.into(), roster(&gamma))];
    if form == Form::Classical {
        lines.push(("α(γ(a))".into(), domain.show(&domain.alpha(&gamma))));
        return lesson(lines, ["reductive", "α(γ(a)) ⊑ a"], laws::reductive(domain, &only).is_ok(), covered);
    }
    // γ(a) may be infinite, so these two forms are shown on the members in view.
    let monadic =
        kleisli(domain, covered.iter().map(|&n| int(n)).collect(), Some(element.clone()), |a| domain.show(a));
    let images = monadic.concrete.extend(&monadic.alpha, &(monadic.gamma)(element));
    if form == Form::Kleisli {
        lines.push((
            "α^{m}∗(γ^{m}(a))".into(),
            format!("{}, from the members in view", downward(&monadic.abstracted, &images)),
        ));
        let holds = monadic.abstracted.subset(&images, &only.unit(element));
        return lesson(lines, ["reductive", "α^{m}∗(γ^{m}(a)) ⊑ return(a)"], holds, covered);
    }
    lines.push((
        "{η(v) | v ∈ γ^{c}(a)}".into(),
        format!("{}, from the members in view", monadic.abstracted.show(&images)),
    ));
    lesson(
        lines,
        ["complete", "η(v) ⊑ a for each v ∈ γ^{c}(a)"],
        laws::complete(domain, &monadic.concrete, &only).is_ok(),
        covered,
    )
}

fn from_environments(domain: &AnyDomain, choice: &Choice) -> Lesson<[i32; 2]> {
    let side = || -Choice::GRID..=Choice::GRID;
    let grid = || side().flat_map(|x| side().map(move |y| [x, y]));
    let env = |point: [i32; 2]| point.map(int).to_vec();
    let picked: Vec<Vec<Int>> = grid().filter(|point| choice.points.contains(point)).map(env).collect();
    let environments = Environments::of(domain);
    let name = |rho: &Vec<AnyElem>| format!("⟨{}, {}⟩", domain.show(&rho[0]), domain.show(&rho[1]));
    let monadic = kleisli(&environments, picked.clone(), None, name);
    let images = monadic.to_classical().alpha(&Pow::new(|_| true));
    let rho = environments.alpha(&vec![Given::Tuples(vec![0, 1], picked.clone().into_set())]);
    let boxed = choice.form == Form::Classical;
    let union = monadic.to_classical().gamma(&images);
    let covers =
        |point: &Vec<Int>| if boxed { environments.in_gamma(point, &rho) } else { union.contains(point) };
    let covered: Vec<[i32; 2]> = grid().filter(|&point| covers(&env(point))).collect();

    let added = format!("R and {} more in view", covered.len().saturating_sub(picked.len()));
    let (there, back, law) = match choice.form {
        Form::Classical => (("α(R)", name(&rho)), "γ(α(R))", ["extensive", "R ⊆ γ(α(R))"]),
        Form::Kleisli => (
            ("α^{m}∗(R)", downward(&monadic.abstracted, &images)),
            "γ^{m}∗(α^{m}∗(R))",
            ["extensive", "return(ρ) ⊑ γ^{m}∗(α^{m}(ρ)) for each ρ ∈ R"],
        ),
        Form::Constructive => (
            ("{η(ρ) | ρ ∈ R}", monadic.abstracted.show(&images)),
            "⋃ γ^{c}(η(ρ))",
            ["sound", "ρ ∈ γ^{c}(η(ρ)) for each ρ ∈ R"],
        ),
    };
    lesson(vec![(there.0.into(), there.1), (back.into(), added)], law, picked.iter().all(covers), covered)
}
