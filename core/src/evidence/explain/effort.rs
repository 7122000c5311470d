//! A bound on the searches, so that no program makes them slow. A search that runs out decides nothing.

use std::cell::Cell;

/// What is left, counted in the subexpressions and variables that are gone through.
#[derive(Default)]
pub(super) struct Effort(Cell<usize>);

impl Effort {
    /// Starts a new search.
    pub fn allow(&self, amount: usize) {
        self.0.set(amount);
    }

    /// Takes so much, and says whether any is left.
    pub fn spend(&self, amount: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(amount));
        self.0.get() > 0
    }
}
