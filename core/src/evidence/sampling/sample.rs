//! Draws runs from a seed, favouring those on which something tends to happen.

use std::rc::Rc;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::menu::{Menu, landmarks};
use super::space::{Runs, Space};
use super::word::{Heap, Word};

/// Uses only fixed-width arithmetic, so a seed gives the same runs on every platform.
pub(super) struct Sampler<'s> {
    random: SplitMix64,
    /// One for each column.
    menus: Vec<Rc<Menu<'s>>>,
    /// The number of runs that go through the favourites in turn.
    systematic: usize,
    pub runs: Runs,
}

impl<'s> Sampler<'s> {
    /// A sampler for the whole expression that expects to draw `planned` runs.
    pub fn new(space: &'s Space<'s>, seed: u32, planned: usize, heap: &mut Heap) -> Sampler<'s> {
        let factors = space.factors_of(space.expr.root());
        let most = planned.div_ceil(3).max(6);
        let landmarks = landmarks(space.expr, most, &mut heap.meter);
        let mut menus: Vec<Rc<Menu>> = Vec::new();
        for set in factors.iter().map(|&factor| &space.factors[factor].set) {
            let shared = menus.last().filter(|menu| menu.set == set).cloned();
            menus.push(shared.unwrap_or_else(|| Rc::new(Menu::new(set, &landmarks, heap))));
        }
        Sampler {
            random: SplitMix64::seed_from_u64(seed.into()),
            systematic: menus.iter().map(|menu| menu.favourites()).max().unwrap_or(0).min(most),
            menus,
            runs: Runs {
                len: 0,
                columns: factors.iter().map(|_| Vec::with_capacity(planned)).collect(),
                factors,
            },
        }
    }

    /// Adds runs until there are `total`.
    pub fn draw_until(&mut self, total: usize, heap: &mut Heap) {
        let drawn = self.runs.len.max(self.systematic).min(total)..total;
        for (at, menu) in self.menus.iter().enumerate() {
            let (earlier, rest) = self.runs.columns.split_at_mut(at);
            let column = &mut rest[0];
            column.extend((self.runs.len..drawn.start).map(|run| menu.favourite(run)));
            column.resize(total, 0);
            let mut run = drawn.start;
            while run < total {
                let bits = self.random.next_u64();
                // Large integers are slow, so they are kept to a few runs.
                column[run] = menu.draw(bits, run % 128 == 71 && bits & 16 == 0, heap);
                if at > 0 && run % 4 == 0 {
                    let bits = self.random.next_u64();
                    let other = earlier[(((bits >> 32) * at as u64) >> 32) as usize][run];
                    column[run] =
                        related(menu, other, bits as u16 as usize % if run % 16 == 0 { 3 } else { 8 }, heap)
                            .unwrap_or(column[run]);
                }
                run += 1;
            }
        }
        self.runs.len = total;
    }
}

/// A choice that is equal, opposite or next to another variable's, if the set allows it.
fn related(menu: &Menu, other: Word, how: usize, heap: &Heap) -> Option<Word> {
    let (factor, offset) = *[(1, 0), (1, 0), (-1, 0), (-1, 0), (1, 1), (1, -1)].get(how)?;
    let wanted = if other.unsigned_abs() < 1 << 61 { factor * other + offset } else { other };
    if menu.allows(wanted, heap) { Some(wanted) } else { menu.allows(other, heap).then_some(other) }
}
