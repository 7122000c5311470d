//! A domain's Galois connection on a small window of ℤ, for the reader to poke at.

mod element;
mod environments;
mod least;
mod shapes;
mod values;
mod window;

use serde::{Deserialize, Serialize};

use crate::language::{Int, IntSet};
use crate::report::{Hasse, Prepared, Refusal, Request};
use crate::theory::domain::{AnyDomain, AnyElem};
use crate::theory::galois::Classical;
use least::DrawSketch;
pub use least::{Least, Sketch, Specimen};
pub(crate) use shapes::{Polygon, RADIUS, Shape, Side};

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
    /// In a relational domain, whether every set of environments has an α.
    #[serde(default)]
    pub least: Option<Least>,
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

/// One of a lesson's lines, or its law.
fn pair(left: &str, right: impl Into<String>) -> (String, String) {
    (left.into(), right.into())
}

/// Lays out a domain's lattice around one element.
type DrawLattice = fn(&AnyDomain, AnyElem) -> Hasse;

/// The connection of the text's domain.
pub(crate) fn connection(
    request: &Request,
    choice: &Choice,
    draw: DrawLattice,
    sketch: DrawSketch,
) -> Result<Connection, Refusal> {
    let Prepared { name, domain, .. } = Prepared::header(request)?;
    let registry = request.registry();
    let mut relational = None;
    if registry.is_relational(&name) {
        relational = Some(registry.states(&name, &domain, 2).map_err(Refusal::because)?);
    }
    let picked: Vec<Int> = window::line().filter(|n| choice.integers.contains(n)).map(window::int).collect();
    let named = choice.element.as_ref().and_then(|name| domain.named(name));
    let element = named.unwrap_or_else(|| domain.alpha(&IntSet::of(picked.clone())));
    Ok(Connection {
        values: values::round_trip(&domain, choice.form, &picked),
        element: element::round_trip(&domain, choice.form, &element),
        environments: environments::round_trip(&domain, relational.as_ref(), choice),
        lattice: draw(&domain, element),
        least: registry.relational_factor(&name).and_then(|factor| least::of(factor, sketch)),
    })
}
