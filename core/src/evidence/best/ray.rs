//! The rays that are tried for growing values. On a ray, each input rests or moves out to an infinite
//! end of its set, as one parameter `t` grows.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::poly::{ONE, Poly};
use crate::language::{Int, IntSet};

/// How many inputs get rays on which they move alone, and how many each gets: one for each direction.
const LONE_INPUTS: usize = 8;
const LONE_PATHS: usize = 2;

/// The most rays on which several inputs move. They are drawn at random, and with three inputs about
/// one in twenty is the right kind.
const MIXED_RAYS: usize = 80;

/// How many of a set's ends are rested at, and along how many of its spans an input moves. Two is all
/// that an interval or `≠0` has, and more would make each path less likely to be drawn.
const ENDS: usize = 2;
const SPANS: usize = 2;

/// The values near which an input may stay while others move.
/// ±1 keep a quotient large, and ±3 a remainder nonzero.
const RESTING_PLACES: [i64; 5] = [1, 3, -3, -1, 0];

/// The factors and powers of `t` at which an input may move. `x % y` grows only if `y` is faster than `x`.
const PACES: [(i64, u64); 4] = [(1, 1), (2, 1), (3, 1), (1, 2)];

/// One input on a ray: `start + speed·tᵖᵒʷᵉʳ`. It is in the input's set for every `t ≥ 0`.
#[derive(Clone)]
pub(super) struct Path {
    start: Int,
    speed: Int,
    power: u64,
}

impl Path {
    pub fn at(&self, t: &Int) -> Int {
        &self.start + &(&self.speed * &t.pow(self.power as usize))
    }

    /// The path as a polynomial in the number of strides.
    pub fn in_strides(&self, stride: &Int) -> Poly {
        let speed = &self.speed * &stride.pow(self.power as usize);
        Poly::of(vec![(ONE, self.start.clone()), (self.power, speed)])
    }
}

/// The paths that stay at one member of a set.
fn resting(set: &IntSet) -> Vec<Path> {
    let members = RESTING_PLACES.iter().flat_map(|&place| set.nearest(&place.into(), 1));
    let members = members.chain(set.ends().take(ENDS).cloned());
    members.map(|start| Path { start, speed: Int::ZERO, power: 1 }).collect()
}

/// The paths that go out to an infinite end of a set, the slowest first.
fn moving(set: &IntSet) -> Vec<Path> {
    let mut paths = Vec::new();
    for (factor, power) in PACES {
        for span in set.spans().iter().take(SPANS) {
            for (end, sign) in [(span.hi(), 1), (span.lo(), -1)] {
                if end.finite().is_none() {
                    let speed = span.step() * &(sign * factor).into();
                    paths.push(Path { start: span.round_up(&Int::ZERO), speed, power });
                }
            }
        }
    }
    paths
}

/// Rays through these sets, none of which is empty. First one input moves alone, and then several.
pub(super) fn rays(inputs: &[IntSet]) -> impl Iterator<Item = Vec<Path>> {
    let resting: Vec<Vec<Path>> = inputs.iter().map(resting).collect();
    let moving: Vec<Vec<Path>> = inputs.iter().map(moving).collect();

    let mut lone = Vec::new();
    let can_move = (0..inputs.len()).filter(|&input| !moving[input].is_empty());
    for input in can_move.take(LONE_INPUTS) {
        for path in moving[input].iter().take(LONE_PATHS) {
            let mut ray: Vec<Path> = resting.iter().map(|paths| paths[0].clone()).collect();
            ray[input] = path.clone();
            lone.push(ray);
        }
    }

    // The seed is fixed, so that the best result doesn't depend on the example's own.
    let mut random = SplitMix64::seed_from_u64(0);
    let mut pick = move |resting: &[Path], moving: &[Path]| {
        let rests = moving.is_empty() || random.next_u32() % 2 == 0;
        let paths = if rests { resting } else { moving };
        paths[random.next_u32() as usize % paths.len()].clone()
    };
    let mix = move || resting.iter().zip(&moving).map(|(resting, moving)| pick(resting, moving)).collect();
    let mixed = if lone.is_empty() { 0 } else { MIXED_RAYS };
    lone.into_iter().chain(std::iter::repeat_with(mix).take(mixed))
}
