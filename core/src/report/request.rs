//! What to analyse, and how much of the answer to spell out.

use serde::{Deserialize, Serialize};

use super::registry::{AddedDomain, Registry, canonical};
use crate::evidence::own::Memory;
use crate::language::{Int, limits};
use crate::theory::domain::AnyDomain;

/// A source text, and the parts of the report that are wanted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Request {
    /// The text of the example.
    pub source: String,
    /// A domain to use in place of the text's own.
    pub domain: Option<String>,
    /// As `option precise`.
    pub precise: bool,
    /// The most values in one list.
    pub values: usize,
    /// Whether listed values come with witnesses.
    pub witnesses: bool,
    /// The index of the first subexpression to list.
    pub first_row: usize,
    /// The most subexpressions to list.
    pub rows: usize,
    /// What to draw, if a picture is wanted.
    pub focus: Option<Focus>,
    /// Share one among requests to calculate an own domain only once.
    #[serde(skip)]
    pub memory: Memory,
    #[serde(skip)]
    added_domains: Vec<AddedDomain>,
}

/// What a picture shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Focus {
    /// The [`Row::index`](super::Row::index) of a subexpression.
    /// One that doesn't exist means the whole expression.
    pub index: usize,
    /// A value whose witness is wanted.
    pub value: Option<String>,
    /// The most values to list in the picture, if that is more than in other lists.
    pub values: usize,
}

impl Focus {
    /// The value, if it is an integer. A text with more digits than an integer has bits is not even read.
    pub(crate) fn integer(&self) -> Option<Int> {
        self.value.as_ref().filter(|text| text.len() <= limits::INT_BITS)?.parse().ok()
    }
}

impl Default for Request {
    fn default() -> Request {
        Request::new("")
    }
}

impl Request {
    /// Asks for whole lists with witnesses, the first 1,000 subexpressions and no picture.
    pub fn new(source: impl Into<String>) -> Request {
        Request {
            source: source.into(),
            domain: None,
            precise: false,
            values: limits::LISTED_VALUES,
            witnesses: true,
            first_row: 0,
            rows: 1000,
            focus: None,
            memory: Memory::default(),
            added_domains: Vec::new(),
        }
    }

    /// Lets the text, or [`Request::domain`], name a [`Domain`](crate::domain::Domain) of your own, alone or
    /// in a product. Every report and view then works with it. `core/examples/own_domain.rs` shows how.
    ///
    /// To be usable in a `domain` line, the name must be a word of letters and digits. It hides a built-in
    /// domain of the same name. Like [`Request::memory`], the domain is left out of the request's JSON.
    pub fn add_domain(&mut self, name: &str, make: fn() -> AnyDomain) {
        self.added_domains.push(AddedDomain { name: canonical(name), make });
    }

    pub(crate) fn registry(&self) -> Registry<'_> {
        Registry { added: &self.added_domains }
    }
}
