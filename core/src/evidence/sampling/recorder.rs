//! Sorts a subexpression's outcomes into its [`Values`], with as few comparisons as it can.

use rustc_hash::FxHashMap;

use super::values::Values;
use super::word::{DROPPED, Heap, PLAIN_BITS, STUCK, Word, is_plain, within};
use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::NodeId;

/// A recorder for each subexpression that was asked for.
pub(super) type Recorders = FxHashMap<NodeId, Recorder>;

/// Most runs repeat a value, so a recorder remembers recent ones and sorts only the others. It has a
/// slot for every few runs, up to as many as stay in the processor's cache.
const RUNS_PER_SLOT: usize = 4;
const MOST_SLOTS: usize = 4096;

/// No outcome has this word.
const EMPTY_SLOT: Word = Word::MAX;

/// Most values are within 2 to this power, and are sorted in a third of the passes.
const MIDDLING_BITS: u32 = 20;

/// A value that is a plain word, and a run that gave it.
#[derive(Clone, Copy)]
struct Entry {
    word: Word,
    run: u32,
}

/// Takes the outcomes of one subexpression, in the order of the runs.
pub(super) struct Recorder {
    values: Values,
    /// Plain values that have been recorded, each in the slot of its lowest bits.
    recent: Vec<Word>,
    /// The values within [`MIDDLING_BITS`], with some repeats.
    middling: Vec<Entry>,
    /// The plain values beyond those.
    far: Vec<Entry>,
    /// The values that don't fit a word, with their runs.
    large: Vec<(Int, usize)>,
}

impl Recorder {
    /// For `runs` that are a sample. They are the rows of this `table`.
    pub fn of_sample(table: usize, runs: usize) -> Recorder {
        let slots = (runs / RUNS_PER_SLOT).next_power_of_two().min(MOST_SLOTS);
        Recorder {
            values: Values { table, ..Values::default() },
            recent: vec![EMPTY_SLOT; slots],
            middling: Vec::new(),
            far: Vec::new(),
            large: Vec::new(),
        }
    }

    /// For `runs` that are all that there are.
    pub fn of_all_runs(table: usize, runs: usize) -> Recorder {
        let mut recorder = Recorder::of_sample(table, runs);
        recorder.values.enumerated = true;
        recorder
    }

    /// Adds the outcomes of the next runs.
    pub fn add(&mut self, outcomes: &[Word], heap: &Heap) {
        let mut run = self.values.runs as u32;
        let recent = self.recent.as_mut_slice();
        for &word in outcomes {
            let slot = &mut recent[word as usize & (recent.len() - 1)];
            match word {
                _ if word == *slot => {}
                _ if is_plain(word) => {
                    *slot = word;
                    let entries =
                        if within(word, MIDDLING_BITS) { &mut self.middling } else { &mut self.far };
                    entries.push(Entry { word, run });
                }
                STUCK => self.values.stuck += 1,
                DROPPED => self.values.dropped += 1,
                _ => self.large.push((heap.int(word), run as usize)),
            }
            run += 1;
        }
        self.values.runs = run as usize;
    }

    /// Looks for a division by zero among the operands of the runs from `first_run` on.
    pub fn add_divisions(&mut self, first_run: usize, dividends: &[Word], divisors: &[Word]) {
        if self.values.zero_divisor.is_none() {
            let is_by_zero = |&at: &usize| divisors[at] == 0 && !matches!(dividends[at], STUCK | DROPPED);
            self.values.zero_divisor = (0..divisors.len()).find(is_by_zero).map(|at| first_run + at);
        }
    }

    /// Each sort is stable, so of a value's runs the first is kept.
    pub fn finish(self) -> Values {
        let middling = distinct(self.middling, MIDDLING_BITS);
        let far = distinct(self.far, PLAIN_BITS);
        let (far_below, far_above) = far.split_at(far.partition_point(|entry| entry.word < 0));

        let mut large = self.large;
        large.order_by(|(a, _), (b, _)| a.cmp(b));
        large.dedup_by(|(a, _), (b, _)| a == b);
        let large_above = large.split_off(large.partition_point(|(value, _)| value.sign().is_lt()));

        let mut seen = large;
        for part in [far_below, &middling, far_above] {
            seen.extend(part.iter().map(|entry| (Int::from(entry.word), entry.run as usize)));
        }
        seen.extend(large_above);
        Values { seen, ..self.values }
    }
}

/// The first entry for each word, in order. All the words are within 2 to the power of `magnitude`.
fn distinct(mut entries: Vec<Entry>, magnitude: u32) -> Vec<Entry> {
    if entries.len() > 1 {
        radix_sort(&mut entries, magnitude);
        entries.dedup_by_key(|entry| entry.word);
    }
    entries
}

/// Wide digits need fewer passes, but each pass has a counter for every digit. So they are used
/// only from about as many entries as they have counters.
const NARROW_DIGIT_BITS: usize = 7;
const WIDE_DIGIT_BITS: usize = 11;
const ENTRIES_FOR_WIDE_DIGITS: usize = 2000;

/// A stable sort by word, one digit at a time. It is several times quicker than comparing.
fn radix_sort(entries: &mut Vec<Entry>, magnitude: u32) {
    let bits = if entries.len() < ENTRIES_FOR_WIDE_DIGITS { NARROW_DIGIT_BITS } else { WIDE_DIGIT_BITS };
    let mut sorted = entries.clone();
    for shift in (0..magnitude + 1).step_by(bits) {
        // Slices, because the build for the web makes a call of each index into a `Vec`.
        let starts = &mut vec![0; 1 << bits][..];
        let target = &mut sorted[..];
        for entry in entries.iter() {
            starts[digit(entry.word, magnitude, shift, bits)] += 1;
        }
        // Each digit's count becomes the sum of the counts before it.
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        for entry in entries.iter() {
            let start = &mut starts[digit(entry.word, magnitude, shift, bits)];
            target[*start] = *entry;
            *start += 1;
        }
        std::mem::swap(entries, &mut sorted);
    }
}

/// The addition makes every word nonnegative, and keeps their order.
#[inline(always)]
fn digit(word: Word, magnitude: u32, shift: u32, bits: usize) -> usize {
    ((word + (1 << magnitude)) >> shift) as usize & ((1 << bits) - 1)
}
