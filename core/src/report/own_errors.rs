//! The messages that refuse a `domain { … }` or a `claim`.

use crate::evidence::own::{Flaw, OwnError};
use crate::language::syntax::{Diagnostic, quoted};

impl From<OwnError> for Diagnostic {
    fn from(error: OwnError) -> Diagnostic {
        let message = match error.flaw {
            Flaw::TooManyElements { limit } => format!("There are too many elements. The limit is {limit}."),
            Flaw::ModuliTooLarge { limit } => {
                format!("These moduli are too large. The limit for their least common multiple is {limit}.")
            }
            Flaw::TooManyEnds { limit } => {
                format!("These sets have too many ends. The limit is {limit}, and fewer with large moduli.")
            }
            Flaw::Repeated { name, earlier } => {
                let (name, earlier) = (quoted(&name), quoted(&earlier));
                if name == earlier {
                    format!("{name} is defined twice. Keep one of them.")
                } else {
                    format!("{name} and {earlier} are the same set. Keep one of them.")
                }
            }
            Flaw::NotAnElement { nearest } => {
                format!("This is not an element of the domain. The nearest is `{nearest}`.")
            }
        };
        Diagnostic { message, span: error.span }
    }
}
