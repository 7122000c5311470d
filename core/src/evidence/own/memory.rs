//! What has been calculated for an own domain, kept so that it is not calculated again.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::backward::Question;
use super::forward::Entry;
use super::witnesses::ClassifiedRun;
use super::{Family, OwnError};
use crate::language::syntax::{Definition, Operator};

/// The results for one [`Family`].
#[derive(Default)]
pub(super) struct Memo {
    /// The forward tables, by operator and operands.
    pub entries: FxHashMap<(Operator, usize, usize), Entry>,
    pub runs: FxHashMap<Operator, Arc<Vec<ClassifiedRun>>>,
    /// For each question, whether the answer may be yes.
    pub answers: FxHashMap<Question, bool>,
}

/// Keeps the latest own domain with the entries that were calculated for it, so that editing the
/// expression doesn't calculate them again. It changes no result.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Option<Arc<Family>>>>);

impl Memory {
    pub(crate) fn family(&self, definitions: &[Definition]) -> Result<Arc<Family>, OwnError> {
        let mut latest = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(family) = &*latest
            && family.is_defined_by(definitions)
        {
            return Ok(family.clone());
        }
        let family = Arc::new(Family::new(definitions)?);
        *latest = Some(family.clone());
        Ok(family)
    }

    /// How many table entries have been calculated for the latest domain.
    pub fn entries(&self) -> usize {
        match self.0.lock().as_deref() {
            Ok(Some(family)) => family.memo().entries.len(),
            _ => 0,
        }
    }
}

/// A memory changes no result, so it makes no two requests differ.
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
