//! The answer to a text that can't be analysed.

use serde::{Deserialize, Serialize};

use super::{Locator, Message, Request, VERSION};
use crate::language::syntax::Diagnostic;

/// Why a text was not analysed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refusal {
    /// [`VERSION`].
    pub version: u32,
    /// `"error"`.
    pub kind: String,
    /// At least one error, in source order.
    pub errors: Vec<Message>,
}

impl Refusal {
    /// A refusal for a reason that has no place in the text, such as a file that can't be read.
    pub fn because(message: impl Into<String>) -> Refusal {
        Refusal::new(vec![Message { message: message.into(), location: None }])
    }

    pub(crate) fn at(request: &Request, errors: &[Diagnostic]) -> Refusal {
        Refusal::new(Locator::new(&request.source).messages(errors))
    }

    fn new(errors: Vec<Message>) -> Refusal {
        Refusal { version: VERSION, kind: "error".into(), errors }
    }
}
