//! The domains that a `domain` line can name.

use crate::language::syntax::{OWN, quoted};
use crate::theory::domain::{
    AnyDomain, Congruences, Constants, Domain, Intervals, Parities, Product, SignSets, Signs,
};

/// The domain of a text without a `domain` line.
pub const DEFAULT: &str = "sign";

macro_rules! registry {
    ($($name:literal => $domain:expr,)*) => {
        /// The names of the built-in value domains. `*` joins them into reduced products.
        pub const NAMES: &[&str] = &[$($name),*];

        fn built_in(name: &str) -> Option<AnyDomain> {
            match name {
                $($name => Some(AnyDomain::new($domain)),)*
                _ => None,
            }
        }
    };
}

registry! {
    "sign" => Signs,
    "sign8" => SignSets,
    "parity" => Parities,
    "constant" => Constants,
    "interval" => Intervals,
    "congruence" => Congruences,
}

/// The relational domain for programs. Its values, one at a time, are intervals.
pub const OCTAGON: &str = "octagon";

/// The products that the picker and the comparison offer. Any other can be typed.
pub const PRODUCTS: &[&str] = &["sign*parity", "interval*parity", "interval*congruence"];

/// The domain with this name, such as `sign` or `interval*parity`.
///
/// # Errors
/// A message that lists the names.
pub fn by_name(name: &str) -> Result<AnyDomain, String> {
    with_own(name, None)
}

/// The same, where [`OWN`] names this domain.
pub(crate) fn with_own(name: &str, own: Option<AnyDomain>) -> Result<AnyDomain, String> {
    let name = canonical(name);
    let parts: Vec<&str> = if name == OCTAGON { "interval" } else { &name }.split('*').collect();
    let part = |at: usize| match built_in(parts[at]).or(own.clone().filter(|_| parts[at] == OWN)) {
        Some(_) if parts[..at].contains(&parts[at]) => {
            Err(format!("`{}` is in this product twice.", parts[at]))
        }
        Some(domain) => Ok(domain),
        None if parts[at] == OWN => {
            Err("There is no own domain yet. Define one with `domain { pos = [1, +inf] }`.".into())
        }
        None => Err(format!(
            "There is no domain {}. Use `{}`, `octagon` alone, or a product such as `interval*parity`.",
            quoted(parts[at]),
            NAMES.join("`, `")
        )),
    };
    let domain = (1..parts.len())
        .try_fold(part(0)?, |left, at| part(at).map(|right| AnyDomain::new(Product(left, right))))?;
    Ok(if parts.len() > 1 && domain.elements().is_some() { domain.with_best_operators() } else { domain })
}

/// A name as reports give it: in lower case, without spaces.
pub(crate) fn canonical(name: &str) -> String {
    name.to_ascii_lowercase().replace(' ', "").replace('×', "*")
}
