//! A domain that is calculated from its γ: the user says what the elements mean, and the rest follows.

mod calculate;
mod cells;
mod claims;
mod error;
mod family;
mod solve;

use std::fmt;
use std::sync::{Arc, Mutex};

pub(crate) use calculate::Own;
pub(crate) use claims::{Claimed, claimed, with_claims};
pub(crate) use error::{Flaw, OwnError};
pub(crate) use family::{Family, Gap};

use crate::language::syntax::Definition;

/// Keeps the latest own domain with the entries that were calculated for it, so that editing the expression doesn't
/// calculate them again. It changes no result.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Option<Arc<Family>>>>);

impl Memory {
    pub(crate) fn family(&self, definitions: &[Definition]) -> Result<Arc<Family>, OwnError> {
        let mut latest = self.0.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        match &*latest {
            Some(family) if family.is_defined_by(definitions) => Ok(family.clone()),
            _ => Ok(latest.insert(Arc::new(Family::new(definitions)?)).clone()),
        }
    }

    /// How many table entries have been calculated for the latest domain.
    pub fn entries(&self) -> usize {
        self.0
            .lock()
            .ok()
            .and_then(|latest| latest.as_ref().map(|family| family.memo().entries.len()))
            .unwrap_or(0)
    }
}

impl PartialEq for Memory {
    fn eq(&self, _: &Memory) -> bool {
        true
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Memory")
    }
}
