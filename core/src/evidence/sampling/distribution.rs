//! How likely each member of a set is to be drawn.
//!
//! An infinite set has no uniform distribution, and in a large one a uniform draw would hardly ever
//! be a corner case. So this is a mixture. A draw picks one of 16 components, then one of that
//! component's stretches, then a member of the stretch. Six components hold the corner cases, one
//! holds their surroundings, and nine hold ever wider stretches around zero.

use std::ops::RangeInclusive;

use super::corner_cases;
use super::word::{Heap, Word, is_plain};
use crate::language::{Int, IntSet};

/// How many of the components are the corner cases themselves.
const CORNER_COMPONENTS: usize = 6;

/// How many steps from a corner case its surroundings go.
const CORNER_REACH: i64 = 8;

/// How many steps from zero each other component goes. Most are short, since small values make
/// readable witnesses, and are likely to coincide or to divide one another.
const REACHES: [i64; 9] = [6, 6, 12, 12, 30, 100, 400, 5000, 1_000_000];

/// It is a power of two, so that the lowest bits of a random word choose among them.
const COMPONENTS: usize = CORNER_COMPONENTS + 1 + REACHES.len();

/// Magnitudes beside which machine arithmetic overflows, and some beyond, as base and exponent.
const LARGE: [(i64, usize); 6] = [(2, 31), (2, 32), (10, 12), (2, 63), (2, 64), (10, 24)];

/// Which members a draw is among.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    Ordinary,
    /// Those nearest to the [`LARGE`] magnitudes.
    Large,
}

/// The members `start`, `start + step`, … of which one is drawn evenly.
#[derive(Clone, Copy)]
struct Stretch {
    start: Word,
    step: Word,
    count: u64,
}

/// Some consecutive stretches, of which one is drawn evenly.
#[derive(Clone, Copy)]
struct Component {
    first: usize,
    count: u64,
}

pub(super) struct Distribution<'s> {
    pub set: &'s IntSet,
    /// The set as a range of words, if it is one interval. That is quicker to test.
    interval: Option<RangeInclusive<Word>>,
    /// The corner cases come first, in their order.
    stretches: Box<[Stretch]>,
    /// The ordinary components, and after them the one for [`Scale::Large`].
    components: Box<[Component]>,
}

impl<'s> Distribution<'s> {
    /// `of_expression` are the expression's corner cases.
    pub fn new(set: &'s IntSet, of_expression: &[Int], heap: &mut Heap) -> Distribution<'s> {
        let mut stretches = Vec::new();
        let mut around = |centres: &[Int], reach: i64| {
            let first = stretches.len();
            stretches.extend(centres.iter().map(|centre| Stretch::around(set, centre, reach, heap)));
            Component { first, count: centres.len() as u64 }
        };

        let corners = corner_cases::of_set(set, of_expression);
        let mut components = vec![around(&corners, 0); CORNER_COMPONENTS];
        components.push(around(&corners, CORNER_REACH));

        // A set with both listed members and spans gives every other component to the listed ones.
        let listed = around(set.points(), 0);
        let middles = nearest_in_each_span(set, &Int::ZERO);
        for (at, reach) in REACHES.into_iter().enumerate() {
            let is_listed = middles.is_empty() || (listed.count > 0 && at % 2 == 0);
            components.push(if is_listed { listed } else { around(&middles, reach) });
        }

        let mut large = Vec::new();
        for (base, exponent) in LARGE {
            let magnitude = Int::from(base).pow(exponent);
            large.extend(nearest_in_each_span(set, &magnitude));
            large.extend(nearest_in_each_span(set, &-&magnitude));
        }
        components.push(if large.is_empty() { listed } else { around(&large, 1) });

        Distribution {
            set,
            interval: as_interval(set),
            stretches: stretches.into(),
            components: components.into(),
        }
    }

    /// How many corner cases there are.
    pub fn corner_cases(&self) -> usize {
        self.components[0].count as usize
    }

    /// The corner cases in turn, starting again after the last.
    pub fn corner_case(&self, turn: usize) -> Word {
        self.stretches[turn % self.corner_cases()].start
    }

    /// The member that 64 random bits choose. Bits 0 to 3 pick the component, bits 8 to 31 the
    /// stretch, and bits 32 to 63 the member.
    #[inline(always)]
    pub fn draw(&self, bits: u64, scale: Scale, heap: &mut Heap) -> Word {
        let component = self.components[match scale {
            Scale::Ordinary => bits as usize % COMPONENTS,
            Scale::Large => COMPONENTS,
        }];
        let stretch = self.stretches[component.first + scaled(bits >> 8, 24, component.count)];
        let steps = scaled(bits >> 32, 32, stretch.count) as i64;
        // A stretch has fewer than 2²¹ members, so within these sizes the sum is a plain word.
        if stretch.start.unsigned_abs() < 1 << 61 && stretch.step.unsigned_abs() < 1 << 32 {
            stretch.start + steps * stretch.step
        } else {
            let offset = &Int::from(steps) * &heap.int(stretch.step);
            heap.pack(&(&heap.int(stretch.start) + &offset))
        }
    }

    /// Whether the word's integer is in the set.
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
        let first = span.round_up(&(centre - &radius));
        let last = span.round_up(&(centre + &radius));
        let steps = (&last - &first).quotient(span.step()).and_then(|steps| steps.to_i64()).unwrap_or(0);
        Stretch { start: heap.pack(&first), step: heap.pack(span.step()), count: steps as u64 + 1 }
    }
}

/// A number below `count`. The lowest `width` of the `bits` are read as a fraction of it, which
/// saves a division.
#[inline(always)]
pub(super) fn scaled(bits: u64, width: u32, count: u64) -> usize {
    let numerator = bits & ((1 << width) - 1);
    ((numerator * count) >> width) as usize
}

fn nearest_in_each_span(set: &IntSet, n: &Int) -> Vec<Int> {
    set.spans().iter().map(|span| span.round_up(n)).collect()
}

/// The set as a range of words, if it is an interval whose finite ends fit in a word.
fn as_interval(set: &IntSet) -> Option<RangeInclusive<Word>> {
    match (set.points(), set.spans()) {
        ([], [span]) if *span.step() == Int::ONE => {
            let lo = span.lo().finite().map_or(Some(Word::MIN), Int::to_i64)?;
            let hi = span.hi().finite().map_or(Some(Word::MAX), Int::to_i64)?;
            Some(lo..=hi)
        }
        _ => None,
    }
}
