//! The domains that a `domain` line can name.

use super::{AnyDomain, Signs};
use crate::syntax::quoted;

/// The domain of a text without a `domain` line.
pub const DEFAULT: &str = "sign";

/// The names of the built-in domains.
pub const NAMES: &[&str] = &["sign"];

/// The domain with this name.
///
/// # Errors
/// A message that lists the names.
pub fn by_name(name: &str) -> Result<AnyDomain, String> {
    match &*canonical(name) {
        "sign" => Ok(AnyDomain::new(Signs)),
        _ => Err(format!("There is no domain {}. Use `{}`.", quoted(name), NAMES.join("`, `"))),
    }
}

/// A name as reports give it: in lower case, without spaces.
pub(crate) fn canonical(name: &str) -> String {
    name.to_ascii_lowercase().replace(' ', "").replace('×', "*")
}
