//! Counts the work of a domain whose cost can't be told from its operands, and notes when it cuts corners.

use std::cell::Cell;

use crate::language::Int;

/// So many multiplications of machine words count for one step of the analysis's budget.
pub(super) const WORK_PER_STEP: usize = 48;

/// The work that one operation may take before it settles for a weaker result.
const WORK_PER_OPERATION: usize = 1_000_000;

/// A greatest common divisor of integers beyond a machine word takes about so much work for each bit.
const WORK_PER_BIT: usize = 40;

/// The exact result is past one of the limits.
pub(super) struct TooLarge;

pub(super) type Fits<T> = Result<T, TooLarge>;

#[derive(Default)]
pub(super) struct Effort {
    in_operation: Cell<usize>,
    unpaid: Cell<usize>,
    has_weakened: Cell<bool>,
}

impl Effort {
    /// Starts an operation.
    pub fn begin(&self) -> &Effort {
        self.in_operation.set(0);
        self
    }

    pub fn spend(&self, work: usize) {
        self.in_operation.set(self.in_operation.get().saturating_add(work));
        self.unpaid.set(self.unpaid.get().saturating_add(work));
    }

    /// Pays for making a vector.
    pub fn spend_on(&self, vector: &[Int]) {
        let large_bits = vector.iter().filter(|n| n.to_i64().is_none()).map(Int::bits).max();
        self.spend(4 * vector.len() + WORK_PER_BIT * large_bits.unwrap_or(0));
    }

    /// Whether this operation may go on.
    pub fn check(&self) -> Fits<()> {
        if self.in_operation.get() <= WORK_PER_OPERATION { Ok(()) } else { Err(TooLarge) }
    }

    pub fn take_steps(&self) -> usize {
        self.unpaid.replace(self.unpaid.get() % WORK_PER_STEP) / WORK_PER_STEP
    }

    pub fn note_weakening(&self) {
        self.has_weakened.set(true);
    }

    pub fn has_weakened(&self) -> bool {
        self.has_weakened.get()
    }
}
