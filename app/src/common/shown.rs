//! What is on show besides the text: the tab, the selected row, the step and so on.

use std::collections::BTreeMap;

use alphagamma_core::link::Link;
use serde::{Deserialize, Serialize};

/// The state that a link keeps, under the keys of `docs/links.md`.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Shown(BTreeMap<String, String>);

/// New values for some keys of [`Shown`]. An empty value removes its key.
pub type Changes = Vec<(String, String)>;

impl Shown {
    pub fn new(state: BTreeMap<String, String>) -> Shown {
        Shown(state)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        self.get(key)?.parse().ok()
    }

    pub fn remove(&mut self, keys: &[&str]) {
        for &key in keys {
            self.0.remove(key);
        }
    }

    pub fn apply(&mut self, changes: Changes) {
        for (key, value) in changes {
            if value.is_empty() {
                self.remove(&[&key]);
            } else {
                self.0.insert(key, value);
            }
        }
    }

    /// A link that opens `source` with this on show.
    pub fn link(&self, source: &str) -> Link {
        let mut link = Link::new(source);
        link.state = self.0.clone();
        link
    }
}
