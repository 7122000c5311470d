//! What to analyse, and how much of the answer to spell out.

use serde::{Deserialize, Serialize};

use crate::evidence::own::Memory;
use crate::language::limits;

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
}

/// What a picture shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Focus {
    /// The [`Row::index`](super::Row::index) of a subexpression. One that doesn't exist means the whole expression.
    pub index: usize,
    /// A value whose witness is wanted.
    pub value: Option<String>,
    /// The most values to list in the picture, if that is more than in other lists.
    pub values: usize,
}

impl Default for Request {
    fn default() -> Request {
        Request::new("")
    }
}

impl Request {
    /// Asks for whole lists with witnesses, the first 1,000 subexpressions and no picture.
    pub fn new(source: impl Into<String>) -> Request {
        let (source, values) = (source.into(), limits::LISTED_VALUES);
        Request {
            source,
            domain: None,
            precise: false,
            values,
            witnesses: true,
            first_row: 0,
            rows: 1000,
            focus: None,
            memory: Memory::default(),
        }
    }
}
