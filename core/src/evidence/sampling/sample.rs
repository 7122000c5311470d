//! Draws runs from a seed, favouring those on which something tends to happen.
//!
//! The first runs go through the corner cases in turn, so that finding those takes no luck. The
//! others are random, but for a few that are searched for.

use std::rc::Rc;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::distribution::{Distribution, Scale, scaled};
use super::space::{Runs, Space};
use super::word::{Heap, Word};
use super::{corner_cases, zeros};

/// The search for zeros starts from at most this many runs. They are evaluated an extra time for
/// it, and it needs only a few of either sign.
const RUNS_BEFORE_ZEROS: usize = 300;

/// At most one run in this many comes from that search, so that a small sample stays mostly random.
const RUNS_PER_ZERO: usize = 4;

/// At most one run in this many goes through the corner cases in turn, for the same reason. Even a
/// tiny sample has room for 0, ±1, a constant, its opposite and one more.
const RUNS_PER_CORNER_CASE: usize = 3;
const LEAST_CORNER_CASES: usize = 6;

/// Large integers are slow, so only one run in this many has any. In that run each choice is large
/// with a chance of one half, by a bit that [`Distribution::draw`] doesn't use.
const LARGE_PERIOD: usize = 128;
const LARGE_BIT: u64 = 1 << 4;
/// Which run of each period that is. It is odd, so no related choice overwrites a large one.
const LARGE_RUN: usize = 71;

/// Independent choices are seldom equal or opposite, as `x - y` and `x + y` need them to be to give
/// 0. So in one run in this many, each choice may be related to an earlier one.
const RELATED_PERIOD: usize = 4;

/// How a choice is related to another, as a factor and an offset. One that is listed twice is twice
/// as likely, and `None` leaves the choice as it was drawn.
const RELATIONS: [Option<(Word, Word)>; 8] =
    [Some((1, 0)), Some((1, 0)), Some((-1, 0)), Some((-1, 0)), Some((1, 1)), Some((1, -1)), None, None];

/// In one run in this many, only the first few relations are used, which are all "equal" or
/// "opposite". Otherwise many variables would seldom have one magnitude.
const SAME_MAGNITUDE_PERIOD: usize = 16;
const SAME_MAGNITUDE_RELATIONS: usize = 3;

/// Makes `count` runs of the whole expression. `has_few_runs` says which subexpressions are
/// enumerated, so that the sample need not find their zeros.
pub(super) fn sample(space: &Space, seed: u32, count: usize, has_few_runs: &[bool], heap: &mut Heap) -> Runs {
    let mut targets = zeros::targets(space.expr, has_few_runs);
    targets.truncate(count / RUNS_PER_ZERO);

    let mut sampler = Sampler::new(space, seed, count, heap);
    sampler.draw_until((count - targets.len()).min(RUNS_BEFORE_ZEROS), heap);
    for row in zeros::find(space, &targets, &sampler.runs, heap) {
        sampler.runs.push(&row, heap);
    }
    sampler.draw_until(count, heap);
    sampler.runs
}

/// Uses only fixed-width arithmetic, so a seed gives the same runs on every platform.
struct Sampler<'s> {
    random: SplitMix64,
    /// One for each column. Neighbours with the same set share theirs.
    distributions: Vec<Rc<Distribution<'s>>>,
    /// The number of runs that go through the corner cases in turn.
    corner_runs: usize,
    runs: Runs,
}

impl<'s> Sampler<'s> {
    /// A sampler for the whole expression that expects to draw `planned` runs.
    fn new(space: &'s Space<'s>, seed: u32, planned: usize, heap: &mut Heap) -> Sampler<'s> {
        let factors = space.factors_of(space.expr.root());
        let most_corners = planned.div_ceil(RUNS_PER_CORNER_CASE).max(LEAST_CORNER_CASES);
        let corners = corner_cases::of_expression(space.expr, most_corners, &mut heap.meter);

        let mut distributions: Vec<Rc<Distribution>> = Vec::new();
        for &factor in &factors {
            let set = &space.factors[factor].set;
            distributions.push(match distributions.last() {
                Some(previous) if previous.set == set => previous.clone(),
                _ => Rc::new(Distribution::new(set, &corners, heap)),
            });
        }
        let longest_turn = distributions.iter().map(|distribution| distribution.corner_cases()).max();
        let columns = factors.iter().map(|_| Vec::with_capacity(planned)).collect();
        Sampler {
            random: SplitMix64::seed_from_u64(seed.into()),
            distributions,
            corner_runs: longest_turn.unwrap_or(0).min(most_corners),
            runs: Runs { len: 0, factors, columns },
        }
    }

    /// Adds runs until there are `total`.
    fn draw_until(&mut self, total: usize, heap: &mut Heap) {
        let first_random = self.runs.len.max(self.corner_runs).min(total);
        for (at, distribution) in self.distributions.iter().enumerate() {
            let (earlier, rest) = self.runs.columns.split_at_mut(at);
            let column = &mut rest[0];
            column.extend((self.runs.len..first_random).map(|run| distribution.corner_case(run)));
            column.resize(total, 0);
            let column = column.as_mut_slice();
            let mut run = first_random;
            while run < total {
                let bits = self.random.next_u64();
                let is_large = run % LARGE_PERIOD == LARGE_RUN && bits & LARGE_BIT == 0;
                let scale = if is_large { Scale::Large } else { Scale::Ordinary };
                column[run] = distribution.draw(bits, scale, heap);
                if at > 0 && run.is_multiple_of(RELATED_PERIOD) {
                    let bits = self.random.next_u64();
                    let other = earlier[scaled(bits >> 32, 32, at as u64)][run];
                    if let Some(choice) = related(distribution, other, run, bits as u16, heap) {
                        column[run] = choice;
                    }
                }
                run += 1;
            }
        }
        self.runs.len = total;
    }
}

/// A choice that is equal, opposite or next to the `other`, as the random `bits` decide. If the set
/// lacks that one, an equal one will do.
fn related(distribution: &Distribution, other: Word, run: usize, bits: u16, heap: &Heap) -> Option<Word> {
    let relations =
        if run.is_multiple_of(SAME_MAGNITUDE_PERIOD) { SAME_MAGNITUDE_RELATIONS } else { RELATIONS.len() };
    let (factor, offset) = RELATIONS[usize::from(bits) % relations]?;
    let stays_plain = other.unsigned_abs() < 1 << 61;
    let wanted = if stays_plain { factor * other + offset } else { other };
    if distribution.allows(wanted, heap) {
        Some(wanted)
    } else if distribution.allows(other, heap) {
        Some(other)
    } else {
        None
    }
}
