//! What a sampler may choose from one set, and how often.

use std::ops::RangeInclusive;

use super::word::{Heap, Word, is_plain};
use crate::language::set::Progression;
use crate::language::sort::Sort;
use crate::language::syntax::Expr;
use crate::language::{Int, IntSet};
use crate::theory::semantics::{Meter, Outcome};

/// The most constants of an expression that are tried as inputs.
const CONSTANTS: usize = 48;

/// How many steps from zero the ordinary draws go. Each entry is one sixteenth of all draws.
const REACHES: [i64; 9] = [6, 6, 12, 12, 30, 100, 400, 5000, 1_000_000];

/// Magnitudes at which machine arithmetic goes wrong, and one far beyond, as base and exponent.
const LARGE: [(i64, usize); 6] = [(2, 31), (2, 32), (10, 12), (2, 63), (2, 64), (10, 24)];

/// The members `start`, `start + step`, … of which one is drawn evenly.
#[derive(Clone, Copy)]
struct Stretch {
    start: Word,
    step: Word,
    count: u64,
}

/// A draw picks one of 16 sections, then a stretch in it, then a member of that.
pub(super) struct Menu<'s> {
    pub set: &'s IntSet,
    /// The plain words in the set, if it is one interval.
    interval: Option<RangeInclusive<Word>>,
    /// The favourites come first, the best at the front.
    stretches: Vec<Stretch>,
    /// Each section's first stretch and length. The seventeenth holds the large magnitudes.
    sections: Vec<(usize, u64)>,
}

impl<'s> Menu<'s> {
    pub fn new(set: &'s IntSet, landmarks: &[Int], heap: &mut Heap) -> Menu<'s> {
        let favourites = favourites(set, landmarks);
        let mut stretches = Vec::new();
        // A section holds the members within `reach` steps of each centre.
        let mut section = |centres: &[Int], reach: i64| {
            let first = stretches.len();
            stretches.extend(centres.iter().map(|centre| Stretch::around(set, centre, reach, heap)));
            (first, centres.len() as u64)
        };
        let nearest = |n: &Int| set.spans().iter().map(|span| span.round_up(n)).collect::<Vec<Int>>();
        let mut sections = vec![section(&favourites, 0); 6];
        sections.push(section(&favourites, 8));
        let (middles, points) = (nearest(&Int::ZERO), section(set.points(), 0));
        for (at, reach) in REACHES.into_iter().enumerate() {
            sections.push(if middles.is_empty() || (points.1 > 0 && at % 2 == 0) {
                points
            } else {
                section(&middles, reach)
            });
        }
        let large = LARGE.iter().map(|&(base, exponent)| Int::from(base).pow(exponent));
        let large: Vec<Int> = large.flat_map(|n| [nearest(&n), nearest(&-&n)]).flatten().collect();
        sections.push(if large.is_empty() { points } else { section(&large, 1) });

        let word = |end: Option<&Int>, infinity: Word| end.map_or(Some(infinity), Int::to_i64);
        let interval = match (set.points(), set.spans()) {
            ([], [span]) if *span.step() == Int::ONE => {
                word(span.lo().finite(), Word::MIN).zip(word(span.hi().finite(), Word::MAX))
            }
            _ => None,
        };
        Menu { set, interval: interval.map(|(lo, hi)| lo..=hi), stretches, sections }
    }

    pub fn favourites(&self) -> usize {
        self.sections[0].1 as usize
    }

    pub fn favourite(&self, turn: usize) -> Word {
        self.stretches[turn % self.favourites()].start
    }

    /// The member that 64 random bits choose.
    #[inline(always)]
    pub fn draw(&self, bits: u64, large: bool, heap: &mut Heap) -> Word {
        let (first, length) = self.sections[if large { 16 } else { bits as usize & 15 }];
        let Stretch { start, step, count } =
            self.stretches[first + (((bits >> 8 & 0xff_ffff) * length) >> 24) as usize];
        let steps = (((bits >> 32) * count) >> 32) as i64;
        if start.unsigned_abs() < 1 << 61 && step.unsigned_abs() < 1 << 32 {
            start + steps * step
        } else {
            heap.pack(&(&heap.int(start) + &(&Int::from(steps) * &heap.int(step))))
        }
    }

    #[inline(always)]
    pub fn allows(&self, word: Word, heap: &Heap) -> bool {
        match &self.interval {
            Some(interval) if is_plain(word) => *interval.start() <= word && word <= *interval.end(),
            _ => self.set.contains(&heap.int(word)),
        }
    }
}

impl Stretch {
    /// The members of `set` within `reach` steps of the member `centre`.
    fn around(set: &IntSet, centre: &Int, reach: i64, heap: &mut Heap) -> Stretch {
        let Some(span) = set.spans().iter().find(|span| reach > 0 && span.contains(centre)) else {
            return Stretch { start: heap.pack(centre), step: 0, count: 1 };
        };
        let radius = &Int::from(reach) * span.step();
        let (first, last) = (span.round_up(&(centre - &radius)), span.round_up(&(centre + &radius)));
        let steps = (&last - &first).quotient(span.step()).and_then(|steps| steps.to_i64()).unwrap_or(0);
        Stretch { start: heap.pack(&first), step: heap.pack(span.step()), count: steps as u64 + 1 }
    }
}

/// 0 and ±1, then the values of the constant subexpressions, their opposites and their neighbours.
pub(super) fn landmarks(expr: &Expr, most: usize, meter: &mut Meter) -> Vec<Int> {
    let outcomes = meter.trace(expr, expr.root(), |_| Outcome::Dropped);
    let constants = distinct(outcomes.iter().rev().filter_map(Outcome::value).cloned(), CONSTANTS);
    let signed = constants.iter().flat_map(|n| [n.clone(), -n]);
    let neighbours = signed.clone().flat_map(|n| [&n + &Int::ONE, &n - &Int::ONE]);
    distinct([0, 1, -1].map(Int::from).into_iter().chain(signed).chain(neighbours), most)
}

/// The landmarks in `set`, its bounds, and the members beside zero and beside those bounds.
fn favourites(set: &IntSet, landmarks: &[Int]) -> Vec<Int> {
    let inside = |span: &Progression| {
        let ends =
            [span.lo().finite().map(|lo| lo + span.step()), span.hi().finite().map(|hi| hi - span.step())];
        let middle = span.round_up(&Int::ZERO);
        ends.into_iter().flatten().chain([&middle - span.step(), &middle + span.step(), middle])
    };
    let others: Vec<Int> = set.ends().cloned().chain(set.spans().iter().flat_map(inside)).collect();
    let others = others.into_set().into_iter().filter(|n| !landmarks.contains(n));
    landmarks.iter().cloned().chain(others).filter(|n| set.contains(n)).collect()
}

fn distinct(integers: impl Iterator<Item = Int>, most: usize) -> Vec<Int> {
    let mut seen = Vec::new();
    for n in integers {
        if seen.len() < most && !seen.contains(&n) {
            seen.push(n);
        }
    }
    seen
}
