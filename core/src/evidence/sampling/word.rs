//! Outcomes packed into 64 bits, so that most of a sample is machine arithmetic on flat arrays.
//!
//! This is only a faster spelling of `semantics`: whatever doesn't fit a word is handed over to it.

use crate::language::Int;
use crate::language::syntax::{Binary, Unary};
use crate::theory::semantics::{Meter, Outcome};

/// An integer in `[-2⁶², 2⁶²)` stands for itself, and is called plain. Words from `i64::MIN` up stand
/// for the other outcomes: stuck, dropped, and then the large integers of a [`Heap`].
pub(super) type Word = i64;

pub(super) const PLAIN_BITS: u32 = 62;

pub(super) const STUCK: Word = i64::MIN;
pub(super) const DROPPED: Word = i64::MIN + 1;
const FIRST_LARGE: Word = i64::MIN + 2;

/// Whether the word is in `[-2^bits, 2^bits)`.
#[inline(always)]
pub(super) fn within(word: Word, bits: u32) -> bool {
    (word.wrapping_add(1 << bits) as u64) < 2 << bits
}

/// Whether the word stands for itself.
#[inline(always)]
pub(super) fn is_plain(word: Word) -> bool {
    within(word, PLAIN_BITS)
}

/// The large integers that words refer to.
#[derive(Default)]
pub(super) struct Heap {
    large: Vec<Int>,
    pub meter: Meter,
}

impl Heap {
    pub fn pack(&mut self, n: &Int) -> Word {
        if let Some(word) = n.to_i64()
            && is_plain(word)
        {
            return word;
        }
        self.large.push(n.clone());
        FIRST_LARGE + self.large.len() as i64 - 1
    }

    /// The integer of a word that is a value.
    pub fn int(&self, word: Word) -> Int {
        if is_plain(word) { word.into() } else { self.large[(word - FIRST_LARGE) as usize].clone() }
    }

    pub fn outcome(&self, word: Word) -> Outcome {
        match word {
            STUCK => Outcome::Stuck,
            DROPPED => Outcome::Dropped,
            _ => Outcome::Value(self.int(word)),
        }
    }

    fn pack_outcome(&mut self, outcome: Outcome) -> Word {
        match outcome {
            Outcome::Value(n) => self.pack(&n),
            Outcome::Stuck => STUCK,
            Outcome::Dropped => DROPPED,
        }
    }

    /// Does some work, and then frees the integers that it made.
    pub fn scoped(&mut self, work: impl FnOnce(&mut Heap)) {
        let kept = self.large.len();
        work(self);
        self.large.truncate(kept);
    }

    /// `column[i] ← op column[i]`.
    pub fn unary(&mut self, op: Unary, column: &mut [Word]) {
        let (factor, offset) = match op {
            Unary::Neg => (-1, 0),
            Unary::Plus => (1, 0),
            Unary::Suc => (1, 1),
            Unary::Pred => (1, -1),
        };
        for word in column {
            *word = if within(*word, 61) { factor * *word + offset } else { self.slow_unary(op, *word) };
        }
    }

    /// `left[i] ← left[i] op right[i]`, with a loop of its own for each operator.
    ///
    /// Each operator's test passes only operands that are plain, and whose result is plain too.
    pub fn binary(&mut self, op: Binary, left: &mut [Word], right: &[Word]) {
        macro_rules! for_each_pair {
            (|$a:ident, $b:ident| $fits:expr => $result:expr) => {{
                let mut at = 0;
                while at < left.len() {
                    let ($a, $b) = (left[at], right[at]);
                    left[at] = if $fits { $result } else { self.slow_binary(op, $a, $b) };
                    at += 1;
                }
            }};
        }
        let bits = |word: Word| 64 - word.unsigned_abs().leading_zeros();
        match op {
            Binary::Add => for_each_pair!(|a, b| within(a, 60) && within(b, 60) => a + b),
            Binary::Sub => for_each_pair!(|a, b| within(a, 60) && within(b, 60) => a - b),
            Binary::Mul => for_each_pair!(|a, b| bits(a) + bits(b) <= PLAIN_BITS => a * b),
            Binary::Div => {
                for_each_pair!(|a, b| within(a, 61) && is_plain(b) => a.checked_div(b).unwrap_or(STUCK))
            }
            Binary::Rem => {
                for_each_pair!(|a, b| within(a, 61) && is_plain(b) => a.checked_rem(b).unwrap_or(STUCK))
            }
        }
    }

    /// The slow cases are kept out of line, so that the loops above stay small.
    #[inline(never)]
    fn slow_unary(&mut self, op: Unary, word: Word) -> Word {
        let outcome = self.outcome(word);
        let outcome = self.meter.unary(op, &outcome);
        self.pack_outcome(outcome)
    }

    #[inline(never)]
    fn slow_binary(&mut self, op: Binary, a: Word, b: Word) -> Word {
        if a == STUCK || b == STUCK {
            return STUCK;
        }
        let left = self.outcome(a);
        let right = self.outcome(b);
        let outcome = self.meter.binary(op, &left, &right);
        self.pack_outcome(outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_the_semantics_beside_every_boundary() {
        let powers = [0, 1, 30, 31, 32, 59, 60, 61, 62, 63, 64].map(|bits| Int::from(2).pow(bits));
        let beside = powers.iter().flat_map(|n| [-1, 0, 1].map(|offset| n + &Int::from(offset)));
        let outcomes: Vec<_> = beside
            .flat_map(|n| [-&n, n])
            .map(Outcome::Value)
            .chain([Outcome::Stuck, Outcome::Dropped])
            .collect();
        for a in &outcomes {
            let mut heap = Heap::default();
            let word = heap.pack_outcome(a.clone());
            for op in Unary::ALL {
                let mut column = [word];
                heap.unary(op, &mut column);
                assert_eq!(heap.outcome(column[0]), Meter::default().unary(op, a), "{op:?} {a:?}");
            }
            for (b, op) in outcomes.iter().flat_map(|b| Binary::ALL.map(|op| (b, op))) {
                let mut left = [word];
                let right = [heap.pack_outcome(b.clone())];
                heap.binary(op, &mut left, &right);
                assert_eq!(heap.outcome(left[0]), Meter::default().binary(op, a, b), "{a:?} {op:?} {b:?}");
            }
        }
    }
}
