//! The domains that a `domain` line can name. Nothing else knows a domain of states by its name.

use std::fmt;

use crate::language::limits;
use crate::language::syntax::{OWN, Program, quoted};
pub use crate::theory::domain::NAMES;
use crate::theory::domain::{AnyDomain, Domain, Product, built_in};
use crate::theory::interpreter::{Invariants, analyze};
use crate::theory::state::{AnyStates, Element, Octagons, Pointwise, State, Zones};

/// The domain of a text without a `domain` line.
pub const DEFAULT: &str = "sign";

/// The products that the picker and the comparison offer. Any other can be typed.
pub const PRODUCTS: &[&str] = &["sign*parity", "interval*parity", "interval*congruence"];

/// The relational domain for programs. Its values, one at a time, are intervals.
pub const OCTAGON: &str = "octagon";

const ZONE: &str = "zone";

/// The names of the domains that relate a program's variables. They form no products.
pub const RELATIONAL: &[&str] = &[ZONE, OCTAGON];

/// The value domain that stands in for a relational one, wherever there is only one value.
const STAND_IN: &str = "interval";

/// An octagon has room for so many variables beyond its limit, so that the limit counts only those in the
/// text. Side effects need a few for their intermediate values.
const INTERMEDIATE_VALUES: usize = 8;

/// A value domain from another crate.
#[derive(Clone)]
pub(crate) struct AddedDomain {
    pub name: String,
    pub make: fn() -> AnyDomain,
}

/// Functions can't be compared, so the name stands for the domain.
impl PartialEq for AddedDomain {
    fn eq(&self, other: &AddedDomain) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for AddedDomain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// The built-in domains, and those that one request adds. An added one hides a built-in one of its name, so
/// that a later release can't take the name away.
#[derive(Default)]
pub(crate) struct Registry<'a> {
    pub added: &'a [AddedDomain],
}

/// The domain with this name, such as `sign` or `interval*parity`.
///
/// # Errors
/// A message that lists the names.
pub fn by_name(name: &str) -> Result<AnyDomain, String> {
    Registry::default().value_domain(&canonical(name), None)
}

/// A name as reports give it: in lower case, without spaces.
pub(crate) fn canonical(name: &str) -> String {
    name.to_ascii_lowercase().replace(' ', "").replace('×', "*")
}

impl Registry<'_> {
    fn find_added(&self, name: &str) -> Option<&AddedDomain> {
        self.added.iter().rfind(|added| added.name == name)
    }

    pub fn is_relational(&self, name: &str) -> bool {
        RELATIONAL.contains(&name) && self.find_added(name).is_none()
    }

    /// The value domain that goes with a canonical name. `own` is the one that the text defines.
    pub fn value_domain(&self, name: &str, own: Option<&AnyDomain>) -> Result<AnyDomain, String> {
        if self.is_relational(name) {
            return by_name(STAND_IN);
        }
        let factors: Vec<&str> = name.split('*').collect();
        let mut domain = self.factor(factors[0], own)?;
        for (i, name) in factors.iter().enumerate().skip(1) {
            if factors[..i].contains(name) {
                return Err(format!("`{name}` is in this product twice."));
            }
            domain = AnyDomain::new(Product(domain, self.factor(name, own)?));
        }
        let is_finite_product = factors.len() > 1 && domain.elements().is_some();
        Ok(if is_finite_product { domain.with_best_operators() } else { domain })
    }

    fn factor(&self, name: &str, own: Option<&AnyDomain>) -> Result<AnyDomain, String> {
        if let Some(added) = self.find_added(name) {
            return Ok((added.make)());
        }
        if name == OWN {
            let advice = "There is no own domain yet. Define one with `domain { pos = [1, +inf] }`.";
            return own.cloned().ok_or_else(|| advice.into());
        }
        built_in(name).ok_or_else(|| {
            let added = self.added.iter().map(|added| added.name.as_str());
            let names: Vec<&str> = NAMES.iter().copied().chain(added).collect();
            format!(
                "There is no domain {}. Use `{}`, `{}` alone, or a product such as `interval*parity`.",
                quoted(name),
                names.join("`, `"),
                RELATIONAL.join("` or `")
            )
        })
    }

    /// What to say when an expression alone is analysed in the domain with this name.
    pub fn warning_for_expression(&self, name: &str) -> Option<&'static str> {
        self.is_relational(name).then_some(
            "Octagons relate a program's variables. An expression alone is analysed with intervals.",
        )
    }

    /// ⊤ of the relational domain with this name. `values` is its [`Registry::value_domain`].
    pub fn states(&self, name: &str, _values: &AnyDomain, variables: usize) -> Result<State, String> {
        Ok(match name {
            ZONE => Element::top_of(Zones::new(variables)),
            _ => Element::top_of(Octagons::new(variables)),
        })
    }

    /// Analyses a program in the domain with this name. `values` is its [`Registry::value_domain`].
    pub fn analyze(&self, name: &str, values: &AnyDomain, program: &Program) -> Result<Invariants, String> {
        let variables = program.example.variables.len();
        if self.is_relational(name) {
            check_size_of_octagon(program)?;
            Ok(analyze(program, AnyStates(self.states(name, values, variables)?)))
        } else {
            Ok(analyze(program, Pointwise::new(values, variables)))
        }
    }
}

fn check_size_of_octagon(program: &Program) -> Result<(), String> {
    let most = limits::OCTAGON_VARIABLES;
    let named = program.named;
    let all = program.example.variables.len();
    let counted = if named > most {
        format!("{named} variables")
    } else if all > most + INTERMEDIATE_VALUES {
        format!("{named} variables and {} intermediate values", all - named)
    } else {
        return Ok(());
    };
    Err(format!("This program has {counted}, and the limit for `{OCTAGON}` is {most}. Use `interval`."))
}
